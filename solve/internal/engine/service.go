package engine

import (
	"sync/atomic"

	"github.com/drayplan/drayplan/internal/turns"
	"github.com/drayplan/drayplan/solve/internal/flat"
	"github.com/drayplan/drayplan/solve/internal/search"
)

// servable counts the nodes that some truck could drive alone, and those of them that are pinned.
func (r *run) servable() (count, pins int) {
	for node := range r.p.Nodes {
		if r.p.Servable(int32(node)) {
			if count++; r.w.Must[node] {
				pins++
			}
		}
	}
	return count, pins
}

// serveMost spends most of the budget on serving more orders, unless all are served before that.
func (r *run) serveMost(b *budget, proving bool) {
	servable, pins := r.servable()
	if proving {
		servable = min(servable, r.boundServed(b, servable))
	}
	b.spend(0.85, func(b *budget) {
		for share := 0.1; (r.bestTally.Served < servable || r.bestTally.Pins < pins) && !b.over(); share = min(1, share+0.15) {
			b.spend(share, func(b *budget) {
				b.spend(1-squeezeShare, func(b *budget) { r.improve(b, hot) })
				for r.bestTally.Served < servable && !b.over() {
					r.consider(r.squeeze(b, r.best, r.bestTally.Served+1, nil))
				}
			})
		}
	})
}

// fewestTrucks takes one truck after another out of the best plan, and squeezes its orders into the rest.
func (r *run) fewestTrucks(b *budget) {
	fewest := r.truckBound()
	b.spend(fleetShare, func(b *budget) {
		for r.bestTally.Used > fewest && r.bestTally.LateOrders == 0 && !b.over() {
			routes := r.squeeze(b, r.best, r.bestTally.Served, (*search.Searcher).DropRoute)
			if routes == nil {
				return
			}
			r.consider(routes)
		}
	})
	if servable, _ := r.servable(); r.bestTally.LateOrders == 0 && r.bestTally.Served >= servable {
		r.maxUsed = r.bestTally.Used
	}
}

// truckBound is a number of trucks below which their time, capacity or order limits cannot hold
// the orders that the best plan serves.
func (r *run) truckBound() int {
	var ticks, load, span, capacity, orders float64
	for _, nodes := range r.best {
		for _, node := range nodes {
			ticks, load = ticks+float64(r.p.Nodes[node].Duration), load+r.p.Nodes[node].Load
		}
	}
	for k := range r.p.Kinds {
		kind := &r.p.Kinds[k]
		span, capacity, orders = max(span, float64(r.p.Span(kind))), max(capacity, kind.Capacity), max(orders, float64(kind.MaxOrders))
	}
	trucks := 1
	for n := 1.0; n*span < ticks || n*capacity < load || n*orders < float64(r.bestTally.Served); n++ {
		trucks++
	}
	return trucks
}

// squeeze has every worker try to serve wanted nodes from a start, which prepare may first change.
// It returns the first plan that does, or nil once the budget is spent.
func (r *run) squeeze(b *budget, start plan, wanted int, prepare func(*search.Searcher)) plan {
	// The winner is the worker that needs the fewest rounds, not the one that the clock favours.
	var winner atomic.Int64
	winner.Store(1 << 62)
	workers, pins := int64(len(r.searchers)), r.bestTally.Pins
	seed := r.random.Uint64()
	r.together(len(r.searchers), func(worker int, turn *turns.Turn) {
		s, mine := r.searchers[worker], *b
		s.Load(r.p, r.w, r.whole(start))
		s.Restart(seed, uint64(worker))
		if prepare != nil {
			prepare(s)
		}
		for rank := int64(worker); !mine.over() && turn.Yield() && rank < winner.Load(); rank += workers {
			if mine.done += batch; s.Squeeze(batch, wanted, pins) {
				for old := winner.Load(); rank < old && !winner.CompareAndSwap(old, rank); {
					old = winner.Load()
				}
			}
		}
	})
	for worker, s := range r.searchers {
		defer s.Restart(r.random.Uint64(), uint64(worker))
	}
	if winner.Load() == 1<<62 {
		b.done = b.rounds
		return nil
	}
	b.done += int(winner.Load()/workers+1) * batch
	routes := make(plan, len(start))
	r.searchers[winner.Load()%workers].Current(routes)
	return routes
}

// finish is when a plan's last truck is home.
func (r *run) finish(routes plan) flat.Ticks {
	finish := -flat.Never
	for truck, nodes := range routes {
		if len(nodes) > 0 {
			finish = max(finish, r.p.NewRoute(truck, nodes).Finish())
		}
	}
	return finish
}

// finishEarliest brings a deadline for all trucks forward for as long as the orders can be squeezed
// in before it, in steps that shrink where one fails. Then it cuts the driving.
func (r *run) finishEarliest(b *budget) {
	day := r.p
	defer func() { r.p = day }()
	b.spend(0.75, func(b *budget) {
		start := flat.Never
		for _, kind := range day.Kinds {
			start = min(start, kind.Open)
		}
		for step := (r.finish(r.best) - start) / 8; r.bestTally.Used > 0 && !b.over(); r.p = day {
			r.p = day.FinishBy(r.finish(r.best) - max(1, step))
			try := b.atMost(max(2*batch, min(b.left()/12, 40*len(day.Nodes))))
			if step < day.Clock.Up(1) {
				step, try = 0, b.share(1)
			}
			routes := r.squeeze(&try, r.best, r.bestTally.Served, nil)
			if b.absorb(&try); routes != nil {
				r.adopt(routes)
			} else {
				step /= 3
			}
		}
	})
	r.p = day.FinishBy(r.finish(r.best))
	r.adopt(r.best)
	r.improve(b, mild)
}

// breakTiesByFinish looks for a plan that drives no more than the best, and ends sooner.
func (r *run) breakTiesByFinish(b *budget) {
	day := r.p
	defer func() { r.p = day }()
	for r.bestTally.Used > 0 && !b.over() {
		rival, tally := r.best, r.bestTally
		r.p = day.FinishBy(r.finish(rival) - 1)
		r.bestTally, r.best = flat.Tally{}, make(plan, len(rival))
		try := b.atMost(max(batch, b.left()/4))
		r.consider(r.anneal(&try, r.crew, rival, gentle+(hot-gentle)*r.random.Float64()))
		if b.absorb(&try); r.w.Better(&tally, &r.bestTally) {
			r.best, r.bestTally = rival, tally
		} else {
			r.adopt(r.best)
		}
		r.p = day
	}
}
