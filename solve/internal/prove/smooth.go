package prove

import (
	"slices"

	"github.com/drayplan/drayplan/solve/internal/vector"
)

// snapshot is the state of smoothing at a temperature where prices still move freely. Dives start from it.
type snapshot struct {
	prices, usage []float64
	tolls         []tolls
	temperature   float64
}

// CanSmooth reports whether the day has grids, and so prices.
func (v *Prover) CanSmooth() bool {
	if v.step < 0 {
		v.step = v.finestStep()
	}
	return len(v.items) > 0 && v.step > 0
}

// Families is the number of sets of trucks that need a table of their own for a bound.
func (v *Prover) Families() int { return len(v.families) }

// Effort is roughly the work, for each group of trucks, of smoothing until the prover can dive.
func (v *Prover) Effort() int {
	if !v.CanSmooth() {
		return 0
	}
	arcs, jobs := v.passSize(v.step)
	// Short jobs leave most lanes of a vector idle.
	arcs *= max(1, 2*vector.Lanes/float64(v.shortest/v.step))
	if v.loops() {
		arcs *= loopEffort
	}
	return leastEffort + int(arcPasses*arcs+jobPasses*jobs)
}

// loops reports whether a walk can come back to most items at little cost. Prices then settle slowly, if at all.
func (v *Prover) loops() bool {
	count := 0
	for i := range v.items {
		it := &v.items[i]
		if it.In == it.Out && min(it.Latest, v.end)-max(it.Earliest, v.origin) > 2*(it.Duration+v.approach[it.in]) {
			count++
		}
	}
	return 2*count > len(v.items)
}

// CanDive reports whether smoothing has left prices to dive from.
func (v *Prover) CanDive() bool { return v.warm.prices != nil }

// Cooled reports whether smoothing has come as far as is best for diving.
func (v *Prover) Cooled() bool {
	return v.CanDive() && v.warm.temperature*stageCooling < diveTemperature*v.scale
}

// WarmUp smooths until the prices are Cooled, and reports whether it got there.
func (v *Prover) WarmUp(pace Pace) bool {
	for more := true; more && !v.Cooled(); {
		more = v.Smooth(pace)
	}
	return v.Cooled()
}

// Smooth runs one more stage of the search for prices, each colder than the last, on at most Groups
// groups of trucks. It reports whether another stage is worth running. One that pace cuts short is
// taken up by the next call.
func (v *Prover) Smooth(pace Pace) bool {
	if v.smoother == nil {
		v.smoother = v.newGridFleet(v.everything(), v.guessPrices(), firstTemperature*v.scale)
	}
	s, groups := v.smoother, v.Groups
	if s.temperature < lastTemperature*v.scale {
		return false
	}
	if warmth := s.temperature / (diveTemperature * v.scale); warmth > 2 {
		groups = max(min(groups, 2), int(2*float64(groups)/warmth))
	}
	v.setTolls(v.smoothed)
	// Prices for diving need the truest grid; prices for a bound need the grid that proves it.
	var a *axis
	s.balanced = balanced
	if v.Cooled() {
		a, s.balanced = v.boundingAxis(), 0.025
	} else {
		a = v.coarseAxis(s.temperature)
	}
	settled := s.layOut(groups, a, pace) && s.holdLeaving(pace) && s.settle(surveys, surveyEvery, pace)
	v.smoothed = v.allTolls()
	switch {
	case !settled:
		return false
	case s.imbalance() > 1.5*balanced && !v.Cooled() && v.retries < retries && !v.hurried():
		// Prices that are far off settle only in the warm.
		v.retries++
		if !v.CanDive() {
			s.temperature *= rewarming
		}
		return true
	case s.imbalance() > unbalanced:
		// Colder stages would do no better. Dives can still start from an earlier one.
		s.temperature = 0
		return false
	}
	s.countLeaving()
	if s.temperature >= diveTemperature*v.scale {
		v.warm = snapshot{slices.Clone(s.prices()), slices.Clone(s.usage), v.smoothed, s.temperature}
	}
	s.temperature *= stageCooling
	return true
}

// guessPrices is where smoothing starts: what each order earns beyond the worth of its time.
func (v *Prover) guessPrices() []float64 {
	prices := make([]float64, len(v.items))
	if len(v.families) == 0 {
		return prices
	}
	rates := v.w.Rates[0]
	perTick := v.w.TickWorth + rates.PerDutyMinute/v.p.Clock.PerMinute()
	for i := range v.items {
		it := &v.items[i]
		prices[i] = max(0, it.prize-rates.Of(it.Km, it.Drive)-perTick*float64(it.Duration)-v.scale/2)
	}
	return prices
}

func (v *Prover) hurried() bool { return v.Spent != nil && v.Spent() > HurryShare }
