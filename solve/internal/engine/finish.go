package engine

import (
	"math"

	"github.com/drayplan/drayplan/solve/internal/flat"
)

// finish is when a plan's last truck is home.
func (r *run) finish(routes plan) flat.Ticks {
	finish := -flat.Never
	if r.linked() {
		for _, route := range r.p.Replay(routes) {
			finish = max(finish, r.p.Clock.Up(route.Makespan))
		}
		return finish
	}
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
			b.absorb(&try)
			if routes != nil {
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
		r.consider(r.anneal(&try, r.crew, rival, gentle*math.Pow(hottest*drivingHeat/gentle, r.random.Float64())))
		b.absorb(&try)
		if r.w.Better(&tally, &r.bestTally) {
			r.best, r.bestTally = rival, tally
		} else {
			r.adopt(r.best)
		}
		r.p = day
	}
}
