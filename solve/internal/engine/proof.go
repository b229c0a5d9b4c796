package engine

import (
	"math"
	"slices"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/flat"
	"github.com/drayplan/drayplan/solve/internal/pricing"
	"github.com/drayplan/drayplan/solve/internal/prove"
)

// costProof turns a prover's bounds on gain into bounds on cost.
type costProof struct {
	*pricing.Pricer
	// allOutsourced is the cost of using no truck; bonus is what the prover adds to the gain of a
	// plan that meets every pin.
	allOutsourced, bonus float64
	// pins is how many pins can be met at most.
	pins  int
	quick float64
	// mostDriving is more than any plan spends on driving.
	mostDriving float64
	// stageRounds is what the last stage of smoothing took, with its bound.
	stageRounds int
	// told says whether its bounds hold for the job's day, and go to the job.
	told bool
}

// newCostProof gives pinned orders a prize that outweighs all else, where the best plan shows that
// all pins can be met. Otherwise it ignores pins to the own fleet, which can only lower the bound.
func (r *run) newCostProof(turn *turns.Turn, told bool) *costProof {
	return r.proofWithPins(turn, told, false)
}

// seekPins looks by prices for a plan that meets more pins. That can take several orders at once,
// as where only the way past others is quick enough.
func (r *run) seekPins(b *budget) {
	var c *costProof
	r.alone(func(turn *turns.Turn) { c = r.proofWithPins(turn, false, true) })
	if len(r.p.Nodes) > tinyNodes {
		r.price(b, c)
	}
	if r.bestTally.Pins < c.pins && len(r.p.Nodes) <= fewNodes {
		var found plan
		gain := c.bonus*float64(r.bestTally.Pins)/float64(c.pins) - r.bestTally.Cost
		r.alone(func(turn *turns.Turn) { found = r.planOf(c.Close(gain, r.judgeFor(c.Pricer), b.pace(turn))) })
		r.consider(found)
	}
}

// proofWithPins is newCostProof. With insist, pins outweigh all else in any case, and its bounds prove nothing about cost.
func (r *run) proofWithPins(turn *turns.Turn, told, insist bool) *costProof {
	w, scale := *r.w, r.moveScale(r.best)
	w.Prize = slices.Clone(w.Prize)
	c := &costProof{told: told, mostDriving: r.p.MostDriving(r.w)}
	each := 100 * scale
	for i, order := range r.p.Day.Orders {
		c.allOutsourced += float64(order.CarrierPrice)
		each += math.Abs(w.Prize[i])
	}
	if scale == 0 {
		scale = max(1e-9, each/float64(1+10*len(r.p.Nodes)))
	}
	// Where empty trips are next to free, the weights of whole routes would leave the range of a float.
	scale = max(scale, leastScale*math.Abs(r.bestTally.Cost)/float64(max(1, r.bestTally.Used)))
	// The more orders there are, the more routes are nearly as good as the best, and the colder prices must be to tell them apart.
	scale *= min(1, math.Pow(crowdedNodes/float64(1+len(r.p.Nodes)), 0.5))
	c.Pricer = r.newPricer(turn, &w, scale)
	for node, pins := range w.Pins {
		if pins > 0 && !c.Hopeless(int32(node)) {
			c.pins += pins
		}
	}
	if c.pins > 0 && (insist || c.pins == r.bestTally.Pins) {
		each += math.Abs(r.bestTally.Cost)
		if insist {
			each += c.mostDriving + r.dearestFleet()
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

// bound is a cost that no plan can beat. The engine holds distances to seven digits, so it leaves that
// share of what a plan can spend on driving, if it is to beat one with that tally.
func (c *costProof) bound(t flat.Tally) float64 {
	cost := c.allOutsourced + c.bonus - min(c.quick, c.Gain())
	return max(0, cost-6.1e-8*min(c.mostDriving, math.Abs(c.allOutsourced+t.Cost))-c.RoundingError()-1e-13*math.Abs(c.allOutsourced))
}

// tell passes the proof to the job, and reports whether it shows a plan with that tally to be the best.
func (r *run) tell(c *costProof, t flat.Tally) (optimal bool) {
	optimal = t.Pins >= c.pins && c.gap(t) <= settled
	if !c.told {
		return optimal
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	r.proof.Cost, r.proof.HasCost, r.proof.Pins = max(r.proof.Cost, model.Money(c.bound(t))), true, c.pins
	r.job.Prove(r.proof)
	return optimal
}

// settled is the gap at which a search ends: well within the half cent that lets a plan be called optimal.
const settled = 0.002

// boundServed proves how many orders can be served at most. Where the first plan falls short of
// those that are servable, it smooths prices for a day on which each order earns one.
func (r *run) boundServed(b *budget, servable int, told bool) (v *pricing.Pricer, most int) {
	w := r.unitWeights(1, 0)
	most = len(r.p.Nodes)
	tell := func(gain float64) {
		most = int(min(float64(most), gain+1e-6))
		if !told {
			return
		}
		r.mu.Lock()
		defer r.mu.Unlock()
		r.proof.Served, r.proof.HasServed = most, true
		r.job.Prove(r.proof)
	}
	r.alone(func(turn *turns.Turn) {
		v = r.newPricer(turn, w, servedScale)
		tell(v.Quick())
	})
	if r.bestTally.Served < min(most, servable) {
		b.spendRounds(min(b.left()/10, briefRounds*len(r.p.Nodes)), func(b *budget) { r.improve(b, hot) })
	}
	if r.bestTally.Served >= most {
		return v, most
	}
	b.spend(0.1, func(b *budget) {
		v.Groups = r.groupsFor(v, 0.3*float64(b.left()))
		r.withProver(b, v, roundsOf(v.Effort()), func(b *budget, turn *turns.Turn) plan {
			pace, dived := b.pace(turn), plan(nil)
			for stage := 1; v.HasGrid() && r.bestTally.Served < most && v.Smooth(nil, pace); stage++ {
				if stage > 2 && v.Bound(pace) {
					tell(v.Gain())
				}
				if dived == nil && v.Cooled() {
					dived = r.planOf(v.Dive(diveShare, 0, nil, pace))
				}
			}
			if len(r.p.Nodes) <= fewNodes && r.bestTally.Served < most {
				dived = r.bestOf(dived, r.planOf(v.Close(float64(r.bestTally.Served)+0.999, r.judgeFor(v), pace)))
				tell(v.Gain())
			}
			return dived
		})
	})
	return v, most
}

// routesOf sorts a plan's routes by kind of truck.
func (r *run) routesOf(routes plan) prove.Routes {
	byKind := make(prove.Routes, len(r.p.Kinds))
	for truck, nodes := range routes {
		kind := r.p.KindOf[truck]
		if len(nodes) > 0 {
			byKind[kind] = append(byKind[kind], nodes)
		}
	}
	return byKind
}

// planOf gives the prover's routes to trucks. It is nil where they are.
func (r *run) planOf(byKind prove.Routes) plan {
	if byKind == nil {
		return nil
	}
	return r.seat(make(plan, len(r.p.KindOf)), byKind)
}

// seat gives routes to a plan's idle trucks. The prover rounds in a route's favour, so one may be
// late by a hair; it then loses orders from its end.
func (r *run) seat(routes plan, byKind prove.Routes) plan {
	for kind, waiting := range byKind {
		for _, truck := range r.p.Kinds[kind].Trucks {
			if len(waiting) == 0 || len(routes[truck]) > 0 {
				continue
			}
			nodes := waiting[0]
			for !r.p.NewRoute(truck, nodes).Feasible {
				nodes = nodes[:len(nodes)-1]
			}
			routes[truck], waiting = nodes, waiting[1:]
		}
	}
	return routes
}

// dearestFleet is the most that fixed costs and pay can come to.
func (r *run) dearestFleet() (cost float64) {
	for _, kind := range r.p.KindOf {
		rates := &r.w.Rates[kind]
		cost += rates.Fixed + rates.Pay(float64(r.p.Clock.Minutes(r.p.Span(&r.p.Kinds[kind]))))
	}
	return cost
}
