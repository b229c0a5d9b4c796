package engine

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/solve/internal/flat"
	"github.com/drayplan/drayplan/solve/internal/pricing"
	"github.com/drayplan/drayplan/solve/internal/prove"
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
				r.remember(c.Pricer, routes)
			}
			r.recombine(b, c.Pricer, c.gain(r.bestTally), 0)
		})
	}
}

// diveInParts frees a few routes of the best plan at a time and dives on what they leave. It returns
// the best plan that it reached, and the new routes that it met on the way.
func (r *run) diveInParts(b budget, c *costProof, seed uint64, turn *turns.Turn) (best plan, met []plan) {
	random, pace := rand.New(rand.NewPCG(seed, 2)), b.pace(turn)
	best, bestTally := r.best, r.bestTally
	var scratch pricing.Scratch
	held := r.holdHandovers(best, c)
	for pace(int(batch*roundTime) + 200*len(r.p.Nodes)) {
		kept, part := r.free(best, c, held, r.worstFirst(best, c, random), freeLow+random.IntN(1+random.IntN(freeMore)), random.Uint64())
		part.Groups = partGroups
		giveBack := part.Borrow(&scratch)
		routes := part.Dive(diveShare, diveNoise, b.used, pace)
		giveBack()
		met = append(met, r.planOf(routes))
		if next, tally := r.judge(r.seat(kept, routes)); !r.w.Better(&bestTally, &tally) {
			best, bestTally, held = next, tally, r.holdHandovers(next, c)
			if b.timed() {
				r.show(best, tally)
			}
		}
	}
	return best, met
}

// view is a day as a part of it is to be planned.
type view struct {
	p *flat.Problem
	w *flat.Weights
}

// holdHandovers fixes every handover where a plan has it, so that any routes of a part go together.
// An earlier leg that a driven one depends on earns that one's prize too, so as to stay on a truck.
func (r *run) holdHandovers(routes plan, c *costProof) view {
	if !r.linked() {
		return view{r.p, c.Weights}
	}
	p, w := r.p.Private(nil), *c.Weights
	p.FitHandovers(routes)
	w.Prize = slices.Clone(w.Prize)
	for _, h := range p.Handovers {
		if h.Ready < h.AfterCarrier {
			w.Prize[h.First] += max(0, r.w.Prize[h.Second]) * 0.3
		}
	}
	return view{p, &w}
}

// dive plans the whole day by diving, but for the routes that are tied to their trucks.
func (r *run) dive(c *costProof, spent pricing.Spent, pace prove.Pace) plan {
	kept, v := make(plan, len(r.best)), c.Pricer
	if slices.ContainsFunc(r.best, r.tied) {
		kept, v = r.free(r.best, c, view{r.p, c.Weights}, r.whole(r.best).Trucks, len(r.best), r.job.Seed)
	}
	return r.seat(kept, v.Dive(diveShare, 0, spent, pace))
}

// tied reports whether a route holds an order that is pinned to its truck. Prices cannot tell which
// truck must drive an order, so such routes are left to the annealing.
func (r *run) tied(nodes []int32) bool {
	return slices.ContainsFunc(nodes, func(node int32) bool { return r.p.Nodes[node].Truck != flat.AnyTruck })
}

// free takes the routes of up to count of the listed trucks out of a plan. It returns what is kept, and
// a prover for planning them anew with a few idle trucks.
func (r *run) free(routes plan, c *costProof, day view, trucks []int, count int, seed uint64) (plan, *pricing.Pricer) {
	kept, freed, idle := slices.Clone(routes), make(plan, len(routes)), make([]int, len(r.p.Kinds))
	mostIdle := max(2, count/4)
	for _, truck := range trucks {
		kind := r.p.KindOf[truck]
		if len(routes[truck]) == 0 {
			idle[kind] = min(mostIdle, idle[kind]+1)
		} else if count > 0 && !r.tied(routes[truck]) {
			freed[truck], kept[truck] = routes[truck], nil
			count--
		}
	}
	return kept, c.Part(day.p, day.w, r.routesOf(freed), idle, r.spare(routes), seed)
}

// worstFirst shuffles the trucks so that those whose routes lose most tend to come first.
func (r *run) worstFirst(routes plan, c *costProof, random *rand.Rand) []int {
	trucks, keys := make([]int, len(routes)), make([]float64, len(routes))
	for truck, nodes := range routes {
		trucks[truck], keys[truck] = truck, random.ExpFloat64()/(lossFloor+max(0, c.ReducedCost(r.p.NewRoute(truck, nodes))))
	}
	slices.SortFunc(trucks, func(a, b int) int { return cmp.Compare(keys[a], keys[b]) })
	return trucks
}
