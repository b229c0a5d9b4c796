package solve_test

import (
	"context"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/drayplan/drayplan/internal/exchange/generate"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

// busyDay is a synthetic day with more than twice the work that its trucks can do.
func busyDay(t *testing.T, seed uint64, orders int) *model.Day {
	t.Helper()
	s, err := settings.BuiltIn(testday.Defaults(t))
	if err != nil {
		t.Fatal(err)
	}
	s.Generate.Orders, s.Generate.Trucks = orders, orders/15
	return generate.NewWorld(s.Generate, seed).Day(1).Day
}

func TestSeedIterationsAndThreadsFixThePlan(t *testing.T) {
	t.Parallel()
	for k, objective := range model.Objectives() {
		for _, orders := range []int{60, 450} {
			day := busyDay(t, uint64(k), orders)
			options := solve.Options{Objective: objective, Iterations: 24000, Seed: 5, Threads: 2 + k%2}
			first, second := plan(t, day, options), plan(t, day, options)
			if diff := cmp.Diff(first.Plan, second.Plan); diff != "" || first.Bound != second.Bound || first.Schedule.Served == 0 {
				t.Errorf("%s on %d orders: bounds %+v and %+v, plans:\n%s", objective, orders, first.Bound, second.Bound, diff)
			}
		}
	}
}

func TestPricesBringABusyDayCloseToItsBound(t *testing.T) {
	t.Parallel()
	for seed := range uint64(3) {
		got := plan(t, busyDay(t, seed, 200), solve.Options{Iterations: 60000, Threads: 1})
		if gap, proved := got.Gap(); !proved || gap > 0.02 || got.Bound.Cost > got.Schedule.Cost() || !got.Bound.HasTruckWorth {
			t.Errorf("seed %d: cost %v, bound %+v", seed, got.Schedule.Cost(), got.Bound)
		}
	}
}

func TestASavedPlanFedBackIsKeptOrBeaten(t *testing.T) {
	t.Parallel()
	day := busyDay(t, 1, 150)
	saved := plan(t, day, solve.Options{Iterations: 30000, Threads: 1})
	again := plan(t, day, solve.Options{Iterations: 1, Threads: 1, Seed: 9, Start: &saved.Plan})
	if again.Schedule.Cost() > saved.Schedule.Cost() {
		t.Errorf("cost rose from %v to %v", saved.Schedule.Cost(), again.Schedule.Cost())
	}
	moved, was := 0, saved.Plan.Assignment()
	for order, truck := range again.Plan.Assignment() {
		if was[order] != truck {
			moved++
		}
	}
	if moved > 5 {
		t.Errorf("%d orders changed truck", moved)
	}
}

func TestASmallerFleetLosesItsWeakestRouteNotItsLast(t *testing.T) {
	t.Parallel()
	day, _ := lineDay(4)
	day.Trucks[0].MaxOrders = 1
	deliver(day, "weak", 1, 30)
	deliver(day, "strong", 1, 900)
	start := model.Plan{Routes: []model.Route{{Truck: "T", Orders: []string{"weak"}}, {Truck: "gone", Orders: []string{"strong"}}}}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	got, err := solve.Solve(ctx, day, solve.Options{Start: &start}, nil)
	if err != nil || !slices.Equal(driven(got), []string{"strong"}) {
		t.Errorf("drives %v, %v; want strong", driven(got), err)
	}
}

func TestAllowingLatenessNeverGivesAWorsePlan(t *testing.T) {
	t.Parallel()
	for seed := range uint64(8) {
		day := testday.Random(seed, 40, 4)
		options := solve.Options{Objective: model.Objectives()[seed%4], Iterations: 3000, Seed: seed, Threads: 2}
		onTime := plan(t, day, options)
		lenient := day.Clone()
		lenient.Lateness = model.Lateness{Limit: 30, PerMinute: 3}
		if late := plan(t, lenient, options); options.Objective.CompareSchedules(late.Schedule, onTime.Schedule) > 0 {
			t.Errorf("%s, %s: %+v with lateness, %+v without", day.Name, options.Objective, late.Schedule.Totals, onTime.Schedule.Totals)
		}
	}
}

func TestProgressImprovesAndCancellingKeepsTheBest(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var costs []model.Money
	got, err := solve.Solve(ctx, busyDay(t, 2, 300), solve.Options{Time: time.Hour}, func(r solve.Result) {
		if costs = append(costs, r.Schedule.Cost()); len(costs) == 2 {
			cancel()
		}
	})
	costs = append(costs, got.Schedule.Cost())
	slices.Reverse(costs)
	if err != nil || !slices.IsSorted(costs) || got.Schedule.Served == 0 {
		t.Errorf("costs, last first: %v; %v", costs, err)
	}
}

func TestAProvedOptimumEndsTheSearch(t *testing.T) {
	t.Parallel()
	got, err := solve.Solve(t.Context(), busyDay(t, 3, 30), solve.Options{Time: 24 * time.Hour}, nil)
	if err != nil || !got.Bound.Optimal || got.Bound.Cost > got.Schedule.Cost() || got.Bound.Cost < got.Schedule.Cost()-0.005 {
		t.Errorf("bound %+v, %v", got.Bound, err)
	}
}

type brokenRoads struct{}

func (brokenRoads) Leg(_, _ model.SiteRef) model.Leg { panic("the map is torn") }

func TestAPanicInAWorkerIsAnError(t *testing.T) {
	t.Parallel()
	day, _ := lineDay(2)
	deliver(day, "A", 1, 50)
	day.Travel = brokenRoads{}
	if _, err := solve.Solve(t.Context(), day, solve.Options{}, nil); err == nil || !strings.Contains(err.Error(), "the map is torn") {
		t.Errorf("error is %v", err)
	}
}

func TestUnknownNamesAreErrors(t *testing.T) {
	t.Parallel()
	day, _ := lineDay(2)
	for want, options := range map[string]solve.Options{`"tabu"`: {Method: "taboo"}, "makespan": {Objective: "fastest"}} {
		if _, err := solve.Solve(t.Context(), day, options, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v does not name %s", err, want)
		}
	}
}
