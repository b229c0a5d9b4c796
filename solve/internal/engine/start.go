package engine

import (
	"slices"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/solve/internal/flat"
)

// begin makes the first plan, from the best so far or the job's start, and reports whether there
// was a plan to build on.
func (r *run) begin(b *budget) (warm bool) {
	starts := []plan{r.best}
	if r.job.Start != nil {
		starts = append(starts, r.rehome(r.allowed(toPlan(r.job.Start)), r.allowed(toPlan(r.job.Orphans))))
	}
	r.alone(func(turn *turns.Turn) {
		s, routes := r.searchers[0], make(plan, len(r.best))
		r.bestTally = r.tally(r.best)
		r.reported = r.bestTally
		for _, start := range starts {
			turn.Tick()
			s.Load(r.p, r.w, r.whole(start))
			warm = s.Current(routes).Served > 0 || warm
			r.consider(routes)
		}
		s.Load(r.p, r.w, r.whole(r.best))
		s.Build(func() bool { return turn.Yield() && (!b.timed() || !b.over()) })
		s.Current(routes)
		r.consider(routes)
		turn.Yield()
		r.dropLosers(routes)
		r.consider(routes)
	})
	return warm
}

// allowed leaves the barred nodes out of routes.
func (r *run) allowed(routes plan) plan {
	for truck := range routes {
		routes[truck] = slices.DeleteFunc(routes[truck], func(node int32) bool { return r.p.Nodes[node].Barred })
	}
	return routes
}

// dropLosers outsources the routes that cost more than they earn.
func (r *run) dropLosers(routes plan) {
	for truck, nodes := range routes {
		if tally := r.w.Tally(r.p, r.p.NewRoute(truck, nodes)); r.w.Better(&flat.Tally{}, &tally) {
			routes[truck] = nil
		}
	}
}

// rehome gives each route that has lost its truck to the truck whose own route is worth the least
// beside it: a smaller fleet should lose its weakest route, not its last.
func (r *run) rehome(routes, orphans plan) plan {
	costs := make([]float64, len(routes))
	for truck, nodes := range routes {
		costs[truck] = r.w.Tally(r.p, r.p.NewRoute(truck, nodes)).Cost
	}
	for _, orphan := range orphans {
		home, gain := -1, 0.0
		for k := range r.p.Kinds {
			trucks := r.p.Kinds[k].Trucks
			route := r.p.NewRoute(trucks[0], orphan)
			if !route.Feasible {
				continue
			}
			cost := r.w.Tally(r.p, route).Cost
			for _, truck := range trucks {
				if costs[truck]-cost > gain {
					home, gain = truck, costs[truck]-cost
				}
			}
		}
		if home >= 0 {
			routes[home], costs[home] = orphan, costs[home]-gain
		}
	}
	return routes
}
