package engine

import (
	"context"
	"math"
	"slices"

	"github.com/drayplan/drayplan/internal/analysis/sizing"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/solve/internal/pricing"
	"github.com/drayplan/drayplan/solve/internal/search"
)

// fewestTrucks takes one truck after another out of the best plan, and squeezes its orders into the rest.
func (r *run) fewestTrucks(b *budget) {
	if r.bestTally.LateOrders > 0 {
		return
	}
	// Each truck takes its own squeezing, so a large fleet needs a larger share.
	b.spend(min(0.8, fleetShare*(1+float64(r.bestTally.Used)/100)), func(b *budget) {
		// Where orders are left out, another choice of them may need fewer trucks than any bound on these.
		fewest := 1
		if r.bestTally.Served == r.unbarred() {
			fewest = r.truckBound(b)
			if r.bestTally.Used > max(fewest, shedRoutes) {
				fewest = max(fewest, r.diveForTrucks(b))
			}
		}
		r.shedInParts(b, fewest)
		for r.bestTally.Used > fewest && !b.over() {
			r.consider(r.squeeze(b, r.best, r.bestTally.Served, (*search.Searcher).DropRoute))
		}
	})
	if servable, _ := r.servable(); r.bestTally.LateOrders == 0 && r.bestTally.Served >= servable {
		r.maxUsed = r.bestTally.Used
	}
}

// diveForTrucks prices a day on which only trucks cost anything, and dives. It returns the number of
// trucks that those prices prove necessary to serve every order.
func (r *run) diveForTrucks(b *budget) (fewest int) {
	const prize = 2.0
	w := r.unitWeights(prize, 1)
	served, used := float64(r.bestTally.Served), float64(r.bestTally.Used)
	var v *pricing.Pricer
	r.alone(func(turn *turns.Turn) { v = r.newPricer(turn, w, servedScale*used/served) })
	if !v.HasGrid() || affordable*float64(roundsOf(v.Effort())) > float64(b.left()) {
		return 0
	}
	var routes plan
	v.Groups = max(1, r.groupsFor(v, 0.3*float64(b.left()))/len(r.searchers))
	b.spend(0.9, func(b *budget) {
		r.alone(func(turn *turns.Turn) {
			pace := b.pace(turn)
			if v.WarmUp(pace) && v.Bound(pace) {
				routes = r.complete(r.planOf(v.Dive(diveShare, 0, nil, pace)), pace)
			}
		})
	})
	r.consider(routes)
	return int(math.Ceil(max(0, prize*served-v.Gain()-1e-6)))
}

// truckBound is a number of trucks that the orders of the best plan need at least.
func (r *run) truckBound(b *budget) int {
	var bounds sizing.Bounds
	ctx, cancel := r.ctx, context.CancelFunc(func() {})
	if b.timed() {
		ctx, cancel = context.WithDeadline(ctx, b.share(0.1).end)
	}
	defer cancel()
	if len(r.p.Nodes) <= flowNodes || r.p.Places.Count() <= flowNodes/2 && b.timed() {
		turn := turns.Begin(ctx)
		defer turn.End()
		bounds, _ = sizing.Prove(turn, r.p.Day, slices.Concat(r.labels.label(r.best)...))
	}
	return max(1, bounds.Trucks)
}

// unbarred counts the orders that the fleet may drive.
func (r *run) unbarred() (count int) {
	for i := range r.p.Nodes {
		if n := &r.p.Nodes[i]; !n.Barred {
			count += int(n.Orders)
		}
	}
	return count
}

// shedInParts takes trucks out of a large fleet many at a time: one from each part that allows it
// within a few rounds. It stops once hardly any does.
func (r *run) shedInParts(b *budget, fewest int) {
	if r.linked() {
		return
	}
	for patience := shedRounds; r.bestTally.Used > max(fewest, 4*shedRoutes) && patience <= 16*shedRounds && !b.over(); {
		used, routes := r.bestTally.Used, slices.Clone(r.best)
		parts := r.split(search.Part{Trucks: r.whole(r.best).Trucks, Routes: r.best}, used/shedRoutes, r.random)
		spent := make([]int, len(r.searchers))
		r.together(len(r.searchers), func(worker int, turn *turns.Turn) {
			s, mine := r.searchers[worker], *b
			for i := worker; i < len(parts); i += len(r.searchers) {
				s.Load(r.p, r.w, parts[i])
				for tally, left := s.Current(routes), patience; tally.Used > 1 && left > 0 && !mine.over(); {
					s.DropRoute()
					for done := false; !done && left > 0 && turn.Yield() && !mine.over(); left, mine.done = left-batch, mine.done+batch {
						if done = s.Squeeze(batch, tally.Served, tally.Pins); done {
							tally = s.Current(routes)
						}
					}
				}
			}
			spent[worker] = mine.done
		})
		b.done = slices.Max(spent)
		r.consider(routes)
		if used-r.bestTally.Used < len(parts)/4 {
			patience *= 2
		}
	}
}
