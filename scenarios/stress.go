package scenarios

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"

	"github.com/drayplan/drayplan/internal/analysis/stress"
	"github.com/drayplan/drayplan/model"
)

// Stress replays a schedule of this scenario under uncertain travel times, at each level of variation
// in the settings, the mildest first. It calls progress, which may be nil, with the levels so far.
// When ctx ends it returns those, and the context's error.
func (s Scenario) Stress(ctx context.Context, schedule *model.Schedule, progress func([]StressLevel)) ([]StressLevel, error) {
	if err := s.Settings.Stress.Validate(); err != nil {
		return nil, err
	}
	if schedule.Day.Past != nil {
		return nil, errDayBegun
	}
	if err := schedule.Err(); err != nil {
		return nil, fmt.Errorf("the plan cannot be driven even as planned:\n%w", err)
	}
	ctx, cancel := s.env.capped(ctx)
	defer cancel()
	options := stress.Options{Runs: s.Settings.Stress.Runs, Seed: s.Settings.Solver.Seed, PadPercent: s.Settings.Travel.PadPercent}
	options.Threads = cmp.Or(s.Options().Threads, runtime.GOMAXPROCS(0))
	var levels []StressLevel
	for _, percent := range slices.Compact(slices.Sorted(slices.Values(s.Settings.Stress.VariationPercent))) {
		level, err := stress.Replay(ctx, schedule, percent, options)
		if err != nil {
			return levels, fmt.Errorf("stopped before the replays at ±%g%% were done: %w", percent, err)
		}
		levels = append(levels, level)
		if progress != nil {
			progress(slices.Clip(levels))
		}
	}
	return levels, nil
}
