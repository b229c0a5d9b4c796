package solve_test

import (
	"testing"

	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

// workingDay goes through every mix of features as the seed counts up.
func workingDay(seed uint64, orders int) *model.Day {
	day := testday.Working(seed, orders, 1+int(seed/7%3), testday.Feature(seed)&testday.AllFeatures)
	if seed%5 == 0 {
		day.Lateness = model.Lateness{Limit: 40, PerMinute: 0.5}
	}
	return day
}

func TestSmallWorkingDaysGetTheOptimumAndAValidBound(t *testing.T) {
	t.Parallel()
	days := testday.Runs(1, 2) * int(testday.AllFeatures+1)
	proved := 0
	for seed := range uint64(days) {
		day := workingDay(seed, 3+int(seed/3%4))
		want := testday.Optimum(day, model.LowestCost)
		got, err := solve.Solve(t.Context(), day, solve.Options{Iterations: 4000, Seed: seed, Threads: 1}, nil)
		if err != nil {
			t.Errorf("%s: %v", day.Name, err)
			continue
		}
		if len(got.Schedule.UnmetPins) != len(want.UnmetPins) || got.Schedule.Cost() > want.Cost()+0.005 {
			t.Errorf("%s: cost %v with %d unmet pins, but the optimum is %v with %d",
				day.Name, got.Schedule.Cost(), len(got.Schedule.UnmetPins), want.Cost(), len(want.UnmetPins))
		}
		if !got.Bound.HasCost || got.Bound.Cost > want.Cost()+1e-6 {
			t.Errorf("%s: bound %+v, but the optimum is %v", day.Name, got.Bound, want.Cost())
		}
		if got.Bound.Optimal {
			proved++
		}
	}
	if proved < days/3 {
		t.Errorf("only %d of %d plans were proved optimal", proved, days)
	}
}

func TestSmallWorkingDaysServeAsManyAsCanBeServed(t *testing.T) {
	t.Parallel()
	for seed := uint64(0); seed <= uint64(testday.AllFeatures); seed += uint64(testday.Runs(5, 1)) {
		day, objective := workingDay(seed, 3+int(seed/3%3)), model.Objectives()[1+seed%3]
		want := testday.Optimum(day, objective)
		got, err := solve.Solve(t.Context(), day, solve.Options{Objective: objective, Iterations: 4000, Seed: seed, Threads: 1}, nil)
		if err != nil {
			t.Errorf("%s, %s: %v", day.Name, objective, err)
		} else if got.Schedule.Served != want.Served || got.Bound.Served < want.Served {
			t.Errorf("%s, %s: serves %d of at most %d, but %d can be served",
				day.Name, objective, got.Schedule.Served, got.Bound.Served, want.Served)
		}
	}
}

// Solve fails where any plan on the way does not pass the check.
func TestEveryMethodKeepsToTheWorkingDayOrSaysWhyNot(t *testing.T) {
	t.Parallel()
	defaults, err := settings.BuiltIn(testday.Defaults(t))
	if err != nil {
		t.Fatal(err)
	}
	defaults.Methods.Anneal.Starts, defaults.Methods.Savings.Sequences = 2, 6
	for _, method := range solve.Methods() {
		served := 0
		for seed := uint64(3); seed <= testday.AllFeatures; seed += uint64(testday.Runs(19, 7)) {
			day := testday.Working(seed, 24, 4, testday.Feature(seed))
			day.Lateness.Limit = model.Minutes(seed % 2 * 20)
			if method.Name == "savings" {
				fromOneWarehouse(day)
			}
			if solve.CheckMethod(method.Name, day) != nil {
				continue
			}
			options := solve.Options{Method: method.Name, Iterations: 20, Seed: seed, Threads: 2, Parameters: defaults.Methods}
			if method.Name == solve.Auto {
				options.Iterations, options.Objective = 2000, model.Objectives()[seed%4]
			}
			got, err := solve.Solve(t.Context(), day, options, nil)
			if err != nil {
				t.Errorf("%s on %s: %v", method.Name, day.Name, err)
				continue
			}
			served += got.Schedule.Served
		}
		if served < 40 {
			t.Errorf("%s served only %d orders in all", method.Name, served)
		}
	}
}

func fromOneWarehouse(day *model.Day) {
	for k := range day.Orders {
		day.Orders[k].Pickup = model.Stop{Site: model.NoSite}
	}
	for k := range day.Trucks {
		day.Trucks[k].Start, day.Trucks[k].End = 0, 0
	}
}
