package classic

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/flat"
)

// oneWarehouse checks the assumptions of Wu's section II, on which the savings rest.
func oneWarehouse(day *model.Day) error {
	refuse := func(format string, values ...any) error {
		return fmt.Errorf("savings plans deliveries from one warehouse, but %s: choose another method", fmt.Sprintf(format, values...))
	}
	for i := range day.Orders {
		if order := &day.Orders[i]; order.IsMove() && !order.Pin.Outsourced() {
			return refuse("%s is a container move", order.ID)
		}
	}
	for _, order := range day.Orders {
		if order.After != "" {
			return refuse("%s must follow %s", order.ID, order.After)
		}
	}
	for _, truck := range day.Trucks {
		switch first := &day.Trucks[0]; {
		case truck.Start == model.NoSite:
			return refuse("%s has no start", truck.ID)
		case truck.End != truck.Start:
			return refuse("%s does not end where it starts", truck.ID)
		case truck.Start != first.Start:
			return refuse("%s starts at %s and %s at %s", first.ID, day.Sites[first.Start].ID, truck.ID, day.Sites[truck.Start].ID)
		}
	}
	return nil
}

// savings is Wu's heuristic (section III).
func savings(s *search) {
	if len(s.trucks) == 0 {
		return
	}
	w := &wu{search: s}
	w.construct(w.selectCustomers())
	s.seatPins()
	s.publish()
	s.withinTime(mainPhaseShare, w.refine)
	s.restore(s.best)
	w.postOptimise()
	s.publish()
}

// wu is the search of Wu's heuristic.
type wu struct{ *search }

// price is the carrier's. Under the objectives that serve the most, all orders are worth the same.
func (w *wu) price(order int32) float64 {
	if w.ranking != model.LowestCost {
		return 1e9
	}
	return float64(w.Day.Orders[order].CarrierPrice)
}

// selectCustomers returns the orders for the own trucks. What exceeds their capacity goes to carriers:
// either the cheapest orders or the largest, whichever group costs less (III-1).
func (w *wu) selectCustomers() []int32 {
	orders := slices.DeleteFunc(w.unplanned(), func(order int32) bool {
		return !slices.ContainsFunc(w.Kinds, func(kind flat.Kind) bool { return w.fits(w.routes[kind.Trucks[0]], 0, 0, order) })
	})
	var excess float64
	for _, order := range orders {
		excess += w.Nodes[order].Load
	}
	for _, r := range w.routes {
		excess -= r.Kind.Capacity
	}
	if excess <= 0 {
		return orders
	}
	split := func(compare func(a, b int32) int) (own []int32, price float64) {
		slices.SortStableFunc(orders, compare)
		var load float64
		for _, order := range orders {
			if load > excess || w.claim(order) > 0 {
				own = append(own, order)
			} else {
				load, price = load+w.Nodes[order].Load, price+w.price(order)
			}
		}
		return own, price
	}
	first, cheapest := split(func(a, b int32) int { return cmp.Compare(w.price(a), w.price(b)) })
	second, largest := split(func(a, b int32) int { return cmp.Compare(w.Nodes[b].Load, w.Nodes[a].Load) })
	if largest < cheapest {
		return second
	}
	return first
}

// postOptimise offers the carriers' orders to the trucks, the dearest first, and then hands back any
// route that the carriers would do for less (III-4).
func (w *wu) postOptimise() {
	outside := w.unplanned()
	slices.SortStableFunc(outside, func(a, b int32) int { return cmp.Compare(w.price(b), w.price(a)) })
	for _, order := range outside {
		w.bringIn(order)
	}
	for truck := range w.routes {
		if (&score{}).beats(&w.scores[truck]) {
			w.set(truck, nil)
		}
	}
}

// bringIn makes the best improving insertion of an order, alone or in exchange for a cheaper one.
func (w *wu) bringIn(order int32) {
	var best score
	var bestOrders []int32
	bestTruck := none
	var buffer []int32
	for truck, r := range w.routes {
		orders := w.orders[truck]
		try := func(first, end int, nodes ...int32) {
			if !w.fits(r, first, end, nodes...) {
				return
			}
			if change := w.change(r, first, end, nodes...); change.beats(&best) {
				best, bestTruck, bestOrders = change, truck, spliced(orders, first, end, nodes)
			}
		}
		for at := 0; at <= len(orders) && w.spend(len(orders)*len(orders)/4); at++ {
			try(at, at, order)
			for k, other := range orders {
				switch {
				case w.price(other) >= w.price(order) || r.Load-w.Nodes[other].Load+w.Nodes[order].Load > r.Kind.Capacity:
				case at <= k:
					buffer = append(append(buffer[:0], order), orders[at:k]...)
					try(at, k+1, buffer...)
				default:
					buffer = append(append(buffer[:0], orders[k+1:at]...), order)
					try(k, at, buffer...)
				}
			}
		}
	}
	if bestTruck != none {
		w.set(bestTruck, bestOrders)
	}
}
