package handout

import (
	"math"
	"slices"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
)

// table is what every form of hand-out lays out in its own way.
type table struct {
	Head []string
	Rows [][]cell
	// Below has the lines of text that run across the table under some of its rows.
	Below map[int][]string
}

// addBelow puts the lines that are not empty under the last row.
func (t *table) addBelow(lines ...string) {
	for _, line := range lines {
		if line == "" {
			continue
		}
		if t.Below == nil {
			t.Below = map[int][]string{}
		}
		t.Below[len(t.Rows)-1] = append(t.Below[len(t.Rows)-1], words.Plain(line))
	}
}

// under puts back the empty columns of a head that the table was trimmed from.
func (t table) under(head []string) table {
	full := table{Head: head, Below: t.Below}
	for _, row := range t.Rows {
		cells := make([]cell, len(head))
		for column, name := range t.Head {
			cells[slices.Index(head, name)] = row[column]
		}
		full.add(cells...)
	}
	return full
}

func (t *table) add(row ...cell) { t.Rows = append(t.Rows, row) }

// trimmed leaves out the columns that are empty in every row.
func (t table) trimmed(turn *turns.Turn) table {
	if len(t.Rows) == 0 {
		return t
	}
	short := table{Rows: make([][]cell, len(t.Rows)), Below: t.Below}
	for column, head := range t.Head {
		if !slices.ContainsFunc(t.Rows, func(row []cell) bool { return row[column] != (cell{}) }) {
			continue
		}
		short.Head = append(short.Head, head)
		for i, row := range turns.Each(turn, t.Rows) {
			short.Rows[i] = append(short.Rows[i], row[column])
		}
	}
	return short
}

// withoutEmptyEnd leaves out the columns from one on, if they are all empty.
func (t table) withoutEmptyEnd(first int) table {
	short := table{Head: t.Head[:first]}
	for _, row := range t.Rows {
		if slices.ContainsFunc(row[first:], func(c cell) bool { return c != cell{} }) {
			return t
		}
		short.add(row[:first]...)
	}
	return short
}

// Numeric reports whether a column holds figures, which line up on the right.
func (t table) Numeric(column int) bool {
	return slices.ContainsFunc(t.Rows, func(row []cell) bool { return row[column].kind == numberCell })
}

type cellKind int

const (
	textCell cellKind = iota
	numberCell
	clockCell
)

// cell keeps a figure apart from text, so that a spreadsheet can add the one and never runs the other.
type cell struct {
	kind     cellKind
	text     string
	value    float64
	decimals int
	// signed figures are differences, and show their plus.
	signed bool
	// strong text is a warning.
	strong bool
}

func text(s string) cell { return cell{text: words.Plain(s)} }

func number[T ~float64](v T, decimals int) cell {
	return cell{kind: numberCell, value: words.Round(v, decimals), decimals: decimals}
}

func whole(n int) cell            { return number(float64(n), 0) }
func tenths[T ~float64](v T) cell { return number(v, 1) }
func money(sum model.Money) cell  { return number(sum, 2) }

// measure is a figure with the decimals that it needs, and empty for zero.
func measure[T ~float64](v T) cell {
	for decimals := range 3 {
		if words.Round(v, decimals) == words.Round(v, 3) {
			return unlessZero(number(v, decimals))
		}
	}
	return number(v, 3)
}

func unlessZero(c cell) cell {
	if c.value == 0 {
		return cell{}
	}
	return c
}

func clock(at model.Minutes) cell {
	if !at.Finite() {
		return cell{}
	}
	return cell{kind: clockCell, value: math.Round(float64(at))}
}

func (c cell) String() string {
	switch c.kind {
	case numberCell:
		if c.signed && c.value > 0 {
			return "+" + words.Number(c.value, c.decimals)
		}
		return words.Number(c.value, c.decimals)
	case clockCell:
		return model.Minutes(c.value).Clock()
	}
	return c.text
}
