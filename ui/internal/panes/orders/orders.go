// Package orders is the table of the day's orders, to sort and filter.
package orders

import (
	"fmt"
	"slices"

	tea "charm.land/bubbletea/v2"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/kit/keys"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/kit/widget"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

// Pane implements pane.Pane.
type Pane struct {
	session *session.Session
	query   query
	// typed is the filter while it is being typed, and otherwise nil.
	typed  *widget.Input
	cursor widget.Cursor

	// rows answer the query listed, on this schedule.
	schedule *model.Schedule
	listed   query
	rows     []int
	// needs are those of the schedule's day.
	needs needs
}

// New returns the pane.
func New(s *session.Session) *Pane { return &Pane{session: s} }

// Focused implements pane.Selector.
func (p *Pane) Focused() {
	if !slices.Contains(p.rows, p.session.Selection.Order()) {
		p.choose()
	}
}

// Sync lists the orders again when the plan or the query has changed.
func (p *Pane) Sync() {
	s, asked := p.session, p.listed != p.query
	if p.schedule == nil || p.schedule.Day != s.Day() {
		p.needs = measure(s.Day(), s.Legs())
	}
	if asked || p.schedule != s.Result.Schedule {
		p.schedule, p.listed, p.rows = s.Result.Schedule, p.query, p.query.run(newPlan(s.Result.Schedule, s.Replayer()))
		p.cursor.Move(0, len(p.rows))
	}
	if asked {
		p.cursor.At = 0
		p.choose()
	} else if at := slices.Index(p.rows, s.Selection.Order()); at >= 0 {
		p.cursor.At = at
	}
	s.Insights.ExplainAll()
}

func (p *Pane) choose() {
	if len(p.rows) > 0 {
		p.session.Selection.SelectOrder(p.rows[p.cursor.At])
	}
}

// Bindings implements pane.Pane.
func (p *Pane) Bindings() []keys.Binding {
	drop := keys.Bind("esc", "clear the filter", func() { p.typed, p.query.filter = nil, "" }).Hinted("clear")
	if p.Typing() {
		return []keys.Binding{keys.Bind("enter down up", "keep the filter", func() { p.typed = nil }).Hinted("done"), drop}
	}
	sortBy := func(step int) func() {
		return func() {
			p.query.ordering, p.query.reversed = (p.query.ordering+step+len(orderings()))%len(orderings()), false
		}
	}
	bindings := append(p.cursor.Bindings("order", len(p.rows), p.choose),
		keys.Bind("left h", "sort by the previous key", sortBy(-1)).Hinted("sort"),
		keys.Bind("right l", "sort by the next key", sortBy(1)).Hinted("sort"),
		keys.Bind("-", "reverse the sort", func() { p.query.reversed = !p.query.reversed }),
		keys.Bind("/", "filter by id, type, site, truck, skill, your own columns, live, linked or tight",
			func() { p.typed = widget.NewInput(p.query.filter) }).
			Hinted("filter"),
		keys.Bind("f", "show all, own, outsourced, pinned or promised orders", func() { p.query.group = (p.query.group + 1) % len(groups()) }).
			Hinted("show"))
	if p.query.filter != "" {
		bindings = append(bindings, drop)
	}
	return bindings
}

// Typing implements dialog.Typist.
func (p *Pane) Typing() bool { return p.typed != nil }

// Type implements dialog.Typist.
func (p *Pane) Type(msg tea.Msg) {
	p.typed.Type(msg)
	p.query.filter = p.typed.Value()
}

// Click implements dialog.Clicker.
func (p *Pane) Click(_, y int) bool {
	before := p.session.Selection.Order()
	if !p.cursor.Click(y-1-len(p.filterLine(1)), len(p.rows)) {
		return false
	}
	p.choose()
	return before == p.session.Selection.Order()
}

func (p *Pane) filterLine(width int) []string {
	slash := p.session.Theme.Key.Render(" / ")
	switch {
	case p.Typing():
		return []string{slash + p.typed.View(p.session.Theme, width-3)}
	case p.query.filter != "":
		return []string{slash + p.query.filter}
	}
	return nil
}

// View implements pane.Pane.
func (p *Pane) View(width, height int) []string {
	theme, lines := p.session.Theme, p.filterLine(width)
	if len(p.rows) == 0 {
		why := "No order matches. Esc clears the filter, and f shows another group."
		if len(p.schedule.Day.Orders) == 0 {
			why = "The day has no orders. The a key adds one."
		}
		return append(lines, widget.Notice(theme, why, width, height-len(lines))...)
	}
	table := widget.NewTable(width, p.columns()...)
	lines = append(lines, table.Header(theme))
	first, end := p.cursor.Window(len(p.rows), height-len(lines))
	for _, order := range p.rows[first:end] {
		lines = append(lines, table.Row(theme, order == p.session.Selection.Order(), p.cells(table, order)...))
	}
	return lines
}

// Caption implements pane.Selector.
func (p *Pane) Caption(width int) string {
	caption := fmt.Sprintf("%s: %s of %s · by %s", groups()[p.query.group].name, words.Number(float64(len(p.rows)), 0),
		words.Count(len(p.schedule.Day.Orders), "order"), orderings()[p.query.ordering].name)
	if p.query.reversed {
		caption += ", reversed"
	}
	if p.session.Legs().Any() {
		caption = text.FirstFit(width-2, fmt.Sprintf("%s · %c linked", caption, look.Linked), caption)
	}
	return p.session.Theme.Muted.Render(caption)
}
