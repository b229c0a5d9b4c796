package engine

import (
	"math"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/solve/internal/pricing"
)

func (r *run) startHarvest() {
	for _, s := range r.searchers {
		s.StartHarvest()
	}
}

func (r *run) remember(v *pricing.Pricer, routes plan) {
	for truck, nodes := range routes {
		if len(nodes) > 0 {
			v.AddToPool(r.p.KindOf[truck], nodes)
		}
	}
}

// recombine packs the routes that the searchers have met into a plan that gains more than the best.
func (r *run) recombine(b *budget, v *pricing.Pricer, gain, growShare float64) {
	if b.over() {
		return
	}
	var combined plan
	r.alone(func(turn *turns.Turn) {
		growing := b.share(max(growShare, 0.5))
		pace := growing.pace(turn)
		r.remember(v, r.best)
		for _, s := range r.searchers {
			for kind, nodes := range s.Harvest() {
				if !pace(v.AddToPool(kind, nodes)) {
					break
				}
			}
		}
		for better := growShare > 0 && v.HasGrid(); better; {
			better = v.GenerateColumns(pace)
		}
		b.absorb(&growing)
		pace = b.pace(turn)
		combined = r.planOf(v.Recombine(gain, r.maxUsed, r.judgeFor(v), pace))
	})
	r.consider(combined)
}

// cycles spends the budget on coolings from a heat. A brief one comes first, so that a good plan is
// there early; after each of the others it recombines the routes that they met.
func (r *run) cycles(b *budget, heat float64, v *pricing.Pricer, gain func() float64) {
	n := len(r.p.Nodes)
	if b.left() < 5*briefRounds*n {
		if r.warm {
			heat *= mild / hot
		}
		r.improve(b, heat)
		return
	}
	// Long routes hardly ever fit together in a new way, and need all the time for one hot cooling.
	if r.bestTally.Nodes > longRoute*r.bestTally.Used && b.left() < longestRounds*n*n {
		b.spendRounds(briefRounds*n/3, func(b *budget) { r.improve(b, heat) })
		r.improve(b, heat*longRouteHeat)
		return
	}
	r.startHarvest()
	cycle := func(heat float64) func(*budget) {
		return func(b *budget) {
			b.spend(1-recombineShare, func(b *budget) { r.improve(b, heat) })
			r.recombine(b, v, gain(), 0)
		}
	}
	b.spendRounds(briefRounds*n, func(b *budget) { r.improve(b, heat) })
	// A small day is settled long before its budget ends, and gains more from fresh, hotter starts.
	for long := max(batch, longestRounds*n*n); b.left() > 2*long && !b.over(); {
		b.spendRounds(long, cycle(heat*math.Pow(hottest, r.random.Float64())))
	}
	b.spend(1-reheatShare, cycle(heat))
	b.spend(0.9, cycle(heat*mild/hot))
	r.improve(b, gentle)
}
