package trials

import (
	"cmp"
	"context"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/preselect/rules"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/kit/keys"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/kit/widget"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

// book lists what the forecast would promise now.
func book(s *session.Session) {
	s.Search.StandAside()
	scenario := s.Scenario
	page := dialog.Paragraphs("Book now", "Weighing the known orders against the ways in which the day may end…")
	history := keys.Bind("h", "name the folder of past days", func() { askForHistory(s) }).Hinted("history")
	page.Actions = []keys.Binding{history}
	s.ShowWhile(page, func(ctx context.Context, post func(func())) error {
		_, advice, err := scenario.Advise(ctx)
		post(func() {
			if err != nil {
				page.Write(text.Sentence(err.Error()))
				return
			}
			page.Draw(func(theme *look.Theme, width int) []string { return adviceLines(advice, theme, width) })
			if count := len(advice.Bookings); count > 0 {
				take := keys.Bind("enter", "promise these orders to carriers", func() { promise(s, advice) })
				page.Actions = []keys.Binding{take.Hinted("promise " + words.Count(count, "order")), history}
			}
		})
		return nil
	})
}

func promise(s *session.Session, advice scenarios.Advice) {
	next, err := s.Scenario.Promising(advice)
	if err != nil {
		s.Fail(err)
		return
	}
	s.History.Change("promise "+words.Count(len(advice.Bookings), "order")+" to carriers", next)
}

func askForHistory(s *session.Session) {
	const note = "A folder with an orders file for each date, or a folder for each day. Only days before this one count. Empty: no history."
	s.Show(dialog.Prompt("History", note, s.Scenario.Settings.Tables.History, func(typed string) (err error) {
		next := s.Scenario
		path := s.Path(typed)
		if path != "" && path != next.Settings.Tables.History {
			if path, err = s.Env.FS.Abs(path); err != nil {
				return err
			}
		}
		next.Settings.Tables.History = path
		// The prompt closes first, so that the list opens in its place.
		s.Start("book-history", func(_ context.Context, post func(func())) error {
			post(func() {
				s.History.Change("set the history", next)
				book(s)
			})
			return nil
		})
		return nil
	}))
}

func adviceLines(advice scenarios.Advice, theme *look.Theme, width int) []string {
	lines := text.Paragraphs(advice.Notes(), width)
	if len(advice.Bookings) == 0 {
		return lines
	}
	columns := []widget.Column{
		{Title: "order", Width: 9, Grow: 16},
		{Title: "kind", Width: 5, Spare: 2},
		{Title: "trip", Width: 14, Grow: 40, Spare: 3},
		{Title: "price", Width: 8, Right: true},
		{Title: "premium", Width: 7, Right: true, Spare: 1},
		{Title: "sure", Width: 5, Right: true},
		{Title: "saves", Width: 7, Right: true},
	}
	if len(advice.Day.Carriers) > 0 {
		columns = append(columns, widget.Column{Title: "carrier", Width: 8, Grow: 14})
	}
	table := widget.NewTable(width, columns...)
	lines = slices.Concat(lines, []string{"", table.Header(theme)})
	for _, b := range advice.Bookings {
		o := b.Order
		trip := text.Site(advice.Day, o.Drop.Site)
		if o.IsMove() {
			trip = text.Site(advice.Day, o.Pickup.Site) + " → " + trip
		}
		cells := []string{
			words.Plain(o.ID), rules.Class{Type: o.Type, Size: o.Size}.Label(), trip, words.Money(b.Price), words.Money(b.Premium),
			text.Percent(b.Sure, 0), words.Money(b.Saving), words.Plain(cmp.Or(b.Carrier, "market")),
		}
		lines = append(lines, table.Row(theme, false, cells[:len(columns)]...))
	}
	return lines
}
