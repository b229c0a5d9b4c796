package timeline

import (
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
		const half = 0.5
		begins, ends := sc.position(s.Begins(visit)), sc.position(visit.Drop.End)
		if ends <= 0 {
			continue
		}
		first := max(last+1, int(max(0, begins+half)))
		last = max(int(min(ends-half, float64(len(cells)))), min(first, sc.column(visit.Drop.End)+1))
		block, end, style := look.Block, look.BlockEnd, theme.Loaded[i%2]
		switch {
		case visit.Order == s.Order():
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

// flatten clears handling and loaded driving, for the blocks to take their place.
func flatten(cells []widget.Cell) {
	for x, cell := range cells {
		if cell.Glyph == look.Loaded || cell.Glyph == look.Handling || cell.Glyph == look.SelectedHandling {
			cells[x] = widget.Cell{}
		}
	}
}
