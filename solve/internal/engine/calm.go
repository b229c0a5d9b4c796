package engine

import (
	"math"
	"slices"

	"github.com/drayplan/drayplan/solve/internal/flat"
)

// lowerCalmly searches for the least sum of cost and the price of changes. Prices for diving would not
// know which truck had an order, so this only anneals, and proves nothing.
func (r *run) lowerCalmly(b *budget) {
	b.spend(firstInsertionShare, r.insertOutsourced)
	b.spend(1-firstInsertionShare, func(b *budget) {
		first := r.best.routes
		for heat := mild; !b.over(); heat = calmHeat * math.Pow(calmHottest, r.random.Float64()) {
			start := r.best.routes
			if r.random.Float64() < afreshChance && b.used() < afreshShare {
				start = first
			}
			b.spendRounds(max(batch, calmRounds*len(r.p.Nodes)), func(b *budget) { r.annealWhole(b, start, heat) })
		}
	})
	r.insertOutsourced(b)
}

// homesOf is the job's plan that was given out, in the problem's terms.
func (r *run) homesOf() *flat.Homes {
	given := r.job.Calm
	return r.p.NewHomes(slices.Concat(given.Routes, given.Orphans), given.Outsourced, given.Tariff)
}
