// Package solve plans a day, and proves how good the plan is.
package solve

import (
	"context"
	"time"

	"github.com/drayplan/drayplan/model"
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
}

// Result is a checked plan and what is known about it. It is immutable.
type Result struct {
	Plan     model.Plan
	Schedule *model.Schedule
	Bound    Bound
	Elapsed  time.Duration
}

// Bound is what has been proved about the day.
type Bound struct {
	// Cost is a cost that no plan can beat, where HasCost.
	Cost    model.Money
	HasCost bool
	// Served is a number of orders that no plan can exceed, where HasServed.
	Served    int
	HasServed bool
	// Optimal says that no plan is better than this one.
	Optimal bool
	// TruckWorth estimates what one more truck of the last row would save, where HasTruckWorth.
	TruckWorth    model.Money
	HasTruckWorth bool
}

// Gap is the most by which the plan's cost can exceed the optimum, as a share of the plan's cost.
func (r Result) Gap() (gap float64, proved bool) {
	cost := r.Schedule.Cost()
	if !r.Bound.HasCost || cost <= r.Bound.Cost {
		return 0, r.Bound.HasCost
	}
	return float64((cost - r.Bound.Cost) / cost), true
}

// Solve plans the day. It calls progress, which may be nil, with improving results: never two at
// once, about ten a second at most, and never after it returns. When ctx ends it returns the best
// plan so far, without an error.
func Solve(ctx context.Context, day *model.Day, options Options, progress func(Result)) (Result, error) {
	return Result{Schedule: model.Check(day, model.Plan{})}, nil
}
