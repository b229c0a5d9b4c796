package engine

import (
	"sync/atomic"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/solve/internal/flat"
	"github.com/drayplan/drayplan/solve/internal/prove"
	"github.com/drayplan/drayplan/solve/internal/search"
)

// localSearch is what every objective's search is made of: workers that improve an incumbent.
type localSearch struct {
	evaluator
	workers
	best *incumbent
	// maxUsed limits the trucks that may drive.
	maxUsed int
	// warm says that the search began from a plan.
	warm bool
}

// newLocalSearch begins with nothing driven, and reports to no one. It labels plans so that they are like start.
func newLocalSearch(w workers, p *flat.Problem, start plan) *localSearch {
	trucks := len(p.Day.Trucks)
	l := &localSearch{evaluator: evaluator{p: p}, workers: w, maxUsed: trucks}
	l.best = &incumbent{by: &l.evaluator, labels: newLabeller(p, start), report: func([][]int) {}, routes: make(plan, trucks)}
	return l
}

// improve anneals the best plan on all workers.
func (l *localSearch) improve(b *budget, heat float64) {
	l.best.consider(l.anneal(b, l.workers, l.best.routes, heat))
}

// insertOutsourced takes in every outsourced order that pays in a gap of the best plan, or in place of a few others.
func (l *localSearch) insertOutsourced(b *budget) {
	if b.over() {
		return
	}
	routes := make(plan, len(l.best.routes))
	l.alone(func(turn *turns.Turn) {
		s := l.searchers[0]
		s.Load(l.p, l.w, wholePart(l.p, l.best.routes))
		s.InsertOutsourced(b.pace(turn))
		s.Current(routes)
	})
	l.best.consider(routes)
}

// complete adds to a dive's plan whatever still fits and pays, and makes room for pins that it missed.
func (l *localSearch) complete(routes plan, pace prove.Pace) plan {
	s, filled := l.searchers[0], make(plan, len(routes))
	s.Load(l.p, l.w, wholePart(l.p, routes))
	s.Build(func() bool { return l.ctx.Err() == nil })
	most := briefRounds * len(l.p.Nodes) / pinRepairPart
	for rounds := 0; s.Current(filled).Pins < l.best.tally.Pins && rounds < most && pace(batch*int(roundTime)); rounds += batch {
		s.Anneal(batch, search.Conditions{})
	}
	l.dropUnprofitable(filled)
	return l.bestOf(routes, filled)
}

// beside runs a task of about so many rounds on the first worker while the others anneal, and then
// offers what both found. The best plan does not change meanwhile.
func (l *localSearch) beside(b *budget, rounds int, task func(*budget, *turns.Turn) plan) {
	var plans [2]plan
	var finished atomic.Bool
	budgets := [2]budget{*b, *b}
	atOnce(min(2, len(l.searchers)), func(side int) {
		mine := &budgets[side]
		if side == 0 {
			defer finished.Store(true)
			l.alone(func(turn *turns.Turn) { plans[0] = task(mine, turn) })
			if plans[0] != nil && mine.timed() {
				l.best.showFound(plans[0])
			}
			return
		}
		plans[1] = l.best.routes
		// A reproducible run cannot ask whether the task has finished.
		for cycle := 0; !mine.over() && (cycle < 2 && !mine.timed() || mine.timed() && !finished.Load()); cycle++ {
			mine.spendRounds(max(batch, rounds/2/max(1, cycle)), func(b *budget) {
				plans[1] = l.anneal(b, workers{l.ctx, l.searchers[1:], l.random}, plans[1], hot/float64(1+2*cycle))
			})
		}
	})
	b.done = max(budgets[0].done, budgets[1].done)
	l.best.consider(plans[0])
	l.best.consider(plans[1])
}
