package engine

import (
	"sync/atomic"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/solve/internal/prove"
	"github.com/drayplan/drayplan/solve/internal/search"
)

// lowerCost searches for the cheapest plan, and keeps a moment at the end for a last sweep and
// for a try with one more truck.
func (r *run) lowerCost(b *budget, proving bool) {
	var c *costProof
	n := len(r.p.Nodes)
	closing := min(0.08, b.fractionFor(2*batch+roundsOf(25*n*n)))
	extra := 0.0
	if proving && r.job.ExtraTruck != nil {
		extra = min(extraShare, b.fractionFor(extraRounds*n))
	}
	b.spend(1-closing-extra, func(b *budget) { c = r.searchWithPrices(b, proving) })
	b.spend(closing/(closing+extra), r.sweep)
	r.tell(c, r.bestTally)
	if extra > 0 {
		b.spendRounds(extraRounds*n, r.tryExtraTruck)
		r.tell(c, r.bestTally)
	}
}

// sweep takes up the plain improvements that the best plan still leaves.
func (r *run) sweep(b *budget) {
	if b.over() {
		return
	}
	routes := make(plan, len(r.best))
	r.alone(func(turn *turns.Turn) {
		s := r.searchers[0]
		s.Load(r.p, r.w, r.whole(r.best))
		s.Sweep(b.pace(turn))
		s.Current(routes)
	})
	r.consider(routes)
}

// searchWithPrices finds prices, dives on them, and spends the rest of the budget on whichever of
// diving and annealing suits the day. It stops once the plan is proved optimal.
func (r *run) searchWithPrices(b *budget, proving bool) (c *costProof) {
	b.spend(firstSweepShare, r.sweep)
	b.spendRounds(min(b.left()/10, firstRounds*len(r.p.Nodes)), func(b *budget) { r.improve(b, mild) })
	r.alone(func(turn *turns.Turn) { c = r.newCostProof(turn, proving) })
	if r.bestTally.Pins < c.pins {
		b.spend(pinShare, r.seekPins)
		r.alone(func(turn *turns.Turn) { c = r.newCostProof(turn, proving) })
	}
	if r.tell(c, r.bestTally) {
		return c
	}
	b.spend(toursShare, func(b *budget) {
		r.alone(func(turn *turns.Turn) { c.quick = min(c.quick, c.Tours(b.pace(turn))) })
	})
	r.tell(c, r.bestTally)
	dived := r.price(b, c)
	switch {
	case r.tell(c, r.bestTally) || r.tighten(b, c):
	case dived != nil && r.divesWell(c, dived):
		r.redive(b, c)
	default:
		r.cycles(b, hot, c.Pricer, func() float64 { return c.gain(r.bestTally) })
	}
	return c
}

// divesWell compares a dive with the best plan. A starting plan may owe much to earlier dives, so
// beside one it is enough to be within a few moves a route of the bound. Far from the bound, prices
// know too little of the day to guide a search.
func (r *run) divesWell(c *costProof, dived plan) bool {
	tally := r.tally(dived)
	gap, move := c.gap(tally), float64(tally.Used)*r.moveScale(dived)
	return gap <= 1.5*c.gap(r.bestTally) && gap <= farMoves*move || r.warm && gap <= 2*nearMoves*move
}

// complete adds to a dive's plan whatever still fits and pays, and makes room for pins that it missed.
func (r *run) complete(routes plan, pace prove.Pace) plan {
	s, filled := r.searchers[0], make(plan, len(routes))
	s.Load(r.p, r.w, r.whole(routes))
	s.Build(func() bool { return r.ctx.Err() == nil })
	most := briefRounds * len(r.p.Nodes) / 4
	for rounds := 0; s.Current(filled).Pins < r.bestTally.Pins && rounds < most && pace(batch*int(roundTime)); rounds += batch {
		s.Anneal(batch, search.Climate{})
	}
	r.dropLosers(filled)
	return r.bestOf(routes, filled)
}

// beside runs a task of about so many rounds on the first worker while the others anneal, and then
// offers what both found. The best plan does not change meanwhile.
func (r *run) beside(b *budget, rounds int, task func(*budget, *turns.Turn) plan) {
	var plans [2]plan
	var finished atomic.Bool
	budgets := [2]budget{*b, *b}
	atOnce(min(2, len(r.searchers)), func(side int) {
		mine := &budgets[side]
		if side == 0 {
			defer finished.Store(true)
			r.alone(func(turn *turns.Turn) { plans[0] = task(mine, turn) })
			if plans[0] != nil && mine.timed() {
				r.showFound(plans[0])
			}
			return
		}
		plans[1] = r.best
		// A reproducible run cannot ask whether the task has finished.
		for cycle := 0; !mine.over() && (cycle < 2 && !mine.timed() || mine.timed() && !finished.Load()); cycle++ {
			mine.spendRounds(max(batch, rounds/2/max(1, cycle)), func(b *budget) {
				plans[1] = r.anneal(b, crew{r.searchers[1:], r.random}, plans[1], hot/float64(1+2*cycle))
			})
		}
	})
	b.done = max(budgets[0].done, budgets[1].done)
	r.consider(plans[0])
	r.consider(plans[1])
}
