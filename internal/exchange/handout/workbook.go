package handout

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf16"

	"github.com/charmbracelet/x/ansi"
	"github.com/xuri/excelize/v2"
	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/display/words"
)

// mostRunSheets is how many drivers get a sheet each. A larger fleet shares one, a page to a driver.
const mostRunSheets = 200

// block is a table on a sheet, under its title and a line of remarks.
type block struct {
	title, remark string
	table
}

// Workbook has a summary, the list for carriers, every order, and the drivers' run sheets.
func (r Report) Workbook() ([]byte, error) {
	b := &book{File: excelize.NewFile(), turn: r.turn, styles: map[look]int{}, names: map[string]bool{"history": true}}
	defer b.Close()
	b.sheet("Summary", false,
		block{r.title(), r.setup(), r.summary()}, block{title: "Not as asked", table: lines(r.Notices)},
		block{title: toTellTitle, table: lines(r.calls())},
		block{title: "Costs compared", table: r.comparison()}, block{title: "Trucks", table: r.fleet()},
		block{title: "Edits", table: lines(r.Edits)})
	b.sheet("Carriers", false, block{"For carriers: " + r.title(), words.Count(len(r.Reasons), "order"), r.forCarriers()})
	b.sheet("Orders", false, block{table: r.everyOrder()})
	var runs []block
	for _, run := range r.runSheets() {
		runs = append(runs, block{run.Truck, r.title() + ": " + run.Summary, run.Sheet})
	}
	if len(runs) > mostRunSheets {
		b.sheet("Run sheets", true, runs...)
	} else {
		for _, run := range runs {
			b.sheet(run.title, false, run)
		}
	}
	if b.err != nil {
		return nil, b.err
	}
	// The archive is written as it is packed, so this can tick.
	b.SetZipWriter(func(out io.Writer) excelize.ZipWriter { return zip.NewWriter(r.turn.Writer(out)) })
	out, err := b.WriteToBuffer()
	if err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}

func lines(all []string) table {
	var t table
	for _, line := range all {
		t.add(text(line))
	}
	return t
}

// book gathers errors, so that laying out a sheet reads straight through.
type book struct {
	*excelize.File
	turn   *turns.Turn
	styles map[look]int
	// names are each a sheetKey. Excel keeps History for itself.
	names map[string]bool
	err   error
}

func (b *book) note(err error) { b.err = errors.Join(b.err, err) }

func (b *book) sheet(name string, pageEach bool, blocks ...block) {
	name = b.newSheet(name)
	yes, landscape, one, unlimited := true, "landscape", 1, 0
	b.note(b.SetSheetProps(name, &excelize.SheetPropsOptions{FitToPage: &yes}))
	b.note(b.SetPageLayout(name, &excelize.PageLayoutOptions{Orientation: &landscape, FitToWidth: &one, FitToHeight: &unlimited}))
	stream, err := b.NewStreamWriter(name)
	if err != nil {
		b.note(err)
		return
	}
	for column, width := range columnWidths(b.turn, blocks) {
		b.note(stream.SetColWidth(column+1, column+1, width))
	}
	if len(blocks) == 1 && blocks[0].title == "" {
		b.note(stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}))
	}
	rows := rowWriter{book: b, stream: stream, next: 1}
	for i, block := range blocks {
		if pageEach && i > 0 {
			b.note(stream.InsertPageBreak(rows.first()))
		}
		if len(block.Rows) > 0 || len(blocks) == 1 {
			rows.block(block)
		}
	}
	b.note(stream.Flush())
}

// newSheet makes a sheet whose name Excel accepts: short, unique, and without some punctuation.
func (b *book) newSheet(wanted string) string {
	const longest = 24 // of 31, which leaves room for a number
	base := []rune(strings.Map(func(r rune) rune {
		if strings.ContainsRune(`:\/?*[]'`, r) {
			return '-'
		}
		return r
	}, wanted))
	for len(utf16.Encode(base)) > longest {
		base = base[:len(base)-1]
	}
	name := string(base)
	for n := 2; b.names[sheetKey(name)] || strings.TrimSpace(name) == ""; n++ {
		name = fmt.Sprintf("%s (%d)", string(base), n)
	}
	b.names[sheetKey(name)] = true
	if len(b.names) == 2 {
		b.note(b.SetSheetName(b.GetSheetName(0), name))
	} else {
		_, err := b.NewSheet(name)
		b.note(err)
	}
	return name
}

// sheetKey is the same for names that a spreadsheet takes for one, such as ΝΙΚΟΣ and Νικος.
func sheetKey(name string) string {
	return strings.ToLower(strings.ToUpper(cases.Fold().String(norm.NFKC.String(name))))
}

// columnWidths lets text at the end of a row run on into the empty cells beside it.
func columnWidths(turn *turns.Turn, blocks []block) []float64 {
	var widths []float64
	widen := func(column int, text string) {
		for len(widths) <= column {
			widths = append(widths, 9)
		}
		widths[column] = max(widths[column], min(110, 1.1*float64(ansi.StringWidth(text))+2))
	}
	for _, block := range blocks {
		for column, head := range block.Head {
			widen(column, head)
			if column == len(block.Head)-1 && len(blocks) > 1 && !block.Numeric(column) {
				continue
			}
			for _, row := range turns.Each(turn, block.Rows) {
				widen(column, row[column].String())
			}
		}
	}
	return widths
}

type role int

const (
	bodyRole role = iota
	titleRole
	headRole
)

// look is all that decides a cell's style.
type look struct {
	role     role
	kind     cellKind
	decimals int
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
	style := &excelize.Style{CustomNumFmt: &format, Alignment: &excelize.Alignment{Horizontal: side, Indent: 1}}
	switch l.role {
	case titleRole:
		style.Font = &excelize.Font{Family: "Calibri", Bold: true, Size: 14}
	case headRole:
		style.Font, style.Border = &excelize.Font{Family: "Calibri", Bold: true, Size: 11}, []excelize.Border{{Type: "bottom", Color: "444444", Style: 1}}
	}
	id, err := b.NewStyle(style)
	b.note(err)
	b.styles[l] = id
	return id
}

type rowWriter struct {
	*book
	stream *excelize.StreamWriter
	next   int
}

func (w *rowWriter) first() string { return fmt.Sprint("A", w.next) }

// row takes excelize's own type for a row, in which nil is an empty cell.
func (w *rowWriter) row(cells ...any) {
	w.turn.Tick()
	w.note(w.stream.SetRow(w.first(), cells))
	w.next++
}

func (w *rowWriter) block(b block) {
	if b.title != "" {
		w.row(excelize.Cell{Value: b.title, StyleID: w.style(look{role: titleRole})})
	}
	if b.remark != "" {
		w.row(w.cell(text(b.remark)))
		w.next++
	}
	var heads []any
	for column, head := range b.Head {
		l := look{role: headRole}
		if b.Numeric(column) {
			l.kind = numberCell
		}
		heads = append(heads, excelize.Cell{Value: head, StyleID: w.style(l)})
	}
	if len(heads) > 0 {
		w.row(heads...)
	}
	for _, row := range b.Rows {
		cells := make([]any, len(row))
		for column, c := range row {
			if c != (cell{}) {
				cells[column] = w.cell(c)
			}
		}
		w.row(cells...)
	}
	w.next++
}

func (b *book) cell(c cell) excelize.Cell {
	const minutesInDay = 24 * 60
	out := excelize.Cell{StyleID: b.style(look{bodyRole, c.kind, c.decimals}), Value: c.text}
	switch c.kind {
	case numberCell:
		out.Value = c.value
	case clockCell:
		out.Value = c.value / minutesInDay
	}
	return out
}
