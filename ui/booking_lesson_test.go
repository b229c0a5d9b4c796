package ui_test

import (
	"slices"
	"testing"

	"github.com/drayplan/drayplan/internal/experiment/sweep"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/devtools/drive"
)

// briefly still leaves the forecast enough iterations to price several futures.
func briefly(s *settings.Settings) { s.Solver.Iterations, s.Solver.Threads = 20_000, 1 }

func TestTheLessonOnBookingEarlyShowsWhatItSays(t *testing.T) {
	u := drive.Open(t, drive.Options{Day: "builtin:booking", Width: 160, Height: 48, Overrides: []scenarios.Override{briefly}})
	u.Sees("Booking early", "84 orders")
	u.Do("esc", "b")
	shows(t, u, "Premium", "‹ 25% ›")
	at := func(level string) float64 {
		pointAt(t, u, "Preselect")
		u.Do("enter")
		u.Type(level)
		u.Do("enter")
		return breakdown(t, u)["Total"]
	}
	none := breakdown(t, u)["Total"]
	some, most := at("30"), at("70")
	if !(some < none && none < most) {
		t.Errorf("the totals at 0, 30 and 70%% make no U: %.0f, %.0f, %.0f", none, some, most)
	}
	u.Do("O")
	u.Sees("of the 56 orders known at the cut-off", "drawn from 19 past days")
	u.Do("enter")
	if promised := breakdown(t, u)["Total"]; promised >= some {
		t.Errorf("the forecast's promises cost %.0f, and margin at 30%% only %.0f", promised, some)
	}
}

func TestTheLessonsSweepDrawsTheForecastBeneathTwoUs(t *testing.T) {
	lesson, err := scenarios.Open(scenarios.Local(), "builtin:booking", briefly)
	if err != nil {
		t.Fatal(err)
	}
	spec, err := sweep.Single(t.Context(), lesson)
	if err != nil {
		t.Fatal(err)
	}
	spec.Rules, _ = sweep.DefaultRules(t.Context(), lesson)
	spec.Levels = []float64{0, 30, 70}
	prepared, err := sweep.Prepare(t.Context(), lesson, spec)
	if err != nil {
		t.Fatal(err)
	}
	results, err := prepared.Run(t.Context(), sweep.Options{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	costs := map[string][]model.Money{}
	for _, p := range results.Points {
		costs[p.Rule] = append(costs[p.Rule], p.Totals.Cost())
	}
	for _, rule := range []string{"b", "margin"} {
		line := costs[rule]
		if lowest := slices.Min(line); lowest >= min(line[0], line[2]) || costs[scenarios.ForecastRule][0] >= lowest {
			t.Errorf("rule %s should dip, and stay above the forecast: %v", rule, costs)
		}
	}
}
