package timeline

import (
	"math"
	"slices"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/widget"
)

// leastDetailed is the columns that a typical order needs to show its handling apart from its driving.
const leastDetailed = 6

// crowded reports whether orders are so narrow that each is best drawn as one plain block.
func (p *Pane) crowded(sc scale) bool {
	var busy model.Minutes
	schedule := p.session.Result.Schedule
	for i := range schedule.Routes {
		busy += schedule.Routes[i].Busy
	}
	return float64(busy/sc.length)*float64(sc.columns) < float64(leastDetailed*schedule.Served)
}

// part ends each order in half a column, which leaves a gap before the next. Where the chart is crowded, it also makes
// each a low block, so that the rows part too; the selected one stays tall.
func (p *Pane) part(cells []widget.Cell, route *model.TimedRoute, sc scale) {
	s, theme := p.session, p.session.Theme
	last := -1
	for i, visit := range route.Visits {
		if sc.position(visit.Drop.End) <= 0 {
			continue
		}
		var first int
		first, last = p.columnsOf(cells, route.Visits[i:], last+1, sc)
		block, end, style := look.Block, look.BlockEnd, theme.Loaded[i%2]
		switch {
		case visit.Order == s.Selection.Order():
			block, end, style = look.Loaded, look.OrderEnd, theme.Selected
		case slices.Contains(p.partners, visit.Order):
			style = theme.Partner
		}
		if !p.drawn.crowded {
			end = look.OrderEnd
		}
		for x := first; p.drawn.crowded && x < min(last, len(cells)); x++ {
			if cells[x].Glyph != look.Waiting && cells[x].Glyph != look.Break {
				cells[x] = widget.Cell{Glyph: block, Style: style}
			}
		}
		widget.Write(cells, last, string(end), style)
	}
}

// columnsOf gives the first of some visits the columns, from a free one on, that it covers half of or that fill has given it.
// A shorter one still gets a column, unless that would lie far from its time.
func (p *Pane) columnsOf(cells []widget.Cell, visits []model.Visit, free int, sc scale) (first, last int) {
	nearest := func(t model.Minutes) int { return int(math.Round(max(0, min(sc.position(t), float64(len(cells)+1))))) }
	atWork := func(x int) bool {
		return x >= 0 && x < len(cells) && slices.Contains([]rune{look.Loaded, look.Handling, look.SelectedHandling}, cells[x].Glyph)
	}
	begins, ends := p.session.Begins(visits[0]), visits[0].Drop.End
	first, last = nearest(begins), nearest(ends)-1
	for first > free && atWork(first-1) {
		first--
	}
	if atWork(last+1) && (len(visits) == 1 || nearest(p.session.Begins(visits[1])) > last+1) {
		last++
	}
	first = max(first, free)
	return first, max(last, min(first, sc.column(ends)+1))
}
