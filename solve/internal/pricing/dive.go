package pricing

import (
	"math"
	"slices"

	"github.com/drayplan/drayplan/solve/internal/prove"
)

// Dive makes a plan: it fixes the routes that gain most at the smoothed prices, lets the prices settle
// on what is left, and repeats. Each turn fixes a share of the trucks that are still to leave. Random noise, whose
// standard deviation is given in temperatures, is added to the prices so that dives differ.
// If pace stops it, some trucks are left without a route.
func (p *Pricer) Dive(share, noise float64, spent Spent, pace prove.Pace) prove.Routes {
	plan := p.NewPartialPlan()
	if len(p.Items) == 0 || len(p.Families) == 0 {
		return plan.Routes
	}
	// What is left at the end of a dive says nothing about the whole day.
	for _, f := range p.learned {
		defer func(whole learnedFamily) { *f = whole }(*f)
	}
	p.setResourceDuals(p.warm.resources)
	s, a := p.newGridFleet(plan.Wanted, p.warm.prices, p.warm.temperature), p.coarseAxis(p.warm.temperature)
	schedule := p.newDiveSchedule(spent, share)
	for plan.Wanted.TruckCount() > 0 && s.layOut(p.Groups, a, pace) && s.settle(1, diveSteps, pace) {
		s.leaving = s.trucksLeaving()
		if !p.fixBest(plan, s, p.drawKinds(s, schedule.nextShare(s.leaving)), noise, &schedule, pace) {
			break
		}
	}
	return plan.Routes
}

// drawKinds picks a share of the trucks that the soft fleet sends out, and gives the count for each kind.
func (p *Pricer) drawKinds(s *gridFleet, share float64) []int {
	leaving, total := make([]float64, len(p.Trucks)), 0.0
	for _, g := range s.grids {
		for k, kind := range g.Kinds {
			if s.wanted.Trucks[kind] > 0 {
				leaving[kind], total = g.leavingOf[k]+1e-9, total+g.leavingOf[k]+1e-9
			}
		}
	}
	counts, spacing := make([]int, len(leaving)), total/float64(max(1, int(share*total+diveRounding)))
	next := spacing * p.Random.Float64()
	for _, kind := range p.Random.Perm(len(leaving)) {
		for next -= leaving[kind]; next < 0; next += spacing {
			counts[kind]++
		}
	}
	return counts
}

// fixBest adds up to so many routes of each kind to the plan. A kind whose best route does not pay
// gets no more. It reports whether pace let it finish.
func (p *Pricer) fixBest(plan *prove.PartialPlan, s *gridFleet, counts []int, noise float64, schedule *diveSchedule, pace prove.Pace) bool {
	prices := slices.Clone(s.prices())
	for i := range prices {
		prices[i] += noise * s.temperature * p.Random.NormFloat64()
	}
	for _, k := range p.Random.Perm(len(p.Families)) {
		f := p.learned[k]
		if countTrucks(f, counts) == 0 {
			continue
		}
		e := p.NewEnumeratorAlong(&f.PricedFamily, p.Step, f.activeLinks, prices, plan.Wanted.Items, pace)
		if e == nil {
			return false
		}
		for _, kind := range f.Kinds {
			fixRoutes(e, plan, kind, min(counts[kind], plan.Wanted.Trucks[kind]), schedule.steps, diveWindow*s.temperature)
		}
		schedule.fixed(countTrucks(f, counts))
	}
	return pace(0)
}

// fixRoutes adds up to count routes of a kind to the plan, each of which gains within a window of the first.
func fixRoutes(e *prove.Enumerator, plan *prove.PartialPlan, kind, count, steps int, window float64) {
	top := math.Inf(-1)
	// stale counts the routes that were fixed since the completions were worked out.
	for stale, widened := 0, 0; count > 0; {
		route, net, _ := e.Best(kind, top-window, steps)
		added := route.Items != nil && route.Gain > 0 && plan.Add(route)
		if added {
			top, count, stale = max(top, net), count-1, stale+1
		}
		switch {
		case !added && math.IsInf(top, -1):
			plan.Wanted.Trucks[kind] = 0
			return
		case !added && stale == 0 && count > manyRoutes && widened < mostWidened:
			window, widened = 2*window, widened+1
		case !added && stale == 0:
			return
		case count > 0 && (!added || stale == mostStale):
			stale = 0
			if !e.UpdateCompletions() {
				return
			}
		}
	}
}
