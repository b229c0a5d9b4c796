package engine

import (
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/search"
)

// batch is the number of rounds between looks at the clock and at other users.
const batch = 100

// cooling is one fall of the temperature.
type cooling struct {
	from, to, tickWorth float64
	// ripe is the temperature below which routes are worth keeping.
	ripe float64
	lure float64
}

func (r *run) cooling(routes plan, heat float64) cooling {
	scale := r.moveScale(routes)
	c := cooling{from: heat * scale, to: min(cold, heat/2) * scale, tickWorth: r.w.TickWorth, ripe: max(ripeHeat, heat/4) * scale}
	if heat >= hot && r.w.Objective == model.LowestCost && len(r.p.Nodes) > fewNodes {
		c.lure = firstLure
	}
	return c
}

// at is the climate once so much of the cooling has passed. It ends in a plain descent on true cost.
func (c cooling) at(passed float64) search.Climate {
	const descent = 0.98
	if passed > descent || c.from <= 0 {
		return search.Climate{}
	}
	temperature := c.from * math.Pow(c.to/c.from, passed)
	return search.Climate{
		Temperature: temperature,
		Guide:       c.tickWorth * (guideStart + (guideEnd-guideStart)*passed),
		Lure:        c.lure * max(0, 1-passed/lureShare),
		Harvest:     temperature <= c.ripe,
	}
}

// crew is some of the run's workers, with their own lots to draw.
type crew struct {
	searchers []*search.Searcher
	random    *rand.Rand
}

// improve anneals the best plan on all workers.
func (r *run) improve(b *budget, heat float64) { r.consider(r.anneal(b, r.crew, r.best, heat)) }

// anneal cools a plan over the whole budget and returns the best that it met: in parts where it has
// routes enough, and otherwise once on each worker.
func (r *run) anneal(b *budget, c crew, start plan, heat float64) plan {
	if b.over() {
		return start
	}
	cooling := r.cooling(start, heat)
	if count := r.partCount(start, len(c.searchers)); count > 1 {
		return r.annealParts(b, c, start, cooling, count)
	}
	bests := make([]plan, len(c.searchers))
	r.together(len(bests), func(worker int, turn *turns.Turn) {
		bests[worker] = r.chain(c.searchers[worker], *b, start, cooling, turn)
	})
	b.done = b.rounds
	return r.bestOf(bests...)
}

// chain cools a whole plan on one searcher, and returns the best that it met.
func (r *run) chain(s *search.Searcher, b budget, start plan, c cooling, turn *turns.Turn) plan {
	best := make(plan, len(start))
	s.Load(r.p, r.w, r.whole(start))
	s.MaxUsed = r.maxUsed
	for shown := time.Now(); !b.over() && turn.Yield(); b.done += batch {
		s.Anneal(min(batch, max(1, b.left())), c.at(b.used()))
		if b.timed() && time.Since(shown) > showEvery {
			shown = time.Now()
			s.Best(best)
			r.showFound(best)
		}
	}
	s.Best(best)
	return best
}

// showEvery is how often a worker shows its best plan. A reproducible run shows plans only where
// its workers meet, because which of two equal plans came first would depend on the clock.
const showEvery = 80 * time.Millisecond

func (r *run) partCount(routes plan, workers int) int {
	if r.linked() {
		return 1
	}
	used := 0
	for _, nodes := range routes {
		used += min(1, len(nodes))
	}
	count := (len(r.p.Nodes)/partNodes/workers + 1) * workers
	if len(r.p.Nodes) < 2*partNodes {
		count = workers
	}
	if count = min(count, used/partRoutes); count > workers {
		count -= count % workers
	}
	return count
}

// annealParts cools one plan on all workers. Each epoch splits it anew.
func (r *run) annealParts(b *budget, c crew, start plan, cooling cooling, count int) plan {
	current, bests, best := slices.Clone(start), make(plan, len(start)), plan(nil)
	workers := min(len(c.searchers), count)
	for !b.over() {
		parts := r.split(r.whole(current), count, c.random)
		spareTrucks := r.maxUsed - r.tally(current).Used
		epoch := b.atMost(max(epochRounds*len(r.p.Nodes)/workers/4, min(epochRounds*len(r.p.Nodes)/workers, b.left()/10)))
		r.together(workers, func(worker int, turn *turns.Turn) {
			s, whole, mine := c.searchers[worker], *b, epoch
			for i := worker; i < len(parts); i += workers {
				s.Load(r.p, r.w, parts[i])
				if r.maxUsed < len(current) {
					s.MaxUsed = s.Current(current).Used + (spareTrucks+i)/len(parts)
				}
				mine.spend(1/float64((len(parts)-i+workers-1)/workers), func(slice *budget) {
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
		best = r.bestOf(best, slices.Clone(bests))
		if b.timed() {
			r.showFound(best)
		}
	}
	if best == nil {
		return start
	}
	return best
}
