package compare

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/experiment/sweep"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
)

// kind is one of the pane's three sweeps.
type kind struct {
	key, title, help string
	widen            widener
}

// widener turns the scenario's single point into the default sweep.
type widener func(ctx context.Context, spec *sweep.Spec, scenario scenarios.Scenario) error

func kinds() []kind {
	return []kind{
		{"p", "Preselect", "chart cost against preselect level, for several rules", widenLevels},
		{"f", "Fleet", "chart cost against fleet size", widenFleet},
		{"m", "Methods", "set the methods side by side, with their convergence", widenMethods},
	}
}

func widenLevels(ctx context.Context, spec *sweep.Spec, scenario scenarios.Scenario) (err error) {
	if spec.Levels, err = sweep.ParseLevels(scenario.Settings.Compare.Preselect); err != nil {
		return fmt.Errorf("compare.preselect: %w", err)
	}
	suited, leftOut := sweep.DefaultRules(ctx, scenario)
	scenario.Settings.Preselect.Percent = 100
	if _, err := scenario.DayContext(ctx); err == nil && !slices.Contains(suited, spec.Rules[0]) {
		suited = append(suited, spec.Rules[0])
	}
	spec.Rules = suited
	if len(suited) == 0 {
		return errors.Join(append(leftOut, errors.New("no rule suits this day"))...)
	}
	return nil
}

func widenFleet(ctx context.Context, spec *sweep.Spec, scenario scenarios.Scenario) error {
	day, err := scenario.DayContext(ctx)
	if err != nil {
		return err
	}
	served := 0
	if scenario.Plan != nil {
		served = len(scenario.Plan.Assignment())
	}
	spec.Trucks = fleetSizes(spec.Trucks[0], served, len(day.Orders))
	return nil
}

// fleetSizes go from about half the fleet through its present size, and on to twice that or to where
// it might drive every order: the cheapest size lies no further, and so the curve shows its bottom.
func fleetSizes(now, served, orders int) []int {
	const below, above, mostTimes = 4, 8, 6
	step := max(1, (now+below)/(2*below))
	largest := now + above*step
	if served > 0 {
		// A third more than in proportion, since the orders that are left over are the awkward ones.
		largest = max(largest, min(now*orders*4/(served*3), mostTimes*now))
	}
	var sizes []int
	for k := -below; k <= 1; k++ {
		if size := now + k*step; size >= 0 {
			sizes = append(sizes, size)
		}
	}
	for k := 1; k < above; k++ {
		sizes = append(sizes, now+step+(largest-now-step)*k/(above-1))
	}
	return sizes
}

func widenMethods(ctx context.Context, spec *sweep.Spec, scenario scenarios.Scenario) error {
	if spec.Methods = scenario.Settings.Compare.Methods; len(spec.Methods) > 0 {
		return nil
	}
	day, err := scenario.DayContext(ctx)
	if err != nil {
		return err
	}
	spec.Methods = slices.DeleteFunc(sweep.ParseMethods("all"), func(name string) bool { return solve.CheckMethod(name, day) != nil })
	return nil
}
