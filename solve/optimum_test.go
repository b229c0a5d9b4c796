package solve_test

import (
	"testing"

	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

func smallDay(seed uint64) *model.Day {
	day := testday.Random(seed, 3+int(seed%5), 1+int(seed/5%3))
	if seed%4 == 0 {
		day.Lateness = model.Lateness{Limit: 40, PerMinute: 0.5}
	}
	return day
}

func TestSmallDaysGetTheOptimumAndAValidBound(t *testing.T) {
	t.Parallel()
	days := testday.Runs(400, 2000)
	proved := 0
	for seed := range uint64(days) {
		day := smallDay(seed)
		want := testday.Optimum(day, model.LowestCost)
		got, err := solve.Solve(t.Context(), day, solve.Options{Iterations: 4000, Seed: seed, Threads: 1}, func(r solve.Result) {
			if r.Bound.HasCost && r.Bound.Cost > want.Cost()+1e-4 {
				t.Errorf("%s: a bound of %v on the way, but the optimum is %v", day.Name, r.Bound.Cost, want.Cost())
			}
		})
		if err != nil {
			t.Fatalf("%s: %v", day.Name, err)
		}
		if len(got.Schedule.UnmetPins) != len(want.UnmetPins) || got.Schedule.Cost() > want.Cost()+1e-4 {
			t.Errorf("%s: cost %v with %d unmet pins, but the optimum is %v with %d",
				day.Name, got.Schedule.Cost(), len(got.Schedule.UnmetPins), want.Cost(), len(want.UnmetPins))
		}
		if !got.Bound.HasCost || got.Bound.Cost > want.Cost()+1e-4 {
			t.Errorf("%s: bound %+v, but the optimum is %v", day.Name, got.Bound, want.Cost())
		}
		if got.Bound.Optimal {
			proved++
		}
	}
	if proved < days*85/100 {
		t.Errorf("only %d of %d plans were proved optimal", proved, days)
	}
}

func TestSmallDaysGetTheOptimumOfEveryOtherObjective(t *testing.T) {
	t.Parallel()
	for _, objective := range model.Objectives()[1:] {
		for seed := range uint64(testday.Runs(25, 60)) {
			day := smallDay(seed)
			want := testday.Optimum(day, objective)
			got, err := solve.Solve(t.Context(), day, solve.Options{Objective: objective, Iterations: 20000, Seed: seed, Threads: 1}, nil)
			if err != nil {
				t.Fatalf("%s, %s: %v", day.Name, objective, err)
			}
			if objective.CompareSchedules(got.Schedule, want) != 0 {
				t.Errorf("%s, %s: got %+v\nbut the optimum is %+v", day.Name, objective, got.Schedule.Totals, want.Totals)
			}
			if !got.Bound.HasServed || got.Bound.Served < want.Served {
				t.Errorf("%s, %s: bound %+v, but %d can be served", day.Name, objective, got.Bound, want.Served)
			}
		}
	}
}
