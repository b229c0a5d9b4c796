package scenarios

import (
	"errors"
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
)

// errDayBegun is for the questions that are about a whole day.
var errDayBegun = errors.New("fleet sizing and stress tests need a whole day, but this one has begun; first clear the time of day")

// checkBegunSince refuses an edit that would take an order from whoever has begun it. day is that of before.
func (s Scenario) checkBegunSince(before Scenario, day *model.Day) error {
	if day.Past == nil || s.edits.Clock != before.edits.Clock {
		return nil
	}
	was, now := before.editedDay(), s.editedDay()
	index := now.OrderIndex()
	for _, order := range was.Orders {
		stage := day.StageOf(order.ID)
		at, stays := index[order.ID]
		switch {
		case stage == "":
		case !stays && (stage == model.Begun || stage == model.Done):
			return fmt.Errorf("%s, and cannot be cancelled", words.Stage(day, order.ID))
		case !stays || now.Orders[at].Pin == order.Pin:
		case stage == model.WithCarrier && now.Orders[at].Pin.InHouse(),
			stage.OnTruck() && !now.Orders[at].Pin.Allows(day.BegunBy(order.ID)):
			return fmt.Errorf("%s, and stays there", words.Stage(day, order.ID))
		}
	}
	return nil
}

// pastNotices says which limits the begun orders break, and which reported orders are in no plan.
func (s Scenario) pastNotices(schedule *model.Schedule) (notices []string) {
	if schedule.Day.Past == nil {
		if s.looksBack() {
			return []string{"Nearly every order is marked done, so the day is planned afresh. Set the time to go by the marks."}
		}
		return nil
	}
	for _, route := range schedule.Routes {
		for _, fault := range route.Overruns {
			if fault.Kind != model.StatedTooSoon {
				notices = append(notices, fault.Text+". That comes of what it has begun, and no plan can change it.")
			}
		}
	}
	for _, about := range []string{s.aboutStaleTime(schedule), s.AboutReports()} {
		if about != "" {
			notices = append(notices, about)
		}
	}
	if record := s.edits.Clock; record != nil {
		if left := record.Unplaced(s.editedDay(), s.loaded.Reports); len(left) > 0 {
			notices = append(notices, "Left out, as begun or done before there was a plan that says by whom: "+words.List(left, 6)+".")
		}
	}
	return notices
}

// pastFaults holds a plan against what has begun. A plan that tells the time itself answers for its past too,
// unless something was reported that it had to make do with.
func pastFaults(file PlanFile, replay *model.Schedule) (faults []string) {
	day := replay.Day
	if day.Past == nil {
		return nil
	}
	planned := map[string][]string{}
	for _, route := range file.Plan.Routes {
		planned[route.Truck] = append(planned[route.Truck], route.Orders...)
	}
	for i, truck := range day.Trucks {
		begun, orders := day.ProgressOf(truck.ID).IDs(), planned[truck.ID]
		if !slices.Equal(begun, orders[:min(len(begun), len(orders))]) {
			faults = append(faults, truck.ID+": its route must start with what it has begun, "+words.List(begun, 6))
		}
		for _, id := range orders[min(len(begun), len(orders)):] {
			if day.StageOf(id).OnTruck() {
				faults = append(faults, truck.ID+": "+words.Stage(day, id))
			}
		}
		for _, fault := range replay.Routes[i].Overruns {
			if file.Now != nil && !day.Past.Reported {
				faults = append(faults, fault.Text)
			}
		}
	}
	return faults
}
