package search

import (
	"github.com/drayplan/drayplan/solve/internal/flat"
)

// ruin cuts a string of stops out of each of a few routes that pass near the seed.
func (s *Searcher) ruin(seed int32) {
	if s.tally.Used == 0 {
		return
	}
	longest := min(longestString, float64(s.tally.Nodes)/float64(s.tally.Used))
	strings := 1 + int(s.unit()*max(leastStrings, 4*meanRemoved/(1+longest)-1))
	if s.cutAround(seed, longest) {
		strings--
	}
	for _, node := range s.neighbours.of(seed) {
		if strings == 0 {
			break
		}
		if s.cutAround(node, longest) {
			strings--
		}
	}
}

// cutAround removes a string that holds the node, unless its route was already cut.
func (s *Searcher) cutAround(node int32, longest float64) bool {
	i := s.slotOf[node]
	if i == outsourced || s.slots[i].touched {
		return false
	}
	s.touch(i)
	size, at := s.slots[i].Len(), s.position(node)
	length := min(size, 1+int(s.unit()*min(float64(size), longest)))
	kept := 0
	if length > 1 && length < size && s.chance(splitChance) {
		kept = 1 + s.below(size-length)
	}
	span := length + kept
	low, high := max(1, at-span+1), min(at, size-span+1)
	first := low + s.below(high-low+1)
	if kept > 0 {
		head := 1 + s.below(length-1)
		s.cut(i, first+head+kept, first+span)
		length = head
	}
	s.cut(i, first, first+length)
	s.repair(i, first-1)
	return true
}

// dissolveAround empties the seed's route and up to two near it, so that a truck of another size can take their place.
func (s *Searcher) dissolveAround(seed int32) {
	dissolve := func(node int32) {
		if i := s.slotOf[node]; i != outsourced {
			s.touch(i)
			s.cut(i, 1, s.slots[i].Len()+1)
		}
	}
	dissolve(seed)
	routes := 1 + s.below(mostDissolved)
	for _, node := range s.neighbours.of(seed) {
		if len(s.touched) < routes {
			dissolve(node)
		}
	}
}

// cut moves stops from a touched route into the unassigned list.
func (s *Searcher) cut(i int32, first, end int) {
	route := &s.slots[i].Route
	for k := first; k < end; k++ {
		node := route.Stops[k].Node
		s.slotOf[node] = outsourced
		s.offer(node, true)
	}
	for _, node := range [2]int32{route.Stops[first-1].Node, route.Stops[end].Node} {
		if node != flat.NoNode {
			s.holes = append(s.holes, node)
		}
	}
	s.p.Cut(route, first, end)
}

// anywhere tells repair that no gap is known to be at fault.
const anywhere = -1

// repair cuts stops from a touched route until it is feasible, starting beside the given gap.
func (s *Searcher) repair(i int32, gap int) {
	route := &s.slots[i].Route
	for !route.Feasible {
		k := s.misplaced(route)
		switch {
		case k > 0:
		case gap == anywhere:
			k = s.firstLate(route)
		default:
			k = max(1, min(gap+s.below(2), route.Len()))
		}
		s.cut(i, k, k+1)
		if k <= gap {
			gap--
		}
	}
}

// misplaced is a stop that the truck may not or cannot serve at all, or zero.
func (s *Searcher) misplaced(route *flat.Route) int {
	for k := 1; k <= route.Len(); k++ {
		n := &s.p.Nodes[route.Stops[k].Node]
		if !route.Kind.Takes(n) || n.Latest < route.Kind.Open || n.Earliest+n.Duration > route.Kind.Close {
			return k
		}
	}
	return 0
}

// firstLate is the first stop that the truck reaches too late, or else the last.
func (s *Searcher) firstLate(route *flat.Route) int {
	for k := 1; k < route.Len(); k++ {
		if before := &route.Stops[k-1]; before.Ready+before.Next.Time > s.p.Nodes[route.Stops[k].Node].Latest {
			return k
		}
	}
	return route.Len()
}
