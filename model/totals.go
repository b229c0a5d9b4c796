package model

// Totals are the figures of a route or of a whole plan.
type Totals struct {
	Served, TrucksUsed, LateOrders int
	// Busy is driving, handling and trailer swaps; Makespan is when the last truck finishes.
	Drive, Busy, Late, Makespan Minutes
	Km                          Km

	OwnCost, FixedCost, DrivingCost, LateCost, CarrierCost Money

	// DutyCost pays from leaving to finishing, and OvertimeCost comes on top.
	DutyCost, OvertimeCost Money
	// PremiumCost is the part of CarrierCost that is paid for booking late.
	PremiumCost Money
}

// FleetCost is all that the own fleet costs.
func (t Totals) FleetCost() Money {
	return t.OwnCost + t.FixedCost + t.DrivingCost + t.LateCost + t.DutyCost + t.OvertimeCost
}

// Cost is the own fleet's cost plus the carriers' prices.
func (t Totals) Cost() Money { return t.FleetCost() + t.CarrierCost }

// Plus returns the totals of two parts of a plan together.
func (t Totals) Plus(u Totals) Totals {
	return Totals{
		Served: t.Served + u.Served, TrucksUsed: t.TrucksUsed + u.TrucksUsed, LateOrders: t.LateOrders + u.LateOrders,
		Drive: t.Drive + u.Drive, Busy: t.Busy + u.Busy, Late: t.Late + u.Late, Makespan: max(t.Makespan, u.Makespan),
		Km:      t.Km + u.Km,
		OwnCost: t.OwnCost + u.OwnCost, FixedCost: t.FixedCost + u.FixedCost, DrivingCost: t.DrivingCost + u.DrivingCost,
		LateCost: t.LateCost + u.LateCost, CarrierCost: t.CarrierCost + u.CarrierCost,
		DutyCost: t.DutyCost + u.DutyCost, OvertimeCost: t.OvertimeCost + u.OvertimeCost, PremiumCost: t.PremiumCost + u.PremiumCost,
	}
}
