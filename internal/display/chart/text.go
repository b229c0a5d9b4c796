package chart

import (
	"math"
	"strings"
	"unicode/utf8"

	"github.com/drayplan/drayplan/internal/display/words"
)

// markers tell the lines apart without colour.
const markers = "●■▲◇✕○▼◆□△▽◐"

// Marker is the glyph of a series' points.
func Marker(series int) rune {
	glyphs := []rune(markers)
	return glyphs[series%len(glyphs)]
}

// Frame is the Series of a cell that belongs to the axes or the limit.
const Frame = -1

// Cell is one column of a drawn chart. Its Glyph is zero where it is blank.
type Cell struct {
	Glyph  rune
	Series int
}

// Plot is a chart drawn in cells: lines in Braille dots, points as markers, and axes with numbers.
// Title and legend are left to the caller.
type Plot struct {
	Rows [][]Cell
	x, y span
	// The lines take width by height cells, right of left.
	left, width, height int
}

// Plot draws the chart. The series front is drawn over the others.
func (c Chart) Plot(width, height, front int) *Plot {
	p := &Plot{height: max(2, height-2)}
	p.x, p.y = c.spans()
	if c.Ceiling > p.y.low {
		p.y.high = min(p.y.high, c.Ceiling)
	}
	ticks, decimals := p.y.ticks(max(min(6, p.height), p.height/2+1), 0)
	p.alignRows(ticks)
	for _, tick := range ticks {
		p.left = max(p.left, len(words.Number(tick, decimals))+2)
	}
	p.left = max(p.left, 2)
	p.width = max(2, width-p.left)
	p.Rows = make([][]Cell, p.height+2)
	for row := range p.Rows {
		p.Rows[row] = make([]Cell, p.left+p.width)
	}
	p.drawYAxis(ticks, decimals)
	p.drawXAxis(c)
	if c.LimitName != "" && p.y.share(c.Limit) >= 0 && p.y.share(c.Limit) <= 1 {
		_, row := p.Cell(XY{p.x.low, c.Limit})
		p.write(p.left, row, strings.Repeat("┄", p.width))
		p.write(max(p.left, p.left+p.width-utf8.RuneCountInString(c.LimitName)-1), row, " "+c.LimitName)
	}
	for k := range c.Series {
		p.drawLine(c.Series, (front+1+k)%len(c.Series))
	}
	for k := range c.Series {
		p.drawMarkers(c.Series, (front+1+k)%len(c.Series))
	}
	return p
}

// alignRows widens the y axis a little where that puts every tick on a row, evenly spaced.
func (p *Plot) alignRows(ticks []float64) {
	if len(ticks) < 2 {
		return
	}
	step, rows := ticks[1]-ticks[0], float64(p.height-1)
	for apart := math.Floor(step * rows / (p.y.high - p.y.low)); apart >= 1; apart-- {
		perRow := step / apart
		low := ticks[0] - perRow*math.Ceil((ticks[0]-p.y.low)/perRow-1e-9)
		if rows*perRow > 1.3*(p.y.high-p.y.low) {
			return
		}
		if low+rows*perRow >= p.y.high {
			p.y = span{low, low + rows*perRow}
			return
		}
	}
}

// Cell is the column and row in which a point is drawn. Above the ceiling, the row is negative.
func (p *Plot) Cell(point XY) (column, row int) {
	x, y := p.place(point)
	return int(x), int(math.Floor(y))
}

// place is a point's position in cells, with fractions. The ends of a span fall in mid-cell.
func (p *Plot) place(point XY) (x, y float64) {
	return float64(p.left) + 0.5 + p.x.share(point.X)*float64(p.width-1), 0.5 + (1-p.y.share(point.Y))*float64(p.height-1)
}

func (p *Plot) drawYAxis(ticks []float64, decimals int) {
	for row := range p.height {
		p.write(p.left-1, row, "│")
	}
	for _, tick := range ticks {
		_, row := p.Cell(XY{p.x.low, tick})
		label := words.Number(tick, decimals)
		p.write(p.left-2-len(label), row, label+" ┤")
	}
}

func (p *Plot) drawXAxis(c Chart) {
	p.write(p.left-1, p.height, "└"+strings.Repeat("─", p.width))
	ticks, decimals := c.xTicks(p.x, max(2, p.width/7+1))
	free := 0
	for _, tick := range ticks {
		column, _ := p.Cell(XY{tick, p.y.low})
		label := words.Number(tick, decimals) + c.XUnit
		p.write(column, p.height, "┬")
		if start := min(column-(len(label)-1)/2, p.left+p.width-len(label)); start >= free {
			p.write(start, p.height+1, label)
			free = start + len(label) + 1
		}
	}
}

func (p *Plot) drawLine(all []Series, series int) {
	path := all[series].path()
	for i := 1; i < len(path); i++ {
		x0, y0 := p.place(path[i-1])
		x1, y1 := p.place(path[i])
		if y0 > y1 {
			x0, y0, x1, y1 = x1, y1, x0, y0
		}
		if y1 < 0 {
			continue
		}
		if y0 < 0 {
			x0, y0 = x0+(x1-x0)*y0/(y0-y1), 0
		}
		steps := math.Ceil(max(1, 2*math.Abs(x1-x0), 4*math.Abs(y1-y0)))
		for step := 0.0; step <= steps; step++ {
			p.dot(x0+(x1-x0)*step/steps, y0+(y1-y0)*step/steps, series)
		}
	}
}

// drawMarkers leaves room between markers, so that the line shows through.
func (p *Plot) drawMarkers(all []Series, series int) {
	const room = 4
	lastColumn, lastRow := -room, 0
	for _, point := range all[series].marked() {
		if column, row := p.Cell(point); row >= 0 && column-lastColumn+2*max(row-lastRow, lastRow-row) >= room {
			p.Rows[row][column] = Cell{Marker(series), series}
			lastColumn, lastRow = column, row
		}
	}
}

func (p *Plot) dot(x, y float64, series int) {
	const noDots = '⠀'
	cell := &p.Rows[int(y)][int(x)]
	if cell.Series != series || cell.Glyph < noDots {
		*cell = Cell{noDots, series}
	}
	cell.Glyph |= [2][4]rune{{0x01, 0x02, 0x04, 0x40}, {0x08, 0x10, 0x20, 0x80}}[int(2*x)%2][int(4*y)%4]
}

func (p *Plot) write(column, row int, label string) {
	for _, glyph := range label {
		if column >= 0 && column < len(p.Rows[row]) {
			p.Rows[row][column] = Cell{glyph, Frame}
		}
		column++
	}
}

// Text draws the chart as plain text, with its title and legend.
func (c Chart) Text(width, height int) string {
	var text strings.Builder
	text.WriteString(c.Title + "\n")
	for _, row := range c.Plot(width, height, 0).Rows {
		glyphs := make([]rune, len(row))
		for i, cell := range row {
			glyphs[i] = max(cell.Glyph, ' ')
		}
		text.WriteString(strings.TrimRight(string(glyphs), " ") + "\n")
	}
	used := 0
	for k, series := range c.Series {
		if len(series.Points) == 0 {
			continue
		}
		entry := "  " + string(Marker(k)) + " " + words.Plain(series.Name)
		length := utf8.RuneCountInString(entry)
		if used > 0 && used+length > width {
			text.WriteString("\n")
			used = 0
		}
		text.WriteString(entry)
		used += length
	}
	return text.String() + "\n"
}
