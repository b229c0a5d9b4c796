package scenarios

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/drayplan/drayplan/internal/base/memory"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
)

func succeed(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func openLarge(t *testing.T, day testday.Large) Scenario {
	t.Helper()
	s, err := Open(Local(), day.Write(t, t.TempDir()))
	succeed(t, err)
	return s
}

func editFile(t *testing.T, path string, change func(string) string) {
	t.Helper()
	text, err := os.ReadFile(path)
	succeed(t, err)
	succeed(t, os.WriteFile(path, []byte(change(string(text))), 0o644))
}

// interrupter ends its context at the third turn, which only a step that yields comes to.
type interrupter struct {
	turns  atomic.Int32
	cancel context.CancelFunc
}

func (i *interrupter) Acquire(context.Context) func() {
	if i.turns.Add(1) == 3 {
		i.cancel()
	}
	return nil
}

func interrupted(t *testing.T) context.Context {
	ctx, cancel := context.WithCancel(t.Context())
	t.Cleanup(cancel)
	return turns.With(ctx, &interrupter{cancel: cancel})
}

func TestLongStepsStop(t *testing.T) {
	orders := testday.Large{Sites: 5000, Orders: 100_000, Trucks: 10}.Write(t, t.TempDir())
	if _, err := OpenContext(interrupted(t), Local(), orders); !errors.Is(err, context.Canceled) {
		t.Errorf("reading ended with %v", err)
	}

	// With so many yards, preparing this day would take many minutes.
	s := openLarge(t, testday.Large{Sites: 3000, Orders: 3000, Trucks: 10, Yards: 500})
	for _, method := range []string{"auto", "edf"} {
		s := s
		s.Settings.Solver.Method, s.Settings.Solver.Iterations = method, 100
		if result, err := s.Solve(interrupted(t), nil, nil); err != nil || !result.Unsearched {
			t.Errorf("preparing for %s was not stopped: %v", method, err)
		}
	}
	capped := s
	capped.env.MaxTime = time.Millisecond
	result, err := capped.Solve(t.Context(), nil, nil)
	succeed(t, err)
	if !result.Unsearched || len(result.Schedule.Faults) > 0 {
		t.Error("the limit on time did not end the preparing with a sound plan")
	}

	ranked := s
	ranked.Settings.Preselect.Rule, ranked.Settings.Preselect.Percent = "margin", 10
	if _, err := ranked.Solve(interrupted(t), nil, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("ranking ended with %v", err)
	}

	report := s.Report(interrupted(t), result)
	told := slices.ContainsFunc(report.Notices, func(notice string) bool { return strings.Contains(notice, "stopped before it found") })
	if !told || len(report.Reasons) != 3000 || !slices.Contains(report.Notices, Unsearched) {
		t.Errorf("a stopped report has %d reasons, and the notices %q", len(report.Reasons), report.Notices)
	}
	path := filepath.Join(t.TempDir(), "plan.html")
	err = s.HandOut(interrupted(t), path, result)
	if _, missing := os.Stat(path); err == nil || missing == nil {
		t.Errorf("a stopped hand-out was written: %v", err)
	}
}

func TestReloadsShareWhatIsUnchanged(t *testing.T) {
	first := openLarge(t, testday.Large{Sites: 1000, Orders: 50, Trucks: 2, Roads: 20})
	if got, want := matrixOf(first.loaded).Bytes(), int64(20*1000*16); got != want {
		t.Errorf("the drives of 20 sites take %d bytes, want %d", got, want)
	}
	same, err := first.Reload(nil)
	succeed(t, err)
	if same.loaded != first.loaded {
		t.Error("an unchanged day is kept twice")
	}
	editFile(t, filepath.Join(first.Path(), "orders.csv"), func(text string) string { return text + "LATE,40,S1,S2,,,15,20,99\n" })
	late, err := same.Reload(nil)
	succeed(t, err)
	if matrixOf(late.loaded) != matrixOf(first.loaded) || len(late.loaded.Day.Orders) != 51 {
		t.Error("a late order is missing, or has a matrix of its own")
	}
	editFile(t, filepath.Join(first.Path(), "travel.csv"), func(text string) string { return strings.Replace(text, "\nS0,0,", "\nS0,0,1", 1) })
	slower, err := late.Reload(nil)
	succeed(t, err)
	if slower.loaded.Day.Drive(0, 1).Minutes != 100+first.loaded.Day.Drive(0, 1).Minutes {
		t.Error("a changed drive was not taken up, or reached the earlier day")
	}
}

func TestUndoIsBoundedByBytes(t *testing.T) {
	// One slice stands for the routes of many plans, which are counted each on its own.
	orders := make([]string, 30*memory.MB/bytesPerEntry)
	now := FromDay(Local(), &model.Day{}, Settings{}).WithPlan(model.Plan{Routes: []model.Route{{Orders: orders}}})
	var history History
	for _, label := range []string{"a", "b", "c", "d", "e"} {
		history = history.Push(label, now).Trim(now)
	}
	var undone string
	for history.CanUndo() {
		var label string
		history, _, label, _ = history.Undo(now)
		undone += label
	}
	if undone != "edc" {
		t.Errorf("%q can be undone, want the last three steps of 30 MB", undone)
	}
}

func TestReadingKeepsToTheBudget(t *testing.T) {
	ctx := memory.With(t.Context(), memory.NewPool(10*memory.MB, 10*memory.MB).NewBudget())
	_, err := OpenContext(ctx, Local(), testday.Large{Sites: 5000, Orders: 50, Trucks: 2, Roads: 20}.Write(t, t.TempDir()))
	if _, refused := errors.AsType[*memory.Refusal](err); !refused {
		t.Errorf("got %v, want a refusal", err)
	}
	_, err = OpenContext(ctx, Local(), SamplePath)
	succeed(t, err)
}

func TestATableThatEndsOnAnUploadsBlockIsFlagged(t *testing.T) {
	s := openLarge(t, testday.Large{Sites: 10, Orders: 1000, Trucks: 2})
	flagged := func(s Scenario) bool {
		return slices.ContainsFunc(s.Warnings, func(p Problem) bool { return strings.Contains(p.Message, "may be cut short") })
	}
	// The last price is padded, so that the block ends on a row that looks whole.
	editFile(t, filepath.Join(s.Path(), "orders.csv"), func(text string) string {
		text = text[:strings.LastIndex(text[:32<<10], "\n")]
		return text + strings.Repeat(" ", 32<<10-len(text))
	})
	cut, err := s.Reload(nil)
	succeed(t, err)
	if flagged(s) || !flagged(cut) {
		t.Errorf("flagged whole: %v, and cut short: %v", flagged(s), flagged(cut))
	}
}

func TestFoldersOfDaysAndHistoriesKeepToTheLimits(t *testing.T) {
	folder := t.TempDir()
	testday.Large{Sites: 5000, Orders: 50, Trucks: 2, Roads: 20}.Write(t, filepath.Join(folder, "2026-03-02"))
	testday.Large{Sites: 10, Orders: 50, Trucks: 2}.Write(t, filepath.Join(folder, "2026-03-03"))
	small := func() context.Context {
		return memory.With(t.Context(), memory.NewPool(5*memory.MB, 5*memory.MB).NewBudget())
	}
	_, err := OpenDaysContext(small(), Local(), folder)
	if _, refused := errors.AsType[*memory.Refusal](err); !refused {
		t.Errorf("the folder: got %v, want a refusal", err)
	}

	later := func(s *Settings) { s.Date = time.Date(2026, 3, 4, 0, 0, 0, 0, time.UTC) }
	today, err := Open(Local(), filepath.Join(folder, "2026-03-03"), later)
	succeed(t, err)
	today.Settings.Tables.History = folder
	past, err := today.Past(small())
	succeed(t, err)
	if len(past.Days) != 1 || len(past.Unread) != 1 || !strings.Contains(past.Unread[0], "of memory") {
		t.Errorf("the history has %d days, and leaves out %q", len(past.Days), past.Unread)
	}
	if _, err := today.Past(interrupted(t)); !errors.Is(err, context.Canceled) {
		t.Errorf("reading the history ended with %v", err)
	}
}
