package sweep

import (
	"context"

	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
)

// forecastEffort is how many times BaseTime the forecast gets to choose in, when the time is ours to set.
const forecastEffort = 2

// Choice is the orders that Forecast booked, and how many past days it went by.
type Choice struct {
	Booked   []string `json:",omitempty"`
	PastDays int      `json:",omitempty"`
}

// chooses reports whether the setting's rule chooses its own level. A user's own rule of the same name does not.
func (s Setting) chooses(scenario scenarios.Scenario) bool {
	return s.Rule == Forecast && s.On(scenario).Settings.Forecasts()
}

// WithBooked is On, with what the setting's rule has booked where that is Forecast.
func (s Setting) WithBooked(scenario scenarios.Scenario, booked []string) scenarios.Scenario {
	if s.chooses(scenario) {
		return s.On(scenario).WithBooked(booked)
	}
	return s.On(scenario)
}

// choose runs the forecast, on the cores of the job's own search.
func (r *run) choose(ctx context.Context, j *job, options solve.Options) (Choice, error) {
	scenario, past := j.setting.On(r.scenario), r.Past
	scenario.Settings.Solver.Threads = options.Threads
	if !r.FullTime {
		scenario.Settings.Solver.LimitTime(forecastEffort * BaseTime(scenario.Settings.Compare, r.orders))
	}
	if past == nil {
		history, err := scenario.Past(ctx)
		if err != nil {
			return Choice{}, err
		}
		past = history.Days
	}
	_, advice, err := scenario.Forecast(ctx, past)
	return Choice{advice.Orders(), advice.PastDays}, err
}
