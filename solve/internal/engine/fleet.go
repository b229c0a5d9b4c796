package engine

import (
	"context"
	"math"
	"slices"

	"github.com/drayplan/drayplan/internal/analysis/sizing"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/solve/internal/flat"
	"github.com/drayplan/drayplan/solve/internal/pricing"
	"github.com/drayplan/drayplan/solve/internal/search"
)

// fleetSearch looks for a plan that serves as many orders with fewer trucks.
type fleetSearch struct{ *run }

// fewestTrucks takes one truck after another out of the best plan, and squeezes its orders into the rest.
func (f fleetSearch) fewestTrucks(b *budget) {
	if f.best.tally.LateOrders > 0 {
		return
	}
	// Each truck takes its own squeezing, so a large fleet needs a larger share.
	b.spend(min(mostFleetShare, fleetShare*(1+float64(f.best.tally.Used)/largeFleet)), func(b *budget) {
		// Where orders are left out, another choice of them may need fewer trucks than any bound on these.
		fewest := 1
		if f.best.tally.Served == unbarredOrders(f.p) {
			fewest = f.truckBound(b)
			if f.best.tally.Used > max(fewest, shedRoutes) {
				fewest = max(fewest, f.diveForTrucks(b))
			}
		}
		f.shedInParts(b, fewest)
		for f.best.tally.Used > fewest && !b.over() {
			f.best.consider(f.squeeze(b, f.best.routes, f.best.tally.Served, (*search.Searcher).DropRoute))
		}
	})
	if servable, _ := f.servable(); f.best.tally.LateOrders == 0 && f.best.tally.Served >= servable {
		f.maxUsed = f.best.tally.Used
	}
}

// diveForTrucks prices a day on which only trucks cost anything, and dives. It returns the number of
// trucks that those prices prove necessary to serve every order.
func (f fleetSearch) diveForTrucks(b *budget) (fewest int) {
	w := unitWeights(f.p, prizeInTrucks, 1)
	served, used := float64(f.best.tally.Served), float64(f.best.tally.Used)
	var pricer *pricing.Pricer
	f.alone(func(turn *turns.Turn) { pricer = f.newPricer(turn, w, servedScale*used/served) })
	if !pricer.HasGrid() || affordable*float64(roundsOf(pricer.Effort())) > float64(b.left()) {
		return 0
	}
	var routes plan
	pricer.Groups = max(1, f.groupsFor(pricer, countingShare*float64(b.left()))/len(f.searchers))
	b.spend(fleetDiveShare, func(b *budget) {
		f.alone(func(turn *turns.Turn) {
			pace := b.pace(turn)
			if pricer.WarmUp(pace) && pricer.Bound(pace) {
				routes = f.complete(planOf(f.p, pricer.Dive(diveShare, 0, nil, pace)), pace)
			}
		})
	})
	f.best.consider(routes)
	return int(math.Ceil(max(0, prizeInTrucks*served-pricer.Gain()-1e-6)))
}

// truckBound is a number of trucks that the orders of the best plan need at least.
func (f fleetSearch) truckBound(b *budget) int {
	var bounds sizing.Bounds
	ctx, cancel := f.ctx, context.CancelFunc(func() {})
	if b.timed() {
		ctx, cancel = context.WithDeadline(ctx, b.share(flowShare).end)
	}
	defer cancel()
	if len(f.p.Nodes) <= flowNodes || f.p.Places.Count() <= flowNodes/2 && b.timed() {
		turn := turns.Begin(ctx)
		defer turn.End()
		bounds, _ = sizing.Prove(turn, f.p.Day, slices.Concat(f.best.labels.label(f.best.routes)...))
	}
	return max(1, bounds.Trucks)
}

// unbarredOrders counts the orders that the fleet may drive.
func unbarredOrders(p *flat.Problem) (count int) {
	for i := range p.Nodes {
		if n := &p.Nodes[i]; !n.Barred {
			count += int(n.Orders)
		}
	}
	return count
}

// shedInParts takes trucks out of a large fleet many at a time: one from each part that allows it
// within a few rounds. It stops once hardly any does.
func (f fleetSearch) shedInParts(b *budget, fewest int) {
	if linked(f.p) {
		return
	}
	for patience := shedRounds; f.best.tally.Used > max(fewest, leastShedParts*shedRoutes) && patience <= mostShedRounds && !b.over(); {
		used, routes := f.best.tally.Used, slices.Clone(f.best.routes)
		parts := split(f.p, search.Part{Trucks: wholePart(f.p, f.best.routes).Trucks, Routes: f.best.routes}, used/shedRoutes, f.random)
		spent := make([]int, len(f.searchers))
		f.together(len(f.searchers), func(worker int, turn *turns.Turn) {
			s, mine := f.searchers[worker], *b
			for i := worker; i < len(parts); i += len(f.searchers) {
				s.Load(f.p, f.w, parts[i])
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
		f.best.consider(routes)
		if used-f.best.tally.Used < len(parts)/fewShedPer {
			patience *= 2
		}
	}
}
