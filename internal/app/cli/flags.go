package cli

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
)

// settingFlag is a flag that overrules a setting. It has no default of its own: those stand in config.toml.
type settingFlag struct {
	name, usage string
	// set parses the flag's text into the settings.
	set func(s *settings.Settings, text string) error
}

func dayFlagList() []settingFlag {
	return []settingFlag{
		{"sites", "read the sites from `FILE`", func(s *settings.Settings, text string) error { return setText(&s.Tables.Sites, text) }},
		{"fleet", "read the trucks from `FILE`", func(s *settings.Settings, text string) error { return setText(&s.Tables.Fleet, text) }},
		{"travel", "read the travel times from `FILE`", func(s *settings.Settings, text string) error { return setText(&s.Tables.Travel, text) }},
		{"carriers", "read the named carriers from `FILE`", func(s *settings.Settings, text string) error {
			return setText(&s.Tables.Carriers, text)
		}},
		{"rates", "read their lanes' prices from `FILE`", func(s *settings.Settings, text string) error {
			return setText(&s.Tables.Rates, text)
		}},
		{"date", "the plan's date, as `YYYY-MM-DD`", setDate},
		{"trucks", "use the first `N` trucks; past the end, more of the last row", func(s *settings.Settings, text string) error {
			return setWhole(&s.Fleet.Trucks, text, 0)
		}},
		{"rule", "the `NAME` of the rule that ranks orders for carriers",
			func(s *settings.Settings, text string) error { return setText(&s.Preselect.Rule, text) }},
		{"history", "the `FOLDER` of past days from which the forecast draws late orders", func(s *settings.Settings, text string) error {
			return setText(&s.Tables.History, text)
		}},
		{"preselect", "give the rule's first `PCT` percent to carriers before planning", func(s *settings.Settings, text string) error {
			return setNumber(&s.Preselect.Percent, strings.TrimSuffix(text, "%"))
		}},
		{"objective", "the `NAME` of what is best: cost, served, travel or makespan", func(s *settings.Settings, text string) error {
			return setText(&s.Solver.Objective, text)
		}},
		{"late", "let handling start up to `MINUTES` after a window closes", func(s *settings.Settings, text string) error {
			return setNumber(&s.Late.LimitMin, text)
		}},
		{"pad", "plan as if every drive took `PCT` percent longer", func(s *settings.Settings, text string) error {
			return setNumber(&s.Travel.PadPercent, strings.TrimSuffix(text, "%"))
		}},
		{"hours-rule", "the `NAME` of a rule for every driver's hours, such as eu, us or none",
			func(s *settings.Settings, text string) error {
				return setText(&s.Fleet.HoursRule, text)
			}},
		{"traffic", "plan with `PCT` percent of the delay in rush hours, typical ones if the day lists none", setTraffic},
		{"premium", "carriers add `PCT` percent for booking after the cut-off, a typical one if none is set", setPremium},
	}
}

func searchFlagList() []settingFlag {
	return []settingFlag{
		{"method", "the `NAME` of the method: auto, or a published one such as tabu", func(s *settings.Settings, text string) error {
			s.Solver.Method = text
			return solve.CheckMethod(text, nil)
		}},
		{"time", "search for this `LENGTH` of time, such as 500ms, 10s or 2m", setTime},
		{"iterations", "search for `N` iterations instead, which is reproducible", func(s *settings.Settings, text string) error {
			return setWhole(&s.Solver.Iterations, text, 1)
		}},
		{"gap", "search until the plan is proved within `PCT` percent of the best possible", func(s *settings.Settings, text string) error {
			return setNumber(&s.Solver.GapPercent, strings.TrimSuffix(text, "%"))
		}},
		{"seed", "start the random choices from `N`", func(s *settings.Settings, text string) error { return setWhole(&s.Solver.Seed, text, 0) }},
		{"threads", "search on `N` threads; 0 uses every core", func(s *settings.Settings, text string) error {
			return setWhole(&s.Solver.Threads, text, 0)
		}},
	}
}

func setText[T ~string](field *T, text string) error {
	if text == "" {
		return errors.New("it is empty")
	}
	*field = T(text)
	return nil
}

func setWhole[T int | uint64](field *T, text string, least int64) error {
	n, err := strconv.ParseInt(text, 10, 64)
	if err != nil || n < least {
		return fmt.Errorf("give a whole number, %d or more", least)
	}
	*field = T(n)
	return nil
}

func setNumber(field *float64, text string) (err error) {
	if *field, err = strconv.ParseFloat(text, 64); err != nil {
		return errors.New("give a number, such as 40 or 12.5")
	}
	return nil
}

func setTraffic(s *settings.Settings, text string) error {
	var percent float64
	err := setNumber(&percent, strings.TrimSuffix(text, "%"))
	s.Travel.TryTraffic(percent)
	return err
}

func setPremium(s *settings.Settings, text string) error {
	var percent float64
	err := setNumber(&percent, strings.TrimSuffix(text, "%"))
	s.Booking.TryPremium(percent)
	return err
}

func setDate(s *settings.Settings, text string) (err error) {
	if s.Date, err = time.Parse(time.DateOnly, text); err != nil {
		return errors.New("give a date such as 2026-03-02")
	}
	return nil
}

// setTime also lifts a limit of iterations from the layers beneath, which would otherwise prevail.
func setTime(s *settings.Settings, text string) error {
	limit, err := time.ParseDuration(text)
	if err != nil {
		return errors.New("give a time with its unit, such as 500ms, 10s or 2m")
	}
	s.Solver.Iterations = 0
	s.Solver.LimitTime(limit)
	return nil
}

// flagValue keeps what was typed for a settingFlag, once that has proved sound.
type flagValue struct {
	settingFlag
	defaults []byte
	text     string
}

func (v *flagValue) String() string { return v.text }
func (v *flagValue) Type() string   { return "value" }

func (v *flagValue) Set(text string) error {
	trial, err := settings.BuiltIn(v.defaults)
	if err == nil {
		err = v.set(&trial, text)
	}
	if err == nil {
		err = trial.Validate()
	}
	v.text = text
	return err
}

// solvingFlags are the flags that the commands share.
type solvingFlags struct {
	app    *app
	cmd    *cobra.Command
	values []*flagValue
}

// solvingFlags gives cmd the flags that shape a day and those that steer the search, less the ones named.
func (a *app) solvingFlags(cmd *cobra.Command, except ...string) *solvingFlags {
	f := a.addFlags(cmd, append(dayFlagList(), searchFlagList()...), except)
	if !slices.Contains(except, "time") && !slices.Contains(except, "iterations") {
		exclusive(cmd, "time", "iterations")
	}
	return f
}

// exclusive makes it a mistake of usage to give both flags, in plainer words than cobra's.
func exclusive(cmd *cobra.Command, one, other string) {
	earlier := cmd.PreRunE
	cmd.PreRunE = func(cmd *cobra.Command, args []string) error {
		if cmd.Flags().Changed(one) && cmd.Flags().Changed(other) {
			return fmt.Errorf("give --%s or --%s, not both", one, other)
		}
		if earlier == nil {
			return nil
		}
		return earlier(cmd, args)
	}
}

// dayFlags gives a command that does not search the flags that shape a day, less the ones named.
func (a *app) dayFlags(cmd *cobra.Command, except ...string) *solvingFlags {
	return a.addFlags(cmd, dayFlagList(), except)
}

func (a *app) addFlags(cmd *cobra.Command, list []settingFlag, except []string) *solvingFlags {
	f := &solvingFlags{app: a, cmd: cmd}
	cmd.Flags().SortFlags = false
	for _, flag := range list {
		if slices.Contains(except, flag.name) {
			continue
		}
		value := &flagValue{settingFlag: flag, defaults: a.env.Defaults}
		f.values = append(f.values, value)
		cmd.Flags().Var(value, flag.name, flag.usage)
		if !strings.Contains(flag.usage, "`FILE`") && !strings.Contains(flag.usage, "`FOLDER`") {
			// This fails only for a flag that is missing or has a completion already.
			_ = cmd.RegisterFlagCompletionFunc(flag.name, func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
				return a.choices(flag.name), cobra.ShellCompDirectiveNoFileComp
			})
		}
	}
	return f
}

// choices are what a shell offers for a flag.
func (a *app) choices(flag string) []string {
	var choices []string
	switch flag {
	case "method":
		for _, method := range solve.Methods() {
			choices = append(choices, cobra.CompletionWithDesc(method.Name, method.Summary))
		}
	case "objective":
		for _, objective := range model.Objectives() {
			choices = append(choices, string(objective))
		}
	case "hours-rule":
		own, _ := a.env.Settings() // faulty settings are reported when the command runs
		for _, name := range slices.Sorted(maps.Keys(own.HoursRules)) {
			choices = append(choices, cobra.CompletionWithDesc(name, own.HoursRules[name].About))
		}
		choices = append(choices, settings.NoHoursRule)
	case "rule":
		own, _ := a.env.Settings() // faulty settings are reported when the command runs
		for _, name := range slices.Sorted(maps.Keys(own.Rules)) {
			choices = append(choices, cobra.CompletionWithDesc(name, own.Rules[name].About))
		}
		choices = append(choices, cobra.CompletionWithDesc(settings.ForecastRule, settings.AboutForecast))
	}
	return choices
}

// override lays the flags that were given over the settings.
func (f *solvingFlags) override(s *settings.Settings) {
	for _, value := range f.values {
		if value.text != "" {
			_ = value.set(s, value.text) // Set has accepted this text
		}
	}
}

// open loads the day that args begins with, or else the sample, and prints its warnings.
// The command's own overrides go beneath the flags.
func (f *solvingFlags) open(args []string, beneath ...scenarios.Override) (scenarios.Scenario, error) {
	path := ""
	if len(args) > 0 {
		if path = args[0]; path == "" {
			return scenarios.Scenario{}, badInput(errors.New("DAY is empty: give a path, or leave it out for the sample"))
		}
	}
	ctx := turns.Afresh(f.cmd.Context())
	s, err := scenarios.OpenContext(ctx, f.app.env, path, append(slices.Clone(beneath), f.override)...)
	if err != nil && ctx.Err() != nil {
		return s, errors.New("stopped while the day was being read")
	}
	if err != nil {
		return s, badInput(err)
	}
	for _, warning := range s.Warnings {
		f.app.warn("%s", warning)
	}
	return s, nil
}
