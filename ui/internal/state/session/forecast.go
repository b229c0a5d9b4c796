package session

import (
	"context"
	"errors"

	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
)

// afterForecast is a search that first lets the forecast choose what to book, and keeps that choice in the scenario.
func (r *Search) afterForecast(post func(func()), scenario scenarios.Scenario) solver {
	return func(ctx context.Context, progress func(solve.Result)) (solve.Result, error) {
		post(func() { r.s.Say("The forecast is weighing what to book early…") })
		booked, advice, err := scenario.BookEarly(ctx)
		if ctx.Err() != nil {
			err = errors.New("the forecast was stopped before it had chosen what to book; s starts it again")
		}
		if err != nil {
			return solve.Result{}, err
		}
		post(func() {
			r.s.Scenario, r.s.Fresh = r.s.Scenario.WithForecastOf(booked), false
			r.s.Revision++
			if advice.Futures > 0 && advice.LateOrders == 0 {
				r.s.Say("%s", advice.Basis())
			} else {
				r.s.Say("%s", advice.Conclusion())
			}
		})
		return booked.Replan(ctx, progress)
	}
}
