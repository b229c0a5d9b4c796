package timetable

// event is what ends a stretch of steady driving. Where two fall together, the first counts.
type event int

const (
	arrival event = iota
	paceChange
	breakDue
	driveLimit
	mealDue
	events
)

// travel takes a piece through what is left of a drive or a swap.
func (s *Scheduler) travel(p *piece, driving bool) {
	if !p.mealDone && !p.until(s.Driver.Meal.Close) {
		return
	}
	for offered := false; ; {
		factor, until, restful := 1.0, never, false
		if driving && !s.Traffic.Even() {
			factor, until, restful = s.stretch(p)
		}
		if p.late.now > until+tolerance {
			rest := p.cut(p.early.now-until, p.late.now-until)
			s.travel(&rest, driving)
		}
		if restful && !offered {
			offered = true
			s.restOnTheWay(*p, driving)
		}
		early, late := s.timesUntil(p, &p.early, factor, until, driving), s.timesUntil(p, &p.late, factor, until, driving)
		next := soonestOfTied(&early, &late)
		if other := soonest(&late); late[next] > late[other]+tolerance && early[other] > early[next]+tolerance {
			rest := p.cut(early[next]-early[other], late[next]-late[other])
			s.travel(&rest, driving)
			continue
		}
		p.early.advance(early[next], factor, driving)
		p.late.advance(late[next], factor, driving)
		if next != arrival {
			s.passArrived(p)
		}
		p.orient()
		switch next {
		case arrival:
			s.pass(p)
			return
		case paceChange:
			offered = false
			if !p.until(s.outlook[s.step+1].latest) {
				return
			}
		default:
			s.restOnTheWay(*p, driving)
			return
		}
	}
}

// passArrived passes on an end of a piece that has just made it, while the rest has not.
func (s *Scheduler) passArrived(p *piece) {
	if min(p.early.left, p.late.left) > tolerance {
		return
	}
	if q := *p; q.clip(q.early.left, q.late.left) {
		s.pass(&q)
	}
}

// stretch gives the pace at which a piece begins and until when it may be taken as steady. The
// last minutes of a rush, as many as a break lasts, are restful: a break there loses least ground.
func (s *Scheduler) stretch(p *piece) (factor, until float64, restful bool) {
	factor, until, next := s.Traffic.pace(p.early.now)
	if next >= factor || !s.mayNeedBreak(p, &s.outlook[s.step]) {
		return factor, until, false
	}
	if begins := until - s.Driver.Break; p.early.now < begins-tolerance {
		return factor, begins, false
	}
	restful = p.early.rested < until-s.Driver.Break || p.early.rested == p.early.depart
	if opens := s.Driver.Meal.Open; !p.mealDone && p.early.now < opens-tolerance {
		until = min(until, opens)
	}
	return factor, until, restful
}

// timesUntil is how long a state can go on before each event.
func (s *Scheduler) timesUntil(p *piece, at *state, factor, until float64, driving bool) [events]float64 {
	d := s.Driver
	times := [events]float64{at.left * factor, until - at.now, at.rested + d.BreakAfterWork - at.now, never, never}
	if driving {
		times[driveLimit] = d.BreakAfterDrive - (at.driven - at.drivenAtRest)
	}
	if !p.mealDone {
		times[mealDue] = d.Meal.Close - at.now
	}
	return times
}

func soonest(times *[events]float64) (first event) {
	for e := range events {
		if times[e] < times[first]-tolerance {
			first = e
		}
	}
	return first
}

// soonestOfTied is the event, of those that come first at the early end, that comes first at the late one.
func soonestOfTied(early, late *[events]float64) event {
	first := soonest(early)
	best := first
	for e := range events {
		if early[e] <= early[first]+tolerance && late[e] < late[best]-tolerance {
			best = e
		}
	}
	return best
}

func (at *state) advance(minutes, factor float64, driving bool) {
	minutes = max(0, minutes)
	at.now, at.left = at.now+minutes, at.left-minutes/factor
	if driving {
		at.driven += minutes
	}
}

func (s *Scheduler) restOnTheWay(p piece, driving bool) {
	if s.rests++; s.rests > mostRests {
		s.cutShort = true
		return
	}
	var rested [mostRested]piece
	for _, q := range s.rest(&p, rested[:0]) {
		if q.until(s.outlook[s.step+1].latest) {
			s.travel(&q, driving)
		}
	}
}
