package classic

import (
	"slices"

	"github.com/drayplan/drayplan/solve/internal/flat"
)

// Every move of every method is a splice on each route that it touches: the orders from first up
// to, but not including, end give way to some nodes. Order k of a route is its stop k+1.

// fits reports whether a splice leaves the route feasible.
func (s *search) fits(r *flat.Route, first, end int, nodes ...int32) bool {
	count := r.Len() - (end - first) + len(nodes)
	if count == 0 {
		return true
	}
	at, ready, load, orders := r.Stops[first].Out, r.Stops[first].Ready, r.Load, r.Orders
	next := &r.Stops[end+1]
	for _, node := range nodes {
		n := &s.Nodes[node]
		arrival := ready + s.Link(at, n.In).Time
		at, ready, load, orders = n.Out, n.Leave(arrival), load+n.Load, orders+int(n.Orders)
		if arrival > n.Latest || ready > next.Due || !r.Kind.Takes(n) {
			return false
		}
	}
	if ready+s.Link(at, next.In).Time > next.Due {
		return false
	}
	for k := first + 1; k <= end; k++ {
		n := &s.Nodes[r.Stops[k].Node]
		load, orders = load-n.Load, orders-int(n.Orders)
	}
	return load <= r.Kind.Capacity && orders <= r.Kind.MaxOrders && (!s.Detailed() || s.tryOut(r, first, end, nodes).Feasible)
}

// tryOut builds a spliced route in full, for the days on which a splice cannot be judged by its ends.
func (s *search) tryOut(r *flat.Route, first, end int, nodes []int32) *flat.Route {
	s.trialNodes = slices.Replace(r.AppendNodes(s.trialNodes[:0]), first, end, nodes...)
	s.trial.Truck = r.Truck
	s.Fill(&s.trial, s.trialNodes)
	s.work += 10 * len(s.trialNodes)
	return &s.trial
}

// change scores a splice that fits.
func (s *search) change(r *flat.Route, first, end int, nodes ...int32) score {
	if s.Detailed() {
		after := s.scoreOf(s.tryOut(r, first, end, nodes), s.trialNodes)
		before := s.scoreOf(r, r.AppendNodes(s.trialNodes[:0]))
		after.subtract(&before)
		return after
	}
	var t tally
	travel := func(link flat.Link, sign int) {
		t.Km += float64(sign) * float64(link.Km)
		t.Drive += float64(sign) * float64(link.Drive)
		t.Busy += int64(sign) * int64(link.Time)
	}
	serve := func(node int32, sign int) {
		n := &s.Nodes[node]
		travel(flat.Link{Time: n.Duration, Drive: n.Drive, Km: n.Km}, sign)
		s.count(&t, node, sign)
	}
	travel(r.Stops[first].Next, -1)
	for k := first + 1; k <= end; k++ {
		serve(r.Stops[k].Node, -1)
		travel(r.Stops[k].Next, -1)
	}
	at := r.Stops[first].Out
	for _, node := range nodes {
		travel(s.Link(at, s.Nodes[node].In), 1)
		serve(node, 1)
		at = s.Nodes[node].Out
	}
	count := r.Orders + t.served
	if count > 0 {
		travel(s.Link(at, r.Stops[end+1].In), 1)
	}
	t.trucks = min(1, count) - min(1, r.Len())
	if s.AllowsLateness() {
		s.retime(r, first, end, nodes, &t.Figures)
	}
	return s.rank(r, &t)
}

// retime follows a splice that fits down the route, as far as it moves any time. It returns when the truck
// is home, and unless the day is Detailed, adds the change in lateness to late.
func (s *search) retime(r *flat.Route, first, end int, nodes []int32, late *flat.Figures) flat.Ticks {
	if s.Detailed() {
		return s.tryOut(r, first, end, nodes).Finish()
	}
	count := func(node int32, arrival flat.Ticks, sign int) {
		if by := s.Lateness(node, arrival); by > 0 {
			late.Late += int64(sign) * int64(by)
			late.LateOrders += sign
		}
	}
	at, ready := r.Stops[first].Out, r.Stops[first].Ready
	visit := func(node int32) {
		n := &s.Nodes[node]
		arrival := ready + s.Link(at, n.In).Time
		count(node, arrival, 1)
		at, ready = n.Out, n.Leave(arrival)
	}
	for _, node := range nodes {
		visit(node)
	}
	for k := first + 1; k <= r.Len(); k++ {
		count(r.Stops[k].Node, arrivalAt(r, k), -1)
		if k > end {
			visit(r.Stops[k].Node)
			if ready == r.Stops[k].Ready {
				return r.Finish()
			}
		}
	}
	return ready + s.Link(at, r.Kind.End).Time
}

func arrivalAt(r *flat.Route, stop int) flat.Ticks {
	return r.Stops[stop-1].Ready + r.Stops[stop-1].Next.Time
}

// detour is the empty time that an order adds in the gap before position at.
func (s *search) detour(r *flat.Route, at int, node int32) flat.Ticks {
	n := &s.Nodes[node]
	return s.Link(r.Stops[at].Out, n.In).Time + s.Link(n.Out, r.Stops[at+1].In).Time - r.Stops[at].Next.Time
}

// hasRoom is false where the order fits no gap of the route. It saves trying each.
func (s *search) hasRoom(r *flat.Route, node int32) bool {
	n := &s.Nodes[node]
	return n.Duration <= r.Room && r.Admits(n)
}

// place is a gap of a truck's route, and what a method makes of it.
type place struct {
	truck, at int
	cost      flat.Ticks
}

// bestPlace finds the feasible gap that costs least, the first among equals.
func (s *search) bestPlace(trucks []int, node int32, cost func(*flat.Route, int, int32) flat.Ticks) (best place, found bool) {
	trials := len(trucks)
	for _, truck := range trucks {
		r := s.routes[truck]
		if !s.hasRoom(r, node) {
			continue
		}
		trials += r.Len()
		for at := range r.Len() + 1 {
			if !s.fits(r, at, at, node) {
				continue
			}
			if c := cost(r, at, node); !found || c < best.cost {
				best, found = place{truck, at, c}, true
			}
		}
	}
	s.spend(trials)
	return best, found
}

// insert puts an order where it makes the least detour on any of the trucks, if it fits.
func (s *search) insert(trucks []int, node int32) bool {
	best, found := s.bestPlace(trucks, node, s.detour)
	if found {
		s.replace(best.truck, best.at, best.at, node)
	}
	return found
}

// shifted describes as a splice the move of count orders from one position to another of the same
// route, where to is their position afterwards. The nodes are built in buffer.
func shifted(orders []int32, from, count, to int, buffer []int32) (first, end int, nodes []int32) {
	moved := orders[from : from+count]
	if to < from {
		return to, from + count, append(append(buffer[:0], moved...), orders[to:from]...)
	}
	return from, to + count, append(append(buffer[:0], orders[from+count:to+count]...), moved...)
}

// without returns a copy of list that lacks order.
func without(list []int32, order int32) []int32 {
	return slices.DeleteFunc(slices.Clone(list), func(other int32) bool { return other == order })
}
