package engine

import (
	"math"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/solve/internal/pricing"
)

// poolSearch anneals, keeps the routes that it meets in a pricer's pool, and combines them into new plans.
type poolSearch struct {
	*localSearch
	pricer *pricing.Pricer
}

func (ps poolSearch) addToPool(routes plan) {
	for truck, nodes := range routes {
		if len(nodes) > 0 {
			ps.pricer.AddToPool(ps.p.KindOf[truck], nodes)
		}
	}
}

// recombine packs the routes that the searchers have met into a plan that gains more than the best.
func (ps poolSearch) recombine(b *budget, gain, growShare float64) {
	if b.over() {
		return
	}
	var combined plan
	ps.alone(func(turn *turns.Turn) {
		growing := b.share(max(growShare, poolingShare))
		pace := growing.pace(turn)
		ps.addToPool(ps.best.routes)
		for _, s := range ps.searchers {
			for kind, nodes := range s.RecordedRoutes() {
				if !pace(ps.pricer.AddToPool(kind, nodes)) {
					break
				}
			}
		}
		for better := growShare > 0 && ps.pricer.HasGrid(); better; {
			better = ps.pricer.GenerateColumns(pace)
		}
		b.absorb(&growing)
		pace = b.pace(turn)
		combined = planOf(ps.p, ps.pricer.Recombine(gain, ps.maxUsed, judgeFor(ps.p, ps.pricer), pace))
	})
	ps.best.consider(combined)
}

// cycles spends the budget on coolings from a heat. A brief one comes first, so that a good plan is
// there early; after each of the others it recombines the routes that they met.
func (ps poolSearch) cycles(b *budget, heat float64, gain func() float64) {
	n := len(ps.p.Nodes)
	if b.left() < leastCycles*briefRounds*n {
		if ps.warm {
			heat *= mild / hot
		}
		ps.improve(b, heat)
		return
	}
	// Long routes hardly ever fit together in a new way, and need all the time for one hot cooling.
	if ps.best.tally.Nodes > longRoute*ps.best.tally.Used && b.left() < longestRounds*n*n {
		b.spendRounds(briefRounds*n/longRoutePart, func(b *budget) { ps.improve(b, heat) })
		ps.improve(b, heat*longRouteHeat)
		return
	}
	ps.startRecording()
	cycle := func(heat float64) func(*budget) {
		return func(b *budget) {
			b.spend(1-recombineShare, func(b *budget) { ps.improve(b, heat) })
			ps.recombine(b, gain(), 0)
		}
	}
	b.spendRounds(briefRounds*n, func(b *budget) { ps.improve(b, heat) })
	// A small day is settled long before its budget ends, and gains more from fresh, hotter starts.
	for long := max(batch, longestRounds*n*n); b.left() > 2*long && !b.over(); {
		b.spendRounds(long, cycle(heat*math.Pow(hottest, ps.random.Float64())))
	}
	b.spend(1-reheatShare, cycle(heat))
	b.spend(lastCycleShare, cycle(heat*mild/hot))
	ps.improve(b, gentle)
}
