package engine

import (
	"slices"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/flat"
)

// linked reports whether a route's times can depend on other routes.
func (r *run) linked() bool { return len(r.p.Handovers) > 0 }

func (r *run) tally(routes plan) flat.Tally {
	_, tally := r.judge(routes)
	return tally
}

// judge sums up a plan whose routes are each feasible. Where trucks wait for one another the model
// times them, and the plan that is returned has lost any legs that it found no times for.
func (r *run) judge(routes plan) (plan, flat.Tally) {
	var timed []model.TimedRoute
	for sound := !r.linked(); !sound; {
		timed = r.p.Replay(routes)
		routes, sound = r.withoutFaults(routes, timed)
	}
	var sum flat.Tally
	for truck, nodes := range routes {
		if len(nodes) == 0 {
			continue
		}
		route := r.p.NewRoute(truck, nodes)
		if timed != nil {
			r.p.TakeTimes(route, &timed[truck])
		}
		tally := r.w.Tally(r.p, route)
		sum.Add(&tally, 1)
	}
	return routes, sum
}

// withoutFaults takes a node out of each route that has a fault, and reports whether none had.
func (r *run) withoutFaults(routes plan, timed []model.TimedRoute) (mended plan, sound bool) {
	mended, sound = slices.Clone(routes), true
	for truck, nodes := range routes {
		faults := timed[truck].Faults
		if len(faults) == 0 {
			continue
		}
		at := slices.IndexFunc(nodes, func(node int32) bool { return slices.Contains(r.p.OrdersOf(node), faults[0].Order) })
		if at < 0 {
			at = len(nodes) - 1
		}
		mended[truck], sound = slices.Concat(nodes[:at], nodes[at+1:]), false
	}
	return mended, sound
}
