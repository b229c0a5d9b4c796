// Package solve plans a day, and proves how good the plan is.
package solve

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"
	"sync/atomic"
	"time"

	"github.com/drayplan/drayplan/internal/base/panics"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/job"
	"github.com/drayplan/drayplan/solve/internal/pricing"
)

// Options say how to search. Zero values mean: the auto method, the cost objective, all cores, one second.
type Options struct {
	Method    string
	Objective model.Objective
	Time      time.Duration
	// Iterations, where positive, limits the search instead of Time, and makes it reproducible
	// for a given Seed and Threads.
	Iterations int
	Seed       uint64
	Threads    int
	// Start is a plan to begin from. What no longer fits the day is repaired.
	Start *model.Plan
	// Parameters tune the published methods.
	Parameters Parameters
	// Gap, where positive, ends the search once the plan is proved within that share of the optimum:
	// 0.01 is one percent. Time or Iterations still limit it.
	Gap float64
	// Memory, if set, speeds up a search against the clock with what earlier ones learned of like days.
	Memory *Memory
	// Calm, if set, makes the auto method weigh changes of hands against cost. Gap then has no effect.
	// Other methods and objectives do not heed it.
	Calm *Calm
}

// Memory carries orders' prices from one solve to the next. What it holds has no bearing on whether
// a bound is true. The zero value is ready, and many solves may use one at once.
type Memory struct{ prices pricing.Memory }

// Result is a checked plan and what is known about it. It is immutable.
type Result struct {
	Plan     model.Plan
	Schedule *model.Schedule
	Bound    Bound
	Elapsed  time.Duration
	// Unsearched says that the time ran out, or the search was stopped, while a very large day was still being prepared.
	Unsearched bool
}

// Bound is what has been proved about the day: a Cost that no plan can beat, a number Served that none can exceed, and
// the TruckWorth of one more truck, each where its Has field is set. Optimal says that the plan is within half a cent of that cost.
type Bound = job.Bound

// Gap is the most by which the plan's cost can exceed the optimum, as a share of the plan's cost.
// For an Optimal plan it is zero. Nothing is proved of a plan that undercuts the bound by leaving pins unmet.
func (r Result) Gap() (gap float64, proved bool) {
	cost := r.Schedule.Cost()
	if !r.Bound.HasCost || cost < r.Bound.Cost-halfCent {
		return 0, false
	}
	if r.Bound.Optimal || cost <= r.Bound.Cost {
		return 0, true
	}
	return float64((cost - r.Bound.Cost) / cost), true
}

// Solve plans the day. It calls progress, which may be nil, with improving results: never two at
// once, about ten a second at most, and never after it returns. When ctx ends it returns the best
// plan so far, without an error.
func Solve(ctx context.Context, day *model.Day, options Options, progress func(Result)) (Result, error) {
	options = options.withDefaults()
	if !slices.Contains(model.Objectives(), options.Objective) {
		return Result{}, fmt.Errorf("unknown objective %q: the objectives are %v", options.Objective, model.Objectives())
	}
	if options.Calm != nil && options.Method == Auto && options.Objective == model.LowestCost {
		return solveCalmly(ctx, day, options, progress)
	}
	options.Calm = nil
	return solveOnce(ctx, day, options, progress)
}

func solveOnce(ctx context.Context, day *model.Day, options Options, progress func(Result)) (Result, error) {
	release, err := claimMemory(ctx, day, options.Threads)
	if err != nil {
		return Result{}, err
	}
	defer release()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	open, locked := withoutLocked(withFullPrices(day, options.Start))
	best := newIncumbent(ctx, day, open, locked, options, cancel)
	j := job.Job{
		Day: open, Objective: options.Objective, Iterations: options.Iterations, Seed: options.Seed,
		Threads: options.Threads, Prove: best.prove,
	}
	if options.Iterations == 0 {
		j.Deadline = best.began.Add(options.Time)
	}
	if options.Iterations == 0 && options.Memory != nil {
		j.Memory = &options.Memory.prices
	}
	if trucks := len(day.Trucks); trucks > 0 {
		j.ExtraTruck = &model.ResizeFleet(day.Trucks, trucks+1)[trucks]
	}
	if options.Method == Auto && options.Start != nil {
		j.Start, j.Orphans = placesOf(open, *options.Start)
		best.offerStart(ctx, j.Start)
	}
	if options.Calm != nil {
		_, idle := best.check(ctx, nil)
		j.Calm = options.Calm.placesIn(open, idle)
	}
	var reported atomic.Bool
	done := make(chan error, 1)
	var unfinished bool
	go func() {
		ctx, cancel := withinDeadline(ctx, j.Deadline)
		defer cancel()
		j.Report = func(routes [][]int) {
			reported.Store(true)
			best.report(ctx, routes)
		}
		var err error
		unfinished, err = runMethod(ctx, j, options, best)
		done <- err
	}()
	if err := best.publish(ctx, done, progress); err != nil {
		return Result{}, err
	}
	result, err := best.result(ctx)
	result.Unsearched = unfinished && !reported.Load()
	return result, err
}

func (o Options) withDefaults() Options {
	o.Method, o.Objective = cmp.Or(o.Method, Auto), cmp.Or(o.Objective, model.LowestCost)
	o.Iterations = max(0, o.Iterations)
	if o.Time <= 0 {
		o.Time = time.Second
	}
	if o.Threads <= 0 {
		o.Threads = runtime.GOMAXPROCS(0)
	}
	return o
}

func runMethod(ctx context.Context, j job.Job, options Options, best *incumbent) (abandoned bool, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			panics.Log(ctx, cause)
			err = fmt.Errorf("the %s method failed, which is a bug in drayplan: %v", options.Method, cause)
		}
	}()
	stopped := turns.Try(ctx, func() {
		if options.Method == Auto {
			runEngine(ctx, j, best)
		} else {
			err = runPublished(ctx, options.Method, j, options.Parameters)
		}
	})
	best.checkLast(ctx)
	return stopped != nil, err
}
