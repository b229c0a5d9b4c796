// Package tabular reads delimited text and xlsx sheets into rows of cells, within limits.
package tabular

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
)

// Kind says what a workbook knows about a cell. Every cell of a text file is Text.
type Kind uint8

// The kinds of cell. Dates and times are Text, written as 2026-03-02 08:00:00 or 26:30:00.
const (
	Text Kind = iota
	// Number is written with a decimal point and no grouping, whatever the user's locale.
	Number
	// Uncalculated is a formula that was saved without its result, or with a stand-in for it. Its text is the formula.
	Uncalculated
	// Contradictory is a cell that is given two different values. Its text has both.
	Contradictory
)

// Cell is one value, cleaned.
type Cell struct {
	Text string
	Kind Kind
	// Doubt is a reason not to trust the value.
	Doubt Doubt
	// Format is a number's, where it says something; otherwise nil.
	Format *Format
}

// Doubt says why a sheet's cell may not hold what its author meant.
type Doubt uint8

// The doubts.
const (
	Sure Doubt = iota
	// StaleResult is the result of a formula that may not have been worked out.
	StaleResult
	// NumberAsTime is a Number such as 8 or 830, which its format shows as 00:00 or as a date long past.
	NumberAsTime
	// HiddenDays is a time of 48:00 or more, whose format shows only the time of day.
	HiddenDays
)

// Unit is the one that the cell's format shows beside its number, folded; or empty.
func (c Cell) Unit() string {
	if c.Format == nil {
		return ""
	}
	return c.Format.unit
}

// Word is what the cell's format shows beside its number where that is no known unit, folded; or empty.
func (c Cell) Word() string {
	if c.Format == nil {
		return ""
	}
	return c.Format.word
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

	// packed stands in for Cells in the long rows of a matrix. See Limits.Matrix.
	packed *packedCells
}

// Cell is empty for a column outside the row.
func (r Row) Cell(column int) Cell {
	switch {
	case column < 0 || column >= r.Width():
		return Cell{}
	case r.packed != nil:
		return r.packed.cell(column)
	}
	return r.Cells[column]
}

// Filled counts the cells that are not empty.
func (r Row) Filled() int {
	filled := 0
	for _, cell := range r.All() {
		if cell.Text != "" {
			filled++
		}
	}
	return filled
}

// Table is a sheet, or a text file.
type Table struct {
	Rows []Row
	// Separator is zero for a sheet.
	Separator byte
}

// Pace is called often, with an estimate of the bytes kept since the last call, which may be zero. It may be nil.
type Pace func(bytes int)

func (p Pace) note(bytes int) {
	if p != nil {
		p(bytes)
	}
}

// About what the parts of a table take, beside their texts.
const bytesPerRow, bytesPerCell, bytesPerPackedCell, bytesPerText = 150, 32, 6, 24

// Limits bound the memory that a table takes.
type Limits struct {
	Pace                 Pace
	Rows, Columns, Cells int
	// Head asks for the first Rows rows, rather than for an error where there are more.
	Head bool
	// Matrix allows a text file so many more cells in long rows, which are packed from the hundredth row on.
	Matrix int
}

// ErrTooManyRows is wrapped in the error for a table past Limits.Rows.
var ErrTooManyRows = errors.New("too many rows")

// errEnough ends the reading of a head.
var errEnough = errors.New("enough rows")

// Error is why a table cannot be read.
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
	packedCells  int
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
		return &Error{line, fmt.Sprintf("the table is wider than the limit of %d columns", c.limits.Columns),
			"delete the columns that are not needed"}
	}
	for len(c.current) <= column {
		c.current = append(c.current, Cell{})
	}
	c.current[column] = cell
	return nil
}

func (c *collector) endRow(row Row) error {
	if len(c.current) == 0 {
		c.limits.Pace.note(0)
		return nil
	}
	if c.taken >= c.limits.Rows {
		if c.limits.Head {
			return errEnough
		}
		return ErrTooManyRows
	}
	const plainRows, longRow = 100, 500
	packs := c.taken >= plainRows && len(c.current) > longRow && c.packedCells+len(c.current) <= c.limits.Matrix
	if packs {
		c.packedCells += len(c.current)
	} else if err := c.spend(row.Line, len(c.current)); err != nil {
		return err
	}
	switch c.taken++; {
	case c.discards:
		c.limits.Pace.note(0)
	case packs:
		c.limits.Pace.note(len(c.current) * bytesPerPackedCell)
		row.packed = pack(c.current)
		c.rows = append(c.rows, row)
	default:
		c.limits.Pace.note(bytesPerRow + len(c.current)*bytesPerCell)
		row.Cells = slices.Clone(c.current)
		c.rows = append(c.rows, row)
	}
	c.current = c.current[:0]
	return nil
}

func (c *collector) spend(line, cells int) error {
	if c.cells += cells; c.cells > c.limits.Cells {
		return &Error{line, "the table is larger than the limit of " + words.Number(float64(c.limits.Cells), 0) + " cells",
			"delete the rows and columns that are not needed; a larger matrix can be given as CSV"}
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
