package engine

import (
	"slices"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/flat"
)

// evaluator sums up and compares plans. The phases of a run may change its problem and its weights.
type evaluator struct {
	p *flat.Problem
	w *flat.Weights
}

func (e *evaluator) tally(routes plan) flat.Tally {
	_, tally := e.judge(routes)
	return tally
}

// judge sums up a plan whose routes are each feasible. Where trucks wait for one another the model
// times them, and the plan that is returned has lost any legs that it found no times for.
func (e *evaluator) judge(routes plan) (plan, flat.Tally) {
	var timed []model.TimedRoute
	for sound := !linked(e.p); !sound; {
		timed = e.p.Replay(routes)
		routes, sound = e.withoutFaults(routes, timed)
	}
	var sum flat.Tally
	for truck, nodes := range routes {
		if len(nodes) == 0 {
			continue
		}
		route := e.p.NewRoute(truck, nodes)
		if timed != nil {
			e.p.TakeTimes(route, &timed[truck])
		}
		tally := e.w.Tally(e.p, route)
		sum.Add(&tally, 1)
	}
	return routes, sum
}

// withoutFaults takes a node out of each route that has a fault, and reports whether none had.
func (e *evaluator) withoutFaults(routes plan, timed []model.TimedRoute) (mended plan, sound bool) {
	mended, sound = slices.Clone(routes), true
	for truck, nodes := range routes {
		faults := timed[truck].Faults
		if len(faults) == 0 {
			continue
		}
		at := slices.IndexFunc(nodes, func(node int32) bool { return slices.Contains(e.p.OrdersOf(node), faults[0].Order) })
		if at < 0 {
			at = len(nodes) - 1
		}
		mended[truck], sound = slices.Concat(nodes[:at], nodes[at+1:]), false
	}
	return mended, sound
}

// bestOf is the first best of some plans, any of which may be nil.
func (e *evaluator) bestOf(plans ...plan) plan {
	var best plan
	var bestTally flat.Tally
	for _, routes := range plans {
		if routes == nil {
			continue
		}
		if routes, tally := e.judge(routes); best == nil || e.w.Better(&tally, &bestTally) {
			best, bestTally = routes, tally
		}
	}
	return best
}

// dearestFleet is the most that fixed costs and pay can come to.
func (e *evaluator) dearestFleet() (cost float64) {
	for _, kind := range e.p.KindOf {
		rates := &e.w.Rates[kind]
		cost += max(0, rates.Fixed) + rates.Pay(float64(e.p.Clock.Minutes(e.p.Span(&e.p.Kinds[kind]))))
	}
	return cost
}

// servable counts the orders that some truck could drive alone, and those of them that are pinned.
func (e *evaluator) servable() (count, pins int) {
	for node := range e.p.Nodes {
		if e.p.Servable(int32(node)) {
			count, pins = count+int(e.p.Nodes[node].Orders), pins+e.w.Pins[node]
		}
	}
	return count, pins
}
