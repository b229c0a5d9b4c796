package engine

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/solve/internal/pricing"
	"github.com/drayplan/drayplan/solve/internal/prove"
)

// diver plans by diving on a proof's prices: the whole day at first, and then a few routes at a time.
type diver struct{ *costSearch }

// redive has each worker plan a few routes at a time anew by diving. Between epochs the workers
// share the best plan, recombine all the routes that they met, and polish the result.
func (d diver) redive(b *budget) {
	d.startRecording()
	for epoch := 0; epoch < epochs && !b.over() && !d.publishBound(); epoch++ {
		b.spend(1/float64(epochs-epoch), func(b *budget) {
			b.spend(polishShare, func(b *budget) { d.improve(b, gentle) })
			bests, met := make([]plan, len(d.searchers)), make([][]plan, len(d.searchers))
			b.spend(1-recombineShare, func(b *budget) {
				seed := d.random.Uint64()
				d.together(len(bests), func(worker int, turn *turns.Turn) {
					bests[worker], met[worker] = d.diveInParts(*b, seed+uint64(worker), turn)
				})
				b.done = b.rounds
			})
			d.best.consider(d.bestOf(bests...))
			for _, routes := range slices.Concat(met...) {
				d.pool().addToPool(routes)
			}
			d.pool().recombine(b, d.proof.gain(d.best.tally), 0)
		})
	}
}

// diveInParts frees a few routes of the best plan at a time and dives on what they leave. It returns
// the best plan that it reached, and the new routes that it met on the way.
func (d diver) diveInParts(b budget, seed uint64, turn *turns.Turn) (best plan, met []plan) {
	random, pace := rand.New(rand.NewPCG(seed, 2)), b.pace(turn)
	best, bestTally := d.best.routes, d.best.tally
	var scratch pricing.Scratch
	held := d.holdHandovers(best)
	for pace(int(batch*roundTime) + 200*len(d.p.Nodes)) {
		kept, part := d.free(best, held, d.worstFirst(best, random), freeLow+random.IntN(1+random.IntN(freeMore)), random.Uint64())
		part.Groups = partGroups
		giveBack := part.Borrow(&scratch)
		routes := part.Dive(diveShare, diveNoise, b.used, pace)
		giveBack()
		met = append(met, planOf(d.p, routes))
		if next, tally := d.judge(assignTrucks(d.p, kept, routes)); !d.w.Better(&bestTally, &tally) {
			best, bestTally, held = next, tally, d.holdHandovers(next)
			if b.timed() {
				turn.Without(func() { d.best.show(best, tally) })
			}
		}
	}
	return best, met
}

// holdHandovers fixes every handover where a plan has it, so that any routes of a part go together.
// An earlier leg that a driven one depends on earns that one's prize too, so as to stay on a truck.
func (d diver) holdHandovers(routes plan) evaluator {
	if !linked(d.p) {
		return evaluator{d.p, d.proof.Weights}
	}
	p, w := d.p.Private(nil), *d.proof.Weights
	p.FitHandovers(routes)
	w.Prize = slices.Clone(w.Prize)
	for _, h := range p.Handovers {
		if h.Ready < h.AfterCarrier {
			w.Prize[h.First] += max(0, d.w.Prize[h.Second]) * handedOnPrize
		}
	}
	return evaluator{p, &w}
}

// dive plans the whole day by diving, but for the routes that are tied to their trucks.
func (d diver) dive(spent pricing.Spent, pace prove.Pace) plan {
	kept, pricer := make(plan, len(d.best.routes)), d.proof.Pricer
	if slices.ContainsFunc(d.best.routes, func(nodes []int32) bool { return hasTruckPin(d.p, nodes) }) {
		trucks := wholePart(d.p, d.best.routes).Trucks
		kept, pricer = d.free(d.best.routes, evaluator{d.p, d.proof.Weights}, trucks, len(trucks), d.job.Seed)
	}
	return assignTrucks(d.p, kept, pricer.Dive(diveShare, 0, spent, pace))
}

// free takes the routes of up to count of the listed trucks out of a plan. It returns what is kept, and
// a pricer for planning them anew with a few idle trucks.
func (d diver) free(routes plan, day evaluator, trucks []int, count int, seed uint64) (plan, *pricing.Pricer) {
	kept, freed, idle := slices.Clone(routes), make(plan, len(routes)), make([]int, len(d.p.Kinds))
	mostIdle := max(leastIdle, count/routesPerIdle)
	for _, truck := range trucks {
		kind := d.p.KindOf[truck]
		if len(routes[truck]) == 0 {
			idle[kind] = min(mostIdle, idle[kind]+1)
		} else if count > 0 && !hasTruckPin(d.p, routes[truck]) {
			freed[truck], kept[truck] = routes[truck], nil
			count--
		}
	}
	return kept, d.proof.Part(day.p, day.w, routesByKind(d.p, freed), idle, spareNodes(d.p, routes), seed)
}

// worstFirst shuffles the trucks so that those whose routes lose most tend to come first.
func (d diver) worstFirst(routes plan, random *rand.Rand) []int {
	trucks, keys := make([]int, len(routes)), make([]float64, len(routes))
	for truck, nodes := range routes {
		trucks[truck], keys[truck] = truck, random.ExpFloat64()/(lossFloor+max(0, d.proof.ReducedCost(d.p.NewRoute(truck, nodes))))
	}
	slices.SortFunc(trucks, func(a, b int) int { return cmp.Compare(keys[a], keys[b]) })
	return trucks
}
