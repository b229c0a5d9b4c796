package timeline

import (
	"github.com/drayplan/drayplan/internal/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/look"
	"github.com/drayplan/drayplan/ui/internal/text"
	"github.com/drayplan/drayplan/ui/internal/widget"
)

// bar draws a truck's day. A column shows the activity that fills most of it, except that a
// trailer swap and a fragile order's mark always show.
func (p *Pane) bar(route *model.TimedRoute, sc scale) string {
	theme := p.session.Theme
	cells, filled := make([]widget.Cell, sc.columns), make([]float64, sc.columns)
	shade, order := 0, model.NoOrder
	for _, span := range route.Spans {
		if span.Order != order {
			shade, order = 1-shade, span.Order
		}
		cell := cellOf(theme, span.Activity, shade)
		if span.Order == p.session.Order() && span.Order != model.NoOrder {
			cell = selected(theme, cell)
		}
		from, to := sc.position(span.Start), sc.position(span.End)
		for x := max(0, sc.column(span.Start)); x <= min(sc.column(span.End), sc.columns-1); x++ {
			if share := min(to, float64(x+1)) - max(from, float64(x)); share > filled[x] {
				cells[x], filled[x] = cell, share
			}
		}
	}
	for _, span := range route.Spans {
		if span.Activity == model.Swapping {
			widget.Write(cells, sc.column((span.Start+span.End)/2), string(look.Swap), theme.Swap)
		}
	}
	for _, visit := range route.Visits {
		if risk := p.session.Risk(visit.Order); risk.Miss > 0 {
			call := visit.Drop
			if risk.AtPickup {
				call = visit.Pickup
			}
			widget.Write(cells, sc.column(call.Start), string(look.Fragile), theme.Bad+theme.Cursor)
		}
	}
	return widget.Paint(cells)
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
		if visit.Order == s.Order() {
			style = s.Theme.Selected
		}
		if end := from + text.Width(id); end < limit && sc.column(visit.Drop.End) >= 0 {
			line, used = line+text.Spaces(from-used)+style.Render(id), end
		}
	}
	return line + text.Spaces(sc.columns-used)
}

// lane is one window of the selected order, drawn below its truck.
type lane struct {
	label  string
	window model.Window
	call   model.Call
	driven bool
}

func (p *Pane) lanes() []lane {
	s := p.session
	if s.Order() == model.NoOrder {
		return nil
	}
	order := &s.Day().Orders[s.Order()]
	visit, driven := s.Visit(s.Order())
	drop := lane{"drop", s.Day().StopWindow(order.Drop), visit.Drop, driven}
	if !order.IsMove() {
		return []lane{drop}
	}
	return []lane{{"pickup", s.Day().StopWindow(order.Pickup), visit.Pickup, driven}, drop}
}

// draw shows the window between brackets, or an arrow where it runs out of view, and points at
// the start of handling.
func (l lane) draw(theme *look.Theme, sc scale) string {
	cells := make([]widget.Cell, sc.columns)
	from, to := sc.column(l.window.Open), sc.column(l.window.Close)
	for x := from; x <= to; x++ {
		widget.Write(cells, x, "┄", theme.Good)
	}
	edge := func(column int, bracket string) {
		switch {
		case column < 0:
			column, bracket = 0, "‹"
		case column >= sc.columns:
			column, bracket = sc.columns-1, "›"
		}
		widget.Write(cells, column, bracket, theme.Good)
	}
	edge(from, "[")
	edge(to, "]")
	if l.driven {
		style := theme.Selected
		if l.call.Late > 0 {
			style = theme.Bad
		}
		widget.Write(cells, sc.column(l.call.Start), "▲", style)
	}
	return widget.Paint(cells)
}
