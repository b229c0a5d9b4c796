package pricing

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/drayplan/drayplan/solve/internal/flat"
	"github.com/drayplan/drayplan/solve/internal/prove"
)

// Part returns a pricer, ready to dive, for planning some routes anew: their trucks and as many idle
// ones as idle says, their orders, and those spare orders that the soft fleet likes best.
// It only reads p, so that workers can take parts at the same time.
// The part sees the day as problem and w have it, which may differ from p's in handovers and prizes.
func (p *Pricer) Part(problem *flat.Problem, w *flat.Weights, free prove.Routes, idle []int, spare []int32, seed uint64) *Pricer {
	trucks := slices.Clone(idle)
	random := rand.New(rand.NewPCG(seed, 1))
	var nodes []int32
	for kind, routes := range free {
		trucks[kind] += len(routes)
		nodes = append(nodes, slices.Concat(routes...)...)
	}
	appeal := make(map[int32]float64, len(spare))
	for _, node := range spare {
		item := p.ItemOf[node]
		appeal[node] = math.Log(p.warm.usage[item]/float64(len(p.Items[item].Nodes))+1e-30) + spareNoise*random.NormFloat64()
	}
	spare = slices.SortedStableFunc(slices.Values(spare), func(a, b int32) int { return cmp.Compare(appeal[b], appeal[a]) })
	nodes = append(nodes, spare[:min(len(spare), leastSpare+int(spareShare*float64(len(nodes))))]...)

	var twins [][]int32
	groups := map[int32]int{}
	for _, node := range nodes {
		if _, known := groups[p.ItemOf[node]]; !known {
			groups[p.ItemOf[node]] = len(twins)
			twins = append(twins, nil)
		}
		twins[groups[p.ItemOf[node]]] = append(twins[groups[p.ItemOf[node]]], node)
	}
	part := New(p.Restrict(problem, w, twins, trucks, seed), p.scale)
	part.Groups = p.Groups
	part.inherit(p)
	return part
}

// ReducedCost is how far a route falls short of the best of its kind at the best prices, in typical moves.
// Like Part, it only reads p.
func (p *Pricer) ReducedCost(route *flat.Route) float64 {
	best := p.Best()
	if best.TruckPrices == nil {
		return 0
	}
	loss := best.TruckPrices[p.Problem.KindOf[route.Truck]] + p.Weights.Tally(p.Problem, route).Cost
	for _, node := range route.AppendNodes(nil) {
		loss += best.Prices[p.ItemOf[node]]
	}
	return loss / p.scale
}

// inherit takes over the warm prices of the pricer that p is a part of.
func (p *Pricer) inherit(whole *Pricer) {
	p.warm.temperature = whole.warm.temperature
	for _, it := range p.Items {
		p.warm.prices = append(p.warm.prices, whole.warm.prices[whole.ItemOf[it.Nodes[0]]]+it.Prize-whole.Weights.Prize[it.Nodes[0]])
	}
	for _, f := range p.Families {
		k := slices.IndexFunc(whole.Families, func(other *prove.Family) bool { return other.FamilyKey == f.FamilyKey })
		p.warm.resources = append(p.warm.resources, whole.warm.resources[k])
	}
}
