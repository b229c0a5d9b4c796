package prove

// Most arcs are never worth driving. Smoothing lets them sleep, and surveys them all now and then.

// survey wakes the arcs that more than idle trucks would take as the tables stand, and those that
// are the best way on from somewhere at one of a few moments. It lets the rest sleep.
func (s *softGrid) survey(temperature, idle float64, pace Pace) bool {
	ins := len(s.v.ins)
	weights, flows := make([]float64, ins), make([]float64, ins)
	for out := range s.exits {
		e, asleep := &s.exits[out], s.f.asleep[out*ins:]
		for k, a := range e.arcs {
			weights[k], flows[k] = s.weight(-a.cost, a.steps, temperature), 0
		}
		work := 12*len(e.arcs) + s.measureFlows(out, idle, flows)
		for k, a := range e.arcs {
			asleep[a.to] = flows[k]*weights[k] < idle
		}
		for t := int(e.first); t <= int(e.last); t += 1 + s.cells/surveyMoments {
			if best := s.bestWayOn(e, t, weights); best >= 0 {
				asleep[e.arcs[best].to] = false
			}
			work += len(e.arcs)
		}
		if !pace(work) {
			return false
		}
	}
	return true
}

// measureFlows adds to flows how many trucks would take each arc of an out, but for its weight.
// It skips the stretches of the day in which hardly any are there.
func (s *softGrid) measureFlows(out int, idle float64, flows []float64) (work int) {
	const stretch = 16
	e, to, on := &s.exits[out], s.toOut.from(int32(out), 0), s.onOut.from(int32(out), 0)
	for first, end := int(e.first), int(e.last)+1; first < end; first += stretch {
		stop := first
		for stop < end && dot(to[stop:min(end, stop+stretch)], on[stop:]) > quietShare*idle {
			stop = min(end, stop+stretch)
		}
		for k := 0; k < len(e.arcs) && stop > first; k++ {
			a := e.arcs[k]
			if last := min(stop, s.cells-int(a.steps)); last > first {
				flows[k] += dot(to[first:last], s.onIn.from(a.to, first+int(a.steps)))
				work += 3 + (last-first)/3
			}
		}
		first = stop
	}
	return work
}

// bestWayOn is the heaviest of an exit's arcs in a cell, or -1.
func (s *softGrid) bestWayOn(e *exit, cell int, weights []float64) int {
	in, best, most := s.onIn.cells[cell:], -1, 0.0
	for k, a := range e.arcs {
		if cell+int(a.steps) >= s.cells {
			break
		}
		if way := weights[k] * in[int(a.to)*s.onIn.width+int(a.steps)]; way > most {
			best, most = k, way
		}
	}
	return best
}
