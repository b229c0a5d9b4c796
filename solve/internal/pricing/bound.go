package pricing

import (
	"cmp"
	"math"
	"slices"

	"github.com/drayplan/drayplan/solve/internal/prove"
)

// Bound has the prover bound the day at the prices that smoothing has reached. It reports whether pace let it finish.
func (p *Pricer) Bound(pace prove.Pace) bool {
	if p.smoother == nil {
		return false
	}
	e := p.Evaluate(p.smoother.prices(), p.smoothed, pace)
	if e == nil {
		return false
	}
	shifted := p.pricesForIdleFleet(e)
	return shifted == nil || p.EvaluateTowards(e, shifted, pace)
}

// BoundAtWarmStart bounds the day at the prices of an earlier bound, if it has any. After a small change
// they prove more than a hasty smoothing would.
func (p *Pricer) BoundAtWarmStart(pace prove.Pace) {
	if p.recalled == nil {
		return
	}
	p.Evaluate(p.recalled, p.smoothed, pace)
	p.recalled = nil
}

// pricesForIdleFleet shifts prices until the last truck that the soft fleet sends out should just break
// even. While it gains, every idle truck adds its gain to the bound. While it loses, the orders are priced
// too high, and no truck's gain makes up for that. It is nil where neither matters much.
func (p *Pricer) pricesForIdleFleet(e *prove.Evaluation) []float64 {
	s := p.smoother
	var byTruck []float64
	for kind, count := range p.Trucks {
		byTruck = append(byTruck, slices.Repeat([]float64{e.Gain(kind)}, count)...)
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
	margins, earned := make([]float64, len(p.Items)), 0.0
	for i, it := range p.Items {
		margins[i] = max(0, it.Prize-s.point[i]) * min(1, s.usage[i]/float64(len(it.Nodes)))
		earned += margins[i] * s.usage[i]
	}
	share := idleOvershoot * last * s.leaving / earned
	if wasted < idleWaste*p.scale*s.leaving || !(math.Abs(share) < 1) {
		return nil
	}
	prices := make([]float64, len(p.Items))
	for i, margin := range margins {
		prices[i] = max(0, s.point[i]+share*margin)
	}
	return prices
}
