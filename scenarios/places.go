package scenarios

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/analysis/fit"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
)

// Place is somewhere that an order could be driven, with every window and shift still met.
type Place struct {
	Order, Truck string
	// After and Before are the neighbours of it and its live legs on the route; empty at either end.
	After, Before string
	Start         model.Minutes
	// Cost is the change in the plan's total.
	Cost model.Money
	// PushesOut are the orders that would go to carriers to make room.
	PushesOut []string

	found fit.Place
	in    *model.Schedule
}

// Places lists where an order, given as its place in the day, could move with its live legs: cheapest
// first, with those that push orders out after those that do not. It disregards the order's own pin,
// and leaves locked routes and other pinned orders alone. An order that has begun has none.
func Places(ctx context.Context, schedule *model.Schedule, order int) (places []Place) {
	if schedule.Day.StageOf(schedule.Day.Orders[order].ID) != "" {
		return nil
	}
	if turns.Do(ctx, func(turn *turns.Turn) { places = placesFor(turn, schedule, order) }) != nil {
		return nil
	}
	return places
}

func placesFor(turn *turns.Turn, schedule *model.Schedule, order int) []Place {
	legs, home, position := schedule.Day.Legs(), schedule.TruckOf[order], -1
	chain := legs.Chain(order)
	if home != model.NoTruck {
		position = slices.Index(schedule.Routes[home].Orders(), chain[0])
	}
	without := lifted(schedule, chain)
	if !turn.Yield() {
		return nil
	}
	finder, replayer := fit.NewPacedFinder(turn, without), model.NewReplayer(without.Day)
	var places []Place
	for _, found := range turns.Each(turn, finder.All(order)) {
		atHome := found.Route.Truck == home
		// Where a detour is quicker than the direct road, a route can be late for want of the order.
		if atHome && (found.Position == position || len(found.PushedOut) > 0) || !atHome && len(without.Faults) > 0 {
			continue
		}
		found.Route = replayer.Buffered(found.Route)
		place := placeOf(without, found, order)
		place.Cost = without.Cost() - schedule.Cost() + found.Cost - finder.Job(order).CarrierPrice
		places = append(places, place)
	}
	sortPlaces(turn, places)
	if legs.Any() || schedule.Allotment != nil {
		places = confirmed(turn, schedule, places)
	}
	return places
}

func sortPlaces(turn *turns.Turn, places []Place) {
	turns.SortStable(turn, places, func(a, b Place) int {
		return cmp.Or(cmp.Compare(min(1, len(a.PushesOut)), min(1, len(b.PushesOut))), cmp.Compare(a.Cost, b.Cost))
	})
}

// lifted is the schedule with a chain of orders unpinned and off its truck. All other orders keep their
// times, which they would not if a carrier drove the chain.
func lifted(schedule *model.Schedule, chain []int) *model.Schedule {
	s := &model.Schedule{Day: schedule.Day.Clone(), Routes: slices.Clone(schedule.Routes), TruckOf: slices.Clone(schedule.TruckOf)}
	for _, order := range chain {
		s.Day.Orders[order].Pin, s.Day.Orders[order].Agreed, s.TruckOf[order] = model.Pin{}, model.Agreement{}, model.NoTruck
	}
	for truck := range s.Routes {
		route := &s.Routes[truck]
		visits := slices.DeleteFunc(slices.Clone(route.Visits), func(v model.Visit) bool { return slices.Contains(chain, v.Order) })
		if len(visits) < len(route.Visits) {
			route.Visits = visits
			*route = model.NewReplayer(s.Day).Route(truck, route.Orders())
			route.Visits = visits
		}
		s.Totals, s.Faults = s.Plus(route.Totals), append(s.Faults, route.Faults...)
	}
	s.Outsource()
	return s
}

// confirmed checks and prices the best places as whole plans, since on a day with links one truck's change retimes
// others, and with named carriers one order's place changes who takes others.
func confirmed(turn *turns.Turn, schedule *model.Schedule, places []Place) (sound []Place) {
	const mostPlaces = 60
	for _, place := range places {
		if len(sound) == mostPlaces || !turn.Yield() {
			break
		}
		if after := model.CheckPaced(place.in.Day, place.found.Plan(place.in), turn.Tick); len(after.Faults) == 0 {
			visits := after.Routes[place.found.Route.Truck].Visits
			place.Cost, place.Start = after.Cost()-schedule.Cost(), visits[place.found.Position].FirstCall(after.Day).Start
			sound = append(sound, place)
		}
	}
	sortPlaces(turn, sound)
	return sound
}

func placeOf(schedule *model.Schedule, found fit.Place, order int) Place {
	day, visits := schedule.Day, found.Route.Visits
	idAt := func(position int) string {
		if position < 0 || position >= len(visits) {
			return ""
		}
		return day.Orders[visits[position].Order].ID
	}
	place := Place{
		Order: day.Orders[order].ID, After: idAt(found.Position - 1), Before: idAt(found.Position + found.Legs),
		Truck: day.Trucks[found.Route.Truck].ID, Start: found.Start(day), found: found, in: schedule,
	}
	for _, out := range found.PushedOut {
		place.PushesOut = append(place.PushesOut, day.Orders[out].ID)
	}
	return place
}

// MoveOrder pins an order and its live legs to the truck of one of its Places, and makes the
// scenario's Plan the one with that place taken.
func MoveOrder(place Place) Edit {
	label := fmt.Sprintf("move %s to %s", place.Order, place.Truck)
	return orderEdit(place.Order, label, func(s *Scenario, day *model.Day, _ model.Order) error {
		if place.in != nil {
			*s = s.WithPlan(place.found.Plan(place.in))
		}
		return s.pin(day, place.Order, model.Pin{Kind: model.PinTruck, Truck: place.Truck})
	})
}
