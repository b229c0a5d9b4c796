package engine

import (
	"math/rand/v2"
	"slices"

	"github.com/drayplan/drayplan/internal/turns"
)

// diveInParts frees a few routes of the best plan at a time and dives on what they leave. It returns
// the best plan that it reached, and the new routes that it met on the way.
func (r *run) diveInParts(b budget, c *costProof, seed uint64, turn *turns.Turn) (best plan, met []plan) {
	random, pace := rand.New(rand.NewPCG(seed, 2)), b.pace(turn)
	best, bestTally := r.best, r.bestTally
	for pace(int(batch*roundTime) + 200*len(r.p.Nodes)) {
		kept, free, idle := slices.Clone(best), make(plan, len(best)), make([]int, len(r.p.Kinds))
		count := freeLow + random.IntN(1+random.IntN(freeMore))
		for _, truck := range random.Perm(len(best)) {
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
