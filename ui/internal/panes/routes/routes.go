// Package routes lists each truck's orders with their times, as a driver would read them.
package routes

import (
	"fmt"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/kit/keys"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/kit/widget"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

// row is a visit's place in its truck's route, or the heading, a break or the trip home around them.
type row struct {
	truck, visit int
	// rest is the span of a break's row.
	rest *model.Span
}

const (
	heading  = -1
	tripHome = -2
	onBreak  = -3
)

const (
	pickupColumn, dropColumn = 3, 5
	// From a pane of roomForSites columns on, the sites' names come before the columns that can be spared.
	roomForSites = 55
)

// Pane implements pane.Pane.
type Pane struct {
	// idWidth fits the longest order's id, and its marks.
	idWidth int
	// siteWidth fits the longest name of a site.
	siteWidth int
	session   *session.Session
	schedule  *model.Schedule
	rows      []row
	cursor    widget.Cursor
}

// New returns the pane.
func New(s *session.Session) *Pane { return &Pane{session: s} }

// Focused lets go of an outsourced order, which has no row here for the keys to act on.
func (p *Pane) Focused() {
	s := p.session
	if _, driven := s.Visit(s.Selection.Order()); !driven && (s.Selection.Truck() == model.NoTruck || s.Selection.Order() != model.NoOrder) {
		p.choose()
	}
}

// Sync lists the rows of a new plan, and keeps the cursor on the selection.
func (p *Pane) Sync() {
	s := p.session
	if p.schedule != s.Result.Schedule {
		p.schedule, p.rows = s.Result.Schedule, rowsOf(s.Result.Schedule)
		p.cursor.Move(0, len(p.rows))
		p.idWidth, p.siteWidth = len(" order"), len("pickup")
		for site := range p.schedule.Day.Sites {
			p.siteWidth = max(p.siteWidth, text.Width(text.Site(p.schedule.Day, model.SiteRef(site))))
		}
		for i := range p.schedule.Day.Orders {
			p.idWidth = max(p.idWidth, 1+text.Width(text.MarkedID(s.Day(), s.Legs(), i)))
		}
	}
	order := s.Selection.Order()
	if _, driven := s.Visit(order); !driven {
		order = model.NoOrder
	}
	selected := func(r row) bool { return r.truck == s.Selection.Truck() && p.order(r) == order }
	if s.Selection.Truck() != model.NoTruck && !selected(p.rows[p.cursor.At]) {
		p.cursor.At = slices.IndexFunc(p.rows, selected)
	}
}

// rowsOf lists each truck's orders and breaks in the sequence in which they begin.
func rowsOf(schedule *model.Schedule) []row {
	var rows []row
	for truck := range schedule.Routes {
		route, next := &schedule.Routes[truck], 0
		breaksBefore := func(time model.Minutes) {
			for ; next < len(route.Spans) && route.Spans[next].Start < time; next++ {
				if span := &route.Spans[next]; span.Activity == model.OnBreak {
					rows = append(rows, row{truck, onBreak, span})
				}
			}
		}
		rows = append(rows, row{truck: truck, visit: heading})
		for visit := range route.Visits {
			breaksBefore(route.Visits[visit].FirstCall(schedule.Day).Start)
			rows = append(rows, row{truck: truck, visit: visit})
		}
		breaksBefore(model.Never)
		if len(route.Visits) > 0 && schedule.Day.Trucks[truck].End != model.NoSite {
			rows = append(rows, row{truck: truck, visit: tripHome})
		}
	}
	return rows
}

func (p *Pane) order(r row) int {
	if r.visit < 0 {
		return model.NoOrder
	}
	return p.schedule.Routes[r.truck].Visits[r.visit].Order
}

// choose makes the row under the cursor the session's selection.
func (p *Pane) choose() {
	if len(p.rows) == 0 {
		return
	}
	r := p.rows[p.cursor.At]
	p.session.Selection.SelectTruck(r.truck)
	if order := p.order(r); order != model.NoOrder {
		p.session.Selection.SelectOrder(order)
	}
}

// Bindings implements pane.Pane.
func (p *Pane) Bindings() []keys.Binding {
	jump := func(by int) func() {
		return func() {
			if len(p.rows) > 0 {
				p.session.Selection.SelectTruck(max(0, min(p.rows[p.cursor.At].truck+by, len(p.schedule.Routes)-1)))
			}
		}
	}
	return append(p.cursor.Bindings("row", len(p.rows), p.choose),
		keys.Bind("left h", "previous truck", jump(-1)).Hinted("truck"),
		keys.Bind("right l", "next truck", jump(1)).Hinted("truck"))
}

// Click implements dialog.Clicker.
func (p *Pane) Click(_, y int) bool {
	before := p.cursor.At
	if !p.cursor.Click(y-1, len(p.rows)) {
		return false
	}
	p.choose()
	return before == p.cursor.At
}

// View implements pane.Pane.
func (p *Pane) View(width, height int) []string {
	theme, day := p.session.Theme, p.schedule.Day
	if len(p.rows) == 0 {
		return widget.Notice(theme, "There are no trucks, so there are no routes.", width, height)
	}
	clock := len(p.schedule.Makespan.Clock())
	site := min(p.siteWidth, 8)
	if width >= roomForSites {
		site = min(p.siteWidth, 15)
	}
	table := widget.NewTable(width,
		widget.Column{Title: " order", Width: min(p.idWidth, 10), Grow: min(p.idWidth, 24)},
		widget.Column{Title: "cargo", Width: 21, Spare: 2},
		widget.Column{Title: "at", Width: clock},
		widget.Column{Title: "pickup", Width: site, Grow: min(p.siteWidth, 26)},
		widget.Column{Title: "at", Width: clock},
		widget.Column{Title: "drop", Width: site, Grow: min(p.siteWidth, 26)},
		widget.Column{Title: "done", Width: clock, Spare: 1},
		widget.Column{Title: "", Width: 24, Grow: 48, Spare: 3})
	lines := []string{table.Header(theme)}
	first, end := p.cursor.Window(len(p.rows), height-1)
	for i := first; i < end; i++ {
		r, selected := p.rows[i], i == p.cursor.At && p.session.Selection.Truck() != model.NoTruck
		route, truck := &p.schedule.Routes[r.truck], &day.Trucks[r.truck]
		switch r.visit {
		case heading:
			title := theme.Key.Render(words.Plain(truck.ID)) + " " + theme.Muted.Render(text.Route(route))
			if state := text.TruckState(day, truck.ID); state != "" {
				title += " " + theme.Warning.Render(state)
			}
			if len(truck.Locked) > 0 {
				title += " " + string(look.Pinned) + " locked"
			}
			lines = append(lines, widget.Row(theme, selected, title, width))
		case onBreak:
			lines = append(lines, widget.Row(theme, selected, p.breakLine(r.rest, p.order(p.rows[i-1]), width), width))
		case tripHome:
			lines = append(lines, table.Row(theme, selected, theme.Muted.Render(" home"), "", "", "",
				route.Finish.Clock(), theme.Muted.Render(p.session.SiteName(truck.End, table.Width(dropColumn))), "", ""))
		default:
			lines = append(lines, table.Row(theme, selected, p.cells(table, route, route.Visits[r.visit])...))
		}
	}
	return lines
}

func (p *Pane) cells(table widget.Table, route *model.TimedRoute, visit model.Visit) []string {
	theme, day := p.session.Theme, p.schedule.Day
	order := &day.Orders[visit.Order]
	tight := slices.DeleteFunc(p.session.Replayer().Margins(p.schedule, route.Truck), func(m model.Margin) bool {
		return m.Order != visit.Order || !m.Tight(day.Buffer)
	})
	start := func(call model.Call, isPickup bool) string {
		switch {
		case call.Late > 0:
			return theme.Bad.Render(call.Start.Clock())
		case slices.ContainsFunc(tight, func(m model.Margin) bool { return m.Pickup == isPickup }):
			return theme.Warning.Render(call.Start.Clock())
		}
		return theme.Accent.Render(call.Start.Clock())
	}
	pickup, mark := "", " "
	if order.IsMove() {
		pickup = start(visit.Pickup, true)
	}
	switch {
	case visit.Pickup.Late+visit.Drop.Late > 0 || p.session.Insights.Fragile(visit.Order):
		mark = theme.Bad.Render(string(look.Fragile))
	case day.StageOf(order.ID) != "":
		mark = text.StageMark(day, order.ID)
	case text.PinnedByUser(order):
		mark = string(look.Pinned)
	case len(tight) > 0:
		mark = theme.Warning.Render(string(look.Tight))
	}
	return []string{mark + text.MarkedID(day, p.session.Legs(), visit.Order), theme.Muted.Render(text.Cargo(order)),
		pickup, p.session.SiteName(order.Pickup.Site, table.Width(pickupColumn)),
		start(visit.Drop, false), p.session.SiteName(order.Drop.Site, table.Width(dropColumn)),
		theme.Muted.Render(visit.Drop.End.Clock()), theme.Muted.Render(p.remarks(route, visit))}
}

// breakLine says so where a break comes within the order on the row above it.
func (p *Pane) breakLine(rest *model.Span, above, width int) string {
	const label, edges = " break", 2
	theme, said := p.session.Theme, " "+rest.Start.Clock()+"–"+rest.End.Clock()
	switch {
	case rest.To == model.NoSite:
	case rest.From != rest.To:
		said += " on the way to "
	case rest.Order == above && above != model.NoOrder:
		said += " before the drop, at "
	default:
		said += " at "
	}
	said += p.session.SiteName(rest.To, max(1, width-edges-text.Width(label+said)))
	return theme.Break.Render(label) + theme.Muted.Render(said)
}

// remarks are what a driver would not expect on the way to an order.
func (p *Pane) remarks(route *model.TimedRoute, visit model.Visit) string {
	var notes []string
	if day := p.schedule.Day; day.Past != nil && day.StageOf(day.Orders[visit.Order].ID) != "" {
		notes = append(notes, string(day.StageOf(day.Orders[visit.Order].ID)))
	}
	if late := visit.Pickup.Late + visit.Drop.Late; late > 0 {
		notes = append(notes, fmt.Sprintf("%.0f min late", max(1, late)))
	}
	if visit.Swap.Activity == model.Swapping {
		notes = append(notes, "swap first")
	}
	if earlier := p.session.Legs().Earlier(visit.Order); earlier != model.NoOrder && p.schedule.TruckOf[earlier] == route.Truck {
		notes = append(notes, text.Relation(p.schedule.Day, visit.Order, earlier))
	} else if earlier != model.NoOrder {
		notes = append(notes, text.Link(p.schedule, visit.Order, earlier))
	}
	wait := model.Minutes(0)
	for _, span := range route.Spans {
		if span.Order == visit.Order && span.Activity == model.Waiting {
			wait += span.End - span.Start
		}
	}
	if wait >= 1 {
		notes = append(notes, "waits "+text.Hours(wait))
	}
	return strings.Join(notes, ", ")
}

// Caption implements pane.Selector.
func (p *Pane) Caption(width int) string {
	routes := words.Count(p.session.Result.Schedule.TrucksUsed, "route")
	caption := fmt.Sprintf("%s · %c pinned  %c late or fragile  %c tight", routes, look.Pinned, look.Fragile, look.Tight)
	if p.session.Day().Past != nil {
		caption = fmt.Sprintf("%s · %c done  %c begun  %c pinned  %c late  %c tight",
			routes, look.Done, look.Begun, look.Pinned, look.Fragile, look.Tight)
	}
	if p.session.Legs().Any() {
		caption += fmt.Sprintf("  %c linked", look.Linked)
	}
	const edges = 2
	return p.session.Theme.Muted.Render(text.FirstFit(width-edges, caption, strings.TrimPrefix(caption, routes+" · ")))
}
