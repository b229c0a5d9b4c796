package filing

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/drayplan/drayplan/internal/analysis/changes"
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/kit/keys"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

const reloadLabel = "reload the files"

func (a *Actions) reload(overrides ...scenarios.Override) {
	s := a.session
	s.Search.StandAside() // a proof would hold memory that reading may need
	current, before, revision := s.Scenario, s.Result.Schedule, s.Revision
	again := func(more ...scenarios.Override) { a.reload(slices.Concat(overrides, more)...) }
	s.Say("Reading the day's files…")
	s.Start(openTask, func(ctx context.Context, post func(func())) error {
		var found *news
		next, err := current.ReloadContext(ctx, nil, overrides...)
		if files := next.Sources().Since(current.Sources()); err == nil && len(files) > 0 {
			found = newsSince(current.Record(before), next)
			found.files, found.cost = files, words.Money(before.Cost())
		}
		post(func() {
			switch {
			case revision != s.Revision:
				again() // the user changed something meanwhile, which next lacks
			case err != nil:
				a.refuse("Not reloaded", err, again)
			default:
				s.Promises.Ask(s, session.Step{Label: reloadLabel, Next: next}, func(next scenarios.Scenario) { a.takeReloaded(next, found) })
			}
		})
		return nil
	})
}

// takeReloaded has no news where the files are as they were.
func (a *Actions) takeReloaded(next scenarios.Scenario, found *news) {
	s := a.session
	a.unread = a.unread || !slices.Equal(next.Warnings, s.Scenario.Warnings) && len(next.Warnings) > 0
	if found == nil {
		s.History.Restate(reloadLabel, next)
		s.Say("Reloaded: the day's files are as they were.")
	} else {
		s.History.Resettle(reloadLabel, next)
		s.Say("Reloaded.")
		if !s.History.CanUndo() {
			s.Say("Reloaded. The earlier files are too large to keep for undo.")
		}
		found.show(s, "What the reload changed")
	}
	a.watch.restart(s)
	a.reloadedAt = s.Revision
}

// showNewsSinceSaving is for saved work whose day's files have changed meanwhile.
func (a *Actions) showNewsSinceSaving(opened scenarios.Scenario) {
	a.session.Start("news", func(_ context.Context, post func(func())) error {
		found := newsSince(opened.Earlier(), opened)
		post(func() { found.show(a.session, "What changed since this work was saved") })
		return nil
	})
}

// news is how the day's files differ from those that a plan was made for.
type news struct {
	before []changes.Slot
	fields scenarios.Changes
	// files are the paths that changed, and cost is the earlier plan's. Both are empty for saved work.
	files []string
	cost  string
}

func newsSince(before scenarios.Record, now scenarios.Scenario) *news {
	return &news{before: before.Slots, fields: now.ChangesSince(before, nil)}
}

// show lists what moves while the search runs. Closing the list ends the search, so that nothing moves unlisted.
func (n *news) show(s *session.Session, title string) {
	s.Show(&dialog.Page{
		Title: title, Stale: s.Watch(),
		Actions: []keys.Binding{keys.Bind("esc enter q", "close", s.Search.Hold).Hinted("close")},
		Body:    func(theme *look.Theme, width int) []string { return n.lines(s, theme, width) },
	})
}

func (n *news) lines(s *session.Session, theme *look.Theme, width int) []string {
	list, summary := n.fields, []string{"Fitting the plan to the files…"}
	if s.Search.Failure != nil {
		summary = []string{s.Search.Failure.Error()}
	} else if s.Fresh {
		list.Moves = changes.Between(n.before, changes.Slots(s.Result.Schedule))
		summary = n.summary(s, list.Moves)
	}
	lines := text.Paragraphs(summary, width)
	for _, section := range list.Sections() {
		lines = slices.Concat(lines, []string{"", theme.Strong.Render(section.Title)}, text.Bullets(section.Lines, width))
	}
	return lines
}

func (n *news) summary(s *session.Session, moves []changes.Move) []string {
	total := "is " + words.Money(s.Result.Schedule.Cost())
	if n.cost != "" {
		total = "goes from " + n.cost + " to " + words.Money(s.Result.Schedule.Cost())
	}
	said := []string{fmt.Sprintf("%s, and the total %s.", movesInShort(moves), total)}
	if len(n.files) > 0 {
		var names []string
		for _, path := range n.files {
			names = append(names, words.Plain(filepath.Base(path)))
		}
		said[0] = words.List(names, 4) + " changed. " + said[0]
	}
	if !n.fields.Compared {
		said = append(said, "The saved work does not say what the files held, so changed fields cannot be listed.")
	}
	if s.Search.Solving() {
		return append(said, "Still looking for better places; closing this keeps the plan as listed.")
	}
	return said
}

// movesInShort counts apart the orders that stay in the same hands, which the header does not call moved.
func movesInShort(moves []changes.Move) string {
	said, retimed := words.Count(len(moves), "order")+" moved", 0
	for _, move := range moves {
		if move.Before != nil && move.After != nil && !move.ChangedHands() {
			retimed++
		}
	}
	if retimed > 0 {
		said += fmt.Sprintf(", %d only in time", retimed)
	}
	return said
}
