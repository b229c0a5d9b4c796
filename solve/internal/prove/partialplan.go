package prove

import "slices"

// PartialPlan is a plan in the making: routes by kind, and what is still wanted.
type PartialPlan struct {
	v      *Prover
	Routes Routes
	Wanted Demand
	taken  map[int32]bool
}

func (v *Prover) NewPartialPlan() *PartialPlan {
	return &PartialPlan{v: v, Routes: make(Routes, len(v.Problem.Kinds)), Wanted: v.FullDemand(), taken: map[int32]bool{}}
}

func (a *PartialPlan) keep(kind int, nodes []int32) {
	for _, node := range nodes {
		a.taken[node] = true
		a.Wanted.Items[a.v.ItemOf[node]]--
	}
	a.Wanted.Trucks[kind]--
	a.Routes[kind] = append(a.Routes[kind], nodes)
}

// Add gives a column's items to orders that are still free, if they are and a truck is.
func (a *PartialPlan) Add(c Column) bool {
	var nodes []int32
	for _, item := range c.Items {
		twins := a.v.Items[item].Nodes
		k := slices.IndexFunc(twins, func(node int32) bool { return !a.taken[node] && !slices.Contains(nodes, node) })
		if k < 0 {
			return false
		}
		nodes = append(nodes, twins[k])
	}
	if a.Wanted.Trucks[c.Kind] == 0 {
		return false
	}
	a.keep(c.Kind, nodes)
	return true
}
