package schema

import (
	"slices"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
)

const (
	site    = `(site|location|loc|place|facility|node)`
	vehicle = `(truck|vehicle|tractor|lorry|unit|primemover)`
	shift   = `(shift|work|working|duty|available|availability|timewindow)`
)

// Sites is the table of sites.
var Sites = &Table{"sites", slices.Concat(
	[]*Column{
		{Name: "id", About: "the site's short name, by which other tables refer to it", headers: []string{site + code, code}, vague: site,
			fits: isPlace},
		{Name: "name", About: "its full name, which other tables may use too", headers: []string{site + `name`, `(customer|company)name`},
			vague: site + `|description`, fits: isPlace},
		{Name: "kind", About: "port, warehouse, depot, trailer_yard or garage", headers: []string{site + `?(kind|type|category)`}},
	},
	positionColumns("", site+`?`),
	[]*Column{
		{Name: "x", About: "km east, on a flat map", Quantity: value.Distance, headers: []string{`xcoord(inate)?|easting`}},
		{Name: "y", About: "km north, on a flat map", Quantity: value.Distance, headers: []string{`ycoord(inate)?|northing`}},
		{Name: "open", About: "the earliest start of handling at the site", Timed: true,
			headers: []string{`(gate|site)?(open|opens|opening)(time|at|from)?|(hours|` + slot + `)(from|` + opens + `)`},
			vague:   `from|` + opens + `(time)?`, borrowed: anyOpen, fits: IsAppointment},
		{Name: "close", About: "the latest start of handling at the site", Timed: true,
			headers: []string{`(gate|site)?(close|closes|closing)(time|at)?|(hours|open|` + slot + `)(to|` + closes + `)`},
			vague:   `to|` + closes + `(time)?`, borrowed: anyClose, fits: IsAppointment},
		{Name: "hours", About: "the opening hours in one cell; several with ; between", Timed: true,
			headers:  []string{`(opening|open|business|gate|operating|office|working)(hours|times)|(time)?window`},
			borrowed: anySpan, fits: isWindow},
		{Name: "empties", About: "its surplus of empty containers, or its need if negative", Quantity: value.Plain,
			headers: []string{`(empty|empties)balance|emptycontainers`}},
		{Name: "surplus", About: "its surplus of empty containers", Quantity: value.Plain,
			headers: []string{`(empty|empties)(surplus|supply)|surplus(of)?empties`}},
		{Name: "need", About: "its need of empty containers", Quantity: value.Plain,
			headers: []string{`(empty|empties)?(needs?|needed|deficit|shortage)|(empty|empties)demand|need(of)?empties`}},
		skillsColumn("what a truck needs to call here, such as a port pass"),
	},
)}

// Trucks is the table of trucks.
var Trucks = &Table{"trucks", slices.Concat([]*Column{
	{Name: "id", About: "the truck's name",
		headers: []string{`(` + vehicle + `|fleet)` + code + `|` + vehicle + `(name)?`,
			`registration(no|number)?|reg(no)?|(licen[cs]e|number)?plate`, `name|code|driver(name|id)?`},
		borrowed: code, fits: isAnything},
	{Name: "count", About: "the number of identical trucks", Quantity: value.Plain,
		headers: []string{`qty|quantity|(no|number)of` + vehicle + `s|` + vehicle + `(s|count)`}},
	{Name: "start", About: "the site where it starts; empty for anywhere",
		headers: []string{`(start|starting)(` + site + `|depot|garage|point)(id|code)?|startsat`}, vague: `from|starts`,
		borrowed: `(origin|from|current)?` + site + `(id|code|name)?|origin`, fits: isPlace},
	{Name: "end", About: "the site where it ends; empty for anywhere",
		headers: []string{`(end|ending|finish|return)(` + site + `|depot|garage|point)(id|code)?|endsat`}, vague: `to|ends|finish`,
		borrowed: `(destination|to)` + site + `(id|code|name)?|destination`, fits: isPlace},
	{Name: "base", About: "the site where it both starts and ends", headers: []string{`(home)?(garage|depot|base|yard|terminal)|home`}},
	{Name: "shift_start", About: "when it may leave", Timed: true,
		headers: []string{shift + `(time)?(from|` + opens + `)(time)?|starttime|startofshift|earlieststart`}, vague: `from|starts?`,
		borrowed: anyOpen, fits: IsTime},
	{Name: "shift_end", About: "when it must be back", Timed: true,
		headers:  []string{shift + `(time)?(to|finish|` + closes + `)(time)?|(end|finish)time|endofshift|latest(end|finish|return)`},
		vague:    `to|ends?|finish`,
		borrowed: anyClose, fits: IsTime},
	{Name: "shift", About: "the whole shift in one cell", Timed: true,
		headers: []string{shift + `(hours|times?)|timewindow`}, vague: `hours|availability`,
		borrowed: anySpan, fits: IsTime},
	{Name: "capacity", About: "the most load: all its deliveries together, or one container", Quantity: value.Plain,
		headers: []string{`(load|weight|` + vehicle + `)capacity|payload|max(imum)?(load|weight|payload)`}},
	{Name: "max_orders", About: "the most orders that it may do", Quantity: value.Plain,
		headers: []string{`max(imum)?(orders|jobs|moves|trips|stops|loads)(perday)?`}},
	{Name: "fixed_cost", About: "paid if the truck is used", Quantity: value.Money,
		headers: []string{`(fixed|daily|day|standing)` + charge + `(perday)?|` + charge + `(per)?day`}},
	{Name: "cost_per_km", About: "paid for each km", Quantity: value.MoneyPerKm,
		headers: []string{`(` + charge + `(per)?|per)(km|kilometre|kilometer|mile|mi)|km` + charge}},
	{Name: "cost_per_drive_hour", About: "paid for each hour of driving", Quantity: value.MoneyPerHour,
		headers: []string{charge + `(per)?(drive|driving)(hour|hr|h)`},
		vague:   hourlyRate, fits: isAnything},
}, driverColumns(), truckReportColumns(), truckPositionColumns())}

// Travel is the table of drives.
var Travel = &Table{"travel", []*Column{
	{Name: "from", About: "the site where the drive starts",
		headers:  []string{`(from|origin|source|start)` + site + `?(id|code|name|index)?`},
		borrowed: pickup + place + `?` + code + `?`, fits: isAnything},
	{Name: "to", About: "the site where it ends", headers: []string{`(to|destination|dest|target|end)` + site + `?(id|code|name|index)?`},
		borrowed: drop + place + `?` + code + `?`, fits: isAnything},
	{Name: "minutes", About: "how long it takes", Quantity: value.Duration,
		headers: []string{`(travel|drive|driving|transit)?(time|duration)?(min|mins|minutes)|(travel|drive|driving|transit)?(time|` +
			`duration)`, `(travel|drive|driving)?(time|duration)?(seconds|secs?|hours|hrs)`}},
	{Name: "km", About: "how far it is", Quantity: value.Distance,
		headers: []string{`(road|drive|driving)?(distance|dist)?(km|kms|kilometres|kilometers)|(road|drive|driving)?(distance|dist)`,
			`(distance)?(miles|metres|meters)`}},
}}

// Tables lists the four, the orders first.
func Tables() []*Table { return []*Table{Orders, Sites, Trucks, Travel} }
