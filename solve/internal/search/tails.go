package search

import "github.com/drayplan/drayplan/solve/internal/flat"

// exchangeTails makes a neighbour on another route follow or lead the seed, each route taking the
// other's tail. Stops that no longer fit go to the unassigned list.
func (s *Searcher) exchangeTails(seed int32) bool {
	near := s.neighbours.of(seed)
	if s.slotOf[seed] == outsourced || len(near) == 0 {
		return false
	}
	for range tailDraws {
		lead, follow := seed, near[s.below(1+s.below(len(near)))]
		if s.slotOf[follow] == outsourced || s.slotOf[follow] == s.slotOf[seed] {
			continue
		}
		one, other := &s.p.Nodes[lead], &s.p.Nodes[follow]
		if proximity(other, one, s.p.Link(other.Out, one.In).Time) < proximity(one, other, s.p.Link(one.Out, other.In).Time) {
			lead, follow = follow, lead
		}
		a, b := s.slotOf[lead], s.slotOf[follow]
		gapA, gapB := s.position(lead), s.position(follow)-1
		if s.overrun(a, gapA, b, gapB)+s.overrun(b, gapB, a, gapA) <= tailOverrun*s.p.Nodes[seed].Duration {
			s.cross(a, gapA, b, gapB)
			return true
		}
	}
	return false
}

// overrun is how much too late the head of one route would reach the tail of another.
func (s *Searcher) overrun(head int32, headGap int, tail int32, tailGap int) flat.Ticks {
	from, to := &s.slots[head].Stops[headGap], &s.slots[tail].Stops[tailGap+1]
	return max(0, from.Ready+s.p.Link(from.Out, to.In).Time-to.Due)
}

// changeTruck gives the seed's route to a truck of another kind, and takes that truck's in return.
func (s *Searcher) changeTruck(seed int32) bool {
	a, b := s.slotOf[seed], int32(s.below(len(s.slots)))
	if a == outsourced || a == b || s.slots[a].kind == s.slots[b].kind && !s.calm() {
		return false
	}
	s.cross(a, 0, b, 0)
	return true
}

// cross swaps all that follows a gap between two routes.
func (s *Searcher) cross(a int32, gapA int, b int32, gapB int) {
	s.touch(a)
	s.touch(b)
	oldA, oldB := s.slots[a].saved.Stops, s.slots[b].saved.Stops
	join := func(list []int32, head, tail []flat.Stop) []int32 {
		for _, stops := range [2][]flat.Stop{head[1:], tail[:len(tail)-1]} {
			for k := range stops {
				list = append(list, stops[k].Node)
			}
		}
		return list
	}
	s.scratch[0] = join(s.scratch[0][:0], oldA[:gapA+1], oldB[gapB+1:])
	s.scratch[1] = join(s.scratch[1][:0], oldB[:gapB+1], oldA[gapA+1:])
	s.fill(a, s.scratch[0])
	s.fill(b, s.scratch[1])
	for _, side := range [2]struct {
		slot int32
		gap  int
	}{{a, gapA}, {b, gapB}} {
		if route := &s.slots[side.slot].Route; route.Len() > 0 {
			k := max(1, min(side.gap+s.below(2), route.Len()))
			if s.chance(jointCutChance) {
				s.cut(side.slot, k, k+1)
				side.gap = k - 1
			} else {
				s.holes = append(s.holes, route.Stops[k].Node)
			}
		}
		s.repair(side.slot, side.gap)
	}
}
