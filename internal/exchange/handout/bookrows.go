package handout

import (
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
)

type role int

const (
	bodyRole role = iota
	titleRole
	headRole
	belowRole
)

// look is all that decides a cell's style.
type look struct {
	role     role
	kind     cellKind
	decimals int
	// shaded cells stand out from the lines below them.
	strong, shaded bool
}

func (b *book) style(l look) int {
	if id, known := b.styles[l]; known {
		return id
	}
	// The text format keeps a cell from becoming a formula even when someone edits it.
	format, side := "@", "left"
	switch l.kind {
	case numberCell:
		format, side = strings.TrimSuffix("#,##0."+strings.Repeat("0", l.decimals), "."), "right"
	case clockCell:
		format = "[hh]:mm"
	}
	style := &excelize.Style{
		CustomNumFmt: &format, Font: &excelize.Font{Family: "Calibri", Size: bodySize, Bold: l.strong},
		Alignment: &excelize.Alignment{Horizontal: side, Vertical: "top", Indent: 1, WrapText: l.kind == textCell},
	}
	switch {
	case l.role == titleRole:
		style.Font.Bold, style.Font.Size = true, titleSize
	case l.role == headRole:
		style.Font.Bold, style.Border = true, []excelize.Border{{Type: "bottom", Color: "444444", Style: 1}}
	case l.role == belowRole:
		style.Alignment.Indent = 3
	case l.shaded:
		style.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"E8E8E8"}}
	}
	id, err := b.NewStyle(style)
	b.note(err)
	b.styles[l] = id
	return id
}

// rowWriter gives every row its height, since spreadsheets do not work out those of wrapped text when they open a file.
type rowWriter struct {
	*book
	stream *excelize.StreamWriter
	widths []float64
	// next is the row to write, and lastHead that of the last table's head.
	next, lastHead int
	// filled is the height of the rows on the current page, and breaks counts the pages that were ended early.
	filled float64
	breaks int
}

// Sizes of type, in points.
const bodySize, titleSize = 11, 14

func (w *rowWriter) cellName(column int) string {
	letters, err := excelize.ColumnNumberToName(column + 1)
	w.note(err)
	return fmt.Sprint(letters, w.next)
}

// row takes excelize's own type for a row, in which nil is an empty cell.
func (w *rowWriter) row(height float64, cells ...any) {
	w.turn.Tick()
	w.note(w.stream.SetRow(w.cellName(0), cells, excelize.RowOpts{Height: height}))
	w.next, w.filled = w.next+1, w.filled+height
}

func (w *rowWriter) skipRow() { w.next, w.filled = w.next+1, w.filled+textHeight("", 1, bodySize) }

func (w *rowWriter) newPage() {
	const excelsLimit = 1026
	if w.breaks++; w.breaks <= excelsLimit {
		w.note(w.stream.InsertPageBreak(w.cellName(0)))
	}
	w.filled = 0
}

// runOn lets a cell of the next row take all the columns from its own on.
func (w *rowWriter) runOn(column int) {
	if last := len(w.widths) - 1; column < last {
		w.note(w.stream.MergeCell(w.cellName(column), w.cellName(last)))
	}
}

func (w *rowWriter) lineHeight(text string, size float64) float64 {
	const indent = 3
	return textHeight(text, sum(w.widths)-indent, size)
}

func (w *rowWriter) line(text string, l look, size float64) {
	w.runOn(0)
	w.row(w.lineHeight(text, size), excelize.Cell{Value: text, StyleID: w.style(l)})
}

func (w *rowWriter) block(b block) {
	if len(b.Rows) == 0 && len(b.lines) == 0 && w.next > 1 {
		return
	}
	if b.newPage {
		w.newPage()
	}
	if b.title != "" {
		w.line(b.title, look{role: titleRole}, titleSize)
	}
	for _, line := range b.lines {
		w.line(text(line).text, look{}, bodySize)
	}
	if len(b.Rows) > 0 || b.title == "" {
		if len(b.lines) > 0 {
			w.skipRow()
		}
		w.table(b.table)
	}
	w.skipRow()
}

func (w *rowWriter) head(t table) (height float64) {
	var heads []any
	for column, head := range t.Head {
		l := look{role: headRole}
		if t.Numeric(column) {
			l.kind = numberCell
		}
		heads, height = append(heads, excelize.Cell{Value: head, StyleID: w.style(l)}), max(height, textHeight(head, w.widths[column], bodySize))
	}
	w.lastHead = w.next
	w.row(height, heads...)
	return height
}

func (w *rowWriter) table(t table) {
	headHeight, last, hasBelow := w.head(t), len(t.Head)-1, len(t.Below) > 0
	widths, runsOn := slices.Clone(w.widths), last < len(w.widths)-1 && !t.Numeric(last)
	if runsOn {
		widths[last] = sum(widths[last:])
	}
	for i, row := range t.Rows {
		cells, height := make([]any, len(row)), 0.0
		for column, c := range row {
			if c != (cell{}) || hasBelow {
				cells[column] = w.cell(c, hasBelow)
			}
			height = max(height, textHeight(c.text, widths[column], bodySize))
		}
		// A stop stays on one page with its container and its address.
		whole := height
		for _, line := range t.Below[i] {
			whole += w.lineHeight(line, bodySize)
		}
		if hasBelow && i > 0 && w.filled+whole > pageHeight(w.widths) {
			w.newPage()
			w.filled = headHeight
		}
		if runsOn {
			w.runOn(last)
		}
		w.row(height, cells...)
		for _, line := range t.Below[i] {
			w.line(line, look{role: belowRole}, bodySize)
		}
	}
}

func (b *book) cell(c cell, shaded bool) excelize.Cell {
	const minutesInDay = 24 * 60
	out := excelize.Cell{StyleID: b.style(look{bodyRole, c.kind, c.decimals, c.strong, shaded})}
	switch {
	case c.kind == numberCell:
		out.Value = c.value
	case c.kind == clockCell:
		out.Value = c.value / minutesInDay
	case c.text != "":
		out.Value = c.text
	}
	return out
}
