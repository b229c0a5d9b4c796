package classic

import (
	"slices"

	"github.com/drayplan/drayplan/solve/internal/flat"
)

// claim is how strong an order's claim on a truck is: a named truck, the own fleet, or none.
func (s *search) claim(order int32) int {
	switch {
	case s.Nodes[order].Truck != flat.AnyTruck:
		return 2
	case s.money.Must(order):
		return 1
	}
	return 0
}

// pinsFirst moves the strongest claims to the front, and keeps the sequence otherwise.
func (s *search) pinsFirst(orders []int32) []int32 {
	slices.SortStableFunc(orders, func(a, b int32) int { return s.claim(b) - s.claim(a) })
	return orders
}

// seatPins puts each unplanned pinned order on a truck, pushing out weaker claims where it must.
// The papers know no pins, and some methods would otherwise leave no room for them.
func (s *search) seatPins() {
	for claim := 2; claim > 0; claim-- {
		for _, order := range s.unplanned() {
			if s.claim(order) != claim || s.insert(s.trucks, order) || s.expired {
				continue
			}
			for _, truck := range s.trucks {
				if s.routes[truck].Kind.Takes(&s.Nodes[order]) && s.pushIn(truck, order) {
					break
				}
			}
		}
	}
}

// pushIn clears a truck of weaker claims, gives it the order, and takes back those that still fit.
func (s *search) pushIn(truck int, order int32) bool {
	before := s.orders[truck]
	var kept, cleared []int32
	for _, other := range before {
		if s.claim(other) >= s.claim(order) {
			kept = append(kept, other)
		} else {
			cleared = append(cleared, other)
		}
	}
	s.set(truck, kept)
	if !s.routes[truck].Feasible || !s.insert([]int{truck}, order) {
		s.set(truck, before)
		return false
	}
	for _, other := range s.pinsFirst(cleared) {
		if !s.insert([]int{truck}, other) {
			s.insert(s.trucks, other)
		}
	}
	return true
}
