package rules

import (
	"slices"

	"github.com/drayplan/drayplan/model"
)

// atCutoff is Day.AtCutoff for a caller that only reads the day, and so needs no copy where every order is known.
func atCutoff(day *model.Day) (known *model.Day, places []int) {
	places = make([]int, len(day.Orders))
	for i := range day.Orders {
		if !day.Booking.Knows(&day.Orders[i]) {
			return day.AtCutoff()
		}
		places[i] = i
	}
	return day, places
}

// onWholeDay turns a ranking of the orders known at the cut-off into places in the whole day.
// No step takes an order that came in later.
func (r Ranking) onWholeDay(places []int, orders, steps int) Ranking {
	whole := Ranking{Orders: make([]int, len(r.Orders)), StepOf: slices.Repeat([]int{steps}, orders), goesOn: r.goesOn}
	for k, order := range r.Orders {
		whole.Orders[k], whole.StepOf[places[order]] = places[order], r.StepOf[order]
	}
	return whole
}
