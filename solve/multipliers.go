package solve

import (
	"cmp"
	"math"
	"slices"

	"github.com/drayplan/drayplan/model"
)

// multipliers are Lagrangian: each is a surcharge on every order that a carrier takes, and replaces that carrier's limit.
type multipliers []model.Money

// refund is what the multipliers on all of the carriers' room come to. No plan within the limits pays more in
// multipliers, so a bound on the cost with multipliers, less this, is a bound on the true cost.
func (m multipliers) refund(market *model.Market) (sum model.Money) {
	for c, multiplier := range m {
		sum += model.Money(float64(multiplier) * float64(market.Room[c]))
	}
	return sum
}

// value is a plan's cost with multipliers for limits, less the refund. It is never above the true cost, and equals it
// at the plan's own scarcity. excess, if not nil, gets by how many orders each carrier would then be over its limit.
func (m multipliers) value(market *model.Market, plan *model.Schedule, excess []float64) model.Money {
	for c := range excess {
		excess[c] = -float64(market.Room[c])
	}
	value := plan.FleetCost() - m.refund(market)
	for _, order := range plan.Outsourced {
		cost, carrier := market.Cheapest(order, m)
		value += cost
		if carrier >= 0 && excess != nil {
			excess[carrier]++
		}
	}
	return value
}

// lowest is the plan with the lowest value.
func (m multipliers) lowest(market *model.Market, plans []Result) (lowest *model.Schedule) {
	least := model.Money(0)
	for _, plan := range plans {
		if value := m.value(market, plan.Schedule, nil); lowest == nil || value < least {
			lowest, least = plan.Schedule, value
		}
	}
	return lowest
}

// ranked lists the plans by their value, the lowest first.
func (m multipliers) ranked(market *model.Market, plans []Result) []Result {
	values := make(map[*model.Schedule]model.Money, len(plans))
	for _, plan := range plans {
		values[plan.Schedule] = m.value(market, plan.Schedule, nil)
	}
	byValue := func(a, b Result) int { return cmp.Compare(values[a.Schedule], values[b.Schedule]) }
	return slices.SortedStableFunc(slices.Values(plans), byValue)
}

// bestMultipliers seeks the multipliers at which the lowest value of any known plan is highest: the best guess at
// those that give the best bound. It climbs from the cheapest plan's own scarcity, in shrinking steps.
func bestMultipliers(market *model.Market, plans []Result, yield func() bool) (best multipliers, highest model.Money) {
	const steps, shrink = 250, 0.96
	cheapest := slices.MinFunc(plans, func(a, b Result) int { return cmp.Compare(a.Schedule.Cost(), b.Schedule.Cost()) }).Schedule
	at, highest := multipliers(slices.Clone(cheapest.Allotment.Scarcity)), model.Money(math.Inf(-1))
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
