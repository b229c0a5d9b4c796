package scenarios

import (
	"fmt"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

// ReplayFile is Replay on the terms that the file states, as far as they can be had: an order that it
// books early counts as pinned to a carrier, if it was in by the cut-off. Faults lists the terms that cannot be had.
func (s Scenario) ReplayFile(file PlanFile) (solve.Result, error) {
	day, err := s.Day()
	if err != nil {
		return solve.Result{}, err
	}
	for i := range day.Orders {
		order := &day.Orders[i]
		isFree := day.Booking.HasCutoff && day.Booking.Knows(order) && order.Pin.Kind == model.Unpinned
		if isFree && file.Terms[order.ID].Booked == model.BookedEarly {
			order.Pin.Kind = model.PinCarrier
		}
	}
	return solve.Result{Plan: file.Plan, Schedule: model.Check(day, file.Plan)}, nil
}

// termsFaults are the bookings that the file states, and that could not have been made.
func termsFaults(file PlanFile, replay *model.Schedule) []string {
	var faults []string
	for _, index := range replay.Outsourced {
		order := &replay.Day.Orders[index]
		switch booked := file.Terms[order.ID].Booked; {
		case booked == model.BookedEarly && !replay.Day.Booking.Knows(order):
			faults = append(faults, order.ID+" is booked early, but came in after the cut-off")
		case booked != "" && booked != model.BookedEarly && booked != model.BookedLate:
			faults = append(faults, fmt.Sprintf("%s is booked %q, which is neither early nor late", order.ID, booked))
		}
	}
	return faults
}
