package fit

import (
	"cmp"
	"slices"

	"github.com/drayplan/drayplan/model"
)

// gap is the room between two orders of a route, once those from first up to next have left it.
// Its figures only sift places: model.Replayer has the last word on each.
type gap struct {
	// free is when the truck can leave the order before; by is the latest that it may reach the one after.
	free, by model.Minutes
	// floor is the change in cost before the newcomer's own costs, with all lateness charges gone.
	floor              model.Money
	spare              float64
	from, to           model.SiteRef
	fromSize, toSize   model.Size
	truck, first, next int
}

// margin keeps the sifting from refusing, through rounding, a place that the replay would accept.
const margin = 10 * model.Tolerance

// route is one truck's orders, with the earliest end and the latest start of each.
type route struct {
	orders      []int
	ends, limit []model.Minutes
}

func (f *Finder) timeRoute(truck int) route {
	t := &f.day.Trucks[truck]
	r := route{orders: f.schedule.Routes[truck].Orders()}
	for _, visit := range f.replayer.Disturbed(truck, r.orders, t.Shift.Open, nil).Visits {
		r.ends = append(r.ends, visit.Drop.End)
	}
	r.limit = make([]model.Minutes, len(r.orders))
	by, to, size := t.Shift.Close, t.End, model.Size(0)
	for k, index := range slices.Backward(r.orders) {
		order := f.shapeOf(index)
		by = min(order.Latest, by-f.roads.way(order.Drop.Site, order.Size, to, size).Time()-order.Length)
		r.limit[k], to, size = by, order.FirstSite(), order.Size
	}
	return r
}

// gapsOf lists, lowest floor first, the gaps that so many neighbouring orders would leave.
func (f *Finder) gapsOf(leaving int) []gap {
	if gaps, known := f.gaps[leaving]; known {
		return gaps
	}
	var gaps []gap
	for truck, r := range f.routes {
		for first := 0; first+leaving <= len(r.orders); first++ {
			if f.mayClear(truck, first, first+leaving) {
				gaps = append(gaps, f.gapAt(truck, first, first+leaving))
			}
		}
	}
	f.gaps[leaving] = byFloor(gaps)
	return gaps
}

func byFloor(gaps []gap) []gap {
	slices.SortStableFunc(gaps, func(a, b gap) int { return cmp.Compare(a.floor, b.floor) })
	return gaps
}

// mayClear reports whether locks, pins and the truck's limit let one order replace those from first up to next.
func (f *Finder) mayClear(truck, first, next int) bool {
	t, orders := &f.day.Trucks[truck], f.routes[truck].orders
	return len(t.Locked) == 0 && len(orders)-(next-first) < t.MaxOrders &&
		!slices.ContainsFunc(orders[first:next], func(o int) bool { return f.day.Orders[o].Pin.InHouse() })
}

func (f *Finder) gapAt(truck, first, next int) gap {
	t, r, timed := &f.day.Trucks[truck], &f.routes[truck], &f.schedule.Routes[truck]
	g := f.wholeShift(truck)
	g.first, g.next, g.spare = first, next, t.Capacity-timed.Load
	if len(r.orders) == 0 {
		return g
	}
	if first > 0 {
		before := &f.day.Orders[r.orders[first-1]]
		g.free, g.from, g.fromSize = r.ends[first-1], before.Drop.Site, before.Size
	}
	if next < len(r.orders) {
		after := &f.day.Orders[r.orders[next]]
		g.by, g.to, g.toSize = r.limit[next], after.FirstSite(), after.Size
	}
	g.floor = -timed.LateCost
	at, size := g.from, g.fromSize
	for _, index := range r.orders[first:next] {
		order := &f.day.Orders[index]
		leg := f.roads.way(at, size, order.FirstSite(), order.Size).Leg
		g.floor += order.CarrierPrice - order.OwnCost - driveCost(t, leg) - driveCost(t, f.day.Loaded(order))
		if !order.IsMove() {
			g.spare += order.Load
		}
		at, size = order.Drop.Site, order.Size
	}
	leg := f.roads.way(at, size, g.to, g.toSize).Leg
	g.floor -= driveCost(t, leg)
	return g
}

// wholeShift is the gap of a truck with nothing to do.
func (f *Finder) wholeShift(truck int) gap {
	t := &f.day.Trucks[truck]
	return gap{truck: truck, free: t.Shift.Open, by: t.Shift.Close, from: t.Start, to: t.End, spare: t.Capacity, floor: t.FixedCost}
}

// shape is an order with what the sifting asks of it again and again.
type shape struct {
	*model.Order
	model.Outline
	loaded model.Leg
	load   float64
}

func (f *Finder) shapeOf(index int) shape {
	order := &f.day.Orders[index]
	s := shape{Order: order, Outline: f.replayer.Outline(order, f.day.Lateness.Limit), loaded: f.day.Loaded(order)}
	if !order.IsMove() {
		s.load = order.Load
	}
	return s
}

// near is the quick half of the sifting, which looks up no road.
func (s *shape) near(g *gap) bool {
	return g.free <= s.Latest+margin && s.Leave(g.free) <= g.by+margin && s.load <= g.spare+1e-6*max(1, s.load)
}

// sift reports whether the order may fit the gap, and the least that it can then add to the cost.
func (f *Finder) sift(s *shape, g *gap) (least model.Money, fits bool) {
	t := &f.day.Trucks[g.truck]
	if !s.Pin.Allows(t.ID) {
		return 0, false
	}
	in := f.roads.way(g.from, g.fromSize, s.FirstSite(), s.Size)
	arrive := g.free + in.Time()
	if !arrive.Finite() || arrive > s.Latest+margin || s.Leave(arrive) > g.by+margin {
		return 0, false
	}
	out := f.roads.way(s.Drop.Site, s.Size, g.to, g.toSize)
	if reach := s.Leave(arrive) + out.Time(); !reach.Finite() || reach > g.by+margin {
		return 0, false
	}
	return g.floor + s.OwnCost + driveCost(t, in.Leg) + driveCost(t, s.loaded) + driveCost(t, out.Leg), true
}

func driveCost(t *model.Truck, leg model.Leg) model.Money {
	return model.Money(leg.Km)*t.CostPerKm + model.Money(leg.Minutes)/60*t.CostPerDriveHour
}
