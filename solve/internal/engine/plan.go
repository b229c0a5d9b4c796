package engine

import (
	"slices"

	"github.com/drayplan/drayplan/solve/internal/flat"
	"github.com/drayplan/drayplan/solve/internal/search"
)

// plan holds each truck's nodes. The routes inside are never changed, only replaced.
type plan [][]int32

func toPlan(routes [][]int) plan {
	var p plan
	for _, orders := range routes {
		nodes := make([]int32, len(orders))
		for k, order := range orders {
			nodes[k] = int32(order)
		}
		p = append(p, nodes)
	}
	return p
}

// linked reports whether a route's times can depend on other routes.
func linked(p *flat.Problem) bool { return len(p.Handovers) > 0 }

// spareNodes lists the nodes that a plan outsources although a truck may drive them.
func spareNodes(p *flat.Problem, routes plan) []int32 {
	served := make([]bool, len(p.Nodes))
	for _, nodes := range routes {
		for _, node := range nodes {
			served[node] = true
		}
	}
	var spare []int32
	for i := range p.Nodes {
		if !served[i] && !p.Nodes[i].Barred {
			spare = append(spare, int32(i))
		}
	}
	return spare
}

// wholePart is a plan as one part.
func wholePart(p *flat.Problem, routes plan) search.Part {
	part := search.Part{Routes: routes, Spare: spareNodes(p, routes)}
	for truck := range routes {
		part.Trucks = append(part.Trucks, truck)
	}
	return part
}

// withoutBarred leaves the barred nodes out of routes.
func withoutBarred(p *flat.Problem, routes plan) plan {
	for truck := range routes {
		routes[truck] = slices.DeleteFunc(routes[truck], func(node int32) bool { return p.Nodes[node].Barred })
	}
	return routes
}

// hasTruckPin reports whether a route holds an order that is pinned to its truck. Prices cannot tell which
// truck must drive an order, so such routes are left to the annealing.
func hasTruckPin(p *flat.Problem, nodes []int32) bool {
	return slices.ContainsFunc(nodes, func(node int32) bool { return p.Nodes[node].Truck != flat.AnyTruck })
}

// finishOf is when a plan's last truck is home.
func finishOf(p *flat.Problem, routes plan) flat.Ticks {
	finish := -flat.Never
	if linked(p) {
		for _, route := range p.Replay(routes) {
			finish = max(finish, p.Clock.Up(route.Makespan))
		}
		return finish
	}
	for truck, nodes := range routes {
		if len(nodes) > 0 {
			finish = max(finish, p.NewRoute(truck, nodes).Finish())
		}
	}
	return finish
}
