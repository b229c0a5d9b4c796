package pricing

import (
	"slices"

	"github.com/drayplan/drayplan/solve/internal/prove"
	"github.com/drayplan/drayplan/solve/internal/vector"
)

// snapshot is the state of smoothing at a temperature where prices still move freely. Dives start from it.
type snapshot struct {
	prices, usage []float64
	resources     []prove.ResourceDuals
	temperature   float64
}

// Effort is roughly the work, for each group of trucks, of smoothing until the pricer can dive.
func (p *Pricer) Effort() int {
	if !p.HasGrid() {
		return 0
	}
	arcs, jobs := p.PassSize(p.Step)
	// Short jobs leave most lanes of a vector idle.
	arcs *= max(1, 2*vector.Lanes/float64(p.ShortestItem/p.Step))
	if p.loops() {
		arcs *= loopEffort
	}
	return leastEffort + int(arcPasses*arcs+jobPasses*jobs)
}

// loops reports whether a walk can come back to most items at little cost. Prices then settle slowly, if at all.
func (p *Pricer) loops() bool {
	count := 0
	for i := range p.Items {
		it := &p.Items[i]
		if it.In == it.Out && min(it.Latest, p.End)-max(it.Earliest, p.Origin) > 2*(it.Duration+p.Approach[it.Entry]) {
			count++
		}
	}
	return 2*count > len(p.Items)
}

// CanDive reports whether smoothing has left prices to dive from.
func (p *Pricer) CanDive() bool { return p.warm.prices != nil }

// Cooled reports whether smoothing has come as far as is best for diving.
func (p *Pricer) Cooled() bool {
	return p.CanDive() && p.warm.temperature*stageCooling < diveTemperature*p.scale
}

// WarmUp smooths until the prices are Cooled, and reports whether it got there.
func (p *Pricer) WarmUp(pace prove.Pace) bool {
	for more := true; more && !p.Cooled(); {
		more = p.Smooth(nil, pace)
	}
	return p.Cooled()
}

// Smooth runs one more stage of the search for prices, each colder than the last, on at most Groups
// groups of trucks. It reports whether another stage is worth running. One that pace cuts short is
// taken up by the next call.
func (p *Pricer) Smooth(spent Spent, pace prove.Pace) bool {
	if p.smoother == nil {
		p.smoother = p.newGridFleet(p.FullDemand(), p.guessPrices(), firstTemperature*p.scale)
	}
	s, groups := p.smoother, p.Groups
	if s.temperature < lastTemperature*p.scale {
		return false
	}
	if warmth := s.temperature / (diveTemperature * p.scale); warmth > 2 {
		groups = max(min(groups, 2), int(2*float64(groups)/warmth))
	}
	p.setResourceDuals(p.smoothed)
	// Prices for diving are best found with times rounded to the nearest step, and
	// prices for a bound on the axis that the bound uses.
	var a *prove.Axis
	s.balanced, s.spent = balanced, spent
	if p.Cooled() {
		a, s.balanced = p.BoundingAxis(), finelyBalanced
	} else {
		a = p.coarseAxis(s.temperature)
	}
	settled := s.layOut(groups, a, pace) && s.holdLeaving(pace) && s.settle(linkSelections, stepsPerSelection, pace)
	p.smoothed = p.resourceDuals()
	switch {
	case !settled:
		return false
	case s.imbalance() > retryImbalance && !p.Cooled() && p.retries < retries && !spent.hurried():
		// Prices that are far off settle only at a high temperature.
		p.retries++
		if !p.CanDive() {
			s.temperature *= rewarming
		}
		return true
	case s.imbalance() > unbalanced:
		// Colder stages would do no better. Dives can still start from an earlier one.
		s.temperature = 0
		return false
	}
	s.leaving = s.trucksLeaving()
	if s.temperature >= diveTemperature*p.scale {
		p.warm = snapshot{slices.Clone(s.prices()), slices.Clone(s.usage), p.smoothed, s.temperature}
	}
	s.temperature *= stageCooling
	return true
}

// guessPrices is where smoothing starts: what each order earns beyond the worth of its time.
func (p *Pricer) guessPrices() []float64 {
	prices := make([]float64, len(p.Items))
	if len(p.Families) == 0 {
		return prices
	}
	rates := p.Weights.Rates[0]
	perTick := p.Weights.TickWorth + rates.PerDutyMinute/p.Problem.Clock.PerMinute()
	for i := range p.Items {
		it := &p.Items[i]
		prices[i] = max(0, it.Prize-rates.Of(it.Km, it.Drive)-perTick*float64(it.Duration)-p.scale/2)
	}
	return prices
}
