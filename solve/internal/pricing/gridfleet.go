package pricing

import (
	"math"
	"slices"

	"github.com/drayplan/drayplan/solve/internal/flat"
	"github.com/drayplan/drayplan/solve/internal/prove"
)

// gridFleet smooths prices over all walks, on a soft grid for each group of trucks. Its point holds
// the items' prices and then each group's resource duals.
type gridFleet struct {
	smoother
	grids []*softGrid
	// stale says that the grids need new weights before the next pass.
	stale bool
	// leastFlow, unless zero, has that pass end by selecting the links that at least so many trucks take.
	leastFlow float64
	// leaving is how many trucks left when prices were last in balance.
	leaving float64
}

func (p *Pricer) newGridFleet(wanted prove.Demand, prices []float64, temperature float64) *gridFleet {
	s := &gridFleet{}
	s.smoother = smoother{
		pricer: p, fleet: s, wanted: wanted, point: slices.Clone(prices), usage: make([]float64, len(p.Items)), temperature: temperature,
	}
	s.balanced = balanced
	return s
}

// resourceCount is the number of prices in a prove.ResourceDuals.
const resourceCount = 3

func (s *gridFleet) prices() []float64 { return s.point[:len(s.pricer.Items)] }

func (s *gridFleet) takeResourceDuals(point []float64) {
	for k, g := range s.grids {
		at := point[len(s.pricer.Items)+resourceCount*k:]
		g.ResourceDuals = prove.ResourceDuals{PerOrder: at[0], PerLoad: at[1], PerDuty: at[2]}
	}
}

func (s *gridFleet) evaluate(point []float64, temperature float64, pace prove.Pace) (total float64, done bool) {
	s.takeResourceDuals(point)
	done = s.pricer.inWorkspaces(len(s.grids), pace, func(w *workspace, k int, pace prove.Pace) bool {
		g := s.grids[k]
		return (!s.stale || pace(g.reweigh(temperature))) && g.pass(w, point, s.wanted, pace) &&
			(s.leastFlow == 0 || g.selectLinks(w, s.leastFlow, pace))
	})
	s.stale, s.leastFlow = s.stale && !done, 0
	for _, g := range s.grids {
		total += g.value
	}
	return total, done
}

func (s *gridFleet) differentiate(usage, gradient, scaling []float64, temperature float64, _ prove.Pace) bool {
	for k, g := range s.grids {
		for i, use := range g.usage {
			usage[i] += use
		}
		at := len(usage) + resourceCount*k
		for l, limit := range [2]struct{ limit, total float64 }{{float64(g.MaxOrders), g.orders}, {g.Capacity, g.load}} {
			if each := limit.total / g.orders; each > 0 && limit.limit < each*float64(len(s.pricer.Problem.Nodes)) {
				gradient[at+l], scaling[at+l] = g.leaving*limit.limit-limit.total, temperature/(each*each*(1+g.orders))
			}
		}
		if g.Rates.PerOvertimeMinute > 0 || g.MaxDuty < g.Close-g.Open {
			spread := dutySpread * g.allowedDuty
			gradient[at+2], scaling[at+2] = g.leaving*g.allowedDuty-g.duty, temperature/((spread*spread+g.dutyVariance+1)*max(1, g.leaving))
		}
	}
	return true
}

// layOut sorts the trucks that are left into at most so many groups, on an axis.
func (s *gridFleet) layOut(groups int, a *prove.Axis, pace prove.Pace) bool {
	p := s.pricer
	s.grids, s.point = nil, s.prices()
	var fresh []*softGrid
	for _, g := range p.newGroups(s.wanted.Trucks, groups) {
		grid := p.newSoftGrid(g, a)
		s.grids, s.point = append(s.grids, grid), append(s.point, g.PerOrder, g.PerLoad, g.PerDuty)
		if g.gainPerMinute == 0 {
			fresh = append(fresh, grid)
		}
	}
	return p.Each(len(fresh), pace, func(worker, k int, pace prove.Pace) (done bool) {
		g, gains := fresh[k], make([]float64, len(p.Items))
		p.ItemGains(&g.Family, s.point, s.wanted.Items, gains)
		g.nextPerStep, done = p.BestWalkPerStep(worker, g.Shift, gains, pace)
		return done
	})
}

// coarseAxis has long steps while the temperature is high. Rounding to a step misjudges a route by what a truck gains
// in one, which does no harm as long as that is less than the temperature.
func (p *Pricer) coarseAxis(temperature float64) *prove.Axis {
	perMinute := p.Weights.TickWorth * p.Problem.Clock.PerMinute()
	if learned := p.learned[0].gainPerMinute; learned > 0 {
		perMinute = learned
	}
	perStep := perMinute*float64(p.Problem.Clock.Minutes(p.Step)) + 1e-300
	// Windows need steps fine enough to tell them apart even where time is free.
	times := min(float64(p.ShortestItem/p.Step)/2, coarseness*temperature/perStep, temperature/(diveTemperature*p.scale))
	step := p.Step * flat.Ticks(max(1, times))
	if step == p.Step && !p.GridOf(p.AxisOf(step, 0), p.Families[0]).Unaligned {
		return p.AxisOf(step, 0)
	}
	return p.AxisOf(step, step/2)
}

// settle selects the links in use and descends on those, until the soft fleet is in balance or for so
// many selections. It reports false if it was stopped, or if the weights left the range of a float.
func (s *gridFleet) settle(selections, steps int, pace prove.Pace) bool {
	gradient, scaling := make([]float64, len(s.point)), make([]float64, len(s.point))
	measure := func() (float64, bool) {
		s.stale = true
		value, done := s.value(s.point, pace)
		return value, done && value < math.Inf(1) && s.gradient(gradient, scaling, pace)
	}
	defer func() {
		s.takeResourceDuals(s.point)
		for _, g := range s.grids {
			g.share()
		}
	}()
	imbalance := 1.0
	if s.grids[0].activeLinks != nil {
		imbalance = expectedImbalance
	}
	for selection := 0; selection < selections && imbalance > s.balanced && (selection == 0 || !s.spent.hurried()); selection++ {
		// Far from the balance, the present flow says little about which links will matter.
		s.leastFlow = leastLinkFlow * math.Exp(-caution*min(1, imbalance))
		if _, sound := measure(); !sound {
			return false
		}
		if value, sound := measure(); !sound || !s.descend(value, gradient, scaling, steps, pace) {
			return false
		}
		imbalance = s.imbalance()
	}
	return true
}
