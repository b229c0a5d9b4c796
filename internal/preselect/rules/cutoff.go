package rules

import "slices"

// onWholeDay turns a ranking of the orders known at the cut-off into places in the whole day.
// No step takes an order that came in later.
func (r Ranking) onWholeDay(places []int, orders, steps int) Ranking {
	whole := Ranking{Orders: make([]int, len(r.Orders)), StepOf: slices.Repeat([]int{steps}, orders), goesOn: r.goesOn}
	for k, order := range r.Orders {
		whole.Orders[k], whole.StepOf[places[order]] = places[order], r.StepOf[order]
	}
	return whole
}
