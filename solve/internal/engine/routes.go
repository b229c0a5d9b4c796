package engine

import (
	"github.com/drayplan/drayplan/solve/internal/flat"
	"github.com/drayplan/drayplan/solve/internal/pricing"
	"github.com/drayplan/drayplan/solve/internal/prove"
)

// The prover's routes go by kind of truck, and the engine's by truck.

// routesByKind sorts a plan's routes by kind of truck.
func routesByKind(p *flat.Problem, routes plan) prove.Routes {
	byKind := make(prove.Routes, len(p.Kinds))
	for truck, nodes := range routes {
		kind := p.KindOf[truck]
		if len(nodes) > 0 {
			byKind[kind] = append(byKind[kind], nodes)
		}
	}
	return byKind
}

// planOf gives the prover's routes to trucks. It returns nil for nil.
func planOf(p *flat.Problem, byKind prove.Routes) plan {
	if byKind == nil {
		return nil
	}
	return assignTrucks(p, make(plan, len(p.KindOf)), byKind)
}

// assignTrucks gives routes to a plan's idle trucks. The prover rounds in a route's favour, so one may be
// late by a hair; it then loses orders from its end.
func assignTrucks(p *flat.Problem, routes plan, byKind prove.Routes) plan {
	for kind, waiting := range byKind {
		for _, truck := range p.Kinds[kind].Trucks {
			if len(waiting) == 0 || len(routes[truck]) > 0 {
				continue
			}
			nodes := waiting[0]
			for !p.NewRoute(truck, nodes).Feasible {
				nodes = nodes[:len(nodes)-1]
			}
			routes[truck], waiting = nodes, waiting[1:]
		}
	}
	return routes
}

// judgeFor tells a prover what routes gain once they wait for one another. It is nil where none need to.
func judgeFor(p *flat.Problem, pricer *pricing.Pricer) prove.Judge {
	if !linked(p) {
		return nil
	}
	return func(byKind prove.Routes) (float64, bool) {
		routes := make(plan, len(p.KindOf))
		for kind, waiting := range byKind {
			for k, nodes := range waiting {
				routes[p.Kinds[kind].Trucks[k]] = nodes
			}
		}
		return pricer.PlanGain(routes)
	}
}
