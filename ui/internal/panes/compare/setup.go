package compare

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/drayplan/drayplan/internal/experiment/sweep"
	"github.com/drayplan/drayplan/internal/preselect/rules"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
)

// setup is the user's choices for a sweep. What is nil or zero is left to the defaults.
type setup struct {
	sweep.Spec
	excess, owning *float64
	each           time.Duration
	// known are plans that a sweep over fleet sizes must not fall behind.
	known []model.Plan
}

func (c setup) run(ctx context.Context, scenario scenarios.Scenario, widen widener, show func(sweep.Results)) error {
	spec, err := sweep.Single(ctx, scenario)
	if err != nil {
		return err
	}
	// Where no default rule suits the day, the user's own choice may.
	if err := widen(ctx, &spec, scenario); err != nil && c.Rules == nil {
		return err
	}
	spec = sweep.Spec{
		Methods: either(c.Methods, spec.Methods), Rules: either(c.Rules, spec.Rules), Levels: either(c.Levels, spec.Levels),
		Trucks: either(c.Trucks, spec.Trucks),
	}
	c.over(&scenario.Settings)
	options := sweep.Options{FullTime: c.each > 0}
	if len(spec.Trucks) > 1 {
		options.Known = c.known
	}
	prepared, err := sweep.Prepare(ctx, scenario, spec)
	if err == nil {
		_, err = prepared.Run(ctx, options, show)
	}
	return err
}

func either[T any](chosen, otherwise []T) []T {
	if chosen != nil {
		return chosen
	}
	return otherwise
}

func (v *sweepView) setUp() {
	var spec sweep.Spec
	if v.results != nil {
		spec = v.results.Spec
	}
	fields := v.chosen.fields(spec, v.s.Scenario.Settings, v.excess())
	v.s.Show(&dialog.Form{Title: "Set up the sweep", Fields: fields, Submit: func(values []string) error {
		chosen, changed := v.chosen, false
		for i, value := range values {
			if value == fields[i].Value {
				continue
			}
			if err := chosen.read(i, value, v.s.Scenario.Settings); err != nil {
				return fmt.Errorf("%s: %w", fields[i].Label, err)
			}
			changed = changed || i != excessField
		}
		onlyExcess := !changed && values[excessField] != fields[excessField].Value
		v.chosen = chosen
		if !onlyExcess || v.results == nil {
			v.start()
		}
		return nil
	}})
}

// The lines of the form.
const (
	rulesField = iota
	levelsField
	trucksField
	methodsField
	excessField
	timeField
	owningField
)

// read takes in one line of the form. An empty line goes back to the default.
func (c *setup) read(field int, value string, with settings.Settings) (err error) {
	switch field {
	case rulesField:
		c.Rules, err = names(sweep.ParseNames(value), func(name string) error { return checkRule(with, name) })
	case methodsField:
		c.Methods, err = names(sweep.ParseMethods(value), func(name string) error { return solve.CheckMethod(name, nil) })
	case levelsField:
		c.Levels = nil
		if value != "" {
			c.Levels, err = sweep.ParseLevels(value)
		}
	case trucksField:
		c.Trucks = nil
		if value != "" {
			c.Trucks, err = sweep.ParseTrucks(value)
		}
	case excessField:
		c.excess = nil
		if value != "" {
			excess, err := strconv.ParseFloat(strings.TrimSuffix(value, "%"), 64)
			c.excess = &excess
			if err != nil {
				return errors.New("give a number, such as 2")
			}
			with.Compare.ExcessPercent = excess
			return with.Compare.Validate()
		}
	case timeField:
		c.each = 0
		if value != "" {
			if c.each, err = time.ParseDuration(value); err != nil || c.each < time.Millisecond {
				return errors.New("give a time with its unit, such as 500ms or 2s")
			}
		}
	case owningField:
		c.owning = nil
		if value != "" {
			owning, err := strconv.ParseFloat(value, 64)
			c.owning = &owning
			if err != nil {
				return errors.New("give a number, such as 90")
			}
			with.Compare.OwningCost = owning
			return with.Compare.Validate()
		}
	}
	return err
}

// over lays the choices that are settings over a day's own.
func (c setup) over(with *settings.Settings) {
	if c.each > 0 {
		with.Solver.LimitTime(c.each)
		with.Solver.Iterations = 0
	}
	with.Compare.OwningCost = c.owningCost(*with)
}

func (c setup) owningCost(with settings.Settings) float64 {
	if c.owning != nil {
		return *c.owning
	}
	return with.Compare.OwningCost
}

const numbersHint = "A number, a list such as 10,15,20, or FROM:TO:STEP. Empty: the default."

// fields are the lines of the form, by their numbers. spec is what was swept last.
func (c setup) fields(spec sweep.Spec, with settings.Settings, excess float64) []dialog.Field {
	each := ""
	if c.each > 0 {
		each = c.each.String()
	}
	return []dialog.Field{
		rulesField:  {Label: "Rules", Value: strings.Join(spec.Rules, ", "), Hint: "Any of " + strings.Join(ruleNames(with), ", ") + "."},
		levelsField: {Label: "Preselect %", Value: rangeText(spec.Levels), Hint: numbersHint},
		trucksField: {Label: "Trucks", Value: rangeText(spec.Trucks), Hint: numbersHint},
		methodsField: {Label: "Methods", Value: strings.Join(spec.Methods, ", "),
			Hint: "all, or any of " + strings.Join(sweep.ParseMethods("all"), ", ") + "."},
		excessField: {Label: "Excess %", Value: text.Typed(excess),
			Hint: "Without a late premium, the conclusion names the highest level that costs at most this much more than no preselection."},
		timeField: {Label: "Time a point", Value: each,
			Hint: "Such as 2s. Empty: by the size of the day. Longer searches narrow the proved gap."},
		owningField: {Label: "Owning cost", Value: text.Typed(c.owningCost(with)),
			Hint: "What a truck costs a day, used or not. With it, there is a cheapest fleet."},
	}
}

func ruleNames(with settings.Settings) []string {
	return append(rules.Names(with.Rules), sweep.Forecast)
}

func checkRule(with settings.Settings, name string) (err error) {
	if name != sweep.Forecast {
		_, err = rules.Find(with.Rules, name)
	}
	return err
}

// names is nil for an empty list.
func names(list []string, check func(name string) error) (checked []string, err error) {
	for _, name := range list {
		if err := check(name); err != nil {
			return nil, err
		}
		checked = append(checked, name)
	}
	return checked, nil
}

// rangeText writes rising numbers as the user would type them.
func rangeText[T int | float64](numbers []T) string {
	items, even := make([]string, len(numbers)), len(numbers) > 2
	for i, number := range numbers {
		items[i] = text.Typed(float64(number))
		even = even && (i < 2 || text.Typed(float64(number-numbers[i-1])) == text.Typed(float64(numbers[1]-numbers[0])))
	}
	if even {
		return items[0] + ":" + items[len(items)-1] + ":" + text.Typed(float64(numbers[1]-numbers[0]))
	}
	return strings.Join(items, ",")
}
