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
	if err := z.prepare(ctx); err != nil {
		return FleetPlan{}, fmt.Errorf("%w: %w", ErrCannotSize, err)
	}
	preparing := time.Since(z.began)
	needed, err := z.startFrom(known)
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
		plan := z.answer(r.Plan)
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
		err = z.resize(min(trucks*3/2, max(trucks, input.MaxTrucks)))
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
	if missing := unserved(best.Schedule, z.wanted); missing > 0 && options.Method == solve.Auto && len(z.day.Trucks)+missing <= input.MaxTrucks {
		// The search can trade an order that fits no spare truck for one that does.
		if err := z.resize(len(z.day.Trucks) + missing); err != nil {
			return FleetPlan{}, err
		}
		best.Plan = sizing.WithSpareTrucks(ctx, z.day, best.Plan)
	}
	plan := z.answer(best.Plan)
	if served := servedBy(plan.Result.Schedule); !slices.Equal(served, z.bounded) {
		z.prove(ctx, served)
		plan = z.answer(best.Plan)
	}
	return plan, plan.Result.Schedule.Err()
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
	own, err := z.Day()
	if err != nil {
		return err
	}
	z.listed = len(own.Trucks)
	if err := z.resize(z.listed + 1); err != nil {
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

func (z *fleetSizer) resize(trucks int) (err error) {
	z.Settings.Fleet.Trucks = trucks
	if z.day, err = z.Day(); err == nil {
		z.wanted, z.possible = sizing.Wanted(z.day), sizing.Possible(z.day)
	}
	return err
}

func (z *fleetSizer) addEmpties(ctx context.Context) (err error) {
	if count := sizing.MostEmpties(z.day); len(z.day.Orders)+count > input.MaxOrders {
		return fmt.Errorf("the sites ask for %s, and a day has at most %s: check their empties column",
			words.Count(count, "empty move"), words.Count(input.MaxOrders, "order"))
	}
	turn := turns.Begin(ctx)
	defer turn.End()
	e := z.Settings.Empties
	z.empties = sizing.Empties(turn, z.day, z.wanted, sizing.Handling{
		Size: model.Size(e.Size), Pickup: model.Minutes(e.PickupMin), Drop: model.Minutes(e.DropMin),
	})
	if len(z.empties) == 0 {
		return nil
	}
	if z.Scenario, err = z.Apply(AddOrders(z.empties...)); err != nil {
		return err
	}
	return z.resize(len(z.day.Trucks))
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

// answer replays a plan on the real day, with no more trucks added than it needs.
func (z *fleetSizer) answer(plan model.Plan) FleetPlan {
	plan, needed := sizing.OnFirstTrucks(z.day, plan)
	day := *z.day
	day.Trucks = slices.Clip(day.Trucks[:max(z.listed, needed)])
	schedule := model.Check(&day, plan)
	f := FleetPlan{
		Scenario: z.WithPlan(plan), Result: solve.Result{Plan: plan, Schedule: schedule, Elapsed: time.Since(z.began)},
		TrucksBound: z.bounds.Trucks, DriveBound: z.bounds.Drive(schedule.TrucksUsed), Empties: z.empties,
		listed: z.listed, bounded: slices.Equal(servedBy(schedule), z.bounded), complete: unserved(schedule, z.possible) == 0,
	}
	f.Scenario.Settings.Fleet.Trucks = len(day.Trucks)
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
