package prove

import "slices"

// PartialPlan is a plan in the making: routes by kind, and what is still wanted.
type PartialPlan struct {
	v      *Prover
	Routes Routes
	Wanted Demand
	taken  map[int32]bool
}

// NewPartialPlan returns a plan without routes.
func (v *Prover) NewPartialPlan() *PartialPlan {
	return &PartialPlan{v: v, Routes: make(Routes, len(v.Problem.Kinds)), Wanted: v.FullDemand(), taken: map[int32]bool{}}
}

func (p *PartialPlan) keep(kind int, nodes []int32) {
	for _, node := range nodes {
		p.taken[node] = true
		p.Wanted.Items[p.v.ItemOf[node]]--
	}
	p.Wanted.Trucks[kind]--
	p.Routes[kind] = append(p.Routes[kind], nodes)
}

// Add turns a column into a route of orders that are still free. It reports false where it lacks an order or a truck.
func (p *PartialPlan) Add(c Column) bool {
	var nodes []int32
	for _, item := range c.Items {
		twins := p.v.Items[item].Nodes
		k := slices.IndexFunc(twins, func(node int32) bool { return !p.taken[node] && !slices.Contains(nodes, node) })
		if k < 0 {
			return false
		}
		nodes = append(nodes, twins[k])
	}
	if p.Wanted.Trucks[c.Kind] == 0 {
		return false
	}
	p.keep(c.Kind, nodes)
	return true
}
