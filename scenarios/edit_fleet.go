package scenarios

import (
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios/internal/edits"
)

func truckNamed(day *model.Day, id string) (int, error) {
	at := slices.IndexFunc(day.Trucks, func(t model.Truck) bool { return t.ID == id })
	if at < 0 {
		return 0, fmt.Errorf("the fleet has no truck %s", id)
	}
	return at, nil
}

// truckEdit is an edit of a truck that the day must have.
func truckEdit(id, label string, change func(s *Scenario, day *model.Day, truck int) error) Edit {
	return Edit{label, func(s *Scenario, day *model.Day) error {
		truck, err := truckNamed(day, id)
		if err != nil {
			return err
		}
		return change(s, day, truck)
	}}
}

// LockRoute fixes a truck's whole route: these orders, in this sequence, and no others.
func LockRoute(truck string, orders []string) Edit {
	return truckEdit(truck, "lock "+truck+"'s route", func(s *Scenario, day *model.Day, at int) error {
		if len(orders) == 0 {
			return fmt.Errorf("%s has no route to lock; take the truck out to keep it unused", truck)
		}
		route, err := ordersNamed(day, orders)
		if err != nil {
			return err
		}
		routes := s.edits.LockedRoutes(day)
		for other := range routes {
			if len(day.Trucks[other].Locked) == 0 {
				routes[other] = nil
			}
		}
		routes[at] = route
		for _, replayed := range edits.ReplayLocks(s.preselectedDay(), routes) {
			if len(replayed.Faults) > 0 {
				return fmt.Errorf("that route cannot be driven: %s", replayed.Faults[0].Text)
			}
		}
		s.edits.Locked[truck] = slices.Clone(orders)
		return nil
	})
}

// UnlockRoute gives a locked route back to the solver.
func UnlockRoute(truck string) Edit {
	return Edit{"unlock " + truck + "'s route", func(s *Scenario, _ *model.Day) error {
		if len(s.edits.Locked[truck]) == 0 {
			return fmt.Errorf("%s's route is not locked", truck)
		}
		delete(s.edits.Locked, truck)
		return nil
	}}
}

// SetShift changes when one truck may work.
func SetShift(truck string, shift model.Window) Edit {
	label := fmt.Sprintf("set %s's shift to %s", truck, edits.WindowOf(shift))
	return truckEdit(truck, label, func(s *Scenario, _ *model.Day, _ int) error {
		s.edits.Shifts[truck] = edits.WindowOf(shift)
		return nil
	})
}

// ChangeTruck gives the truck of that id this shift, capacity, skills, hours, hours rule and duty pay.
// Whatever is left as Day has it goes on following the file, or the hours rule. So does a limit that is set to zero.
func ChangeTruck(truck model.Truck) Edit {
	return truckEdit(truck.ID, "edit "+truck.ID, func(s *Scenario, day *model.Day, at int) error {
		old := day.Trucks[at]
		if truck.Shift != old.Shift {
			s.edits.Shifts[truck.ID] = edits.WindowOf(truck.Shift)
		}
		if change := s.edits.Trucks[truck.ID].With(old, truck); change != (edits.TruckChange{}) {
			s.edits.Trucks[truck.ID] = change
		}
		if forAll := s.Settings.Fleet.HoursRule; forAll != "" && truck.HoursRule != old.HoursRule {
			return fmt.Errorf("the hours rule of the whole fleet is set to %s; set that back to each truck's own first", forAll)
		}
		if truck.HoursRule == old.HoursRule && truck.Hours == old.Hours {
			return nil
		}
		edited := s.editedDay()
		s.sizeFleet(edited)
		return s.checkHours(edited.Trucks[at])
	})
}

// checkHours refuses a rule that does not exist, and a break that is due but has no length.
func (s Scenario) checkHours(truck model.Truck) error {
	if h := truck.Hours; h.Break == 0 && (h.BreakAfterDrive > 0 || h.BreakAfterWork > 0 || h.BreakWindow != model.Window{}) {
		return fmt.Errorf("%s's break is due, but has no length; give it one, or clear when it is due", truck.ID)
	}
	return s.checkHoursRules([]model.Truck{truck})
}

// WithdrawTruck takes a truck out, which leaves the fleet one smaller and frees its locked route. What it has begun stays on it.
func WithdrawTruck(truck string) Edit {
	return truckEdit(truck, "take "+truck+" out", func(s *Scenario, day *model.Day, at int) error {
		if day.ProgressOf(truck).Off == model.BrokenDown {
			return fmt.Errorf("%s is out already", truck)
		}
		if _, timed := s.Now(); timed {
			*s = s.withPlanRecorded()
		}
		delete(s.edits.Locked, truck)
		s.edits.Withdrawn = append(s.edits.Withdrawn, truck)
		s.recount(day, day.Trucks[at].Row, -1)
		return nil
	})
}

// recount keeps the edited sizes in step as a truck of the row leaves or returns.
func (s *Scenario) recount(day *model.Day, row string, by int) {
	if s.Settings.Fleet.Trucks != settings.AsListed {
		s.Settings.Fleet.Trucks = min(len(day.Trucks), s.Settings.Fleet.Trucks) + by
	}
	if count, edited := s.edits.Counts[row]; edited {
		s.edits.Counts[row] = max(0, count+by)
	}
}

// FleetRow is one kind of truck, and how many of it are at work.
type FleetRow struct {
	Row   string
	Count int
}

// FleetRows lists every row of the trucks table, even one whose count is now zero.
func (s Scenario) FleetRows() []FleetRow {
	listed, counts := s.loaded.Day.Trucks, map[string]int{}
	for _, truck := range s.edits.Fleet(listed, s.Settings.Fleet.Trucks) {
		counts[truck.Row]++
	}
	var rows []FleetRow
	for _, row := range edits.Rows(listed) {
		rows = append(rows, FleetRow{row[0].Row, counts[row[0].Row]})
	}
	return rows
}

// SetTruckCount sets how many trucks of one row are at work, and leaves the other rows as they
// are. The counts then give the fleet's size, in place of the setting.
func SetTruckCount(row string, count int) Edit {
	return Edit{fmt.Sprintf("set the count of %s to %d", row, count), func(s *Scenario, _ *model.Day) error {
		rows := s.FleetRows()
		at := slices.IndexFunc(rows, func(r FleetRow) bool { return r.Row == row })
		if at < 0 {
			return fmt.Errorf("the fleet has no row %s", row)
		}
		rows[at].Count = count
		s.Settings.Fleet.Trucks = settings.AsListed
		clear(s.edits.Counts)
		for i, listed := range s.FleetRows() {
			if listed != rows[i] {
				s.edits.Counts[listed.Row] = rows[i].Count
			}
		}
		return nil
	}}
}

// SetCapacity sets the load that each truck of one row can carry.
func SetCapacity(row string, capacity float64) Edit {
	return Edit{"set the capacity of " + row + " to " + words.Figure(capacity), func(s *Scenario, _ *model.Day) error {
		at := slices.IndexFunc(s.loaded.Day.Trucks, func(t model.Truck) bool { return t.Row == row })
		if at < 0 {
			return fmt.Errorf("the fleet has no row %s", row)
		}
		s.edits.Capacities[row] = capacity
		if capacity == s.loaded.Day.Trucks[at].Capacity {
			delete(s.edits.Capacities, row)
		}
		return nil
	}}
}
