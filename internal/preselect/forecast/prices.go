package forecast

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

const (
	mostFutures = 64
	// conveningShare of the budget goes to pricing futures for the first time, and the rest to their agreeing.
	conveningShare = 0.25
	// Each future must be expected to take no more than dearestShare of the budget.
	dearestShare = 0.15
	// The futures settle for up to mostRounds rounds, of which the first freeShare decide on no order.
	mostRounds = 20
	freeShare  = 0.35
	// stride is how much of an order is booked in one round, where no future has any use for it.
	stride = 0.35
	// Less than a tenth of an order has no steady price.
	mostUndecided = 0.9
)

// panel is the futures that have prices.
type panel struct {
	members []member
	budget  *budget
}

type member struct {
	*solve.Appraiser
	orders int
	// worth is that of each order, as it was last found.
	worth []model.Money
}

// convene prices as many futures as its share of the budget allows.
func (w *weighing) convene(ctx context.Context) *panel {
	p, b := &panel{budget: w.budget}, w.budget
	ctx, cancel := b.until(ctx, 2*conveningShare)
	defer cancel()
	allowance := int(dearestShare * float64(b.left()))
	for len(w.days) < w.mostFutures && (len(p.members) == 0 || b.used() < conveningShare) {
		first := len(w.days)
		batch := make([]member, min(max(2, b.threads), w.mostFutures-first))
		if w.drawUpTo(ctx, first+len(batch)) != nil {
			break
		}
		b.each(len(batch), func(k int) {
			if ctx.Err() != nil {
				return
			}
			if a, priced := solve.NewAppraiser(ctx, w.days[first+k], w.options.Seed, allowance); priced {
				batch[k] = member{Appraiser: a, orders: len(w.days[first+k].Orders)}
			}
		})
		if batch = slices.DeleteFunc(batch, func(m member) bool { return m.Appraiser == nil }); len(batch) == 0 {
			break
		}
		for _, m := range batch {
			p.members, b.spent = append(p.members, m), b.spent+m.Iterations()
		}
	}
	return p
}

// ask has every future price the known orders, of which so much of each is booked.
func (p *panel) ask(ctx context.Context, candidates []candidate, booked []float64) {
	for _, m := range p.members {
		p.budget.spent -= m.Iterations()
	}
	p.budget.each(len(p.members), func(k int) {
		m := &p.members[k]
		gone := make([]float64, m.orders)
		for i, c := range candidates {
			gone[c.legs[0]] = booked[i]
		}
		// Prices that could not settle are the last that did.
		m.worth, _ = m.Worth(ctx, gone)
	})
	for _, m := range p.members {
		p.budget.spent += m.Iterations()
	}
}

// verdict sets a candidate's premium against what the futures last found it worth.
func (p *panel) verdict(c candidate) verdict {
	v := verdict{candidate: c}
	for _, m := range p.members {
		v.saving += c.premium - m.worth[c.legs[0]]
		if m.worth[c.legs[0]] < c.premium {
			v.sure++
		}
	}
	v.saving, v.sure = v.saving/model.Money(len(p.members)), v.sure/float64(len(p.members))
	return v
}

// byPrices books a growing part of each order whose premium is above its mean worth to the fleet, and a shrinking part of any other.
// Each booking makes the orders that could take its place worth more, so the clearest cases are decided first, a few in each round.
func (w *weighing) byPrices(wanted context.Context, p *panel) []verdict {
	ctx, cancel := w.budget.until(wanted, 1)
	defer cancel()
	booked, decided := make([]float64, len(w.candidates)), make([]bool, len(w.candidates))
	began := w.budget.used()
	for round, left := 1, mostRounds; left > 0; round++ {
		p.ask(ctx, w.candidates, booked)
		if wanted.Err() != nil {
			return nil
		}
		// Two rounds are kept back for the verdicts.
		affordable := (1-w.budget.used())/max(1e-9, (w.budget.used()-began)/float64(round)) - 2
		left = max(0, min(mostRounds-round, int(affordable)))
		// With few rounds, each must go further.
		step := max(stride, 2/float64(round+left))
		for i, c := range w.candidates {
			if !decided[i] && c.premium > 0 {
				booked[i] = min(mostUndecided, max(0, booked[i]+step*max(-1, float64(p.verdict(c).saving/c.premium))))
			}
		}
		if float64(round) >= freeShare*float64(round+left) {
			decideClearest(booked, decided, left)
		}
		w.holdBackStranding(booked)
	}
	return w.account(ctx, p, booked)
}

// decideClearest rounds the parts that are nearest to all or nothing: so many that none is left after the last round.
func decideClearest(booked []float64, decided []bool, roundsLeft int) {
	var parts []int
	for i, part := range booked {
		if !decided[i] && part > 0 {
			parts = append(parts, i)
		}
	}
	slices.SortStableFunc(parts, func(a, b int) int { return cmp.Compare(math.Abs(booked[b]-0.5), math.Abs(booked[a]-0.5)) })
	// The clear cases are many and the close ones few, so early rounds take more than their share.
	count := min(len(parts), (2*len(parts)+roundsLeft+1)/(roundsLeft+2))
	for _, i := range parts[:count] {
		booked[i], decided[i] = math.Round(booked[i]), true
	}
}

// account prices the bookings half made. An order's saving shrinks as others are booked, and those halfway add up to the whole.
func (w *weighing) account(ctx context.Context, p *panel, booked []float64) []verdict {
	for i := range booked {
		booked[i] /= 2
	}
	for range 2 {
		p.ask(ctx, w.candidates, booked)
	}
	for i, c := range w.candidates {
		if p.verdict(c).saving <= 0 {
			booked[i] = 0
		}
	}
	w.holdBackStranding(booked)
	var verdicts []verdict
	for i, c := range w.candidates {
		if booked[i] > 0 {
			verdicts = append(verdicts, p.verdict(c))
		}
	}
	return verdicts
}
