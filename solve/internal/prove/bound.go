package prove

import (
	"cmp"
	"math"
	"slices"
)

// boundingAxis rounds in every route's favour, in steps as short as Fineness and the limits on tables allow.
func (v *Prover) boundingAxis() *axis {
	step := v.step
	if v.Fineness > 1 && v.grid(v.axis(step, 0), v.families[0]).unaligned {
		for fineness := v.Fineness; fineness > 1 && step > 1 && v.affords(step/2); fineness /= 2 {
			step /= 2
		}
	}
	return v.axis(step, 0)
}

// Bound bounds the whole day at the prices that smoothing has reached, with every truck as it is,
// and keeps them if they are the best so far. It reports whether pace let it finish.
func (v *Prover) Bound(pace Pace) bool {
	if v.smoother == nil {
		return false
	}
	a, prices := v.boundingAxis(), slices.Clone(v.smoother.prices())
	v.setTolls(v.smoothed)
	gains, done := v.bestWalks(a, prices, pace)
	if !done {
		return false
	}
	v.keepBound(a, prices, gains)
	shifted := v.pricesForIdleFleet(gains)
	if shifted == nil {
		return true
	}
	after, done := v.bestWalks(a, shifted, pace)
	// A truck's best gain is convex in the prices, so between two sets it is at most in between.
	for k := 1; done && k <= blends; k++ {
		v.keepBound(a, blend(prices, shifted, float64(k)/blends), blend(gains, after, float64(k)/blends))
	}
	return done
}

const blends = 50

func blend(from, to []float64, share float64) []float64 {
	between := slices.Clone(from)
	for k := range between {
		if from[k] != to[k] {
			between[k] += share * (to[k] - from[k])
		}
	}
	return between
}

// bestWalks is the most that a truck of each kind can gain net of some prices, if it leaves at all.
func (v *Prover) bestWalks(a *axis, prices []float64, pace Pace) (gains []float64, done bool) {
	gains, wanted := make([]float64, len(v.p.Kinds)), v.everything().items
	shifts := make([]shift, len(v.families))
	for k, f := range v.families {
		shifts[k] = v.newShift(a, f, v.opens)
	}
	return gains, v.each(len(shifts), pace, func(w *workspace, k int, pace Pace) bool {
		w.gains = resized(w.gains, len(v.items))
		v.gains(shifts[k].f, prices, wanted, w.gains)
		if !w.ahead.fill(shifts[k], w.gains, nil, pace) {
			return false
		}
		for _, kind := range shifts[k].f.kinds {
			gains[kind] = w.ahead.bestWalk(kind) - v.w.Rates[kind].Fixed
		}
		return true
	})
}

// keepBound keeps prices if they prove more than any before, given what each kind gains at them.
func (v *Prover) keepBound(a *axis, prices, gains []float64) {
	d := dual{prices: prices, tolls: v.smoothed, worth: make([]float64, len(gains)), step: a.step}
	for kind, gain := range gains {
		d.worth[kind] = max(0, gain)
	}
	d.gain = v.everything().bound(d.prices, d.worth)
	if d.gain < v.best.gain && !math.IsInf(d.gain, 0) {
		v.best = d
	}
}

// pricesForIdleFleet shifts prices until the last truck that the soft fleet sends out should just break
// even. While it gains, every idle truck adds its gain to the bound. While it loses, the orders are priced
// too high, and no truck's gain makes up for that. It is nil where neither matters much.
func (v *Prover) pricesForIdleFleet(gains []float64) []float64 {
	s := v.smoother
	var byTruck []float64
	for kind, count := range v.trucks {
		byTruck = append(byTruck, slices.Repeat([]float64{gains[kind]}, count)...)
	}
	slices.SortFunc(byTruck, func(a, b float64) int { return cmp.Compare(b, a) })
	leaving := min(len(byTruck), int(s.leaving+0.5))
	if leaving == 0 {
		return nil
	}
	wasted, last := 0.0, byTruck[leaving-1]
	for rank, gain := range byTruck {
		if rank < leaving {
			gain = -gain
		}
		wasted += max(0, gain)
	}
	margins, earned := make([]float64, len(v.items)), 0.0
	for i, it := range v.items {
		margins[i] = max(0, it.prize-s.point[i]) * min(1, s.usage[i]/float64(len(it.nodes)))
		earned += margins[i] * s.usage[i]
	}
	share := idleOvershoot * last * s.leaving / earned
	if wasted < idleWaste*v.scale*s.leaving || !(math.Abs(share) < 1) {
		return nil
	}
	prices := make([]float64, len(v.items))
	for i, margin := range margins {
		prices[i] = max(0, s.point[i]+share*margin)
	}
	return prices
}
