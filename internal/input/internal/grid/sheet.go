package grid

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// Read returns a sheet's cells. A value merged over several rows stands in each of them.
func (w *Workbook) Read(sheet Sheet, limits Limits) (*Grid, error) {
	if err := w.checkSize(sheet, limits); err != nil {
		return &Grid{}, err
	}
	r := sheetReader{book: w, collector: collector{limits: limits}}
	if err := w.scan(sheet.part, r.take); err != nil && !errors.Is(err, errEnough) {
		return &Grid{Rows: r.rows}, damaged(err)
	}
	return &Grid{Rows: r.rows}, nil
}

// checkSize counts values and their rows without parsing them, so that a sheet which is far too
// large is refused quickly. It may count too few.
func (w *Workbook) checkSize(sheet Sheet, limits Limits) error {
	const quickToParse = 12 << 20
	if part := w.parts[partKey(sheet.part)]; limits.Head || part == nil || part.UncompressedSize64 < quickToParse {
		return nil
	}
	part, err := w.open(sheet.part)
	if err != nil {
		return damaged(err)
	}
	defer part.Close()
	scanner, tally := bufio.NewScanner(part), collector{limits: limits}
	scanner.Buffer(make([]byte, 1<<16), 1<<20)
	scanner.Split(func(data []byte, _ bool) (int, []byte, error) {
		if end := bytes.Index(data, []byte("</row>")); end >= 0 {
			return end + 1, data[:end], nil
		}
		return 0, nil, nil
	})
	for scanner.Scan() {
		row := scanner.Bytes()
		if values := bytes.Count(row, []byte("</v>")) - bytes.Count(row, []byte("<v></v>")) + bytes.Count(row, []byte("</is>")); values > 0 {
			if tally.taken++; tally.taken > limits.Rows {
				return ErrTooManyRows
			}
			if err := tally.spend(0, values); err != nil {
				return err
			}
		}
	}
	return nil
}

type sheetReader struct {
	collector
	book *Workbook
	row  Row
	// next is the column of a cell that does not state its own.
	next  int
	cell  rawCell
	value itemText
}

type rawCell struct {
	column, style int
	kind          string
	formula       bool
}

func (r *sheetReader) take(t token) error {
	switch r.value.take(t); {
	case t.kind == opening:
		return r.begin(t)
	case t.is(closing, "c"):
		cell, err := r.finishCell()
		return cmp.Or(err, r.put(r.row.Line, r.cell.column, cell))
	case t.is(closing, "row"):
		return r.endRow(r.row)
	}
	return nil
}

func (r *sheetReader) begin(t token) error {
	switch string(t.name) {
	case "row":
		line, _ := strconv.Atoi(string(t.attribute("r")))
		hidden, _ := strconv.ParseBool(string(t.attribute("hidden")))
		r.row, r.next = Row{Line: max(line, r.row.Line+1), Hidden: hidden}, 0
	case "c":
		if name := t.attribute("r"); len(name) > 0 {
			column, err := excelize.ColumnNameToNumber(string(bytes.TrimRight(name, "0123456789")))
			if err != nil || column < 1 {
				return fmt.Errorf("a cell is named %s", name)
			}
			r.next = column - 1
		}
		style, _ := strconv.Atoi(cmp.Or(string(t.attribute("s")), "0"))
		r.cell = rawCell{column: r.next, style: style, kind: string(t.attribute("t"))}
		r.next++
	case "f":
		r.cell.formula = true
	case "mergeCell":
		return r.fillDown(string(t.attribute("ref")))
	}
	return nil
}

func (r *sheetReader) finishCell() (Cell, error) {
	stored, content := r.value.seen, r.value.finish()
	switch kind := r.cell.kind; {
	case content == "" && r.cell.formula && (kind != "str" || !stored):
		return Cell{"=...", Uncalculated}, nil
	case content == "":
		return Cell{}, nil
	case kind == "s":
		index, err := strconv.Atoi(content)
		if err != nil || index < 0 || index >= len(r.book.strings) {
			return Cell{}, fmt.Errorf("no text numbered %s", content)
		}
		return Cell{Text: r.book.strings[index]}, nil
	case kind == "b":
		return Cell{Text: strings.NewReplacer("0", "FALSE", "1", "TRUE").Replace(content)}, nil
	case kind == "" || kind == "n":
		if number, err := strconv.ParseFloat(content, 64); err == nil {
			return r.book.show(number, r.cell.style), nil
		}
	}
	return Cell{Text: content}, nil
}

// fillDown copies a merged range's value into the rows below its first, where they hold anything.
func (r *sheetReader) fillDown(cells string) error {
	first, last, _ := strings.Cut(cells, ":")
	column, top, err := excelize.CellNameToCoordinates(first)
	_, bottom, lastErr := excelize.CellNameToCoordinates(cmp.Or(last, first))
	if err = cmp.Or(err, lastErr); err != nil {
		return err
	}
	at, found := slices.BinarySearchFunc(r.rows, top, func(row Row, line int) int { return cmp.Compare(row.Line, line) })
	if !found || r.rows[at].Cell(column-1).Text == "" {
		return nil
	}
	for i := at + 1; i < len(r.rows) && r.rows[i].Line <= bottom; i++ {
		row := &r.rows[i]
		missing := max(0, column-len(row.Cells))
		if err := r.spend(row.Line, 1+missing); err != nil {
			return err
		}
		row.Cells = append(row.Cells, make([]Cell, missing)...)
		row.Cells[column-1] = r.rows[at].Cells[column-1]
	}
	return nil
}

// itemText gathers a value, or the runs of a text without their phonetic guides.
type itemText struct {
	content                []byte
	inside, phonetic, seen bool
}

func (t *itemText) take(next token) {
	switch next.kind {
	case opening:
		t.inside = next.is(opening, "t") || next.is(opening, "v")
		t.seen = t.seen || t.inside
		t.phonetic = t.phonetic || next.is(opening, "rPh")
	case closing:
		t.inside = false
		t.phonetic = t.phonetic && !next.is(closing, "rPh")
	case characters:
		if t.inside && !t.phonetic {
			t.content = append(t.content, next.data...)
		}
	}
}

var escapedCharacter = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

func (t *itemText) finish() string {
	content := string(t.content)
	*t = itemText{content: t.content[:0]}
	if strings.Contains(content, "_x") {
		content = escapedCharacter.ReplaceAllStringFunc(content, func(escape string) string {
			code, _ := strconv.ParseUint(escape[2:6], 16, 16)
			return string(rune(code))
		})
	}
	return cleanCell(content)
}
