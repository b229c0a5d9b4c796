package engine

import (
	"math"
	"slices"
	"time"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/search"
)

// cooling is one fall of the temperature.
type cooling struct {
	from, to, tickWorth float64
	// recordBelow is the temperature below which routes are good enough to record for recombining.
	recordBelow float64
	prizeBoost  float64
}

func (e *evaluator) cooling(routes plan, heat float64) cooling {
	scale := e.moveScale(routes)
	c := cooling{from: heat * scale, to: min(cold, heat/2) * scale, tickWorth: e.w.TickWorth, recordBelow: max(recordHeat, heat/4) * scale}
	if heat >= hot && e.w.Objective == model.LowestCost && len(e.p.Nodes) > fewNodes {
		c.prizeBoost = firstBoost
	}
	return c
}

// at gives the conditions once so much of the cooling has passed. It ends in a plain descent on true cost.
func (c cooling) at(passed float64) search.Conditions {
	if passed > descentAfter || c.from <= 0 {
		return search.Conditions{}
	}
	temperature := c.from * math.Pow(c.to/c.from, passed)
	return search.Conditions{
		Temperature: temperature,
		SlackWorth:  c.tickWorth * (slackStart + (slackEnd-slackStart)*passed),
		PrizeBoost:  c.prizeBoost * max(0, 1-passed/boostShare),
		Record:      temperature <= c.recordBelow,
	}
}

// anneal cools a plan over the whole budget and returns the best that it met: in parts where it has
// routes enough, and otherwise once on each worker.
func (l *localSearch) anneal(b *budget, c workers, start plan, heat float64) plan {
	if b.over() {
		return start
	}
	cooling := l.cooling(start, heat)
	if count := partCount(l.p, start, len(c.searchers)); count > 1 {
		return l.annealParts(b, c, start, cooling, count)
	}
	return l.annealOnEach(b, c, start, cooling)
}

// annealOnEach cools the whole plan once on each worker, and returns the best that any met.
func (l *localSearch) annealOnEach(b *budget, c workers, start plan, cooling cooling) plan {
	bests := make([]plan, len(c.searchers))
	l.together(len(bests), func(worker int, turn *turns.Turn) {
		bests[worker] = l.chain(c.searchers[worker], *b, start, cooling, turn)
	})
	b.done = b.rounds
	return l.bestOf(bests...)
}

// chain cools a whole plan on one searcher, and returns the best that it met.
func (l *localSearch) chain(s *search.Searcher, b budget, start plan, c cooling, turn *turns.Turn) plan {
	best := make(plan, len(start))
	s.Load(l.p, l.w, wholePart(l.p, start))
	s.MaxUsed = l.maxUsed
	for shown := time.Now(); !b.over() && turn.Yield(); b.done += batch {
		s.Anneal(min(batch, max(1, b.left())), c.at(b.used()))
		if b.timed() && time.Since(shown) > showEvery {
			shown = time.Now()
			s.Best(best)
			turn.Without(func() { l.best.showFound(best) })
		}
	}
	s.Best(best)
	return best
}

// annealParts cools one plan on all workers. Each epoch splits it anew.
func (l *localSearch) annealParts(b *budget, c workers, start plan, cooling cooling, count int) plan {
	current, bests, best := slices.Clone(start), make(plan, len(start)), plan(nil)
	cores := min(len(c.searchers), count)
	for !b.over() {
		parts := split(l.p, wholePart(l.p, current), count, c.random)
		spareTrucks := l.maxUsed - l.tally(current).Used
		epoch := b.atMost(max(epochRounds*len(l.p.Nodes)/cores/shortestEpochPart, min(epochRounds*len(l.p.Nodes)/cores, b.left()/leastEpochs)))
		l.together(cores, func(worker int, turn *turns.Turn) {
			s, whole, mine := c.searchers[worker], *b, epoch
			for i := worker; i < len(parts); i += cores {
				s.Load(l.p, l.w, parts[i])
				if l.maxUsed < len(current) {
					s.MaxUsed = s.Current(current).Used + (spareTrucks+i)/len(parts)
				}
				mine.spend(1/float64((len(parts)-i+cores-1)/cores), func(slice *budget) {
					for ; !slice.over() && turn.Yield(); slice.done += batch {
						s.Anneal(batch, cooling.at(whole.used()))
						whole.done += batch
					}
				})
				s.Current(current)
				s.Best(bests)
			}
		})
		b.done += epoch.rounds
		best = l.bestOf(best, slices.Clone(bests))
		if b.timed() {
			l.best.showFound(best)
		}
	}
	if best == nil {
		return start
	}
	return best
}

// annealWhole improves the best plan from a start, and never in parts. A calm search needs that: in a part of
// the plan, an order could not go back to the truck that it had.
func (l *localSearch) annealWhole(b *budget, start plan, heat float64) {
	cooling := l.cooling(start, heat)
	cooling.prizeBoost = 0
	l.best.consider(l.annealOnEach(b, l.workers, start, cooling))
}
