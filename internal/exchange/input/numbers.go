package input

import (
	"cmp"
	"math"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/limits"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/tabular"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

// decimals decide, for a whole table, what the mark in 1,250 means.
type decimals struct {
	// point and comma are set by any number that proves its decimal mark.
	point, comma bool
	asked        bool
	// currency is the first that an amount named.
	currency string
}

func (d *decimals) learn(cell tabular.Cell) {
	if cell.Kind == tabular.Text && (!d.point && strings.Contains(cell.Text, ".") || !d.comma && strings.Contains(cell.Text, ",")) {
		if n, err := value.ParseNumber(cell.Text); err == nil {
			d.point, d.comma = d.point || n.Decimal == '.', d.comma || n.Decimal == ','
		}
	}
}

func (t *table) surveyNumbers() {
	for _, c := range t.headed {
		if c.holds != nil && c.holds.Quantity != value.NotNumeric {
			t.adoptWeightUnit(c)
			for _, row := range t.rows {
				t.decimals.learn(row.Cell(c.at))
			}
		}
	}
}

// decimalMark is zero where nothing settles a doubtful number.
func (t *table) decimalMark(n value.Number, quantity value.Quantity) byte {
	switch d := t.decimals; {
	case d.point && !d.comma:
		return '.'
	case d.comma && !d.point:
		return ','
	case t.separator == ',' && n.Doubtful == '.' && !d.comma && (quantity != value.Money || n.Unit == ""):
		return '.'
	case t.settings.Input.Decimal == settings.DecimalPoint:
		return '.'
	case t.settings.Input.Decimal == settings.DecimalComma:
		return ','
	case quantity == value.Money && n.Doubtful == ',' && !d.comma && (t.separator == ',' || strings.ContainsAny(n.Unit, "$£¥")):
		return '.'
	}
	return 0
}

func (t *table) askDecimal(at report.Spot, cell string, n value.Number) {
	if t.decimals.asked {
		return
	}
	t.decimals.asked = true
	option := func(label string, mark byte, setting string) Option {
		return Option{Label: label, Preview: []string{text.Shorten(cell) + " is " + strings.ReplaceAll(words.Number(n.With(mark), 3), ",",
			"")}, Answer: Answer{Key: []string{report.InputSection, report.DecimalKey}, Value: setting}}
	}
	t.Ask(at, "the mark in "+text.Quote(cell)+" could be decimal or stand for thousands",
		`write decimal = "point" or "comma" under [input] in config.toml`,
		"Which is the decimal mark in this file?",
		[]Option{option("A point: 12.5", '.', settings.DecimalPoint), option("A comma: 12,5", ',', settings.DecimalComma)})
}

// measure reads a number of any sign in the quantity's own unit. The cell's unit goes before the column's.
func (t *table) measure(cell tabular.Cell, quantity value.Quantity, unit string, at func() report.Spot) (float64, bool) {
	if quantity == value.Duration {
		if minutes, ok := value.CompoundDuration(cell.Text); ok {
			if unit == inMinutesAndSeconds && strings.Count(cell.Text, ":") == 1 {
				minutes /= 60
			}
			return minutes, true
		}
	}
	n, err := value.ParseNumber(cell.Text)
	if err != nil {
		t.Reject(at(), cell.Text, err)
		return 0, false
	}
	amount := n.Value
	if n.Doubtful != 0 && cell.Kind == tabular.Text {
		mark := t.decimalMark(n, quantity)
		if mark == 0 {
			t.askDecimal(at(), cell.Text, n)
			return 0, false
		}
		amount = n.With(mark)
	}
	n.Unit = cmp.Or(n.Unit, t.cellUnit(cell, quantity, unit, at))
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
		t.Fail(at(), text.Quote(cell.Text)+" is not a number, or its unit does not suit the column", "write the number alone")
	} else if quantity == value.Money && n.Unit != "" {
		if t.decimals.currency = cmp.Or(t.decimals.currency, n.Unit); n.Unit != t.decimals.currency {
			t.Warn(at(), "amounts are marked both "+t.decimals.currency+" and "+n.Unit+", and are not converted",
				"give them all in one currency")
		}
	}
	return amount, ok
}

// signed reads a cell that may be empty or negative.
func (r record) signed(name string) (float64, bool) {
	c := r.columns[name]
	if r.text(name) == "" {
		return 0, false
	}
	amount, ok := r.measure(r.row.Cell(c.at), c.holds.Quantity, c.unit, func() report.Spot { return r.at(name) })
	limit := limits.MaxAmount
	if c.holds.Quantity == value.Duration {
		limit = float64(MaxHorizon)
	}
	if ok && math.Abs(amount) > limit {
		r.Fail(r.at(name), text.Quote(r.raw(name))+" is past the limit of "+words.Number(limit, 0), "check the number and its unit")
		return 0, false
	}
	return amount, ok
}

// amount reads a cell that may be empty, but not negative.
func (r record) amount(name string) (float64, bool) {
	amount, ok := r.signed(name)
	if amount < 0 {
		r.Fail(r.at(name), text.Quote(r.raw(name))+" is negative", "write zero or more")
		return 0, false
	}
	return amount, ok
}

func (r record) money(name string) model.Money {
	amount, _ := r.amount(name)
	return model.Money(amount)
}

// whole reads a whole number of at least lowest.
func (r record) whole(name string, lowest int) (int, bool) {
	read := r.signed
	if lowest >= 0 {
		read = r.amount
	}
	amount, ok := read(name)
	if ok && amount != math.Trunc(amount) {
		r.Fail(r.at(name), text.Quote(r.raw(name))+" is not a whole number", "round it")
		return 0, false
	}
	return int(max(float64(lowest), min(amount, math.MaxInt32))), ok
}
