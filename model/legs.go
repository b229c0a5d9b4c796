package model

import "slices"

// Legs says which of a day's orders follow which. Orders are places in Day.Orders. An order whose
// After names none of the day's follows nothing.
type Legs struct {
	day *Day
	// earlier and later are nil on a day without links.
	earlier []int
	later   [][]int
}

// Legs resolves the orders' links, in time proportional to the orders.
func (d *Day) Legs() Legs {
	legs := Legs{day: d}
	if !slices.ContainsFunc(d.Orders, func(o Order) bool { return o.After != "" }) {
		return legs
	}
	index := d.OrderIndex()
	legs.earlier, legs.later = slices.Repeat([]int{NoOrder}, len(d.Orders)), make([][]int, len(d.Orders))
	for order := range d.Orders {
		if first, known := index[d.Orders[order].After]; known && d.Orders[order].After != "" {
			legs.earlier[order], legs.later[first] = first, append(legs.later[first], order)
		}
	}
	return legs
}

// Any reports whether the day has links.
func (l Legs) Any() bool { return l.earlier != nil }

// Earlier is the order that an order follows, or NoOrder.
func (l Legs) Earlier(order int) int {
	if !l.Any() {
		return NoOrder
	}
	return l.earlier[order]
}

// Later lists the orders that follow an order. Do not change it.
func (l Legs) Later(order int) []int {
	if !l.Any() {
		return nil
	}
	return l.later[order]
}

// Linked reports whether an order follows, or is followed by, another.
func (l Legs) Linked(order int) bool { return l.Earlier(order) != NoOrder || len(l.Later(order)) > 0 }

// LiveEarlier is the order that an order must come directly after, or NoOrder.
func (l Legs) LiveEarlier(order int) int {
	if !l.day.Orders[order].Live {
		return NoOrder
	}
	return l.Earlier(order)
}

// LiveLater is the order that must come directly after an order, or NoOrder.
func (l Legs) LiveLater(order int) int {
	for _, later := range l.Later(order) {
		if l.day.Orders[later].Live {
			return later
		}
	}
	return NoOrder
}

// Chain lists, in sequence, an order and the live legs that one truck must drive with it.
func (l Legs) Chain(order int) []int {
	first := order
	for steps := 0; l.LiveEarlier(first) != NoOrder && steps < len(l.earlier); steps++ {
		first = l.LiveEarlier(first)
	}
	chain := []int{first}
	for next := l.LiveLater(first); next != NoOrder && next != first; next = l.LiveLater(next) {
		chain = append(chain, next)
	}
	if !slices.Contains(chain, order) {
		return []int{order}
	}
	return chain
}

// Cycle lists orders that follow one another in a circle, each after the next, or is nil.
func (l Legs) Cycle() []int {
	walk := make([]int, len(l.earlier))
	for start := range l.earlier {
		var path []int
		order := start
		for order != NoOrder && walk[order] == 0 {
			walk[order], path, order = start+1, append(path, order), l.earlier[order]
		}
		if order != NoOrder && walk[order] == start+1 {
			return path[slices.Index(path, order):]
		}
	}
	return nil
}

// FirstStop is where a truck begins the order: its pickup, or a delivery's drop.
func (o *Order) FirstStop() Stop {
	if o.IsMove() {
		return o.Pickup
	}
	return o.Drop
}

// FirstCall is the call at the order's FirstStop.
func (v *Visit) FirstCall(day *Day) Call {
	if day.Orders[v.Order].IsMove() {
		return v.Pickup
	}
	return v.Drop
}

// Legs is Day.Legs, which the replayer has at hand.
func (r Replayer) Legs() Legs { return r.legs }

// ReadyAfterCarrier is when a later leg can start if a carrier drives the earlier one, which it is
// taken to drop at the last moment. It is Never where there is no such moment.
func (r Replayer) ReadyAfterCarrier(later int) Minutes {
	drop := r.day.Orders[r.legs.Earlier(later)].Drop
	windows := r.StopWindows(drop)
	if len(windows) == 0 {
		return Never
	}
	return windows[len(windows)-1].Close + drop.Handling + r.day.Orders[later].AfterMin
}

// ReadyForCarrier is by when a later leg must be ready for a carrier to meet its windows, without
// traffic. It is minus Never where no carrier can.
func (r Replayer) ReadyForCarrier(later int) Minutes {
	order := &r.day.Orders[later]
	by := lastMoment(r.StopWindows(order.Drop), Never)
	if !order.IsMove() || by == -Never {
		return by
	}
	lead := order.Pickup.Handling + r.day.Loaded(order).Minutes
	if !lead.Finite() {
		return -Never
	}
	return lastMoment(r.StopWindows(order.Pickup), by-lead)
}

// lastMoment is the last time within the windows that is no later than by, or minus Never.
func lastMoment(windows []Window, by Minutes) Minutes {
	for _, w := range slices.Backward(windows) {
		if w.Open <= by+Tolerance/100 {
			return min(by, w.Close)
		}
	}
	return -Never
}
