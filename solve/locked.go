package solve

import (
	"slices"

	"github.com/drayplan/drayplan/model"
)

// withoutLocked returns the day that is left to plan, and the locked routes taken out of it. Begun orders are in neither.
// A locked route that can no longer be driven is left in, with its orders pinned to its truck.
// So is one whose times depend on legs elsewhere; that stays locked, and is planned as one piece.
func withoutLocked(day *model.Day) (*model.Day, model.Plan) {
	var locked model.Plan
	day = withoutBegun(day)
	if !slices.ContainsFunc(day.Trucks, func(t model.Truck) bool { return len(t.Locked) > 0 }) {
		return day, locked
	}
	open, orders, replayer := day.Clone(), day.OrderIndex(), model.NewReplayer(day)
	taken, kept := map[string]bool{}, map[string]bool{}
	open.Trucks, open.RepeatUntil = open.Trucks[:0], day.HoursUntil()
	for t, truck := range day.Trucks {
		var ids []string
		var places []int
		for _, id := range truck.Locked {
			if order, known := orders[id]; known && !taken[id] && !kept[id] && !slices.Contains(ids, id) && day.Orders[order].Pin.Allows(truck.ID) {
				ids, places = append(ids, id), append(places, order)
			}
		}
		drivable := len(ids) > 0 && len(replayer.Route(t, places).Faults) == 0
		if drivable && !linksLeave(replayer.Legs(), places) {
			locked.Routes = append(locked.Routes, model.Route{Truck: truck.ID, Orders: ids})
			for _, id := range ids {
				taken[id] = true
			}
			continue
		}
		for _, order := range places {
			open.Orders[order].Pin = model.Pin{Kind: model.PinTruck, Truck: truck.ID}
		}
		truck.Locked = nil
		if drivable {
			truck.Locked = ids
			for _, id := range ids {
				kept[id] = true
			}
		}
		open.Trucks = append(open.Trucks, truck)
	}
	open.Orders = slices.DeleteFunc(open.Orders, func(o model.Order) bool { return taken[o.ID] })
	return open, locked
}

// linksLeave reports whether any order of a route is linked with one that is not on it.
func linksLeave(legs model.Legs, route []int) bool {
	elsewhere := func(order int) bool { return order != model.NoOrder && !slices.Contains(route, order) }
	return slices.ContainsFunc(route, func(order int) bool {
		return elsewhere(legs.Earlier(order)) || slices.ContainsFunc(legs.Later(order), elsewhere)
	})
}

// placesOf turns a plan into places in the day, without the orders that it lacks. Orphans are the
// routes of trucks that it lacks.
func placesOf(day *model.Day, plan model.Plan) (routes, orphans [][]int) {
	orders, trucks := day.OrderIndex(), day.TruckIndex()
	routes = make([][]int, len(day.Trucks))
	for _, route := range plan.Routes {
		var places []int
		for _, id := range route.Orders {
			if order, known := orders[id]; known {
				places = append(places, order)
				delete(orders, id)
			}
		}
		if truck, known := trucks[route.Truck]; known && routes[truck] == nil {
			routes[truck] = places
		} else if len(places) > 0 {
			orphans = append(orphans, places)
		}
	}
	return routes, orphans
}
