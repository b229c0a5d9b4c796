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
	if len(v.items) == 0 || len(v.families) == 0 {
		return plan.routes
	}
	// What is left at the end of a dive says nothing about the whole day.
	for _, f := range v.families {
		defer func(whole family) { *f = whole }(*f)
	}
	v.setTolls(v.warm.tolls)
	s, a := v.newGridFleet(plan.wanted, v.warm.prices, v.warm.temperature), v.coarseAxis(v.warm.temperature)
	spent := v.Spent
	v.Spent = nil
	defer func() { v.Spent = spent }()
	schedule := v.newDiveSchedule(spent, share)
	for plan.trucksLeft() > 0 && s.layOut(v.Groups, a, pace) && s.settle(1, diveSteps, pace) {
		s.countLeaving()
		if !v.fixBest(plan, s, v.drawKinds(s, schedule.nextShare(s.leaving)), noise, &schedule, pace) {
			break
		}
	}
	return plan.routes
}

// drawKinds picks a share of the trucks that the soft fleet sends out, and gives the count for each kind.
func (v *Prover) drawKinds(s *gridFleet, share float64) []int {
	leaving, total := make([]float64, len(v.trucks)), 0.0
	for _, g := range s.grids {
		for k, kind := range g.kinds {
			if s.wanted.trucks[kind] > 0 {
				leaving[kind], total = g.leavingOf[k]+1e-9, total+g.leavingOf[k]+1e-9
			}
		}
	}
	counts, spacing := make([]int, len(leaving)), total/float64(max(1, int(share*total+0.3)))
	next := spacing * v.random.Float64()
	for _, kind := range v.random.Perm(len(leaving)) {
		for next -= leaving[kind]; next < 0; next += spacing {
			counts[kind]++
		}
	}
	return counts
}

// fixBest adds up to so many routes of each kind to the plan. A kind whose best route does not pay
// gets no more. It reports whether pace let it finish.
func (v *Prover) fixBest(plan *assembly, s *gridFleet, counts []int, noise float64, schedule *diveSchedule, pace Pace) bool {
	prices := slices.Clone(s.prices())
	for i := range prices {
		prices[i] += noise * s.temperature * v.random.NormFloat64()
	}
	for _, k := range v.random.Perm(len(v.families)) {
		f := v.families[k]
		if countTrucks(f, counts) == 0 {
			continue
		}
		w := v.newHastyWalker(f, v.step, f.awake, prices, plan.wanted.items, pace)
		if w == nil {
			return false
		}
		for _, kind := range f.kinds {
			w.fix(plan, kind, min(counts[kind], plan.wanted.trucks[kind]), schedule.steps, diveWindow*s.temperature)
		}
		schedule.fixed(countTrucks(f, counts))
	}
	return pace(0)
}

// fix adds up to count routes of a kind to the plan, each of which gains within a window of the first.
func (w *walker) fix(plan *assembly, kind, count, steps int, window float64) {
	top := math.Inf(-1)
	// stale counts the routes that were fixed since the completions were worked out.
	for stale, widened := 0, 0; count > 0; {
		route, net, _ := w.best(kind, top-window, steps)
		added := route.items != nil && route.gain > 0 && plan.add(route)
		if added {
			top, count, stale = max(top, net), count-1, stale+1
		}
		switch {
		case !added && math.IsInf(top, -1):
			plan.wanted.trucks[kind] = 0
			return
		case !added && stale == 0 && count > manyRoutes && widened < mostWidened:
			window, widened = 2*window, widened+1
		case !added && stale == 0:
			return
		case count > 0 && (!added || stale == mostStale):
			stale = 0
			if !w.lookAhead() {
				return
			}
		}
	}
}
