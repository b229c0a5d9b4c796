package timeline

import (
	"slices"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/kit/widget"
)

// mostLegLanes leaves room for the trucks where many legs follow one.
const mostLegLanes = 2

// lane is a line about the selected order, drawn below its truck or its row among the outsourced.
type lane struct{ label, chart string }

// lanes are the selected order's windows, between the leg that it follows and those that follow it.
func (p *Pane) lanes(sc scale) []lane {
	s := p.session
	if s.Selection.Order() == model.NoOrder {
		return nil
	}
	order := &s.Day().Orders[s.Selection.Order()]
	visit, _ := s.Visit(s.Selection.Order())
	var lanes []lane
	if order.IsMove() {
		lanes = append(lanes, p.windowLane("pickup", order.Pickup, visit.Pickup, sc))
	}
	lanes = append(lanes, p.windowLane("drop", order.Drop, visit.Drop, sc))
	partners := s.Partners(s.Selection.Order())
	for _, partner := range partners[:min(len(partners), mostLegLanes)] {
		at := len(lanes)
		if partner == s.Legs().Earlier(s.Selection.Order()) {
			at = 0
		}
		lanes = slices.Insert(lanes, at, p.legLane(partner, sc))
	}
	return lanes
}

// windowLane shows each window between brackets, or an arrow where it runs out of view, and points
// at the start of handling.
func (p *Pane) windowLane(label string, stop model.Stop, call model.Call, sc scale) lane {
	s, theme := p.session, p.session.Theme
	cells := make([]widget.Cell, sc.columns)
	edge := func(column int, bracket string) {
		switch {
		case column < 0:
			column, bracket = 0, "‹"
		case column >= sc.columns:
			column, bracket = sc.columns-1, "›"
		}
		widget.Write(cells, column, bracket, theme.Good)
	}
	for _, window := range s.Replayer().StartWindows(stop) {
		from, to := sc.column(window.Open), sc.column(window.Close)
		for x := from; x <= to; x++ {
			widget.Write(cells, x, "┄", theme.Good)
		}
		edge(from, "[")
		edge(to, "]")
	}
	if _, driven := s.Visit(s.Selection.Order()); driven {
		style := theme.Selected
		if call.Late > 0 {
			style = theme.Bad
		}
		widget.Write(cells, sc.column(call.Start), "▲", style)
	}
	return lane{theme.Good.Render(label), widget.Paint(cells)}
}

// legLane repeats a partner's part of its truck's bar, since that truck may be out of view, and says
// beside it who has the leg.
func (p *Pane) legLane(partner int, sc scale) lane {
	s, theme := p.session, p.session.Theme
	cells := make([]widget.Cell, sc.columns)
	from, end := 0, 0
	if visit, driven := s.Visit(partner); driven {
		var spans []model.Span
		for _, span := range s.Result.Schedule.Routes[s.Result.Schedule.TruckOf[partner]].Spans {
			if span.Order == partner && span.Start >= s.Begins(visit) {
				spans = append(spans, span)
			}
		}
		p.fill(cells, spans, sc)
		markPauses(cells, theme, spans, sc)
		from, end = max(0, sc.column(s.Begins(visit))), min(sc.columns, sc.column(visit.Drop.End)+1)
	}
	label := theme.Partner.Render(string(look.Linked) + " leg")
	about := " " + theme.Partner.Render(text.Link(s.Result.Schedule, s.Selection.Order(), partner)) + " "
	// The words go after the leg, or else before it. Where neither has room, they cover its end.
	width := min(text.Width(about), sc.columns)
	at := min(end, sc.columns-width)
	if at < end && from >= width {
		at = from - width
	}
	return lane{label, widget.Paint(cells[:at]) + text.Left(about, width) + widget.Paint(cells[at+width:])}
}
