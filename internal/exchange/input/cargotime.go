package input

import (
	"regexp"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/model"
)

const lengthWords = `(time|duration|min|mins|minutes|hours|hrs|h|in|hh|mm)+`

// These headers give the time that the cargo takes, which is not the time to leave or fetch its container.
var (
	loadingHeader   = regexp.MustCompile(`^(customer|live|est|estimated)?(load|loading)` + lengthWords + `$`)
	unloadingHeader = regexp.MustCompile(`^(customer|live|est|estimated)?(load|loading)?` +
		`(unload|unloading|offload|offloading|tip|tipping|devan|devanning)(load|loading)?` + lengthWords + `$`)
	onSiteHeader = regexp.MustCompile(`^((time|minutes|mins|hours)(on|at)site(` + lengthWords + `)?|onsite` + lengthWords + `)$`)
)

var (
	saysHandling = regexp.MustCompile(`(service|handling|dwell)(time|duration)|dwell|duration`)
	// worksInUnit is a header such as "Unloading Time (h)", whose unit shows that it is a length of time.
	worksInUnit = regexp.MustCompile(`(service|handling|stop|load|loading|tip|tipping)(time)?(in)?(h|hrs?|hours|mins?|minutes)$`)
)

// holdsHandling reports whether cells such as 01:30 under a header such as "Service Time (h)" are lengths, and not times of day.
func (t columnMatcher) holdsHandling(c *column) bool {
	key, cells := text.Key(c.written), t.sample(c, 50)
	isOther := func(cell string) bool { return !strings.Contains(cell, ":") || !schema.IsHandling(cell) }
	return t.schema == schema.Orders && (saysHandling.MatchString(key) || worksInUnit.MatchString(key)) &&
		len(cells) > 0 && !slices.ContainsFunc(cells, isOther)
}

// assignCargoTimes reads Load Time, Tip Time and the like, where their cells are lengths rather than times of day.
func (t ordersTable) assignCargoTimes() {
	take := func(header *regexp.Regexp, names ...string) {
		for _, c := range t.unread() {
			for _, name := range names {
				if c.holds == nil && !t.has(name) && header.MatchString(text.Key(c.written)) && t.mostly(c, schema.IsHandling) {
					t.guess(c, name)
				}
			}
		}
	}
	if t.hasAny(depotColumns...) {
		take(unloadingHeader, "drop_min", "after_min")
	}
	take(unloadingHeader, "drop_min")
	take(onSiteHeader, "drop_min")
	if t.has("port") && !t.hasAny("drop_min", "pickup_min") {
		take(loadingHeader, "customer_min")
	}
	if t.has("port") || t.hasPickups() {
		take(loadingHeader, "pickup_min")
	}
}

// guess gives a column a meaning that the user is then told of.
func (t *table) guess(c *column, name string) {
	t.assign(claim{schema.Match{Column: t.schema.Column(name), Rank: schema.Vague}, c})
	c.unit = t.unitOf(c)
}

// customerHandlingColumn names the column that gave a job's handling at its customer.
func (r record) customerHandlingColumn(isExport bool) string {
	switch {
	case r.states("customer_min"):
		return "customer_min"
	case isExport && (r.has("pickup_min") || !r.byPort()):
		return "pickup_min"
	}
	return "drop_min"
}

// freeTruck makes the time for a dropped container's cargo the gap between its legs: the customer needs no truck for it.
func (row *orderRow) freeTruck(isExport bool, laden, empty *model.Order) {
	const longestDrop = 60
	first, second := &laden.Drop, &empty.Pickup
	if isExport {
		first, second = &empty.Drop, &laden.Pickup
	}
	column, minutes := row.customerHandlingColumn(isExport), first.Handling
	c := row.columns[column]
	switch key := text.Key(c.written); {
	case row.isLive() || minutes == 0:
	case loadingHeader.MatchString(key) || unloadingHeader.MatchString(key):
		first.Handling, second.Handling, row.wait = 0, 0, max(row.wait, minutes)
		row.Warn(row.at(column), "the container is dropped, so this time was taken as the gap between its legs, and no truck waits for it",
			"if the truck waits, write yes under live")
	case minutes >= longestDrop && c.rank > schema.Exact:
		row.Warn(row.at(column), "the container is dropped, so trucks spend "+words.Minutes(minutes)+" at the customer twice: "+
			"to leave it and to fetch it", "if that is the time for its cargo, "+row.setting(c.label, "after_min"))
	}
}

// doubtHours warns of a number so small that it may be hours, where neither it nor its header has a unit.
func (r record) doubtHours(name string, minutes, most float64) {
	if minutes > 0 && minutes <= most && r.isBare(name) {
		r.Warn(r.at(name), text.Quote(r.raw(name))+" was taken as minutes",
			"for hours, put (h) after the header; to confirm minutes, (min)")
	}
}

func (r record) isBare(name string) bool {
	c := r.columns[name]
	return c.unit == "" && r.row.Cell(c.at).Unit() == "" && strings.Trim(r.raw(name), "0123456789.,") == ""
}
