// Package engine is the auto method. It shares the run's budget and cores between the search,
// which finds plans, the prover, which bounds them, and the pricer, which finds prices for both.
package engine

import (
	"context"
	"time"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/flat"
	"github.com/drayplan/drayplan/solve/internal/job"
)

// run is one job, and the search that works on it.
type run struct {
	job job.Job
	*localSearch
}

func newRun(ctx context.Context, j job.Job) *run {
	r := &run{job: j}
	workers{ctx: ctx}.alone(func(turn *turns.Turn) {
		p := flat.Prepare(turn, j.Day)
		turn.Tick()
		r.localSearch = newLocalSearch(newWorkers(ctx, p, j.Threads, j.Seed), p, toPlan(j.Start))
	})
	r.best.report, r.best.prove = j.Report, j.Prove
	return r
}

// Run plans the job's day, and reports each better plan and each stronger proof.
func Run(ctx context.Context, j job.Job) {
	r := newRun(ctx, j)
	whole := budget{ctx: ctx, start: time.Now(), end: j.Deadline, rounds: (j.Iterations + j.Threads - 1) / j.Threads}
	// Plans that are on time come first, so that allowing lateness can only improve on them. Against
	// the clock, a starting plan takes their place: someone is waiting to see what lateness changes.
	if late := r.p; late.AllowsLateness() && (!whole.timed() || j.Start == nil) {
		r.alone(func(turn *turns.Turn) { r.p = late.OnTime(turn) })
		first := whole.share(1)
		if whole.timed() {
			first = whole.share(onTimeShare)
		}
		r.searchObjective(&first, false)
		if ctx.Err() != nil {
			return
		}
		r.p = late
	}
	r.searchObjective(&whole, true)
}

// searchObjective searches r.p under the job's objective. Only the day as it was given may be proved.
func (r *run) searchObjective(b *budget, proving bool) {
	if r.job.Objective == model.LowestCost {
		r.w = costWeights(r.p)
	} else {
		r.w = serviceWeights(r.p, r.job.Objective, servedPrize)
	}
	if r.job.Calm != nil {
		r.w.PriceChanges(r.p, r.homesOf())
		r.best.labels.useHomes(r.w.Homes)
	}
	r.maxUsed = len(r.p.Day.Trucks)
	r.warm = r.begin(b)
	if r.ctx.Err() != nil {
		return
	}
	if r.job.Calm != nil {
		r.lowerCalmly(b)
		return
	}
	if r.job.Objective == model.LowestCost {
		r.lowerCost(b, proving)
		return
	}
	ties := 0.0
	if (tieBreaker{r}).costCanBreakTies() {
		ties = max(leastTieShare, min(mostTieShare, b.fractionFor(tieRounds)))
	}
	b.spend(1-ties, func(b *budget) { serviceSearch{r}.serve(b, proving) })
	if ties > 0 {
		tieBreaker{r}.breakTiesByCost(b)
	}
}
