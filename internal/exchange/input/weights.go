package input

import (
	"regexp"
	"slices"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/tabular"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
	"github.com/drayplan/drayplan/model"
)

var saysWeight = regexp.MustCompile(`weight|vgm|payload`)

// loadFactor turns the orders' loads into the unit of the trucks' capacity, where both name a weight.
func loadFactor(orders, trucks *table) float64 {
	if trucks == nil {
		return 1
	}
	load, capacity := value.Kilograms(orders.columns["load"].unit), value.Kilograms(trucks.columns["capacity"].unit)
	if load == 0 || capacity == 0 {
		return 1
	}
	return load / capacity
}

// largestCapacity is zero without trucks.
func largestCapacity(day *model.Day) (largest float64) {
	for i := range day.Trucks {
		largest = max(largest, day.Trucks[i].Capacity)
	}
	return largest
}

// assignWeights takes the containers' weights as their loads, where the trucks' capacity is a weight in a unit to match.
func (t ordersTable) assignWeights(trucks *table) {
	if trucks == nil || t.has("load") {
		return
	}
	payload, load := trucks.columns["capacity"], t.schema.Column("load")
	hasUnit := value.Kilograms(payload.unit) > 0
	at := slices.IndexFunc(t.unread(), func(c *column) bool {
		return saysWeight.MatchString(text.Key(c.written)) && t.isHeaded(c, load) && t.mostly(c, load.Fits)
	})
	if at < 0 || !hasUnit && !saysWeight.MatchString(text.Key(payload.written)) {
		return
	}
	c, largest := t.unread()[at], largestCapacity(t.Day)
	t.assign(claim{schema.Match{Column: load, Rank: schema.Vague}, c})
	c.unit = t.unitOf(c)
	t.adoptWeightUnit(c)
	fits := func(cell string) bool {
		n, _ := value.ParseNumber(cell) // load.Fits has passed most of them
		return max(n.With('.'), n.With(',')) <= largest
	}
	if hasUnit && value.Kilograms(c.unit) > 0 || t.mostly(c, fits) {
		t.surveyNumbers()
		return
	}
	t.unassign("load")
	t.Warn(t.headerSpot(c).OnRow(0),
		"the weights seem to be in another unit than the trucks' "+text.Quote(payload.label)+", and are not held against it",
		"put the unit after both headers, such as (kg) or (t)")
}

func (t ordersTable) isHeaded(c *column, holds *schema.Column) bool {
	return slices.ContainsFunc(t.schema.Matches(c.written), func(m schema.Match) bool { return m.Column == holds })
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
