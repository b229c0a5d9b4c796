package engine

import (
	"context"
	"time"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/solve/internal/prove"
)

// budget is a stretch of the run, measured by the clock or, for a reproducible run, in rounds.
// A copy belongs to one goroutine.
type budget struct {
	ctx        context.Context
	start, end time.Time
	// rounds and done count where end is zero.
	rounds, done int
}

func (b *budget) timed() bool { return !b.end.IsZero() }

// used is the share that is spent, from 0 to 1.
func (b *budget) used() float64 {
	switch {
	case b.ctx.Err() != nil:
		return 1
	case b.timed() && b.end.After(b.start):
		return min(1, float64(time.Since(b.start))/float64(b.end.Sub(b.start)))
	case !b.timed() && b.rounds > 0:
		return min(1, float64(b.done)/float64(b.rounds))
	}
	return 1
}

func (b *budget) over() bool { return b.used() >= 1 }

// roundTime is about how long a round takes. It only sizes stretches of work, and never ends one.
const roundTime = 5 * time.Microsecond

func roundsOf(work int) int { return work / int(roundTime) }

// left is about how many rounds remain for one thread.
func (b *budget) left() int {
	if b.timed() {
		return max(0, int(time.Until(b.end)/roundTime))
	}
	return max(0, b.rounds-b.done)
}

// share is a budget for so much of what is left. Pass it to absorb afterwards.
func (b *budget) share(fraction float64) budget {
	part := budget{ctx: b.ctx, rounds: int(fraction*float64(b.left()) + 0.999)}
	if b.timed() {
		part.start = time.Now()
		part.end = part.start.Add(time.Duration(fraction * float64(b.end.Sub(part.start))))
	}
	return part
}

// atMost is a budget for about so many rounds, and no more than is left.
func (b *budget) atMost(rounds int) budget { return b.share(b.fractionFor(rounds)) }

// fractionFor is the share of what is left that so many rounds come to.
func (b *budget) fractionFor(rounds int) float64 {
	return min(1, float64(rounds)/float64(max(1, b.left())))
}

func (b *budget) absorb(part *budget) { b.done += part.done }

// spend runs work on so much of what is left.
func (b *budget) spend(fraction float64, work func(*budget)) {
	part := b.share(fraction)
	work(&part)
	b.absorb(&part)
}

// spendRounds runs work for about so many rounds.
func (b *budget) spendRounds(rounds int, work func(*budget)) {
	b.spend(b.fractionFor(rounds), work)
}

// pace charges the prover's work to the budget, and takes turns as the search does.
func (b *budget) pace(turn *turns.Turn) prove.Pace {
	const lookEvery = 50 * int(roundTime)
	owed, open := 0, !b.over()
	return func(work int) bool {
		if owed += work; owed >= lookEvery {
			b.done, owed = b.done+owed/int(roundTime), owed%int(roundTime)
			open = open && turn.Yield() && !b.over()
		}
		return open
	}
}
