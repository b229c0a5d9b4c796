package search

import (
	"cmp"
	"slices"
)

// InsertOutsourced inserts each outsourced node that pays, or puts it in place of a few stops in a row, until none
// does or wanted returns false. A dispatcher would spot those moves, so no plan should leave one.
func (s *Searcher) InsertOutsourced(wanted func(work int) bool) {
	for improved := true; improved; {
		improved = false
		spare := slices.DeleteFunc(slices.Clone(s.members), func(node int32) bool { return s.slotOf[node] != outsourced })
		slices.SortStableFunc(spare, func(a, b int32) int { return cmp.Compare(s.w.Prize[b], s.w.Prize[a]) })
		for i := range s.slots {
			for gap := 0; gap <= s.slots[i].Len(); gap++ {
				for length := 0; length <= longestSwap && gap+length <= s.slots[i].Len(); length++ {
					swapped, tried := s.swapIn(int32(i), gap, length, spare)
					improved = improved || swapped
					if !wanted(20 + 4*tried) {
						return
					}
				}
			}
		}
	}
}

// swapIn puts the best of the spare nodes in place of the stops that follow a gap, if that pays.
func (s *Searcher) swapIn(i int32, gap, length int, spare []int32) (swapped bool, tried int) {
	slot := &s.slots[i]
	before, after := &slot.Stops[gap], &slot.Stops[gap+length+1]
	lost, load := -slot.rates.Of(before.Next.Km, before.Next.Drive), slot.Load
	if slot.Len() == 0 {
		lost = slot.rates.Fixed
	}
	for _, stop := range slot.Stops[gap+1 : gap+1+length] {
		n := &s.p.Nodes[stop.Node]
		lost += s.w.Prize[stop.Node] - slot.rates.Of(n.Km, n.Drive) - slot.rates.Of(stop.Next.Km, stop.Next.Drive)
		lost += s.w.Stay(stop.Node, slot.Truck)
		load -= n.Load
	}
	from, to, shortlist := s.p.From(before.Out), s.p.To(after.In), s.shortlist[:0]
	// Where only a trial tells whether a node fits and pays, the next best get one too.
	certain := !s.p.Detailed() && !s.linked()
	for ; tried < len(spare) && s.w.Prize[spare[tried]] > lost; tried++ {
		node := spare[tried]
		n := &s.p.Nodes[node]
		in, out := from[n.In], to[n.Out]
		if !n.Fits(before.Ready+in.Time, after.Due-out.Time) || load+n.Load > slot.Kind.Capacity || s.slotOf[node] != outsourced {
			continue
		}
		gain := s.w.Prize[node] - slot.rates.Of(n.Km, n.Drive) - slot.rates.Of(in.Km, in.Drive) - slot.rates.Of(out.Km, out.Drive)
		gain += s.w.Stay(node, slot.Truck)
		if gain > lost && slot.Kind.Takes(n) {
			shortlist = append(shortlist, candidate{node: node, key: -gain})
			if certain {
				lost = gain
			}
		}
	}
	s.shortlist = shortlist
	slices.SortStableFunc(shortlist, func(a, b candidate) int { return cmp.Compare(a.key, b.key) })
	for k, c := range shortlist {
		if k > 0 {
			if certain || k > mostSwapTrials {
				break
			}
			tried += trialWork
		}
		if s.swap(i, gap, length, c.node) {
			return true, tried
		}
	}
	return false, tried
}

// swap puts a node in place of the stops that follow a gap, and keeps that if it makes the plan better.
func (s *Searcher) swap(i int32, gap, length int, node int32) bool {
	slot := &s.slots[i]
	s.begin()
	s.touch(i)
	s.cut(i, gap+1, gap+1+length)
	s.offer(node, false)
	s.openHandovers(node)
	s.scratch[0] = slices.Insert(slot.AppendNodes(s.scratch[0][:0]), gap, node)
	s.fill(i, s.scratch[0])
	if slot.Feasible && s.closeHandovers(node) {
		s.settle()
		if s.tally.Used <= s.MaxUsed && s.w.Better(&s.tally, &s.before) {
			s.keep()
			return true
		}
	}
	s.undo()
	return false
}
