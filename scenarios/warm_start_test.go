package scenarios_test

import (
	"context"
	"testing"
	"time"

	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
)

func TestAPlanFileCarriesItsPricesToTheNextSearch(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	s := d.open("builtin:sample", func(s *settings.Settings) { s.Solver.Threads = 1 })
	day, options := d.dayOf(s), s.Options()
	// A loaded machine may take long to find prices, so the search runs until it has some.
	options.Time = time.Hour
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	result, err := solve.Solve(ctx, day, options, func(solve.Result) {
		if prices, _ := options.Memory.MarshalText(); len(prices) > 0 {
			stop()
		}
	})
	d.must(err)
	d.must(s.HandOut(t.Context(), d.day+"/plan.json", result))
	file, err := scenarios.ReadPlan(d.env, d.day+"/plan.json")
	d.must(err)

	next := d.open("builtin:sample")
	if text, err := next.StartingFrom(file).Options().Memory.MarshalText(); err != nil || len(text) == 0 || string(text) != file.WarmStart {
		t.Errorf("of %d bytes of prices, %d arrived: %v", len(file.WarmStart), len(text), err)
	}
	file.WarmStart = "damaged"
	if started := next.StartingFrom(file); started.Plan == nil {
		t.Error("damaged prices cost the plan")
	}
}
