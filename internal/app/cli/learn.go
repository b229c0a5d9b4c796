package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/experiment/study"
	"github.com/drayplan/drayplan/internal/experiment/sweep"
	"github.com/drayplan/drayplan/internal/preselect/rules"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
)

func init() { register(newLearn) }

func newLearn(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "learn DAY...",
		Short: "Learn outsourcing rules from past days",
		Long: `Solve past days without preselection, print the share outsourced by type, size and distance
(Lee's Table II), and save two rules: NAME-a ranks every class, and NAME-b four groups.
--rule and the workbench accept both at once. A folder of days stands for the days in it.

--time and --iterations limit each day; without them a day gets 1.5 s for every 300 orders.`,
		Example: `  drayplan generate past --days 5
  drayplan learn past --name spring
  drayplan compare --rules current,spring-a,spring-b`,
		Args: cobra.MinimumNArgs(1),
	}
	name := cmd.Flags().String("name", "learned", "save the rules as `NAME`-a and NAME-b")
	into := cmd.Flags().String("into", "", "save them for the day in `FOLDER`, and not with your own settings")
	flags := a.solvingFlags(cmd, "rule", "preselect")
	out := a.tableFlags(cmd, "write the table to a .csv or .json `FILE`, or the rules to a .toml", study.CheckLessonFile)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		folder := cmp.Or(*into, a.env.ConfigDir)
		if err := settings.CheckRuleName(*name + "-a"); err != nil {
			return badInput(err)
		}
		days, err := a.openDays(flags, args)
		if err != nil {
			return err
		}
		if err := out.check(days...); err != nil {
			return err
		}
		tallies, err := a.learnFrom(cmd.Context(), days, cmd.Flags().Changed("time"))
		if err != nil {
			return err
		}
		if len(rules.Sum(tallies...)) == 0 {
			return badInput(errors.New("there is nothing to learn from: the days have no orders that the solver was free to decide on"))
		}
		lesson := study.NewLesson(*name, tallies)
		err = out.write(lesson.File, func() {
			a.paragraph("Share outsourced in " + words.Count(len(days), "day") + ", in percent, with its standard deviation between days")
			a.printTableII(lesson.Table, rules.Sum(tallies...))
		})
		for _, rule := range rules.Names(lesson.Rules) {
			if failed := settings.SaveRule(a.env.FS, folder, rule, lesson.Rules[rule]); failed != nil {
				return errors.Join(err, failed)
			}
			fmt.Fprintln(a.stderr, words.Plain(fmt.Sprintf("Saved the rule %s as %s", rule, settings.RulePath(folder, rule))))
		}
		return err
	}
	return cmd
}

// openDays opens each day, or each day in a folder of days, without preselection.
func (a *app) openDays(flags *solvingFlags, paths []string) ([]scenarios.Scenario, error) {
	var days []scenarios.Scenario
	for _, given := range paths {
		listed := a.daysIn(given, 2)
		if len(listed) == 1 && given != "" && given != scenarios.MonthPath && scenarios.HoldsDays(a.env, given) {
			listed = scenarios.ListDays(a.env, given)
		}
		for _, path := range listed {
			s, err := a.openUnplanned(flags, given, path)
			if err != nil {
				return nil, err
			}
			s = a.wholeDay(s)
			if _, err := study.Learnable(s); err != nil {
				return nil, badInput(fmt.Errorf("%s: %w", path, err))
			}
			days = append(days, s)
		}
	}
	return days, nil
}

// openUnplanned opens a day that was given, or one that lies in the folder that was given.
func (a *app) openUnplanned(flags *solvingFlags, given, path string) (scenarios.Scenario, error) {
	unplanned := func(s *settings.Settings) { s.Preselect.Percent = 0 }
	// A folder's days have their own dates, unless a flag gives them all one.
	if path == given || flags.cmd.Flags().Changed("date") {
		return flags.open([]string{path}, unplanned)
	}
	s, err := scenarios.OpenListed(turns.Afresh(flags.cmd.Context()), a.env, given, path, unplanned, flags.override)
	if err != nil {
		return s, badInput(err)
	}
	for _, warning := range s.Warnings {
		a.warn("%s", warning)
	}
	return s, nil
}

// daysIn looks so many levels into a folder that holds folders and no tables of its own.
func (a *app) daysIn(path string, depth int) []string {
	entries, _ := a.env.FS.ReadDir(path) // the day's reader says what is wrong with the path
	isTable := func(entry fs.DirEntry) bool {
		return slices.Contains([]string{".csv", ".tsv", ".xlsx"}, strings.ToLower(filepath.Ext(entry.Name())))
	}
	if depth == 0 || slices.ContainsFunc(entries, isTable) {
		return []string{path}
	}
	var days []string
	for _, entry := range entries {
		inner := filepath.Join(path, entry.Name())
		if info, err := a.env.FS.Stat(inner); err == nil && info.IsDir() && entry.Name() != "rules" && !strings.HasPrefix(entry.Name(), ".") {
			days = append(days, a.daysIn(inner, depth-1)...)
		}
	}
	if len(days) == 0 {
		return []string{path}
	}
	return days
}

func (a *app) learnFrom(ctx context.Context, days []scenarios.Scenario, fullTime bool) ([]rules.Tally, error) {
	line := a.progress()
	defer line.clear()
	tallies := make([]rules.Tally, len(days))
	for k, s := range days {
		day, err := s.Day()
		if err != nil {
			return nil, err
		}
		if !fullTime && s.Options().Gap == 0 {
			s.Settings.Solver.Time = sweep.BaseTime(s.Settings.Compare, len(day.Orders))
		}
		tallies[k], err = study.Learn(ctx, s, func(r solve.Result) {
			line.show("  day %d of %d, %s: cost %s", k+1, len(days), s.Name, words.Money(r.Schedule.Cost()))
		})
		if ctx.Err() != nil {
			return nil, errors.New("stopped; no rule was saved")
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", s.Name, err)
		}
	}
	return tallies, nil
}

func (a *app) printTableII(rows []study.ClassRow, tally rules.Tally) {
	t := &figureTable{groups: []string{"all trips", "short", "long"}}
	t.add("", "%", "±", "orders", "%", "±", "orders", "%", "±", "orders")
	for _, row := range rows {
		cells := []string{row.Class}
		for _, share := range []study.Share{row.All, row.Short, row.Long} {
			percent, spread := "-", ""
			if share.Orders > 0 {
				percent = words.Number(share.Percent, 1)
			}
			if share.SD != nil {
				spread = words.Number(*share.SD, 1)
			}
			cells = append(cells, percent, spread, fmt.Sprintf("%d/%d", share.Outsourced, share.Orders))
		}
		t.add(cells...)
	}
	fmt.Fprintln(a.stdout)
	t.print(a.stdout, a.pageWidth())
	groups := &figureTable{}
	groups.add("", "%", "orders")
	for _, group := range tally.Groups() {
		if group.Orders > 0 {
			groups.add(group.Step.Name, words.Number(group.Percent(), 1), fmt.Sprintf("%d/%d", group.Outsourced, group.Orders))
		}
	}
	fmt.Fprintln(a.stdout)
	groups.print(a.stdout, a.pageWidth())
}
