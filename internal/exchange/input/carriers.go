package input

import (
	"fmt"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/source"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
	"github.com/drayplan/drayplan/model"
)

func readCarriers(tables *tableReader, found source.Tables) {
	log := tables.log
	before, carriers := log.Failures(), tables.table(found.Carriers, schema.Carriers)
	var lines []int
	if carriers != nil && carriers.require("id", carriers.isUnique) {
		lines = carriers.readCarrierRows()
	}
	rates := tables.table(found.Rates, schema.Rates)
	switch {
	case rates == nil || log.Failures() > before:
	case carriers == nil && !rates.has("carrier"):
		log.Warn(rates.Spot, "this names no carriers, and was not read", "for named carriers' rates, add a column headed carrier")
	case carriers == nil && len(rates.rows) > 0:
		log.Fail(rates.Spot, "there are rates, but no table of carriers", "put carriers.csv beside the orders, or name it with --carriers")
	default:
		rates.readRates()
	}
	for c, carrier := range tables.sites.Day.Carriers {
		if carrier.PricePercent == 0 && len(carrier.Rates) == 0 && log.Failures() == before {
			log.Warn(carriers.OnRow(lines[c]), text.Quote(carrier.ID)+" has neither a price_percent nor any rate, so it takes no order",
				"give it a percent of outsource_cost, such as 90, or list its lanes under rates")
		}
	}
}

// readCarrierRows returns the line of each carrier that it adds to the day.
func (t *table) readCarrierRows() (lines []int) {
	for r := range t.records() {
		carrier := model.Carrier{ID: r.id("id"), MaxOrders: model.NoOrderLimit, Skills: r.skills(), PricePercent: r.pricePercent()}
		if most, ok := r.whole("max_orders", 0); ok {
			carrier.MaxOrders = most
		}
		switch twin := t.carrierNamed(carrier.ID); {
		case len(lines) == MaxCarriers:
			failTooMany(t.Log, t.OnRow(r.row.Line), t.schema)
			return lines
		case twin >= 0:
			r.failDuplicate("id", carrier.ID, lines[twin])
		case carrier.ID != "":
			t.Day.Carriers, lines = append(t.Day.Carriers, carrier), append(lines, r.row.Line)
		}
	}
	unreadColumns{t}.explainColumns()
	return lines
}

func (t *table) carrierNamed(cell string) int {
	key := text.Fold(cell)
	return slices.IndexFunc(t.Day.Carriers, func(c model.Carrier) bool { return text.Fold(c.ID) == key })
}

func (r record) pricePercent() float64 {
	const name, highest, remedy = "price_percent", 1000, "write 90 for a tenth below outsource_cost, or leave it empty for lanes only"
	cell := r.row.Cell(r.columns[name].at)
	if r.text(name) == "" {
		return 0
	}
	cell.Text = strings.TrimSpace(strings.TrimSuffix(cell.Text, "%"))
	percent, ok := r.cells.Measure(cell, value.Plain, "", func() report.Spot { return r.at(name) })
	if cell.Unit() == value.Percent {
		percent = words.Round(100*percent, 9)
	}
	switch {
	case !ok:
		return 0
	case percent <= 0 || percent > highest:
		r.Fail(r.at(name), fmt.Sprintf("%s is not a percent above 0 and up to %d", text.Quote(r.raw(name)), highest), remedy)
	case percent < 2:
		// A spreadsheet holds 90% as 0.9.
		r.Warn(r.at(name), text.Quote(r.raw(name))+" was taken as "+words.Figure(100*percent)+"%", "write "+words.Figure(100*percent))
		return words.Round(100*percent, 9)
	}
	return percent
}

func (t *table) readRates() {
	holdsCarriers := func(c *column) bool { return t.mostly(c, func(cell string) bool { return t.carrierNamed(cell) >= 0 }) }
	holdsNumbers := func(c *column) bool {
		return t.mostly(c, func(cell string) bool { return text.PlainNumber(cell) != "" })
	}
	if !t.require("carrier", holdsCarriers) || !t.require("to", t.holdsSites) || !t.require("price", holdsNumbers) ||
		t.askIfHolds("from", t.holdsNamedSites) {
		return
	}
	type listing struct {
		carrier int
		lane    model.Lane
	}
	lines, carriers := map[listing]int{}, map[string]int{}
	for r := range t.records() {
		// Where the orders place the sites, a rate card has lanes that today does not.
		if from := r.raw("from"); !t.sites.Listed && (!t.sites.Knows(r.raw("to")) || from != "" && !t.sites.Knows(from)) {
			continue
		}
		before := t.Failures()
		rate, price := listing{r.carrier(carriers), r.lane()}, r.neededPrice()
		if t.Failures() > before {
			continue
		}
		carrier := &t.Day.Carriers[rate.carrier]
		if first, listed := lines[rate]; listed && carrier.Rates[rate.lane] != price {
			r.Fail(r.at("price"), fmt.Sprintf("%s has another price for this lane in row %d", text.Quote(carrier.ID), first), "delete one")
			continue
		}
		if carrier.Rates == nil {
			carrier.Rates = map[model.Lane]model.Money{}
		}
		carrier.Rates[rate.lane], lines[rate] = price, r.row.Line
	}
	unreadColumns{t}.explainColumns()
}

// carrier keeps what it has looked up in known.
func (r record) carrier(known map[string]int) int {
	cell := r.raw("carrier")
	carrier, seen := known[cell]
	if !seen {
		carrier = r.carrierNamed(cell)
		known[cell] = carrier
	}
	switch {
	case cell == "":
		r.Fail(r.at("carrier"), "the row names no carrier", "fill it in, or delete the row")
	case carrier < 0:
		remedy, ids := "correct it, or add it to the carriers", r.carrierIDs()
		if near := text.Nearest(cell, ids); near >= 0 {
			remedy = "did you mean " + text.Quote(ids[near]) + "? If not, add it to the carriers"
		}
		r.Fail(r.at("carrier"), text.Quote(cell)+" is not a known carrier", remedy)
	}
	return carrier
}

func (t *table) carrierIDs() []string {
	ids := make([]string, len(t.Day.Carriers))
	for c, carrier := range t.Day.Carriers {
		ids[c] = carrier.ID
	}
	return ids
}

func (r record) lane() model.Lane {
	lane := model.Lane{From: r.site("from"), To: r.neededSite("to")}
	if lane.From == model.NoSite {
		lane.From = lane.To
	}
	if !slices.Contains([]string{"any", "all", "*"}, text.Fold(r.raw("size"))) {
		lane.Size = r.size()
	}
	return lane
}

func (r record) neededPrice() model.Money {
	before := r.Failures()
	price, stated := r.amount("price")
	if !stated && r.Failures() == before {
		r.Fail(r.at("price"), "the lane has no price", "fill it in, or delete the row")
	}
	return model.Money(price)
}
