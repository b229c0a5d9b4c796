package scenarios

import (
	"fmt"
	"math"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

// ReplayFile is Replay on the terms that the file states, as far as they can be had. An order that it books
// early counts as pinned to a carrier, if it was in by the cut-off, and one goes to the carrier that it names.
// Faults lists the terms that cannot be had.
// A plan that was made during the day is replayed from then on, with its past as it states it.
func (s Scenario) ReplayFile(file PlanFile) (result solve.Result, err error) {
	if s, err = s.WithPastOf(file); err != nil {
		return result, err
	}
	return s.replayFile(file)
}

// WithPastOf gives a scenario whose time is not set the past of a plan file: up to the file's own time, or as far as
// the day's files report on that plan.
func (s Scenario) WithPastOf(file PlanFile) (Scenario, error) {
	switch _, timed := s.Now(); {
	case timed:
	case file.Now != nil:
		return s.drivenUntil(file, *file.Now, nil) // its times have what was reported by then
	case s.loaded.Reports.Any():
		return s.StartingFrom(file), nil
	}
	return s, nil
}

func (s Scenario) replayFile(file PlanFile) (solve.Result, error) {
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
	return solve.Result{Plan: file.Plan, Schedule: withStatedCarriers(file, model.Check(day, file.Plan))}, nil
}

// withStatedCarriers gives the orders to the carriers that the file names, where those are not the cheapest.
// A file that names none leaves the choice open, unless its cost is that of the open market.
func withStatedCarriers(file PlanFile, cheapest *model.Schedule) *model.Schedule {
	if cheapest.Allotment == nil {
		return cheapest
	}
	day, namesAny, differs := cheapest.Day, false, false
	stated, allotment := *cheapest, *cheapest.Allotment
	stated.Allotment, allotment.Awards, stated.CarrierCost, stated.PremiumCost = &allotment, slices.Clone(allotment.Awards), 0, 0
	for _, index := range cheapest.Outsourced {
		order, award := &day.Orders[index], &allotment.Awards[index]
		name := file.Terms[order.ID].Carrier
		namesAny, differs = namesAny || name != "", differs || name != award.Carrier
		// A promise stands, and so does a pin that is met.
		isSettled := order.Agreed.Made || order.Pin.Carrier != "" && order.Pin.Carrier == award.Carrier
		if whyNot(day, order, name) != "" {
			name = ""
		}
		if !isSettled {
			*award = quoteOf(day, order, name)
		}
		stated.CarrierCost, stated.PremiumCost = stated.CarrierCost+award.Price, stated.PremiumCost+award.Premium
	}
	if differs && (namesAny || file.Cost != nil && math.Abs(float64(*file.Cost-stated.Cost())) <= aCentAndRounding) {
		return &stated
	}
	return cheapest
}

// whyNot says why a carrier, or the open market where it names none, cannot take an order.
func whyNot(day *model.Day, order *model.Order, carrier string) string {
	if c := day.CarrierNamed(carrier); c >= 0 {
		return refusal(day, c, order)
	}
	if carrier != "" {
		return "is not among the day's carriers"
	}
	return ""
}

// termsFaults are the bookings that the file states, and that could not have been made.
func termsFaults(file PlanFile, replay *model.Schedule) []string {
	var faults []string
	for _, index := range replay.Outsourced {
		order := &replay.Day.Orders[index]
		terms := file.Terms[order.ID]
		switch {
		case terms.Booked == model.BookedEarly && !replay.Day.Booking.Knows(order):
			faults = append(faults, order.ID+" is booked early, but came in after the cut-off")
		case !slices.Contains([]model.Booked{"", model.BookedEarly, model.BookedLate}, terms.Booked):
			faults = append(faults, fmt.Sprintf("%s is booked %q, which is neither early nor late", order.ID, terms.Booked))
		}
		taker := replay.Award(index).Carrier
		if terms.Carrier == "" || terms.Carrier == taker {
			continue
		}
		if why := whyNot(replay.Day, order, terms.Carrier); why != "" {
			faults = append(faults, fmt.Sprintf("%s goes to %s, which %s", order.ID, terms.Carrier, why))
		} else {
			faults = append(faults, fmt.Sprintf("%s goes to %s, but is promised or pinned to %s", order.ID, terms.Carrier, words.Carrier(taker)))
		}
	}
	return append(faults, limitFaults(replay)...)
}

// limitFaults are the carriers that get more than their limit, where not all of that is promised.
func limitFaults(replay *model.Schedule) (faults []string) {
	for _, share := range replay.Shares() {
		isUnpromised := func(order int) bool {
			return replay.Award(order).Carrier == share.Carrier && !replay.Day.Orders[order].Agreed.Made
		}
		if share.Orders > share.MaxOrders && slices.ContainsFunc(replay.Outsourced, isUnpromised) {
			faults = append(faults, fmt.Sprintf("%s has %d orders, over its limit of %d", share.Carrier, share.Orders, share.MaxOrders))
		}
	}
	return faults
}
