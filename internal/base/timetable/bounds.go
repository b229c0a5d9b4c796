package timetable

// EarliestStart is when a step can start if the truck is ready for the first at some time, and takes
// no breaks. Past the last step it is when all are done. It is +Inf where a window is missed.
// Of the gaps between stops it knows those from one stop to the next.
func (t *Trip) EarliestStart(step int, now float64) float64 {
	lastStop, ended := int32(NoStep), now
	for k := range t.Steps {
		s := &t.Steps[k]
		if s.Kind == Stop {
			if s.After != NoStep && s.After == lastStop {
				now = max(now, ended+s.Gap)
			}
			now = t.firstStart(s, now)
		}
		if k == step {
			break
		}
		if s.Kind == Drive {
			now = t.Traffic.Arrive(now, s.Minutes)
		} else {
			now += s.Minutes
		}
		if s.Kind == Stop {
			lastStop, ended = int32(k), now
		}
	}
	return now
}

// LatestStart is the last moment at which a step can start, if all must be done by some time.
func (t *Trip) LatestStart(step int, by float64) float64 {
	awaited, needed := int32(NoStep), by
	for k := len(t.Steps) - 1; k >= step; k-- {
		switch s := &t.Steps[k]; s.Kind {
		case Drive:
			by = t.Traffic.Leave(by, s.Minutes)
		case Swap:
			by -= s.Minutes
		case Stop:
			if awaited == int32(k) {
				by = min(by, needed)
			}
			by = t.lastStart(s, by-s.Minutes)
			awaited, needed = s.After, by-s.Gap
		}
	}
	return by
}

// firstStart is the first moment, from some time on, at which a stop can start.
func (t *Trip) firstStart(stop *Step, from float64) float64 {
	from = max(from, stop.Ready)
	for _, w := range stop.Windows {
		if start := max(from, w.Open); start <= min(w.Close+t.LateLimit, stop.Due)+tolerance {
			return start
		}
	}
	return never
}

// lastStart is the last moment, up to some time, at which a stop can start.
func (t *Trip) lastStart(stop *Step, by float64) float64 {
	by = min(by, stop.Due)
	for k := len(stop.Windows) - 1; k >= 0; k-- {
		w := stop.Windows[k]
		if start := min(by, w.Close+t.LateLimit); start >= max(w.Open, stop.Ready)-tolerance {
			return start
		}
	}
	return -never
}
