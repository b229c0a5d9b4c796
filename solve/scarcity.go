package solve

import (
	"cmp"
	"math"
	"slices"

	"github.com/drayplan/drayplan/model"
)

// tolls put a price on a place with each of the day's carriers, in the stead of its limit.
type tolls []model.Money

// refund is what the tolls on all of the carriers' room come to. No plan within the limits pays more in
// tolls, so a bound on the cost with tolls, less this, is a bound on the true cost.
func (t tolls) refund(market *model.Market) (sum model.Money) {
	for c, toll := range t {
		sum += model.Money(float64(toll) * float64(market.Room[c]))
	}
	return sum
}

// value is a plan's cost with tolls for limits, less the refund. It is never above the true cost, and equals it
// at the plan's own scarcity. excess, if not nil, gets by how many orders each carrier would then be over its limit.
func (t tolls) value(market *model.Market, plan *model.Schedule, excess []float64) model.Money {
	for c := range excess {
		excess[c] = -float64(market.Room[c])
	}
	value := plan.FleetCost() - t.refund(market)
	for _, order := range plan.Outsourced {
		cost, carrier := market.Cheapest(order, t)
		value += cost
		if carrier >= 0 && excess != nil {
			excess[carrier]++
		}
	}
	return value
}

// lowest is the plan with the lowest value.
func (t tolls) lowest(market *model.Market, plans []Result) (lowest *model.Schedule) {
	least := model.Money(0)
	for _, plan := range plans {
		if value := t.value(market, plan.Schedule, nil); lowest == nil || value < least {
			lowest, least = plan.Schedule, value
		}
	}
	return lowest
}

// ranked lists the plans by their value, the lowest first.
func (t tolls) ranked(market *model.Market, plans []Result) []Result {
	values := make(map[*model.Schedule]model.Money, len(plans))
	for _, plan := range plans {
		values[plan.Schedule] = t.value(market, plan.Schedule, nil)
	}
	byValue := func(a, b Result) int { return cmp.Compare(values[a.Schedule], values[b.Schedule]) }
	return slices.SortedStableFunc(slices.Values(plans), byValue)
}

// bestTolls seeks the tolls at which the lowest value of any known plan is highest: the best guess at
// those that give the best bound. It climbs from the cheapest plan's own scarcity, in shrinking steps.
func bestTolls(market *model.Market, plans []Result, yield func() bool) (best tolls, highest model.Money) {
	const steps, shrink = 250, 0.96
	cheapest := slices.MinFunc(plans, func(a, b Result) int { return cmp.Compare(a.Schedule.Cost(), b.Schedule.Cost()) }).Schedule
	at, highest := tolls(slices.Clone(cheapest.Allotment.Scarcity)), model.Money(math.Inf(-1))
	excess, stride := make([]float64, len(at)), 0.0
	for _, plan := range plans {
		stride = max(stride, float64(slices.Max(plan.Schedule.Allotment.Scarcity))/4)
	}
	for range steps {
		value := at.value(market, at.lowest(market, plans), excess)
		if value > highest {
			best, highest = slices.Clone(at), value
		}
		length := 0.0
		for c := range excess {
			if at[c] == 0 {
				excess[c] = max(0, excess[c])
			}
			length = math.Hypot(length, excess[c])
		}
		if length == 0 || highest >= cheapest.Cost()-closeEnough || !yield() {
			break
		}
		for c := range at {
			at[c] = max(0, at[c]+model.Money(stride*excess[c]/length))
		}
		stride *= shrink
	}
	return best, highest
}
