package timetable

// mostRested is the most pieces that rest makes of one: before and within the meal's window, each also with longer breaks.
const mostRested = 6

// mayNeedBreak is false where all states of a piece can surely do what is ahead without another break.
func (s *Scheduler) mayNeedBreak(p *piece, ahead *outlook) bool {
	d := s.Driver
	if p.free || !p.mealDone || d.Break == 0 {
		return !p.mealDone
	}
	for _, at := range [2]*state{&p.early, &p.late} {
		if s.latestFinish(at, ahead)-at.rested > d.BreakAfterWork || at.driven-at.drivenAtRest+s.slowest*ahead.drive > d.BreakAfterDrive {
			return true
		}
	}
	return false
}

// latestFinish is a time by which a truck is home if it takes no more breaks.
func (s *Scheduler) latestFinish(at *state, ahead *outlook) float64 {
	unhurried := max(at.now, ahead.opens) + ahead.gaps + ahead.least + (s.slowest-s.fastest)*ahead.drive
	return min(unhurried, s.outlook[len(s.Steps)].latest, at.depart+s.Driver.MaxDuty)
}

// rest appends to rested what becomes of a piece that takes a break now.
func (s *Scheduler) rest(p *piece, rested []piece) []piece {
	meal := s.Driver.Meal
	p.orient()
	if p.mealDone {
		return s.restFor(*p, rested)
	}
	if tooSoon := *p; tooSoon.early.now < meal.Open-tolerance && tooSoon.until(meal.Open) {
		rested = s.restFor(tooSoon, rested)
	}
	if p.from(meal.Open) && p.until(meal.Close) {
		p.mealDone = true
		rested = s.restFor(*p, rested)
	}
	return rested
}

// restFor appends the piece after the shortest break. Where waiting that lies ahead could count
// against the limit on work, it also appends the longer breaks of its ends.
func (s *Scheduler) restFor(p piece, rested []piece) []piece {
	d, ahead := s.Driver, &s.outlook[s.step]
	s.record(&p, breakBegins)
	for _, at := range [2]*state{&p.early, &p.late} {
		at.now += d.Break
		at.rested, at.drivenAtRest = at.now, at.driven
	}
	p.resting = true
	begun := p
	s.record(&p, breakEnds)
	rested = append(rested, p)
	lengthen := func(at state) {
		until := min(max(ahead.opens, at.now)+ahead.gaps, s.outlook[s.step+1].latest)
		if until > at.now+tolerance && s.latestFinish(&at, ahead)-at.now > d.BreakAfterWork {
			longer := begun
			longer.early, longer.late = at, at
			longer.late.now, longer.late.rested = until, until
			s.record(&longer, breakEnds)
			rested = append(rested, longer)
		}
	}
	lengthen(begun.late)
	if early, late := &begun.early, &begun.late; early.depart > late.depart || early.late < late.late || early.ends != late.ends {
		lengthen(begun.early)
	}
	return rested
}
