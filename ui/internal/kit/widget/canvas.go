package widget

import (
	"math"
	"strings"

	"github.com/drayplan/drayplan/ui/internal/kit/look"
)

// Cell is one column of a line, holding a glyph of single width. The zero Cell is blank.
type Cell struct {
	Glyph rune
	Style look.Style
}

// Paint joins cells into a line, with one escape sequence for each run of a style.
func Paint(cells []Cell) string {
	var line strings.Builder
	run := make([]rune, 0, len(cells))
	for i, cell := range cells {
		run = append(run, max(cell.Glyph, ' '))
		if i == len(cells)-1 || cells[i+1].Style != cell.Style {
			line.WriteString(cell.Style.Render(string(run)))
			run = run[:0]
		}
	}
	return line.String()
}

// Write puts a label of single-width characters into cells from a column on, as far as they reach.
func Write(cells []Cell, column int, label string, style look.Style) {
	for _, glyph := range label {
		if column >= 0 && column < len(cells) {
			cells[column] = Cell{glyph, style}
		}
		column++
	}
}

// Canvas is rows of cells on which lines are drawn in Braille dots, two across and four down in
// each cell. Positions are in cells and may have fractions; what falls outside is left out.
type Canvas [][]Cell

// NewCanvas returns a blank canvas.
func NewCanvas(width, height int) Canvas {
	canvas := make(Canvas, max(0, height))
	for y := range canvas {
		canvas[y] = make([]Cell, max(0, width))
	}
	return canvas
}

// Put sets the cell that holds a position.
func (c Canvas) Put(x, y float64, glyph rune, style look.Style) {
	if cell := c.at(x, y); cell != nil {
		*cell = Cell{glyph, style}
	}
}

// Glyph is what the cell at a position holds.
func (c Canvas) Glyph(x, y float64) rune {
	if cell := c.at(x, y); cell != nil {
		return cell.Glyph
	}
	return 0
}

// Line draws a straight line, with a dot at every gap-th step. It replaces dots of another style.
func (c Canvas) Line(x0, y0, x1, y1 float64, gap int, style look.Style) {
	steps := math.Ceil(max(1, 2*math.Abs(x1-x0), 4*math.Abs(y1-y0)))
	for step := 0.0; step <= steps; step += float64(gap) {
		c.dot(x0+(x1-x0)*step/steps, y0+(y1-y0)*step/steps, style)
	}
}

// Lines paints the canvas.
func (c Canvas) Lines() []string {
	lines := make([]string, len(c))
	for y, cells := range c {
		lines[y] = Paint(cells)
	}
	return lines
}

func (c Canvas) dot(x, y float64, style look.Style) {
	const noDots, allDots = '⠀', '⣿'
	cell := c.at(x, y)
	if cell == nil {
		return
	}
	if cell.Style != style || cell.Glyph < noDots || cell.Glyph > allDots {
		*cell = Cell{noDots, style}
	}
	bits := [2][4]rune{{0x01, 0x02, 0x04, 0x40}, {0x08, 0x10, 0x20, 0x80}}
	cell.Glyph |= bits[int(2*x)%2][int(4*y)%4]
}

func (c Canvas) at(x, y float64) *Cell {
	if y >= 0 && y < float64(len(c)) && x >= 0 && x < float64(len(c[0])) {
		return &c[int(y)][int(x)]
	}
	return nil
}
