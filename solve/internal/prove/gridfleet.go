package prove

import (
	"math"
	"slices"

	"github.com/drayplan/drayplan/solve/internal/flat"
)

// gridFleet smooths prices over all walks, on a soft grid for each group of trucks. Its point holds
// the items' prices and then each group's tolls.
type gridFleet struct {
	smoother
	grids []*softGrid
	// stale says that the grids must be weighed anew before the next pass, and surveying with what idle they are surveyed after it.
	stale     bool
	surveying float64
	// leaving is how many trucks left when prices were last in balance.
	leaving float64
}

func (v *Prover) newGridFleet(wanted demand, prices []float64, temperature float64) *gridFleet {
	s := &gridFleet{}
	s.smoother = smoother{
		v: v, fleet: s, wanted: wanted, point: slices.Clone(prices), usage: make([]float64, len(v.items)), temperature: temperature,
	}
	s.balanced = balanced
	return s
}

func (s *gridFleet) prices() []float64 { return s.point[:len(s.v.items)] }

func (s *gridFleet) takeTolls(point []float64) {
	for k, g := range s.grids {
		at := point[len(s.v.items)+tollCount*k:]
		g.tolls = tolls{at[0], at[1], at[2]}
	}
}

func (s *gridFleet) weigh(point []float64, temperature float64, pace Pace) (total float64, done bool) {
	s.takeTolls(point)
	done = s.v.each(len(s.grids), pace, func(w *workspace, k int, pace Pace) bool {
		g := s.grids[k]
		return (!s.stale || pace(g.reweigh(temperature))) && g.pass(w, point, s.wanted, pace) &&
			(s.surveying == 0 || g.survey(w, s.surveying, pace))
	})
	s.stale, s.surveying = s.stale && !done, 0
	for _, g := range s.grids {
		total += g.value
	}
	return total, done
}

func (s *gridFleet) follow(usage, gradient, reach []float64, temperature float64, _ Pace) bool {
	for k, g := range s.grids {
		for i, use := range g.usage {
			usage[i] += use
		}
		at := len(usage) + tollCount*k
		for l, limit := range [2]struct{ limit, total float64 }{{float64(g.maxOrders), g.orders}, {g.capacity, g.load}} {
			if each := limit.total / g.orders; each > 0 && limit.limit < each*float64(len(s.v.p.Nodes)) {
				gradient[at+l], reach[at+l] = g.leaving*limit.limit-limit.total, temperature/(each*each*(1+g.orders))
			}
		}
		if g.rates.PerOvertimeMinute > 0 || g.maxDuty < g.close-g.open {
			spread := dutySpread * g.allowedDuty
			gradient[at+2], reach[at+2] = g.leaving*g.allowedDuty-g.duty, temperature/((spread*spread+g.dutyDoubt+1)*max(1, g.leaving))
		}
	}
	return true
}

// layOut sorts the trucks that are left into at most so many groups, on an axis.
func (s *gridFleet) layOut(groups int, a *axis, pace Pace) bool {
	v := s.v
	s.grids, s.point = nil, s.prices()
	var fresh []*softGrid
	for _, g := range v.newGroups(s.wanted.trucks, groups) {
		grid := v.newSoftGrid(g, a)
		s.grids, s.point = append(s.grids, grid), append(s.point, g.perOrder, g.perLoad, g.perDuty)
		if g.drift == 0 {
			fresh = append(fresh, grid)
		}
	}
	return v.each(len(fresh), pace, func(w *workspace, k int, pace Pace) bool {
		g := fresh[k]
		w.gains = resized(w.gains, len(v.items))
		v.gains(g.family, s.point, s.wanted.items, w.gains)
		done := w.ahead.fill(g.shift, w.gains, nil, pace)
		g.nextPerStep = max(0, w.ahead.ceiling[g.first]) / float64(g.last+1-g.first)
		return done
	})
}

// coarseAxis has steps as long as the temperature allows: the gain in one step, which rounding blurs, is below it.
func (v *Prover) coarseAxis(temperature float64) *axis {
	perMinute := v.w.TickWorth * v.p.Clock.PerMinute()
	if drift := v.families[0].drift; drift > 0 {
		perMinute = drift
	}
	perStep := perMinute*float64(v.p.Clock.Minutes(v.step)) + 1e-300
	// Windows need steps fine enough to tell them apart even where time is free.
	times := min(float64(v.shortest/v.step)/2, coarseness*temperature/perStep, temperature/(diveTemperature*v.scale))
	step := v.step * flat.Ticks(max(1, times))
	if step == v.step && !v.grid(v.axis(step, 0), v.families[0]).unaligned {
		return v.axis(step, 0)
	}
	return v.axis(step, step/2)
}

// settle surveys the links and descends on those in use, until the soft fleet is in balance or for so
// many surveys. It reports false if it was stopped, or if the weights left the range of a float.
func (s *gridFleet) settle(surveys, steps int, pace Pace) bool {
	gradient, reach := make([]float64, len(s.point)), make([]float64, len(s.point))
	measure := func() (float64, bool) {
		s.stale = true
		value, done := s.value(s.point, pace)
		return value, done && value < math.Inf(1) && s.slope(gradient, reach, pace)
	}
	defer func() {
		s.takeTolls(s.point)
		for _, g := range s.grids {
			g.share()
		}
	}()
	imbalance := 1.0
	if s.grids[0].awake != nil {
		imbalance = expectedImbalance
	}
	for survey := 0; survey < surveys && imbalance > s.balanced && (survey == 0 || !s.v.hurried()); survey++ {
		// Far from the balance, today's traffic says little about which links will matter.
		s.surveying = idleArc * math.Exp(-caution*min(1, imbalance))
		if _, sound := measure(); !sound {
			return false
		}
		if value, sound := measure(); !sound || !s.descend(value, gradient, reach, steps, pace) {
			return false
		}
		imbalance = s.imbalance()
	}
	return true
}
