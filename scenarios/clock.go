package scenarios

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios/internal/clock"
	"github.com/drayplan/drayplan/scenarios/internal/edits"
)

// Now is the time of day, where it is set.
func (s Scenario) Now() (now model.Minutes, set bool) {
	if record := s.edits.Clock; record != nil && record.Now != nil {
		return *record.Now, true
	}
	return 0, false
}

// SetTime takes the scenario's Plan as driven until a time of day. What has begun by then is finished as planned, and
// nothing new starts before it. Without a plan, nothing has begun.
func SetTime(now model.Minutes) Edit {
	return Edit{"set the time to " + now.Clock(), func(s *Scenario, _ *model.Day) error {
		record, err := s.recordPlan()
		s.edits.Clock = record.At(now, s.loaded.Reports.Orders)
		return err
	}}
}

// ClearTime frees the whole day again, but for what its files report.
func ClearTime() Edit {
	return Edit{"clear the time", func(s *Scenario, _ *model.Day) error {
		if _, set := s.Now(); !set {
			return errors.New("the time is not set")
		}
		s.clearTime()
		return nil
	}}
}

func (s *Scenario) clearTime() {
	record := *s.edits.Clock
	record.Now, record.Done, record.Seen, record.Late, record.Free = nil, nil, nil, nil, nil
	s.edits.Clock = nil
	if s.loaded.Reports.Any() {
		s.edits.Clock = &record
	}
}

// report changes a record of the scenario's Plan, at the time that is set.
func (s *Scenario) report(change func(*clock.Record)) error {
	if _, set := s.Now(); !set {
		return errors.New("set the time of day first")
	}
	record, err := s.recordPlan()
	change(&record)
	s.edits.Clock = &record
	return err
}

// MarkDone records that an order has been dropped by the time that is set, by whoever has it in the scenario's Plan.
func MarkDone(id string) Edit {
	return orderEdit(id, "mark "+id+" done", func(s *Scenario, day *model.Day, _ model.Order) error {
		if day.StageOf(id) == model.Done {
			return fmt.Errorf("%s is done already", id)
		}
		if s.Plan == nil {
			return fmt.Errorf("there is no plan yet that says who has %s", id)
		}
		return s.report(func(r *clock.Record) { r.Done = append(edits.Without(r.Done, id), id) })
	})
}

// MarkLate holds a truck up by so many minutes more, from the time that is set.
func MarkLate(truck string, by model.Minutes) Edit {
	return truckEdit(truck, "mark "+truck+" "+words.Minutes(by)+" late", func(s *Scenario, _ *model.Day, _ int) error {
		if !(by > 0 && by <= 24*60) {
			return errors.New("a truck can be late by more than 0 and up to 1,440 minutes")
		}
		return s.report(func(r *clock.Record) {
			late := map[string]model.Minutes{}
			maps.Copy(late, r.Late)
			late[truck], r.Late = late[truck]+by, late
		})
	})
}

// MarkBrokenDown is WithdrawTruck by another name. Once the time is set, the truck keeps the orders whose handling has begun.
func MarkBrokenDown(truck string) Edit {
	return Edit{"mark " + truck + " broken down", WithdrawTruck(truck).change}
}

func (list *standings) addClock(record *clock.Record) {
	if record == nil || record.Now == nil {
		return
	}
	list.add("the time is "+record.Now.Clock(), func(s *Scenario, _ *model.Day) { s.clearTime() })
	lift := func(text string, change func(*clock.Record)) {
		list.add(text, func(s *Scenario, _ *model.Day) {
			lifted := *record
			change(&lifted)
			s.edits.Clock = &lifted
		})
	}
	for _, id := range record.Done {
		lift(id+" marked done", func(r *clock.Record) { r.Done = edits.Without(r.Done, id) })
	}
	for _, truck := range slices.Sorted(maps.Keys(record.Late)) {
		lift(truck+" marked "+words.Minutes(record.Late[truck])+" late", func(r *clock.Record) { r.MakeUp(truck) })
	}
}

// recordPlan notes the times of the scenario's Plan, as far as it can be driven, beside all that was reported so far.
func (s Scenario) recordPlan() (clock.Record, error) {
	var before clock.Record
	if s.edits.Clock != nil {
		before = *s.edits.Clock
	}
	if s.Plan == nil {
		return before, nil
	}
	day, err := s.Day()
	if err != nil {
		return before, err
	}
	// What the user has asked for since was not driven.
	for i := range day.Orders {
		if order := &day.Orders[i]; order.Pin.InHouse() {
			order.Pin = model.Pin{}
		}
	}
	for i := range day.Trucks {
		day.Trucks[i].Locked = nil
	}
	return before.With(salvage(context.Background(), day, *s.Plan).Schedule), nil
}

// withTimes adds to the plan of saved work the times that were saved with it.
func withTimes(file PlanFile, set edits.Set) PlanFile {
	record := set.Clock
	if record == nil {
		return file
	}
	file.Now, file.Free, file.Late, file.BrokenDown = record.Now, record.Free, record.Counted, set.Withdrawn
	file.Times = map[string]model.Timing{}
	for _, route := range record.Routes {
		file.Times[route.Truck] = route.Timing()
	}
	return file
}

// DrivenUntil is StartingFrom and SetTime for a plan file, whose own times count where it states them.
func (s Scenario) DrivenUntil(file PlanFile, now model.Minutes) (Scenario, error) {
	return s.drivenUntil(file, now, s.loaded.Reports.Orders)
}

func (s Scenario) drivenUntil(file PlanFile, now model.Minutes, byThen map[string]input.OrderReport) (Scenario, error) {
	record, err := s.recordFile(file)
	if err != nil {
		return s, err
	}
	driven := s.StartingFrom(file)
	driven.edits.Clock = record.At(now, byThen)
	return driven, driven.edits.Clock.Validate()
}

// recordFile is recordPlan for a plan file.
func (s Scenario) recordFile(file PlanFile) (clock.Record, error) {
	replay, err := s.unreported().replayFile(file)
	if err != nil {
		return clock.Record{}, err
	}
	record := clock.Of(replay.Schedule)
	if own := s.edits.Clock; own != nil {
		record.Done, record.Late = own.Done, own.Late
	}
	record.Now, record.Free, record.Counted = file.Now, file.Free, file.Late
	for _, truck := range slices.Sorted(maps.Keys(file.Times)) {
		if timing, complete := completed(file.Times[truck], truck, replay.Schedule); complete {
			record.Routes = slices.DeleteFunc(record.Routes, func(r clock.Route) bool { return r.Truck == truck })
			record.Routes = append(record.Routes, clock.RouteOf(truck, timing))
		}
	}
	if file.Outsourced != nil {
		record.Outsourced = file.Outsourced
	}
	return record, record.Validate()
}

// completed gives a truck's stated times the departure that they may lack, as long before the first stop as in the
// plan's replay. Times that leave out a pickup cannot be completed.
func completed(stated model.Timing, truck string, replay *model.Schedule) (timing model.Timing, complete bool) {
	day, index := replay.Day, replay.Day.OrderIndex()
	lacksPickup := func(starts model.Starts) bool {
		order, known := index[starts.Order]
		return known && day.Orders[order].IsMove() && starts.Pickup == 0 && stated.Depart > 0
	}
	if slices.ContainsFunc(stated.Orders, lacksPickup) {
		return stated, false
	}
	if stated.Depart.Finite() {
		return stated, true
	}
	place, known := day.TruckIndex()[truck]
	if !known || len(replay.Routes[place].Visits) == 0 {
		return stated, false
	}
	route, first := &replay.Routes[place], stated.Orders[0]
	visit, start := &route.Visits[0], first.Drop
	if day.Orders[visit.Order].IsMove() {
		start = first.Pickup
	}
	stated.Depart = max(day.Trucks[place].Shift.Open, start-(visit.FirstCall(day).Arrive-route.Depart))
	return stated, day.Orders[visit.Order].ID == first.Order
}

// applyClock gives the day its past. A truck that the fleet has lost comes back for the orders that it has begun.
func (s Scenario) applyClock(day *model.Day) {
	record := s.edits.Clock
	if _, timed := s.Now(); record == nil || !timed && !s.goesByReportsAlone() {
		return
	}
	out, atWork := map[string]bool{}, day.TruckIndex()
	for _, route := range record.Routes {
		_, isAtWork := atWork[route.Truck]
		if truck, known := s.listedTruck(route.Truck); known && !isAtWork && !out[truck.ID] {
			day.Trucks, out[truck.ID] = append(day.Trucks, truck), true
		}
	}
	record.Apply(day, s.loaded.Reports, out)
	if len(out) == 0 {
		return
	}
	day.Trucks = slices.DeleteFunc(day.Trucks, func(t model.Truck) bool { return out[t.ID] && len(day.ProgressOf(t.ID).Orders) == 0 })
	listed := s.loaded.Day.TruckIndex()
	place := func(t model.Truck) int {
		if at, isListed := listed[t.ID]; isListed {
			return at
		}
		return len(listed)
	}
	slices.SortStableFunc(day.Trucks, func(a, b model.Truck) int { return place(a) - place(b) })
}

// listedTruck is a truck of the table, or a numbered copy of one of its rows, with its edits.
func (s Scenario) listedTruck(id string) (model.Truck, bool) {
	listed := s.loaded.Day.Trucks
	at := slices.IndexFunc(listed, func(t model.Truck) bool { return t.ID == id })
	if at < 0 {
		at = slices.IndexFunc(listed, func(t model.Truck) bool { return strings.HasPrefix(id, t.Row+"/") })
	}
	if at < 0 {
		return model.Truck{}, false
	}
	one := []model.Truck{listed[at]}
	one[0].ID = id
	s.edits.EditTrucks(one)
	s.applyHoursRules(one)
	return one[0], true
}
