// Package engine is the auto method. It shares the run's budget and cores between the search,
// which finds plans, and the prover, which bounds them and lends the search its prices.
package engine

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"
	"time"

	"github.com/drayplan/drayplan/internal/turns"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/flat"
	"github.com/drayplan/drayplan/solve/internal/job"
	"github.com/drayplan/drayplan/solve/internal/search"
)

// plan holds each truck's nodes. The routes inside are never changed, only replaced.
type plan [][]int32

// run is the state of one solve.
type run struct {
	job       job.Job
	ctx       context.Context
	p         *flat.Problem
	w         *search.Weights
	random    *rand.Rand
	searchers []*search.Searcher
	labels    *labeller
	// maxUsed limits the trucks that may drive.
	maxUsed int

	// mu guards what follows while workers run.
	mu        sync.Mutex
	best      plan
	bestTally search.Tally
	reported  search.Tally
	proof     job.Proof
}

// Run plans the job's day, and reports each better plan and each stronger proof.
func Run(ctx context.Context, j job.Job) {
	turn := turns.Begin(ctx)
	r := &run{job: j, ctx: ctx, p: flat.New(j.Day), random: rand.New(rand.NewPCG(j.Seed, 0)), maxUsed: len(j.Day.Trucks)}
	r.labels = newLabeller(r.p, toPlan(j.Start))
	for i := range j.Threads {
		r.searchers = append(r.searchers, search.New(r.p, j.Seed, uint64(i+1)))
	}
	turn.End()
	whole := budget{ctx: ctx, start: time.Now(), end: j.Deadline, rounds: (j.Iterations + j.Threads - 1) / j.Threads}
	r.best = make(plan, len(j.Day.Trucks))
	if late := r.p; late.AllowsLateness() {
		// Plans that are on time come first, so that allowing lateness can only improve on them.
		r.p = late.OnTime()
		first := whole.share(1)
		if whole.timed() {
			first = whole.share(0.5)
		}
		r.pursue(&first, false)
		r.p = late
	}
	r.pursue(&whole, true)
}

// pursue searches r.p under the job's objective. Only the day as it was given may be proved.
func (r *run) pursue(b *budget, prove bool) {
	if r.job.Objective == model.LowestCost {
		r.w = costWeights(r.p)
	} else {
		r.w = serviceWeights(r.p, r.job.Objective)
	}
	r.maxUsed = len(r.p.Day.Trucks)
	warm := r.begin(b)
	switch r.job.Objective {
	case model.LowestCost:
		r.lowerCost(b, warm, prove)
	case model.MostServed:
		r.serveMost(b, warm, prove)
		r.fewestTrucks(b)
		r.cycles(b, warm)
	case model.LeastTravel:
		r.serveMost(b, warm, prove)
		b.spend(0.85, func(b *budget) { r.cycles(b, warm) })
		r.breakTiesByFinish(b)
	case model.EarliestFinish:
		r.serveMost(b, warm, prove)
		r.finishEarliest(b)
	}
}

// offer keeps a feasible plan if it is the best so far. Ties go to the plan that came first, so
// workers that run side by side offer through show instead.
func (r *run) offer(routes plan, tally search.Tally) {
	if r.w.Better(&tally, &r.bestTally) {
		r.best, r.bestTally = slices.Clone(routes), tally
		r.show(routes, tally)
	}
}

// adopt makes a plan the best, whatever went before.
func (r *run) adopt(routes plan) {
	r.best, r.bestTally = slices.Clone(routes), r.tally(routes)
	r.reported = r.bestTally
	r.job.Report(r.labels.label(routes))
}

// show reports a plan that beats all reported so far. Any worker may call it.
func (r *run) show(routes plan, tally search.Tally) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.w.Better(&tally, &r.reported) {
		r.reported = tally
		r.job.Report(r.labels.label(routes))
	}
}

func (r *run) tally(routes plan) search.Tally {
	var sum search.Tally
	for truck, nodes := range routes {
		if len(nodes) > 0 {
			tally := r.w.Tally(r.p, r.p.NewRoute(truck, nodes))
			sum.Add(&tally, 1)
		}
	}
	return sum
}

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

// together runs so many workers at once, each with a turn. A worker's panic resumes in the caller.
func (r *run) together(workers int, work func(worker int, turn *turns.Turn)) {
	var group sync.WaitGroup
	failures := make([]string, workers)
	for worker := range workers {
		group.Go(func() {
			turn := turns.Begin(r.ctx)
			defer turn.End()
			defer func() {
				if cause := recover(); cause != nil {
					failures[worker] = fmt.Sprint(cause)
				}
			}()
			work(worker, turn)
		})
	}
	group.Wait()
	if failure := slices.Max(failures); failure != "" {
		panic(failure)
	}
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
