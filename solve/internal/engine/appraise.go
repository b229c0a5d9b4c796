package engine

import (
	"context"
	"math"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/job"
	"github.com/drayplan/drayplan/solve/internal/pricing"
)

// Appraiser prices a day's orders without planning it. It works on one core.
type Appraiser struct {
	pricer *pricing.Pricer
	// Rounds is all the work that it has done.
	Rounds int
}

// NewAppraiser finds the day's prices. It is nil where the day has none, where they are expected to take more than
// so many rounds, or once ctx ends.
func NewAppraiser(ctx context.Context, day *model.Day, seed uint64, rounds int, scratch *pricing.Scratch) *Appraiser {
	r := newRun(ctx, job.Job{Day: day, Objective: model.LowestCost, Seed: seed, Threads: 1, Report: func([][]int) {}})
	r.alone(func(*turns.Turn) { r.w = costWeights(r.p) })
	// A rough plan gives the scale of the temperatures.
	b := budget{ctx: ctx, rounds: math.MaxInt32}
	r.begin(&b)
	b.spendRounds(firstRounds*len(r.p.Nodes)/2, func(b *budget) { r.improve(b, mild) })
	var a *Appraiser
	r.alone(func(turn *turns.Turn) {
		pricer := r.newCostProof(turn, false).Pricer
		pricer.Groups = min(appraisingGroups, len(pricer.Families))
		expected := roundsOf(pricer.Effort()) * pricer.Groups
		if !pricer.HasGrid() || expected > rounds {
			return
		}
		defer pricer.Borrow(scratch)()
		b.rounds = b.done + patience*(expected+graceRounds)
		pricer.WarmUp(b.pace(turn))
		if pricer.CanDive() && ctx.Err() == nil {
			a = &Appraiser{pricer, b.done}
		}
	})
	return a
}

// Appraise is Pricer.Appraise, with a price for each of the day's orders. Live legs have their price on the first.
func (a *Appraiser) Appraise(ctx context.Context, gone []float64, scratch *pricing.Scratch) (prices []float64, done bool) {
	turn, b := turns.Begin(ctx), budget{ctx: ctx, rounds: math.MaxInt32}
	defer turn.End()
	defer a.pricer.Borrow(scratch)()
	prices, done = a.pricer.Appraise(gone, b.pace(turn))
	a.Rounds += b.done
	return prices, done
}
