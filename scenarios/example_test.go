package scenarios_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
)

// Open a day, solve it, and see what a change costs.
func Example() {
	reproducible := func(s *scenarios.Settings) { s.Solver.Iterations, s.Solver.Threads = 2000, 1 }
	day, err := scenarios.Open(scenarios.Local(), "builtin:capacity", reproducible)
	if err != nil {
		log.Fatal(err)
	}
	best, err := day.Solve(context.Background(), nil, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d served for %.2f\n", best.Schedule.Served, best.Schedule.Cost())

	whatIf := day
	whatIf.Settings.Fleet.Trucks = 1
	whatIf, err = whatIf.Apply(scenarios.PinOrder("3", model.Pin{Kind: model.PinOwn}))
	if err != nil {
		log.Fatal(err)
	}
	other, err := whatIf.Solve(context.Background(), &best.Plan, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d served for %.2f\n", other.Schedule.Served, other.Schedule.Cost())
	// Output:
	// 8 served for 623.94
	// 5 served for 766.10
}

func ExampleInputError() {
	_, err := scenarios.Open(scenarios.Local(), "testdata/desk/monday", func(s *scenarios.Settings) {
		s.Tables.Sites = "nowhere.csv"
	})
	if bad, ok := errors.AsType[*scenarios.InputError](err); ok {
		fmt.Println(bad.Problems[0].File)
	}
	// Output: nowhere.csv
}
