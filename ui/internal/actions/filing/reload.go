package filing

import (
	"context"
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/kit/keys"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

func (a *Actions) reload(overrides ...scenarios.Override) {
	s := a.session
	s.StandAside() // a proof would hold memory that reading may need
	current, before, revision := s.Scenario, s.Result.Schedule, s.Revision
	again := func(more ...scenarios.Override) { a.reload(slices.Concat(overrides, more)...) }
	s.Say("Reading the day's files…")
	s.Start(openTask, func(ctx context.Context, post func(func())) error {
		changed := current.ChangedSources()
		next, err := current.ReloadContext(ctx, nil, overrides...)
		post(func() {
			switch {
			case revision != s.Revision:
				again() // the user changed something meanwhile, which next lacks
			case err != nil:
				a.refuse("Not reloaded", err, again)
			default:
				a.changed, a.unread = nil, a.unread || !slices.Equal(next.Warnings, current.Warnings) && len(next.Warnings) > 0
				a.resettle(next, before, len(changed) > 0)
				a.reloadedAt = s.Revision
			}
		})
		return nil
	})
}

// resettle lists what moves while the search runs. Closing the list ends the search, so that nothing
// moves unlisted.
func (a *Actions) resettle(next scenarios.Scenario, before *model.Schedule, changed bool) {
	const label = "reload the files"
	s := a.session
	if !changed {
		s.Restate(label, next)
		s.Say("Reloaded: the day's files are as they were.")
		return
	}
	s.Resettle(label, next)
	s.Say("Reloaded.")
	if !s.CanUndo() {
		s.Say("Reloaded. The earlier files are too large to keep for undo.")
	}
	s.Show(&dialog.Page{
		Title: "What the reload moved", Stale: s.Watch(),
		Actions: []keys.Binding{keys.Bind("esc enter q", "close", s.Hold).Hinted("close")},
		Body: func(_ *look.Theme, width int) []string {
			return text.Paragraphs(moved(s, before), width)
		},
	})
}

func moved(s *session.Session, before *model.Schedule) []string {
	switch {
	case s.Search.Failure != nil:
		return []string{s.Search.Failure.Error()}
	case !s.Fresh:
		return []string{"Fitting the plan to the files…"}
	}
	after := s.Result.Schedule
	moves, status := scenarios.Moves(before, after), "The s key searches for a cheaper plan, which may move more."
	if s.Solving() {
		status = "Still looking for better places; closing this keeps the plan as listed."
	}
	summary := fmt.Sprintf("%s moved, and the total goes from %s to %s.", words.Count(len(moves), "order"), words.Money(before.Cost()), words.Money(after.Cost()))
	return append([]string{summary, status, ""}, text.Moves(moves)...)
}
