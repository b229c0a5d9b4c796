package engine

import (
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/solve/internal/flat"
)

// begin makes the first plan, from the best so far or the job's start, and reports whether there
// was a plan to build on.
func (r *run) begin(b *budget) (warm bool) {
	starts := []plan{r.best.routes}
	if r.job.Start != nil {
		starts = append(starts, r.placeOrphans(withoutBarred(r.p, toPlan(r.job.Start)), withoutBarred(r.p, toPlan(r.job.Orphans))))
	}
	r.alone(func(turn *turns.Turn) {
		s, routes := r.searchers[0], make(plan, len(r.best.routes))
		consider := func() { r.best.consider(routes) }
		r.best.tally = r.tally(r.best.routes)
		r.best.reported = r.best.tally
		for _, start := range starts {
			turn.Tick()
			s.Load(r.p, r.w, wholePart(r.p, start))
			warm = s.Current(routes).Served > 0 || warm
			turn.Without(consider)
		}
		s.Load(r.p, r.w, wholePart(r.p, r.best.routes))
		turn.Yield()
		s.Build(func() bool { return turn.Yield() && (!b.timed() || !b.over()) })
		s.Current(routes)
		turn.Without(consider)
		r.dropUnprofitable(routes)
		turn.Without(consider)
	})
	return warm
}

// dropUnprofitable outsources the routes that cost more than they earn.
func (e *evaluator) dropUnprofitable(routes plan) {
	for truck, nodes := range routes {
		if tally := e.w.Tally(e.p, e.p.NewRoute(truck, nodes)); e.w.Better(&flat.Tally{}, &tally) {
			routes[truck] = nil
		}
	}
}

// placeOrphans gives each route that has lost its truck to the truck whose own route is worth the least
// beside it: a smaller fleet should lose its weakest route, not its last.
func (e *evaluator) placeOrphans(routes, orphans plan) plan {
	costs := make([]float64, len(routes))
	for truck, nodes := range routes {
		costs[truck] = e.w.Tally(e.p, e.p.NewRoute(truck, nodes)).Cost
	}
	for _, orphan := range orphans {
		home, gain := -1, 0.0
		for k := range e.p.Kinds {
			trucks := e.p.Kinds[k].Trucks
			route := e.p.NewRoute(trucks[0], orphan)
			if !route.Feasible {
				continue
			}
			cost := e.w.Tally(e.p, route).Cost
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
