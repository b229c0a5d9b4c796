package compare

import (
	"strings"

	"github.com/drayplan/drayplan/internal/display/chart"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/widget"
)

func seriesStyle(theme *look.Theme, series int) look.Style {
	return theme.Series[series%len(theme.Series)]
}

// drawPlot colours a plot, and marks a point of one series unless cursor is nil.
func drawPlot(theme *look.Theme, plot *chart.Plot, width, series int, cursor *chart.XY) []string {
	canvas := widget.NewCanvas(width-2, len(plot.Rows))
	for y, row := range plot.Rows {
		for x, cell := range row[:min(len(row), len(canvas[y]))] {
			if cell.Series == chart.Frame {
				canvas[y][x] = widget.Cell{Glyph: cell.Glyph, Style: theme.Muted}
			} else if cell.Glyph != 0 {
				canvas[y][x] = widget.Cell{Glyph: cell.Glyph, Style: seriesStyle(theme, cell.Series)}
			}
		}
	}
	if cursor != nil {
		x, y := plot.Cell(*cursor)
		for row := range len(canvas) - 2 {
			if x >= 0 && x < len(canvas[row]) && canvas[row][x].Glyph == 0 {
				canvas[row][x] = widget.Cell{Glyph: '┊', Style: theme.Border}
			}
		}
		canvas.Put(float64(x), float64(y), chart.Marker(series), seriesStyle(theme, series)+theme.Cursor)
	}
	lines := canvas.Lines()
	for i := range lines {
		lines[i] = " " + lines[i]
	}
	return lines
}

func progressBar(theme *look.Theme, share float64) string {
	const cells = 8
	filled := max(0, min(int(cells*share), cells))
	return theme.Accent.Render(strings.Repeat("█", filled)) + theme.Border.Render(strings.Repeat("░", cells-filled))
}
