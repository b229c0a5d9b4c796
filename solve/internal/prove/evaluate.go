package prove

import (
	"math"
	"slices"
)

// BoundingAxis rounds in every route's favour, in steps as short as Fineness and the limits on tables allow.
func (v *Prover) BoundingAxis() *Axis {
	step := v.Step
	if v.Fineness > 1 && v.GridOf(v.AxisOf(step, 0), v.Families[0]).Unaligned {
		for fineness := v.Fineness; fineness > 1 && step > 1 && v.affords(step/2); fineness /= 2 {
			step /= 2
		}
	}
	return v.AxisOf(step, 0)
}

// Evaluation is what each kind of truck can gain at some prices. Only Evaluate makes one.
type Evaluation struct {
	axis          *Axis
	prices, gains []float64
	resources     []ResourceDuals
}

// Gain is the most that a truck of a kind can gain net of the prices, if it leaves at all.
func (e *Evaluation) Gain(kind int) float64 { return e.gains[kind] }

// Evaluate bounds the whole day at some prices, with every truck as it is, and keeps the bound if it is the least so far.
// The day must have a grid. It returns nil if pace stopped it.
func (v *Prover) Evaluate(prices []float64, resources []ResourceDuals, pace Pace) *Evaluation {
	e := &Evaluation{axis: v.BoundingAxis(), prices: slices.Clone(prices), resources: slices.Clone(resources)}
	if !v.bestWalks(e, pace) {
		return nil
	}
	v.keepBound(e)
	return e
}

// EvaluateTowards bounds the day at other prices, and at many on the way to them from an earlier evaluation.
// It reports whether pace let it finish.
func (v *Prover) EvaluateTowards(from *Evaluation, prices []float64, pace Pace) bool {
	to := &Evaluation{axis: from.axis, prices: prices, resources: from.resources}
	if !v.bestWalks(to, pace) {
		return false
	}
	// A truck's best gain is convex in the prices, so between two sets it is at most in between.
	for k := 1; k <= blends; k++ {
		share := float64(k) / blends
		v.keepBound(&Evaluation{from.axis, blend(from.prices, to.prices, share), blend(from.gains, to.gains, share), from.resources})
	}
	return true
}

func blend(from, to []float64, share float64) []float64 {
	between := slices.Clone(from)
	for k := range between {
		if from[k] != to[k] {
			between[k] += share * (to[k] - from[k])
		}
	}
	return between
}

// bestWalks fills in an evaluation's gains, and reports whether pace let it finish.
func (v *Prover) bestWalks(e *Evaluation, pace Pace) bool {
	e.gains = make([]float64, len(v.Problem.Kinds))
	wanted, shifts := v.FullDemand().Items, make([]Shift, len(v.Families))
	for k := range v.Families {
		shifts[k] = v.NewShift(e.axis, v.priced(k, e.resources), v.Opens)
	}
	return v.Each(len(shifts), pace, func(worker, k int, pace Pace) bool {
		t := v.Scratch.of(worker)
		t.gains = Resized(t.gains, len(v.Items))
		v.ItemGains(v.Families[k], e.prices, wanted, t.gains)
		if !t.completion.fill(shifts[k], t.gains, nil, pace) {
			return false
		}
		for _, kind := range v.Families[k].Kinds {
			e.gains[kind] = t.completion.bestWalk(kind) - v.Weights.Rates[kind].Fixed
		}
		return true
	})
}

// keepBound keeps an evaluation's prices if they prove more than any before. Negative prices prove nothing.
func (v *Prover) keepBound(e *Evaluation) {
	negative := func(price float64) bool { return price < 0 }
	if slices.ContainsFunc(e.prices, negative) || slices.ContainsFunc(e.resources, ResourceDuals.Negative) {
		return
	}
	d := Duals{Prices: e.prices, Resources: e.resources, TruckPrices: make([]float64, len(e.gains)), step: e.axis.Step}
	for kind, gain := range e.gains {
		d.TruckPrices[kind] = max(0, gain)
	}
	d.Gain = v.FullDemand().DualBound(d.Prices, d.TruckPrices)
	if d.Gain < v.best.Gain && !math.IsInf(d.Gain, 0) {
		v.best = d
	}
}

// BestWalkPerStep is about the most that a truck on a shift gains in a step, given what each item earns. It proves nothing.
func (v *Prover) BestWalkPerStep(worker int, s Shift, gains []float64, pace Pace) (perStep float64, done bool) {
	ahead := &v.Scratch.of(worker).completion
	done = ahead.fill(s, gains, nil, pace)
	return max(0, ahead.ceiling[s.First]) / float64(s.Last+1-s.First), done
}
