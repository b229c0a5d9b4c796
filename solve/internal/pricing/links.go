package pricing

import (
	"math"

	"github.com/drayplan/drayplan/solve/internal/prove"
	"github.com/drayplan/drayplan/solve/internal/vector"
)

// Most links are never worth driving. Smoothing works on the active ones, and looks at them all now and then.

// selectLinks activates the links that at least leastFlow trucks would take in the pass just made, and those that
// are the best way on from somewhere at one of a few moments. The rest become inactive.
func (s *softGrid) selectLinks(w *workspace, leastFlow float64, pace prove.Pace) bool {
	n := s.Prover.Network
	if s.activeLinks == nil {
		s.activeLinks = make([]bool, len(n.Links))
	}
	weights, flows := make([]float64, len(s.Prover.Entries)), make([]float64, len(s.Prover.Entries))
	for exit := range s.Prover.Exits {
		links, steps, active := n.Of(exit), s.Steps[n.First[exit]:], s.activeLinks[n.First[exit]:]
		first, stop := s.Within(exit, s.First, s.Last+1)
		if first >= stop {
			continue
		}
		for k, l := range links {
			weights[k], flows[k] = roughExp(-(s.Rates.Of(l.Km, l.Drive)+s.perStep*float64(steps[k]))/s.temperature), 0
		}
		work := 4*len(links) + s.measureFlows(w, exit, leastFlow, flows)
		for k := range links {
			active[k] = flows[k]*weights[k] >= leastFlow
		}
		for t := first; t < stop; t += 1 + (s.Last-s.First)/selectionMoments {
			if best := s.bestWayOn(w, links, steps, t, weights); best >= 0 {
				active[best] = true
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

// measureFlows adds to flows how many trucks would take each link of an exit, but for its weight.
// It skips the stretches of the day in which hardly any are there.
func (s *softGrid) measureFlows(w *workspace, exit int, leastFlow float64, flows []float64) (work int) {
	const stretch = 16
	to, on := w.toExit.From(int32(exit), 0), w.fromExit.From(int32(exit), 0)
	links, steps := s.Prover.Network.Of(exit), s.Steps[s.Prover.Network.First[exit]:]
	for first, end := s.Within(exit, s.First, s.Last+1); first < end; first += stretch {
		stop := first
		for stop < end && vector.Dot(to[stop:min(end, stop+stretch)], on[stop:]) > quietShare*leastFlow {
			stop = min(end, stop+stretch)
		}
		for k := 0; k < len(links) && stop > first; k++ {
			if last := min(stop, s.Last+1-int(steps[k])); last > first {
				flows[k] += vector.Dot(to[first:last], w.fromEntry.From(links[k].To, first+int(steps[k])))
				work += 5 + (last-first)/6
			}
		}
		first = stop
	}
	return work
}

// bestWayOn is the heaviest of an exit's links in a cell, or -1.
func (s *softGrid) bestWayOn(w *workspace, links []prove.Link, steps []int32, cell int, weights []float64) int {
	entry, best, most := w.fromEntry.Cells[cell:], -1, 0.0
	for k, l := range links {
		if cell+int(steps[k]) > s.Last {
			break
		}
		if way := weights[k] * entry[int(l.To)*s.Width+int(steps[k])]; way > most {
			best, most = k, way
		}
	}
	return best
}
