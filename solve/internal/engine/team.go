package engine

import (
	"sync/atomic"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/solve/internal/flat"
	"github.com/drayplan/drayplan/solve/internal/pricing"
	"github.com/drayplan/drayplan/solve/internal/prove"
)

// team lends a pricer all the run's cores, on the budget and the turn of the worker that leads it.
type team struct {
	workers
	b    *budget
	turn *turns.Turn
}

func (t team) Size() int { return len(t.searchers) }

// Each charges the budget the work of all tasks, shared evenly. In a reproducible run the budget
// stops none of them, since which it stopped would depend on the clock.
func (t team) Each(count int, task func(worker, index int, pace prove.Pace) bool) bool {
	var next, work atomic.Int64
	var stopped atomic.Bool
	cores := min(count, t.Size())
	t.turn.End()
	t.together(cores, func(worker int, turn *turns.Turn) {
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
	t.b.done += roundsOf(int(work.Load())/cores) + 1
	return t.turn.Yield() && !stopped.Load() && !t.b.over()
}

// withPricer runs a task of about so many rounds on a pricer: on all cores where its trucks give
// them work, and otherwise on one while the others anneal.
func (r *run) withPricer(b *budget, pricer *pricing.Pricer, rounds int, task func(*budget, *turns.Turn) plan) {
	withTurn := func(b *budget, turn *turns.Turn) plan {
		pricer.Turn = turn
		return task(b, turn)
	}
	if len(r.searchers) == 1 || len(pricer.Families) == 1 || roundsOf(pricer.Effort()) < teamRounds {
		r.beside(b, rounds, withTurn)
		return
	}
	var found plan
	r.alone(func(turn *turns.Turn) {
		pricer.UseTeam(team{r.workers, b, turn})
		defer pricer.UseTeam(nil)
		found = withTurn(b, turn)
	})
	r.best.consider(found)
}

// newPricer prepares to price and bound the day under some weights.
func (r *run) newPricer(turn *turns.Turn, w *flat.Weights, scale float64) *pricing.Pricer {
	return pricing.New(prove.New(turn, r.p, w, r.job.Seed), scale)
}
