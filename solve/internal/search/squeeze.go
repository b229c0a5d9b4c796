package search

import "slices"

// Squeeze runs up to so many rounds that try to serve wanted nodes on at most MaxUsed trucks,
// whatever it costs, and reports whether they do. It counts the rounds for which each node has been out, and
// accepts a round that lowers the sum of those absences, as in the fleet minimisation of Christiaens and
// Vanden Berghe. A node that is hard to place so comes to push out an easier one.
func (s *Searcher) Squeeze(rounds, wanted, pins int) bool {
	if s.absences == nil {
		s.absences = make([]float64, len(s.p.Nodes))
	}
	s.absent = s.absent[:0]
	for _, node := range s.members {
		if s.slotOf[node] == outsourced {
			s.absent = append(s.absent, node)
		}
	}
	if len(s.absent) > squeezeAtOnce {
		s.absent = slices.DeleteFunc(s.absent, func(node int32) bool { return !s.p.Servable(node) })
	}
	reached := func() bool { return s.tally.Served >= wanted && s.tally.Pins >= pins }
	for ; rounds > 0 && !reached() && len(s.absent) > 0; rounds-- {
		s.squeezeOnce()
		for _, node := range s.absent {
			s.absences[node]++
		}
	}
	return reached()
}

func (s *Searcher) squeezeOnce() {
	s.begin()
	seed := s.members[s.below(len(s.members))]
	if s.chance(nearAbsent) {
		seed = s.absent[s.below(len(s.absent))]
	}
	switch lot := s.unit(); {
	case lot < squeezeTails && s.exchangeTails(seed):
	case lot > 1-truckChance && s.changeTruck(seed):
	default:
		s.ruin(seed)
	}
	first, weight := s.below(len(s.absent)), 0.0
	for k := range min(len(s.absent), squeezeAtOnce) {
		node := s.absent[(first+k)%len(s.absent)]
		s.offer(node, true)
		weight -= s.absences[node]
	}
	s.sortUnassigned()
	s.countUsed()
	t := insertionRules{perTick: s.w.TickWorth * s.unit(), prizeFactor: 1e6}
	for k := range s.unassigned {
		if s.place(k, &t) != inserted {
			weight += s.absences[s.unassigned[k].node]
		}
	}
	s.settle()
	gained := s.tally.Served - s.before.Served
	progress := gained > 0 || weight < 0 || gained == 0 && weight == 0 && s.tally.Cost <= s.before.Cost
	if s.tally.Pins < s.before.Pins || !progress {
		s.undo()
		return
	}
	s.keep()
	s.absent = slices.DeleteFunc(s.absent, func(node int32) bool { return s.listed[node] == s.stamp })
	for _, c := range s.unassigned {
		if s.slotOf[c.node] == outsourced {
			s.absent = append(s.absent, c.node)
		}
	}
}

// DropRoute outsources the orders of a short route, chosen at random, and lowers MaxUsed to the trucks that are left.
func (s *Searcher) DropRoute() {
	shortest, length := int32(0), 1e18
	for i := range s.slots {
		if size := float64(s.slots[i].Len()) * (1 + s.unit()); size > 0 && size < length {
			shortest, length = int32(i), size
		}
	}
	s.begin()
	s.touch(shortest)
	s.cut(shortest, 1, s.slots[shortest].Len()+1)
	s.settle()
	s.keep()
	s.MaxUsed = s.tally.Used
	clear(s.absences)
}
