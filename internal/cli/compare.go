package cli

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/internal/sweep"
	"github.com/drayplan/drayplan/scenarios"
)

func init() { register(newCompare) }

// sweepFlags are the lists that compare takes, as typed.
type sweepFlags struct {
	rules, preselect, trucks, methods string
	given                             func(flag string) bool
}

func newCompare(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "compare [DAY]",
		Short: "Compare rules, preselect levels, fleet sizes or methods on one day",
		Long: `Solve a day for every combination of the lists given, and print a table, a chart and the conclusion.
With no list, the rules current, a and b are compared from 0 to 100%.

Numbers are one value, a list (10,15,20) or a range (FROM:TO:STEP). --time and --iterations limit
each point; without them a point gets about half a second for every 300 orders.`,
		Example: `  drayplan compare
  drayplan compare --rules current,b,margin --preselect 0:80:10 --out rules.svg
  drayplan compare --trucks 10:20:2
  drayplan compare --methods auto,edf,tabu --time 2s`,
		Args: cobra.MaximumNArgs(1),
	}
	lists := sweepFlags{given: cmd.Flags().Changed}
	cmd.Flags().StringVar(&lists.rules, "rules", "", "the `NAMES` of the rules to compare")
	cmd.Flags().StringVar(&lists.preselect, "preselect", "", "the preselect `LEVELS`, in percent")
	cmd.Flags().StringVar(&lists.trucks, "trucks", "", "the fleet `SIZES`")
	cmd.Flags().StringVar(&lists.methods, "methods", "", "the `NAMES` of the methods to compare, or all")
	excess := cmd.Flags().Float64("excess", 0, "name the highest level within `PCT` percent of no preselection (2 unless set)")
	flags := a.solvingFlags(cmd, "trucks", "preselect")
	exclusive(cmd, "rule", "rules")
	exclusive(cmd, "method", "methods")
	out := a.tableFlags(cmd, "write the table to a .csv or .json `FILE`, or the chart to a .svg", sweep.CheckFile)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		s, err := flags.open(args, func(s *settings.Settings) {
			if lists.given("excess") {
				s.Compare.ExcessPercent = *excess
			}
		})
		if err != nil {
			return err
		}
		if err := out.check(s); err != nil {
			return err
		}
		spec, err := lists.spec(a, s)
		if err != nil {
			return badInput(err)
		}
		prepared, err := sweep.Prepare(cmd.Context(), s, spec)
		if err != nil {
			return badInput(err)
		}
		line := a.progress()
		results, err := prepared.Run(cmd.Context(), sweep.Options{FullTime: lists.given("time")}, func(r sweep.Results) {
			line.show("  %d of %d searches, %.0f s  (Ctrl-C keeps what is finished)", r.Solved, r.Solves, r.Elapsed.Seconds())
		})
		if line.clear(); err != nil {
			return err
		}
		within := s.Settings.Compare.ExcessPercent
		err = out.write(func(name string) ([]byte, error) { return results.File(name, s.Name, within) }, func() { a.printSweep(s.Name, results, within) })
		if err == nil && results.Solved < results.Solves {
			err = fmt.Errorf("stopped after %d of %d searches", results.Solved, results.Solves)
		}
		return err
	}
	return cmd
}

// spec fills in the lists that were not given. Rules and levels are swept by default unless
// only fleets or methods were asked for; anything else stays as the scenario has it.
func (f sweepFlags) spec(a *app, s scenarios.Scenario) (sweep.Spec, error) {
	spec, err := sweep.Single(s)
	if err != nil {
		return spec, err
	}
	if f.given("trucks") {
		if spec.Trucks, err = sweep.ParseTrucks(f.trucks); err != nil {
			return spec, fmt.Errorf("--trucks: %w", err)
		}
	}
	if f.given("methods") {
		spec.Methods = sweep.ParseMethods(f.methods)
	}
	other := len(spec.Trucks) > 1 || f.given("methods")
	if f.given("preselect") {
		if spec.Levels, err = sweep.ParseLevels(f.preselect); err != nil {
			return spec, fmt.Errorf("--preselect: %w", err)
		}
	} else if !other || f.given("rules") && spec.Levels[0] == 0 && len(sweep.ParseNames(f.rules)) > 1 {
		if spec.Levels, err = sweep.ParseLevels(s.Settings.Compare.Preselect); err != nil {
			return spec, fmt.Errorf("compare.preselect: %w", err)
		}
	}
	switch {
	case f.given("rules"):
		spec.Rules = sweep.ParseNames(f.rules)
	case !f.given("rule") && !other && slices.Max(spec.Levels) > 0:
		var leftOut []error
		if spec.Rules, leftOut = sweep.DefaultRules(s); len(spec.Rules) == 0 {
			return spec, errors.Join(append(leftOut, errors.New("name the rules to compare with --rules"))...)
		}
		for _, why := range leftOut {
			a.warn("left out: %v", why)
		}
	}
	return spec, nil
}
