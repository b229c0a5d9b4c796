package sizing

import (
	"context"
	"slices"

	"github.com/drayplan/drayplan/internal/analysis/fit"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
)

// ForSearch returns a day whose plans are all sound on this one, and on which the served objective ranks
// them as fleet sizing does: by orders, trucks and minutes driven. Allowed lateness becomes part of the windows.
func ForSearch(day *model.Day) *model.Day {
	search := day.Clone()
	search.Lateness, search.Travel = model.Lateness{}, minutesOnly{day.Travel}
	if day.Lateness.Limit == 0 {
		return search
	}
	replayer := model.NewReplayer(day)
	widen := func(stop *model.Stop, by model.Minutes) {
		windows := slices.Clone(replayer.StartWindows(*stop))
		for k := range windows {
			windows[k].Close += by
		}
		stop.Window, stop.Pauses = model.JoinWindows(windows)
	}
	for i := range search.Orders {
		order, by := &search.Orders[i], day.Lateness.Limit
		if order.After != "" && !order.Live {
			by = 0 // should it go to a carrier, its true windows bind the earlier leg
		}
		widen(&order.Drop, by)
		if order.IsMove() {
			widen(&order.Pickup, by)
		}
	}
	for i := range search.Sites {
		if site := &search.Sites[i]; site.Kind != model.Garage {
			site.Hours, site.Pauses = model.Always(), model.Pauses{}
		}
	}
	return search
}

type minutesOnly struct{ model.Travel }

func (t minutesOnly) Leg(from, to model.SiteRef) model.Leg {
	return model.Leg{Minutes: t.Travel.Leg(from, to).Minutes}
}

// OnFirstTrucks hands each route to the first free truck that is just like its own, unless a pin or a
// lock ties it. It also returns how many of the day's trucks, counted from the first, the plan then needs.
func OnFirstTrucks(day *model.Day, plan model.Plan) (moved model.Plan, needed int) {
	orders, trucks := day.OrderIndex(), day.TruckIndex()
	routes, tied := make([][]int, len(day.Trucks)), make([]bool, len(day.Trucks))
	for _, route := range plan.Routes {
		truck := trucks[route.Truck]
		for _, id := range route.Orders {
			routes[truck] = append(routes[truck], orders[id])
			tied[truck] = tied[truck] || day.Orders[orders[id]].Pin.Kind == model.PinTruck || len(day.Trucks[truck].Locked) > 0
		}
	}
	type likeness struct {
		fit.Ability
		fixed, perKm, perHour model.Money
		pay                   model.DutyPay
	}
	free := map[likeness][]int{}
	for truck, t := range day.Trucks {
		like := likeness{fit.AbilityOf(t), t.FixedCost, t.CostPerKm, t.CostPerDriveHour, t.Pay}
		if !tied[truck] {
			free[like] = append(free[like], truck)
		}
		if len(routes[truck]) == 0 {
			continue
		}
		to := truck
		if !tied[truck] {
			to, free[like] = free[like][0], free[like][1:]
		}
		routes[truck], routes[to] = nil, routes[truck]
		needed = max(needed, to+1)
	}
	moved = day.PlanOf(routes)
	// Trucks that wait for one another are timed in the order of the fleet, so a move could upset them.
	if day.Legs().Any() && model.Check(day, moved).Err() != nil {
		for _, route := range plan.Routes {
			needed = max(needed, trucks[route.Truck]+1)
		}
		return plan, needed
	}
	return moved, needed
}

// WithSpareTrucks gives each order that the plan leaves out, with its live legs, to an idle truck that can drive it alone.
// Once ctx has ended, it returns the plan as far as it has got.
func WithSpareTrucks(ctx context.Context, day *model.Day, plan model.Plan) model.Plan {
	var routes [][]int
	_ = turns.Do(ctx, func(turn *turns.Turn) {
		schedule, replayer := model.CheckPaced(day, plan, turn.Tick), model.NewReplayer(day).Paced(turn.Tick)
		routes = fit.Routes(schedule)
		fits := func(truck int, orders []int) bool {
			if len(routes[truck]) > 0 || len(replayer.Route(truck, orders).Faults) > 0 {
				return false
			}
			if !slices.ContainsFunc(orders, replayer.Legs().Linked) {
				return true
			}
			trial := slices.Clone(routes)
			trial[truck] = orders
			return model.CheckPaced(day, day.PlanOf(trial), turn.Tick).Err() == nil
		}
		for _, job := range fit.JobsOf(turn, day, schedule.Outsourced, 0) {
			if !turn.Yield() {
				return
			}
			for truck := 0; truck < len(routes) && !job.First.Pin.Outsourced(); truck++ {
				if fits(truck, job.Orders) {
					routes[truck] = job.Orders
					break
				}
			}
		}
	})
	if routes == nil {
		return plan
	}
	return day.PlanOf(routes)
}
