package solve

import (
	"context"
	"sync"

	"github.com/drayplan/drayplan/internal/base/memory"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/engine"
	"github.com/drayplan/drayplan/solve/internal/flat"
	"github.com/drayplan/drayplan/solve/internal/pricing"
)

// Appraiser estimates what each order is worth to the own fleet, without making a plan. It spreads the trucks over
// all routes, as the engine does on its way to a bound, so an order may be driven in part. One goroutine may use it at a time.
type Appraiser struct {
	prices *engine.Appraiser
	// places gives the place in the whole day of each order that is not on a locked route.
	places []int
}

// scratches spares each of many appraisers the tables that only one at work needs.
var scratches = sync.Pool{New: func() any { return new(pricing.Scratch) }}

// NewAppraiser prices the day's orders on one core. It reports false where the day has no prices, where
// they are expected to take more than so many iterations or more memory than a server allows, or once ctx ends.
func NewAppraiser(ctx context.Context, day *model.Day, seed uint64, iterations int) (*Appraiser, bool) {
	scratch := scratches.Get().(*pricing.Scratch)
	defer scratches.Put(scratch)
	open, _ := withoutLocked(withFullPrices(day, nil))
	a, index := &Appraiser{}, day.OrderIndex()
	if memory.Hold(ctx, "pricing this day", a, flat.TableBytes(open)) != nil ||
		turns.Try(ctx, func() { a.prices = engine.NewAppraiser(ctx, open, seed, iterations, scratch) }) != nil {
		return a, false
	}
	for _, order := range open.Orders {
		a.places = append(a.places, index[order.ID])
	}
	return a, a.prices != nil
}

// Worth takes a share from 0 to 1 of each order away, and gives for each what having it saves beyond sending it out, at the
// margin. Live legs count on their first. Prices go on from those of the last call, and settle over several.
// It reports false if they were stopped or have left the range of a float.
func (a *Appraiser) Worth(ctx context.Context, gone []float64) ([]model.Money, bool) {
	scratch := scratches.Get().(*pricing.Scratch)
	defer scratches.Put(scratch)
	open, worth := make([]float64, len(a.places)), make([]model.Money, len(gone))
	for k, place := range a.places {
		open[k] = gone[place]
	}
	prices, done := a.prices.Appraise(ctx, open, scratch)
	for k, place := range a.places {
		worth[place] = model.Money(prices[k])
	}
	return worth, done
}

// Iterations is the work done so far, in the unit of Options.Iterations.
func (a *Appraiser) Iterations() int { return a.prices.Rounds }
