package engine

import (
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/drayplan/drayplan/internal/turns"
)

// lowerCost finds prices, dives on them, and spends the rest of the budget on whichever of diving and
// annealing did better. It stops once the plan is proved optimal.
func (r *run) lowerCost(b *budget, heat float64, proving bool) {
	var c *costProof
	n := len(r.p.Nodes)
	closing := min(0.08, float64(2*batch+roundsOf(5*n*n))/float64(max(1, b.left())))
	b.spend(1-closing, func(b *budget) { c = r.searchWithPrices(b, heat, proving) })
	r.sweep(b)
	r.tell(c, r.bestTally)
}

// sweep takes up the plain improvements that the best plan still leaves.
func (r *run) sweep(b *budget) {
	routes := make(plan, len(r.best))
	r.together(1, func(_ int, turn *turns.Turn) {
		s := r.searchers[0]
		s.Load(r.p, r.w, r.whole(r.best))
		s.Sweep(b.pace(turn))
		s.Current(routes)
	})
	r.consider(routes)
}

func (r *run) searchWithPrices(b *budget, heat float64, proving bool) (c *costProof) {
	b.spend(0.1, r.sweep)
	b.spendRounds(min(b.left()/10, firstRounds*len(r.p.Nodes)), func(b *budget) { r.improve(b, min(heat, mild)) })
	r.together(1, func(int, *turns.Turn) { c = r.newCostProof(proving) })
	if r.tell(c, r.bestTally) {
		return c
	}
	dived := r.price(b, c)
	r.log(c, "priced")
	if r.tell(c, r.bestTally) || r.settle(b, c) {
		return c
	}
	r.log(c, "settled")
	if dived != nil && c.gap(r.tally(dived)) <= 1.5*c.gap(r.bestTally) {
		r.redive(b, c)
	} else {
		r.cycles(b, heat)
	}
	return c
}

func (r *run) log(c *costProof, what string) {
	if trace > 0 {
		fmt.Printf("%s %.0f lb %.0f; ", what, c.allOutsourced+r.bestTally.Cost, c.allOutsourced-c.Gain())
	}
}

func roundsOf(work int) int { return work / int(roundTime) }

// price smooths prices and dives, as far as the budget allows, and returns the dive's plan if there is one.
func (r *run) price(b *budget, c *costProof) (dived plan) {
	if !c.CanSmooth() {
		return nil
	}
	// A dive takes about as long as the smoothing before it.
	smoothing := roundsOf(c.Effort())
	limit := min(0.85, float64(max(8*smoothing, 4000))/float64(max(1, b.left())))
	if float64(smoothing)*affordable > float64(b.left()) {
		// There is time for an early, weaker bound at best.
		if limit = 0.15 * float64(min(3, len(r.searchers))); float64(smoothing)/2 > limit*float64(b.left()) {
			return nil
		}
	}
	tally := r.bestTally
	b.spend(limit, func(b *budget) {
		r.beside(b, 2*smoothing, func(b *budget, turn *turns.Turn) plan {
			pace := b.pace(turn)
			for !c.CanDive() && c.Smooth(pace) {
				r.tell(c, tally)
			}
			if used := b.used(); c.CanDive() && used < 0.75 {
				dived = r.complete(r.planOf(c.Dive(min(0.5, max(diveShare, 1.5*diveShare*used/(1-used))), 0, pace)))
			}
			return dived
		})
	})
	return dived
}

// complete adds to a plan whatever still fits and pays.
func (r *run) complete(routes plan) plan {
	s := r.searchers[0]
	s.Load(r.p, r.w, r.whole(routes))
	s.Build(func() bool { return r.ctx.Err() == nil })
	filled := make(plan, len(routes))
	s.Current(filled)
	r.dropLosers(filled)
	return r.bestOf(routes, filled)
}

// beside runs a task of about so many rounds on the first worker while the others anneal, and then
// offers what both found.
func (r *run) beside(b *budget, rounds int, task func(*budget, *turns.Turn) plan) {
	var plans [2]plan
	var finished atomic.Bool
	budgets := [2]budget{*b, *b}
	others := crew{r.searchers[1:], r.random}
	atOnce(min(2, len(r.searchers)), func(side int) {
		mine := &budgets[side]
		if side == 0 {
			defer finished.Store(true)
			r.together(1, func(_ int, turn *turns.Turn) { plans[0] = task(mine, turn) })
			return
		}
		plans[1] = r.best
		for cycle := 0; !mine.over() && (cycle < 2 && !mine.timed() || mine.timed() && !finished.Load()); cycle++ {
			mine.spendRounds(max(batch, rounds/2/max(1, cycle)), func(b *budget) { plans[1] = r.anneal(b, others, plans[1], hot/float64(1+2*cycle)) })
		}
	})
	b.done = max(budgets[0].done, budgets[1].done)
	r.consider(plans[0])
	r.consider(plans[1])
}

// settle takes the bound as far as it goes, and on a small day tries to close the gap. It reports
// whether the best plan is then proved optimal.
func (r *run) settle(b *budget, c *costProof) bool {
	small := len(r.p.Nodes) <= fewNodes
	rounds := roundsOf(c.Effort())
	if !small && (!c.told || !c.CanDive()) {
		return false
	}
	if small {
		b.spendRounds(min(b.left()/5, briefRounds*len(r.p.Nodes)), func(b *budget) { r.improve(b, hot) })
	}
	tally := r.bestTally
	b.spend(0.15*float64(min(2, len(r.searchers))), func(b *budget) {
		r.beside(b, rounds/2, func(b *budget, turn *turns.Turn) plan {
			pace := b.pace(turn)
			for c.CanSmooth() && c.Smooth(pace) && !r.tell(c, tally) {
			}
			if !small || r.tell(c, tally) {
				return nil
			}
			return r.planOf(c.Close(c.gain(tally), pace))
		})
	})
	return r.tell(c, r.bestTally)
}

// redive has each worker plan a few routes at a time anew by diving. Between epochs the workers
// share the best plan, recombine all the routes that they met, and polish the result.
func (r *run) redive(b *budget, c *costProof) {
	for epoch := range epochs {
		b.spend(1/float64(epochs-epoch), func(b *budget) {
			b.spend(polishShare, func(b *budget) { r.improve(b, gentle) })
			b.spend(1-recombineShare, func(b *budget) {
				bests, met := make([]plan, len(r.searchers)), make([][]plan, len(r.searchers))
				seed := r.random.Uint64()
				r.together(len(bests), func(worker int, turn *turns.Turn) {
					bests[worker], met[worker] = r.diveInParts(*b, c, seed+uint64(worker), turn)
				})
				b.done = b.rounds
				r.consider(r.bestOf(bests...))
				for _, routes := range append(slices.Concat(met...), r.best) {
					c.Remember(r.routesOf(routes))
				}
			})
			r.log(c, "\nlns")
			var combined plan
			r.together(1, func(_ int, turn *turns.Turn) { combined = r.planOf(c.Recombine(c.gain(r.bestTally), b.pace(turn))) })
			r.consider(combined)
			r.log(c, "pool")
		})
		if r.tell(c, r.bestTally) {
			return
		}
	}
}
