package scenarios

import (
	"cmp"
	"context"
	"time"

	"github.com/drayplan/drayplan/internal/analysis/sizing"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/exchange/input"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

// startFrom makes the best of the known plans the one to start from, where it is sound and beats the
// scenario's own. It returns how many trucks, counted from the first, that plan needs.
func (z *fleetSizer) startFrom(ctx context.Context, known []model.Plan) (needed int, err error) {
	if len(known) == 0 || z.Options().Method != solve.Auto {
		return 0, nil
	}
	// A plan may be one for a far larger fleet, whose trucks are more of the last row.
	large := z.Scenario
	large.Settings.Fleet.Trucks = max(z.listed, input.MaxTrucks)
	day, err := large.DayContext(context.WithoutCancel(ctx))
	if err != nil {
		return 0, err
	}
	day = sizing.ForSearch(day)
	var best *model.Schedule
	if z.Plan != nil {
		known = append([]model.Plan{*z.Plan}, known...)
	}
	for _, plan := range known {
		s := checkInTurns(ctx, day, plan)
		if len(s.Faults)+len(lockFaults(s)) == 0 && (best == nil || model.MostServed.CompareSchedules(s, best) < 0) {
			plan, needed = sizing.OnFirstTrucks(day, plan)
			best, z.Plan = s, &plan
		}
	}
	return needed, nil
}

// firstPlan is a quick plan on enough trucks. Where orders are left although added trucks stand idle, it tries
// again with those first that only the listed trucks can drive, for a skill or a shift that the last row lacks.
func (z *fleetSizer) firstPlan(ctx context.Context, atLeast int) (solve.Result, error) {
	first, err := z.findEnoughTrucks(ctx, atLeast, z.Plan, sizing.ForSearch)
	if options := z.Options(); options.Iterations == 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(ctx, z.began.Add(options.Time))
		defer cancel()
	}
	if err != nil || unserved(first.Schedule, z.wanted) == 0 || ctx.Err() != nil {
		return first, err
	}
	second, err := z.findEnoughTrucks(ctx, len(z.day.Trucks), nil, func(day *model.Day) *model.Day {
		turns.Finish(ctx, func(turn *turns.Turn) { day = sizing.ScarceFirst(turn, sizing.ForSearch(day), z.wanted) })
		return day
	})
	if err != nil {
		return first, err
	}
	second.Schedule = checkInTurns(ctx, sizing.ForSearch(z.day), second.Plan)
	if second.Schedule.Err() == nil && model.MostServed.CompareSchedules(second.Schedule, first.Schedule) < 0 {
		return second, nil
	}
	return first, nil
}

// findEnoughTrucks adds trucks until a quick plan drives all that is wanted, or has no use for more.
func (z *fleetSizer) findEnoughTrucks(
	ctx context.Context, atLeast int, start *model.Plan, forSearch func(*model.Day) *model.Day,
) (solve.Result, error) {
	const quickIterations = 200
	options := z.Options()
	options.Method, options.Iterations, options.Start = solve.Auto, quickIterations, start
	most := max(z.listed, atLeast, min(input.MaxTrucks, z.listed+len(z.wanted)))
	for trucks := max(z.listed, atLeast, z.bounds.Trucks); ; {
		if err := z.resize(ctx, min(trucks, most)); err != nil {
			return solve.Result{}, err
		}
		quick, err := z.solveQuickly(ctx, forSearch(z.day), options)
		if err != nil {
			return solve.Result{}, err
		}
		missing, spare := unserved(quick.Schedule, z.wanted), false
		for _, route := range quick.Schedule.Routes[z.listed:] {
			spare = spare || len(route.Visits) == 0
		}
		if missing == 0 || spare || trucks >= most || ctx.Err() != nil {
			return quick, nil //nolint:nilerr // an ended search gives its best plan
		}
		// Twice what the missing orders would take at the present rate, so that one more round will do.
		trucks += min(missing, 1+2*missing*quick.Schedule.TrucksUsed/cmp.Or(quick.Schedule.Served, 1))
		options.Start = &quick.Plan
	}
}

// solveQuickly runs some iterations, and against the clock ends them after a tenth of the time limit. Only that
// whole limit cuts short the filling of the trucks, which is what tells whether they are enough.
func (z *fleetSizer) solveQuickly(ctx context.Context, day *model.Day, options solve.Options) (solve.Result, error) {
	if z.Options().Iterations > 0 {
		return solve.Solve(ctx, day, options, nil)
	}
	due, served := time.Now().Add(options.Time/10), 0
	if options.Start != nil {
		served = checkInTurns(ctx, day, *options.Start).Served
	}
	ctx, cancel := context.WithTimeout(ctx, max(z.timeLeft(), options.Time/10))
	defer cancel()
	var stop *time.Timer
	result, err := solve.Solve(ctx, day, options, func(r solve.Result) {
		if isFilled := r.Schedule.Served > served || unserved(r.Schedule, z.wanted) == 0; isFilled && stop == nil {
			stop = time.AfterFunc(time.Until(due), cancel)
		}
	})
	if stop != nil {
		stop.Stop()
	}
	return result, err
}

func (z *fleetSizer) timeLeft() time.Duration { return z.Options().Time - time.Since(z.began) }

// startWell improves on a first plan by two short runs. Filling truck after truck needs few trucks on
// large days; and on easy ones a brief search reaches the bounds, where a long one would spend its
// first half on a truck too few.
func (z *fleetSizer) startWell(ctx context.Context, best solve.Result, note func(solve.Result)) (solve.Result, error) {
	options := z.Options()
	if ctx.Err() != nil || options.Iterations == 0 && z.timeLeft() <= 0 {
		note(best)
		return best, nil //nolint:nilerr // an ended search gives its best plan
	}
	if options.Iterations == 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, min(options.Time/4, z.timeLeft()/2))
		defer cancel()
	}
	// Iterations rather than time keep the search brief, so that a busy machine gets as far.
	const briefIterations = 10_000
	options.Iterations = min(briefIterations, cmp.Or(options.Iterations, briefIterations))
	for _, method := range []string{"insertion", solve.Auto} {
		options.Method, options.Start = method, &best.Plan
		result, err := solve.Solve(ctx, sizing.ForSearch(z.day), options, nil)
		if err != nil {
			return best, err
		}
		if model.MostServed.CompareSchedules(result.Schedule, best.Schedule) < 0 {
			best = result
		}
		note(best)
		if ctx.Err() != nil {
			break
		}
	}
	return best, nil //nolint:nilerr // an ended search gives its best plan
}
