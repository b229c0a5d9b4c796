package engine

import (
	"slices"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/job"
	"github.com/drayplan/drayplan/solve/internal/search"
)

// tryExtraTruck plans the day with one more truck of the last row, from the best plan, and tells
// the job what that saves. What the search finds that needs no extra truck goes to the best plan
// instead, so that it does not count as the truck's.
func (r *run) tryExtraTruck(b *budget) {
	if r.job.ExtraTruck == nil || r.ctx.Err() != nil {
		return
	}
	larger := &run{job: job.Job{Report: func([][]int) {}}, ctx: r.ctx, p: r.p.WithTruck(*r.job.ExtraTruck), maxUsed: r.maxUsed + 1}
	if larger.p == nil {
		return
	}
	larger.w, larger.labels = larger.p.Money(), newLabeller(larger.p, nil)
	larger.w.TickWorth = r.w.TickWorth
	larger.crew = crew{[]*search.Searcher{search.New(larger.p, r.job.Seed, 0)}, r.random}
	larger.adopt(append(slices.Clone(r.best), nil))
	larger.fillLastTruck(b)
	larger.improve(b, gentle)

	r.consider(r.rehome(slices.Clone(larger.best[:len(r.best)]), larger.best[len(r.best):]))
	r.mu.Lock()
	defer r.mu.Unlock()
	r.proof.TruckWorth, r.proof.HasTruckWorth = model.Money(max(0, r.bestTally.Cost-larger.bestTally.Cost)), true
	if len(larger.best[len(r.best)]) == 0 {
		r.proof.TruckWorth = 0
	}
	r.job.Prove(r.proof)
}

// fillLastTruck gives the last truck, which is idle, the best route that it finds among the outsourced orders.
func (r *run) fillLastTruck(b *budget) {
	routes, s, last := slices.Clone(r.best), r.searchers[0], len(r.best)-1
	part := search.Part{Trucks: []int{last}, Routes: plan{nil}, Spare: r.spare(routes)}
	if r.linked() {
		part = r.whole(routes)
	}
	r.alone(func(turn *turns.Turn) {
		s.Load(r.p, r.w, part)
		s.Build(turn.Yield)
		b.spend(0.3, func(b *budget) {
			for cooling := r.cooling(r.best, mild); !b.over() && turn.Yield(); b.done += batch {
				s.Anneal(batch, cooling.at(b.used()))
			}
		})
		s.Best(routes)
	})
	r.consider(routes)
}
