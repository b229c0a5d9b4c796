package timetable

import "slices"

// outlook is what is known of the rest of a trip, from the beginning of one step on. It leaves breaks out.
type outlook struct {
	// latest is the last moment at which the step can begin, and finish the first at which the trip can end.
	latest, finish float64
	// least is the shortest time that the rest takes, and drive its driving at the usual pace.
	least, drive float64
	// opens is the last time of day that a stop waits for, and gaps the most that stops wait for one another.
	opens, gaps float64
	// writes and reads are the places in state.ends that the step uses, or noPlace.
	writes, reads int8
	// frees says that no later step reads the same place.
	frees bool
}

const noPlace = -1

// lookAhead works out the outlook of each step, of the finish and of what follows it. It reports
// false where that alone shows the trip to be impossible.
func (s *Scheduler) lookAhead() bool {
	d, steps := s.Driver, len(s.Steps)
	if len(d.Leave) == 0 || len(d.Return) == 0 {
		return false
	}
	s.outlook = slices.Grow(s.outlook[:0], steps+2)[:steps+2]
	o := outlook{latest: never, finish: -never, writes: noPlace, reads: noPlace}
	s.outlook[steps+1] = o
	last := d.Return[len(d.Return)-1]
	o.latest, o.finish, o.opens = last.Close, d.Return[0].Open, last.Open
	s.outlook[steps] = o
	waits := false
	for k := steps - 1; k >= 0; k-- {
		step := &s.Steps[k]
		switch step.Kind {
		case Drive:
			o.latest, o.least, o.drive = s.Traffic.Leave(o.latest, step.Minutes), o.least+s.fastest*step.Minutes, o.drive+step.Minutes
		case Swap:
			o.latest, o.least = o.latest-step.Minutes, o.least+step.Minutes
		case Stop:
			o.latest, o.least = s.lastStart(step, o.latest-step.Minutes), o.least+step.Minutes
			if o.latest == -never {
				return false
			}
			o.finish = max(o.finish, max(step.Ready, step.Windows[0].Open)+o.least)
			o.opens = max(o.opens, step.Ready, step.Windows[len(step.Windows)-1].Open)
			waits = waits || step.After != NoStep
		}
		s.outlook[k] = o
	}
	if waits {
		s.assignEnds()
	}
	// Past the last opening, a later departure changes nothing that a day of traffic has not shown.
	s.horizon = o.opens
	if d.Meal.Close < never {
		s.horizon = max(s.horizon, d.Meal.Open+d.Break)
	}
	if !s.Traffic.Even() {
		s.horizon = max(s.horizon, d.Leave[0].Open) + day
	}
	return o.least < never && max(o.least, o.finish-o.latest) <= d.MaxDuty+tolerance && s.fastest*o.drive <= d.MaxDrive+tolerance
}

// assignEnds gives a place in state.ends to each stop that can keep a later one waiting. Should
// they run out, two share one, and the truck then waits for the later of the two.
func (s *Scheduler) assignEnds() {
	var busyUntil [MostWaits]int
	for first := range s.Steps {
		for k := first + 1; k < len(s.Steps); k++ {
			step, earlier := &s.Steps[k], &s.outlook[first]
			if step.Kind != Stop || int(step.After) != first || step.Gap <= s.outlook[first+1].least-s.outlook[k].least {
				continue
			}
			if earlier.writes == noPlace {
				earlier.writes = int8(slices.Index(busyUntil[:], slices.Min(busyUntil[:])))
			}
			s.outlook[k].reads, busyUntil[earlier.writes] = earlier.writes, max(k, busyUntil[earlier.writes])
			for j := range k + 1 {
				s.outlook[j].gaps += step.Gap
			}
		}
	}
	var read [MostWaits]bool
	for k := len(s.Steps) - 1; k >= 0; k-- {
		if o := &s.outlook[k]; o.reads != noPlace {
			o.frees, read[o.reads] = !read[o.reads], true
		}
	}
}

// dominanceAhead says which figures can matter once the current step is done.
func (s *Scheduler) dominanceAhead() dominance {
	d := s.Driver
	mostDriving, goesOn := s.slowest*s.outlook[0].drive, s.step < len(s.Steps)
	return dominance{
		work:   goesOn && d.BreakAfterWork < never,
		drive:  goesOn && d.Driven+mostDriving > d.BreakAfterDrive,
		moment: s.idling && s.step+1 < len(s.Steps) && s.Steps[s.step+1].Kind != Stop,
		driven: !s.Traffic.Even() && (d.PerDrive > 0 || mostDriving > d.MaxDrive),
	}
}
