package engine

import (
	"math"
	"slices"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/solve/internal/flat"
)

const (
	// A calm search cools many times, for calmRounds rounds a node, from between calmHeat and calmHottest times that.
	calmRounds  = 40
	calmHeat    = 0.6
	calmHottest = 4.0
	// Until afreshShare of it has passed, so many coolings begin at the first plan: the best one has spent its cheap changes.
	afreshChance = 0.4
	afreshShare  = 0.75
)

// lowerCalmly searches for the least sum of cost and the price of changes. Prices for diving would not
// know which truck had an order, so this only anneals, and proves nothing.
func (r *run) lowerCalmly(b *budget) {
	b.spend(firstSweepShare, r.sweep)
	b.spend(1-firstSweepShare, func(b *budget) {
		first := r.best
		for heat := mild; !b.over(); heat = calmHeat * math.Pow(calmHottest, r.random.Float64()) {
			start := r.best
			if r.random.Float64() < afreshChance && b.used() < afreshShare {
				start = first
			}
			b.spendRounds(max(batch, calmRounds*len(r.p.Nodes)), func(b *budget) { r.annealWhole(b, start, heat) })
		}
	})
	r.sweep(b)
}

// annealWhole cools a plan once on each worker. In parts, an order could not go back to its truck.
func (r *run) annealWhole(b *budget, start plan, heat float64) {
	cooling := r.cooling(start, heat)
	cooling.lure = 0
	bests := make([]plan, len(r.searchers))
	r.together(len(bests), func(worker int, turn *turns.Turn) {
		bests[worker] = r.chain(r.searchers[worker], *b, start, cooling, turn)
	})
	b.done = b.rounds
	r.consider(r.bestOf(bests...))
}

// homesOf is the job's plan that was given out, in the problem's terms.
func (r *run) homesOf() *flat.Homes {
	given := r.job.Calm
	return r.p.NewHomes(slices.Concat(given.Routes, given.Orphans), given.Outsourced, given.Tariff)
}
