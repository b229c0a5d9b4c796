// Package sweep solves one day under many settings, shares plans between them, and says what the
// results mean.
package sweep

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/drayplan/drayplan/internal/exchange/input"
	"github.com/drayplan/drayplan/internal/preselect/rules"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
)

// Setting is one point of a sweep.
type Setting struct {
	Method    string
	Rule      string
	Preselect float64
	Trucks    int
}

// These stand in a Setting for a rule that has no level. The first two are no names that a user can give.
const (
	// NoRule preselects nothing.
	NoRule = ""
	// Hindsight knows the late orders at the cut-off, and books early just what it then sends out. No rule costs less.
	Hindsight = "(hindsight)"
	// Forecast chooses its own level.
	Forecast = scenarios.ForecastRule
)

// On returns the scenario at this setting. Its days differ only in which orders are preselected and
// in how many of one list of trucks they have, so plans pass between them.
func (s Setting) On(scenario scenarios.Scenario) scenarios.Scenario {
	scenario.Settings.Solver.Method, scenario.Settings.Fleet.Trucks = s.Method, s.Trucks
	preselect := &scenario.Settings.Preselect
	switch preselect.Percent = s.Preselect; {
	case s.Rule != NoRule && s.Rule != Hindsight:
		preselect.Rule = s.Rule
	case scenario.Settings.Forecasts():
		// At zero, any other rule preselects nothing.
		preselect.Rule = rules.Names(scenario.Settings.Rules)[0]
	}
	return scenario
}

// Single is the sweep of one point, the scenario as it stands.
func Single(ctx context.Context, scenario scenarios.Scenario) (Spec, error) {
	day, err := scenario.DayContext(ctx)
	if err != nil {
		return Spec{}, err
	}
	p := scenario.Settings.Preselect
	return Spec{
		Methods: []string{scenario.Settings.Solver.Method}, Rules: []string{p.Rule},
		Levels: []float64{p.Percent}, Trucks: []int{len(day.Trucks)},
	}, nil
}

// DefaultRules are the rules of the compare settings that suit the day, or where none does, all
// that do. It also says why each of the former was left out.
func DefaultRules(ctx context.Context, scenario scenarios.Scenario) (suited []string, leftOut []error) {
	scenario.Settings.Preselect.Percent = 100
	try := func(names []string) (errs []error) {
		for _, name := range names {
			scenario.Settings.Preselect.Rule = name
			if _, err := scenario.DayContext(ctx); err != nil {
				errs = append(errs, err)
			} else {
				suited = append(suited, name)
			}
		}
		return errs
	}
	if leftOut = try(scenario.Settings.Compare.Rules); len(leftOut) > 0 && len(suited) == 0 {
		try(rules.Names(scenario.Settings.Rules))
	}
	if ctx.Err() != nil {
		return nil, []error{context.Cause(ctx)}
	}
	return suited, leftOut
}

// Spec is a sweep: every combination of its lists, none of which may be empty.
type Spec struct {
	Methods []string
	Rules   []string
	Levels  []float64
	Trucks  []int

	// forecasts says that the last rule is Forecast, and not one of the user's own by that name.
	forecasts bool
}

// Tidy returns the spec without repeats and with its numbers rising, or says why it cannot be run.
func (s Spec) Tidy() (Spec, error) {
	s = Spec{
		Methods: distinct(s.Methods), Rules: distinct(s.Rules),
		Levels: distinct(slices.Sorted(slices.Values(s.Levels))), Trucks: distinct(slices.Sorted(slices.Values(s.Trucks))),
	}
	points := float64(len(s.Methods)) * float64(len(s.Rules)) * float64(len(s.Levels)) * float64(len(s.Trucks))
	switch {
	case points == 0:
		return s, errors.New("a sweep needs at least one method, rule, level and fleet size")
	case points > input.MaxSweepPoints:
		return s, fmt.Errorf("the sweep has %.0f points, over the limit of %d; use larger steps or fewer rules", points, input.MaxSweepPoints)
	}
	return s, nil
}

// For is Tidy for one scenario. It puts Forecast last, and leaves out the levels where no rule takes one.
func (s Spec) For(scenario scenarios.Scenario) (Spec, error) {
	s, err := s.Tidy()
	if at := slices.Index(s.Rules, Forecast); at >= 0 && (Setting{Rule: Forecast}).chooses(scenario) {
		s.Rules, s.forecasts = append(slices.Delete(s.Rules, at, at+1), Forecast), true
		if len(s.Rules) == 1 {
			s.Levels = []float64{0}
		}
	}
	return s, err
}

// Forecasts reports whether the last rule chooses its own level.
func (s Spec) Forecasts() bool { return s.forecasts }

// rankingRules are those that take a level.
func (s Spec) rankingRules() []string {
	if s.forecasts {
		return s.Rules[:len(s.Rules)-1]
	}
	return s.Rules
}

func distinct[T comparable](values []T) []T {
	var kept []T
	seen := map[T]bool{}
	for _, value := range values {
		if !seen[value] {
			kept, seen[value] = append(kept, value), true
		}
	}
	return kept
}

// ParseNames reads a list that is separated by commas or spaces.
func ParseNames(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r == ' ' })
}

// ParseLevels reads percentages: numbers and FROM:TO:STEP ranges, separated by commas.
func ParseLevels(text string) ([]float64, error) {
	return parseNumbers(strings.ReplaceAll(text, "%", ""), 100)
}

// ParseTrucks reads fleet sizes, written as ParseLevels takes them.
func ParseTrucks(text string) ([]int, error) {
	numbers, err := parseNumbers(text, input.MaxTrucks)
	if err != nil {
		return nil, err
	}
	sizes := make([]int, len(numbers))
	for i, number := range numbers {
		if sizes[i] = int(number); float64(sizes[i]) != number {
			return nil, fmt.Errorf("%v is not a whole number of trucks", number)
		}
	}
	return sizes, nil
}

func parseNumbers(text string, most float64) ([]float64, error) {
	var numbers []float64
	for part := range strings.SplitSeq(text, ",") {
		from, to, step, err := parseRange(strings.TrimSpace(part), most)
		if err != nil {
			return nil, err
		}
		count := math.Floor((to-from)/step+1e-9) + 1
		if count+float64(len(numbers)) > input.MaxSweepPoints {
			return nil, fmt.Errorf("%q has more than the %d points that a sweep may have; use a larger step", text, input.MaxSweepPoints)
		}
		for k := range int(count) {
			// Rounded, so that 0:1:0.1 gives 0.3 and not 0.30000000000000004.
			numbers = append(numbers, math.Round((from+float64(k)*step)*1e6)/1e6)
		}
	}
	return numbers, nil
}

func parseRange(text string, most float64) (from, to, step float64, err error) {
	fields := strings.Split(text, ":")
	values := []float64{0, 0, 1}
	for i, field := range fields {
		value, err := strconv.ParseFloat(strings.TrimSpace(field), 64)
		if err != nil || i > 2 || math.IsNaN(value) || math.IsInf(value, 0) {
			return 0, 0, 0, fmt.Errorf("cannot read %q; write a number, FROM:TO:STEP such as 10:20:2, or a list such as 10,15,20", text)
		}
		values[i] = value
	}
	from, to, step = values[0], values[1], values[2]
	if len(fields) == 1 {
		to = from
	}
	switch {
	case from < 0 || to > most:
		err = fmt.Errorf("%q is outside 0 to %v", text, most)
	case to < from:
		err = fmt.Errorf("%q ends before it starts; write the lower number first", text)
	case step <= 0:
		err = fmt.Errorf("%q needs a step above zero", text)
	}
	return from, to, step, err
}

// ParseMethods is ParseNames, where "all" stands for every method.
func ParseMethods(text string) []string {
	var names []string
	for _, name := range ParseNames(text) {
		if name != "all" {
			names = append(names, name)
			continue
		}
		for _, method := range solve.Methods() {
			names = append(names, method.Name)
		}
	}
	return names
}

// weighsPreselection reports whether points are measured against the same without preselection:
// where rules or levels vary, or nothing does.
func (s Spec) weighsPreselection() bool {
	return s.forecasts || len(s.Rules)*len(s.Levels) > 1 || len(s.Methods)*len(s.Trucks) == 1 && s.Levels[0] > 0
}
