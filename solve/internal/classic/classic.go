// Package classic holds the published methods. docs/methods.md says where each departs from its paper.
package classic

import (
	"context"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/flat"
	"github.com/drayplan/drayplan/solve/internal/job"
)

// Method is one published way to plan.
type Method struct {
	Name, Summary string

	run func(*search)
	// validate and applies check the parameters and the day; either may be nil.
	validate func(Parameters) error
	applies  func(*model.Day) error
	// relaxes says that the method has its own way to turn to lateness.
	relaxes bool
}

// Methods lists the published methods, paper by paper.
func Methods() []Method {
	lee := func(p Parameters) error { return p.Tabu.check() }
	return []Method{
		{Name: "edf", Summary: "earliest deadline first, the system that Lee's replaced", run: earliestDeadlineFirst},
		{Name: "initial", Summary: "Lee's start: push-forward insertion in random order", run: pushForward},
		{Name: "descent", Summary: "Lee's λ-interchange, to the first local optimum", run: descent, validate: lee},
		{Name: "tabu", Summary: "Lee's tabu search over λ-interchanges", run: tabuSearch, validate: lee},
		{
			Name: "holding", Summary: "Lau's tabu search with a holding list, adding trucks in stages",
			run: holdingList, validate: func(p Parameters) error { return p.Holding.check() }, relaxes: true,
		},
		{
			Name: "savings", Summary: "Wu's savings by cost, for deliveries from one warehouse",
			run: savings, validate: func(p Parameters) error { return p.Savings.check() }, applies: oneWarehouse,
		},
		{Name: "greedy", Summary: "Koo's GRD: the least busy truck takes the nearest order", run: greedy},
		{Name: "insertion", Summary: "Koo's INS: fill one truck after another", run: insertion},
		{
			Name: "anneal", Summary: "Koo's IST: greedy starts, annealing within routes, tabu balancing",
			run: anneal, validate: func(p Parameters) error { return p.Anneal.check() },
		},
		{
			Name: "balance", Summary: "Jang's tabu search: relieve the busiest truck, add one if need be",
			run: balance, validate: func(p Parameters) error { return p.Balance.check() },
		},
	}
}

// Check says why the method cannot plan the day, or returns nil.
func (m Method) Check(day *model.Day) error {
	if m.applies == nil {
		return nil
	}
	return m.applies(day)
}

// Run plans the job from scratch, on one thread.
func (m Method) Run(ctx context.Context, j job.Job, p Parameters) error {
	if m.validate != nil {
		if err := m.validate(p); err != nil {
			return err
		}
	}
	if err := m.Check(j.Day); err != nil {
		return err
	}
	turn := turns.Begin(ctx)
	defer turn.End()
	pass := func(problem *flat.Problem, share float64) {
		s := newSearch(ctx, turn, problem, j, p)
		s.withinTime(share, func() { m.run(s) })
		s.finish()
	}
	problem := flat.Prepare(turn, withLegsJoined(j.Day))
	// A heuristic with wider windows can end up worse, so the plan without lateness competes too.
	if problem.AllowsLateness() && !m.relaxes {
		pass(problem.OnTime(turn).Apart(), onTimeShare)
		if ctx.Err() != nil {
			return nil //nolint:nilerr // an ended search gives its best plan
		}
	}
	pass(problem.Apart(), 1)
	return nil
}
