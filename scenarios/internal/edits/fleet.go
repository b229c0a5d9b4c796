package edits

import (
	"slices"

	"github.com/drayplan/drayplan/model"
)

// Rows splits a fleet into the trucks of each row, in the order of the table.
func Rows(trucks []model.Truck) [][]model.Truck {
	var rows [][]model.Truck
	place := map[string]int{}
	for _, truck := range trucks {
		if _, seen := place[truck.Row]; !seen {
			place[truck.Row], rows = len(rows), append(rows, nil)
		}
		rows[place[truck.Row]] = append(rows[place[truck.Row]], truck)
	}
	return rows
}

// counted is the fleet with each row at its edited count, and without the withdrawn trucks.
func (s Set) counted(listed []model.Truck) []model.Truck {
	if len(s.Counts) == 0 {
		return s.atWork(listed)
	}
	var fleet []model.Truck
	for _, row := range Rows(listed) {
		if count, edited := s.Counts[row[0].Row]; edited {
			fleet = append(fleet, s.resized(row, count, listed)...)
		} else {
			fleet = append(fleet, s.atWork(row)...)
		}
	}
	return fleet
}

func (s Set) atWork(trucks []model.Truck) []model.Truck {
	out := SetOf(s.Withdrawn)
	return slices.DeleteFunc(slices.Clone(trucks), func(t model.Truck) bool { return out[t.ID] })
}

// resized is n trucks at work. An extra one never takes the id of a withdrawn truck, or of a
// listed truck of another row.
func (s Set) resized(trucks []model.Truck, n int, listed []model.Truck) []model.Truck {
	rowOf := make(map[string]string, len(listed))
	for _, truck := range listed {
		rowOf[truck.ID] = truck.Row
	}
	fleet := s.atWork(model.ResizeFleet(trucks, n+len(s.Withdrawn)+len(listed)))
	fleet = slices.DeleteFunc(fleet, func(t model.Truck) bool {
		row, isListed := rowOf[t.ID]
		return isListed && row != t.Row
	})
	return fleet[:min(n, len(fleet))]
}

// Fleet is so many trucks at work, or where size is negative, as many as the rows' counts give.
func (s Set) Fleet(listed []model.Truck, size int) []model.Truck {
	fleet := s.counted(listed)
	if size < 0 {
		return fleet
	}
	if len(fleet) == 0 {
		fleet = listed
	}
	return s.resized(fleet, size, listed)
}

// SizeFleet completes Apply: it gives the day its Fleet, with the trucks' edits, hours rules and locks.
func (s Set) SizeFleet(day *model.Day, listed []model.Truck, size int, applyHoursRules func([]model.Truck)) {
	day.Trucks = s.Fleet(listed, size)
	s.EditTrucks(day.Trucks)
	applyHoursRules(day.Trucks)
	// Sites' hours repeat alike for every size of fleet, so that a plan is as sound with fewer idle trucks.
	whole := model.Day{Trucks: s.counted(listed)}
	s.EditTrucks(whole.Trucks)
	if whole.HoursUntil() > day.HoursUntil() {
		day.RepeatUntil = whole.HoursUntil()
	}
	s.lock(day)
}

// EditTrucks gives each truck its row's capacity, and its own shift and changes.
func (s Set) EditTrucks(trucks []model.Truck) {
	for i := range trucks {
		truck := &trucks[i]
		if capacity, edited := s.Capacities[truck.Row]; edited {
			truck.Capacity = capacity
		}
		if shift, edited := s.Shifts[truck.ID]; edited {
			truck.Shift = shift.Model()
		}
		s.Trucks[truck.ID].apply(truck)
	}
}
