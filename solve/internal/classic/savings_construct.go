package classic

import (
	"cmp"
	"math"
	"slices"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/flat"
)

// construct builds one route after another by savings, the largest truck first, and repairs the
// windows of each (III-2). What the repair drops is left for the routes that follow.
func (w *wu) construct(orders []int32) {
	free := slices.Clone(w.trucks)
	slices.SortStableFunc(free, func(a, b int) int { return cmp.Compare(w.routes[b].Kind.Capacity, w.routes[a].Kind.Capacity) })
	for len(free) > 0 && len(orders) > 0 && w.spend(len(orders)) {
		truck := free[0]
		w.set(truck, newChain(w, truck, orders).build())
		w.repair(truck)
		truck = w.cheapestTruck(truck, free)
		free = slices.DeleteFunc(free, func(other int) bool { return other == truck })
		orders = slices.DeleteFunc(orders, func(order int32) bool { return slices.Contains(w.orders[truck], order) })
	}
	w.extendRoutes(orders)
}

// cheapestTruck hands a truck's route to the free truck that drives it for least.
func (w *wu) cheapestTruck(truck int, free []int) int {
	orders := w.orders[truck]
	for _, other := range free {
		if r := w.routes[other]; other != truck && w.fits(r, 0, 0, orders...) {
			if change := w.change(r, 0, 0, orders...); change.beats(&w.scores[truck]) {
				w.set(truck, nil)
				w.set(other, orders)
				truck = other
			}
		}
	}
	return truck
}

// extendRoutes adds single orders to the ends of routes by Wu's second kind of saving: the carrier's
// price less the extra driving.
func (w *wu) extendRoutes(orders []int32) {
	for !w.expired {
		var most score
		chosen, best := none, place{}
		for truck, r := range w.routes {
			for k, order := range orders {
				for _, at := range [2]int{0, r.Len()} {
					if !w.hasRoom(r, order) || !w.fits(r, at, at, order) {
						continue
					}
					if change := w.change(r, at, at, order); change.beats(&most) {
						most, chosen, best = change, k, place{truck: truck, at: at}
					}
				}
			}
			w.spend(len(orders))
		}
		if chosen == none {
			return
		}
		w.replace(best.truck, best.at, best.at, orders[chosen])
		orders = slices.Delete(orders, chosen, chosen+1)
	}
}

// chain is a route in the making. It heeds the truck's capacity and the length of its shift, but no windows.
type chain struct {
	*wu
	truck      int
	kind       *flat.Kind
	candidates []int32
	orders     []int32
	load       float64
	busy       flat.Ticks
}

func newChain(w *wu, truck int, orders []int32) *chain {
	c := &chain{wu: w, truck: truck, kind: w.routes[truck].Kind}
	for _, order := range orders {
		if w.fits(w.routes[truck], 0, 0, order) {
			c.candidates = append(c.candidates, order)
		}
	}
	return c
}

// cost is what driving a link costs, or its length under the objectives that serve the most.
func (c *chain) cost(from, to flat.Place) float64 {
	link := c.Link(from, to)
	if c.ranking != model.LowestCost {
		return float64(link.Drive)
	}
	return drivingCost(&c.Day.Trucks[c.truck], float64(link.Km), float64(link.Drive))
}

// asFirst and asLast are an order's part in the saving of a pair that it begins or ends.
func (c *chain) asFirst(order int32) float64 {
	return c.worth(order) - c.cost(c.kind.Start, c.Nodes[order].In)
}

func (c *chain) asLast(order int32) float64 {
	return c.worth(order) - c.cost(c.Nodes[order].Out, c.kind.End)
}

func (c *chain) worth(order int32) float64 {
	if c.ranking != model.LowestCost {
		return 0
	}
	return c.price(order) - float64(c.Day.Orders[order].OwnCost)
}

// saving is Wu's first kind: two carriers' prices less a trip to i, j and back on the smallest truck
// that holds both.
func (c *chain) saving(i, j int32) float64 {
	saving := c.asFirst(i) + c.asLast(j) - c.cost(c.Nodes[i].Out, c.Nodes[j].In)
	if c.ranking != model.LowestCost {
		return saving
	}
	smallest := c.kind
	for k := range c.Kinds {
		if kind := &c.Kinds[k]; kind.Capacity < smallest.Capacity && kind.Capacity >= c.Nodes[i].Load+c.Nodes[j].Load {
			smallest = kind
		}
	}
	return saving - float64(c.Day.Trucks[smallest.Trucks[0]].FixedCost)
}

// build starts from the link that saves the most, and extends either end by the best link that fits.
func (c *chain) build() []int32 {
	if len(c.candidates) == 0 {
		return nil
	}
	c.add(c.firstOfBestPair(), false)
	for c.spend(8 * len(c.candidates)) {
		chosen, inFront, most := int32(none), false, math.Inf(-1)
		for _, order := range c.candidates {
			if saving := c.saving(c.orders[len(c.orders)-1], order); saving > most && c.holds(order, false) {
				chosen, inFront, most = order, false, saving
			}
			if saving := c.saving(order, c.orders[0]); saving > most && c.holds(order, true) {
				chosen, inFront, most = order, true, saving
			}
		}
		if chosen == none {
			break
		}
		c.add(chosen, inFront)
	}
	return c.orders
}

// firstOfBestPair looks at the most promising orders first, and stops where no pair can save more.
func (c *chain) firstOfBestPair() int32 {
	firsts, lasts := slices.Clone(c.candidates), slices.Clone(c.candidates)
	slices.SortStableFunc(firsts, func(a, b int32) int { return cmp.Compare(c.asFirst(b), c.asFirst(a)) })
	slices.SortStableFunc(lasts, func(a, b int32) int { return cmp.Compare(c.asLast(b), c.asLast(a)) })
	leastFixed := 0.0
	if c.ranking == model.LowestCost {
		leastFixed = float64(slices.MinFunc(c.Day.Trucks, func(a, b model.Truck) int { return cmp.Compare(a.FixedCost, b.FixedCost) }).FixedCost)
	}
	chosen, most := firsts[0], math.Inf(-1)
	for _, i := range firsts {
		alone := *c
		alone.orders, alone.load, alone.busy = []int32{i}, c.Nodes[i].Load, c.extra(i, false)
		for _, j := range lasts {
			if c.asFirst(i)+c.asLast(j)-leastFixed <= most || !c.spend(4) {
				break
			}
			if saving := c.saving(i, j); i != j && saving > most && alone.holds(j, false) {
				chosen, most = i, saving
			}
		}
	}
	return chosen
}

// extra is the time that an order adds at one end.
func (c *chain) extra(order int32, inFront bool) flat.Ticks {
	n, from, to := &c.Nodes[order], c.kind.Start, c.kind.End
	if len(c.orders) == 0 {
		return c.Link(from, n.In).Time + n.Duration + c.Link(n.Out, to).Time
	}
	if inFront {
		to = c.Nodes[c.orders[0]].In
	} else {
		from = c.Nodes[c.orders[len(c.orders)-1]].Out
	}
	return c.Link(from, n.In).Time + n.Duration + c.Link(n.Out, to).Time - c.Link(from, to).Time
}

func (c *chain) holds(order int32, inFront bool) bool {
	return c.load+c.Nodes[order].Load <= c.kind.Capacity && len(c.orders) < c.kind.MaxOrders &&
		c.busy+c.extra(order, inFront) <= c.kind.Close-c.kind.Open
}

func (c *chain) add(order int32, inFront bool) {
	c.load, c.busy = c.load+c.Nodes[order].Load, c.busy+c.extra(order, inFront)
	c.candidates = without(c.candidates, order)
	if inFront {
		c.orders = slices.Insert(c.orders, 0, order)
	} else {
		c.orders = append(c.orders, order)
	}
}
