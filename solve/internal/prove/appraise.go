package prove

import "math"

const (
	// appraiseSteps is how many steps prices take after the orders on offer have changed.
	appraiseSteps = 8
	// Less of an item than this counts as none.
	leastSupply = 1e-6
)

// Appraise lets the warm prices settle on a day from which a share of each node is gone, and keeps them for the next call.
// It gives each node's price, which is what the soft fleet loses for each further part of the node that goes.
// A node of which nothing is left keeps its last price.
func (v *Prover) Appraise(gone []float64, pace Pace) (prices []float64, done bool) {
	v.setTolls(v.warm.tolls)
	s := v.newGridFleet(v.everything(), v.warm.prices, v.warm.temperature)
	s.gone = make([]float64, len(v.items))
	for i, it := range v.items {
		left := 0.0
		for _, node := range it.nodes {
			left += 1 - gone[node]
		}
		if s.wanted.items[i] = int(math.Ceil(left - leastSupply)); s.wanted.items[i] > 0 {
			s.gone[i] = float64(s.wanted.items[i]) - left
		}
	}
	if done = s.layOut(v.Groups, v.coarseAxis(v.warm.temperature), pace) && s.settle(1, appraiseSteps, pace); done {
		v.warm.prices, v.warm.tolls = s.prices(), v.allTolls()
	}
	prices = make([]float64, len(gone))
	for i, it := range v.items {
		for _, node := range it.nodes {
			prices[node] = v.warm.prices[i]
		}
	}
	return prices, done
}

// Scratch is the tables that provers work in, for those that take turns on one goroutine.
type Scratch struct{ workspaces []*workspace }

// Borrow has the prover work in scratch until the function that it returns is called.
func (v *Prover) Borrow(scratch *Scratch) (giveBack func()) {
	v.workspaces = scratch.workspaces
	return func() { scratch.workspaces, v.workspaces = v.workspaces, nil }
}
