// Package session is the state that the panes share: the scenario, its plan, and the search
// between them. It draws nothing. All of it belongs to the goroutine that runs Update.
package session

import (
	"context"

	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
	"github.com/drayplan/drayplan/ui/internal/look"
	"github.com/drayplan/drayplan/ui/internal/tasks"
)

// Session is one user's work.
type Session struct {
	Screen
	*tasks.Runner
	Env scenarios.Env

	// Scenario is the current what-if; its Plan is the one on screen. To change it, call Change.
	Scenario scenarios.Scenario
	// Revision grows whenever Scenario changes in more than its Plan.
	Revision int
	// Result is the plan on screen. After a change it is the old one until Fresh is true again.
	Result solve.Result
	Fresh  bool
}

// New returns a session with no day open.
func New(ctx context.Context, env scenarios.Env) *Session {
	return &Session{Screen: Screen{Theme: look.New(look.Terminal{})}, Runner: tasks.NewRunner(ctx), Env: env}
}

// Solving reports whether the search is running.
func (s *Session) Solving() bool { return s.Running("solve") }

// Change makes next the scenario, as a step that can be undone, and plans it from next.Plan.
func (s *Session) Change(label string, next scenarios.Scenario) {
	s.Scenario, s.Fresh = next, false
	s.Revision++
	s.Say("%s", label)
	s.Start("solve", func(ctx context.Context, post func(func())) error {
		show := func(result solve.Result) { post(func() { s.take(result) }) }
		result, err := next.Solve(ctx, nil, show)
		if err == nil {
			show(result)
		}
		return err
	})
}

// Adopt is Change for a scenario that has been planned already: result is shown as it is.
func (s *Session) Adopt(label string, next scenarios.Scenario, result solve.Result) {
	s.Stop("solve")
	s.Scenario = next
	s.Revision++
	s.Say("%s", label)
	s.take(result)
}

func (s *Session) take(result solve.Result) {
	s.Scenario, s.Result, s.Fresh = s.Scenario.WithPlan(result.Plan), result, true
}
