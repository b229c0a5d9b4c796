package solve_test

import (
	"reflect"
	"testing"

	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

func TestSmallDaysWithCarriersGetTheOptimumAndAValidBound(t *testing.T) {
	t.Parallel()
	const days = 60
	proved := 0
	for seed := range uint64(days) {
		day := testday.Working(seed, 4+int(seed%4), 1+int(seed/4%2), 0)
		if seed%3 == 0 {
			day = workingDay(seed, 4+int(seed/3%3))
		}
		want := testday.Optimum(testday.AddCarriers(day, seed), model.LowestCost)
		got, err := solve.Solve(t.Context(), day, solve.Options{Iterations: 8000, Seed: seed, Threads: 1}, nil)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if len(got.Schedule.UnmetPins) != len(want.UnmetPins) || got.Schedule.Cost() > want.Cost()+0.005 {
			t.Errorf("seed %d: cost %v with %d unmet pins, but the optimum is %v with %d",
				seed, got.Schedule.Cost(), len(got.Schedule.UnmetPins), want.Cost(), len(want.UnmetPins))
		}
		if !got.Bound.HasCost || got.Bound.Cost > want.Cost()+1e-6 {
			t.Errorf("seed %d: bound %+v, but the optimum is %v", seed, got.Bound, want.Cost())
		}
		if got.Bound.Optimal {
			proved++
		}
	}
	if proved < days*2/3 {
		t.Errorf("only %d of %d plans were proved optimal", proved, days)
	}
}

func TestEveryMethodKeepsToCarriersLimitsAndRepeatsItself(t *testing.T) {
	t.Parallel()
	defaults, err := settings.BuiltIn(testday.Defaults(t))
	if err != nil {
		t.Fatal(err)
	}
	defaults.Methods.Anneal.Starts = 2
	day := testday.AddCarriers(testday.Working(5, 40, 2, 0), 5)
	for _, method := range solve.Methods() {
		if solve.CheckMethod(method.Name, day) != nil {
			continue
		}
		options := solve.Options{Method: method.Name, Iterations: 50, Threads: 2, Parameters: defaults.Methods}
		got, err := solve.Solve(t.Context(), day, options, nil)
		again, _ := solve.Solve(t.Context(), day, options, nil)
		if err != nil || !reflect.DeepEqual(got.Plan, again.Plan) {
			t.Fatalf("%s: error %v, or two plans from one seed", method.Name, err)
		}
		shares := got.Schedule.Shares()
		for _, share := range shares {
			if share.Orders > share.MaxOrders {
				t.Errorf("%s: %+v is over its limit", method.Name, share)
			}
		}
		if shares[len(shares)-1].Orders == len(got.Schedule.Outsourced) {
			t.Errorf("%s: no named carrier takes anything", method.Name)
		}
	}
}
