package schema

import (
	"slices"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
)

// The words from which headers are built.
const (
	pickup   = `(pickup|pick|pu|pkup|collection|collect|origin|source|loading|shipper)`
	drop     = `(drop|dropoff|delivery|deliver|del|deliv|destination|dest|unloading|consignee)`
	place    = `(location|loc|site|place|point|facility|terminal)`
	code     = `(id|no|nr|num|number|code|ref|reference)`
	slot     = `(apt|appt|appointment|window|timewindow|tw|time|slot|timeslot|datetime)`
	opens    = `(open|opens|opening|start|begin|earliest|early|after|ready)`
	closes   = `(close|closes|closing|end|latest|late|until|till|before|by|due|deadline)`
	handling = `(handling|service|dwell|stop)(time|duration|min|mins|minutes)?`
	box      = `(container|cntr|ctr|cont|box)`
	charge   = `(cost|costs|price|rate|charge|fee|tariff)`
	lat      = `(lat|latitude)`
	lon      = `(lon|lng|long|longitude)`
	both     = `(position|coordinates|coords|gps|geo|geocode|` + lat + lon + `|` + lon + lat + `)`
)

// Orders is the table of orders.
var Orders = &Table{"orders", slices.Concat(
	[]*Column{
		{Name: "id", About: "the order's name", headers: []string{`(order|job|move|task|trip|leg|workorder|wo)` + code + `|order|job`,
			`(load|shipment|consignment)` + code, box + code + `?|equipment` + code, `(our|booking|customer)?` + code + `|booking|name`}},
		{Name: "count", About: "the number of identical orders", Quantity: value.Plain,
			headers: []string{`(no|number)of(containers|boxes|orders|moves)|` + box + `(count|qty|quantity)|containers|boxes`},
			vague:   `qty|quantity`, fits: isNumber},
		{Name: "type", About: "T1 to T7, or import, export or empty",
			headers: []string{`(load|order|job|move|movement|shipment|trip)type|typeof(load|order|job|move)|importexport|impexp`},
			vague:   `direction|category|service(type)?|kind|move(ment)?|ie`, fits: isJob},
		{Name: "laden", About: "laden or empty, or yes or no",
			headers: []string{`(is)?(laden|full|loaded|empty)(or)?(empty|full|laden|loaded|trip|` + box + `)?|fe|le`},
			vague:   `(` + box + `|load|cargo)?(status|state)`, fits: isLadenWord},
		{Name: "dangerous", About: "yes, or a hazard class, for dangerous goods",
			headers: []string{`(is)?(dangerous|hazardous|hazmat|haz|dg)(goods|cargo|flag)?|class2(cargo)?`,
				`(dg|imdg|imo|adr|hazard|hazmat)(class)?`,
				`un(no|nr|number|code)`}},
		{Name: "size", About: "the trailer that it needs: 20, 40 or 45, or an ISO 6346 code",
			headers: []string{`(` + box + `|trailer|chassis|equipment)(size|length)(type)?|sizetype|sztp`,
				`(` + box + `)?iso(code|type|6346|sizetype)?`,
				`(` + box + `|trailer|equipment)?size(in)?teus?`},
			vague: `(` + box + `|equipment|trailer|chassis)?type|equipment|length`, fits: IsSize},
		{Name: "from", About: "the site where the container is picked up",
			headers: []string{`(` + pickup + `|from)(` + place + code + `?)|(from|origin)(id|code)`,
				`origin|shipfrom|placeof(receipt|loading|pickup)`,
				`(` + pickup + `|from)` + place + `?name`, `(` + pickup + `|from)address`}, vague: pickup + `(from|at)?`, fits: isPlace},
		{Name: "to", About: "the site where it is dropped",
			headers: []string{`(` + drop + `|to)` + place + code + `?|(to|destination|dest)(id|code)`,
				`destination|dest|shipto|placeof(delivery|unloading)`,
				`(` + drop + `|to)` + place + `?name`, `(` + drop + `|to)address`},
			vague: drop + `(to|at)?|` + place + `(id|code|name)?|address`, fits: isPlace},
	},
	// A window or a handling time that names neither end is the drop's, but a box is ready at its pickup.
	stopColumns("pickup", pickup, pickup, `|(ready|available)(time|from|at)?`),
	borrowingWindows(stopColumns("drop", drop, drop+`?`, `|after(min|mins|minutes)`)),
	[]*Column{
		{Name: "date", About: "the date of the order's times", Timed: true,
			headers: []string{`(plan|planning|planned|service|job|work|move|transport|execution)date`}, vague: `day`, fits: isDate},
		{Name: "discharge", About: "when the vessel's discharge was complete", Timed: true,
			headers: []string{`complet(ion|e)ofdischarge|(vessel)?discharged?(complete|completed|completion|end)?(date)?(time)?|` +
				`cod(date|time|datetime)`}, vague: `cod`, fits: IsTime},
		{Name: "crane_slot", About: "the start of the crane slot at the port", Timed: true,
			headers: []string{`crane(booking)?(time)?(slot)?(start|time|from)?`}},
		{Name: "block_booking", About: "the start of the block booking at the port", Timed: true,
			headers: []string{`(blockbooking|bb)(slot)?(start|time|from)?`}, vague: `block`, fits: IsTime},
		{Name: "load", About: "what a delivery takes of the truck's capacity, or a container's weight", Quantity: value.Plain,
			headers: []string{`demand`}, vague: `(gross|load|cargo|` + box + `)?weight|vgm|pallets|volume|qty|quantity`, fits: IsAmount},
		{Name: "own_cost", About: "the cost if the own fleet does it, on top of the truck's costs", Quantity: value.Money,
			headers: []string{`(own|inhouse|internal|our)(fleet|truck)?` + charge}},
		{Name: "outsource_cost", About: "the carrier's price", Quantity: value.Money,
			headers: []string{`(outsource|outsourced|outsourcing|(outside)?carriers?|subcontract|subcontractors?|subcon|subbie|` +
				`haulier|hauler|vendor|external|thirdparty|3pl|buy)` + charge + `|prize`}},
		{Name: "pin", About: "outsource, own, a truck or a carrier", headers: []string{`pin(ned)?to|pinned`}},
		skillsColumn("what a truck needs to carry it, such as adr"),
	},
	legColumns(),
	receiptColumns(),
	orderReportColumns(),
	positionColumns("from_", `(`+pickup+`|from)`),
	positionColumns("to_", `(`+drop+`|to)?`),
	flatColumns("from_", `(`+pickup+`|from)`),
	flatColumns("to_", `(`+drop+`|to)?`),
	jobColumns(),
)}

// stopColumns are the window and handling at one end of an order.
func stopColumns(name, end, maybeEnd, alsoOpens string) []*Column {
	bound := func(end, words, preposition string) string {
		return end + `(` + slot + `*` + words + `(time)?|` + slot + `+` + preposition + `)|(` + words + `)` + end + `(time)?`
	}
	return []*Column{
		{Name: name + "_open", About: "the earliest start of handling at the " + name, Timed: true,
			headers: []string{bound(end, opens, `from`)},
			vague:   bound(maybeEnd, opens, `from`) + `|` + end + `from` + alsoOpens, fits: IsAppointment},
		{Name: name + "_close", About: "the latest start of handling at the " + name, Timed: true,
			headers: []string{bound(end, closes, `to`)},
			vague:   bound(maybeEnd, closes, `to`) + `|` + end + `to|` + maybeEnd + `duedate`, fits: IsAppointment},
		{Name: name + "_window", About: "the whole window, an exact time, or several with ; between, at the " + name, Timed: true,
			headers: []string{end + `(time)?(apt|appt|appointment|window|slot)(time|window)?s?|` + end + `datetime`},
			vague:   maybeEnd + slot + `+s?|` + end, fits: IsAppointment},
		{Name: name + "_date", About: "the date of the times at the " + name, Timed: true, headers: []string{end + slot + `?(date|day)`}},
		{Name: name + "_min", About: "the minutes of handling at the " + name, Quantity: value.Duration,
			headers: []string{end + `(` + handling + `|duration|mins|minutes|time(min|mins|minutes))|` + handling + `(at)?` + end},
			vague:   maybeEnd + `(` + handling + `|duration)|` + end + `time`, fits: isDuration},
	}
}

// positionColumns place a site, in the sites table or in the orders that name it.
func positionColumns(prefix, end string) []*Column {
	return []*Column{
		{Name: prefix + "lat", About: "latitude in degrees", headers: []string{end + `(gps|geo)?` + lat}},
		{Name: prefix + "lon", About: "longitude in degrees", headers: []string{end + `(gps|geo)?` + lon}},
		{Name: prefix + "position", About: "latitude and longitude in one cell", headers: []string{end + `(gps)?` + both + `+`},
			vague: end + `(location|point|geometry|wkt)`, fits: IsPosition},
	}
}
