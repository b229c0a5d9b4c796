package timetable

import (
	"cmp"
	"math"
	"slices"
)

// Scheduler times trips, one at a time, in memory that it keeps. The zero value is ready.
//
// It tries every departure and every window. A break comes as late as its rule allows, or earlier
// where it costs less than its length: in a wait, or at the end of a rush. Where driving time is paid
// or runs out, a truck may also wait at a stop for a rush to pass. Where Exact holds, that finds the
// cheapest timetable that there is. Elsewhere it can miss one in which a truck idles for the sake of
// its breaks, such as to make one serve two rules.
type Scheduler struct {
	*Trip
	// hurried puts the urgent stops' starts before cost, and tracing keeps the trail from which a Table is made.
	hurried, tracing bool
	// idling lets stops start later than they could; overdriven says that the limit on driving ruled a timetable out.
	idling, overdriven bool

	outlook []outlook
	horizon float64
	// fastest and slowest are the range of the traffic's factors.
	fastest, slowest float64
	dominance        dominance
	pieces, next     []piece
	// step is the place of the step under way.
	step int
	// rests counts the breaks tried on the road during that step.
	rests int
	trail []mark
	// cutShort says that the run met a limit on its work, and may have missed timetables.
	cutShort bool
}

// Cost gives the figures of the cheapest timetable, if there is any. It allocates nothing once warm.
func (s *Scheduler) Cost(trip *Trip) (Figures, bool) {
	s.hurried, s.tracing = false, false
	best, found := s.run(trip)
	return best.Figures, found
}

// Cheapest is the cheapest timetable. Among equals it is the least late, then finishes first, then leaves last.
func (s *Scheduler) Cheapest(trip *Trip) (Table, bool) { return s.table(trip, false) }

// Earliest is the timetable that starts the urgent stops soonest, whatever it costs.
func (s *Scheduler) Earliest(trip *Trip) (Table, bool) { return s.table(trip, true) }

func (s *Scheduler) table(trip *Trip, hurried bool) (Table, bool) {
	s.hurried, s.tracing = hurried, true
	best, found := s.run(trip)
	if !found {
		return Table{}, false
	}
	return s.trace(best), true
}

func (s *Scheduler) run(trip *Trip) (best ending, found bool) {
	s.Trip, s.trail, s.idling, s.overdriven = trip, s.trail[:0], false, false
	s.cutShort = false
	s.fastest, s.slowest = s.Traffic.Range()
	if !s.lookAhead() {
		return best, false
	}
	best, found = s.follow()
	slowed := found && s.Driver.PerDrive > 0 && best.Driven > s.fastest*s.outlook[0].drive+tolerance
	if s.idling = !s.Traffic.Even() && (slowed || s.overdriven); !s.idling {
		return best, found
	}
	if idled, possible := s.follow(); possible && (!found || idled.before(&best)) {
		return idled, true
	}
	return best, found
}

// follow takes all departures through the steps.
func (s *Scheduler) follow() (best ending, found bool) {
	s.next = s.next[:0]
	s.setOut()
	home := NewStop(0, s.Driver.Return)
	for s.step = 0; s.step <= len(s.Steps) && len(s.next) > 0; s.step++ {
		step := &home
		if s.step < len(s.Steps) {
			step = &s.Steps[s.step]
		}
		if step.Kind != Stop && step.Minutes == 0 {
			continue
		}
		s.pieces, s.next, s.rests = s.next, s.pieces[:0], 0
		s.dominance = s.dominanceAhead()
		for k := range s.pieces {
			p := &s.pieces[k]
			if step.Kind == Stop {
				s.serve(p, step)
			} else {
				p.early.left, p.late.left = step.Minutes, step.Minutes
				s.travel(p, step.Kind == Drive)
			}
		}
		if len(s.next) > mostPieces && !s.needsEveryDeparture() {
			slices.SortStableFunc(s.next, func(a, b piece) int { return cmp.Compare(a.early.now, b.early.now) })
			s.next, s.cutShort = s.next[:mostPieces], true
		}
	}
	return s.choose()
}

// needsEveryDeparture reports whether the best departure may be a late one, on a trip whose pieces grow only with
// the changes of pace that it meets. None may be dropped then, since such a trip can be Exact.
func (s *Scheduler) needsEveryDeparture() bool {
	d := s.Driver
	return d.Break == 0 && !s.idling && (d.PerDuty > 0 || d.PerOvertime > 0 || d.MaxDuty < never)
}

// setOut makes a piece of each stretch in which the truck may leave.
func (s *Scheduler) setOut() {
	leaving := func(at float64) state {
		return state{now: at, depart: at, rested: at - s.Driver.Worked, drivenAtRest: -s.Driver.Driven}
	}
	leave := func(from, until float64, mealDone bool) {
		if from <= until+tolerance {
			s.next = append(s.next, piece{early: leaving(from), late: leaving(max(from, until)), mark: noMark, mealDone: mealDone})
		}
	}
	meal := s.Driver.Meal
	for _, w := range s.Driver.Leave {
		last := min(w.Close, s.outlook[0].latest, max(w.Open, s.horizon))
		if mealDone := math.IsInf(meal.Close, 1); mealDone || s.Driver.Resumes {
			leave(w.Open, last, mealDone)
			continue
		}
		if w.Open < meal.Open+s.Driver.Break {
			leave(w.Open, min(last, meal.Open+s.Driver.Break), false)
		}
		leave(max(w.Open, meal.Open+s.Driver.Break), last, true)
	}
}

// pass hands a piece that has done the current step to the next, as far as it can still finish and no other dominates it.
func (s *Scheduler) pass(p *piece) {
	ahead, longest := &s.outlook[s.step+1], s.Driver.MaxDuty
	p.resting = false
	p.orient()
	if !p.until(ahead.latest) ||
		!p.clip(ahead.finish-p.early.depart-longest, ahead.finish-p.late.depart-longest) ||
		!p.clip(p.early.now+ahead.least-p.early.depart-longest, p.late.now+ahead.least-p.late.depart-longest) {
		return
	}
	p.free = p.free || !s.mayNeedBreak(p, ahead)
	own := s.dominance
	own.work, own.drive = own.work && !p.free, own.drive && !p.free
	if own.beats(&p.late, &p.early) {
		p.early = p.late
	} else if s.idling && own.beats(&p.early, &p.late) {
		p.late = p.early
	}
	for k := 0; k < len(s.next); k++ {
		switch other := &s.next[k]; {
		case s.dominance.dominates(other, p):
			return
		case s.dominance.dominates(p, other):
			s.next = slices.Delete(s.next, k, k+1)
			k--
		}
	}
	s.next = append(s.next, *p)
}

// ending is a state in which the trip is over.
type ending struct {
	Figures
	urgency, along float64
	mark           int32
}

func (a *ending) before(b *ending) bool {
	for _, by := range [...]float64{a.urgency - b.urgency, a.Cost - b.Cost, a.Late - b.Late, a.Finish - b.Finish, b.Depart - a.Depart} {
		if math.Abs(by) > 10*tolerance {
			return by < 0
		}
	}
	return false
}

// choose finds the best ending. Cost is straight along a piece but for where overtime begins.
func (s *Scheduler) choose() (best ending, found bool) {
	d := s.Driver
	duty := func(at *state) float64 { return at.now - at.depart }
	try := func(at *state, mark int32) {
		cost := d.Pay(duty(at)) + d.PerDrive*at.driven + s.PerLate*at.late
		e := ending{Figures{at.depart, at.now, at.driven, at.late, cost}, at.urgency, at.along, mark}
		if !found || e.before(&best) {
			best, found = e, true
		}
	}
	for k := range s.next {
		p := &s.next[k]
		s.overdriven = s.overdriven || min(p.early.driven, p.late.driven) > d.MaxDrive+tolerance
		if !p.clip(p.early.driven-d.MaxDrive, p.late.driven-d.MaxDrive) {
			continue
		}
		try(&p.early, p.mark)
		try(&p.late, p.mark)
		if early, late := duty(&p.early)-d.OvertimeAfter, duty(&p.late)-d.OvertimeAfter; crosses(early, late) {
			p.cut(early, late)
			try(&p.late, p.mark)
		}
	}
	return best, found
}
