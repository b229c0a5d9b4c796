package search

import (
	"cmp"
	"math"
	"slices"
)

// Build inserts every outsourced node that pays, the best earners first, and opens new routes before they pay.
// It stops early once wanted returns false.
func (s *Searcher) Build(wanted func() bool) {
	if len(s.slots) == 0 {
		return
	}
	s.begin()
	for _, node := range s.members {
		if s.slotOf[node] == outsourced {
			s.unassigned = append(s.unassigned, candidate{node: node, removed: true, key: -s.rate(node)})
			s.listed[node] = s.stamp
		}
	}
	slices.SortStableFunc(s.unassigned, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(s.pinRank(b.node), s.pinRank(a.node)), cmp.Compare(a.key, b.key))
	})
	s.countUsed()
	s.blink = math.MaxInt
	for _, perTick := range [2]float64{s.w.TickWorth, 0} {
		for k := 0; k < len(s.unassigned) && (k%64 != 63 || wanted()); k++ {
			if s.slotOf[s.unassigned[k].node] == outsourced {
				s.buildWith(s.unassigned[k].node, perTick)
			}
		}
	}
	s.blink = 0
	s.settle()
	s.keep()
}

// pinRank puts nodes pinned to one truck before those pinned to any, and those before the rest.
func (s *Searcher) pinRank(node int32) int {
	switch {
	case !s.w.Must(node):
		return 0
	case s.p.Nodes[node].Truck < 0:
		return 1
	}
	return 2
}

func (s *Searcher) buildWith(node int32, perTick float64) {
	s.openHandovers(node)
	s.refused = s.refused[:0]
	for len(s.refused) < mostTries {
		best, found := s.firstSpot(node, perTick)
		if !found {
			return
		}
		if s.insert(best, node) {
			if s.slots[best.slot].Len() == 1 {
				s.countUsed()
			}
			return
		}
	}
}

func (s *Searcher) firstSpot(node int32, perTick float64) (best spot, found bool) {
	best.cost = s.w.Prize[node]
	if s.w.Must(node) {
		best.cost = 1e300
	}
	limit := best.cost
	for i := range s.slots {
		s.scan(int32(i), node, perTick, &best)
	}
	if best.cost == limit && s.used < s.MaxUsed {
		// The first order of a route cannot pay for the truck and the whole way out and home.
		best.cost = 1e300
		limit = best.cost
		s.scanIdle(node, &insertionRules{perTick: perTick}, &best)
	}
	return best, best.cost < limit
}
