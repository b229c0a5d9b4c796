package search

import (
	"math"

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

// place inserts a candidate where it costs least, if that pays.
func (s *Searcher) place(c *candidate, t *terms) outcome {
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
	if s.used < s.MaxUsed && (c.removed || t.freeTruck) {
		s.scanIdle(c.node, t, &best)
	}
	if math.IsInf(best.cost, 1) {
		return noRoom
	}
	if best.cost >= s.w.Prize[c.node]*t.bold && !s.w.Must[c.node] {
		c.key = math.MaxFloat64
		return declined
	}
	s.touch(best.slot)
	route := &s.slots[best.slot].Route
	s.p.Insert(route, best.gap, c.node)
	s.slotOf[c.node] = best.slot
	if route.Len() == 1 {
		t.freeTruck = false
		s.countUsed()
	}
	return inserted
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
	done := n.Earliest + n.Duration
	// Due times rise along a route, so the gaps that end too early can be halved away.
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
		if !slot.Fits(n, k, in.Time, out.Time) {
			continue
		}
		cost := detour(&slot.rates, perTick, n, in, out, before.Next)
		if cost >= best.cost {
			continue
		}
		if s.blinks() {
			continue
		}
		if cost += s.lateCharge(slot, k, node); cost < best.cost {
			*best = spot{i, k, cost}
		}
	}
}

// blinks is true now and then, and more often on a tiny day, where greed has few other ways to vary.
func (s *Searcher) blinks() bool {
	if s.blink--; s.blink >= 0 {
		return false
	}
	s.blink = s.below(2 * min(blinkEvery, len(s.members)))
	return true
}

// scanIdle tries one unused truck of each kind.
func (s *Searcher) scanIdle(node int32, t *terms, best *spot) {
	n := &s.p.Nodes[node]
	for _, i := range s.idle {
		slot := &s.slots[i]
		in, out := s.p.To(n.In)[slot.Kind.Start], s.p.From(n.Out)[slot.Kind.End]
		if !slot.Admits(n) || !slot.Fits(n, 0, in.Time, out.Time) || s.blinks() {
			continue
		}
		cost := detour(&slot.rates, t.perTick, n, in, out, flat.Link{}) + s.lateCharge(slot, 0, node)
		cost += slot.rates.Fixed - t.guide*float64(s.p.Span(slot.Kind))
		if t.freeTruck {
			cost = -1e18 * (1 + s.unit())
		}
		if cost < best.cost {
			*best = spot{i, 0, cost}
		}
	}
}

func (s *Searcher) lateCharge(slot *slot, gap int, node int32) float64 {
	if !s.p.AllowsLateness() {
		return 0
	}
	late, orders := s.p.ExtraLateness(&slot.Route, gap, node)
	return float64(late)*s.w.PerLateTick + float64(orders)*s.w.PerLateOrder
}

// countUsed counts the trucks in use in mid-round, and lists an idle one of each kind.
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
	for i := len(s.slots) - 1; i >= 0 && len(s.idle) < len(s.kindSeen); i-- {
		if slot := &s.slots[i]; slot.Len() == 0 && s.kindSeen[slot.kind] != s.visit {
			s.kindSeen[slot.kind] = s.visit
			s.idle = append(s.idle, int32(i))
		}
	}
}
