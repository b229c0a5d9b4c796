package handout

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"
	"github.com/xuri/excelize/v2"

	"github.com/drayplan/drayplan/internal/base/turns"
)

// Widths are in a spreadsheet's own unit, that of a digit.
const (
	// pageWidth fills a sheet of A4 on its side at about 85%, which prints 11 point text at 9.
	pageWidth = 160.0
	// leastPageWidth leaves room for the lines of text that run across a narrow table.
	leastPageWidth = 100.0
	// Text that is longer than widestColumn wraps. To fit a page, a column may be cut down to narrowestColumn.
	widestColumn, narrowestColumn = 48.0, 16.0
	// widePercent is the size at which a table prints that needs several pages across.
	widePercent uint = 85
)

// A letter is taken to be a little wider than a digit, and a cell has margins.
const letterWidth, cellMargins = 1.05, 2.5

func textWidth(text string) float64 { return letterWidth*float64(ansi.StringWidth(text)) + cellMargins }

// textHeight is in points, as is the size of the type.
func textHeight(text string, width, size float64) float64 {
	const leading = 1.36
	lines := 1
	if width *= bodySize / size; text != "" && textWidth(text) > width {
		lines += strings.Count(ansi.Wrap(text, max(1, int((width-cellMargins)/letterWidth)), ""), "\n")
	}
	return min(excelize.MaxRowHeight, math.Ceil(float64(lines)*size*leading))
}

// pageHeight is the least height of rows that a page takes, once columns of these widths are shrunk to fit it.
func pageHeight(widths []float64) float64 {
	const pointsDown, digitsAcross = 480, 150
	return pointsDown * max(1, sum(widths)/digitsAcross)
}

// columnWidths narrows the widest columns until the blocks fit across a page, where they can.
func columnWidths(turn *turns.Turn, blocks []block) (widths []float64, fits bool) {
	widths = []float64{0}
	for _, block := range blocks {
		for column, head := range block.Head {
			if column == len(widths) {
				widths = append(widths, 0)
			}
			widths[column] = max(widths[column], min(widestColumn, textWidth(head)+1))
			if block.runsOn(column, blocks) {
				continue
			}
			for _, row := range turns.Each(turn, block.Rows) {
				widths[column] = max(widths[column], min(widestColumn, textWidth(row[column].String())))
			}
		}
	}
	widths[len(widths)-1] += max(0, leastPageWidth-sum(widths))
	fitted := slices.Clone(widths)
	for sum(fitted) > pageWidth {
		widest := slices.Index(fitted, slices.Max(fitted))
		if fitted[widest] <= narrowestColumn {
			return widths, false
		}
		fitted[widest]--
	}
	return fitted, true
}

// runsOn reports whether a column is the text that ends a narrow table, which takes the room of a wider one's other columns.
func (b block) runsOn(column int, all []block) bool {
	return column == len(b.Head)-1 && !b.Numeric(column) && slices.ContainsFunc(all, func(o block) bool { return len(o.Head) > len(b.Head) })
}

func sum(widths []float64) (total float64) {
	for _, width := range widths {
		total += width
	}
	return total
}

// setUpPages gives every page a heading and a number. Only a sheet that fits across a page is shrunk to one.
func (b *book) setUpPages(name, heading string, fits bool) {
	const a4 = 9
	layout := &excelize.PageLayoutOptions{Size: new(a4), Orientation: new("landscape"), AdjustTo: new(widePercent)}
	if fits {
		layout.AdjustTo, layout.FitToWidth, layout.FitToHeight = nil, new(1), new(0)
	}
	b.note(b.SetSheetProps(name, &excelize.SheetPropsOptions{FitToPage: &fits}))
	b.note(b.SetPageLayout(name, layout))
	side, end, edge := 0.4, 0.7, 0.35 // inches
	b.note(b.SetPageMargins(name, &excelize.PageLayoutMarginsOptions{
		Left: &side, Right: &side, Top: &end, Bottom: &end, Header: &edge, Footer: &edge,
	}))
	b.note(b.SetHeaderFooter(name, &excelize.HeaderFooterOptions{OddHeader: "&L" + pageHeading(heading), OddFooter: "&RPage &P of &N"}))
}

// pageHeading keeps within Excel's 255 characters, of which an & or a rare letter takes two. The end has the revision, and stays.
func pageHeading(heading string) string {
	const longest, start = 120, 35
	if letters := []rune(heading); len(letters) > longest {
		heading = string(letters[:start]) + "…" + string(letters[len(letters)-(longest-start):])
	}
	return strings.ReplaceAll(heading, "&", "&&")
}

// repeatOnPages has a table's head printed on every later page, and its first column too if it needs several across.
func (b *book) repeatOnPages(name string, headRow int, firstColumn bool) {
	if headRow == 0 {
		return
	}
	titles := fmt.Sprintf("'%s'!$%d:$%d", name, headRow, headRow)
	if firstColumn {
		titles = fmt.Sprintf("'%s'!$A:$A,%s", name, titles)
	}
	b.note(b.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: titles, Scope: name}))
}
