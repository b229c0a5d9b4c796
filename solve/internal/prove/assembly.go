package prove

import "slices"

// assembly is a plan in the making: routes by kind, and what is still wanted.
type assembly struct {
	v      *Prover
	routes Routes
	wanted demand
	taken  map[int32]bool
}

func (v *Prover) newAssembly() *assembly {
	return &assembly{v: v, routes: make(Routes, len(v.p.Kinds)), wanted: v.everything(), taken: map[int32]bool{}}
}

func (a *assembly) trucksLeft() (trucks int) {
	for _, count := range a.wanted.trucks {
		trucks += count
	}
	return trucks
}

func (a *assembly) keep(kind int, nodes []int32) {
	for _, node := range nodes {
		a.taken[node] = true
		a.wanted.items[a.v.itemOf[node]]--
	}
	a.wanted.trucks[kind]--
	a.routes[kind] = append(a.routes[kind], nodes)
}

// add gives a column's items to orders that are still free, if they are and a truck is.
func (a *assembly) add(c column) bool {
	var nodes []int32
	for _, item := range c.items {
		twins := a.v.items[item].nodes
		k := slices.IndexFunc(twins, func(node int32) bool { return !a.taken[node] && !slices.Contains(nodes, node) })
		if k < 0 {
			return false
		}
		nodes = append(nodes, twins[k])
	}
	if a.wanted.trucks[c.kind] == 0 {
		return false
	}
	a.keep(c.kind, nodes)
	return true
}
