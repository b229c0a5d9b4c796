package scenarios

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/drayplan/drayplan/internal/analysis/sizing"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

// ErrCannotSize is wrapped by the errors of SizeFleet that lie in the day or the settings.
var ErrCannotSize = errors.New("cannot size the fleet")

// SizeFleet looks for the fewest trucks that drive every order that is not promised to a carrier, and
// then for the least driving. It chooses among the scenario's trucks, and adds more of the last row
// where those are too few. It ends as soon as the plan equals its bounds; otherwise ctx and progress
// work as in solve.Solve.
func (s Scenario) SizeFleet(ctx context.Context, progress func(FleetPlan)) (FleetPlan, error) {
	return s.SizeFleetFrom(ctx, nil, progress)
}

// SizeFleetFrom is SizeFleet from the best of some known plans, such as those of a sweep over fleet sizes.
// It passes over any that has faults on this day.
func (s Scenario) SizeFleetFrom(ctx context.Context, known []model.Plan, progress func(FleetPlan)) (FleetPlan, error) {
	ctx, cancel := s.env.capped(ctx)
	defer cancel()
	s.Settings.Solver.Objective = model.MostServed
	z := &fleetSizer{Scenario: s.holdingPreselection(), began: time.Now()}
	if err := z.prepare(ctx); ctx.Err() != nil && errors.Is(err, context.Cause(ctx)) {
		return FleetPlan{}, errors.New(Unsearched) //nolint:staticcheck // the user reads it as it stands
	} else if err != nil {
		return FleetPlan{}, fmt.Errorf("%w: %w", ErrCannotSize, err)
	}
	preparing := time.Since(z.began)
	needed, err := z.startFrom(ctx, known)
	if err != nil {
		return FleetPlan{}, err
	}
	best, err := z.firstPlan(ctx, needed)
	if err != nil {
		return FleetPlan{}, err
	}
	searching, stop := context.WithCancel(ctx)
	defer stop()
	note := func(r solve.Result) {
		// Once the search is stopped, the final answer follows at once.
		if ctx.Err() != nil {
			return
		}
		plan := z.answer(z.replay(ctx, r.Plan))
		if progress != nil {
			progress(plan)
		}
		if plan.Proved() {
			stop()
		}
	}
	options := z.Options()
	if options.Method == solve.Auto {
		best, err = z.startWell(searching, best, note)
	} else if trucks := len(z.day.Trucks); trucks > z.listed {
		// The published methods pack less tightly than the plan that found this size enough.
		err = z.resize(ctx, min(trucks*3/2, max(trucks, input.MaxTrucks)))
	}
	if err != nil {
		return FleetPlan{}, err
	}
	if options.Method != solve.Auto || searching.Err() == nil {
		left := z.timeLeft()
		if unserved(best.Schedule, z.wanted) > 0 {
			left -= preparing // that is done again, for more trucks and for the orders that are driven
		}
		options.Start, options.Time = &best.Plan, max(left, options.Time/10)
		if best, err = solve.Solve(searching, sizing.ForSearch(z.day), options, note); err != nil {
			return FleetPlan{}, err
		}
	}
	missing := unserved(best.Schedule, z.wanted)
	if missing > 0 && options.Method == solve.Auto && len(z.day.Trucks)+missing <= input.MaxTrucks && ctx.Err() == nil {
		// The search can trade an order that fits no spare truck for one that does.
		if err := z.resize(ctx, len(z.day.Trucks)+missing); err != nil {
			return FleetPlan{}, err
		}
		best.Plan = sizing.WithSpareTrucks(ctx, z.day, best.Plan)
	}
	final := z.replay(ctx, best.Plan)
	if served := servedBy(final.Schedule); !slices.Equal(served, z.bounded) {
		z.prove(ctx, served)
	}
	return z.answer(final), final.Schedule.Err()
}

type fleetSizer struct {
	Scenario
	began time.Time
	// listed is the size of the scenario's own fleet; day has at least one truck more.
	listed int
	day    *model.Day
	// wanted are the orders that a truck could drive alone, and possible those that any plan might drive.
	// The bounds hold for plans that drive just bounded.
	wanted, possible, bounded []int
	bounds                    sizing.Bounds
	empties                   []model.Order
}

// prepare is Jang's first phase.
func (z *fleetSizer) prepare(ctx context.Context) error {
	own, err := z.DayContext(ctx)
	if err == nil && own.Past != nil {
		err = errDayBegun
	}
	if err != nil {
		return err
	}
	z.listed = len(own.Trucks)
	if err := z.tryResize(ctx, z.listed+1); err != nil {
		return err
	}
	if len(z.day.Trucks) == 0 {
		return errors.New("the day lists no truck to copy: add a row to the trucks table")
	}
	if err := z.addEmpties(ctx); err != nil {
		return err
	}
	if err := solve.CheckMethod(z.Settings.Solver.Method, z.day); err != nil {
		return err
	}
	z.prove(ctx, z.wanted)
	return nil
}

// tryResize gives the day so many trucks, unless ctx ends first.
func (z *fleetSizer) tryResize(ctx context.Context, trucks int) (err error) {
	before := z.day
	z.Settings.Fleet.Trucks = trucks
	if z.day, err = z.DayContext(ctx); err != nil {
		return err
	}
	return turns.Do(ctx, func(turn *turns.Turn) {
		if before == nil || !sizing.SameWork(before, z.day) {
			z.wanted = sizing.Wanted(turn, z.day)
			z.possible = sizing.Possible(turn, z.day, z.wanted)
		}
	})
}

// resize is tryResize for a search that is under way, and must end with a plan. It seldom has much to work out again.
func (z *fleetSizer) resize(ctx context.Context, trucks int) error {
	return z.tryResize(context.WithoutCancel(ctx), trucks)
}

func (z *fleetSizer) addEmpties(ctx context.Context) (err error) {
	if count := sizing.MostEmpties(z.day); len(z.day.Orders)+count > input.MaxOrders {
		return fmt.Errorf("the sites ask for %s, and a day has at most %s: check their empties column",
			words.Count(count, "empty move"), words.Count(input.MaxOrders, "order"))
	}
	e := z.Settings.Empties
	handling := sizing.Handling{Size: model.Size(e.Size), Pickup: model.Minutes(e.PickupMin), Drop: model.Minutes(e.DropMin)}
	err = turns.Do(ctx, func(turn *turns.Turn) { z.empties = sizing.Empties(turn, z.day, z.wanted, handling) })
	if err != nil || len(z.empties) == 0 {
		return err
	}
	if z.Scenario, err = z.Apply(AddOrders(z.empties...)); err != nil {
		return err
	}
	return z.tryResize(ctx, len(z.day.Trucks))
}

// prove takes at most half the time limit. Bounds that are not found by then are zero.
func (z *fleetSizer) prove(ctx context.Context, orders []int) {
	if options := z.Options(); options.Iterations == 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, options.Time/2)
		defer cancel()
	}
	turn := turns.Begin(ctx)
	defer turn.End()
	z.bounds, _ = sizing.Prove(turn, z.day, orders)
	z.bounded = orders
}

// replay puts a plan on the real day, with no more trucks added than it needs.
func (z *fleetSizer) replay(ctx context.Context, plan model.Plan) solve.Result {
	var needed int
	turns.Finish(ctx, func(*turns.Turn) { plan, needed = sizing.OnFirstTrucks(z.day, plan) })
	day := *z.day
	day.Trucks = slices.Clip(day.Trucks[:max(z.listed, needed)])
	return solve.Result{Plan: plan, Schedule: checkInTurns(ctx, &day, plan)}
}

// checkInTurns is model.Check for a schedule that is needed even after ctx has ended.
func checkInTurns(ctx context.Context, day *model.Day, plan model.Plan) (schedule *model.Schedule) {
	turns.Finish(ctx, func(turn *turns.Turn) { schedule = model.CheckPaced(day, plan, turn.Tick) })
	return schedule
}

// answer sets a replayed plan against the bounds.
func (z *fleetSizer) answer(result solve.Result) FleetPlan {
	schedule := result.Schedule
	result.Elapsed = time.Since(z.began)
	f := FleetPlan{
		Scenario: z.WithPlan(result.Plan), Result: result,
		TrucksBound: z.bounds.Trucks, DriveBound: z.bounds.Drive(schedule.TrucksUsed), Empties: z.empties,
		listed: z.listed, bounded: slices.Equal(servedBy(schedule), z.bounded), complete: unserved(schedule, z.possible) == 0,
	}
	f.Scenario.Settings.Fleet.Trucks = len(schedule.Day.Trucks)
	return f
}

func servedBy(schedule *model.Schedule) (orders []int) {
	for order, truck := range schedule.TruckOf {
		if truck != model.NoTruck {
			orders = append(orders, order)
		}
	}
	return orders
}

func unserved(schedule *model.Schedule, orders []int) (count int) {
	for _, order := range orders {
		if schedule.TruckOf[order] == model.NoTruck {
			count++
		}
	}
	return count
}
