package input

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/tabular"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
)

// spot is where a problem lies.
type spot struct {
	file, sheet string
	row         int
	column      string
}

func (s spot) problem(message, remedy string) Problem {
	return Problem{File: words.Plain(s.file), Sheet: s.sheet, Row: s.row, Column: text.Shorten(s.column), Message: words.Plain(message), Remedy: words.Plain(remedy)}
}

func (s spot) onRow(row int) spot {
	s.row = row
	return s
}

func (s spot) String() string { return s.problem("", "").Place() }

// report gathers everything that is wrong or doubtful, so that the user hears it all at once.
type report struct {
	problems  []Problem
	omitted   int
	questions []Question

	warnings []Problem
	// repeats counts the further rows that each warning stands for.
	repeats []int
	warned  map[warningKind]int
}

// warningKind tells which warnings are the same but for their row.
type warningKind struct{ file, sheet, column, remedy string }

func (r *report) failed() bool { return len(r.problems) > 0 }

// failures grows with each call of fail.
func (r *report) failures() int { return len(r.problems) + r.omitted }

func (r *report) fail(at spot, message, remedy string) {
	if len(r.problems) >= maxProblems {
		r.omitted++
		return
	}
	r.problems = append(r.problems, at.problem(message, remedy))
}

// reject reports a cell that its parser could not read.
func (r *report) reject(at spot, cell string, err error) {
	cause := &value.Error{Cause: "cannot be read: " + err.Error()}
	errors.As(err, &cause)
	r.fail(at, text.Quote(cell)+" "+cause.Cause, cause.Remedy)
}

// unreadable reports a file or sheet that could not be read.
func (r *report) unreadable(at spot, err error) {
	cause := &tabular.Error{Cause: err.Error(), Remedy: "check the file and its permissions"}
	errors.As(err, &cause)
	r.fail(at.onRow(cause.Line), cause.Cause, cause.Remedy)
}

// ask reports a problem that one of the options would settle.
func (r *report) ask(at spot, message, remedy, prompt string, options []Option) {
	r.fail(at, message, remedy)
	if len(options) > 0 {
		r.questions = append(r.questions, Question{Problem: at.problem(message, remedy), Prompt: prompt, Options: options})
	}
}

// warn reports a doubt. Those with the same remedy in one column are counted, not listed.
func (r *report) warn(at spot, message, remedy string) {
	kind := warningKind{at.file, at.sheet, at.column, cmp.Or(remedy, message)}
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

func (r *report) allWarnings() []Problem {
	warnings := slices.Clone(r.warnings[:min(len(r.warnings), maxWarnings)])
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

// err lists the problems table by table and row by row; it is nil where there are none.
func (r *report) err() error {
	if !r.failed() {
		return nil
	}
	tables := map[[2]string]int{}
	for i, p := range slices.Backward(r.problems) {
		tables[[2]string{p.File, p.Sheet}] = i
	}
	problems := slices.Clone(r.problems)
	slices.SortStableFunc(problems, func(a, b Problem) int {
		return cmp.Or(cmp.Compare(tables[[2]string{a.File, a.Sheet}], tables[[2]string{b.File, b.Sheet}]), cmp.Compare(a.Row, b.Row))
	})
	return &Error{Problems: problems, Omitted: r.omitted, Questions: r.questions}
}

// count writes a whole number for a message.
func count(n int) string { return words.Number(float64(n), 0) }
