package overrides

import (
	"errors"
	"reflect"
	"slices"
	"strconv"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

func lock(s *session.Session, truck model.Truck) {
	if len(truck.Locked) > 0 {
		keep(s, scenarios.UnlockRoute(truck.ID))
		return
	}
	var orders []string
	if at := slices.IndexFunc(s.Result.Plan.Routes, func(r model.Route) bool { return r.Truck == truck.ID }); at >= 0 {
		orders = s.Result.Plan.Routes[at].Orders
	}
	keep(s, scenarios.LockRoute(truck.ID, orders))
}

func editTruck(s *session.Session, truck model.Truck) {
	before, as := truck, s.Scenario.Conventions()
	fields := slices.Concat(
		[]field{
			windowField(as, "Shift", &truck.Shift), capacityField(as, &truck.Capacity),
			skillsField("What the driver and the truck have, such as adr, pass", &truck.Skills), ruleField(s, &truck.HoursRule),
		},
		hoursFields(as, &truck.Hours), payFields(&truck.Pay))
	s.Show(form("Edit "+truck.ID, "A limit that you type overrules the hours rule; an empty one follows it.", fields, func() error {
		onlyShift := before
		onlyShift.Shift = truck.Shift
		if reflect.DeepEqual(onlyShift, truck) {
			return s.History.Apply(scenarios.SetShift(truck.ID, truck.Shift))
		}
		if err := checkBreaks(s, truck); err != nil {
			return err
		}
		return s.History.Apply(scenarios.ChangeTruck(truck))
	}))
}

// editCounts makes all its changes one step to undo.
func editCounts(s *session.Session) {
	before := s.Scenario.FleetRows()
	if len(before) == 0 {
		s.Say("The day lists no trucks: add a row to its trucks table.")
		return
	}
	rows := slices.Clone(before)
	var fields []field
	for i := range rows {
		fields = append(fields, field{rows[i].Row, strconv.Itoa(rows[i].Count), "", func(typed string) (err error) {
			if rows[i].Count, err = strconv.Atoi(typed); err != nil || rows[i].Count < 0 {
				return errors.New("give a whole number, 0 or more")
			}
			return nil
		}})
	}
	s.Show(form("Trucks of each kind", "How many of each row of the trucks table are at work.", fields, func() (err error) {
		next := s.Scenario
		var labels []string
		for i, row := range rows {
			if row == before[i] {
				continue
			}
			edit := scenarios.SetTruckCount(row.Row, row.Count)
			if next, err = next.Apply(edit); err != nil {
				return err
			}
			labels = append(labels, edit.String())
		}
		if len(labels) > 0 {
			s.History.Change(words.List(labels, 2), next)
		}
		return nil
	}))
}
