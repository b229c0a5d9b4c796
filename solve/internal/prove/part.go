package prove

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/drayplan/drayplan/solve/internal/flat"
)

// Routes holds, for each kind of truck, the routes that trucks of that kind drive.
type Routes [][][]int32

// Part returns a prover, ready to dive, for planning some routes anew: their trucks and as many idle
// ones as idle says, their orders, and those spare orders that the soft fleet likes best.
// It only reads v, so that workers can take parts at the same time.
// The part sees the day as p and w have it, which may differ from v's in handovers and prizes.
func (v *Prover) Part(p *flat.Problem, w *flat.Weights, free Routes, idle []int, spare []int32, seed uint64) *Prover {
	part := &Prover{p: p, w: w, scale: v.scale, leeway: v.leeway, trucks: slices.Clone(idle), step: v.step, Groups: v.Groups}
	random := rand.New(rand.NewPCG(seed, 1))
	var nodes []int32
	for kind, routes := range free {
		part.trucks[kind] += len(routes)
		nodes = append(nodes, slices.Concat(routes...)...)
	}
	appeal := make(map[int32]float64, len(spare))
	for _, node := range spare {
		item := v.itemOf[node]
		appeal[node] = math.Log(v.warm.usage[item]/float64(len(v.items[item].nodes))+1e-30) + spareNoise*random.NormFloat64()
	}
	spare = slices.SortedStableFunc(slices.Values(spare), func(a, b int32) int { return cmp.Compare(appeal[b], appeal[a]) })
	nodes = append(nodes, spare[:min(len(spare), leastSpare+int(spareShare*float64(len(nodes))))]...)

	var twins [][]int32
	groups := map[int32]int{}
	for _, node := range nodes {
		if _, known := groups[v.itemOf[node]]; !known {
			groups[v.itemOf[node]] = len(twins)
			twins = append(twins, nil)
		}
		twins[groups[v.itemOf[node]]] = append(twins[groups[v.itemOf[node]]], node)
	}
	part.takeUp(twins, seed)
	part.inherit(v)
	return part
}

// Loss is how far a route falls short of the best of its kind at the best prices, in typical moves.
// Like Part, it only reads v.
func (v *Prover) Loss(route *flat.Route) float64 {
	if v.best.worth == nil {
		return 0
	}
	loss := v.best.worth[v.p.KindOf[route.Truck]] + v.w.Tally(v.p, route).Cost
	for _, node := range route.AppendNodes(nil) {
		loss += v.best.prices[v.itemOf[node]]
	}
	return loss / v.scale
}

// inherit takes over the warm prices of the prover that v is a part of.
func (v *Prover) inherit(whole *Prover) {
	v.warm.temperature = whole.warm.temperature
	for _, it := range v.items {
		v.warm.prices = append(v.warm.prices, whole.warm.prices[whole.itemOf[it.nodes[0]]]+it.prize-whole.w.Prize[it.nodes[0]])
	}
	for _, f := range v.families {
		k := slices.IndexFunc(whole.families, func(other *family) bool { return other.likeness == f.likeness })
		v.warm.tolls = append(v.warm.tolls, whole.warm.tolls[k])
	}
}

// Weights are those that the prover bounds.
func (v *Prover) Weights() *flat.Weights { return v.w }

// Reuse takes over the memory of a part that is done with, which may be nil.
func (v *Prover) Reuse(done *Prover) {
	if done != nil {
		v.workspaces = done.workspaces
	}
}
