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

// keeper checks every plan that a method reports, and holds the best with its proof.
type keeper struct {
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

	mu    sync.Mutex
	best  Result
	proof job.Proof
	// near says that the plan is proved within gap, and that nothing may change it any more.
	near   bool
	faulty error
	// shown is the last schedule that was passed on. Only those need their buffers.
	shown struct{ of, buffered *model.Schedule }
}

func newKeeper(day, open *model.Day, locked model.Plan, options Options, stop context.CancelFunc) *keeper {
	k := &keeper{day: day, open: open, locked: locked, compare: options.Objective.CompareSchedules, gap: options.Gap, stop: stop}
	k.began, k.changed = time.Now(), make(chan struct{}, 1)
	if options.Calm != nil {
		k.compare = options.Calm.Compare
	}
	if len(locked.Routes) > 0 || day.Past != nil {
		k.settled = model.Check(day, locked).Totals
		k.settled.CarrierCost = 0
	}
	return k
}

func (k *keeper) check(routes [][]int) (model.Plan, *model.Schedule) {
	plan := k.planOf(routes)
	return plan, model.CheckUnbuffered(k.day, plan)
}

func (k *keeper) planOf(routes [][]int) model.Plan {
	plan := k.open.PlanOf(routes)
	if len(k.locked.Routes) > 0 {
		trucks := k.day.TruckIndex()
		plan.Routes = append(plan.Routes, k.locked.Routes...)
		slices.SortFunc(plan.Routes, func(a, b model.Route) int { return trucks[a.Truck] - trucks[b.Truck] })
	}
	return k.day.WithBegun(plan)
}

// offerStart counts the starting plan among the candidates, if it can still be driven.
func (k *keeper) offerStart(ctx context.Context, routes [][]int) {
	turns.Finish(ctx, func(turn *turns.Turn) {
		plan := k.planOf(routes)
		if schedule := model.CheckUnbufferedPaced(k.day, plan, turn.Tick); len(schedule.Faults) == 0 {
			k.keep(plan, schedule)
		}
	})
}

func (k *keeper) report(routes [][]int) {
	plan, schedule := k.check(routes)
	if err := schedule.Err(); err != nil {
		k.mu.Lock()
		defer k.mu.Unlock()
		k.faulty = fmt.Errorf("the solver made a plan that fails the check, which is a bug in drayplan: %w", err)
		k.stop()
		return
	}
	k.keep(plan, schedule)
}

func (k *keeper) keep(plan model.Plan, schedule *model.Schedule) {
	k.mu.Lock()
	defer k.mu.Unlock()
	if !k.near && (k.best.Schedule == nil || k.compare(schedule, k.best.Schedule) < 0) {
		k.best.Plan, k.best.Schedule = plan, schedule
		k.signal()
	}
}

func (k *keeper) prove(proof job.Proof) {
	k.mu.Lock()
	defer k.mu.Unlock()
	if !k.near {
		k.proof = proof
		k.signal()
	}
}

// halfCent is how near to its bound a plan must be to be called optimal.
const halfCent = 0.005

// withBound adds to a plan what the proof says of it, by the model's own figure for its cost.
func (k *keeper) withBound(r Result) Result {
	p := k.proof
	r.Bound = Bound{HasCost: p.HasCost, HasServed: p.HasServed, TruckWorth: p.TruckWorth, HasTruckWorth: p.HasTruckWorth}
	if p.HasServed {
		r.Bound.Served = p.Served + k.settled.Served
	}
	if p.HasCost {
		r.Bound.Cost = p.Cost + k.settled.Cost()
		r.Bound.Optimal = k.meetsPins(r.Schedule) && math.Abs(float64(r.Schedule.Cost()-r.Bound.Cost)) <= halfCent
	}
	return r
}

// meetsPins reports whether no plan can meet more pins to the own fleet.
func (k *keeper) meetsPins(s *model.Schedule) bool {
	pins := 0
	for i := range k.open.Orders {
		if k.open.Orders[i].Pin.InHouse() {
			pins++
		}
	}
	return pins-len(s.UnmetPins) >= k.proof.Pins
}

// signal tells publish of a change, and ends the search once that brings the plan near enough.
func (k *keeper) signal() {
	if k.gap > 0 && k.best.Schedule != nil && k.meetsPins(k.best.Schedule) {
		if gap, proved := k.withBound(k.best).Gap(); proved && gap <= k.gap {
			k.near = true
			k.stop()
		}
	}
	select {
	case k.changed <- struct{}{}:
	default:
	}
}

// publish passes each change to progress, no more often than publishEvery, until the method is done.
func (k *keeper) publish(ctx context.Context, done <-chan error, progress func(Result)) error {
	if progress == nil {
		return <-done
	}
	for {
		select {
		case err := <-done:
			return err
		case <-k.changed:
		}
		if result, err := k.result(ctx); err == nil {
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
func (k *keeper) current() (Result, error) {
	k.mu.Lock()
	defer k.mu.Unlock()
	result := k.best
	if result.Schedule == nil {
		result.Plan, result.Schedule = k.check(nil)
	}
	return k.withBound(result), k.faulty
}

// result is current as it is shown. Only Solve's own goroutine calls it, and without a turn.
func (k *keeper) result(ctx context.Context) (Result, error) {
	result, faulty := k.current()
	if k.shown.of != result.Schedule {
		k.shown.of = result.Schedule
		turns.Finish(ctx, func(turn *turns.Turn) { k.shown.buffered = result.Schedule.BufferedPaced(turn.Tick) })
	}
	result.Schedule, result.Elapsed = k.shown.buffered, time.Since(k.began)
	return result, faulty
}
