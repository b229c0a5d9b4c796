package engine

import (
	"sync/atomic"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/solve/internal/flat"
	"github.com/drayplan/drayplan/solve/internal/pricing"
	"github.com/drayplan/drayplan/solve/internal/prove"
)

// team lends a prover all the run's cores, on the budget and the turn of the worker that leads it.
type team struct {
	r    *run
	b    *budget
	turn *turns.Turn
}

func (t team) Size() int { return len(t.r.searchers) }

// Each charges the budget the work of all tasks, shared evenly. In a reproducible run the budget
// stops none of them, since which it stopped would depend on the clock.
func (t team) Each(count int, task func(worker, index int, pace prove.Pace) bool) bool {
	var next, work atomic.Int64
	var stopped atomic.Bool
	workers := min(count, t.Size())
	t.turn.End()
	t.r.together(workers, func(worker int, turn *turns.Turn) {
		mine := budget{ctx: t.b.ctx, start: t.b.start, end: t.b.end, rounds: 1 << 60}
		paced, done := mine.pace(turn), 0
		pace := func(work int) bool { done += work; return paced(work) }
		for index := int(next.Add(1) - 1); index < count && !stopped.Load(); index = int(next.Add(1) - 1) {
			if !task(worker, index, pace) {
				stopped.Store(true)
			}
		}
		work.Add(int64(done))
	})
	t.b.done += roundsOf(int(work.Load())/workers) + 1
	return t.turn.Yield() && !stopped.Load() && !t.b.over()
}

// withProver runs a task of about so many rounds on a prover: on all cores where its trucks give
// them work, and otherwise on one while the others anneal.
func (r *run) withProver(b *budget, v *pricing.Pricer, rounds int, task func(*budget, *turns.Turn) plan) {
	withTurn := func(b *budget, turn *turns.Turn) plan {
		v.Turn = turn
		return task(b, turn)
	}
	if len(r.searchers) == 1 || len(v.Families) == 1 || roundsOf(v.Effort()) < teamRounds {
		r.beside(b, rounds, withTurn)
		return
	}
	var found plan
	r.alone(func(turn *turns.Turn) {
		v.UseTeam(team{r, b, turn})
		defer v.UseTeam(nil)
		found = withTurn(b, turn)
	})
	r.consider(found)
}

// newPricer prepares to price and bound the day under some weights.
func (r *run) newPricer(turn *turns.Turn, w *flat.Weights, scale float64) *pricing.Pricer {
	return pricing.New(prove.New(turn, r.p, w, r.job.Seed), scale)
}

// groupsFor is on how many groups of trucks prices can be smoothed within so many rounds.
func (r *run) groupsFor(v *pricing.Pricer, rounds float64) int {
	cores := len(r.searchers)
	return max(1, int(rounds/float64(1+roundsOf(v.Effort())))) * cores
}

// price smooths prices for as long as that leaves time for a dive, bounds the day, and dives. It
// returns the dive's plan if there is one.
func (r *run) price(b *budget, c *costProof) (dived plan) {
	smoothing, share, needed := roundsOf(c.Effort()), pricingShare, firstStageShare
	if len(r.p.Nodes) <= fewNodes {
		share, needed = smallPricingShare, 1
	}
	if !c.HasGrid() || float64(smoothing)*needed > float64(b.left()) {
		return nil
	}
	c.Groups = min(mostGroups, len(c.Families), r.groupsFor(c.Pricer, smoothingShare*float64(b.left())))
	b.spend(share, func(b *budget) {
		r.withProver(b, c.Pricer, 2*smoothing, func(b *budget, turn *turns.Turn) plan {
			// Prices that take far longer than expected are not going to settle. That is judged by work
			// done, since a busy machine slows everything alike.
			paced, limit := b.pace(turn), patience*(smoothing*c.Groups+5*batch)
			pace := func(work int) bool { return paced(work) && b.done < limit }
			c.BoundAtWarmStart(pace)
			r.tell(c, r.bestTally)
			if !r.cool(b, c, pace) {
				return nil
			}
			// A dive on a few typical trucks will not beat a starting plan that is so near the bound.
			if r.warm && c.Groups < min(len(c.Families), mostGroups) && c.gap(r.bestTally) < nearMoves*float64(r.bestTally.Used)*r.moveScale(r.best) {
				dived = r.best
				return nil
			}
			// The dive gets twice that patience, and hurries by whichever limit is nearer.
			limit = b.done + 2*limit
			spent := func() float64 { return max(b.used(), float64(b.done)/float64(limit)) / divedShare }
			dived = r.complete(r.dive(c, spent, pace), pace)
			return dived
		})
	})
	return dived
}

// cool runs stages of smoothing while the next, which takes about twice as long, leaves time for a
// dive. It bounds the day at the prices that it ends on, and reports whether they will do for diving.
func (r *run) cool(b *budget, c *costProof, pace prove.Pace) bool {
	for stage, more := 1, true; more; stage++ {
		before, left := b.used(), b.left()
		more = c.Smooth(b.used, pace) && !c.Cooled()
		more = more && (!c.CanDive() || b.used()+2*(b.used()-before) < coolingShare)
		if !more || stage > 2 && len(c.Families) <= c.Groups {
			c.Bound(pace)
			r.tell(c, r.bestTally)
		}
		c.stageRounds = left - b.left()
	}
	r.keepPrices(c)
	return c.CanDive()
}

// keepPrices leaves the day's prices for the next solve.
func (r *run) keepPrices(c *costProof) {
	if r.job.Memory != nil && c.CanDive() && c.told {
		r.job.Memory.Keep(c.WarmStart())
	}
}

// tighten takes the bound as far as it goes, and on a small day tries to close the gap. It reports
// whether the best plan is then proved optimal.
func (r *run) tighten(b *budget, c *costProof) bool {
	small := len(r.p.Nodes) <= fewNodes
	if !small && (!c.told || !c.CanDive()) {
		return false
	}
	if small {
		b.spendRounds(min(b.left()/5, briefRounds*len(r.p.Nodes)), func(b *budget) { r.improve(b, hot) })
	}
	groups := c.Groups
	defer func() { c.Groups = groups }()
	share := tightenShare
	if !small && r.groupsFor(c.Pricer, share*sharpenShare*float64(b.left())) < len(c.Families) {
		share = crowdedTightenShare
	}
	// A stage that is cut short proves nothing.
	if needed := b.fractionFor(c.stageRounds); !small && needed > mostTightenShare {
		return false
	} else if !small {
		share = max(share, min(mostTightenShare, 2*needed))
	}
	b.spend(share, func(b *budget) {
		// Every truck as it is comes before finer steps.
		affordable := r.groupsFor(c.Pricer, sharpenShare*float64(b.left()))
		c.Groups, c.Fineness = max(groups, affordable), min(finest, affordable/max(1, len(c.Families)))
		r.withProver(b, c.Pricer, roundsOf(c.Effort())/2, func(b *budget, turn *turns.Turn) plan {
			pace := b.pace(turn)
			if len(r.p.Nodes) > tinyNodes && c.HasGrid() {
				r.sharpen(b, c, pace)
				r.keepPrices(c)
			}
			if !small || r.tell(c, r.bestTally) {
				return nil
			}
			return r.planOf(c.Close(c.gain(r.bestTally), r.judgeFor(c.Pricer), pace))
		})
	})
	return r.tell(c, r.bestTally)
}

// sharpen goes on smoothing for as long as that betters the bound, and there is time for a stage and a bound after it.
func (r *run) sharpen(b *budget, c *costProof, pace prove.Pace) {
	for more := true; more && !r.tell(c, r.bestTally); {
		before, gain := b.used(), c.Gain()
		more = c.Smooth(b.used, pace)
		c.Bound(pace)
		more = more && (c.Gain() < gain || !c.Cooled()) && b.used()+(b.used()-before)/2 < pricing.HurryShare
	}
}

// judgeFor tells a prover what routes gain once they wait for one another. It is nil where none need to.
func (r *run) judgeFor(v *pricing.Pricer) prove.Judge {
	if !r.linked() {
		return nil
	}
	return func(byKind prove.Routes) (float64, bool) {
		routes := make(plan, len(r.p.KindOf))
		for kind, waiting := range byKind {
			for k, nodes := range waiting {
				routes[r.p.Kinds[kind].Trucks[k]] = nodes
			}
		}
		return v.PlanGain(routes)
	}
}
