package search

import (
	"math"
	"slices"

	"github.com/drayplan/drayplan/solve/internal/flat"
)

type outcome int

const (
	inserted outcome = iota
	declined         // it fits, but does not pay
	noRoom
)

// spot is the cheapest place found so far for a node.
type spot struct {
	slot int32
	gap  int
	cost float64
}

// detour is the cost of driving a node by the links in and out instead of driving direct.
func detour(rates *flat.Rates, perTick float64, n *flat.Node, in, out, direct flat.Link) float64 {
	return rates.PerKm*float64(in.Km+out.Km+n.Km-direct.Km) +
		rates.PerDriveMinute*float64(in.Drive+out.Drive+n.Drive-direct.Drive) +
		perTick*float64(in.Time+out.Time+n.Duration-direct.Time)
}

// place inserts a candidate of the unassigned list where it costs least, if that pays.
func (s *Searcher) place(at int, t *insertionRules) outcome {
	c := s.unassigned[at]
	if s.linked() {
		s.openHandovers(c.node)
	}
	s.refused = s.refused[:0]
	for len(s.refused) < mostTries {
		best := s.cheapestSpot(&c, t)
		if math.IsInf(best.cost, 1) {
			break
		}
		if best.cost >= s.w.Prize[c.node]*t.prizeFactor && !s.w.Must(c.node) {
			s.unassigned[at].key = math.MaxFloat64
			return declined
		}
		if !s.insert(best, c.node) {
			continue
		}
		if s.slots[best.slot].Len() == 1 {
			t.freeTruck = false
			s.countUsed()
		}
		if s.linked() {
			s.offerLaterLegs(c.node)
		}
		return inserted
	}
	return noRoom
}

func (s *Searcher) cheapestSpot(c *candidate, t *insertionRules) spot {
	n := &s.p.Nodes[c.node]
	best := spot{cost: math.Inf(1)}
	switch {
	case !c.removed:
		for _, i := range s.touched {
			s.scan(i, c.node, t.perTick, &best)
		}
	case len(s.slots) <= fewSlots || n.Truck != flat.AnyTruck:
		for i := range s.slots {
			if slot := &s.slots[i]; slot.Room >= n.Duration && len(slot.Stops) > 2 {
				s.scan(int32(i), c.node, t.perTick, &best)
			}
		}
	default:
		s.scanNear(c.node, t.perTick, &best)
	}
	if home := s.homeSlot(c.node); home != outsourced {
		s.scan(home, c.node, t.perTick, &best)
	}
	if s.used < s.MaxUsed && (c.removed || t.freeTruck) {
		s.scanIdle(c.node, t, &best)
	}
	return best
}

// insert puts a node in a place that seemed to fit. Where the route or a handover turns out not
// to allow it, all stays as it was, and the place is refused.
func (s *Searcher) insert(at spot, node int32) bool {
	s.touch(at.slot)
	route := &s.slots[at.slot].Route
	if !s.p.Detailed() && !s.linked() {
		s.p.Insert(route, at.gap, node)
		s.slotOf[node] = at.slot
		return true
	}
	s.beforeInsert.CopyFrom(route)
	s.p.Insert(route, at.gap, node)
	s.slotOf[node] = at.slot
	kept := len(s.moved)
	if route.Feasible && s.closeHandovers(node) {
		return true
	}
	s.slotOf[node], s.refused = outsourced, append(s.refused, at)
	*route, s.beforeInsert = s.beforeInsert, *route
	if len(s.moved) > kept {
		s.restoreHandovers(kept)
		for _, l := range s.p.HandoversOf(node) {
			if i := s.slotOf[s.p.Handovers[l].Other(node)]; i != outsourced && s.slots[i].touched {
				s.refresh(i)
			}
		}
	}
	return false
}

// scanNear tries only the routes that are touched or hold one of the node's nearest neighbours.
func (s *Searcher) scanNear(node int32, perTick float64, best *spot) {
	s.visit++
	for _, i := range s.touched {
		s.slots[i].seen = s.visit
		s.scan(i, node, perTick, best)
	}
	near := s.neighbours.of(node)
	for _, other := range near[:min(len(near), nearRoutes)] {
		if i := s.slotOf[other]; i != outsourced && s.slots[i].seen != s.visit {
			s.slots[i].seen = s.visit
			s.scan(i, node, perTick, best)
		}
	}
}

// scan tries each gap of a route that is in use. Now and then it blinks, and overlooks one.
func (s *Searcher) scan(i, node int32, perTick float64, best *spot) {
	slot, n := &s.slots[i], &s.p.Nodes[node]
	stops := slot.Stops
	if slot.Room < n.Duration || len(stops) == 2 || !slot.Admits(n) {
		return
	}
	to, from := s.p.To(n.In), s.p.From(n.Out)
	done, stay := n.Earliest+n.Duration, s.w.Stay(node, slot.Truck)
	// Due times rise along a route, so a binary search without branches skips the gaps that end too early.
	first := 0
	for count := len(stops) - 1; count > 1; count -= count / 2 {
		first += count / 2 & int((stops[first+count/2].Due-done)>>31)
	}
	for k := first; k+1 < len(stops); k++ {
		before, after := &stops[k], &stops[k+1]
		if before.Ready > n.Latest {
			break
		}
		if after.Due < max(done, before.Ready+n.Duration) {
			continue
		}
		in, out := to[before.Out], from[after.In]
		cost := detour(&slot.rates, perTick, n, in, out, before.Next) - stay
		if cost >= best.cost || !slot.Fits(n, k, in.Time, out.Time) || s.blinks() {
			continue
		}
		if cost += s.surcharge(i, k, node, in.Time, out.Time, best.cost-cost); cost < best.cost {
			*best = spot{i, k, cost}
		}
	}
}

// blinks reports whether to overlook a place, as Christiaens and Vanden Berghe do to vary a greedy
// insertion. It does so more often on a tiny day, which has few other sources of variety.
func (s *Searcher) blinks() bool {
	if s.blink--; s.blink >= 0 {
		return false
	}
	s.blink = s.below(2 * min(blinkEvery, len(s.members)))
	return true
}

// scanIdle tries one unused truck of each kind.
func (s *Searcher) scanIdle(node int32, t *insertionRules, best *spot) {
	n := &s.p.Nodes[node]
	for _, i := range s.idle {
		slot := &s.slots[i]
		in, out := s.p.To(n.In)[slot.Kind.Start], s.p.From(n.Out)[slot.Kind.End]
		if !slot.Admits(n) || !slot.Fits(n, 0, in.Time, out.Time) || s.blinks() {
			continue
		}
		cost := detour(&slot.rates, t.perTick, n, in, out, flat.Link{}) + s.surcharge(i, 0, node, in.Time, out.Time, math.Inf(1))
		if math.IsInf(cost, 1) {
			continue
		}
		cost += slot.rates.Fixed - t.slackWorth*float64(s.p.Span(slot.Kind)) - s.w.Stay(node, slot.Truck)
		if t.freeTruck {
			cost = -1e18 * (1 + s.unit())
		}
		if cost < best.cost {
			*best = spot{i, 0, cost}
		}
	}
}

// surcharge is what a node that fits in a gap adds in lateness and in pay. It is infinite where a
// closer look rules the gap out, and also where it reaches the limit, which saves that look.
func (s *Searcher) surcharge(i int32, gap int, node int32, in, out flat.Ticks, limit float64) (cost float64) {
	slot := &s.slots[i]
	if s.p.AllowsLateness() {
		late, orders := s.p.ExtraLateness(&slot.Route, gap, node)
		cost = float64(late)*s.w.PerLateTick + float64(orders)*s.w.PerLateOrder
	}
	if !s.p.Detailed() && !s.linked() {
		return cost
	}
	allowed := true
	if s.p.Detailed() {
		var duty float64
		duty, allowed = s.p.DutyWith(&slot.Route, &s.p.Nodes[node], gap, in, out)
		cost += slot.rates.Pay(duty) - slot.rates.Pay(slot.Duty)
	}
	isRefused := func(at spot) bool { return at.slot == i && at.gap == gap }
	if !allowed || cost >= limit || slices.ContainsFunc(s.refused, isRefused) ||
		!s.inSequence(i, gap, node) || !s.p.MayFit(&slot.Route, gap, node) {
		return math.Inf(1)
	}
	return cost
}

// countUsed counts the trucks in use in mid-round, and lists an idle one of each kind.
// In a calm search no two trucks are alike.
func (s *Searcher) countUsed() {
	s.used = s.before.Used
	for _, i := range s.touched {
		s.used += min(1, s.slots[i].Len()) - s.slots[i].savedTally.Used
	}
	s.idle = s.idle[:0]
	if s.used >= s.MaxUsed {
		return
	}
	s.visit++
	for i := len(s.slots) - 1; i >= 0 && (s.calm() || len(s.idle) < len(s.kindSeen)); i-- {
		if slot := &s.slots[i]; slot.Len() == 0 && (s.calm() || s.kindSeen[slot.kind] != s.visit) {
			s.kindSeen[slot.kind] = s.visit
			s.idle = append(s.idle, int32(i))
		}
	}
}
