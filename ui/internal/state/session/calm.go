package session

import (
	"github.com/drayplan/drayplan/ui/internal/kit/keys"
)

// calmKey switches between replanning that keeps to the plan given out, and replanning that is free of it.
func calmKey(s *Session) keys.Binding {
	label := "replan calmly, close to the plan given out"
	if s.Scenario.IsCalm() {
		label = "replan freely, until a plan is next given out"
	}
	return keys.Bind("Z", "replan freely, or calmly again", func() { s.Change(label, s.Scenario.Freely(s.Scenario.IsCalm())) }).
		Unless(s.Scenario.GivenOut() == nil, "Nothing was promised or handed out yet, so every search is free.").
		Unless(!searches(s.Scenario.Settings.Solver.Method), "A published method makes its own plan. Only auto can replan calmly.")
}
