package filing

import (
	"context"
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/dialog"
	"github.com/drayplan/drayplan/ui/internal/text"
)

func (c *Clerk) reload(overrides ...scenarios.Override) {
	s := c.session
	s.Hold()
	current, before, revision := s.Scenario, s.Result.Schedule, s.Revision
	again := func(more ...scenarios.Override) { c.reload(slices.Concat(overrides, more)...) }
	s.Start(openTask, func(_ context.Context, post func(func())) error {
		changed := current.ChangedSources()
		next, err := current.Reload(nil, overrides...)
		post(func() {
			switch {
			case revision != s.Revision:
				again() // the user changed something meanwhile, which next lacks
			case err != nil:
				c.refuse("Not reloaded", err, again)
			default:
				c.changed, c.unread = nil, c.unread || !slices.Equal(next.Warnings, current.Warnings) && len(next.Warnings) > 0
				s.Resettle("reload the files", next, func() { c.listMoves(before, len(changed) > 0) })
				c.reloadedAt = s.Revision
				s.Say("Reloaded. Fitting the plan to the files…")
			}
		})
		return nil
	})
}

func (c *Clerk) listMoves(before *model.Schedule, changed bool) {
	s, after := c.session, c.session.Result.Schedule
	moves := scenarios.Moves(before, after)
	if len(moves) == 0 {
		if changed {
			s.Say("Reloaded: no order moved. The total is %s.", words.Money(after.Cost()))
		} else {
			s.Say("Reloaded: the day's files are as they were, and no order moved.")
		}
		return
	}
	lines := []string{fmt.Sprintf("The total goes from %s to %s. Every other order stays where it was; the s key searches for a cheaper plan, which may move more.",
		words.Money(before.Cost()), words.Money(after.Cost())), ""}
	s.Say("Reloaded.")
	s.Show(dialog.Paragraphs("Reloaded: "+words.Count(len(moves), "order")+" moved", append(lines, text.Moves(moves)...)...))
}
