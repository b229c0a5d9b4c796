package solve

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"time"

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
	settled   model.Totals
	objective model.Objective
	began     time.Time
	stop      context.CancelFunc
	changed   chan struct{}

	mu     sync.Mutex
	best   Result
	faulty error
}

func newKeeper(day, open *model.Day, locked model.Plan, objective model.Objective, stop context.CancelFunc) *keeper {
	k := &keeper{day: day, open: open, locked: locked, objective: objective, began: time.Now(), stop: stop, changed: make(chan struct{}, 1)}
	if len(locked.Routes) > 0 {
		k.settled = model.Check(day, locked).Totals
		k.settled.CarrierCost = 0
	}
	return k
}

func (k *keeper) check(routes [][]int) (model.Plan, *model.Schedule) {
	plan := k.open.PlanOf(routes)
	if len(k.locked.Routes) > 0 {
		trucks := k.day.TruckIndex()
		plan.Routes = append(plan.Routes, k.locked.Routes...)
		slices.SortFunc(plan.Routes, func(a, b model.Route) int { return trucks[a.Truck] - trucks[b.Truck] })
	}
	return plan, model.Check(k.day, plan)
}

// offerStart counts the starting plan among the candidates, if it can still be driven.
func (k *keeper) offerStart(routes [][]int) {
	if plan, schedule := k.check(routes); len(schedule.Faults) == 0 {
		k.keep(plan, schedule)
	}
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
	if k.best.Schedule == nil || k.objective.CompareSchedules(schedule, k.best.Schedule) < 0 {
		k.best.Plan, k.best.Schedule = plan, schedule
		k.signal()
	}
}

func (k *keeper) prove(proof job.Proof) {
	k.mu.Lock()
	defer k.mu.Unlock()
	proof.Cost += k.settled.Cost()
	proof.Served += k.settled.Served
	k.best.Bound = Bound(proof)
	k.signal()
}

func (k *keeper) signal() {
	select {
	case k.changed <- struct{}{}:
	default:
	}
}

// publish passes each change to progress, no more often than publishEvery, until the method is done.
func (k *keeper) publish(done <-chan error, progress func(Result)) error {
	if progress == nil {
		return <-done
	}
	for {
		select {
		case err := <-done:
			return err
		case <-k.changed:
		}
		if result, err := k.result(); err == nil {
			progress(result)
		}
		select {
		case err := <-done:
			return err
		case <-time.After(publishEvery):
		}
	}
}

// result is the best plan so far. Before any is reported, only the locked routes are driven.
func (k *keeper) result() (Result, error) {
	k.mu.Lock()
	result, err := k.best, k.faulty
	k.mu.Unlock()
	if result.Schedule == nil {
		result.Plan, result.Schedule = k.check(nil)
	}
	if result.Bound.Optimal && result.Bound.HasCost {
		result.Bound.Cost = result.Schedule.Cost()
	}
	result.Elapsed = time.Since(k.began)
	return result, err
}
