package pricing

import (
	"math"

	"github.com/drayplan/drayplan/solve/internal/prove"
)

// Appraise prices a day from which a share of each node is gone, starting from the prices that dives use,
// and keeps the result for the next call. A node's price is what the fleet would lose for each further unit
// of it that goes. A node of which nothing is left keeps its last price.
func (p *Pricer) Appraise(gone []float64, pace prove.Pace) (prices []float64, done bool) {
	p.setResourceDuals(p.warm.resources)
	s := p.newGridFleet(p.FullDemand(), p.warm.prices, p.warm.temperature)
	s.gone = make([]float64, len(p.Items))
	for i, it := range p.Items {
		left := 0.0
		for _, node := range it.Nodes {
			left += 1 - gone[node]
		}
		if s.wanted.Items[i] = int(math.Ceil(left - leastSupply)); s.wanted.Items[i] > 0 {
			s.gone[i] = float64(s.wanted.Items[i]) - left
		}
	}
	if done = s.layOut(p.Groups, p.coarseAxis(p.warm.temperature), pace) && s.settle(1, appraiseSteps, pace); done {
		p.warm.prices, p.warm.resources = s.prices(), p.resourceDuals()
	}
	prices = make([]float64, len(gone))
	for i, it := range p.Items {
		for _, node := range it.Nodes {
			prices[node] = p.warm.prices[i]
		}
	}
	return prices, done
}
