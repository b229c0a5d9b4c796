package engine

import (
	"slices"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/job"
	"github.com/drayplan/drayplan/solve/internal/search"
)

// tryExtraTruck plans the day with one more truck of the last row, from the best plan, and tells
// the job what that saves. An improvement that needs no extra truck goes to the
// best plan, so that it is not counted as the truck's saving.
func (r *run) tryExtraTruck(b *budget) {
	if r.job.ExtraTruck == nil || r.ctx.Err() != nil {
		return
	}
	p := r.p.WithTruck(*r.job.ExtraTruck)
	if p == nil {
		return
	}
	one := workers{r.ctx, []*search.Searcher{search.New(p, r.job.Seed, 0)}, r.random}
	larger := newLocalSearch(one, p, nil)
	larger.w, larger.maxUsed = p.Money(), r.maxUsed+1
	larger.w.TickWorth = r.w.TickWorth
	larger.best.adopt(append(slices.Clone(r.best.routes), nil))
	larger.fillLastTruck(b)
	larger.improve(b, gentle)

	r.best.consider(r.placeOrphans(slices.Clone(larger.best.routes[:len(r.best.routes)]), larger.best.routes[len(r.best.routes):]))
	var worth model.Money
	if len(larger.best.routes[len(r.best.routes)]) > 0 {
		worth = model.Money(max(0, r.best.tally.Cost-larger.best.tally.Cost))
	}
	r.best.publish(func(p *job.Proof) { p.TruckWorth, p.HasTruckWorth = worth, true })
}

// fillLastTruck gives the last truck, which is idle, the best route that it finds among the outsourced orders.
func (l *localSearch) fillLastTruck(b *budget) {
	routes, s, last := slices.Clone(l.best.routes), l.searchers[0], len(l.best.routes)-1
	part := search.Part{Trucks: []int{last}, Routes: plan{nil}, Spare: spareNodes(l.p, routes)}
	if linked(l.p) {
		part = wholePart(l.p, routes)
	}
	l.alone(func(turn *turns.Turn) {
		s.Load(l.p, l.w, part)
		s.Build(turn.Yield)
		b.spend(fillShare, func(b *budget) {
			for cooling := l.cooling(l.best.routes, mild); !b.over() && turn.Yield(); b.done += batch {
				s.Anneal(batch, cooling.at(b.used()))
			}
		})
		s.Best(routes)
	})
	l.best.consider(routes)
}
