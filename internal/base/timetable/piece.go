package timetable

// MostWaits is how many ends of earlier stops a state holds at once for the stops that follow them.
// A trip with more may wait longer than it must.
const MostWaits = 4

// state is how far a truck has come under one choice of times.
type state struct {
	now, depart float64
	// rested is when the last break ended, or the departure; drivenAtRest what had been driven by then.
	rested, drivenAtRest float64
	driven, late         float64
	// urgency sums the starts of the urgent stops.
	urgency float64
	// left is what remains of the current drive, and at a stop, when the truck came.
	left float64
	// along is the state's place, from 0 to 1, on the piece that its last mark recorded.
	along float64
	ends  [MostWaits]float64
}

// piece is all the states on the line between two. They differ in when the truck left, or in how
// long its last break was, and early is never later than late. Every step maps a piece to a few
// pieces, so that all departures are tried at once.
type piece struct {
	early, late state
	// mark is the last entry of the piece's trail.
	mark int32
	// mealDone says that the meal was taken or is not due; resting, that the truck is on a break.
	mealDone, resting bool
	// free says that it can finish without another break.
	free bool
}

// moveToward takes s a share of the way to other.
func (s *state) moveToward(other *state, share float64) {
	s.now += share * (other.now - s.now)
	s.depart += share * (other.depart - s.depart)
	s.rested += share * (other.rested - s.rested)
	s.drivenAtRest += share * (other.drivenAtRest - s.drivenAtRest)
	s.driven += share * (other.driven - s.driven)
	s.late += share * (other.late - s.late)
	s.urgency += share * (other.urgency - s.urgency)
	s.left += share * (other.left - s.left)
	s.along += share * (other.along - s.along)
	for k := range s.ends {
		s.ends[k] += share * (other.ends[k] - s.ends[k])
	}
}

// clip keeps the states whose excess is at most zero, given that of the two ends. It reports whether any is left.
func (p *piece) clip(early, late float64) bool {
	switch {
	case early > tolerance && late > tolerance:
		return false
	case early > tolerance:
		p.early.moveToward(&p.late, min(1, early/(early-late)))
	case late > tolerance:
		p.late.moveToward(&p.early, min(1, late/(late-early)))
	}
	return true
}

// orient swaps the ends where a step has made the early one the later.
func (p *piece) orient() {
	if p.early.now > p.late.now+tolerance {
		p.early, p.late = p.late, p.early
	}
}

func (p *piece) until(time float64) bool { return p.clip(p.early.now-time, p.late.now-time) }

func (p *piece) from(time float64) bool { return p.clip(time-p.early.now, time-p.late.now) }

// crosses reports whether a figure changes its sign between the ends.
func crosses(early, late float64) bool {
	return early < -tolerance && late > tolerance || early > tolerance && late < -tolerance
}

// cut ends the piece where a figure that crosses is zero, and returns the later part.
func (p *piece) cut(early, late float64) piece {
	rest := *p
	p.late.moveToward(&p.early, late/(late-early))
	rest.early = p.late
	return rest
}

// dominance compares states by those of their figures that can still make a difference.
type dominance struct {
	work, drive, driven bool
	// moment says that a drive lies just ahead, which may be shorter for starting later.
	moment bool
}

// beats reports whether a can do all that b can, at no more cost.
func (c dominance) beats(a, b *state) bool {
	if a.now > b.now+tolerance || a.depart < b.depart-tolerance || a.late > b.late+tolerance || a.urgency > b.urgency+tolerance ||
		c.moment && a.now < b.now-tolerance || c.work && a.rested < b.rested-tolerance || c.driven && a.driven > b.driven+tolerance ||
		c.drive && a.driven-a.drivenAtRest > b.driven-b.drivenAtRest+tolerance {
		return false
	}
	for k, end := range a.ends {
		if end > b.ends[k]+tolerance {
			return false
		}
	}
	return true
}

// covers reports whether some state of a piece beats b. It tries the last that is no later.
func (c dominance) covers(p *piece, b *state) bool {
	if p.late.now <= b.now+tolerance {
		return c.beats(&p.late, b) || c.beats(&p.early, b)
	}
	share := max(0, b.now-p.early.now) / (p.late.now - p.early.now)
	// Most fail here, and are spared the rest of the state.
	if p.early.depart+share*(p.late.depart-p.early.depart) < b.depart-tolerance {
		return false
	}
	a := p.early
	a.moveToward(&p.late, share)
	return c.beats(&a, b)
}

// dominates reports whether every state of b is matched by one of a, so that b can be dropped.
func (c dominance) dominates(a, b *piece) bool {
	if a.early.now > b.early.now+tolerance || b.mealDone && !a.mealDone || b.free && !a.free {
		return false
	}
	if a.free {
		c.work, c.drive = false, false
	}
	return c.covers(a, &b.late) && c.covers(a, &b.early)
}
