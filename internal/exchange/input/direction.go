package input

import (
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/heading"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
)

// askDirection asks which way the orders run where two columns name sites, and neither header says.
func (t ordersTable) askDirection() bool {
	to := t.columns["to"]
	if t.hasPickups() || t.isPlaced("to") || t.has("to") && (to.rank != schema.Vague || schema.SaysDrop(to.written)) {
		return false
	}
	ends := slices.DeleteFunc(t.unread(), func(c *column) bool { return !t.holdsNamedSites(c) && (t.has("load") || !t.holdsSites(c)) })
	if t.has("to") {
		ends = slices.Insert(ends, 0, to)
	}
	if len(ends) < 2 {
		return false
	}
	a, b := ends[0], ends[1]
	if b.at < a.at {
		a, b = b, a
	}
	options := []Option{t.directionOption(a, b), t.directionOption(b, a)}
	if t.has("to") {
		options = append(options, t.option("Neither: they are deliveries to "+to.label, ends[1], heading.Ignore))
	}
	t.Ask(t.headerSpot(ends[1]),
		fmt.Sprintf("%s and %s both name sites, and nothing says which way the orders run: %s, or %s",
			text.Quote(a.label), text.Quote(b.label), options[0].Preview[0], options[1].Preview[0]),
		fmt.Sprintf(`under [columns.orders] in config.toml, write %[1]q = "from" and %[2]q = "to" for the first way, `+
			`or %[2]q = "from" and %[1]q = "to" for the second`,
			text.Shorten(a.label), text.Shorten(b.label)),
		"Which way do the orders run?", options)
	return true
}

func (t ordersTable) directionOption(from, to *column) Option {
	const previewed = 3
	option := t.option("From "+from.label+" to "+to.label, from, "from")
	option.Preview = nil
	for _, row := range t.rows {
		if start, end := row.Cell(from.at).Text, row.Cell(to.at).Text; start != "" && end != "" && len(option.Preview) < previewed {
			option.Preview = append(option.Preview, text.Shorten(start)+" to "+text.Shorten(end))
		}
	}
	if option.Preview == nil {
		option.Preview = []string{text.Shorten(from.label) + " to " + text.Shorten(to.label)}
	}
	return option
}

// assignOtherEnd takes the only other column of sites as the drops, once the user has named the pickups.
func (t ordersTable) assignOtherEnd() {
	if !t.has("from") || t.columns["from"].rank != schema.Own || t.has("to") || t.isPlaced("to") {
		return
	}
	if others := slices.DeleteFunc(t.unread(), func(c *column) bool { return !t.holdsSites(c) }); len(others) == 1 {
		t.assign(claim{schema.Match{Column: t.schema.Column("to"), Rank: schema.Vague}, others[0]})
	}
}

// askAboutGarages asks about columns of sites in a table of trucks that would otherwise start and end anywhere.
func (t trucksTable) askAboutGarages() {
	unread := slices.DeleteFunc(t.unread(), func(c *column) bool { return !t.holdsNamedSites(c) })
	switch {
	case len(unread) == 0 || t.hasAny("base", "end") || t.has("start") && t.columns["start"].rank != schema.Own:
	case t.has("start"):
		t.askIfHolds("end", t.holdsNamedSites)
	case len(unread) == 1:
		t.askIfHolds("base", t.holdsNamedSites)
	default:
		t.askIfHolds("start", func(c *column) bool { return t.holdsNamedSites(c) && (c != unread[0] || !schema.SaysClose(c.written)) })
	}
}
