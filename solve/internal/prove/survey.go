package prove

// Most arcs are never worth driving. Smoothing lets them sleep, and now and then surveys them all
// at a few moments of the day.

// survey wakes the arcs that more than idle trucks would take as the tables stand, and those that
// are the best way on from somewhere. It lets the rest sleep.
func (s *softGrid) survey(temperature, idle float64, pace Pace) bool {
	ins := len(s.v.ins)
	weights, ways, flows := make([]float64, ins), make([]float64, ins), make([]float64, ins)
	stride := max(1, s.cells/surveyMoments)
	for out := range s.exits {
		e, asleep := &s.exits[out], s.f.asleep[out*ins:]
		for k, a := range e.arcs {
			weights[k], flows[k], asleep[a.to] = s.weight(-a.cost, a.steps, temperature), 0, true
		}
		to, on := s.toOut.from(int32(out), 0), s.onOut.from(int32(out), 0)
		work := 12 * len(e.arcs)
		for first := int(e.first); first <= int(e.last); first += stride {
			busiest, most, flow := first, 0.0, 0.0
			for t := first; t < first+stride && t <= int(e.last); t++ {
				here := to[t] * on[t]
				if flow += here; here > most {
					busiest, most = t, here
				}
			}
			if flow < 1e-3*idle && (first-int(e.first))/stride%8 != 0 {
				continue
			}
			best, reachable := s.waysOn(e, busiest, weights, ways)
			if work += 3 * reachable; best < 0 {
				continue
			}
			asleep[e.arcs[best].to] = false
			if most == 0 {
				continue
			}
			scale := flow / on[busiest]
			for k, way := range ways[:reachable] {
				flows[k] += way * scale
			}
		}
		for k, a := range e.arcs {
			asleep[a.to] = asleep[a.to] && flows[k] < idle
		}
		if !pace(work) {
			return false
		}
	}
	return true
}

// waysOn writes the weight of going on from an exit in a cell by each arc. It returns the heaviest,
// or -1, and how many arcs end within the day.
func (s *softGrid) waysOn(e *exit, cell int, weights, ways []float64) (best, reachable int) {
	in, most := s.onIn.cells[cell:], 0.0
	best = -1
	for k, a := range e.arcs {
		if cell+int(a.steps) >= s.cells {
			return best, k
		}
		if ways[k] = weights[k] * in[int(a.to)*s.onIn.width+int(a.steps)]; ways[k] > most {
			best, most = k, ways[k]
		}
	}
	return best, len(e.arcs)
}
