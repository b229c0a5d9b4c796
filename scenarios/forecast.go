package scenarios

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/preselect/forecast"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios/internal/edits"
)

// ForecastRule names the rule that plans ahead from past days, and chooses its own level.
const ForecastRule = settings.ForecastRule

// forecastShare of a solve's time is the most that goes to the forecast before it.
const forecastShare = 0.6

type (
	// Advice is what to book at the cut-off, and what that rests on.
	Advice = forecast.Advice
	// Booking is one order of an Advice.
	Booking = forecast.Booking
)

// Forecast chooses what to book at the cut-off, from the orders received by then and those of the days that are dated before
// the plan's. It may take all of the solver's time or iterations. It returns the scenario under the forecast rule,
// with the chosen orders preselected.
func (s Scenario) Forecast(ctx context.Context, days []Scenario) (Scenario, Advice, error) {
	if _, own := s.Settings.Rules[ForecastRule]; own {
		return s, Advice{}, fmt.Errorf("a rule of your own is called %s, and hides the built-in one: rename it", ForecastRule)
	}
	s.Settings.Preselect.Rule, s.Settings.Preselect.Percent, s.edits.Forecast = ForecastRule, 0, nil
	s.edits.WeighedTrucks = nil
	days = latest(DaysBefore(days, s.Date()))
	today, err := s.withSitesOf(days).DayContext(ctx)
	if err != nil {
		return s, Advice{}, err
	}
	past := make([]*model.Day, len(days))
	err = turns.Do(ctx, func(turn *turns.Turn) {
		for k, day := range days {
			turn.Tick()
			past[k] = s.asHistory(day, today.Booking)
		}
	})
	if err != nil {
		return s, Advice{}, err
	}
	options := s.withoutGap().Options()
	if options.Iterations > 0 {
		var cancel context.CancelFunc
		ctx, cancel = s.env.capped(ctx)
		defer cancel()
	}
	advice, err := forecast.Advise(ctx, today, past, options)
	return s.booked(advice.Orders()), advice, err
}

// Advise is Forecast on the days of the history folder. Reading them counts against the time.
func (s Scenario) Advise(ctx context.Context) (Scenario, Advice, error) {
	return s.adviseWithin(ctx, 1)
}

// BookEarly is Advise within its share of a solve's time. The scenario that it returns searches for what is left of that time,
// so keep the choice with WithForecastOf. Solve does this itself where the scenario AwaitsForecast.
func (s Scenario) BookEarly(ctx context.Context) (Scenario, Advice, error) {
	began := time.Now()
	booked, advice, err := s.adviseWithin(ctx, forecastShare)
	booked.spent = time.Since(began)
	return booked, advice, err
}

func (s Scenario) adviseWithin(ctx context.Context, share float64) (Scenario, Advice, error) {
	began, limit := time.Now(), time.Duration(share*float64(s.withoutGap().Options().Time))
	past, err := s.Past(ctx)
	if err != nil {
		return s, Advice{}, err
	}
	timed := s
	timed.Settings.Solver.LimitTime(max(limit-time.Since(began), limit/2))
	booked, advice, err := timed.Forecast(ctx, past.Days)
	booked.Settings.Solver, advice.Unread = s.Settings.Solver, past.Unread
	return booked, advice, err
}

// withoutGap has the usual time limit, and not the longer one of a search for a gap.
func (s Scenario) withoutGap() Scenario {
	s.Settings.Solver.GapPercent = 0
	return s
}

// AwaitsForecast reports whether the rule is the forecast, and has yet to choose. Until it has, Day books nothing.
// A choice lapses with a change of history, cut-off, premium, carriers' prices or fleet size.
func (s Scenario) AwaitsForecast() bool { return s.Settings.Forecasts() && s.standingForecast() == nil }

// WithForecastOf returns the scenario with the choice that BookEarly made for another.
func (s Scenario) WithForecastOf(booked Scenario) Scenario {
	s.edits.Forecast, s.edits.WeighedTrucks = booked.edits.Forecast, booked.edits.WeighedTrucks
	return s
}

// Promising returns the scenario with the advice's orders promised, in place of any that a rule preselects.
func (s Scenario) Promising(advice Advice) (Scenario, error) {
	s.Settings.Preselect.Percent = 0
	if s.Settings.Forecasts() {
		s = s.booked(nil)
	}
	if len(advice.Bookings) == 0 {
		return s, nil
	}
	// The plan knows of orders that came in after the cut-off, which must have no say in who gets these.
	plan := s.Plan
	s.Plan = nil
	promised, err := s.Apply(Promise(advice.Orders()...))
	promised.Plan = plan
	return promised, err
}

// SavePromised writes saved work that is Promising the advice.
func (s Scenario) SavePromised(path string, advice Advice) error {
	promised, err := s.Promising(advice)
	if err != nil {
		return err
	}
	return promised.saveCopy(path)
}

func (s Scenario) booked(ids []string) Scenario {
	s.edits.Forecast = &edits.Forecast{Basis: s.forecastBasis(), Orders: slices.Sorted(slices.Values(ids))}
	return s
}

// standingForecast is nil where none holds.
func (s Scenario) standingForecast() *edits.Forecast {
	if f := s.edits.Forecast; s.Settings.Forecasts() && f != nil && f.Basis == s.forecastBasis() {
		return f
	}
	return nil
}

func (s Scenario) forecastBasis() edits.Basis {
	terms := s.Settings.Booking.Terms()
	return edits.Basis{
		History: filepath.Base(s.Settings.Tables.History), Cutoff: float64(terms.Cutoff), LatePremium: terms.LatePremium,
		PricePercent: s.PricePercent(), Trucks: s.weighedTrucks(),
	}
}
