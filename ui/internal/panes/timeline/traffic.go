package timeline

import (
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/kit/widget"
)

// rushHours marks every column that a rush reaches into, and writes its pace where there is room.
func (s scale) rushHours(theme *look.Theme, traffic model.Traffic) string {
	cells := make([]widget.Cell, s.columns)
	for from := 0; from < s.columns; {
		factor, end := s.pace(traffic, from), from+1
		for end < s.columns && s.pace(traffic, end) == factor {
			end++
		}
		if factor != 1 {
			markRush(theme, cells[from:end], factor)
		}
		from = end
	}
	return widget.Paint(cells)
}

func markRush(theme *look.Theme, cells []widget.Cell, factor float64) {
	mark := widget.Cell{Glyph: look.Rush, Style: theme.Warning}
	if factor < 1 {
		mark = widget.Cell{Glyph: look.Clear, Style: theme.Good}
	}
	for x := range cells {
		cells[x] = mark
	}
	if label := text.Percent(factor, 0); len(label)+2 <= len(cells) {
		widget.Write(cells, (len(cells)-len(label))/2, label, mark.Style)
	}
}

// pace is the first factor on driving time within a column that is not the usual one, or else 1.
func (s scale) pace(traffic model.Traffic, column int) float64 {
	now, end := s.start(column), s.start(column+1)
	// Each rush begins and ends once a day, so these steps see them all.
	for range 2*len(traffic) + 1 {
		factor, until := traffic.Pace(now)
		if factor != 1 || until >= end-model.Tolerance {
			return factor
		}
		now = until
	}
	return 1
}
