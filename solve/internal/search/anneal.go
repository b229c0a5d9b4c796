package search

import (
	"math"
)

// Conditions are what the annealing goes by at one moment of a cooling.
type Conditions struct {
	Temperature float64
	// SlackWorth is the reward for a free tick in a used truck's shift. True cost rewards saved time only once there
	// is enough of it for another order, which leaves the search without direction until then.
	SlackWorth float64
	// PrizeBoost is the share by which prizes are raised for the time being. A far route pays only once it is
	// full, and is easier to close than to open.
	PrizeBoost float64
	// Record keeps the routes met for recombining, once StartRecording has made room for them.
	Record bool
}

// Anneal runs so many rounds of ruin and recreate.
func (s *Searcher) Anneal(rounds int, c Conditions) {
	if len(s.members) == 0 || len(s.slots) == 0 {
		return
	}
	s.listUnsettled()
	for range rounds {
		s.begin()
		freeTruck := s.perturb(s.drawSeed())
		if s.linked() {
			s.shiftHandovers()
		}
		s.recreate(c, freeTruck)
		s.settle()
		rise := s.tally.Cost - s.before.Cost - c.SlackWorth*float64(s.tally.Slack-s.before.Slack) - c.PrizeBoost*(s.tally.Prizes-s.before.Prizes)
		rise += s.w.Surcharge(&s.tally) - s.w.Surcharge(&s.before)
		for k := 0; k < len(s.touched) && c.Record && rise < recordWindow*c.Temperature; k++ {
			slot := &s.slots[s.touched[k]]
			s.recorded.add(slot.kind, &slot.Route, slot.tally.Cost)
		}
		if s.tally.Pins > s.before.Pins || s.tally.Pins == s.before.Pins && (rise <= 0 || rise < -c.Temperature*math.Log(s.unit())) {
			s.keep()
		} else {
			s.undo()
		}
	}
}

// perturb takes nodes out of the plan by one of the moves, and reports whether to try one more truck.
func (s *Searcher) perturb(seed int32) (freeTruck bool) {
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
		s.offerNearby(spareCount, len(s.unassigned))
		return true
	case s.slotOf[seed] != outsourced && s.chance(closeChance):
		i := s.slotOf[seed]
		s.touch(i)
		s.cut(i, 1, s.slots[i].Len()+1)
	default:
		s.ruin(seed)
	}
	s.offerNearby(spareCount, len(s.unassigned))
	return false
}
