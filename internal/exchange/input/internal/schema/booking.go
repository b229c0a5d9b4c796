package schema

import "github.com/drayplan/drayplan/internal/exchange/input/internal/value"

func receiptColumns() []*Column {
	const (
		event  = `((order|job|booking|request)?(received|recd|rcvd|receipt|created|creation|entered|entry|placed|submitted|logged)|ordered)`
		cameIn = event + `(at|on|date|datetime|dateandtime|time|timestamp)?|(date|time|datetime)(of)?` + event +
			`|(order|booking)(date|datetime|time|timestamp)|booked(at|on)|(auftrags)?eingang`
	)
	return []*Column{
		{Name: "received", About: "the date and time at which the order came in; empty for before the cut-off",
			vague: cameIn, fits: isDate},
		{Name: "received_clock", About: "the time at which it came in, where that has a column apart from the date",
			vague: cameIn, fits: isClockAlone},
	}
}

func isClockAlone(cell string) bool {
	moment, err := value.ParseMoment(cell)
	return err == nil && moment.HasClock && moment.Date.IsZero() && !isNumber(cell)
}

const firm = `(carrier|haulier|hauler|subcontractor|subcon|subbie|vendor|supplier|partner|company)`

// Carriers is the table of named carriers.
var Carriers = &Table{"carriers", []*Column{
	{Name: "id", About: "the carrier's name", headers: []string{firm + code + `?`, `code|scac`, firm + `?name`}},
	{Name: "max_orders", About: "the most orders that it takes in a day", Quantity: value.Plain,
		headers: []string{`max(imum)?(orders|jobs|moves|trips|loads|containers)?((per|a)?day)?|(daily)?(limit|capacity|allocation|quota)` +
			`((per|a)?day)?|(orders|jobs|moves|loads)(per|a)day`}},
	skillsColumn("what its trucks and drivers have, such as adr;pass"),
	{Name: "price_percent", About: "its price as a percent of outsource_cost; empty if it takes only its lanes", Quantity: value.Plain,
		headers: []string{charge + `(in)?(percent|percentage|pct)?|` +
			`(percent|percentage|pct)(of(the)?(market|spot|tariff)` + charge + `?)?`}},
}}

// Rates is the table of carriers' prices by lane.
var Rates = &Table{"rates", []*Column{
	{Name: "carrier", About: "the carrier's id", headers: []string{firm + code + `?`, firm + `name|scac`}},
	{Name: "from", About: "the lane's pickup site; empty for deliveries",
		headers: []string{`(` + pickup + `|from)` + place + `?(id|code|name)?`}},
	{Name: "to", About: "its drop site", headers: []string{`(` + drop + `|to)` + place + `?(id|code|name)?`}},
	{Name: "size", About: "the size that the price is for; empty for any",
		headers: []string{`(` + box + `|trailer|chassis|equipment)(size|length|type)?|sizetype`}},
	{Name: "price", About: "the price of one order on the lane", Quantity: value.Money,
		headers: []string{`(lane|agreed|contract|buy)?` + charge + `|amount`}},
}}

// AllTables is Tables and the two of named carriers, which are known by their names alone.
func AllTables() []*Table { return append(Tables(), Carriers, Rates) }
