// Package report gathers the mistakes, doubts and questions that come up in reading a day.
package report

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/limits"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/tabular"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
)

// Spot is where a problem lies.
type Spot struct {
	File, Sheet string
	Row         int
	Column      string
}

func (s Spot) problem(message, remedy string) Problem {
	return Problem{File: words.Plain(s.File), Sheet: s.Sheet, Row: s.Row, Column: text.Shorten(s.Column), Message: words.Plain(message),
		Remedy: words.Plain(remedy)}
}

// OnRow is the same place on another row; zero stands for the whole table.
func (s Spot) OnRow(row int) Spot {
	s.Row = row
	return s
}

func (s Spot) String() string { return s.problem("", "").Place() }

// Log gathers everything that is wrong or doubtful, so that the user hears it all at once.
type Log struct {
	problems  []Problem
	omitted   int
	questions []Question

	// causes are the warnings that could explain any mistake.
	causes []Problem

	warnings []Problem
	// repeats counts the further rows that each warning stands for.
	repeats []int
	warned  map[warningKind]int
}

// warningKind tells which warnings are the same but for their row.
type warningKind struct{ file, sheet, column, remedy string }

// Failed reports whether there is any mistake.
func (r *Log) Failed() bool { return len(r.problems) > 0 }

// Failures grows with each call of Fail.
func (r *Log) Failures() int { return len(r.problems) + r.omitted }

// Fail reports a mistake.
func (r *Log) Fail(at Spot, message, remedy string) {
	if len(r.problems) >= limits.MaxProblems {
		r.omitted++
		return
	}
	r.problems = append(r.problems, at.problem(message, remedy))
}

// Reject reports a cell that its parser could not read.
func (r *Log) Reject(at Spot, cell string, err error) {
	cause := &value.Error{Cause: "cannot be read: " + err.Error()}
	errors.As(err, &cause)
	r.Fail(at, text.Quote(cell)+" "+cause.Cause, cause.Remedy)
}

// Unreadable reports a file or sheet that could not be read.
func (r *Log) Unreadable(at Spot, err error) {
	cause := &tabular.Error{Cause: err.Error(), Remedy: "check the file and its permissions"}
	errors.As(err, &cause)
	r.Fail(at.OnRow(cause.Line), cause.Cause, cause.Remedy)
}

// Ask reports a problem that one of the options would settle.
func (r *Log) Ask(at Spot, message, remedy, prompt string, options []Option) {
	r.Fail(at, message, remedy)
	if len(options) > 0 {
		r.questions = append(r.questions, Question{Problem: at.problem(message, remedy), Prompt: prompt, Options: options})
	}
}

// Warn reports a doubt. Those with the same remedy in one column are counted, not listed.
func (r *Log) Warn(at Spot, message, remedy string) {
	kind := warningKind{at.File, at.Sheet, at.Column, cmp.Or(remedy, message)}
	if i, ok := r.warned[kind]; ok {
		r.repeats[i]++
		return
	}
	if r.warned == nil {
		r.warned = map[warningKind]int{}
	}
	r.warned[kind] = len(r.warnings)
	r.warnings, r.repeats = append(r.warnings, at.problem(message, remedy)), append(r.repeats, 0)
}

// WarnOfCause is Warn for a doubt that could explain the mistakes, and so is listed first among any.
func (r *Log) WarnOfCause(at Spot, message, remedy string) {
	r.Warn(at, message, remedy)
	r.causes = append(r.causes, at.problem(message, remedy))
}

// Warnings lists the doubts, each with the number of further rows that it stands for.
func (r *Log) Warnings() []Problem {
	warnings := slices.Clone(r.warnings[:min(len(r.warnings), limits.MaxWarnings)])
	for i := range warnings {
		if r.repeats[i] > 0 {
			warnings[i].Message += fmt.Sprintf(" (and %s like it)", words.Count(r.repeats[i], "more row"))
		}
	}
	if more := len(r.warnings) - len(warnings); more > 0 {
		warnings = append(warnings, Problem{Message: "and " + words.Count(more, "more warning")})
	}
	return warnings
}

// Err lists the problems table by table and row by row; it is nil where there are none.
func (r *Log) Err() error {
	if !r.Failed() {
		return nil
	}
	problems, tables := slices.Concat(r.causes, r.problems), map[[2]string]int{}
	for i, p := range slices.Backward(problems) {
		tables[[2]string{p.File, p.Sheet}] = i
	}
	slices.SortStableFunc(problems, func(a, b Problem) int {
		return cmp.Or(cmp.Compare(tables[[2]string{a.File, a.Sheet}], tables[[2]string{b.File, b.Sheet}]), cmp.Compare(a.Row, b.Row))
	})
	return &Error{Problems: problems, Omitted: r.omitted, Questions: r.questions}
}

// Count writes a whole number for a message.
func Count(n int) string { return words.Number(float64(n), 0) }

// ExtendFirstRemedy adds to the remedy of the first mistake.
func (r *Log) ExtendFirstRemedy(more string) { r.problems[0].Remedy += more }
