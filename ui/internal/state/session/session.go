// Package session is the state that the panes share: the scenario, its plan, and the search
// between them. It draws nothing. All of it belongs to the goroutine that runs Update.
package session

import (
	"cmp"
	"context"
	"path/filepath"
	"strings"

	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/state/tasks"
)

// Session is one user's work.
type Session struct {
	Screen
	*tasks.Runner
	Env         scenarios.Env
	Preferences settings.Workbench
	// Home is the folder for which ~ stands; empty for the working folder.
	Home string
	// Opening grows each time that a day is opened; Revision, each time that Scenario changes in
	// more than its Plan.
	Opening, Revision int
	Work

	Disk    Disk
	filling dialog.Dialog
}

const dialogTask = "dialog"

// Work is all that belongs to the day that is open.
type Work struct {
	// Scenario is the current what-if; its Plan is the one on screen. To change it, use History.
	Scenario scenarios.Scenario
	Shown
	// Baseline is the plan to compare with, or nil.
	Baseline *Baseline
	// Lesson is what to try, where the day is a lesson.
	Lesson *scenarios.Lesson
	// File is where the work was last saved or was opened from, or empty.
	File string
	// Sized and Swept are the last plans of fleet sizing and of a sweep over fleet sizes. Each starts from both.
	Sized, Swept []model.Plan

	Promises Promises

	History   History
	Selection Selection
	Insights  Insights
	Search    Search
	Proof     Proof
}

// New returns a session with no day open.
func New(ctx context.Context, env scenarios.Env) *Session {
	s := &Session{Screen: Screen{Theme: look.New(look.Terminal{})}, Runner: tasks.NewRunner(ctx), Env: env}
	s.Disk = Disk{s: s, keeper: scenarios.NewKeeper(env)}
	s.clearWork()
	return s
}

func (s *Session) clearWork() {
	s.Work = Work{History: History{s: s}, Search: Search{s: s}, Proof: Proof{s: s}, Insights: Insights{s: s}}
	s.Selection.shown = &s.Shown
}

// Path is a typed or pasted path, without the quotes and the ~ that a shell would have dealt with.
func (s *Session) Path(typed string) string {
	path := strings.Trim(typed, `"' `)
	if rest, fromHome := strings.CutPrefix(path+"/", "~/"); fromHome {
		return filepath.Join(cmp.Or(s.Home, "."), rest)
	}
	return path
}

// Loaded is a day that is ready to be shown.
type Loaded struct {
	Scenario scenarios.Scenario
	// Start is the scenario's own plan, or the empty one, replayed.
	Start solve.Result
}

// Load replays an opened scenario's plan. Call it from background work.
func Load(ctx context.Context, scenario scenarios.Scenario) (Loaded, error) {
	var plan model.Plan
	if scenario.Plan != nil {
		plan = *scenario.Plan
	}
	start, err := scenario.ReplayContext(ctx, plan)
	if err == nil && len(start.Schedule.Faults) > 0 {
		start, err = scenario.ReplayContext(ctx, model.Plan{})
	}
	return Loaded{scenario, start}, err
}

// Open puts another day on the workbench. A saved plan that still holds is shown as it is.
func (s *Session) Open(day Loaded) {
	s.Disk.autosave()
	s.StopAll()
	if s.Opening == 0 {
		s.Preferences = day.Scenario.Settings.Workbench
	}
	s.Opening++
	s.Revision++
	s.clearWork()
	s.Scenario, s.Result, s.File = day.Scenario, day.Start, day.Scenario.File()
	s.History.sound = day.Scenario
	s.Promises.update(s)
	s.Selection.find()
	s.Disk.noteOpened()
	switch saved := day.Scenario.Plan; {
	case saved == nil || day.Scenario.AwaitsForecast():
		s.Search.start(solveFrom(day.Scenario, nil), solve.Bound{})
	case len(saved.Assignment()) == day.Start.Schedule.Served:
		s.rest(day.Start)
	default:
		s.Say("The saved plan no longer fits the day's files, and is being mended.")
		s.Search.start(day.Scenario.Resettle, solve.Bound{})
	}
}

// ShowWhile opens a dialog that background work fills in. Closing the dialog stops the work, and an
// error in the work closes the dialog.
func (s *Session) ShowWhile(d dialog.Dialog, work tasks.Work) {
	s.Show(d)
	s.filling = d
	s.Start(dialogTask, func(ctx context.Context, post func(func())) error {
		err := s.Guard(func() error { return work(ctx, post) })
		if err != nil {
			post(func() { s.Screen.Dismiss(d) })
		}
		return err
	})
}

// Dismiss closes a dialog, and stops the work that was filling it in.
func (s *Session) Dismiss(d dialog.Dialog) {
	s.Screen.Dismiss(d)
	if d == s.filling {
		s.Stop(dialogTask)
	}
}

// Close stops all background work, and stores unsaved work for the next start.
func (s *Session) Close() (err error) {
	s.Runner.Close(func() {
		defer s.Disk.keeper.Close()
		if work, keep := s.Disk.toKeep(); keep && s.Disk.keeper.Unsaved(work) {
			err = s.Disk.keeper.Autosave(work)
		}
	})
	return err
}

// show puts a plan of the current scenario on screen.
func (s *Session) show(result solve.Result) {
	s.Scenario, s.Result, s.Fresh = s.Scenario.WithPlan(result.Plan), result, true
	s.History.sound = s.Scenario
	s.Disk.unsaved = s.Disk.keeper.Unsaved(s.Scenario)
	s.Selection.find()
}

// settle is for a plan that will now stay as it is.
func (s *Session) settle() {
	s.Promises.update(s)
	s.Disk.autosave()
	s.Insights.findNotices()
}

// rest shows a plan that needs no search.
func (s *Session) rest(result solve.Result) {
	s.show(result)
	s.settle()
	s.Proof.prove()
}

// Watch returns a function that reports whether the plan, its bound or the search's state has
// changed since the function was last called.
func (s *Session) Watch() func() bool {
	result, solving := s.Result, s.Search.Solving()
	return func() bool {
		changed := result.Schedule != s.Result.Schedule || result.Bound != s.Result.Bound || solving != s.Search.Solving()
		result, solving = s.Result, s.Search.Solving()
		return changed
	}
}
