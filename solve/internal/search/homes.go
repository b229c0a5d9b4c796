package search

import (
	"slices"

	"github.com/drayplan/drayplan/solve/internal/flat"
)

// Where changes of hands have a price, the part is the whole plan, so that a truck is its own slot.

func (s *Searcher) calm() bool { return s.w.Homes != nil }

// homeSlot is the slot of the truck that a node had, or outsourced where there is none.
func (s *Searcher) homeSlot(node int32) int32 {
	if !s.calm() || int(s.w.Homes.Of[node]) >= len(s.slots) {
		return outsourced
	}
	return s.w.Homes.Of[node]
}

// listUnsettled finds the nodes that have changed hands or are new. Most that can be gained lies near them.
func (s *Searcher) listUnsettled() {
	s.unsettled = s.unsettled[:0]
	if !s.calm() {
		return
	}
	for _, node := range s.members {
		if home := s.w.Homes.Of[node]; s.slotOf[node] != home || home == flat.Homeless && !s.w.Homes.Outsourced[node] {
			s.unsettled = append(s.unsettled, node)
		}
	}
}

func (s *Searcher) drawSeed() int32 {
	if len(s.unsettled) > 0 && s.chance(unsettledChance) {
		return s.unsettled[s.below(len(s.unsettled))]
	}
	return s.members[s.below(len(s.members))]
}

// restore puts the route that the seed was given out on back on its truck, or a stretch of it on another.
// One order at a time, the search would seldom find its way back to a route that was packed tightly.
func (s *Searcher) restore(seed int32) bool {
	home := s.w.Homes.Of[seed]
	if home == flat.Homeless {
		home = s.slotOf[seed]
	}
	if home == flat.Homeless {
		return false
	}
	nodes := s.w.Homes.Routes[home]
	if int(home) < len(s.slots) && s.chance(homeChance) {
		s.graft(home, nodes, 1, s.slots[home].Len()+1)
		return true
	}
	if len(nodes) == 0 {
		return false
	}
	i := int32(s.below(len(s.slots)))
	if s.chance(wholeChance) {
		s.graft(i, nodes, 1, s.slots[i].Len()+1)
		return true
	}
	first := s.below(len(nodes))
	nodes = nodes[first : first+1+s.below(len(nodes)-first)]
	from, to := s.inTheWay(i, nodes)
	s.graft(i, nodes, from, to)
	return true
}

// inTheWay is the stops of a route, from one up to another, that leave no time for a stretch of nodes.
func (s *Searcher) inTheWay(i int32, nodes []int32) (from, to int) {
	route := &s.slots[i].Route
	due, at := flat.Never, s.p.Nodes[nodes[len(nodes)-1]].Out
	for k, node := range slices.Backward(nodes) {
		n := &s.p.Nodes[node]
		if k < len(nodes)-1 {
			due -= s.p.Link(n.Out, at).Time
		}
		due, at = max(-flat.Never, n.LatestArrival(due)), n.In
	}
	from = 1
	for from <= route.Len() && route.Stops[from].Ready+s.p.Link(route.Stops[from].Out, at).Time <= due {
		from++
	}
	ready, at := route.Stops[from-1].Ready, route.Stops[from-1].Out
	for _, node := range nodes {
		n := &s.p.Nodes[node]
		ready, at = min(flat.Never, n.Leave(ready+s.p.Link(at, n.In).Time)), n.Out
	}
	to = from
	for to <= route.Len() && ready+s.p.Link(at, route.Stops[to].In).Time > route.Stops[to].Due {
		to++
	}
	return from, to
}

// graft puts nodes, wherever they are, in place of a route's stops from one up to another.
func (s *Searcher) graft(i int32, nodes []int32, from, to int) {
	s.touch(i)
	s.cut(i, from, to)
	gap := from - 1
	for _, node := range nodes {
		s.offer(node, true)
		if holder := s.slotOf[node]; holder != outsourced {
			at := s.position(node)
			s.touch(holder)
			s.cut(holder, at, at+1)
			if holder == i && at <= gap {
				gap--
			}
		}
	}
	for _, touched := range s.touched {
		s.repair(touched, anywhere)
	}
	gap = min(gap, s.slots[i].Len())
	for _, node := range nodes {
		if s.insertAt(i, gap, node) {
			gap++
		}
	}
}

// insertAt puts an outsourced node into a gap, if it fits there.
func (s *Searcher) insertAt(i int32, gap int, node int32) bool {
	s.openHandovers(node)
	route, n := &s.slots[i].Route, &s.p.Nodes[node]
	in, out := s.p.Link(route.Stops[gap].Out, n.In), s.p.Link(n.Out, route.Stops[gap+1].In)
	return route.Admits(n) && route.Fits(n, gap, in.Time, out.Time) && s.inSequence(i, gap, node) && s.insert(spot{slot: i, gap: gap}, node)
}
