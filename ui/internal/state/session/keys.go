package session

import "github.com/drayplan/drayplan/ui/internal/kit/keys"

// NoPlan is why a key that needs a fresh plan does nothing.
const NoPlan = "There is no plan for these settings yet."

// Bindings are the keys for the search, the baseline and the history.
func (s *Session) Bindings() []keys.Binding {
	stop := keys.Bind("s", "stop the search, or search on from this plan", s.Search.stopOrResume)
	if s.Search.Solving() {
		stop.Hint = "stop"
	}
	return []keys.Binding{
		keys.Bind("u ctrl+z", "undo", func() { s.History.travel("Undo", "Undone", s.History.steps.Undo) }).Hinted("undo").
			Unless(!s.History.CanUndo(), "There is nothing to undo."),
		keys.Bind("U ctrl+y", "redo", func() { s.History.travel("Redo", "Redone", s.History.steps.Redo) }).
			Unless(!s.History.steps.CanRedo(), "There is nothing to redo."),
		keys.Bind("b", "make this plan the baseline", s.setBaseline).Hinted("baseline").Unless(!s.Fresh, NoPlan),
		keys.Bind("B", "drop the baseline", func() { s.Baseline = nil }).Unless(s.Baseline == nil, "There is no baseline."),
		stop, calmKey(s),
	}
}

// calmKey switches between replanning that keeps to the plan given out, and replanning that is free of it.
func calmKey(s *Session) keys.Binding {
	label := "replan calmly, close to the plan given out"
	if s.Scenario.IsCalm() {
		label = "replan freely, until a plan is next given out"
	}
	return keys.Bind("Z", "replan freely, or calmly again", func() { s.History.Change(label, s.Scenario.Freely(s.Scenario.IsCalm())) }).
		Unless(s.Scenario.GivenOut() == nil, "Nothing was promised or handed out yet, so every search is free.").
		Unless(!searches(s.Scenario.Settings.Solver.Method), "A published method makes its own plan. Only auto can replan calmly.")
}
