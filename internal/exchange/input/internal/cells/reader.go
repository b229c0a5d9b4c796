// Package cells reads the numbers in a table's cells, and reports a cell whose value, format and unit disagree.
package cells

import (
	"slices"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/tabular"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
)

// Reader reads the cells of one table.
type Reader struct {
	Log *report.Log
	// Separator is that of a text file, and zero for a sheet.
	Separator byte
	// Decimal is the user's setting for the decimal mark, or empty.
	Decimal  string
	decimals decimals
}

const recalculate = "open the workbook in a spreadsheet, recalculate it and save it again"

// IsBroken reports a cell without a usable value, and warns of one whose value is in doubt.
func (r *Reader) IsBroken(cell tabular.Cell, at func() report.Spot) bool {
	switch {
	case cell.Kind == tabular.Uncalculated:
		r.Log.Fail(at(), "the formula was saved without its result: "+text.Shorten(cell.Text), recalculate)
	case cell.Kind == tabular.Contradictory:
		r.Log.Fail(at(), "the workbook gives the cell two values, "+cell.Text, "export it again, or save it from a spreadsheet")
	case value.GapIn(cell.Text) == value.Broken:
		r.Log.Fail(at(), "the cell holds the error "+text.Shorten(cell.Text), "mend its formula, or type the value")
	default:
		r.DoubtCell(cell, at)
		return false
	}
	return true
}

// DoubtCell warns of a value that the workbook leaves in doubt.
func (r *Reader) DoubtCell(cell tabular.Cell, at func() report.Spot) {
	switch cell.Doubt {
	case tabular.Sure:
	case tabular.StaleResult:
		r.Log.Warn(at(), "the formula may not have been worked out; its saved result "+text.Quote(cell.Text)+" was read",
			"to be sure, "+recalculate)
	case tabular.NumberAsTime:
		r.Log.Warn(at(), "the cell is formatted as a date or time, but holds the number "+cell.Text+", which was read", "format it as a number")
	case tabular.HiddenDays:
		r.Log.Warn(at(), "the cell holds "+cell.Text+", though its format does not show the days in that",
			"type it again, or format it as [h]:mm")
	}
}

// cellUnit is the unit that a cell's format shows, where it suits the column.
func (r *Reader) cellUnit(cell tabular.Cell, quantity value.Quantity, columnUnit string, at func() report.Spot) string {
	r.DoubtWord(cell, at)
	unit := cell.Unit()
	if unit == "" || unit == value.Percent && quantity != value.Duration && quantity != value.Distance {
		return ""
	}
	one, suits := quantity.Convert(1, unit)
	stated, _ := quantity.Convert(1, columnUnit)
	if quantity == value.Plain {
		one, stated = value.Kilograms(unit), value.Kilograms(columnUnit)
		suits = one > 0 && stated > 0
	}
	switch {
	case !suits:
		r.WarnOfUnsuitedUnit(cell, at())
		return ""
	case columnUnit != "" && one != stated && !value.IsCurrency(unit):
		r.Log.Warn(at(), formatShows(cell)+", which was followed, though the column is in "+columnUnit, "make the format and the header agree")
	}
	return unit
}

func formatShows(cell tabular.Cell) string {
	return "the cell's format shows " + text.Quote(cell.Text+" "+cell.Unit()+cell.Word())
}

// WarnOfUnsuitedUnit says that the unit in a cell's format was passed over.
func (r *Reader) WarnOfUnsuitedUnit(cell tabular.Cell, at report.Spot) {
	r.Log.Warn(at, formatShows(cell)+", a unit that does not suit the column, so the number alone was read", "check the cell, and its format")
}

// DoubtWord warns of a word in a number's format that may be a unit, unless the header has it too.
func (r *Reader) DoubtWord(cell tabular.Cell, at func() report.Spot) {
	word := cell.Word()
	if word == "" || slices.Contains(text.Words(at().Column), word) {
		return
	}
	r.Log.Warn(at(), formatShows(cell)+", a unit that is not known, so the number alone was read",
		"if that is wrong, convert the number; if it is right, take the word out of the format")
}
