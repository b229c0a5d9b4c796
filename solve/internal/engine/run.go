// Package engine is the auto method. It shares the run's budget and cores between the search,
// which finds plans, and the prover, which bounds them and lends the search its prices.
package engine

import (
	"context"
	"math/rand/v2"
	"slices"
	"sync"
	"time"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/flat"
	"github.com/drayplan/drayplan/solve/internal/job"
	"github.com/drayplan/drayplan/solve/internal/search"
)

// plan holds each truck's nodes. The routes inside are never changed, only replaced.
type plan [][]int32

// run is the state of one solve.
type run struct {
	job job.Job
	ctx context.Context
	p   *flat.Problem
	w   *flat.Weights
	crew
	labels *labeller
	// maxUsed limits the trucks that may drive.
	maxUsed int
	// warm says that the search began from a plan.
	warm bool

	// mu guards what follows while workers run.
	mu        sync.Mutex
	best      plan
	bestTally flat.Tally
	reported  flat.Tally
	proof     job.Proof
}

// Run plans the job's day, and reports each better plan and each stronger proof.
func Run(ctx context.Context, j job.Job) {
	r := &run{job: j, ctx: ctx}
	r.random = rand.New(rand.NewPCG(j.Seed, 0))
	r.alone(func(turn *turns.Turn) {
		r.p = flat.Prepare(turn, j.Day)
		turn.Tick()
		r.labels = newLabeller(r.p, toPlan(j.Start))
	})
	for i := range j.Threads {
		r.searchers = append(r.searchers, search.New(r.p, j.Seed, uint64(i+1)))
	}
	whole := budget{ctx: ctx, start: time.Now(), end: j.Deadline, rounds: (j.Iterations + j.Threads - 1) / j.Threads}
	r.best = make(plan, len(j.Day.Trucks))
	// Plans that are on time come first, so that allowing lateness can only improve on them. Against
	// the clock, a starting plan takes their place: someone is waiting to see what lateness changes.
	if late := r.p; late.AllowsLateness() && (!whole.timed() || j.Start == nil) {
		r.alone(func(turn *turns.Turn) { r.p = late.OnTime(turn) })
		first := whole.share(1)
		if whole.timed() {
			first = whole.share(onTimeShare)
		}
		r.pursue(&first, false)
		r.p = late
	}
	r.pursue(&whole, true)
}

// pursue searches r.p under the job's objective. Only the day as it was given may be proved.
func (r *run) pursue(b *budget, proving bool) {
	if r.job.Objective == model.LowestCost {
		r.w = costWeights(r.p)
	} else {
		r.w = serviceWeights(r.p, r.job.Objective, servedPrize)
	}
	if r.job.Calm != nil {
		r.w.PriceChanges(r.p, r.homesOf())
		r.labels.goBy(r.w.Homes)
	}
	r.maxUsed = len(r.p.Day.Trucks)
	r.warm = r.begin(b)
	if r.job.Calm != nil {
		r.lowerCalmly(b)
		return
	}
	if r.job.Objective == model.LowestCost {
		r.lowerCost(b, proving)
		return
	}
	ties := 0.0
	if r.costCanBreakTies() {
		ties = max(leastTieShare, min(mostTieShare, b.fractionFor(tieRounds)))
	}
	b.spend(1-ties, func(b *budget) { r.serve(b, proving) })
	if ties > 0 {
		r.breakTiesByCost(b)
	}
}

// serve searches under one of the objectives that put serving first.
func (r *run) serve(b *budget, proving bool) {
	switch r.job.Objective {
	case model.MostServed:
		r.serveMost(b, proving)
		r.fewestTrucks(b)
		r.leastDriving(b)
	case model.LeastTravel:
		r.serveMost(b, proving)
		b.spend(0.85, r.leastDriving)
		r.breakTiesByFinish(b)
	case model.EarliestFinish:
		r.serveMost(b, proving)
		r.finishEarliest(b)
	}
}

// offer keeps a feasible plan if it is the best so far. Ties go to the plan that came first, so
// workers that run side by side offer through show instead.
func (r *run) offer(routes plan, tally flat.Tally) {
	if r.w.Better(&tally, &r.bestTally) {
		r.best, r.bestTally = slices.Clone(routes), tally
		r.show(routes, tally)
	}
}

// consider offers a feasible plan, or nil.
func (r *run) consider(routes plan) {
	if routes != nil {
		r.offer(r.judge(routes))
	}
}

// bestOf is the first best of some plans, any of which may be nil.
func (r *run) bestOf(plans ...plan) plan {
	var best plan
	var bestTally flat.Tally
	for _, routes := range plans {
		if routes == nil {
			continue
		}
		if routes, tally := r.judge(routes); best == nil || r.w.Better(&tally, &bestTally) {
			best, bestTally = routes, tally
		}
	}
	return best
}

// adopt makes a plan the best, whatever went before.
func (r *run) adopt(routes plan) {
	routes, r.bestTally = r.judge(routes)
	r.best = slices.Clone(routes)
	r.reported = r.bestTally
	r.job.Report(r.labels.label(routes))
}

// show reports a plan that beats all reported so far. Any worker may call it.
func (r *run) show(routes plan, tally flat.Tally) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.w.Better(&tally, &r.reported) {
		r.reported = tally
		r.job.Report(r.labels.label(routes))
	}
}

// showFound is show for a plan that has not been judged.
func (r *run) showFound(routes plan) { r.show(r.judge(routes)) }

// spare lists the nodes that a plan outsources although a truck may drive them.
func (r *run) spare(routes plan) []int32 {
	served := make([]bool, len(r.p.Nodes))
	for _, nodes := range routes {
		for _, node := range nodes {
			served[node] = true
		}
	}
	var spare []int32
	for i := range r.p.Nodes {
		if !served[i] && !r.p.Nodes[i].Barred {
			spare = append(spare, int32(i))
		}
	}
	return spare
}

// whole is a plan as one part.
func (r *run) whole(routes plan) search.Part {
	part := search.Part{Routes: routes, Spare: r.spare(routes)}
	for truck := range routes {
		part.Trucks = append(part.Trucks, truck)
	}
	return part
}

func toPlan(routes [][]int) plan {
	var p plan
	for _, orders := range routes {
		nodes := make([]int32, len(orders))
		for k, order := range orders {
			nodes[k] = int32(order)
		}
		p = append(p, nodes)
	}
	return p
}
