package solve

import (
	"slices"

	"github.com/drayplan/drayplan/model"
)

// withoutBegun is the rest of a day that has begun, less the orders on their way and the trucks that can take no more.
func withoutBegun(day *model.Day) *model.Day {
	if day.Past == nil {
		return day
	}
	rest := day.Rest().Clone()
	rest.Orders = slices.DeleteFunc(rest.Orders, func(o model.Order) bool { return day.StageOf(o.ID).OnTruck() })
	anyMove := slices.ContainsFunc(rest.Orders, func(o model.Order) bool { return o.IsMove() })
	isOpen := func(id string) bool { return !day.StageOf(id).OnTruck() }
	rest.Trucks = slices.DeleteFunc(rest.Trucks, func(t model.Truck) bool {
		isLockedAndOver := len(t.Locked) > 0 && !slices.ContainsFunc(t.Locked, isOpen)
		return day.ProgressOf(t.ID).Off != "" || isLockedAndOver || t.Resumes.Set && !anyMove
	})
	return rest
}
