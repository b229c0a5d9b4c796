package search

import "slices"

// Squeeze runs up to so many rounds that try to serve wanted nodes on at most MaxUsed trucks,
// whatever it costs, and reports whether they do. A node that stays out grows heavier, until it
// pushes out one that is easier to place.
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
	s.sortPool()
	s.countUsed()
	t := terms{perTick: s.w.TickWorth * s.unit(), bold: 1e6}
	for k := range s.pool {
		if s.place(k, &t) != inserted {
			weight += s.absences[s.pool[k].node]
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
	s.absent = slices.DeleteFunc(s.absent, func(node int32) bool { return s.pooled[node] == s.stamp })
	for _, c := range s.pool {
		if s.slotOf[c.node] == outsourced {
			s.absent = append(s.absent, c.node)
		}
	}
}

// DropRoute outsources the orders of a short route, chosen by lot, and forbids one more truck
// than then drive.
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
