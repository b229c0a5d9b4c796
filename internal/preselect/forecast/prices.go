package forecast

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

// pricedFutures is the futures whose orders have prices.
type pricedFutures struct {
	futures []pricedFuture
	budget  *budget
}

type pricedFuture struct {
	*solve.Appraiser
	orders int
	// worth is that of each order, as it was last found.
	worth []model.Money
}

// priceFutures prices as many futures as its share of the budget allows.
func (w *weighing) priceFutures(ctx context.Context) *pricedFutures {
	p, b := &pricedFutures{budget: w.budget}, w.budget
	ctx, cancel := b.until(ctx, 2*firstPricingShare)
	defer cancel()
	allowance := int(dearestShare * float64(b.left()))
	for len(w.days) < w.mostFutures && (len(p.futures) == 0 || b.used() < firstPricingShare) {
		first := len(w.days)
		batch := make([]pricedFuture, min(max(2, b.threads), w.mostFutures-first))
		if w.drawUpTo(ctx, first+len(batch)) != nil {
			break
		}
		b.each(len(batch), func(k int) {
			if ctx.Err() != nil {
				return
			}
			if a, priced := solve.NewAppraiser(ctx, w.days[first+k], w.options.Seed, allowance); priced {
				batch[k] = pricedFuture{Appraiser: a, orders: len(w.days[first+k].Orders)}
			}
		})
		if batch = slices.DeleteFunc(batch, func(m pricedFuture) bool { return m.Appraiser == nil }); len(batch) == 0 {
			break
		}
		for _, m := range batch {
			p.futures, b.spent = append(p.futures, m), b.spent+m.Iterations()
		}
	}
	return p
}

// reprice has every future price the known orders, of which so much of each is booked.
func (p *pricedFutures) reprice(ctx context.Context, candidates []candidate, booked []float64) {
	for _, m := range p.futures {
		p.budget.spent -= m.Iterations()
	}
	p.budget.each(len(p.futures), func(k int) {
		m := &p.futures[k]
		gone := make([]float64, m.orders)
		for i, c := range candidates {
			gone[c.legs[0]] = booked[i]
		}
		// Where prices do not settle in time, Worth gives the last ones that did.
		m.worth, _ = m.Worth(ctx, gone)
	})
	for _, m := range p.futures {
		p.budget.spent += m.Iterations()
	}
}

// verdict sets a candidate's premium against what the futures last found it worth.
func (p *pricedFutures) verdict(c candidate) verdict {
	v := verdict{candidate: c}
	for _, m := range p.futures {
		v.saving += c.premium - m.worth[c.legs[0]]
		if m.worth[c.legs[0]] < c.premium {
			v.sure++
		}
	}
	v.saving, v.sure = v.saving/model.Money(len(p.futures)), v.sure/float64(len(p.futures))
	return v
}

// byPrices books a growing part of each order whose premium is above its mean worth to the fleet, and a shrinking part of any other.
// Each booking makes the orders that could take its place worth more, so the clearest cases are decided first, a few in each round.
func (w *weighing) byPrices(wanted context.Context, p *pricedFutures) []verdict {
	ctx, cancel := w.budget.until(wanted, 1)
	defer cancel()
	booked, decided := make([]float64, len(w.candidates)), make([]bool, len(w.candidates))
	began := w.budget.used()
	for round, left := 1, mostRounds; left > 0; round++ {
		p.reprice(ctx, w.candidates, booked)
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
	return w.estimateSavings(ctx, p, booked)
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

// estimateSavings prices the futures with every booking half made. An order's saving shrinks as others are booked,
// and by the midpoint rule the savings at halfway add up to about that of the whole list.
func (w *weighing) estimateSavings(ctx context.Context, p *pricedFutures, booked []float64) []verdict {
	for i := range booked {
		booked[i] /= 2
	}
	for range 2 {
		p.reprice(ctx, w.candidates, booked)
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
