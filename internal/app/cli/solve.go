package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
)

func init() { register(newSolve) }

func newSolve(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "solve [DAY]",
		Short: "Make one plan",
		Long: `Make one plan for DAY, or for the built-in sample, and print its costs and how near
it is proved to be to the best possible. Ctrl-C stops the search and gives the best
plan so far. Saved work starts from its own plan.`,
		Example: `  drayplan solve --time 2s
  drayplan solve monday --gap 1
  drayplan solve monday --trucks 16 --rule b --preselect 40
  drayplan solve monday --out report.html --out plan.xlsx --out plan.json
  drayplan solve monday --start plan.json --keep --out plan.json
  drayplan solve monday --start plan.json --now 11:30 --without PM/3 --keep
  drayplan solve monday --iterations 50000 --seed 7 --threads 1 --json`,
		Args: cobra.MaximumNArgs(1),
	}
	flags := a.solvingFlags(cmd)
	start := cmd.Flags().String("start", "", "begin from the plan in `FILE`: JSON or saved work")
	keep := cmd.Flags().Bool("keep", false, "keep close to the plan given out: each order that changes hands has a price")
	clock := a.clockFlags(cmd)
	out := a.outputFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		s, err := flags.open(args)
		if err != nil {
			return err
		}
		if *start != "" {
			if s, err = a.startFrom(s, *start, *keep || clock.now.set); err != nil {
				return err
			}
		}
		opened := s
		if s, err = clock.applyFrom(s, *start, *keep); err != nil {
			return err
		}
		if err := out.check(s); err != nil {
			return err
		}
		if s, err = a.bookEarly(cmd.Context(), s); err != nil {
			return err
		}
		// A plan that has just lost a truck is known to need repair.
		if len(clock.without) == 0 {
			a.doubtStart(s)
		}
		result, err := a.solve(cmd.Context(), s, *keep, *start)
		if err != nil {
			return err
		}
		if *keep {
			out.changes = new(s.ChangesSince(opened.Earlier(), result.Schedule))
			a.listChanges(*out.changes)
		}
		err = out.plan(cmd.Context(), s, result)
		if missed := s.MissedGap(result); missed != "" {
			a.warn("%s", missed)
		}
		return err
	}
	return cmd
}

func (a *app) solve(ctx context.Context, s scenarios.Scenario, keep bool, start string) (result solve.Result, err error) {
	day, err := s.Day()
	if err == nil {
		err = solve.CheckMethod(s.Settings.Solver.Method, day)
	}
	if err == nil && keep && s.Plan == nil {
		err = errors.New("--keep needs a plan to keep: give --start FILE, or saved work as DAY")
	}
	if err == nil && keep {
		s, err = s.Keeping(start)
	}
	if err != nil {
		return result, badInput(err)
	}
	line := a.progress()
	if keep {
		result, err = s.Resettle(ctx, line.result)
	} else {
		result, err = s.Solve(ctx, nil, line.result)
	}
	line.clear()
	if err != nil {
		return result, err
	}
	a.noteStop(ctx, result)
	if keep {
		fmt.Fprintln(a.stderr, s.AboutChanges(result.Schedule))
	}
	return result, nil
}

// doubtStart warns of a starting plan that cannot be driven as it stands.
func (a *app) doubtStart(s scenarios.Scenario) {
	if s.Plan == nil {
		return
	}
	if replay, err := s.Replay(*s.Plan); err == nil && len(replay.Schedule.Faults) > 0 {
		faults := replay.Schedule.Faults
		a.warn("the starting plan has %s on this day, and is repaired; the first: %s", words.Count(len(faults), "fault"), faults[0].Text)
	}
}
