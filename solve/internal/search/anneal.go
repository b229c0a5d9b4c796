package search

import (
	"math"
)

// Climate is the state of the annealing.
type Climate struct {
	Temperature float64
	// Guide is what a free tick in a used truck's shift counts for. True cost rewards a saved minute
	// only once enough of them make room for an order; the guide rewards each.
	Guide float64
	// Lure is the share by which prizes count for more than they are. A far route pays only once it is
	// full, and is easier to close than to open.
	Lure float64
	// Harvest keeps the routes met, once StartHarvest has made room for them.
	Harvest bool
}

// Anneal runs so many rounds of ruin and recreate.
func (s *Searcher) Anneal(rounds int, c Climate) {
	if len(s.members) == 0 || len(s.slots) == 0 {
		return
	}
	s.listUnsettled()
	for range rounds {
		s.begin()
		freeTruck := s.shake(s.drawSeed())
		if s.linked() {
			s.shiftHandovers()
		}
		s.recreate(c, freeTruck)
		s.settle()
		rise := s.tally.Cost - s.before.Cost - c.Guide*float64(s.tally.Slack-s.before.Slack) - c.Lure*(s.tally.Prizes-s.before.Prizes)
		rise += s.w.Surcharge(&s.tally) - s.w.Surcharge(&s.before)
		for k := 0; k < len(s.touched) && c.Harvest && rise < harvestWindow*c.Temperature; k++ {
			slot := &s.slots[s.touched[k]]
			s.harvest.add(slot.kind, &slot.Route, slot.tally.Cost)
		}
		if s.tally.Pins > s.before.Pins || s.tally.Pins == s.before.Pins && (rise <= 0 || rise < -c.Temperature*math.Log(s.unit())) {
			s.keep()
		} else {
			s.undo()
		}
	}
}

// shake fills the pool by one of the moves, and reports whether to try one more truck.
func (s *Searcher) shake(seed int32) (freeTruck bool) {
	lot := s.unit()
	if s.slotOf[seed] == outsourced {
		s.offer(seed, true)
	}
	switch {
	case s.calm() && s.chance(restoreChance) && s.restore(seed):
	case lot < tailChance && s.exchangeTails(seed):
	case lot > 1-truckChance && s.changeTruck(seed):
	case s.unlikeSizes && s.slotOf[seed] != outsourced && s.chance(mergeChance):
		s.dissolveAround(seed)
		return true
	case s.tally.Used < s.MaxUsed && s.chance(openChance):
		s.ruin(seed)
		s.offerNearby(spareCount, len(s.pool))
		return true
	case s.slotOf[seed] != outsourced && s.chance(closeChance):
		i := s.slotOf[seed]
		s.touch(i)
		s.cut(i, 1, s.slots[i].Len()+1)
	default:
		s.ruin(seed)
	}
	s.offerNearby(spareCount, len(s.pool))
	return false
}
