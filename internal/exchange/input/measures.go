package input

import (
	"regexp"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
)

const byWeight = "weight"

var (
	// measureWords has a group for each thing in which loads are measured.
	measureWords = regexp.MustCompile(`\b(?:(?P<weight>\w*weight|payload|vgm|kgs?|lbs?|tons?|tonnes?|t$)|` +
		`(?P<volume>\w*volume|m3|cbm|cube|cuft)|(?P<pallets>\w*pallets?)|(?P<TEU>teus?)|(?P<metres>ldm))\b`)
	notPayload = regexp.MustCompile(`tare|unladen|empty|[ck][eu]rb|gross|gvw|gvm|axle|cost|price|rate`)
)

// measure is what a column of loads or capacities counts; empty where nothing says.
func (c *column) measure() string {
	if value.Kilograms(c.unit) > 0 {
		return byWeight
	}
	found := measureWords.FindAllStringSubmatch(strings.Join(text.Words(c.written), " "), -1)
	if found == nil {
		return ""
	}
	last := found[len(found)-1] // the unit in "Payload (pallets)"
	return measureWords.SubexpNames()[1+slices.IndexFunc(last[1:], func(word string) bool { return word != "" })]
}

// measuresDiffer reports whether two columns count different things, as weight and pallets.
func measuresDiffer(a, b *column) bool {
	return a.measure() != "" && b.measure() != "" && a.measure() != b.measure()
}

// unreadIn finds a column of amounts in a measure, or nil.
func (t *table) unreadIn(measure string) *column {
	for _, c := range t.unread() {
		isOther := t.schema == schema.Trucks && notPayload.MatchString(text.Key(c.written))
		if measure != "" && c.measure() == measure && !isOther && t.mostly(c, schema.IsAmount) {
			return c
		}
	}
	return nil
}

func (t *table) reassign(name string, c *column) {
	t.unassign(name)
	t.assign(claim{schema.Match{Column: t.schema.Column(name), Rank: schema.Vague}, c})
	c.unit = t.unitOf(c)
	t.surveyNumbers()
}

// matchMeasures sees to it that the capacity which is applied counts the same thing as the loads do.
func matchMeasures(orders, trucks *table) {
	if orders == nil || trucks == nil {
		return
	}
	load, capacity := orders.columns["load"], trucks.columns["capacity"]
	wanted := load.measure()
	if !orders.has("load") && orders.unreadIn(byWeight) != nil {
		wanted = byWeight
	}
	isFree := func(c *column) bool { return c.at < 0 || c.rank != schema.Own }
	if other := trucks.unreadIn(wanted); other != nil && capacity.measure() != wanted && isFree(capacity) &&
		(capacity.at < 0 || capacity.measure() != "") {
		trucks.reassign("capacity", other)
		return
	}
	if !measuresDiffer(load, capacity) {
		return
	}
	if other := orders.unreadIn(capacity.measure()); other != nil && isFree(load) {
		orders.reassign("load", other)
		return
	}
	orders.Warn(orders.headerSpot(load).OnRow(0), "the loads are in "+load.measure()+", yet are held against the trucks' "+
		text.Quote(capacity.label)+", which is in "+capacity.measure(), "give both in the same measure")
}
