package prove

import (
	"math"

	"github.com/drayplan/drayplan/solve/internal/flat"
)

// ResourceDuals price the limits that a grid cannot count: on orders, on load, and on minutes of duty. The
// last comes on top of plain pay, and stands for overtime too.
type ResourceDuals struct{ PerOrder, PerLoad, PerDuty float64 }

// PricedFamily is a family with prices on its limits.
type PricedFamily struct {
	Family
	ResourceDuals
}

// Priced returns a copy of the family with prices on its limits.
func (f *Family) Priced(duals ResourceDuals) *PricedFamily { return &PricedFamily{*f, duals} }

// priced is the family at an index, with its entry in all. Without any, its limits are free.
func (v *Prover) priced(index int, all []ResourceDuals) *PricedFamily {
	if all == nil {
		return v.Families[index].Priced(ResourceDuals{})
	}
	return v.Families[index].Priced(all[index])
}

// Applicable leaves out the resource duals on limits that the family does not have.
func (f *Family) Applicable(duals ResourceDuals) ResourceDuals {
	if math.IsInf(f.Capacity, 1) {
		duals.PerLoad = 0
	}
	if !f.ChoosesDeparture() {
		duals.PerDuty = 0
	}
	return duals
}

// PerMinute is what a grid charges for a minute of duty.
func (f *PricedFamily) PerMinute() float64 { return f.Rates.PerDutyMinute + f.PerDuty }

// DutyKinks gives the two lengths of duty, in minutes, at one of which the price overcharges a
// route most, and by how much at each.
func (f *PricedFamily) DutyKinks(clock flat.Clock) (minutes, overcharge [2]float64) {
	longest := float64(clock.Minutes(min(f.MaxDuty, f.Close-f.Open)))
	minutes = [2]float64{longest, longest}
	if f.Rates.PerOvertimeMinute > 0 {
		minutes[0] = max(0, min(longest, f.Rates.OvertimeAfter))
	}
	for k, duty := range minutes {
		overcharge[k] = f.PerMinute()*duty - f.Rates.Pay(duty)
	}
	return minutes, overcharge
}

// refund is the most by which the price on duty overcharges any route: ρ in docs/bound.md.
func (f *PricedFamily) refund(clock flat.Clock) float64 {
	_, overcharge := f.DutyKinks(clock)
	return max(overcharge[0], overcharge[1])
}

// UnusedCredit is what the capacity and the orders that a route has left are priced at.
func (f *PricedFamily) UnusedCredit(load float64, orders int) float64 {
	credit := f.PerOrder * float64(f.MaxOrders-orders)
	if f.PerLoad > 0 {
		credit += f.PerLoad * (f.Capacity - load)
	}
	return credit
}

// ResourceCharge is what a walk pays for the load and the orders of an item.
func (f *PricedFamily) ResourceCharge(it *Item) float64 {
	return f.PerLoad*it.Load + f.PerOrder*float64(it.Orders)
}

// Negative reports whether any price is below zero. Such prices prove nothing.
func (duals ResourceDuals) Negative() bool {
	return min(duals.PerOrder, duals.PerLoad, duals.PerDuty) < 0
}
