package scenarios

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/fit"
	"github.com/drayplan/drayplan/internal/turns"
	"github.com/drayplan/drayplan/model"
)

// Place is somewhere that an order could be driven, with every window and shift still met.
type Place struct {
	Order, Truck string
	// After and Before are its neighbours on the route; empty at either end.
	After, Before string
	Start         model.Minutes
	// Cost is the change in the plan's total.
	Cost model.Money
	// PushesOut are the orders that would go to carriers to make room.
	PushesOut []string

	found fit.Place
	in    *model.Schedule
}

// Places lists where an order, given as its place in the day, could move: cheapest first, with
// those that push orders out after those that do not. It disregards the order's own pin, and
// leaves locked routes and other pinned orders alone.
func Places(ctx context.Context, schedule *model.Schedule, order int) []Place {
	turn := turns.Begin(ctx)
	defer turn.End()
	day := schedule.Day.Clone()
	day.Orders[order].Pin = model.Pin{}
	routes, home, position := fit.Routes(schedule), schedule.TruckOf[order], -1
	if home != model.NoTruck {
		position = slices.Index(routes[home], order)
		routes[home] = slices.Delete(routes[home], position, position+1)
	}
	without := model.Check(day, day.PlanOf(routes))
	if !turn.Yield() {
		return nil
	}
	var places []Place
	for _, found := range fit.NewFinder(without).All(order) {
		atHome := found.Route.Truck == home
		// Where a detour is quicker than the direct road, a route can be late for want of the order.
		if atHome && (found.Position == position || len(found.PushedOut) > 0) || !atHome && len(without.Faults) > 0 {
			continue
		}
		place := placeOf(without, found)
		place.Cost = without.Cost() - schedule.Cost() + found.Cost - day.Orders[order].CarrierPrice
		places = append(places, place)
	}
	slices.SortStableFunc(places, func(a, b Place) int {
		return cmp.Or(cmp.Compare(min(1, len(a.PushesOut)), min(1, len(b.PushesOut))), cmp.Compare(a.Cost, b.Cost))
	})
	return places
}

func placeOf(schedule *model.Schedule, found fit.Place) Place {
	day, visits := schedule.Day, found.Route.Visits
	idAt := func(position int) string {
		if position < 0 || position >= len(visits) {
			return ""
		}
		return day.Orders[visits[position].Order].ID
	}
	place := Place{
		Order: idAt(found.Position), After: idAt(found.Position - 1), Before: idAt(found.Position + 1),
		Truck: day.Trucks[found.Route.Truck].ID, Start: found.Start(day), found: found, in: schedule,
	}
	for _, out := range found.PushedOut {
		place.PushesOut = append(place.PushesOut, day.Orders[out].ID)
	}
	return place
}

// MoveOrder pins an order to the truck of one of its Places, and makes the scenario's Plan the one
// with that place taken.
func MoveOrder(place Place) Edit {
	label := fmt.Sprintf("move %s to %s", place.Order, place.Truck)
	return orderEdit(place.Order, label, func(s *Scenario, day *model.Day, _ model.Order) error {
		if place.in != nil {
			*s = s.WithPlan(place.found.Plan(place.in))
		}
		return s.pin(day, place.Order, model.Pin{Kind: model.PinTruck, Truck: place.Truck})
	})
}

// roomFor is the schedule's plan with an outsourced order put on a truck, at the price of pushing
// others out where it must.
func roomFor(schedule *model.Schedule, order int) (model.Plan, bool) {
	place, found := fit.NewFinder(schedule).Room(order)
	if !found {
		return model.Plan{}, false
	}
	return place.Plan(schedule), true
}
