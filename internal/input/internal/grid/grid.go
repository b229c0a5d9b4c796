// Package grid reads delimited text and xlsx sheets into rows of cells, within limits.
package grid

import (
	"errors"
	"fmt"
	"strings"

	"github.com/drayplan/drayplan/internal/input/internal/text"
	"github.com/drayplan/drayplan/internal/words"
)

// Kind says what a workbook knows about a cell. Every cell of a text file is Text.
type Kind uint8

// The kinds of cell. Dates and times are Text, written as 2026-03-02 08:00:00 or 26:30:00.
const (
	Text Kind = iota
	// Number is written with a decimal point and no grouping, whatever the user's locale.
	Number
	// Uncalculated is a formula that was saved without its result.
	Uncalculated
)

// Cell is one value, cleaned.
type Cell struct {
	Text string
	Kind Kind
}

// Row is a row that is not blank. Its last cell is not empty.
type Row struct {
	// Line counts from 1, blank rows included.
	Line  int
	Cells []Cell
	// Fields is how many fields the line of a text file has, empty ones included.
	Fields int
	Hidden bool
	// Swallows marks a quoted cell that seems to hold the following rows.
	Swallows bool
}

// Cell is empty for a column outside the row.
func (r Row) Cell(column int) Cell {
	if column < 0 || column >= len(r.Cells) {
		return Cell{}
	}
	return r.Cells[column]
}

// Filled counts the cells that are not empty.
func (r Row) Filled() int {
	filled := 0
	for _, cell := range r.Cells {
		if cell.Text != "" {
			filled++
		}
	}
	return filled
}

// Grid is a sheet, or a text file.
type Grid struct {
	Rows []Row
	// Separator is zero for a sheet.
	Separator byte
}

// Limits bound the memory that a grid takes.
type Limits struct {
	Rows, Columns, Cells int
	// Head asks for the first Rows rows, rather than for an error where there are more.
	Head bool
}

// ErrTooManyRows is wrapped in the error for a grid past Limits.Rows.
var ErrTooManyRows = errors.New("too many rows")

// errEnough ends the reading of a head.
var errEnough = errors.New("enough rows")

// Error is why a grid cannot be read.
type Error struct {
	Line          int
	Cause, Remedy string
}

func (e *Error) Error() string { return e.Cause }

// collector gathers rows within limits.
type collector struct {
	limits Limits
	rows   []Row
	// taken counts the rows, and cells their cells.
	taken, cells int
	// discards is set to check the limits and keep nothing.
	discards bool
	// current is the row being read; its storage is reused.
	current []Cell
}

func (c *collector) put(line, column int, cell Cell) error {
	if cell.Text == "" {
		return nil
	}
	if column >= c.limits.Columns {
		if c.limits.Head {
			return nil
		}
		return &Error{line, fmt.Sprintf("the table is wider than the limit of %d columns", c.limits.Columns), "delete the columns that are not needed"}
	}
	for len(c.current) <= column {
		c.current = append(c.current, Cell{})
	}
	c.current[column] = cell
	return nil
}

func (c *collector) endRow(row Row) error {
	if len(c.current) == 0 {
		return nil
	}
	if c.taken >= c.limits.Rows {
		if c.limits.Head {
			return errEnough
		}
		return ErrTooManyRows
	}
	if err := c.spend(row.Line, len(c.current)); err != nil {
		return err
	}
	if c.taken++; !c.discards {
		row.Cells = append([]Cell(nil), c.current...)
		c.rows = append(c.rows, row)
	}
	c.current = c.current[:0]
	return nil
}

func (c *collector) spend(line, cells int) error {
	if c.cells += cells; c.cells > c.limits.Cells {
		return &Error{line, "the table is larger than the limit of " + words.Number(float64(c.limits.Cells), 0) + " cells", "delete the rows and columns that are not needed"}
	}
	return nil
}

// ColumnLetters names a column, counted from zero, as a spreadsheet does.
func ColumnLetters(column int) string {
	letter := string(rune('A' + column%26))
	if column < 26 {
		return letter
	}
	return ColumnLetters(column/26-1) + letter
}

// cleanCell keeps only the start of a very long cell. No column that is read has a use for the rest.
func cleanCell(raw string) string {
	const longest = 1000
	if len(raw) > longest {
		if raw = strings.TrimSpace(raw); len(raw) > longest {
			return text.Clean(strings.ToValidUTF8(raw[:longest], "")) + "..."
		}
	}
	return text.Clean(raw)
}
