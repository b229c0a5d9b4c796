package session

import (
	"context"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
	"github.com/drayplan/drayplan/ui/internal/kit/keys"
)

type history struct {
	scenarios.History
	// left holds how each plan stood when the user went on to another.
	left map[*model.Plan]standing
	// sound is the last scenario that had a plan.
	sound scenarios.Scenario
}

type standing struct {
	bound solve.Bound
	// settled says that its search had ended, so that undo brings it back without a new one.
	settled bool
}

// Change makes next the scenario, as a step that can be undone, and plans it from next.Plan.
// The label says what changed, as a phrase in lower case.
func (s *Session) Change(label string, next scenarios.Scenario) {
	s.step(Step{label, next, nil}, func() { s.search(solveFrom(s.Scenario, nil), solve.Bound{}) })
}

// Apply is Change for an edit.
func (s *Session) Apply(edit scenarios.Edit) error {
	next, err := s.Scenario.Apply(edit)
	if err == nil {
		s.Change(edit.String(), next)
	}
	return err
}

// Adopt is Change for a scenario that has been planned already: result is shown as it is.
func (s *Session) Adopt(label string, next scenarios.Scenario, result solve.Result) {
	s.step(Step{label, next, result.Schedule}, func() { s.rest(result) })
}

// Restate is Change for a scenario whose Plan is what the user asked for, and needs no search.
func (s *Session) Restate(label string, next scenarios.Scenario) {
	s.step(Step{label, next, timesForCarriers(s, next)}, func() { s.replay(solve.Bound{}) })
}

// Resettle is Change that disturbs next.Plan as little as it can.
func (s *Session) Resettle(label string, next scenarios.Scenario) {
	s.step(Step{label, next, nil}, func() { s.search(s.Scenario.Resettle, solve.Bound{}) })
}

// step makes a change and then calls plan, but waits for the user's word where the change touches a promise.
func (s *Session) step(change Step, plan func()) {
	s.Promises.Ask(s, change, func(next scenarios.Scenario) {
		s.history.History = s.history.Push(change.Label, s.Scenario).Trim(next)
		// The plan's address stands for a finished search of the old scenario, not of this one.
		if next.Plan != nil {
			next = next.WithPlan(*next.Plan)
		}
		s.become(next)
		s.Say("Done: %s.", change.Label)
		plan()
	})
}

func (s *Session) become(next scenarios.Scenario) {
	left := map[*model.Plan]standing{}
	for _, plan := range append(s.history.Plans(), next.Plan) {
		left[plan] = s.history.left[plan]
	}
	s.history.left = left
	if s.Fresh {
		left[s.Scenario.Plan] = standing{s.Result.Bound, !s.Solving()}
	}
	s.Stop(searchTask)
	s.Stop(proofTask)
	next = next.WithHandOutsOf(s.Scenario)
	s.Scenario, s.Fresh, s.Search = next, false, Search{}
	s.Revision++
	s.Promises.update(s)
	// The plan for it may be long in coming.
	s.disk.unsaved = s.disk.keeper.Unsaved(next)
	s.autosave()
}

// CanUndo reports whether there is a change to take back.
func (s *Session) CanUndo() bool { return s.history.CanUndo() }

// travel undoes or redoes a step.
func (s *Session) travel(verb, done string, move func(scenarios.Scenario) (scenarios.History, scenarios.Scenario, string, bool)) {
	_, next, label, _ := move(s.Scenario)
	s.Promises.Ask(s, Step{verb + ": " + label, next, timesForCarriers(s, next)}, func(restored scenarios.Scenario) {
		s.history.History, _, _, _ = move(s.Scenario)
		s.become(restored)
		s.Say("%s: %s.", done, label)
		if was := s.history.left[restored.Plan]; was.settled {
			s.replay(was.bound)
		} else {
			s.search(solveFrom(restored, nil), was.bound)
		}
	})
}

// replay shows the scenario's own plan, and searches only if that has faults, or if there is none yet.
func (s *Session) replay(bound solve.Bound) {
	scenario := s.Scenario
	if scenario.Plan == nil {
		s.search(solveFrom(scenario, nil), solve.Bound{})
		return
	}
	s.Start(searchTask, func(ctx context.Context, post func(func())) error {
		result, err := scenario.ReplayContext(ctx, *scenario.Plan)
		result.Bound = bound
		post(func() {
			if err != nil || len(result.Schedule.Faults) > 0 {
				s.search(solveFrom(scenario, nil), solve.Bound{})
				return
			}
			s.rest(result)
		})
		return nil
	})
}

// NoPlan is why a key that needs a fresh plan does nothing.
const NoPlan = "There is no plan for these settings yet."

// Bindings are the keys for the search, the baseline and the history.
func (s *Session) Bindings() []keys.Binding {
	stop := keys.Bind("s", "stop the search, or search on from this plan", s.stopOrResume)
	if s.Solving() {
		stop.Hint = "stop"
	}
	return []keys.Binding{
		keys.Bind("u ctrl+z", "undo", func() { s.travel("Undo", "Undone", s.history.Undo) }).Hinted("undo").
			Unless(!s.history.CanUndo(), "There is nothing to undo."),
		keys.Bind("U ctrl+y", "redo", func() { s.travel("Redo", "Redone", s.history.Redo) }).
			Unless(!s.history.CanRedo(), "There is nothing to redo."),
		keys.Bind("b", "make this plan the baseline", s.setBaseline).Hinted("baseline").Unless(!s.Fresh, NoPlan),
		keys.Bind("B", "drop the baseline", func() { s.Baseline = nil }).Unless(s.Baseline == nil, "There is no baseline."),
		stop, calmKey(s),
	}
}
