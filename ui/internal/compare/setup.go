package compare

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/drayplan/drayplan/internal/rules"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/internal/sweep"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
	"github.com/drayplan/drayplan/ui/internal/dialog"
	"github.com/drayplan/drayplan/ui/internal/text"
)

// setup is the user's choices for a sweep. What is nil or zero is left to the defaults.
type setup struct {
	sweep.Spec
	excess *float64
	each   time.Duration
	// known are plans that a sweep over fleet sizes must not fall behind.
	known []model.Plan
}

func (c setup) run(ctx context.Context, scenario scenarios.Scenario, widen func(*sweep.Spec, scenarios.Scenario) error, show func(sweep.Results)) error {
	spec, err := sweep.Single(scenario)
	if err != nil {
		return err
	}
	// Where no default rule suits the day, the user's own choice may.
	if err := widen(&spec, scenario); err != nil && c.Rules == nil {
		return err
	}
	spec = sweep.Spec{Methods: either(c.Methods, spec.Methods), Rules: either(c.Rules, spec.Rules), Levels: either(c.Levels, spec.Levels), Trucks: either(c.Trucks, spec.Trucks)}
	if c.each > 0 {
		scenario.Settings.Solver.LimitTime(c.each)
		scenario.Settings.Solver.Iterations = 0
	}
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
	each := ""
	if v.chosen.each > 0 {
		each = v.chosen.each.String()
	}
	const numbers = "A number, a list such as 10,15,20, or FROM:TO:STEP. Empty: the default."
	fields := []dialog.Field{
		{Label: "Rules", Value: strings.Join(spec.Rules, ", "), Hint: "Any of " + strings.Join(rules.Names(v.s.Scenario.Settings.Rules), ", ") + "."},
		{Label: "Preselect %", Value: rangeText(spec.Levels), Hint: numbers},
		{Label: "Trucks", Value: rangeText(spec.Trucks), Hint: numbers},
		{Label: "Methods", Value: strings.Join(spec.Methods, ", "), Hint: "all, or any of " + strings.Join(sweep.ParseMethods("all"), ", ") + "."},
		{Label: "Excess %", Value: text.Typed(v.excess()), Hint: "The conclusion names the highest level that costs at most this much more than no preselection."},
		{Label: "Time a point", Value: each, Hint: "Such as 2s. Empty: by the size of the day. Longer searches narrow the proved gap."},
	}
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
		if v.chosen = chosen; !onlyExcess || v.results == nil {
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
)

// read takes in one line of the form. An empty line goes back to the default.
func (c *setup) read(field int, value string, with settings.Settings) (err error) {
	switch field {
	case rulesField:
		c.Rules, err = names(sweep.ParseNames(value), func(name string) error {
			_, err := rules.Find(with.Rules, name)
			return err
		})
	case methodsField:
		c.Methods, err = names(sweep.ParseMethods(value), func(name string) error { return solve.CheckMethod(name, nil) })
	case levelsField:
		if c.Levels = nil; value != "" {
			c.Levels, err = sweep.ParseLevels(value)
		}
	case trucksField:
		if c.Trucks = nil; value != "" {
			c.Trucks, err = sweep.ParseTrucks(value)
		}
	case excessField:
		if c.excess = nil; value != "" {
			excess, err := strconv.ParseFloat(strings.TrimSuffix(value, "%"), 64)
			if c.excess = &excess; err != nil {
				return errors.New("give a number, such as 2")
			}
			with.Compare.ExcessPercent = excess
			return with.Compare.Validate()
		}
	case timeField:
		if c.each = 0; value != "" {
			if c.each, err = time.ParseDuration(value); err != nil || c.each < time.Millisecond {
				return errors.New("give a time with its unit, such as 500ms or 2s")
			}
		}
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

func (v *sweepView) export() {
	results, scenario, excess, env := *v.results, v.swept, v.excess(), v.s.Env
	var write func(name string, replace bool)
	write = func(name string, replace bool) {
		v.s.Start("sweep-write-"+name, func(_ context.Context, post func(func())) error {
			if err := sweep.CheckNotSource(scenario, name); err != nil {
				return err
			}
			if _, err := env.FS.Stat(name); err == nil && !replace {
				post(func() {
					v.s.Show(dialog.Confirm("Replace the file?", name+" is there already.", "Replace it", func() { write(name, true) }))
				})
				return nil
			}
			data, err := results.File(name, scenario.Name, excess)
			if err == nil {
				err = env.FS.WriteFile(name, data)
			}
			if err == nil {
				post(func() { v.s.Say("Wrote %s.", name) })
			}
			return err
		})
	}
	note := "End the name in .svg for the chart, or in .csv or .json for the table."
	v.s.Show(dialog.Prompt("Write the sweep to", note, strings.ToLower(v.title)+".svg", func(typed string) error {
		name := v.s.Path(typed)
		err := sweep.CheckFile(name)
		if err == nil {
			write(name, false)
		}
		return err
	}))
}
