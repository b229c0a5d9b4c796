package input

import (
	"math"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/limits"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
	"github.com/drayplan/drayplan/model"
)

func (t *table) surveyNumbers() {
	for _, c := range t.headed {
		if c.holds != nil && c.holds.Quantity != value.NotNumeric {
			t.adoptWeightUnit(c)
			for _, row := range t.rows {
				t.cells.Learn(row.Cell(c.at))
			}
		}
	}
}

// signed reads a cell that may be empty or negative.
func (r record) signed(name string) (float64, bool) {
	c := r.columns[name]
	if r.text(name) == "" {
		return 0, false
	}
	amount, ok := r.cells.Measure(r.row.Cell(c.at), c.holds.Quantity, c.unit, func() report.Spot { return r.at(name) })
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
