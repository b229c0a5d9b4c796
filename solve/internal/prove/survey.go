package prove

import (
	"math"

	"github.com/drayplan/drayplan/solve/internal/vector"
)

// Most links are never worth driving. Smoothing lets them sleep, and surveys them all now and then.

// survey wakes the links that more than idle trucks would take in the pass just made, and those that
// are the best way on from somewhere at one of a few moments. It lets the rest sleep.
func (s *softGrid) survey(w *workspace, idle float64, pace Pace) bool {
	n := s.v.network
	if s.awake == nil {
		s.awake = make([]bool, len(n.links))
	}
	weights, flows := make([]float64, len(s.v.ins)), make([]float64, len(s.v.ins))
	for out := range s.v.outs {
		links, steps, awake := n.of(out), s.steps[n.first[out]:], s.awake[n.first[out]:]
		first, stop := s.within(out, s.first, s.last+1)
		if first >= stop {
			continue
		}
		for k, l := range links {
			weights[k], flows[k] = roughExp(-(s.rates.Of(l.km, l.drive)+s.perStep*float64(steps[k]))/s.temperature), 0
		}
		work := 4*len(links) + s.measureFlows(w, out, idle, flows)
		for k := range links {
			awake[k] = flows[k]*weights[k] >= idle
		}
		for t := first; t < stop; t += 1 + (s.last-s.first)/surveyMoments {
			if best := s.bestWayOn(w, links, steps, t, weights); best >= 0 {
				awake[best] = true
			}
			work += len(links)
		}
		if !pace(work) {
			return false
		}
	}
	return true
}

// roughExp is within a few percent of exp, for powers up to zero: it writes the power into a float's exponent.
func roughExp(power float64) float64 {
	if power < -250 {
		return 0
	}
	return math.Float64frombits(uint64((power/math.Ln2 + 1022.95) * (1 << 52)))
}

// measureFlows adds to flows how many trucks would take each link of an out, but for its weight.
// It skips the stretches of the day in which hardly any are there.
func (s *softGrid) measureFlows(w *workspace, out int, idle float64, flows []float64) (work int) {
	const stretch = 16
	to, on := w.toOut.from(int32(out), 0), w.onOut.from(int32(out), 0)
	links, steps := s.v.network.of(out), s.steps[s.v.network.first[out]:]
	for first, end := s.within(out, s.first, s.last+1); first < end; first += stretch {
		stop := first
		for stop < end && vector.Dot(to[stop:min(end, stop+stretch)], on[stop:]) > quietShare*idle {
			stop = min(end, stop+stretch)
		}
		for k := 0; k < len(links) && stop > first; k++ {
			if last := min(stop, s.last+1-int(steps[k])); last > first {
				flows[k] += vector.Dot(to[first:last], w.onIn.from(links[k].to, first+int(steps[k])))
				work += 5 + (last-first)/6
			}
		}
		first = stop
	}
	return work
}

// bestWayOn is the heaviest of an out's links in a cell, or -1.
func (s *softGrid) bestWayOn(w *workspace, links []link, steps []int32, cell int, weights []float64) int {
	in, best, most := w.onIn.cells[cell:], -1, 0.0
	for k, l := range links {
		if cell+int(steps[k]) > s.last {
			break
		}
		if way := weights[k] * in[int(l.to)*s.width+int(steps[k])]; way > most {
			best, most = k, way
		}
	}
	return best
}
