package timeline

import (
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/widget"
)

// now is the time of day of the plan on screen, where it has one.
func (p *Pane) now() (now model.Minutes, set bool) {
	if past := p.session.Day().Past; past != nil && past.Now > 0 {
		return past.Now, true
	}
	return 0, false
}

// markNow draws the line of the present through a truck's bar, and greys what lies before it, but for the selected order.
func (p *Pane) markNow(cells []widget.Cell, sc scale) {
	now, set := p.now()
	if !set {
		return
	}
	theme, line := p.session.Theme, sc.column(now)
	for x := range cells[:max(0, line)] {
		if cells[x].Style != theme.Selected {
			cells[x].Style = theme.Muted
		}
	}
	widget.Write(cells, line, string(look.Now), theme.Key)
}

// labelNow writes the time at the head of the line, in place of the axis's labels that it touches.
func (p *Pane) labelNow(cells []widget.Cell, sc scale) {
	now, set := p.now()
	line := sc.column(now)
	if !set || line < 0 || line >= sc.columns {
		return
	}
	label, length := string(look.Now)+now.Clock(), 1+len(now.Clock())
	if line+length > sc.columns {
		label, line = now.Clock()+string(look.Now), max(0, line-length+1)
	}
	from, to := line, min(line+length, sc.columns)
	for from > 0 && cells[from-1].Glyph != 0 {
		from--
	}
	for to < sc.columns && cells[to].Glyph != 0 {
		to++
	}
	clear(cells[from:to])
	widget.Write(cells, line, label, p.session.Theme.Key)
}

// state stands in the place of how busy a truck is, where something keeps it from its plan.
func (p *Pane) state(truck int) string {
	day, theme := p.session.Day(), p.session.Theme
	switch progress := day.ProgressOf(day.Trucks[truck].ID); {
	case progress.Off == model.BrokenDown:
		return theme.Bad.Render("down")
	case progress.Late > 0:
		return theme.Warning.Render("late")
	}
	return theme.Muted.Render(busy(&p.session.Result.Schedule.Routes[truck], day.Trucks[truck].Shift))
}
