package prove

import (
	"math"
	"slices"
)

// Dive makes a plan: it fixes the routes that gain most at the smoothed prices, lets the prices settle
// on what is left, and repeats. Each turn fixes a share of the trucks still to leave, at prices blurred
// by noise, in temperatures.
// If pace stops it, some trucks are left without a route.
func (v *Prover) Dive(share, noise float64, pace Pace) Routes {
	plan := v.newAssembly()
	s := v.newGridFleet(plan.wanted, slices.Clone(v.warm.point), v.warm.temperature)
	if v.smoother != nil {
		copy(s.grids, v.smoother.grids)
		// What is left at the end of a dive says nothing about the whole day.
		for _, g := range s.grids {
			asleep, drift := slices.Clone(g.f.asleep), g.drift
			defer func() { g.f.asleep, g.drift, g.nextDrift = asleep, drift, drift }()
		}
	}
	if len(v.items) == 0 || !s.layOut(pace) {
		return plan.routes
	}
	for plan.trucksLeft() > 0 && s.settle(1, diveSteps, pace) {
		leaving := 0.0
		for _, g := range s.grids {
			leaving += g.leaving
		}
		if !v.fixBest(plan, s, max(1, int(share*leaving+0.3)), noise, pace) {
			break
		}
	}
	return plan.routes
}

// fixBest adds up to count routes to the plan, and reports whether it found one.
func (v *Prover) fixBest(plan *assembly, s *gridFleet, count int, noise float64, pace Pace) bool {
	prices := slices.Clone(s.point[:len(v.items)])
	for i := range prices {
		prices[i] += noise * s.temperature * v.random.NormFloat64()
	}
	type source struct {
		walker *walker
		kind   int
		// top is the net gain of the kind's first route, and owed how many of its trucks are due.
		top, share, owed float64
	}
	var sources []source
	for k, f := range v.families {
		var w *walker
		for _, kind := range f.kinds {
			if plan.wanted.trucks[kind] == 0 {
				continue
			}
			if w == nil {
				if w = v.newWalker(f, prices, plan.wanted.items, pace); w == nil {
					return false
				}
			}
			share := s.grids[k].leavingOf[kind] + 1e-9
			sources = append(sources, source{w, kind, math.Inf(-1), share, share * v.random.Float64()})
		}
	}
	fixed := 0
	for fixed < count && len(sources) > 0 {
		next := 0
		for k := range sources {
			if sources[k].owed += sources[k].share; sources[k].owed > sources[next].owed {
				next = k
			}
		}
		from := &sources[next]
		route, net, _ := from.walker.best(from.kind, from.top-diveWindow*s.temperature, diveSearch)
		added := route.items != nil && route.gain > 0 && plan.add(route)
		if from.top, from.owed = max(from.top, net), 0; added {
			fixed++
		}
		if !added || plan.wanted.trucks[from.kind] == 0 {
			sources = slices.Delete(sources, next, next+1)
		}
	}
	return fixed > 0
}
