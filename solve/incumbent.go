package solve

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sync"
	"time"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/job"
)

// publishEvery spaces the calls of progress.
const publishEvery = 100 * time.Millisecond

// incumbent checks every plan that a method reports, and holds the best with its proof.
type incumbent struct {
	day, open *model.Day
	locked    model.Plan
	// settled is what the locked routes add to any plan of the open day.
	settled model.Totals
	compare func(a, b *model.Schedule) int
	// gap is the proved gap at which the search ends, or zero.
	gap     float64
	began   time.Time
	stop    context.CancelFunc
	changed chan struct{}
	// unchecked is the latest plan that was reported too late to be checked at once, or nil.
	unchecked *model.Plan

	mu    sync.Mutex
	best  Result
	proof job.Proof
	// near says that the plan is proved within gap, and that nothing may change it any more.
	near   bool
	faulty error
	// shown is the last schedule that was passed on. Only those need their buffers.
	shown struct{ of, buffered *model.Schedule }
}

func newIncumbent(ctx context.Context, day, open *model.Day, locked model.Plan, options Options, stop context.CancelFunc) *incumbent {
	in := &incumbent{day: day, open: open, locked: locked, compare: options.Objective.CompareSchedules, gap: options.Gap, stop: stop}
	in.began, in.changed = time.Now(), make(chan struct{}, 1)
	if options.Calm != nil {
		in.compare = options.Calm.Compare
	}
	if len(locked.Routes) > 0 || day.Past != nil {
		turns.Finish(ctx, func(turn *turns.Turn) { in.settled = model.CheckPaced(day, locked, turn.Tick).Totals })
		in.settled.CarrierCost = 0
	}
	return in
}

// check replays a plan that is needed even after a stop. Like all that follows, it is called without a turn.
func (in *incumbent) check(ctx context.Context, routes [][]int) (plan model.Plan, schedule *model.Schedule) {
	turns.Finish(ctx, func(turn *turns.Turn) {
		plan = in.planOf(routes)
		schedule = model.CheckUnbufferedPaced(in.day, plan, turn.Tick)
	})
	return plan, schedule
}

func (in *incumbent) planOf(routes [][]int) model.Plan {
	plan := in.open.PlanOf(routes)
	if len(in.locked.Routes) > 0 {
		trucks := in.day.TruckIndex()
		plan.Routes = append(plan.Routes, in.locked.Routes...)
		slices.SortFunc(plan.Routes, func(a, b model.Route) int { return trucks[a.Truck] - trucks[b.Truck] })
	}
	return in.day.WithBegun(plan)
}

// offerStart counts the starting plan among the candidates, if it can still be driven.
func (in *incumbent) offerStart(ctx context.Context, routes [][]int) {
	if plan, schedule := in.check(ctx, routes); len(schedule.Faults) == 0 {
		in.keep(plan, schedule)
	}
}

// report checks a method's plan. Once a stop has cut a check short, it only notes the latest plan, for checkLast.
func (in *incumbent) report(ctx context.Context, routes [][]int) {
	plan := in.planOf(routes)
	if in.unchecked != nil || turns.Do(ctx, func(turn *turns.Turn) { in.admit(turn, plan) }) != nil {
		in.unchecked = &plan
	}
}

// checkLast checks the plan that a stopped method ended with.
func (in *incumbent) checkLast(ctx context.Context) {
	if in.unchecked != nil {
		turns.Finish(ctx, func(turn *turns.Turn) { in.admit(turn, *in.unchecked) })
	}
}

func (in *incumbent) admit(turn *turns.Turn, plan model.Plan) {
	schedule := model.CheckUnbufferedPaced(in.day, plan, turn.Tick)
	if err := schedule.Err(); err != nil {
		in.mu.Lock()
		defer in.mu.Unlock()
		in.faulty = fmt.Errorf("the solver made a plan that fails the check, which is a bug in drayplan: %w", err)
		in.stop()
		return
	}
	in.keep(plan, schedule)
}

func (in *incumbent) keep(plan model.Plan, schedule *model.Schedule) {
	in.mu.Lock()
	defer in.mu.Unlock()
	if !in.near && (in.best.Schedule == nil || in.compare(schedule, in.best.Schedule) < 0) {
		in.best.Plan, in.best.Schedule = plan, schedule
		in.signal()
	}
}

func (in *incumbent) prove(proof job.Proof) {
	in.mu.Lock()
	defer in.mu.Unlock()
	if !in.near {
		in.proof = proof
		in.signal()
	}
}

// halfCent is how near to its bound a plan must be to be called optimal.
const halfCent = 0.005

// withBound adds to a plan what the proof says of it, by the model's own figure for its cost.
func (in *incumbent) withBound(r Result) Result {
	r.Bound = in.proof.Bound
	if r.Bound.HasServed {
		r.Bound.Served += in.settled.Served
	}
	if r.Bound.HasCost {
		r.Bound.Cost += in.settled.Cost()
		r.Bound.Optimal = in.meetsPins(r.Schedule) && math.Abs(float64(r.Schedule.Cost()-r.Bound.Cost)) <= halfCent
	}
	return r
}

// meetsPins reports whether no plan can meet more pins to the own fleet.
func (in *incumbent) meetsPins(s *model.Schedule) bool {
	pins := 0
	for i := range in.open.Orders {
		if in.open.Orders[i].Pin.InHouse() {
			pins++
		}
	}
	return pins-len(s.UnmetPins) >= in.proof.Pins
}

// signal tells publish of a change, and ends the search once that brings the plan near enough.
func (in *incumbent) signal() {
	if in.gap > 0 && in.best.Schedule != nil && in.meetsPins(in.best.Schedule) {
		if gap, proved := in.withBound(in.best).Gap(); proved && gap <= in.gap {
			in.near = true
			in.stop()
		}
	}
	select {
	case in.changed <- struct{}{}:
	default:
	}
}

// publish passes each change to progress, no more often than publishEvery, until the method is done.
func (in *incumbent) publish(ctx context.Context, done <-chan error, progress func(Result)) error {
	if progress == nil {
		return <-done
	}
	for {
		select {
		case err := <-done:
			return err
		case <-in.changed:
		}
		if result, err := in.result(ctx); err == nil {
			progress(result)
		}
		select {
		case err := <-done:
			return err
		case <-time.After(publishEvery):
		}
	}
}

// current is the best plan so far, without its buffers. Before any is reported, only the locked routes are driven.
func (in *incumbent) current(ctx context.Context) (Result, error) {
	in.mu.Lock()
	result := in.best
	in.mu.Unlock()
	if result.Schedule == nil {
		result.Plan, result.Schedule = in.check(ctx, nil)
	}
	in.mu.Lock()
	defer in.mu.Unlock()
	return in.withBound(result), in.faulty
}

// result is current as it is shown. Only Solve's own goroutine calls it, and without a turn.
func (in *incumbent) result(ctx context.Context) (Result, error) {
	result, faulty := in.current(ctx)
	if in.shown.of != result.Schedule {
		in.shown.of = result.Schedule
		turns.Finish(ctx, func(turn *turns.Turn) { in.shown.buffered = result.Schedule.BufferedPaced(turn.Tick) })
	}
	result.Schedule, result.Elapsed = in.shown.buffered, time.Since(in.began)
	return result, faulty
}
