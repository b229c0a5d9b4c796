package prove

import (
	"math"

	"github.com/drayplan/drayplan/solve/internal/flat"
)

// gridFleet smooths prices over all walks, on a soft grid for each family.
type gridFleet struct {
	smoother
	grids []*softGrid
	gains []float64
}

func (v *Prover) newGridFleet(wanted demand, point []float64, temperature float64) *gridFleet {
	s := &gridFleet{grids: make([]*softGrid, len(v.families)), gains: make([]float64, len(v.items))}
	s.smoother = smoother{v, s, wanted, point, make([]float64, len(v.items)), temperature}
	return s
}

func (s *gridFleet) weigh(point []float64, temperature float64, pace Pace) (total float64, done bool) {
	s.v.setTolls(point)
	for _, g := range s.grids {
		s.v.gains(g.f, point, s.wanted.items, s.gains)
		if !g.backward(s.gains, temperature, pace) {
			return 0, false
		}
		total += g.depart(s.wanted.trucks, temperature)
	}
	return total, true
}

func (s *gridFleet) follow(usage, gradient, reach []float64, temperature float64, pace Pace) bool {
	for k, g := range s.grids {
		orders, load, done := g.forward(usage, pace)
		if !done {
			return false
		}
		limits := [2]struct{ limit, total float64 }{{float64(g.f.maxOrders), orders}, {g.f.capacity, load}}
		for l, limit := range limits {
			at := len(usage) + 2*k + l
			if each := limit.total / orders; each > 0 && limit.limit < each*float64(len(s.v.p.Nodes)) {
				gradient[at], reach[at] = g.leaving*limit.limit-limit.total, temperature/(each*each*(1+orders))
			}
		}
	}
	return true
}

// setTolls gives the families the prices of their limits from a point.
func (v *Prover) setTolls(point []float64) {
	for k, f := range v.families {
		f.perOrder, f.perLoad = point[len(v.items)+2*k], point[len(v.items)+2*k+1]
	}
}

// layOut gives each family a grid as coarse as the temperature hides.
func (s *gridFleet) layOut(pace Pace) bool {
	s.v.setTolls(s.point)
	for i, f := range s.v.families {
		ahead, old := s.v.completions(f), s.grids[i]
		var perTick float64
		if old != nil {
			perTick = old.drift / float64(old.step)
		} else {
			s.v.gains(f, s.point, s.wanted.items, s.gains)
			if !pace(40*len(s.v.ins)*len(s.v.outs)) || !ahead.fill(s.v, f, s.gains, pace) {
				return false
			}
			perTick = max(0, ahead.ceiling[0]) / float64(f.close-f.open+1)
		}
		shortest := flat.Never
		for _, job := range ahead.jobs {
			shortest = min(shortest, s.v.length(&s.v.items[job.item]))
		}
		// Windows need steps fine enough to tell them apart even where time is free.
		times := min(float64(shortest/ahead.step)/2, coarseness*s.temperature/(perTick*float64(ahead.step)+1e-300), s.temperature/(diveTemperature*s.v.scale))
		step := ahead.step * flat.Ticks(max(1, times))
		// Prices for diving need the truest grid; prices for a bound need the grid that proves it.
		bias := step / 2
		if step == ahead.step && (!ahead.rounded || s.temperature < diveTemperature*s.v.scale) {
			bias = 0
		}
		switch {
		case old != nil && old.step == step && old.bias == bias:
		case bias == 0 && step == ahead.step:
			s.grids[i] = s.v.newSoftGrid(f, ahead.grid, perTick*float64(step))
		default:
			s.grids[i] = s.v.newSoftGrid(f, s.v.newGrid(f, step, bias), perTick*float64(step))
			pace(40 * len(s.v.ins) * len(s.v.outs))
		}
	}
	return pace(0)
}

// settle surveys the arcs and descends on those in use, until the soft fleet is in balance or for so
// many surveys. It reports false if it was stopped, or if the weights left the range of a float.
func (s *gridFleet) settle(surveys, steps int, pace Pace) bool {
	gradient, reach := make([]float64, len(s.point)), make([]float64, len(s.point))
	measure := func() (float64, bool) {
		for _, g := range s.grids {
			g.drift = max(g.nextDrift, g.drift/2)
			pace(g.reweigh(s.temperature))
		}
		value, done := s.value(s.point, pace)
		return value, done && value < math.Inf(1) && s.slope(gradient, reach, pace)
	}
	for survey := 0; survey == 0 || survey < surveys && s.imbalance() > balanced; survey++ {
		if survey == 0 {
			if _, sound := measure(); !sound {
				return false
			}
		}
		// Far from the balance, today's traffic says little about which arcs will matter.
		idle := idleArc * math.Exp(-caution*min(1, s.imbalance()))
		for _, g := range s.grids {
			if !g.survey(s.temperature, idle, pace) {
				return false
			}
		}
		if value, sound := measure(); !sound || !s.descend(value, gradient, reach, steps, pace) {
			return false
		}
	}
	return true
}
