package scenarios

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/analysis/reasons"
	"github.com/drayplan/drayplan/internal/base/memory"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/handout"
	"github.com/drayplan/drayplan/solve"
)

// Comparison is another plan, such as the baseline, for a hand-out's comparison of costs.
type Comparison = handout.Comparison

// Unsearched is what to tell a user of a result that is.
const Unsearched = "The search ended while this large day was being prepared. Give it more time."

// Form is a kind of hand-out, known by the ending of its file.
type Form struct {
	Ending, About string
	// write is nil for saved work.
	write func(Report) ([]byte, error)
}

// HandOutForms lists what HandOut can write.
func HandOutForms() []Form {
	return []Form{
		{".html", "a printable report with timeline, map and costs", Report.HTML},
		{".xlsx", "a workbook: summary, list for carriers, run sheets", Report.Workbook},
		{".csv", "a row for each order", Report.CSV},
		{".json", "the plan, for programs", Report.JSONFile},
		{".txt", "summary, run sheets and reasons as plain text", func(r Report) ([]byte, error) { return []byte(r.Text()), nil }},
		{savedEnding, "saved work: settings, edits and plan", nil},
	}
}

// explainedAfterInterrupt is how many orders still get their reasons in the report of an interrupted search.
const explainedAfterInterrupt = 1000

// Report gathers all that hand-outs say of a sound result. Where ctx ends before all the reasons are
// found, the rest say so, and so does a notice.
func (s Scenario) Report(ctx context.Context, result solve.Result, others ...Comparison) Report {
	outsourced := result.Schedule.Outsourced
	asked := outsourced
	if ctx.Err() != nil {
		asked = asked[:min(len(asked), explainedAfterInterrupt)]
	}
	report := Report{
		Result: result, Name: s.Name, Settings: s.Settings, Objective: s.Objective(), Others: others,
		Reasons: s.explainer(result.Schedule).First(turns.Afresh(ctx), asked), Notices: s.Notices(result.Schedule),
	}
	report.ToTell, report.Told, report.Tables = s.ToTell(result.Schedule), s.edits.Told.Table(), s.storedTables()
	report.Issued, report.Made = s.edits.Issued, s.env.Now()
	if left := outsourced[len(report.Reasons):]; len(left) > 0 {
		report.Notices = append(report.Notices, "drayplan was stopped before it found the reasons of "+words.Count(len(left), "order")+".")
		for _, order := range left {
			report.Reasons = append(report.Reasons, reasons.Unknown(result.Schedule.Day.Orders[order].ID))
		}
	}
	if result.Unsearched {
		report.Notices = append(report.Notices, Unsearched)
	}
	if text, err := s.memory.MarshalText(); err == nil {
		report.WarmStart = string(text)
	}
	for _, edit := range s.Edits() {
		report.Edits = append(report.Edits, edit.Text)
	}
	return report
}

// HandOut writes a result in the form that the path's ending names. It refuses a plan with faults,
// and writes nothing if ctx ends while it is at work.
func (s Scenario) HandOut(ctx context.Context, path string, result solve.Result, others ...Comparison) error {
	if err := result.Schedule.Err(); err != nil {
		return fmt.Errorf("the plan has faults, and is not handed out:\n%w", err)
	}
	claim := memory.For(ctx, "this hand-out")
	defer claim.Release()
	if err := claim.Grow(handOutBytes(result.Schedule.Day)); err != nil {
		return err
	}
	endedBefore, report := ctx.Err() != nil, s.Report(ctx, result, others...)
	if ctx.Err() != nil && (!endedBefore || len(report.Reasons) > explainedAfterInterrupt) {
		return stoppedWriting(path)
	}
	return s.WriteReportContext(ctx, path, report)
}

func stoppedWriting(path string) error {
	return fmt.Errorf("%s was not written, because drayplan was stopped", path)
}

// WriteReport is HandOut for a Report that is already made, which saves time over several files.
func (s Scenario) WriteReport(path string, report Report) error {
	return s.WriteReportContext(context.Background(), path, report)
}

// WriteReportContext is WriteReport that writes nothing if ctx ends while it is at work.
func (s Scenario) WriteReportContext(ctx context.Context, path string, report Report) error {
	if err := s.CheckHandOut(path); err != nil {
		return err
	}
	form, _ := formOf(path)
	if form.write == nil {
		return s.WithPlan(report.Plan).saveCopy(path)
	}
	var data []byte
	var err error
	if turns.Do(turns.Afresh(ctx), func(turn *turns.Turn) { data, err = form.write(handout.Ticking(report, turn)) }) != nil {
		return stoppedWriting(path)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return s.env.FS.WriteFile(path, data)
}

// CheckHandOut says why HandOut would refuse the path: an unknown ending, or one of the day's own files.
func (s Scenario) CheckHandOut(path string) error {
	if _, err := formOf(path); err != nil {
		return err
	}
	target, missing := s.env.FS.Stat(path)
	full, _ := s.env.FS.Abs(path)
	for _, source := range s.origin.sources {
		info, err := s.env.FS.Stat(source.Path)
		if source.Path == full || missing == nil && err == nil && os.SameFile(info, target) {
			return fmt.Errorf("%s is one of the day's own files, which drayplan never changes; choose another name", path)
		}
	}
	return nil
}

func formOf(path string) (Form, error) {
	forms := HandOutForms()
	if at := slices.IndexFunc(forms, func(f Form) bool { return strings.EqualFold(filepath.Ext(path), f.Ending) }); at >= 0 {
		return forms[at], nil
	}
	var endings []string
	for _, form := range forms {
		endings = append(endings, form.Ending)
	}
	return Form{}, fmt.Errorf("%s: its ending names no form of hand-out; the forms are %s", path, words.List(endings, len(endings)))
}
