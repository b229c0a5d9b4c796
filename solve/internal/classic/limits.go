package classic

import (
	"context"
	"math"
	"time"

	"github.com/drayplan/drayplan/internal/base/turns"
)

// limits keep a search to its time, its iterations and its context.
type limits struct {
	ctx  context.Context
	turn *turns.Turn
	// deadline is zero where there is none.
	deadline   time.Time
	iterations int
	// work counts the trial moves since the last yield, and done those before it.
	work, done int
	expired    bool
}

func newLimits(ctx context.Context, turn *turns.Turn, deadline time.Time, iterations int) limits {
	if iterations <= 0 {
		iterations = math.MaxInt32
	}
	return limits{ctx: ctx, turn: turn, deadline: deadline, iterations: iterations}
}

// spend notes so many trial moves, and reports whether there is time to go on.
func (l *limits) spend(trials int) bool {
	if l.work += trials + 1; l.work >= workPerYield {
		l.work, l.done = 0, l.done+l.work
		l.expired = !l.turn.Yield() || !l.deadline.IsZero() && time.Now().After(l.deadline)
	}
	return !l.expired
}

// iterate takes one iteration, if the limits leave one. Building a first plan takes none.
func (l *limits) iterate() bool {
	if l.iterations == 0 || !l.spend(0) {
		return false
	}
	l.iterations--
	return true
}

// withinTime runs a phase in a share of the time that is left, and reports whether that ran out.
func (l *limits) withinTime(share float64, phase func()) (cutShort bool) {
	outer, expired := l.deadline, l.expired
	if !outer.IsZero() {
		l.deadline = time.Now().Add(time.Duration(share * float64(time.Until(outer))))
	}
	phase()
	l.deadline, cutShort = outer, l.expired
	l.expired = expired || l.expired && (l.ctx.Err() != nil || time.Now().After(outer))
	return cutShort
}

// within runs a phase in a share of the time and of the iterations that are left.
func (l *limits) within(share float64, phase func()) {
	kept := l.iterations - int(math.Ceil(share*float64(l.iterations)))
	l.iterations -= kept
	l.withinTime(share, phase)
	l.iterations += kept
}
