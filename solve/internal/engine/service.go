package engine

import (
	"sync/atomic"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/solve/internal/pricing"
	"github.com/drayplan/drayplan/solve/internal/search"
)

// servable counts the orders that some truck could drive alone, and those of them that are pinned.
func (r *run) servable() (count, pins int) {
	for node := range r.p.Nodes {
		if r.p.Servable(int32(node)) {
			count, pins = count+int(r.p.Nodes[node].Orders), pins+r.w.Pins[node]
		}
	}
	return count, pins
}

// serveMost spends most of the budget on serving more orders, unless all are served before that.
func (r *run) serveMost(b *budget, proving bool) {
	servable, pins := r.servable()
	v, most := r.boundServed(b, servable, proving)
	short := func() bool { return r.bestTally.Served < min(servable, most) || r.bestTally.Pins < pins }
	if !short() {
		return
	}
	r.startHarvest()
	b.spend(0.9, func(b *budget) {
		for short() && !b.over() {
			b.spendRounds(max(serveRounds*len(r.p.Nodes), b.left()/serveCycles), func(b *budget) {
				// Squeezing wins where just a few orders are missing; annealing where the fleet is far too small.
				share := squeezeShare
				if 20*(servable-r.bestTally.Served) <= servable+40 {
					share = 1 - squeezeShare
				}
				b.spend(share, func(b *budget) {
					for short() && r.bestTally.Served < servable && !b.over() {
						r.consider(r.squeeze(b, r.best, r.bestTally.Served+1, nil))
					}
				})
				if short() {
					b.spend(1-servePool, func(b *budget) { r.improve(b, hot) })
					r.recombine(b, v, float64(r.bestTally.Served)+0.999, growShare)
				}
			})
		}
	})
}

// leastDriving anneals with orders worth little enough to be left out for a while, which opens ways
// between plans that serve as many.
func (r *run) leastDriving(b *budget) {
	if b.over() {
		return
	}
	r.w = serviceWeights(r.p, r.job.Objective, drivingPrize)
	r.w.TickWorth = 0
	r.adopt(r.best)
	var v *pricing.Pricer
	r.alone(func(turn *turns.Turn) { v = r.newPricer(turn, r.w, r.moveScale(r.best)) })
	b.spend(0.99, func(b *budget) { r.cycles(b, drivingHeat, v, func() float64 { return -r.bestTally.Cost }) })
	r.sweep(b)
}

// squeeze has every worker try to serve wanted nodes from a start, which prepare may first change.
// It returns the first plan that does, or nil once the budget is spent.
func (r *run) squeeze(b *budget, start plan, wanted int, prepare func(*search.Searcher)) plan {
	if b.over() {
		return nil
	}
	// The winner is the worker that needs the fewest rounds, not the one that the clock favours.
	var winner atomic.Int64
	winner.Store(1 << 62)
	workers, pins := int64(len(r.searchers)), r.bestTally.Pins
	// A round on the whole of a large day takes long.
	seed, rounds := r.random.Uint64(), max(1, min(batch, 200*batch/max(1, len(r.p.Nodes))))
	r.together(len(r.searchers), func(worker int, turn *turns.Turn) {
		s, mine := r.searchers[worker], *b
		s.Load(r.p, r.w, r.whole(start))
		s.Restart(seed, uint64(worker))
		if prepare != nil {
			prepare(s)
		}
		for rank := int64(worker); !mine.over() && turn.Yield() && rank < winner.Load(); rank += workers {
			mine.done += rounds
			if s.Squeeze(rounds, wanted, pins) {
				for old := winner.Load(); rank < old && !winner.CompareAndSwap(old, rank); {
					old = winner.Load()
				}
			}
		}
	})
	// How far the losers got does depend on the clock.
	for worker, s := range r.searchers {
		s.Restart(r.random.Uint64(), uint64(worker))
	}
	if winner.Load() == 1<<62 {
		b.done = b.rounds
		return nil
	}
	b.done += int(winner.Load()/workers+1) * rounds
	routes := make(plan, len(start))
	r.searchers[winner.Load()%workers].Current(routes)
	return routes
}
