// Package timeline is the Gantt chart: a bar for each truck, the selected order's windows and linked legs, and the outsourced orders.
package timeline

import (
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/kit/keys"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/kit/widget"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

const (
	busyWidth   = 5
	closestZoom = 30 // minutes across the whole chart
)

// Pane implements pane.Pane.
type Pane struct {
	session *session.Session
	rows    widget.Cursor
	zoom    model.Minutes
	centre  model.Minutes
	// followed is the order that was last scrolled into view.
	followed int
	// partners are the legs that are linked to the selected order.
	partners      []int
	carriedCursor widget.Cursor
	drawn         chart
}

// New returns the pane.
func New(s *session.Session) *Pane { return &Pane{session: s, zoom: 1, followed: model.NoOrder} }

// Focused implements pane.Selector.
func (p *Pane) Focused() {
	if p.session.Selection.Truck() == model.NoTruck && p.session.Selection.Order() == model.NoOrder {
		p.session.Selection.StepTruck(0)
	}
}

// Sync scrolls to an order when it is selected.
func (p *Pane) Sync() {
	p.partners = p.session.Partners(p.session.Selection.Order())
	if p.followed != p.session.Selection.Order() {
		p.followed = p.session.Selection.Order()
		if visit, driven := p.session.Visit(p.followed); driven {
			view := p.scale(1)
			if p.session.Begins(visit) < view.from || visit.Drop.End > view.from+view.length {
				p.centreOnSelection()
			}
		}
	}
}

// Bindings implements pane.Pane.
func (p *Pane) Bindings() []keys.Binding {
	page, whole := max(1, len(p.drawn.rows)-3), p.zoom == 1
	return append(p.withCarried(p.session.Selection.Moves(page), page),
		keys.Bind("+ =", "zoom in", func() { p.zoomBy(2) }).Hinted("zoom").
			Unless(p.scale(1).length <= closestZoom, "The timeline goes no closer."),
		keys.Bind("-", "zoom out", func() { p.zoomBy(0.5) }).Hinted("zoom"),
		keys.Bind("< , shift+left", "scroll to earlier", func() { p.pan(-1) }).Unless(whole, "The whole day is in view; + zooms in."),
		keys.Bind("> . shift+right", "scroll to later", func() { p.pan(1) }).Unless(whole, "The whole day is in view; + zooms in."),
	)
}

func (p *Pane) zoomBy(factor model.Minutes) {
	p.pan(0)
	p.zoom = max(1, p.zoom*factor)
	p.centreOnSelection()
}

func (p *Pane) pan(direction model.Minutes) {
	view := p.scale(1)
	p.centre = view.from + view.length/2 + direction*view.length/4
}

func (p *Pane) centreOnSelection() {
	if visit, driven := p.session.Visit(p.session.Selection.Order()); driven {
		p.centre = (p.session.Begins(visit) + visit.Drop.End) / 2
	}
}

func (p *Pane) scale(columns int) scale {
	day := wholeDay(p.session.Result.Schedule)
	length := (day.Close - day.Open) / p.zoom
	return scale{max(day.Open, min(p.centre-length/2, day.Close-length)), length, columns}
}

// Click implements dialog.Clicker.
func (p *Pane) Click(x, y int) bool {
	s := p.session
	if y < 0 || y >= len(p.drawn.rows) {
		return false
	}
	truck, order := s.Selection.Truck(), s.Selection.Order()
	switch row := p.drawn.rows[y]; {
	case row.order != model.NoOrder && row.order < len(s.Day().Orders):
		s.Selection.SelectOrder(row.order)
	case row.truck != model.NoTruck && row.truck < len(s.Day().Trucks):
		s.Selection.SelectNear(row.truck, p.drawn.scale.time(x-p.drawn.labelWidth-2))
	default:
		return false
	}
	return truck == s.Selection.Truck() && order == s.Selection.Order()
}

// View implements pane.Pane. The outsourced orders get the lines that the trucks leave, and a few more while one is selected.
func (p *Pane) View(width, height int) []string {
	s := p.session
	trucks := s.Day().Trucks
	if len(trucks) == 0 {
		return widget.Notice(s.Theme, "There are no trucks, so every order goes to a carrier.", width, height)
	}
	labelWidth := len("pickup")
	for i := range trucks {
		labelWidth = max(labelWidth, min(len(trucks[i].ID)+min(1, len(trucks[i].Locked)), width/5))
	}
	sc := p.scale(max(1, width-labelWidth-2-busyWidth))
	p.drawn = chart{scale: sc, labelWidth: labelWidth, crowded: p.crowded(sc)}
	lanes := p.lanes(sc)
	if p.amongCarried() < 0 {
		p.drawTrucks(lanes, height)
		lanes = nil
	} else {
		const leastListed = 4
		p.drawTrucks(nil, height-1-len(lanes)-min(len(s.Result.Schedule.Outsourced), leastListed, height/4))
	}
	p.drawCarried(&p.drawn, lanes, width, height-len(p.drawn.lines))
	return p.drawn.lines
}

// drawTrucks adds the axis and as many trucks as fit in so many lines. The lanes go below the selected one.
func (p *Pane) drawTrucks(lanes []lane, height int) {
	s, theme, chart := p.session, p.session.Theme, &p.drawn
	trucks, sc := s.Day().Trucks, chart.scale
	axisLines, mostLanes := 1+min(1, len(s.Day().Traffic)), 2
	if s.Legs().Any() {
		mostLanes += mostLegLanes
	}
	// With room to spare, each bar has its orders' ids below it.
	named := axisLines+2*len(trucks)+mostLanes <= height
	p.rows.At = max(0, s.Selection.Truck())
	first, end := p.rows.Window(len(trucks), height-axisLines-len(lanes))
	axis := sc.axis(theme)
	p.labelNow(axis, sc)
	chart.add(model.NoTruck, theme.Muted.Render(widget.More(first, len(trucks)-end)), widget.Paint(axis), theme.Muted.Render("busy"))
	if traffic := s.Day().Traffic; len(traffic) > 0 {
		chart.add(model.NoTruck, theme.Muted.Render("traffic"), sc.rushHours(theme, traffic), "")
	}
	for truck := first; truck < end; truck++ {
		route := &s.Result.Schedule.Routes[truck]
		chart.add(truck, p.label(truck, chart.labelWidth), p.bar(route, sc), p.state(truck))
		if named {
			chart.add(truck, "", p.names(route, sc), "")
		}
		if truck == p.rows.At {
			chart.addLanes(lanes)
		}
	}
}

func (p *Pane) label(truck, width int) string {
	t := &p.session.Day().Trucks[truck]
	label := text.Cut(words.Plain(t.ID), width)
	if len(t.Locked) > 0 {
		label = text.Cut(label, width-1) + string(look.Pinned)
	}
	return widget.Row(p.session.Theme, truck == p.session.Selection.Truck() && p.amongCarried() < 0, label, width+1)
}

// busy is the share of the shift, or of the route where the shift has no end, spent working.
func busy(route *model.TimedRoute, shift model.Window) string {
	length := shift.Close - shift.Open
	if !length.Finite() {
		length = route.Finish - route.Depart
	}
	if len(route.Visits) == 0 {
		return "idle"
	}
	return text.Percent(float64(route.Busy/max(length, model.Tolerance)), 0)
}
