package compare

import (
	"errors"
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/sweep"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
)

// kind is one of the pane's three sweeps.
type kind struct {
	key, title, help string
	// widen turns the scenario's single point into the default sweep.
	widen func(spec *sweep.Spec, scenario scenarios.Scenario) error
}

func kinds() []kind {
	return []kind{
		{"p", "Preselect", "chart cost against preselect level, for several rules", widenLevels},
		{"f", "Fleet", "chart cost against fleet size", widenFleet},
		{"m", "Methods", "set the methods side by side, with their convergence", widenMethods},
	}
}

func widenLevels(spec *sweep.Spec, scenario scenarios.Scenario) (err error) {
	if spec.Levels, err = sweep.ParseLevels(scenario.Settings.Compare.Preselect); err != nil {
		return fmt.Errorf("compare.preselect: %w", err)
	}
	suited, leftOut := sweep.DefaultRules(scenario)
	scenario.Settings.Preselect.Percent = 100
	if _, err := scenario.Day(); err == nil && !slices.Contains(suited, spec.Rules[0]) {
		suited = append(suited, spec.Rules[0])
	}
	if spec.Rules = suited; len(suited) == 0 {
		return errors.Join(append(leftOut, errors.New("no rule suits this day"))...)
	}
	return nil
}

// widenFleet goes from about half the fleet to about twice, through its present size.
func widenFleet(spec *sweep.Spec, _ scenarios.Scenario) error {
	const below, above = 4, 8
	now := spec.Trucks[0]
	step := max(1, (now+below)/(2*below))
	spec.Trucks = nil
	for k := -below; k <= above; k++ {
		if size := now + k*step; size >= 0 {
			spec.Trucks = append(spec.Trucks, size)
		}
	}
	return nil
}

func widenMethods(spec *sweep.Spec, scenario scenarios.Scenario) error {
	if spec.Methods = scenario.Settings.Compare.Methods; len(spec.Methods) > 0 {
		return nil
	}
	day, err := scenario.Day()
	if err != nil {
		return err
	}
	spec.Methods = slices.DeleteFunc(sweep.ParseMethods("all"), func(name string) bool { return solve.CheckMethod(name, day) != nil })
	return nil
}
