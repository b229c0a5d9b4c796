package figures

import (
	"fmt"

	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

// replanning says whether searches keep to the plan given out, and how far the plan is from it.
func replanning(s *session.Session) string {
	if s.Scenario.GivenOut() == nil {
		return ""
	}
	said, style := "free", s.Theme.Warning
	if s.Scenario.IsCalm() {
		said, style = "calm", s.Theme.Accent
	}
	if moved := len(s.Insights.ChangedHands()); moved > 0 {
		said += fmt.Sprintf(": %d moved", moved)
	}
	return s.Theme.Key.Render("Z") + " " + style.Render(said)
}

// calmFindings list what has changed hands since the plan was given out.
func calmFindings(s *session.Session) []string {
	if s.Scenario.GivenOut() == nil {
		return nil
	}
	mode := "Replanning is free of the plan given out; Z keeps to it again. "
	if s.Scenario.IsCalm() {
		mode = "Replanning is calm: it keeps close to the plan given out; Z replans freely. "
	}
	return append([]string{mode + s.Scenario.AboutChanges(s.Result.Schedule)}, text.Moves(s.Insights.ChangedHands())...)
}
