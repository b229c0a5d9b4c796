// Package forecast chooses the orders to book with carriers at the cut-off. It weighs today's known orders
// together with late ones that it draws from past days.
package forecast

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

// candidate is a known order, with its live legs, that could be booked now.
type candidate struct {
	legs    []int
	premium model.Money
}

// verdict is what the futures make of booking a candidate.
type verdict struct {
	candidate
	sure   float64
	saving model.Money
}

// weighing is one run of the rule.
type weighing struct {
	known      *model.Day
	candidates []candidate
	futures    *futures
	// days are the futures drawn so far, of which there are to be no more than mostFutures.
	days        []*model.Day
	mostFutures int
	options     solve.Options
	budget      *budget
}

// Advise decides on the orders that the day knows at its cut-off, and looks at no other. Without past days it plans those alone.
// Of the options it takes the limits, the seed and the threads. It fails if ctx ends first.
func Advise(ctx context.Context, day *model.Day, past []*model.Day, options solve.Options) (Advice, error) {
	w := &weighing{options: options, budget: newBudget(options), mostFutures: 1}
	if err := turns.Do(ctx, func(turn *turns.Turn) { w.prepare(turn, day, past) }); err != nil {
		return Advice{}, err
	}
	known := w.known
	advice := Advice{Day: known, PastDays: len(past), Unplaced: w.futures.unplaced}
	for _, c := range w.candidates {
		advice.Open += len(c.legs)
	}
	verdicts, weighed, err := w.decide(ctx)
	if err = cmp.Or(ctx.Err(), err); err != nil {
		return Advice{}, err
	}
	for _, future := range w.days[:weighed] {
		advice.LateOrders += float64(len(future.Orders)-len(known.Orders)) / float64(weighed)
	}
	advice.Bookings, advice.Futures, advice.Elapsed = w.bookingsOf(verdicts), weighed, time.Since(w.budget.began)
	return advice, nil
}

func (w *weighing) prepare(turn *turns.Turn, day *model.Day, past []*model.Day) {
	w.known, _ = day.AtCutoff()
	// The sequence of the rows must not reach the result.
	slices.SortFunc(w.known.Orders, func(a, b model.Order) int {
		turn.Tick()
		return cmp.Compare(a.ID, b.ID)
	})
	w.candidates = candidatesOf(turn, w.known)
	w.futures = newFutures(newHistory(turn, w.known, past), w.options.Seed)
	if w.futures.vary() {
		w.mostFutures = mostFutures
	}
}

// decide gives the candidates to book, and how many futures it weighed.
func (w *weighing) decide(ctx context.Context) ([]verdict, int, error) {
	if !slices.ContainsFunc(w.candidates, func(c candidate) bool { return c.premium > 0 }) {
		return nil, 0, nil
	}
	// A day that is certain is best planned outright.
	if w.mostFutures > 1 {
		if priced := w.priceFutures(ctx); len(priced.futures) > 0 {
			return w.byPrices(ctx, priced), len(priced.futures), nil
		}
	}
	return w.byPlans(ctx)
}

// drawUpTo draws futures until there are so many.
func (w *weighing) drawUpTo(ctx context.Context, count int) error {
	return turns.Do(ctx, func(turn *turns.Turn) {
		for len(w.days) < count {
			turn.Tick()
			w.days = append(w.days, w.futures.draw())
		}
	})
}

func candidatesOf(turn *turns.Turn, known *model.Day) []candidate {
	locked := map[string]bool{}
	for _, truck := range known.Trucks {
		for _, id := range truck.Locked {
			locked[id] = true
		}
	}
	decided := func(leg int) bool {
		return known.Orders[leg].Pin.Kind != model.Unpinned || locked[known.Orders[leg].ID]
	}
	var candidates []candidate
	legs, allOut := known.Legs(), outsourcing(known, func(int) bool { return true })
	for order := range turns.Each(turn, known.Orders) {
		c := candidate{legs: legs.Chain(order)}
		if c.legs[0] != order || slices.ContainsFunc(c.legs, decided) {
			continue
		}
		for _, leg := range c.legs {
			c.premium += allOut.Award(leg).Premium
		}
		candidates = append(candidates, c)
	}
	return candidates
}

// outsourcing gives some orders to the carriers, within their limits. It has no routes.
func outsourcing(day *model.Day, goesOut func(order int) bool) *model.Schedule {
	s := &model.Schedule{Day: day, TruckOf: make([]int, len(day.Orders))}
	for order := range s.TruckOf {
		if goesOut(order) {
			s.TruckOf[order] = model.NoTruck
		}
	}
	s.Outsource()
	return s
}

func withBooked(day *model.Day, verdicts []verdict) *model.Day {
	day = day.Clone()
	for _, v := range verdicts {
		for _, leg := range v.legs {
			day.Orders[leg].Pin.Kind = model.Preselected
		}
	}
	return day
}

// bookingsOf finds each order the carrier that a promise would, and shares a candidate's saving among its legs by their premiums.
func (w *weighing) bookingsOf(verdicts []verdict) []Booking {
	day := withBooked(w.known, verdicts)
	promised := outsourcing(day, func(order int) bool { return day.Orders[order].Pin.Outsourced() })
	jobs := make([][]Booking, len(verdicts))
	for k, v := range verdicts {
		var price model.Money
		for _, leg := range v.legs {
			price += promised.Award(leg).Price
		}
		for _, leg := range v.legs {
			order, award, share := &w.known.Orders[leg], promised.Award(leg), 1/model.Money(len(v.legs))
			if price > 0 {
				share = award.Price / price
			}
			// The order may have been weighed at a dearer carrier's premium than the one that it gets.
			premium := w.known.Booking.Premium(order, award.Price)
			jobs[k] = append(jobs[k], Booking{order, award.Carrier, award.Price, premium, v.sure, min(premium, share*v.saving)})
		}
	}
	slices.SortStableFunc(jobs, func(a, b []Booking) int {
		return cmp.Compare(Advice{Bookings: b}.Saving(), Advice{Bookings: a}.Saving())
	})
	return slices.Concat(jobs...)
}
