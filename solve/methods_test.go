package solve_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/solve"
)

func TestAutoFindsTheOptimumOfAllOfWusProblems(t *testing.T) {
	problems := testday.Wu(t)
	if len(problems) != 40 {
		t.Fatalf("there are %d problems", len(problems))
	}
	for _, problem := range problems {
		result, err := solve.Solve(t.Context(), problem.Day, solve.Options{Iterations: 5000, Seed: 1, Threads: 1}, nil)
		if err != nil {
			t.Fatal(err)
		}
		if cost := result.Schedule.Cost(); math.Abs(float64(cost-problem.Optimum)) > 0.0051 {
			t.Errorf("%s costs %.2f, want %.2f", problem.Day.Name, cost, problem.Optimum)
		}
	}
}

func TestEveryMethodRunsOnItsDefaultsAndLeavesALockedRoute(t *testing.T) {
	defaults, err := settings.BuiltIn(testday.Defaults(t))
	if err != nil {
		t.Fatal(err)
	}
	day := testday.Wu(t)[34].Day
	day.Trucks[0].Locked = []string{"8"}
	for _, method := range solve.Methods() {
		result, err := solve.Solve(t.Context(), day, solve.Options{Method: method.Name, Iterations: 50, Parameters: defaults.Methods}, nil)
		if err != nil {
			t.Fatalf("%s: %v", method.Name, err)
		}
		if routes := result.Plan.Routes; len(routes) != 2 || fmt.Sprint(routes[0].Orders) != "[8]" {
			t.Errorf("%s planned %v", method.Name, routes)
		}
	}
}

func TestAnUnknownMethodNamesTheNearest(t *testing.T) {
	for typed, nearest := range map[string]string{"taboo": "tabu", "EDF": "edf", "annealing": "anneal", "atuo": "auto"} {
		_, err := solve.Solve(t.Context(), testday.Random(1, 2, 1), solve.Options{Method: typed}, nil)
		if want := fmt.Sprintf("did you mean %q", nearest); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: got %v", typed, err)
		}
	}
}
