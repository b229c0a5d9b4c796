package forecast

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

// byPlans books what goes out in most futures' plans. It serves a day that has no prices, and one whose future is certain.
func (w *weighing) byPlans(ctx context.Context) ([]verdict, int, error) {
	if err := w.drawUpTo(ctx, 1); err != nil {
		return nil, 0, err
	}
	affordable := int(firstPlansShare*float64(w.budget.left())) / (planIterations * len(w.days[0].Orders))
	count := max(1, min(affordable, mostPlans, w.mostFutures))
	if err := w.drawUpTo(ctx, count); err != nil {
		return nil, 0, err
	}
	open, err := w.plan(ctx, w.days[:count], nil, firstPlansShare)
	if err != nil {
		return nil, 0, err
	}
	var verdicts []verdict
	for _, c := range w.candidates {
		out := 0
		for _, result := range open {
			if result.Schedule.TruckOf[c.legs[0]] == model.NoTruck {
				out++
			}
		}
		if sure := float64(out) / float64(count); sure >= 0.5 && c.premium > 0 {
			verdicts = append(verdicts, verdict{c, sure, c.premium * model.Money(sure)})
		}
	}
	verdicts, err = w.tryOut(ctx, verdicts, open)
	return verdicts, count, err
}

// tryOut plans each future again with the bookings made. What that loses comes off the savings of the orders that were not
// sure, in proportion to the part of each premium that is in doubt. If it is
// more than they save, only the sure ones are booked.
func (w *weighing) tryOut(ctx context.Context, verdicts []verdict, open []solve.Result) ([]verdict, error) {
	var sure []verdict
	var doubtfulSaving, doubt, loss model.Money
	for _, v := range verdicts {
		loss += v.saving
		if v.sure == 1 {
			sure = append(sure, v)
		} else {
			doubtfulSaving, doubt = doubtfulSaving+v.saving, doubt+v.premium-v.saving
		}
	}
	if len(sure) == len(verdicts) {
		return verdicts, nil
	}
	days := make([]*model.Day, len(open))
	err := turns.Do(ctx, func(turn *turns.Turn) {
		for k := range days {
			turn.Tick()
			days[k] = withBooked(w.days[k], verdicts)
		}
	})
	if err != nil {
		return nil, err
	}
	booked, err := w.plan(ctx, days, open, 1)
	if err != nil {
		return nil, err
	}
	for k := range booked {
		loss += (booked[k].Schedule.Cost() - open[k].Schedule.Cost()) / model.Money(len(open))
	}
	if loss >= doubtfulSaving {
		return sure, nil
	}
	for k, v := range verdicts {
		verdicts[k].saving -= max(0, loss) * (v.premium - v.saving) / doubt
	}
	return verdicts, nil
}

// plan solves the days on a share of the budget that is left, from the starts if there are any.
func (w *weighing) plan(ctx context.Context, days []*model.Day, starts []solve.Result, share float64) ([]solve.Result, error) {
	b := w.budget
	if w.mostFutures == 1 {
		share = 1
	}
	options := solve.Options{Seed: w.options.Seed, Threads: max(1, b.threads/len(days)), Gap: w.options.Gap}
	if b.iterations > 0 {
		options.Iterations = max(1, int(share*float64(b.left()))/len(days))
		b.spent += options.Iterations * len(days)
	}
	waves := (len(days) + b.threads - 1) / b.threads
	options.Time = max(time.Millisecond, time.Duration(share*(1-b.used())*float64(b.time))/time.Duration(waves))
	results, errs := make([]solve.Result, len(days)), make([]error, len(days))
	b.each(len(days), func(k int) {
		if ctx.Err() != nil {
			return
		}
		own := options
		if starts != nil {
			own.Start = &starts[k].Plan
		}
		results[k], errs[k] = solve.Solve(ctx, days[k], own, nil)
	})
	return results, cmp.Or(ctx.Err(), errors.Join(errs...))
}
