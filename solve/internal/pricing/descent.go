package pricing

import (
	"math"
	"slices"

	"github.com/drayplan/drayplan/solve/internal/prove"
)

// softFleet spreads trucks over routes, each in proportion to exp(net gain/temperature).
type softFleet interface {
	// evaluate is the soft maximum of what all trucks gain net at a point.
	evaluate(point []float64, temperature float64, pace prove.Pace) (float64, bool)
	// differentiate adds to usage how often each item is driven at the point last evaluated, and fills in
	// the gradient and scaling of any prices beyond the items'.
	differentiate(usage, gradient, scaling []float64, temperature float64, pace prove.Pace) bool
}

// smoother finds prices at which a soft fleet drives no order more often than it is wanted. They
// minimise a smooth convex function that tends to the Lagrangian bound as the temperature falls.
type smoother struct {
	pricer *Pricer
	fleet  softFleet
	wanted prove.Demand
	// gone, if set, is the part of each wanted item that is not there after all.
	gone []float64
	// point holds the items' prices, then any resource duals.
	point, usage []float64
	temperature  float64
	// balanced is the imbalance that is good enough.
	balanced float64
	// spent, if set, ends the descent once HurryShare of the budget is gone.
	spent Spent
}

// Spent gives the share of a budget that is gone. Work without one is never hurried.
type Spent func() float64

func (spent Spent) hurried() bool { return spent != nil && spent() > HurryShare }

// value is the soft bound at a point.
func (s *smoother) value(point []float64, pace prove.Pace) (float64, bool) {
	total, done := s.fleet.evaluate(point, s.temperature, pace)
	for i := range s.wanted.Items {
		total += s.supply(i) * point[i]
	}
	return total, done
}

func (s *smoother) supply(item int) float64 {
	if s.gone == nil {
		return float64(s.wanted.Items[item])
	}
	return float64(s.wanted.Items[item]) - s.gone[item]
}

// gradient gives the gradient at the point last valued, and a diagonal scaling for the descent: about
// how far each price must move for a unit of gradient if the others stand still.
func (s *smoother) gradient(gradient, scaling []float64, pace prove.Pace) bool {
	clear(s.usage)
	clear(gradient)
	clear(scaling)
	if !s.fleet.differentiate(s.usage, gradient, scaling, s.temperature, pace) {
		return false
	}
	for i, usage := range s.usage {
		if wanted := s.supply(i); wanted > 0 {
			gradient[i], scaling[i] = wanted-usage, s.temperature/wanted
			if ratio := max(usage/wanted, leastUsage); math.Abs(ratio-1) > 1e-6 {
				scaling[i] *= math.Log(ratio) / (ratio - 1)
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
		if wanted := s.supply(i); wanted > 0 && (s.point[i] > 0 || usage > wanted) {
			off += math.Abs(usage - wanted)
		}
		total += usage
	}
	return off / total
}

// descend takes up to so many quasi-Newton steps from the point, whose value and slope are given.
// It leaves the tables at the point where it ends.
func (s *smoother) descend(value float64, gradient, scaling []float64, steps int, pace prove.Pace) bool {
	var past lbfgs
	trial := make([]float64, len(s.point))
	for ; steps > 0 && s.imbalance() > s.balanced*descentTarget && !s.spent.hurried(); steps-- {
		direction := past.direction(s.point, gradient, scaling)
		for i := range s.usage {
			direction[i] = max(-widestStep*s.temperature, min(widestStep*s.temperature, direction[i]))
		}
		lower := math.NaN()
		for length := 1.0; !(lower < value) && length > 0; length /= backtracking {
			if length < shortestStep {
				length, steps = 0, 0
			}
			for i := range trial {
				trial[i] = max(0, s.point[i]+length*direction[i])
			}
			var done bool
			if lower, done = s.value(trial, pace); !done {
				return false
			}
		}
		before := slices.Clone(gradient)
		if !s.gradient(gradient, scaling, pace) {
			return false
		}
		past.add(s.point, trial, before, gradient)
		value = lower
		copy(s.point, trial)
	}
	return true
}
