package edits

import (
	"slices"

	"github.com/drayplan/drayplan/model"
)

// lock fixes each locked route that can still be driven. The orders of any other stay pinned to
// its truck, so that the solver keeps as many of them as fit.
func (s Set) lock(day *model.Day) {
	if len(s.Locked) == 0 {
		return
	}
	routes := s.LockedRoutes(day)
	for {
		broken := slices.IndexFunc(ReplayLocks(day, routes), func(r model.TimedRoute) bool { return len(r.Faults) > 0 })
		if broken < 0 {
			break
		}
		routes[broken] = nil
	}
	for truck, route := range routes {
		if len(route) > 0 {
			day.Trucks[truck].Locked = nil
		}
		for _, order := range route {
			day.Trucks[truck].Locked = append(day.Trucks[truck].Locked, day.Orders[order].ID)
		}
	}
}

// LockedRoutes gives each truck those of its locked orders that the day has.
func (s Set) LockedRoutes(day *model.Day) [][]int {
	routes, index := make([][]int, len(day.Trucks)), day.OrderIndex()
	for truck := range routes {
		for _, id := range s.Locked[day.Trucks[truck].ID] {
			if order, known := index[id]; known {
				routes[truck] = append(routes[truck], order)
			}
		}
	}
	return routes
}

// ReplayLocks replays routes against one another, and against the legs that must go to carriers.
// It cuts the links to any other leg, which the solver may yet put on a truck.
func ReplayLocks(day *model.Day, routes [][]int) []model.TimedRoute {
	legs := day.Legs()
	if !legs.Any() {
		return model.NewReplayer(day).Routes(routes)
	}
	locked := make([]bool, len(day.Orders))
	for _, order := range slices.Concat(routes...) {
		locked[order] = true
	}
	settled := func(order int) bool { return locked[order] || day.Orders[order].Pin.Outsourced() }
	cut := day.Clone()
	for order := range cut.Orders {
		if earlier := legs.Earlier(order); earlier != model.NoOrder && !cut.Orders[order].Live && (!settled(order) || !settled(earlier)) {
			cut.Orders[order].After = ""
		}
	}
	return model.NewReplayer(cut).Routes(routes)
}
