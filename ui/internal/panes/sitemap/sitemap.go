// Package sitemap is the Map pane: the sites, the selected truck's legs and the outsourced moves.
package sitemap

import (
	"cmp"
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

const closestZoom = 8

// How many steps lie between the dots of a line: the pattern tells lines apart without colour.
const (
	solid  = 1
	dotted = 4
)

// Pane implements pane.Pane.
type Pane struct {
	session *session.Session
	zoom    float64
	// carriers shows the outsourced moves in place of the selected truck's legs.
	carriers bool
}

// New returns the pane.
func New(s *session.Session) *Pane { return &Pane{session: s, zoom: 1} }

// Sync implements pane.Pane.
func (p *Pane) Sync() {}

// Focused implements pane.Selector.
func (p *Pane) Focused() {
	if p.session.Selection.Truck() == model.NoTruck && p.session.Selection.Order() == model.NoOrder {
		p.session.Selection.StepTruck(0)
	}
}

// Bindings implements pane.Pane.
func (p *Pane) Bindings() []keys.Binding {
	const page = 10
	return append(p.session.Selection.Moves(page),
		keys.Bind("f", "show the truck's legs or the outsourced moves", func() { p.carriers = !p.carriers }).Hinted("outsourced"),
		keys.Bind("+ =", "zoom in on the selected order", func() { p.zoom = min(closestZoom, p.zoom*2) }).Hinted("zoom"),
		keys.Bind("-", "zoom out", func() { p.zoom = max(1, p.zoom/2) }).Hinted("zoom"))
}

// chart is a map being drawn.
type chart struct {
	widget.Canvas
	projection
	theme *look.Theme
}

func (c chart) line(from, to model.SiteRef, gap int, style look.Style) {
	a, startPlaced := c.cell(from)
	b, endPlaced := c.cell(to)
	if startPlaced && endPlaced {
		c.Line(a.x, a.y, b.x, b.y, gap, style)
	}
}

func (c chart) mark(site model.SiteRef, glyph rune, style look.Style) {
	if at, placed := c.cell(site); placed {
		c.Put(at.x, at.y, glyph, style)
	}
}

// View implements pane.Pane.
func (p *Pane) View(width, height int) []string {
	s, theme := p.session, p.session.Theme
	fitted, placed := project(s.Day().Sites, width, height-1)
	if !placed {
		const noMap = "There is no map, because the sites have no coordinates. Add lat and lon, or x and y, to the sites table."
		return widget.Notice(theme, noMap, width, height)
	}
	from, to := model.NoSite, model.NoSite
	if s.Selection.Order() != model.NoOrder {
		order := &s.Day().Orders[s.Selection.Order()]
		from, to = order.Pickup.Site, order.Drop.Site
	}
	c := chart{widget.NewCanvas(width, height-1), fitted.zoomed(p.zoom, from, to), theme}
	if p.carriers {
		c.outsourced(s.Result.Schedule)
	} else if s.Selection.Truck() != model.NoTruck {
		c.route(&s.Result.Schedule.Routes[s.Selection.Truck()])
	}
	c.line(from, to, solid, theme.Selected)
	c.landmarks(s.Day().Sites)
	breaks := !p.carriers && s.Selection.Truck() != model.NoTruck && len(s.Result.Schedule.Routes[s.Selection.Truck()].Breaks) > 0
	if breaks {
		c.breaks(s.Result.Schedule.Routes[s.Selection.Truck()].Spans)
	}
	c.mark(from, 'A', theme.Cursor)
	c.mark(to, 'B', theme.Cursor)
	return append(c.Lines(), p.legend(width, float64(width)/c.columnsPerKm, breaks))
}

func (c chart) route(route *model.TimedRoute) {
	for _, span := range route.Spans {
		if span.Activity == model.DrivingEmpty {
			c.line(span.From, span.To, dotted, c.theme.Empty)
		}
	}
	for _, span := range route.Spans {
		if span.Activity == model.DrivingLoaded {
			c.line(span.From, span.To, solid, c.theme.Loaded[0])
		}
	}
}

// breaks marks where the driver rests: at a site, or as far along a drive as the truck has come.
func (c chart) breaks(spans []model.Span) {
	for at, rest := range spans {
		a, startPlaced := c.cell(rest.From)
		b, endPlaced := c.cell(rest.To)
		if rest.Activity == model.OnBreak && startPlaced && endPlaced {
			share := shareDriven(spans, at)
			c.Put(a.x+(b.x-a.x)*share, a.y+(b.y-a.y)*share, look.Break, c.theme.Break)
		}
	}
}

// shareDriven is how much of the drive that a break parts lies before it.
func shareDriven(spans []model.Span, rest int) float64 {
	covered := func(step int) (km model.Km, time model.Minutes) {
		for at := rest; at >= 0 && at < len(spans) && spans[at].From == spans[rest].From && spans[at].To == spans[rest].To; at += step {
			if span := spans[at]; span.Activity != model.OnBreak {
				km, time = km+span.Km, time+span.End-span.Start
			}
		}
		return km, time
	}
	kmBefore, before := covered(-1)
	kmAfter, after := covered(1)
	if kmBefore+kmAfter > 0 {
		return float64(kmBefore / (kmBefore + kmAfter))
	}
	return float64(before / max(before+after, model.Tolerance))
}

// outsourced draws each lane once, however many orders take it.
func (c chart) outsourced(schedule *model.Schedule) {
	drawn := map[[2]model.SiteRef]bool{}
	for _, place := range schedule.Outsourced {
		order := &schedule.Day.Orders[place]
		from, to := order.Pickup.Site, order.Drop.Site
		if lane := [2]model.SiteRef{min(from, to), max(from, to)}; !drawn[lane] {
			drawn[lane] = true
			c.line(from, to, dotted, c.theme.Swap)
		}
		if !order.IsMove() {
			c.mark(to, '✕', c.theme.Swap)
		}
	}
}

type landmark struct {
	kind  model.SiteKind
	glyph rune
	name  string
}

// kinds stand in the order of drawing: where sites share a cell, the last shows.
func kinds() []landmark {
	return []landmark{{model.Depot, 'D', "depot"}, {model.TrailerYard, 'Y', "yard"}, {model.Garage, 'G', "garage"}, {model.Port, 'P', "port"}}
}

func (c chart) landmarks(sites []model.Site) {
	for i := range sites {
		if at, placed := c.cell(model.SiteRef(i)); placed && c.Glyph(at.x, at.y) != '✕' {
			c.Put(at.x, at.y, '•', c.theme.Muted)
		}
	}
	for _, kind := range kinds() {
		for i := range sites {
			if sites[i].Kind == kind.kind {
				c.mark(model.SiteRef(i), kind.glyph, c.theme.Good+c.theme.Strong)
			}
		}
	}
}

func (p *Pane) legend(width int, km float64, breaks bool) string {
	theme, sites := p.session.Theme, p.session.Day().Sites
	entries := []string{theme.Muted.Render("• site")}
	for _, kind := range slices.Backward(kinds()) {
		if slices.ContainsFunc(sites, func(s model.Site) bool { return s.Kind == kind.kind }) {
			entries = append(entries, theme.Good.Render(string(kind.glyph))+" "+theme.Muted.Render(kind.name))
		}
	}
	if breaks {
		entries = slices.Insert(entries, 0, theme.Break.Render(string(look.Break))+" "+theme.Muted.Render("break"))
	}
	signs, across := " "+strings.Join(entries, " "), words.Number(km, 0)+" km"
	if text.Width(signs+" "+across+" across ") <= width {
		across += " across"
	}
	return text.Ends(signs, theme.Muted.Render(across+" "), width)
}

// Caption implements pane.Selector.
func (p *Pane) Caption(int) string {
	s, theme := p.session, p.session.Theme
	if _, placed := project(s.Day().Sites, 1, 1); !placed {
		return ""
	}
	order := theme.Muted.Render("  A→B selected order")
	if p.carriers {
		return theme.Swap.Render("⠂⠂ ") + theme.Muted.Render(words.Count(len(s.Result.Schedule.Outsourced), "outsourced order")) + order
	}
	truck := ""
	if s.Selection.Truck() != model.NoTruck {
		truck = words.Plain(s.Day().Trucks[s.Selection.Truck()].ID)
	}
	return cmp.Or(truck, "no truck") + theme.Loaded[0].Render("  ⠒⠒ ") + theme.Muted.Render("loaded") +
		theme.Empty.Render("  ⠂⠂ ") + theme.Muted.Render("empty") + order
}
