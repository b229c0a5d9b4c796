package timetable

// serve takes a piece that has come to a stop through it, in each window and with or without a break first.
func (s *Scheduler) serve(p *piece, stop *Step) {
	p.early.left, p.late.left = p.early.now, p.late.now
	if place := s.outlook[s.step].reads; place != noPlace {
		early, late := p.early.ends[place]+stop.Gap-p.early.now, p.late.ends[place]+stop.Gap-p.late.now
		if crosses(early, late) {
			rest := p.cut(early, late)
			s.serve(&rest, stop)
		}
		p.early.now, p.late.now = max(p.early.now, p.early.ends[place]+stop.Gap), max(p.late.now, p.late.ends[place]+stop.Gap)
		p.orient()
	}
	lateLimit, missed := s.LateLimit, -never
	if s.step == len(s.Steps) {
		lateLimit = 0
	}
	for _, w := range stop.Windows {
		opens, closes := max(w.Open, stop.Ready), min(w.Close+lateLimit, stop.Due)
		if q := *p; opens <= closes+tolerance && q.from(missed) && q.until(closes) {
			if crosses(q.early.now-opens, q.late.now-opens) {
				rest := q.cut(q.early.now-opens, q.late.now-opens)
				s.start(&rest, stop, w.Close)
			}
			q.early.now, q.late.now = max(q.early.now, opens), max(q.late.now, opens)
			s.idle(&q, stop, w.Close, closes)
			s.start(&q, stop, w.Close)
		}
		// But for traffic, a truck that can be in time for a window gains nothing by waiting for the next.
		if opens <= w.Close+tolerance && !s.dominance.moment {
			missed = w.Close
		}
		if p.late.now <= missed+tolerance {
			return
		}
	}
}

// idle starts a stop at every later time up to the last, for the ends of a piece that could start it now.
func (s *Scheduler) idle(p *piece, stop *Step, closes, last float64) {
	if !s.dominance.moment {
		return
	}
	wait := func(at state) {
		later := *p
		later.early, later.late = at, at
		later.late.now = min(last, s.outlook[s.step].latest, at.now+day)
		if later.late.now > at.now+tolerance {
			s.start(&later, stop, closes)
		}
	}
	wait(p.late)
	if p.early.driven < p.late.driven-tolerance || p.early.late < p.late.late-tolerance {
		wait(p.early)
	}
}

// start handles a stop at a piece's times, in the window that closes then.
func (s *Scheduler) start(p *piece, stop *Step, closes float64) {
	if early, late := p.early.now-closes, p.late.now-closes; crosses(early, late) {
		rest := p.cut(early, late)
		s.start(&rest, stop, closes)
	}
	d := s.Driver
	if d.Break > 0 {
		s.offerBreaks(p, stop)
		if p.resting && d.BreakAfterWork < never {
			p.early.rested, p.late.rested = p.early.now, p.late.now
			s.record(p, breakEnds)
		}
		if !p.clip(s.overwork(&p.early, stop), s.overwork(&p.late, stop)) || !p.mealDone && !p.until(d.Meal.Close-stop.Minutes) {
			return
		}
	}
	s.record(p, stopStarts)
	o := &s.outlook[s.step]
	for _, at := range [2]*state{&p.early, &p.late} {
		if at.now > closes+tolerance {
			at.late += at.now - closes
		}
		if s.hurried && stop.Urgent {
			at.urgency += at.now
		}
		at.now += stop.Minutes
		if o.frees {
			at.ends[o.reads] = 0
		}
		if o.writes != noPlace {
			at.ends[o.writes] = at.now
		}
	}
	s.pass(p)
}

// overwork is by how much a stop would take a state past the limit on work without a break.
func (s *Scheduler) overwork(at *state, stop *Step) float64 {
	return at.now + stop.Minutes - at.rested - s.Driver.BreakAfterWork
}

// offerBreaks serves the stop once more with a break before it, for the states of a piece that wait
// for it anyway or could not get through it without one.
func (s *Scheduler) offerBreaks(p *piece, stop *Step) {
	d := s.Driver
	waits := p.early.now > p.early.left+tolerance || p.late.now > p.late.left+tolerance
	if !p.resting && (d.BreakAfterWork < never || d.BreakAfterDrive < never) {
		early, late := s.overwork(&p.early, stop), s.overwork(&p.late, stop)
		if q := *p; waits && s.mayNeedBreak(p, &s.outlook[s.step]) || max(early, late) > tolerance && q.clip(-early, -late) {
			q.early.now, q.late.now = q.early.left, q.late.left
			s.restAndServe(&q, stop)
		}
	}
	if p.mealDone {
		return
	}
	lastStart := d.Meal.Close - stop.Minutes
	if q := *p; waits && p.late.now > d.Meal.Open || p.late.now > lastStart+tolerance && q.from(lastStart) {
		q.early.now, q.late.now = q.early.left, q.late.left
		if early, late := q.early.now-d.Meal.Open, q.late.now-d.Meal.Open; crosses(early, late) {
			rest := q.cut(early, late)
			s.restAndServe(&rest, stop)
		}
		q.early.now, q.late.now = max(q.early.now, d.Meal.Open), max(q.late.now, d.Meal.Open)
		if q.resting && d.BreakAfterWork < never {
			s.record(&q, breakEnds)
		} else if !q.clip(q.early.now-q.early.rested-d.BreakAfterWork, q.late.now-q.late.rested-d.BreakAfterWork) {
			return
		}
		s.restAndServe(&q, stop)
	}
}

func (s *Scheduler) restAndServe(p *piece, stop *Step) {
	var rested [mostRested]piece
	for _, q := range s.rest(p, rested[:0]) {
		s.serve(&q, stop)
	}
}
