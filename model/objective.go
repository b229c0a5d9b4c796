package model

import (
	"cmp"
	"math"
)

// Objective says which of two plans is better.
type Objective string

// The objectives.
const (
	// LowestCost is the lowest total cost.
	LowestCost Objective = "cost"
	// MostServed is most served, then fewest late, least lateness, fewest trucks, least driving.
	MostServed Objective = "served"
	// LeastTravel is most served, then fewest minutes driven, then earliest finish.
	LeastTravel Objective = "travel"
	// EarliestFinish is most served, then earliest finish, then fewest minutes driven.
	EarliestFinish Objective = "makespan"
)

// Objectives lists every objective, the default first.
func Objectives() []Objective {
	return []Objective{LowestCost, MostServed, LeastTravel, EarliestFinish}
}

// Compare is negative where a is the better, positive where b is, and zero for a tie.
// Under every objective, cost breaks the last tie.
func (o Objective) Compare(a, b Totals) int {
	served, cost := cmp.Compare(b.Served, a.Served), roughly(a.Cost(), b.Cost())
	switch o {
	case MostServed:
		return cmp.Or(served, cmp.Compare(a.LateOrders, b.LateOrders), roughly(a.Late, b.Late),
			cmp.Compare(a.TrucksUsed, b.TrucksUsed), roughly(a.Km, b.Km), roughly(a.Drive, b.Drive), cost)
	case LeastTravel:
		return cmp.Or(served, roughly(a.Drive, b.Drive), roughly(a.Makespan, b.Makespan), cost)
	case EarliestFinish:
		return cmp.Or(served, roughly(a.Makespan, b.Makespan), roughly(a.Drive, b.Drive), cost)
	default:
		return cost
	}
}

// CompareSchedules is Compare for whole plans, where meeting more pins comes before all else.
func (o Objective) CompareSchedules(a, b *Schedule) int {
	return cmp.Or(cmp.Compare(len(a.UnmetPins), len(b.UnmetPins)), o.Compare(a.Totals, b.Totals))
}

// roughly compares sums whose last digits depend on the order of their terms.
func roughly[T ~float64](a, b T) int {
	if math.Abs(float64(a-b)) <= 1e-9+1e-13*math.Abs(float64(a)) {
		return 0
	}
	return cmp.Compare(a, b)
}
