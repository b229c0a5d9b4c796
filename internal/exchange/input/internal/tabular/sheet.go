package tabular

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
)

// Read returns a sheet's cells. A value merged over several rows stands in each of them.
func (w *Workbook) Read(sheet Sheet, limits Limits) (*Table, error) {
	limits.Matrix = 0 // a sheet's cells say more than their text
	if err := w.checkSize(sheet, limits); err != nil {
		return &Table{}, err
	}
	r := sheetReader{book: w, collector: collector{limits: limits}, formulas: formulaResults{stale: w.stale}}
	err := w.scan(sheet.part, r.take)
	if err == nil {
		err = r.keepRow()
	}
	if err == nil || errors.Is(err, errEnough) {
		err = r.finish()
	}
	if err != nil {
		return &Table{Rows: r.rows}, damaged(err)
	}
	return &Table{Rows: r.rows}, nil
}

// checkSize counts values and their rows without parsing them, so that a sheet which is far too
// large is refused quickly. It may count too few.
func (w *Workbook) checkSize(sheet Sheet, limits Limits) error {
	const quickToParse = 12 << 20
	if part := w.parts[partKey(sheet.part)]; limits.Head || part == nil || part.UncompressedSize64 < quickToParse {
		return nil
	}
	if err := w.read(sheet.part, func(content io.Reader) error { return tallyRows(content, limits) }); err != nil {
		return damaged(err)
	}
	return nil
}

func tallyRows(content io.Reader, limits Limits) error {
	scanner, tally, lastLine := bufio.NewScanner(content), collector{limits: limits}, 0
	scanner.Buffer(make([]byte, 1<<16), 1<<20)
	scanner.Split(func(data []byte, _ bool) (int, []byte, error) {
		if end := bytes.Index(data, []byte("</row>")); end >= 0 {
			return end + 1, data[:end], nil
		}
		return 0, nil, nil
	})
	for scanner.Scan() {
		row := scanner.Bytes()
		values := max(bytes.Count(row, []byte("</v>"))-bytes.Count(row, []byte("<v></v>")), bytes.Count(row, []byte("</is>")))
		if values == 0 {
			continue
		}
		attributes, _, _ := bytes.Cut(row[max(0, bytes.LastIndex(row, []byte("<row"))):], []byte(">"))
		if line, err := strconv.Atoi(string(tag(opening, attributes).attribute("r"))); err != nil || line > lastLine {
			tally.taken, lastLine = tally.taken+1, line
		}
		if tally.taken > limits.Rows {
			return ErrTooManyRows
		}
		if err := tally.spend(0, values); err != nil {
			return err
		}
	}
	return nil
}

type sheetReader struct {
	collector
	book *Workbook
	// row is the one whose cells are being gathered, and line the number of the row element that is open.
	row  Row
	line int
	// next is the column of a cell that does not state its own.
	next int
	cell rawCell
	// places finds a row by its line. It is nil while the rows come once each and in order.
	places   map[int]int
	merges   []string
	formulas formulaResults
	// ownText is the length of the row's texts that are not among the workbook's shared ones.
	ownText int
}

func (r *sheetReader) take(t token) error {
	switch {
	case t.is(closing, "c"):
		return r.finishCell()
	case t.is(opening, "c"):
		return r.beginCell(t)
	case r.cell.open:
		r.cell.take(t)
	case t.is(opening, "row"):
		line, _ := strconv.Atoi(string(t.attribute("r")))
		r.line, r.next = cmp.Or(max(line, 0), r.line+1), 0
		err := r.moveTo(r.line)
		r.row.Hidden = r.row.Hidden || t.flag("hidden")
		return err
	case t.is(opening, "mergeCell"):
		r.merges = append(r.merges, t.text("ref"))
		return r.spend(0, 1)
	case t.is(opening, "sheetCalcPr"):
		r.formulas.stale = r.formulas.stale || t.flag("fullCalcOnLoad")
	}
	return nil
}

// beginCell follows the cell's own name, whichever row element it stands in.
func (r *sheetReader) beginCell(t token) error {
	if name := t.attribute("r"); len(name) > 0 {
		letters := bytes.TrimRight(name, "0123456789")
		column, err := excelize.ColumnNameToNumber(string(bytes.Trim(letters, "$")))
		if err != nil || column < 1 {
			return fmt.Errorf("a cell is named %s", name)
		}
		line, _ := strconv.Atoi(string(name[len(letters):]))
		r.line, r.next = cmp.Or(line, r.line), column-1
	}
	r.cell.begin(t, r.next)
	r.next++
	return r.moveTo(max(r.line, 1))
}

func (r *sheetReader) finishCell() error {
	cell, err := r.book.interpret(&r.cell)
	if err != nil {
		return err
	}
	r.cell.open = false
	if r.cell.kind != "s" {
		r.ownText += len(cell.Text)
	}
	if r.cell.hasFormula && cell.Kind != Uncalculated {
		r.formulas.note(r.row.Line, &r.cell, cell)
	}
	if r.cell.column < len(r.current) {
		cell = either(r.current[r.cell.column], cell)
	}
	return r.put(r.row.Line, r.cell.column, cell)
}

// either is the value of a cell that is given twice.
func either(first, second Cell) Cell {
	switch {
	case first.Text == "":
		return second
	case second.Text == "" || first.Text == second.Text || first.Kind == Contradictory:
		return first
	}
	return Cell{Text: text.Quote(first.Text) + " and " + text.Quote(second.Text), Kind: Contradictory}
}

// moveTo makes a line the row being gathered. Some writers repeat a row, or come back to it.
func (r *sheetReader) moveTo(line int) error {
	if line == r.row.Line {
		return nil
	}
	err := r.keepRow()
	r.row = Row{Line: line}
	return err
}

func (r *sheetReader) keepRow() error {
	if len(r.current) == 0 {
		return nil
	}
	r.limits.Pace.note(r.ownText)
	r.ownText = 0
	if last := len(r.rows) - 1; r.places == nil && last >= 0 && r.row.Line <= r.rows[last].Line {
		r.places = make(map[int]int, len(r.rows))
		for at, row := range r.rows {
			r.places[row.Line] = at
		}
	}
	at, repeated := r.places[r.row.Line]
	if !repeated {
		if r.places != nil {
			r.places[r.row.Line] = len(r.rows)
		}
		return r.endRow(r.row)
	}
	row := &r.rows[at]
	err := r.widen(row, len(r.current))
	for column, cell := range r.current {
		row.Cells[column] = either(row.Cells[column], cell)
	}
	row.Hidden, r.current = row.Hidden || r.row.Hidden, r.current[:0]
	return err
}

func (r *sheetReader) widen(row *Row, width int) error {
	missing := max(0, width-len(row.Cells))
	r.limits.Pace.note(missing * bytesPerCell)
	row.Cells = append(row.Cells, make([]Cell, missing)...)
	return r.spend(row.Line, missing)
}

// finish does what has to wait for the sheet's last row.
func (r *sheetReader) finish() error {
	if r.places != nil {
		slices.SortFunc(r.rows, func(a, b Row) int { return cmp.Compare(a.Line, b.Line) })
	}
	if err := r.settleFormulas(); err != nil {
		return err
	}
	for _, cells := range r.merges {
		if err := r.fillDown(cells); err != nil {
			return err
		}
	}
	return nil
}

func (r *sheetReader) find(line int) (at int, found bool) {
	return slices.BinarySearchFunc(r.rows, line, func(row Row, line int) int { return cmp.Compare(row.Line, line) })
}

// fillDown copies a merged range's value into the rows below its first, where they hold anything.
func (r *sheetReader) fillDown(cells string) error {
	first, last, _ := strings.Cut(cells, ":")
	column, top, err := excelize.CellNameToCoordinates(first)
	_, bottom, lastErr := excelize.CellNameToCoordinates(cmp.Or(last, first))
	if err = cmp.Or(err, lastErr); err != nil {
		return err
	}
	at, found := r.find(top)
	if !found || r.rows[at].Cell(column-1).Text == "" {
		return nil
	}
	for i := at + 1; i < len(r.rows) && r.rows[i].Line <= bottom; i++ {
		row := &r.rows[i]
		if err := cmp.Or(r.spend(row.Line, 1), r.widen(row, column)); err != nil {
			return err
		}
		row.Cells[column-1] = r.rows[at].Cells[column-1]
	}
	return nil
}
