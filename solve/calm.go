package solve

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/flat"
	"github.com/drayplan/drayplan/solve/internal/job"
)

// Calm puts a price on each order that changes hands: from truck to truck, from a truck to a carrier, or back.
// The search then lowers cost and price together. The price is no part of a plan's cost, nor of its bound.
type Calm struct {
	// Plan and Outsourced are what was given out. An order that is in neither is new, and goes anywhere at no price.
	Plan       model.Plan
	Outsourced []string
	// Price is that of each change, but for the first Repairs, which cost RepairPrice where that is less.
	Price       model.Money
	Repairs     int
	RepairPrice model.Money
}

// Charge is the price of so many changes.
func (c *Calm) Charge(changes int) model.Money {
	repairs := max(0, min(changes, c.Repairs))
	return min(c.Price, c.RepairPrice)*model.Money(repairs) + c.Price*model.Money(changes-repairs)
}

// Changed lists the orders, as places in the schedule's day, that it has in other hands.
func (c *Calm) Changed(s *model.Schedule) []int {
	hands := c.Plan.Assignment()
	for _, id := range c.Outsourced {
		hands[id] = ""
	}
	var changed []int
	for order, truck := range s.TruckOf {
		now := ""
		if truck != model.NoTruck {
			now = s.Day.Trucks[truck].ID
		}
		if was, known := hands[s.Day.Orders[order].ID]; known && was != now {
			changed = append(changed, order)
		}
	}
	return changed
}

// Compare is negative where a is the better plan, as model.Objective.CompareSchedules is. Fewer changes break a tie.
func (c *Calm) Compare(a, b *model.Schedule) int {
	inA, inB, charged := len(c.Changed(a)), len(c.Changed(b)), a.Totals
	charged.CarrierCost += c.Charge(inA) - c.Charge(inB)
	return cmp.Or(cmp.Compare(len(a.UnmetPins), len(b.UnmetPins)), model.LowestCost.Compare(charged, b.Totals), inA-inB)
}

// placesIn is the engine's form, for the day that is left to plan. Idle is the whole day with none of that driven.
func (c *Calm) placesIn(day *model.Day, idle *model.Schedule) *job.Calm {
	least := c.Charge(1)
	tariff := flat.Tariff{Price: float64(least), Surcharge: float64(c.Price - least), Limit: c.Repairs - len(c.Changed(idle))}
	given := &job.Calm{Tariff: tariff}
	given.Routes, given.Orphans = placesOf(day, c.Plan)
	index := day.OrderIndex()
	for _, id := range c.Outsourced {
		if order, known := index[id]; known {
			given.Outsourced = append(given.Outsourced, order)
		}
	}
	return given
}

// The shares of a calm solve that go to a first search, and to a free one. The rest goes to a last search.
const firstCalmShare, freeShare = 0.3, 0.3

// solveCalmly has a free search between two calm ones. That proves the bound, and where
// changes are cheap its plan is the better one to go on from.
func solveCalmly(ctx context.Context, day *model.Day, options Options, progress func(Result)) (Result, error) {
	began, calm := time.Now(), options.Calm
	options.Gap, options.Start = 0, cmp.Or(options.Start, &calm.Plan)
	first, err := solveOnce(ctx, day, options.share(firstCalmShare), progress)
	if err != nil || ctx.Err() != nil || first.Unsearched {
		return first, err
	}
	freely := options.share(freeShare)
	freely.Calm, freely.Start = nil, &first.Plan
	free, err := solveOnce(ctx, day, freely, nil)
	if err != nil {
		return Result{}, err
	}
	whole := func(r Result) Result {
		r.Bound, r.Elapsed = boundFor(r.Schedule, free), time.Since(began)
		return r
	}
	best := slices.MinFunc([]Result{first, free}, func(a, b Result) int { return calm.Compare(a.Schedule, b.Schedule) })
	last := options.share(1 - firstCalmShare - freeShare)
	last.Start, last.Seed, last.Time = &best.Plan, options.Seed+1, options.Time-time.Since(began)
	if ctx.Err() != nil || last.Iterations == 0 && last.Time <= 0 {
		return whole(best), nil //nolint:nilerr // an ended search gives its best plan
	}
	var show func(Result)
	if progress != nil {
		show = func(r Result) { progress(whole(r)) }
	}
	if best, err = solveOnce(ctx, day, last, show); err != nil {
		return Result{}, err
	}
	best.Unsearched = false
	return whole(best), nil
}

func (o Options) share(share float64) Options {
	o.Time, o.Iterations = time.Duration(share*float64(o.Time)), int(math.Ceil(share*float64(o.Iterations)))
	return o
}

// boundFor is what the proof of a free plan says of another plan of the same day.
func boundFor(s *model.Schedule, free Result) Bound {
	if !free.Bound.HasCost || len(s.UnmetPins) > len(free.Schedule.UnmetPins) {
		return Bound{}
	}
	optimal := free.Bound.Optimal && math.Abs(float64(s.Cost()-free.Bound.Cost)) <= halfCent
	return Bound{Cost: free.Bound.Cost, HasCost: true, Optimal: optimal}
}
