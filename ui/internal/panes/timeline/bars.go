package timeline

import (
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/kit/widget"
)

// bar draws a truck's day. The marks of linked legs and of fragile orders always show.
func (p *Pane) bar(route *model.TimedRoute, sc scale) string {
	s, theme := p.session, p.session.Theme
	cells := make([]widget.Cell, sc.columns)
	p.fill(cells, route.Spans, sc)
	p.part(cells, route, sc)
	markPauses(cells, theme, route.Spans, sc)
	for _, midnight := range sc.midnights() {
		if x := sc.column(midnight); x >= 0 && x < sc.columns && (cells[x].Glyph == 0 || cells[x].Glyph == look.Waiting) {
			cells[x] = widget.Cell{Glyph: look.Midnight, Style: theme.Border}
		}
	}
	p.markNow(cells, sc)
	for _, partner := range p.partners {
		if visit, driven := s.Visit(partner); driven && s.Result.Schedule.TruckOf[partner] == route.Truck {
			widget.Write(cells, sc.column(s.Begins(visit)), string(look.Linked), theme.Partner+theme.Cursor)
		}
	}
	for _, visit := range route.Visits {
		if risk := s.Insights.Risk(visit.Order); risk.Miss > 0 {
			call := visit.Drop
			if risk.AtPickup {
				call = visit.Pickup
			}
			widget.Write(cells, sc.column(call.Start), string(look.Fragile), theme.Bad+theme.Cursor)
		}
	}
	return widget.Paint(cells)
}

// fill gives each column the activity that takes most of it.
func (p *Pane) fill(cells []widget.Cell, spans []model.Span, sc scale) {
	theme, filled := p.session.Theme, make([]float64, sc.columns)
	shade, order := 0, model.NoOrder
	for _, span := range spans {
		if span.Order != order {
			shade, order = 1-shade, span.Order
		}
		cell := cellOf(theme, span.Activity, shade)
		switch {
		case span.Order == model.NoOrder || span.Activity == model.OnBreak:
		case span.Order == p.session.Selection.Order():
			cell = selected(theme, cell)
		case slices.Contains(p.partners, span.Order):
			cell.Style = theme.Partner
		}
		from, to := sc.position(span.Start), sc.position(span.End)
		for x := max(0, sc.column(span.Start)); x <= min(sc.column(span.End), sc.columns-1); x++ {
			if share := min(to, float64(x+1)) - max(from, float64(x)); share > filled[x] {
				cells[x], filled[x] = cell, share
			}
		}
	}
}

// markPauses shows every swap and break, however short.
func markPauses(cells []widget.Cell, theme *look.Theme, spans []model.Span, sc scale) {
	always := func(activity model.Activity, glyph rune, style look.Style) {
		for _, span := range spans {
			if span.Activity == activity {
				widget.Write(cells, sc.column((span.Start+span.End)/2), string(glyph), style)
			}
		}
	}
	always(model.Swapping, look.Swap, theme.Swap)
	always(model.OnBreak, look.Break, theme.Break)
}

// selected stands out by its denser handling where there is no colour.
func selected(theme *look.Theme, cell widget.Cell) widget.Cell {
	if cell.Glyph == look.Handling {
		cell.Glyph = look.SelectedHandling
	}
	return widget.Cell{Glyph: cell.Glyph, Style: theme.Selected}
}

func cellOf(theme *look.Theme, activity model.Activity, shade int) widget.Cell {
	switch activity {
	case model.DrivingLoaded:
		return widget.Cell{Glyph: look.Loaded, Style: theme.Loaded[shade]}
	case model.DrivingEmpty:
		return widget.Cell{Glyph: look.Empty, Style: theme.Empty}
	case model.Waiting:
		return widget.Cell{Glyph: look.Waiting, Style: theme.Waiting}
	case model.OnBreak:
		return widget.Cell{Glyph: look.Break, Style: theme.Break}
	default:
		return widget.Cell{Glyph: look.Handling, Style: theme.Handling}
	}
}

// names writes each order's id under its start, where that leaves the next one room.
func (p *Pane) names(route *model.TimedRoute, sc scale) string {
	s := p.session
	line, used := "", 0
	for i, visit := range route.Visits {
		from, limit := max(0, sc.column(s.Begins(visit))), sc.columns+1
		if i+1 < len(route.Visits) {
			limit = min(limit, sc.column(s.Begins(route.Visits[i+1])))
		}
		id, style := words.Plain(s.Day().Orders[visit.Order].ID), s.Theme.Muted
		if visit.Order == s.Selection.Order() {
			style = s.Theme.Selected
		} else if slices.Contains(p.partners, visit.Order) {
			style = s.Theme.Partner
		}
		if end := from + text.Width(id); end < limit && sc.column(visit.Drop.End) >= 0 {
			line, used = line+text.Spaces(from-used)+style.Render(id), end
		}
	}
	return line + text.Spaces(sc.columns-used)
}
