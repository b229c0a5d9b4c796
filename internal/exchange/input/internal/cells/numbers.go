package cells

import (
	"cmp"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/tabular"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
	"github.com/drayplan/drayplan/internal/settings"
)

// MinutesAndSeconds is the unit of a column of durations in which 15:00 is a quarter of an hour.
const MinutesAndSeconds = "mm:ss"

// decimals decide, for a whole table, what the mark in 1,250 means.
type decimals struct {
	// point and comma are set by any number that proves its decimal mark.
	point, comma bool
	asked        bool
	// currency is the first that an amount named.
	currency string
}

// Learn notes the decimal mark that a cell proves, if any. Call it for all of a table's numbers before Measure.
func (r *Reader) Learn(cell tabular.Cell) {
	d := &r.decimals
	if cell.Kind == tabular.Text && (!d.point && strings.Contains(cell.Text, ".") || !d.comma && strings.Contains(cell.Text, ",")) {
		if n, err := value.ParseNumber(cell.Text); err == nil {
			d.point, d.comma = d.point || n.Decimal == '.', d.comma || n.Decimal == ','
		}
	}
}

// decimalMark is zero where nothing settles a doubtful number.
func (r *Reader) decimalMark(n value.Number, quantity value.Quantity) byte {
	switch d := r.decimals; {
	case d.point && !d.comma:
		return '.'
	case d.comma && !d.point:
		return ','
	case r.Separator == ',' && n.Doubtful == '.' && !d.comma && (quantity != value.Money || n.Unit == ""):
		return '.'
	case r.Decimal == settings.DecimalPoint:
		return '.'
	case r.Decimal == settings.DecimalComma:
		return ','
	case quantity == value.Money && n.Doubtful == ',' && !d.comma && (r.Separator == ',' || strings.ContainsAny(n.Unit, "$£¥")):
		return '.'
	}
	return 0
}

func (r *Reader) askDecimal(at report.Spot, cell string, n value.Number) {
	if r.decimals.asked {
		return
	}
	r.decimals.asked = true
	option := func(label string, mark byte, setting string) report.Option {
		number := strings.ReplaceAll(words.Number(n.With(mark), 3), ",", "")
		answer := report.Answer{Key: []string{report.InputSection, report.DecimalKey}, Value: setting}
		return report.Option{Label: label, Preview: []string{text.Shorten(cell) + " is " + number}, Answer: answer}
	}
	r.Log.Ask(at, "the mark in "+text.Quote(cell)+" could be decimal or stand for thousands",
		`write decimal = "point" or "comma" under [input] in config.toml`,
		"Which is the decimal mark in this file?",
		[]report.Option{option("A point: 12.5", '.', settings.DecimalPoint), option("A comma: 12,5", ',', settings.DecimalComma)})
}

// Measure reads a number of any sign in the quantity's own unit. The cell's unit goes before the column's.
func (r *Reader) Measure(cell tabular.Cell, quantity value.Quantity, unit string, at func() report.Spot) (float64, bool) {
	if quantity == value.Duration {
		if minutes, ok := value.CompoundDuration(cell.Text); ok {
			if unit == MinutesAndSeconds && strings.Count(cell.Text, ":") == 1 {
				minutes /= 60
			}
			return minutes, true
		}
	}
	n, err := value.ParseNumber(cell.Text)
	if err != nil {
		r.Log.Reject(at(), cell.Text, err)
		return 0, false
	}
	amount := n.Value
	if n.Doubtful != 0 && cell.Kind == tabular.Text {
		mark := r.decimalMark(n, quantity)
		if mark == 0 {
			r.askDecimal(at(), cell.Text, n)
			return 0, false
		}
		amount = n.With(mark)
	}
	n.Unit = cmp.Or(n.Unit, r.cellUnit(cell, quantity, unit, at))
	if quantity == value.Plain && (n.Unit == "" || n.Unit == unit) {
		return amount, true
	}
	if own, column := value.Kilograms(n.Unit), value.Kilograms(unit); own > 0 && column > 0 {
		return amount * own / column, true
	}
	if isRate := quantity == value.MoneyPerKm || quantity == value.MoneyPerHour; isRate && n.Unit != "" && value.IsCurrency(n.Unit) {
		n.Unit = "" // $2.10 under "cost per mile"
	}
	amount, ok := quantity.Convert(amount, cmp.Or(n.Unit, unit))
	if !ok {
		r.Log.Fail(at(), text.Quote(cell.Text)+" is not a number, or its unit does not suit the column", "write the number alone")
	} else if quantity == value.Money && n.Unit != "" {
		if r.decimals.currency = cmp.Or(r.decimals.currency, n.Unit); n.Unit != r.decimals.currency {
			r.Log.Warn(at(), "amounts are marked both "+r.decimals.currency+" and "+n.Unit+", and are not converted",
				"give them all in one currency")
		}
	}
	return amount, ok
}
