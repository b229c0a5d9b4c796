package prove

import (
	"math"
	"slices"

	"github.com/drayplan/drayplan/solve/internal/flat"
)

// Duals is a set of prices and the bound that they give.
type Duals struct {
	Prices []float64
	// TruckPrices is, for each kind, the most that one route can gain net of the prices, and at least zero.
	TruckPrices []float64
	Gain        float64
	// Resources and step are those of the grids that gave it. The step is zero where there are none.
	Resources []ResourceDuals
	step      flat.Ticks
}

// Demand is what is still to be planned: how many of each item, and trucks of each kind.
type Demand struct{ Items, Trucks []int }

// FullDemand is the whole day's demand.
func (v *Prover) FullDemand() Demand {
	d := Demand{Trucks: slices.Clone(v.Trucks)}
	for _, it := range v.Items {
		d.Items = append(d.Items, len(it.Nodes))
	}
	return d
}

// DualBound is what prices prove about a demand, given each kind's truck price at those prices.
func (d Demand) DualBound(prices, truckPrices []float64) float64 {
	gain := 0.0
	for i, count := range d.Items {
		gain += float64(count) * prices[i]
	}
	for k, count := range d.Trucks {
		gain += float64(count) * truckPrices[k]
	}
	return gain
}

// Gain is the least bound found from prices or by Close, or infinity.
func (v *Prover) Gain() float64 { return min(v.best.Gain, v.exact) }

// RoundingError is by how much the rounding of floats may have lowered Gain, or a sum of prizes.
func (v *Prover) RoundingError() float64 { return 1e-13*v.AllPrizes() + 1e-8 }

// AllPrizes sums the sizes of all orders' prizes, and so gives the scale of the day's figures.
func (v *Prover) AllPrizes() (sum float64) {
	for _, it := range v.Items {
		sum += float64(len(it.Nodes)) * math.Abs(it.Prize)
	}
	return sum
}

// Best gives the prices of the least bound so far. They must not be changed.
func (v *Prover) Best() Duals { return v.best }

// TruckCount is the number of trucks of all kinds.
func (d Demand) TruckCount() (trucks int) {
	for _, count := range d.Trucks {
		trucks += count
	}
	return trucks
}
