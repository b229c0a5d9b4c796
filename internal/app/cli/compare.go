package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/drayplan/drayplan/internal/experiment/sweep"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/scenarios"
)

func init() { register(newCompare) }

// compareCommand holds compare's flags. The lists are as typed.
type compareCommand struct {
	*app
	rules, preselect, trucks, methods, today string

	given      func(flag string) bool
	givenFlags func() []string
	// flags are the shared ones, and own those that set something under [compare].
	flags, own *solvingFlags
	batch      *batchFlags
	out        *tableOutput
}

func newCompare(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "compare [DAY | FOLDER]",
		Short: "Compare rules, preselect levels, fleet sizes or methods, on one day or many",
		Long: `Solve a day for every combination of the lists given, and print a table, a chart and the conclusion.
With no list, the rules current, a and b are compared from 0 to 100%.

Numbers are one value, a list (10,15,20) or a range (FROM:TO:STEP). --time and --iterations limit
each point; without them a point gets about half a second for every 300 orders.

A FOLDER of days holds an orders file for each date, or a folder for each day. It gives the cost
of a day with its spread, the saving on today's practice, and a recommendation. Each result is
saved as it comes: run the same command again to resume. builtin:month is a synthetic one.`,
		Example: `  drayplan compare
  drayplan compare --rules current,b,margin --preselect 0:80:10 --out rules.svg
  drayplan compare --trucks 10:20:2
  drayplan compare --methods auto,edf,tabu --time 2s
  drayplan compare builtin:month --rules b,forecast --today current:40
  drayplan compare march --trucks 10:20:2 --owning-cost 90`,
		Args: cobra.MaximumNArgs(1),
	}
	c := &compareCommand{app: a, given: cmd.Flags().Changed}
	c.givenFlags = func() (names []string) {
		cmd.Flags().Visit(func(flag *pflag.Flag) { names = append(names, flag.Name) })
		return names
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().StringVar(&c.rules, "rules", "", "the `NAMES` of the rules to compare")
	cmd.Flags().StringVar(&c.preselect, "preselect", "", "the preselect `LEVELS`, in percent")
	cmd.Flags().StringVar(&c.trucks, "trucks", "", "the fleet `SIZES`")
	cmd.Flags().StringVar(&c.methods, "methods", "", "the `NAMES` of the methods to compare, or all")
	cmd.Flags().StringVar(&c.today, "today", "", "over many days, measure against `RULE:PCT`, forecast or none")
	c.own = a.addFlags(cmd, compareFlagList(), nil)
	c.flags = a.solvingFlags(cmd, "trucks", "preselect")
	exclusive(cmd, "rule", "rules")
	exclusive(cmd, "method", "methods")
	c.out = a.tableFlags(cmd, "write the table to a .csv or .json `FILE`, or the chart to a .svg", sweep.CheckFile)
	c.batch = a.batchFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error { return c.run(cmd.Context(), args) }
	return cmd
}

func compareFlagList() []settingFlag {
	return []settingFlag{
		{"excess", "name the highest level within `PCT` percent of no preselection (2 unless set)",
			func(s *settings.Settings, text string) error { return setNumber(&s.Compare.ExcessPercent, text) }},
		{"owning-cost", "add `MONEY` a day for each truck, used or not",
			func(s *settings.Settings, text string) error { return setNumber(&s.Compare.OwningCost, text) }},
	}
}

func (c *compareCommand) run(ctx context.Context, args []string) error {
	if err := c.out.check(); err != nil {
		return err
	}
	switch {
	case len(args) == 0 && c.batch.merge:
		return c.mergeFolder()
	case len(args) > 0 && args[0] != "" && scenarios.HoldsDays(c.env, args[0]):
		return c.runDays(ctx, args[0])
	}
	s, err := c.flags.open(args, c.own.override)
	if err != nil {
		return err
	}
	s = c.wholeDay(s)
	for _, flag := range []string{"today", "dir", "shard", "merge"} {
		if c.given(flag) {
			return badInput(fmt.Errorf("--%s is for a folder of days, and %s is one day", flag, s.Name))
		}
	}
	return c.runDay(ctx, s)
}

func (c *compareCommand) runDay(ctx context.Context, s scenarios.Scenario) error {
	if err := c.out.check(s); err != nil {
		return err
	}
	spec, err := c.spec(ctx, s)
	var prepared *sweep.Sweep
	if err == nil {
		prepared, err = sweep.Prepare(ctx, s, spec)
	}
	if err != nil && ctx.Err() != nil {
		return errors.New("stopped before the first search")
	}
	if err != nil {
		return badInput(err)
	}
	line := c.progress()
	results, err := prepared.Run(ctx, sweep.Options{FullTime: c.given("time")}, func(r sweep.Results) {
		line.show("  %d of %d searches, %.0f s  (Ctrl-C keeps what is finished)", r.Solved, r.Solves, r.Elapsed.Seconds())
	})
	line.clear()
	if err != nil {
		return err
	}
	within := s.Settings.Compare.ExcessPercent
	file := func(name string) ([]byte, error) { return results.File(name, s.Name, within) }
	err = c.out.write(file, func() { c.printSweep(s.Name, results, within) })
	if err == nil && results.Solved < results.Solves {
		err = fmt.Errorf("stopped after %d of %d searches", results.Solved, results.Solves)
	}
	return err
}

// spec fills in the lists that were not given. Rules and levels are swept by default unless
// only fleets or methods were asked for; anything else stays as the scenario has it.
func (c *compareCommand) spec(ctx context.Context, s scenarios.Scenario) (sweep.Spec, error) {
	spec, err := sweep.Single(ctx, s)
	if err != nil {
		return spec, err
	}
	if c.given("trucks") {
		if spec.Trucks, err = sweep.ParseTrucks(c.trucks); err != nil {
			return spec, fmt.Errorf("--trucks: %w", err)
		}
	}
	if c.given("methods") {
		spec.Methods = sweep.ParseMethods(c.methods)
	}
	other := len(spec.Trucks) > 1 || c.given("methods")
	if c.given("preselect") {
		if spec.Levels, err = sweep.ParseLevels(c.preselect); err != nil {
			return spec, fmt.Errorf("--preselect: %w", err)
		}
	} else if !other || c.given("rules") && spec.Levels[0] == 0 && len(sweep.ParseNames(c.rules)) > 1 {
		if spec.Levels, err = sweep.ParseLevels(s.Settings.Compare.Preselect); err != nil {
			return spec, fmt.Errorf("compare.preselect: %w", err)
		}
	}
	switch {
	case c.given("rules"):
		spec.Rules = sweep.ParseNames(c.rules)
	case !c.given("rule") && !other && slices.Max(spec.Levels) > 0:
		var leftOut []error
		if spec.Rules, leftOut = sweep.DefaultRules(ctx, s); len(spec.Rules) == 0 {
			return spec, errors.Join(append(leftOut, errors.New("name the rules to compare with --rules"))...)
		}
		for _, why := range leftOut {
			c.warn("left out: %v", why)
		}
	}
	return spec, nil
}
