package engine

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/drayplan/drayplan/internal/turns"
)

// redive has each worker plan a few routes at a time anew by diving. Between epochs the workers
// share the best plan, recombine all the routes that they met, and polish the result.
func (r *run) redive(b *budget, c *costProof) {
	r.startHarvest()
	for epoch := 0; epoch < epochs && !b.over() && !r.tell(c, r.bestTally); epoch++ {
		b.spend(1/float64(epochs-epoch), func(b *budget) {
			b.spend(polishShare, func(b *budget) { r.improve(b, gentle) })
			bests, met := make([]plan, len(r.searchers)), make([][]plan, len(r.searchers))
			b.spend(1-recombineShare, func(b *budget) {
				seed := r.random.Uint64()
				r.together(len(bests), func(worker int, turn *turns.Turn) {
					bests[worker], met[worker] = r.diveInParts(*b, c, seed+uint64(worker), turn)
				})
				b.done = b.rounds
			})
			r.consider(r.bestOf(bests...))
			for _, routes := range slices.Concat(met...) {
				r.remember(c.Prover, routes)
			}
			r.recombine(b, c.Prover, c.gain(r.bestTally), 0)
		})
	}
}

// diveInParts frees a few routes of the best plan at a time and dives on what they leave. It returns
// the best plan that it reached, and the new routes that it met on the way.
func (r *run) diveInParts(b budget, c *costProof, seed uint64, turn *turns.Turn) (best plan, met []plan) {
	random, pace := rand.New(rand.NewPCG(seed, 2)), b.pace(turn)
	best, bestTally := r.best, r.bestTally
	for pace(int(batch*roundTime) + 200*len(r.p.Nodes)) {
		kept, free, idle := slices.Clone(best), make(plan, len(best)), make([]int, len(r.p.Kinds))
		count := freeLow + random.IntN(1+random.IntN(freeMore))
		for _, truck := range r.worstFirst(best, c, random) {
			if kind := r.p.KindOf[truck]; len(best[truck]) == 0 {
				idle[kind] = min(2, idle[kind]+1)
			} else if count > 0 {
				free[truck], kept[truck] = best[truck], nil
				count--
			}
		}
		routes := c.Part(r.routesOf(free), idle, r.spare(best), random.Uint64()).Dive(diveShare, diveNoise, pace)
		met = append(met, r.planOf(routes))
		next := r.seat(kept, routes)
		if tally := r.tally(next); !r.w.Better(&bestTally, &tally) {
			if best, bestTally = next, tally; b.timed() {
				r.show(best, tally)
			}
		}
	}
	return best, met
}

// worstFirst shuffles the trucks so that those whose routes lose most tend to come first.
func (r *run) worstFirst(routes plan, c *costProof, random *rand.Rand) []int {
	trucks, keys := make([]int, len(routes)), make([]float64, len(routes))
	for truck, nodes := range routes {
		trucks[truck], keys[truck] = truck, random.ExpFloat64()/(lossFloor+max(0, c.Loss(r.p.NewRoute(truck, nodes))))
	}
	slices.SortFunc(trucks, func(a, b int) int { return cmp.Compare(keys[a], keys[b]) })
	return trucks
}
