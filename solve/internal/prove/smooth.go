package prove

import (
	"math"
	"slices"

	"github.com/drayplan/drayplan/solve/internal/flat"
)

// snapshot is the state of smoothing at a temperature where prices still move freely. Dives start from it.
type snapshot struct {
	point, usage []float64
	temperature  float64
}

// CanSmooth reports whether the day has grids, and so prices.
func (v *Prover) CanSmooth() bool {
	return len(v.items) > 0 && len(v.families) > 0 && !slices.ContainsFunc(v.families, func(f *family) bool { return v.stepOf(f) == 0 })
}

// Effort is roughly the work of smoothing until the prover can dive.
func (v *Prover) Effort() int {
	work := 0.0
	for _, f := range v.families {
		if step := v.stepOf(f); step > 0 {
			arcs, jobs := v.sweep(f, step)
			work += arcPasses*arcs + jobPasses*jobs
		}
	}
	return int(work)
}

// CanDive reports whether smoothing has come far enough to dive.
func (v *Prover) CanDive() bool {
	return v.warm.point != nil && v.warm.temperature*stageCooling < diveTemperature*v.scale
}

// WarmUp smooths until the prover can dive, calls staged after each stage, and reports whether it got there.
func (v *Prover) WarmUp(pace Pace, staged func()) bool {
	for !v.CanDive() && v.Smooth(pace) {
		staged()
	}
	return v.CanDive()
}

// Smooth runs one more stage of the search for prices, each colder than the last, and bounds the
// day at its end. It reports whether another stage is worth running. One that pace cuts short is
// taken up by the next call.
func (v *Prover) Smooth(pace Pace) bool {
	if v.smoother == nil {
		v.smoother = v.newGridFleet(v.everything(), v.guessPrices(), firstTemperature*v.scale)
	}
	s := v.smoother
	// One stage on the grid at hand comes first, since it is several times quicker.
	if s.temperature < diveTemperature*stageCooling*v.scale && v.CanDive() {
		v.refine()
	}
	if s.temperature < lastTemperature*v.scale || !s.layOut(pace) || !s.settle(surveys, surveyEvery, pace) {
		return false
	}
	if s.imbalance() > 1.5*balanced && !v.CanDive() && v.retries < retries {
		// Prices that are far off settle only in the warm.
		if v.retries++; v.warm.point == nil {
			s.temperature *= rewarming
		}
		return true
	}
	if s.imbalance() > unbalanced && !v.CanDive() {
		s.temperature = 0
		return false
	}
	if s.temperature >= diveTemperature*v.scale {
		v.warm = snapshot{slices.Clone(s.point), slices.Clone(s.usage), s.temperature}
	}
	if s.temperature < boundTemperature*v.scale && !v.boundByWalks(s.point, pace) {
		return false
	}
	s.temperature *= stageCooling
	return true
}

// refine gives finer completions to the families whose times lose by rounding, once.
func (v *Prover) refine() {
	for _, f := range v.families {
		for _, times := range []flat.Ticks{4, 2} {
			if step := f.step / times; f.ahead.step == f.step && f.ahead.rounded && step > 0 && v.affords(f, step) {
				f.ahead = v.newCompletions(f, step)
			}
		}
	}
}

// guessPrices is where smoothing starts: what each order earns beyond the worth of its time.
func (v *Prover) guessPrices() []float64 {
	point := make([]float64, len(v.items)+2*len(v.families))
	for i := 0; i < len(v.items) && len(v.families) > 0; i++ {
		it := &v.items[i]
		point[i] = max(0, it.prize-v.w.Rates[0].Of(it.Km, it.Drive)-v.w.TickWorth*float64(it.Duration)-v.scale/2)
	}
	return point
}

// boundByWalks bounds the whole day at a point, and keeps its prices if they are the best so far.
func (v *Prover) boundByWalks(point []float64, pace Pace) bool {
	all := v.everything()
	d := dual{prices: slices.Clone(point), worth: make([]float64, len(v.p.Kinds))}
	v.setTolls(point)
	for _, f := range v.families {
		w := v.newWalker(f, point, all.items, pace)
		if w == nil {
			return false
		}
		for _, kind := range f.kinds {
			d.worth[kind] = max(0, w.ceiling(kind))
		}
	}
	if d.gain = all.bound(d.prices, d.worth); d.gain < v.best.gain && !math.IsInf(d.gain, 0) {
		v.best = d
	}
	return true
}
