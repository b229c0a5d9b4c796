package classic

import (
	"slices"

	"github.com/drayplan/drayplan/solve/internal/flat"
)

// greedy is Koo's GRD.
func greedy(s *search) { s.appendNearest(s.trucks) }

// appendNearest builds routes on empty trucks by Koo's steps G1 to G4.
func (s *search) appendNearest(trucks []int) {
	left := s.shuffled(s.unplanned())
	take := func(truck, k int) {
		end := s.routes[truck].Len()
		s.replace(truck, end, end, left[k])
		left = slices.Delete(left, k, k+1)
	}
	for _, truck := range trucks {
		if s.expired {
			break
		}
		// An order that must be waited for would leave the truck idle until then.
		r := s.routes[truck]
		if k := slices.IndexFunc(left, func(order int32) bool {
			_, wait := s.approach(r, order)
			return s.spend(0) && wait == 0 && s.fits(r, 0, 0, order)
		}); k >= 0 {
			take(truck, k)
		}
	}
	worked := func(truck int) flat.Ticks {
		r := s.routes[truck]
		return r.Stops[r.Len()].Ready - r.Kind.Open
	}
	for open := slices.Clone(trucks); len(open) > 0 && len(left) > 0 && s.spend(len(left)/2+len(open)); {
		truck := slices.MinFunc(open, func(a, b int) int { return int(worked(a) - worked(b)) })
		if k := s.nearest(s.routes[truck], left); k >= 0 {
			take(truck, k)
		} else {
			open = slices.DeleteFunc(open, func(other int) bool { return other == truck })
		}
	}
	s.seatPins()
}

// approach is the empty trip from the end of a route to an order, and the wait for its window.
func (s *search) approach(r *flat.Route, order int32) (trip, wait flat.Ticks) {
	last, n := &r.Stops[r.Len()], &s.Nodes[order]
	trip = s.Link(last.Out, n.In).Time
	return trip, max(0, n.Earliest-last.Ready-trip)
}

// nearest finds the order that the route can go on with soonest, or returns -1.
func (s *search) nearest(r *flat.Route, orders []int32) int {
	best, least := -1, flat.Ticks(0)
	for k, order := range orders {
		trip, wait := s.approach(r, order)
		if (best < 0 || s.sooner(order, trip+wait, orders[best], least)) && s.fits(r, r.Len(), r.Len(), order) {
			best, least = k, trip+wait
		}
	}
	return best
}

// sooner compares two orders by the empty time that each costs, and then takes the longer loaded trip.
func (s *search) sooner(a int32, emptyA flat.Ticks, b int32, emptyB flat.Ticks) bool {
	return emptyA < emptyB || emptyA == emptyB && s.Nodes[a].Drive > s.Nodes[b].Drive
}

// insertion is INS in Koo: one truck takes the order that adds the least empty time, again and again,
// and the next truck is brought in when no order fits.
func insertion(s *search) { s.truckByTruck(s.fillEachTruck) }

func (s *search) fillEachTruck() {
	s.seatPins()
	left := s.unplanned()
	for k, truck := range s.trucks {
		for !s.expired {
			chosen, best := -1, place{}
			for i := 0; i < len(left) && !s.expired; i++ {
				at, found := s.bestPlace(s.trucks[k:k+1], left[i], s.detour)
				if found && (chosen < 0 || s.sooner(left[i], at.cost, left[chosen], best.cost)) {
					chosen, best = i, at
				}
			}
			if chosen < 0 {
				break
			}
			s.replace(truck, best.at, best.at, left[chosen])
			left = slices.Delete(left, chosen, chosen+1)
		}
	}
}
