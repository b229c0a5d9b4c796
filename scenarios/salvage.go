package scenarios

import (
	"context"
	"slices"

	"github.com/drayplan/drayplan/internal/fit"
	"github.com/drayplan/drayplan/internal/turns"
	"github.com/drayplan/drayplan/model"
)

type salvaged struct {
	*model.Schedule
	plan model.Plan
}

// salvage is what can still be driven of a plan, with room made for the pinned orders that it lacks.
func salvage(ctx context.Context, day *model.Day, plan model.Plan) salvaged {
	turn := turns.Begin(ctx)
	defer turn.End()
	routes, replayer, index := fit.Routes(model.Check(day, plan)), model.NewReplayer(day), day.OrderIndex()
	for truck, route := range routes {
		if locked := day.Trucks[truck].Locked; len(locked) > 0 {
			route = nil
			for _, id := range locked {
				route = append(route, index[id])
			}
		}
		routes[truck] = drivable(day, replayer, truck, route)
	}
	kept := salvaged{plan: day.PlanOf(routes)}
	kept.Schedule = model.Check(day, kept.plan)
	for _, order := range kept.UnmetPins {
		if !turn.Yield() {
			break
		}
		if plan, found := roomFor(kept.Schedule, order); found {
			kept = salvaged{model.Check(day, plan), plan}
		}
	}
	return kept
}

// drivable drops orders from a route until it has no fault: each time the one whose loss leaves
// the least wrong, and one that is not pinned where that does as well.
func drivable(day *model.Day, replayer model.Replayer, truck int, route []int) []int {
	route = slices.DeleteFunc(route, func(order int) bool { return !day.Orders[order].Pin.Allows(day.Trucks[truck].ID) })
	for len(replayer.Route(truck, route).Faults) > 0 {
		var best []int
		var least []float64
		for k, order := range route {
			shorter := slices.Delete(slices.Clone(route), k, k+1)
			wrong, pinned := 0.0, 0.0
			for _, fault := range replayer.Route(truck, shorter).Faults {
				wrong += 1 + fault.By
			}
			o := &day.Orders[order]
			if o.Pin.InHouse() {
				pinned = 1
			}
			if harm := []float64{wrong, pinned, float64(o.CarrierPrice - o.OwnCost)}; k == 0 || slices.Compare(harm, least) < 0 {
				best, least = shorter, harm
			}
		}
		route = best
	}
	return route
}
