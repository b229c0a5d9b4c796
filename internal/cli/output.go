package cli

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/drayplan/drayplan/internal/handout"
	"github.com/drayplan/drayplan/internal/words"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
)

// output is --json and --out, for a command whose answer is a plan.
type output struct {
	app   *app
	json  bool
	files []string
}

func (a *app) outputFlags(cmd *cobra.Command) *output {
	o := &output{app: a}
	cmd.Flags().BoolVar(&o.json, "json", false, "print JSON instead of the summary")
	cmd.Flags().StringArrayVar(&o.files, "out", nil, "also write `FILE`: .html, .xlsx, .csv, .json, .txt or .toml; may be repeated")
	return o
}

// check refuses a file that could not be written, before time goes into a search.
func (o *output) check(s scenarios.Scenario) error {
	for _, file := range o.files {
		if err := s.CheckHandOut(file); err != nil {
			return badInput(fmt.Errorf("--out %w", err))
		}
	}
	return nil
}

// write writes every file that it can.
func (o *output) write(ctx context.Context, s scenarios.Scenario, result solve.Result) error {
	if len(o.files) == 0 {
		return nil
	}
	return o.writeReport(s, s.Report(ctx, result))
}

func (o *output) writeReport(s scenarios.Scenario, report handout.Report) error {
	var errs []error
	for _, file := range o.files {
		err := s.WriteReport(file, report)
		if errs = append(errs, err); err == nil {
			fmt.Fprintln(o.app.stderr, "wrote", words.Plain(file))
		}
	}
	return errors.Join(errs...)
}

// plan prints the summary or the JSON, and writes the files. The one does not wait on the other's
// success, so that a full disk does not lose the plan.
func (o *output) plan(ctx context.Context, s scenarios.Scenario, result solve.Result) error {
	report := s.Report(ctx, result)
	written := o.writeReport(s, report)
	for _, notice := range report.Notices {
		o.app.warn("%s", notice)
	}
	if o.json {
		return errors.Join(written, o.app.printJSON(report.JSON()))
	}
	_, err := io.WriteString(o.app.stdout, report.Summary())
	return errors.Join(written, err)
}

// printJSON takes whatever encoding/json does.
func (a *app) printJSON(value any) error {
	text, err := handout.Marshal(value)
	if err == nil {
		_, err = a.stdout.Write(text)
	}
	return err
}
