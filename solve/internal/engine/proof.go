package engine

import (
	"math"
	"slices"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/flat"
	"github.com/drayplan/drayplan/solve/internal/job"
	"github.com/drayplan/drayplan/solve/internal/pricing"
)

// costProof turns a prover's bounds on gain into bounds on cost.
type costProof struct {
	*pricing.Pricer
	// allOutsourced is the cost of using no truck; bonus is what the prover adds to the gain of a
	// plan that meets every pin.
	allOutsourced, bonus float64
	// pins is how many pins can be met at most.
	pins int
	// quick is the least bound on gain that needs no prices.
	quick float64
	// mostDriving is more than any plan spends on driving.
	mostDriving float64
	// leastCost is zero, less what trucks that are out already can save on their way home.
	leastCost float64
	// stageRounds is what the last stage of smoothing took, with its bound.
	stageRounds int
	// published says whether its bounds hold for the job's day, and go to the job.
	published bool
}

// newCostProof gives pinned orders a prize that outweighs all else, where the best plan shows that
// all pins can be met. Otherwise it ignores pins to the own fleet, which can only lower the bound.
func (r *run) newCostProof(turn *turns.Turn, published bool) *costProof {
	return r.proofWithPins(turn, published, false)
}

// proofWithPins is newCostProof. With insist, pins outweigh all else in any case, and its bounds prove nothing about cost.
func (r *run) proofWithPins(turn *turns.Turn, published, insist bool) *costProof {
	w, scale := *r.w, r.moveScale(r.best.routes)
	w.Prize = slices.Clone(w.Prize)
	c := &costProof{published: published, mostDriving: r.p.MostDriving(r.w)}
	for _, kind := range r.p.KindOf {
		c.leastCost += min(0, w.Rates[kind].Fixed)
	}
	each := pinMoves * scale
	for i, order := range r.p.Day.Orders {
		c.allOutsourced += float64(order.CarrierPrice)
		each += math.Abs(w.Prize[i])
	}
	if scale == 0 {
		scale = max(1e-9, each/float64(1+10*len(r.p.Nodes)))
	}
	// Where empty trips are next to free, the weights of whole routes would leave the range of a float.
	scale = max(scale, leastScale*math.Abs(r.best.tally.Cost)/float64(max(1, r.best.tally.Used)))
	// The more orders there are, the more routes are nearly as good as the best, and the colder prices must be to tell them apart.
	scale *= min(1, math.Sqrt(crowdedNodes/float64(1+len(r.p.Nodes))))
	c.Pricer = r.newPricer(turn, &w, scale)
	for node, pins := range w.Pins {
		if pins > 0 && !c.Unservable(int32(node)) {
			c.pins += pins
		}
	}
	if c.pins > 0 && (insist || c.pins == r.best.tally.Pins) {
		each += math.Abs(r.best.tally.Cost)
		if insist {
			each += c.mostDriving + r.dearestFleet() - c.leastCost
		}
		for node, pins := range w.Pins {
			w.Prize[node] += each * float64(pins)
		}
		c.Pricer, c.bonus = r.newPricer(turn, &w, scale), each*float64(c.pins)
	}
	c.quick = c.Quick()
	c.StartFrom(r.job.Memory.Recall())
	return c
}

// gain is what the prover makes of a plan that meets its pins.
func (c *costProof) gain(t flat.Tally) float64 { return c.bonus - t.Cost }

// gap is the most by which a plan can be improved.
func (c *costProof) gap(t flat.Tally) float64 { return min(c.quick, c.Gain()) - c.gain(t) }

// bound is a cost that no plan can beat. Distances are held as float32, so it takes off that
// rounding of the most that a plan can spend on driving and still beat the tally.
func (c *costProof) bound(t flat.Tally) float64 {
	cost := c.allOutsourced + c.bonus - min(c.quick, c.Gain())
	driving := min(c.mostDriving, math.Abs(c.allOutsourced+t.Cost-c.leastCost))
	return max(c.leastCost, cost-float32Error*driving-c.RoundingError()-1e-13*(math.Abs(c.allOutsourced)-c.leastCost))
}

// publishBound passes the proof to the job, and reports whether it shows the best plan to be optimal.
func (s *costSearch) publishBound() (optimal bool) {
	t := s.best.tally
	optimal = t.Pins >= s.proof.pins && s.proof.gap(t) <= settled
	if s.proof.published {
		s.best.publish(func(p *job.Proof) {
			bound := model.Money(s.proof.bound(t))
			if p.HasCost {
				bound = max(bound, p.Cost)
			}
			p.Cost, p.HasCost, p.Pins = bound, true, s.proof.pins
		})
	}
	return optimal
}

const (
	// float32Error is a little more than the share by which a float32 can be rounded.
	float32Error = 6.1e-8
	// nearlyOne added to a count asks for plans that beat it by a whole order, whatever the rounding.
	nearlyOne = 0.999
)
