package input

import (
	"slices"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/tabular"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
)

const recalculate = "open the workbook in a spreadsheet, recalculate it and save it again"

// isBroken reports a cell without a usable value, and warns of one whose value is in doubt.
func (t *table) isBroken(cell tabular.Cell, at func() report.Spot) bool {
	switch {
	case cell.Kind == tabular.Uncalculated:
		t.Fail(at(), "the formula was saved without its result: "+text.Shorten(cell.Text), recalculate)
	case cell.Kind == tabular.Contradictory:
		t.Fail(at(), "the workbook gives the cell two values, "+cell.Text, "export it again, or save it from a spreadsheet")
	case value.GapIn(cell.Text) == value.Broken:
		t.Fail(at(), "the cell holds the error "+text.Shorten(cell.Text), "mend its formula, or type the value")
	default:
		t.doubtCell(cell, at)
		return false
	}
	return true
}

func (t *table) doubtCell(cell tabular.Cell, at func() report.Spot) {
	switch cell.Doubt {
	case tabular.Sure:
	case tabular.StaleResult:
		t.Warn(at(), "the formula may not have been worked out; its saved result "+text.Quote(cell.Text)+" was read",
			"to be sure, "+recalculate)
	case tabular.NumberAsTime:
		t.Warn(at(), "the cell is formatted as a date or time, but holds the number "+cell.Text+", which was read", "format it as a number")
	case tabular.HiddenDays:
		t.Warn(at(), "the cell holds "+cell.Text+", though its format does not show the days in that",
			"type it again, or format it as [h]:mm")
	}
}

// cellUnit is the unit that a cell's format shows, where it suits the column.
func (t *table) cellUnit(cell tabular.Cell, quantity value.Quantity, columnUnit string, at func() report.Spot) string {
	t.doubtWord(cell, at)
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
		t.warnOfUnsuitedUnit(cell, at())
		return ""
	case columnUnit != "" && one != stated && !value.IsCurrency(unit):
		t.Warn(at(), formatShows(cell)+", which was followed, though the column is in "+columnUnit, "make the format and the header agree")
	}
	return unit
}

func formatShows(cell tabular.Cell) string {
	return "the cell's format shows " + text.Quote(cell.Text+" "+cell.Unit()+cell.Word())
}

func (t *table) warnOfUnsuitedUnit(cell tabular.Cell, at report.Spot) {
	t.Warn(at, formatShows(cell)+", a unit that does not suit the column, so the number alone was read", "check the cell, and its format")
}

// doubtWord warns of a word in a number's format that may be a unit, unless the header has it too.
func (t *table) doubtWord(cell tabular.Cell, at func() report.Spot) {
	word := cell.Word()
	if word == "" || slices.Contains(text.Words(at().Column), word) {
		return
	}
	t.Warn(at(), formatShows(cell)+", a unit that is not known, so the number alone was read",
		"if that is wrong, convert the number; if it is right, take the word out of the format")
}

// weightIn is the unit of weight that a cell is written or shown in, or empty.
func weightIn(cell tabular.Cell) string {
	unit := cell.Unit()
	if n, err := value.ParseNumber(cell.Text); err == nil && n.Unit != "" {
		unit = n.Unit
	}
	if value.Kilograms(unit) == 0 {
		return ""
	}
	return unit
}

// adoptWeightUnit gives a column of loads whose header has no unit the first that its cells name.
func (t *table) adoptWeightUnit(c *column) {
	if c.unit != "" || c.holds.Name != "load" && c.holds.Name != "capacity" {
		return
	}
	for _, row := range t.rows {
		if c.unit = weightIn(row.Cell(c.at)); c.unit != "" {
			return
		}
	}
}
