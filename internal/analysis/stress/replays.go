package stress

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/drayplan/drayplan/internal/base/panics"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
)

// replays gathers a level. Its slices hold one value for each replay of the whole plan.
type replays struct {
	Options
	schedule *model.Schedule
	replayer model.Replayer

	// mu guards what follows, and the tallies.
	mu                          sync.Mutex
	level                       Level
	finish, drive               []model.Minutes
	missed, overtime, overHours []bool
}

// visitsPerYield is about a millisecond of replaying where drivers take breaks, and less elsewhere.
const visitsPerYield = 200

// tally is what the replays of one route come to.
type tally struct {
	planned *model.TimedRoute
	orders  []int
	// risks hold counts until the end, and so do overtime and overHours.
	risks               []OrderRisk
	finish              []model.Minutes
	overtime, overHours float64
}

// together replays some routes side by side: one alone, or on a day with links, all of the plan's.
func (r *replays) together(ctx context.Context, routes []*model.TimedRoute) error {
	tallies, visits := map[int]*tally{}, 0
	for _, route := range routes {
		tallies[route.Truck] = &tally{
			planned: route, orders: route.Orders(),
			risks: make([]OrderRisk, len(route.Visits)), finish: make([]model.Minutes, r.Runs),
		}
		visits += len(route.Visits)
	}
	dealer := newDealer(r.replayer, routes, r.Options)
	var workers sync.WaitGroup
	var failure atomic.Pointer[panics.Panic]
	for range max(1, r.Threads) {
		workers.Go(func() {
			// Only the caller can keep a panic from ending a whole server.
			defer func() {
				if cause := recover(); cause != nil {
					failure.Store(new(panics.Caught(cause)))
				}
			}()
			r.work(ctx, dealer, tallies, tallies[routes[0].Truck], 1+visitsPerYield/visits)
		})
	}
	workers.Wait()
	if failure.Load() != nil {
		panic(*failure.Load())
	}
	turn := turns.Begin(ctx)
	defer turn.End()
	for _, route := range routes {
		if !turn.Yield() {
			return ctx.Err()
		}
		r.sumUp(tallies[route.Truck])
	}
	return nil
}

// work drives replays until none is left.
func (r *replays) work(ctx context.Context, dealer *dealer, tallies map[int]*tally, first *tally, runsPerYield int) {
	turn, hand := turns.Begin(ctx), draws{}
	defer turn.End()
	actual := func(truck int, minutes model.Minutes) model.Minutes {
		return minutes * model.Minutes((100+r.level.VariationPercent*hand.next(truck))/(100+r.PadPercent))
	}
	for done := 0; done%runsPerYield != 0 || turn.Yield(); done++ {
		run, ok := dealer.deal(hand)
		if !ok {
			return
		}
		r.countAll(run, tallies, r.driveOnce(first, actual))
	}
}

func (r *replays) countAll(run int, tallies map[int]*tally, driven []model.TimedRoute) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for k := range driven {
		if t := tallies[driven[k].Truck]; t != nil {
			r.count(run, t, &driven[k])
		}
	}
}

func (r *replays) driveOnce(first *tally, actual func(int, model.Minutes) model.Minutes) []model.TimedRoute {
	if r.replayer.Legs().Any() {
		return r.replayer.DisturbedPlan(r.schedule, actual)
	}
	truck := first.planned.Truck
	own := func(minutes model.Minutes) model.Minutes { return actual(truck, minutes) }
	return []model.TimedRoute{r.replayer.Disturbed(truck, first.orders, first.planned.Depart, own)}
}

func (r *replays) count(run int, t *tally, driven *model.TimedRoute) {
	overtime, overHours := driven.Finish > r.schedule.Day.Trucks[driven.Truck].Shift.Close+model.Tolerance, false
	for _, fault := range driven.Faults {
		switch fault.Kind {
		case model.GarageShut:
			overtime = true
		case model.TooLongOnDuty, model.TooMuchDriving, model.MissedBreak:
			overHours = true
		case model.StrandsLeg:
			// A drop that leaves the next leg's carrier too little time has missed its moment as well.
			drop := &driven.Visits[slices.Index(t.orders, fault.Order)].Drop
			drop.Late = max(drop.Late, model.Minutes(fault.By))
		}
	}
	for k, visit := range driven.Visits {
		r.missed[run] = t.risks[k].count(visit) || r.missed[run]
	}
	if overtime {
		r.overtime[run], t.overtime = true, t.overtime+1
	}
	if overHours {
		r.overHours[run], t.overHours = true, t.overHours+1
	}
	t.finish[run] = driven.Finish
	r.finish[run], r.drive[run] = max(r.finish[run], driven.Finish), r.drive[run]+driven.Drive
}

func (r *replays) sumUp(t *tally) {
	truck, runs := r.schedule.Day.Trucks[t.planned.Truck].ID, float64(r.Runs)
	for k, risk := range t.risks {
		risk.Order, risk.ID, risk.Truck = t.orders[k], r.schedule.Day.Orders[t.orders[k]].ID, truck
		risk.Miss, risk.PickupMiss, risk.DropMiss = risk.Miss/runs, risk.PickupMiss/runs, risk.DropMiss/runs
		r.level.Orders, r.level.MeanMisses = append(r.level.Orders, risk), r.level.MeanMisses+risk.Miss
	}
	r.level.Trucks = append(r.level.Trucks, TruckRisk{truck, spreadOf(t.finish), t.overtime / runs, t.overHours / runs})
}

// count adds one replay to chances that are still counts.
func (o *OrderRisk) count(visit model.Visit) (missed bool) {
	late := max(visit.Pickup.Late, visit.Drop.Late)
	if late == 0 {
		return false
	}
	o.Miss++
	o.WorstLate = max(o.WorstLate, tidy(late))
	if visit.Pickup.Late > 0 {
		o.PickupMiss++
	}
	if visit.Drop.Late > 0 {
		o.DropMiss++
	}
	return true
}
