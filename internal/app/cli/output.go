package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/handout"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
)

// output is --json and --out, for a command whose answer is a plan.
type output struct {
	app   *app
	json  bool
	files []string
	// changes, where not nil, go into the JSON.
	changes *scenarios.Changes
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

// writeReport writes every file that it can.
func (o *output) writeReport(ctx context.Context, s scenarios.Scenario, report handout.Report) error {
	var errs []error
	// Without saved work nothing would remember the revisions, so the sheets stay drafts.
	if slices.ContainsFunc(o.files, func(file string) bool { return hasEnding(file, ".toml") }) {
		issued, err := s.IssueIn(ctx, report.Schedule, o.files...)
		s, report.Issued, errs = issued, issued.Revisions(), append(errs, err)
	}
	for _, file := range o.files {
		errs = append(errs, o.app.wrote(file, s.WriteReportContext(ctx, file, report)))
	}
	return errors.Join(errs...)
}

// plan prints the summary or the JSON, and writes the files. The one does not wait on the other's
// success, so that a full disk does not lose the plan.
func (o *output) plan(ctx context.Context, s scenarios.Scenario, result solve.Result) error {
	report := s.Report(ctx, result)
	report.Changes = o.changes
	written := o.writeReport(ctx, s, report)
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

func (a *app) writeFile(path string, data []byte) error {
	return a.wrote(path, a.env.FS.WriteFile(path, data))
}

// wrote names a file that was written without error, and passes the error on.
func (a *app) wrote(path string, err error) error {
	if err == nil {
		fmt.Fprintln(a.stderr, "wrote", words.Plain(path))
	}
	return err
}

// noteStop says so where the user ended a search early.
func (a *app) noteStop(ctx context.Context, result solve.Result) {
	if ctx.Err() != nil {
		fmt.Fprintf(a.stderr, "stopped after %.1f s; this is the best plan so far\n", result.Elapsed.Seconds())
	}
}

func hasEnding(path, ending string) bool { return strings.EqualFold(filepath.Ext(path), ending) }
