package engine

import (
	"sync/atomic"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/solve/internal/search"
)

// squeeze has every worker try to serve wanted nodes from a start, which prepare may first change.
// It returns the first plan that does, or nil once the budget is spent.
func (l *localSearch) squeeze(b *budget, start plan, wanted int, prepare func(*search.Searcher)) plan {
	if b.over() {
		return nil
	}
	// The winner is the worker that needs the fewest rounds, not the one that the clock favours.
	var winner atomic.Int64
	winner.Store(1 << 62)
	cores, pins := int64(len(l.searchers)), l.best.tally.Pins
	// A round on the whole of a large day takes long.
	seed, rounds := l.random.Uint64(), max(1, min(batch, squeezeNodes*batch/max(1, len(l.p.Nodes))))
	l.together(len(l.searchers), func(worker int, turn *turns.Turn) {
		s, mine := l.searchers[worker], *b
		s.Load(l.p, l.w, wholePart(l.p, start))
		s.Restart(seed, uint64(worker))
		if prepare != nil {
			prepare(s)
		}
		for rank := int64(worker); !mine.over() && turn.Yield() && rank < winner.Load(); rank += cores {
			mine.done += rounds
			if s.Squeeze(rounds, wanted, pins) {
				for old := winner.Load(); rank < old && !winner.CompareAndSwap(old, rank); {
					old = winner.Load()
				}
			}
		}
	})
	// How far the losers got does depend on the clock.
	for worker, s := range l.searchers {
		s.Restart(l.random.Uint64(), uint64(worker))
	}
	if winner.Load() == 1<<62 {
		b.done = b.rounds
		return nil
	}
	b.done += int(winner.Load()/cores+1) * rounds
	routes := make(plan, len(start))
	l.searchers[winner.Load()%cores].Current(routes)
	return routes
}
