package sweep

import (
	"context"
	"slices"

	"github.com/drayplan/drayplan/internal/analysis/sizing"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
)

// sizesFleet reports whether the sweep asks what fleet sizing answers: how few trucks serve the most. On a day
// whose sites want empties moved, sizing adds orders, and so answers for another day.
func (s *Sweep) sizesFleet(ctx context.Context) bool {
	if len(s.spec.Trucks) < 2 || !slices.Equal(s.spec.Methods, []string{solve.Auto}) || s.scenario.Objective() == model.LowestCost {
		return false
	}
	day, err := s.scenario.DayContext(ctx)
	return err == nil && sizing.MostEmpties(day) == 0
}

// sizeFleet ends such a sweep with Scenario.SizeFleetFrom, which starts from the points' plans, and offers its own to each point.
func (r *run) sizeFleet(ctx context.Context) {
	scenario := r.jobs[0].setting.On(r.scenario)
	scenario.Settings.Fleet = r.scenario.Settings.Fleet
	if !r.FullTime {
		scenario.Settings.Solver.Time = BaseTime(scenario.Settings.Compare, r.orders)
	}
	scenario.Settings.Solver.Threads = r.threads
	if r.Cores.Acquire(ctx, int64(r.threads)) != nil {
		return
	}
	defer r.Cores.Release(int64(r.threads))
	found, err := scenario.SizeFleetFrom(ctx, slices.Concat(r.Known, r.results().Plans()), nil)
	if ctx.Err() != nil {
		return
	}
	if err != nil {
		r.fail(err)
		return
	}
	r.fewest = &found
	for _, j := range r.jobs {
		if j.own == nil {
			continue
		}
		if day, err := r.dayOf(ctx, j, j.own.Booked); err == nil {
			if o := outcomeOf(j, day, found.Result.Plan, j.own.Bound); o != nil && o.beats(j.best, r.scenario.Objective()) {
				j.best = o
			}
		}
	}
	r.publish()
}

// outcomeOf is a plan from elsewhere as a job's outcome, or nil where it does not suit the job's day.
func outcomeOf(j *job, day *model.Day, plan model.Plan, bound CostBound) *outcome {
	schedule := model.Check(day, plan)
	if schedule.Err() != nil || len(scenarios.Faults(scenarios.PlanFile{Plan: plan}, schedule)) > 0 {
		return nil
	}
	return newOutcome(j, Solved{Plan: plan, Bound: bound}, schedule)
}

// Plans lists what the sweep has found at its lowest level, for fleet sizing or a later sweep to start from.
func (r Results) Plans() (plans []model.Plan) {
	for i, p := range r.Points {
		if p.Done && p.lowest == i {
			plans = append(plans, p.Plan)
		}
	}
	if r.Fewest != nil {
		plans = append(plans, r.Fewest.Result.Plan)
	}
	return plans
}
