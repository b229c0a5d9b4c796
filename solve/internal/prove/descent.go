package prove

import (
	"math"
	"slices"
)

// smoother finds prices at which the soft fleet drives no order more often than it is wanted. They
// minimise a smooth convex function that tends to the Lagrangian bound as the temperature falls.
type smoother struct {
	v      *Prover
	wanted demand
	// point holds the items' prices, then those of each family's order limit and capacity.
	point        []float64
	gains, usage []float64
	grids        []*softGrid
	temperature  float64
}

// value is the soft bound at a point.
func (s *smoother) value(point []float64, pace Pace) (float64, bool) {
	total := 0.0
	for i, count := range s.wanted.items {
		total += float64(count) * point[i]
	}
	s.v.setTolls(point)
	for _, g := range s.grids {
		s.v.gains(g.f, point, s.wanted.items, s.gains)
		if !g.backward(s.gains, s.temperature, pace) {
			return 0, false
		}
		total += g.depart(s.wanted.trucks, s.temperature)
	}
	return total, true
}

// setTolls gives the families the prices of their limits from a point.
func (v *Prover) setTolls(point []float64) {
	for k, f := range v.families {
		f.perOrder, f.perLoad = point[len(v.items)+2*k], point[len(v.items)+2*k+1]
	}
}

// slope gives the gradient at the point last valued, and how far each price would move for each
// unit of it if the others stood still.
func (s *smoother) slope(gradient, reach []float64, pace Pace) bool {
	clear(s.usage)
	clear(gradient)
	clear(reach)
	for k, g := range s.grids {
		orders, load, done := g.forward(s.usage, pace)
		if !done {
			return false
		}
		limits := [2]struct{ limit, total float64 }{{float64(g.f.maxOrders), orders}, {g.f.capacity, load}}
		for l, limit := range limits {
			at := len(s.usage) + 2*k + l
			if each := limit.total / orders; each > 0 && limit.limit < each*float64(len(s.v.p.Nodes)) {
				gradient[at], reach[at] = g.leaving*limit.limit-limit.total, s.temperature/(each*each*(1+orders))
			}
		}
	}
	for i, usage := range s.usage {
		if wanted := float64(s.wanted.items[i]); wanted > 0 {
			gradient[i], reach[i] = wanted-usage, s.temperature/wanted
			if ratio := max(usage/wanted, leastUsage); math.Abs(ratio-1) > 1e-6 {
				reach[i] *= math.Log(ratio) / (ratio - 1)
			}
		}
	}
	return true
}

// imbalance is how far the soft fleet is from driving each priced order as often as it is wanted,
// as a share of all that it drives.
func (s *smoother) imbalance() float64 {
	off, total := 0.0, 1e-9
	for i, usage := range s.usage {
		if wanted := float64(s.wanted.items[i]); wanted > 0 && (s.point[i] > 0 || usage > wanted) {
			off += math.Abs(usage - wanted)
		}
		total += usage
	}
	return off / total
}

// settle surveys the arcs and descends on those in use, until the soft fleet is in balance or for so
// many surveys. It reports false if it was stopped, or if the weights left the range of a float.
func (s *smoother) settle(surveys, steps int, pace Pace) bool {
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

// descend takes up to so many quasi-Newton steps from the point, whose value and slope are given.
// It leaves the tables at the point where it ends.
func (s *smoother) descend(value float64, gradient, reach []float64, steps int, pace Pace) bool {
	var past history
	trial := make([]float64, len(s.point))
	for ; steps > 0 && s.imbalance() > balanced/4; steps-- {
		direction := past.direction(s.point, gradient, reach)
		for i := range s.usage {
			direction[i] = max(-widestStep*s.temperature, min(widestStep*s.temperature, direction[i]))
		}
		lower, done, length := math.NaN(), false, 1.0
		for ; !(lower < value) && length > 0; length /= 3 {
			if length < 0.01 {
				length, steps = 0, 0
			}
			for i := range trial {
				trial[i] = max(0, s.point[i]+length*direction[i])
			}
			if lower, done = s.value(trial, pace); !done {
				return false
			}
		}
		before := slices.Clone(gradient)
		if !s.slope(gradient, reach, pace) {
			return false
		}
		past.add(s.point, trial, before, gradient)
		value = lower
		copy(s.point, trial)
	}
	return true
}
