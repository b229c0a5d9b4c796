package scenarios_test

import (
	"testing"

	"github.com/drayplan/drayplan/internal/settings"
)

func TestADearMinuteOfLatenessProvesNothingFalse(t *testing.T) {
	t.Parallel()
	// The sample day has a plan at this cost that is never late.
	const known = 15146.93
	d := newDesk(t)
	result := d.solve(d.open("builtin:sample", func(s *settings.Settings) {
		s.Late.LimitMin, s.Late.CostPerMin, s.Solver.Iterations, s.Solver.Threads = 5, 10000, 20000, 1
	}))
	if cost := result.Schedule.Cost(); result.Bound.Cost > known || result.Bound.Optimal && cost > known+0.005 {
		t.Errorf("a plan of %v has the bound %+v", cost, result.Bound)
	}
}
