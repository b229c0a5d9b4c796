package engine

import (
	"github.com/drayplan/drayplan/solve/internal/flat"
)

// finishEarliest brings a deadline for all trucks forward for as long as the orders can be squeezed
// in before it, in steps that shrink where one fails. Then it cuts the driving.
func (s serviceSearch) finishEarliest(b *budget) {
	day := s.p
	defer func() { s.p = day }()
	b.spend(deadlineShare, func(b *budget) {
		start := flat.Never
		for _, kind := range day.Kinds {
			start = min(start, kind.Open)
		}
		for step := (finishOf(s.p, s.best.routes) - start) / firstDeadlineSteps; s.best.tally.Used > 0 && !b.over(); s.p = day {
			s.p = day.FinishBy(finishOf(s.p, s.best.routes) - max(1, step))
			try := b.atMost(max(2*batch, min(b.left()/deadlineTries, deadlineRounds*len(day.Nodes))))
			if step < day.Clock.Up(1) {
				step, try = 0, b.share(1)
			}
			routes := s.squeeze(&try, s.best.routes, s.best.tally.Served, nil)
			b.absorb(&try)
			if routes != nil {
				s.best.adopt(routes)
			} else {
				step /= deadlineShrink
			}
		}
	})
	s.p = day.FinishBy(finishOf(s.p, s.best.routes))
	s.best.adopt(s.best.routes)
	s.improve(b, mild)
}
