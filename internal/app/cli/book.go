package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/handout"
	"github.com/drayplan/drayplan/scenarios"
)

func init() { register(newBook) }

func newBook(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "book [DAY]",
		Short: "List what to promise to carriers now",
		Long: `List the orders of DAY that are cheaper booked at the cut-off than left for later, each
with how sure that is and what it is expected to save. The orders known by the cut-off
are weighed together with late ones drawn from the days in --history that are dated
before DAY. Without a history, the known orders are planned alone.

--out FILE.toml saves the day with those orders promised. Open that once the last
orders are in, and they stay with the carriers.`,
		Example: `  drayplan book days/orders-2026-03-27.csv --history days
  drayplan book friday --history past --out calls.xlsx --out friday.toml
  drayplan book friday --premium 25 --json`,
		Args: cobra.MaximumNArgs(1),
	}
	flags, out := a.solvingFlags(cmd, "rule", "preselect", "objective", "method", "gap"), a.outputFlags(cmd)
	cmd.Flags().Lookup("out").Usage = "also write `FILE`: .xlsx, .csv, .json, .txt, or .toml with the orders promised; may be repeated"
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		s, err := flags.open(args)
		if err != nil {
			return err
		}
		if about := s.AboutReports(); about != "" {
			a.warn("%s", about)
		}
		for _, path := range out.files {
			if !slices.ContainsFunc([]string{".xlsx", ".csv", ".json", ".txt", ".toml"}, func(e string) bool { return hasEnding(path, e) }) {
				return badInput(fmt.Errorf("--out %s: book writes .xlsx, .csv, .json, .txt or .toml", path))
			}
		}
		if err := out.check(s); err != nil {
			return err
		}
		_, advice, err := a.forecast(cmd.Context(), s.Advise)
		if err != nil {
			return err
		}
		return printAdvice(out, s, handout.AdviceReport{Name: s.Name, Advice: advice})
	}
	return cmd
}

// forecaster has the shape of Scenario.Advise and BookEarly.
type forecaster func(context.Context) (scenarios.Scenario, scenarios.Advice, error)

func (a *app) forecast(ctx context.Context, run forecaster) (scenarios.Scenario, scenarios.Advice, error) {
	line := a.progress()
	line.show("  weighing what to book early")
	booked, advice, err := run(ctx)
	switch line.clear(); {
	case ctx.Err() != nil:
		err = errors.New("stopped before the forecast had chosen what to book")
	case err != nil:
		err = badInput(err)
	}
	return booked, advice, err
}

// bookEarly lets the forecast choose where it is the rule, and says what it did.
func (a *app) bookEarly(ctx context.Context, s scenarios.Scenario) (scenarios.Scenario, error) {
	if !s.AwaitsForecast() {
		return s, nil
	}
	if s.Settings.Preselect.Percent > 0 {
		a.warn("the forecast chooses its own level, so the preselect level of %g%% is not used", s.Settings.Preselect.Percent)
	}
	booked, advice, err := a.forecast(ctx, s.BookEarly)
	if err != nil {
		return s, err
	}
	for _, note := range advice.Notes() {
		fmt.Fprintln(a.stderr, "forecast:", words.Plain(note))
	}
	return booked, nil
}

// printAdvice prints first, so that a file that cannot be written loses nothing.
func printAdvice(out *output, s scenarios.Scenario, report handout.AdviceReport) error {
	var errs []error
	if out.json {
		if basis := report.Basis(); basis != "" && report.LateOrders == 0 {
			out.app.warn("%s", basis)
		}
		errs = append(errs, out.app.printJSON(report.JSON()))
	} else {
		_, err := io.WriteString(out.app.stdout, report.List())
		errs = append(errs, err)
		for _, note := range report.Notes() {
			out.app.paragraph(note)
		}
	}
	for _, path := range out.files {
		errs = append(errs, out.app.wrote(path, writeAdvice(path, s, report)))
	}
	return errors.Join(errs...)
}

func writeAdvice(path string, s scenarios.Scenario, report handout.AdviceReport) (err error) {
	var data []byte
	switch {
	case hasEnding(path, ".toml"):
		return s.SavePromised(path, report.Advice)
	case hasEnding(path, ".json"):
		data, err = handout.Marshal(report.JSON())
	case hasEnding(path, ".xlsx"):
		data, err = report.Workbook()
	case hasEnding(path, ".csv"):
		data = report.CSV()
	default:
		data = []byte(report.Text())
	}
	if err != nil {
		return err
	}
	return s.Env().FS.WriteFile(path, data)
}
