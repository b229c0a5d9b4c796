package input

import (
	"regexp"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/heading"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/roads"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/model"
)

var (
	saysLimit = regexp.MustCompile(`\b(max\w*|minimum|\w*limits?|\w*capacit\w*|payload|` +
		`restrict\w*|allowed|forbidden|banned|curfew|deadline|cut ?off)\b`)
	truckFit = regexp.MustCompile(`\b(range|(trailer|chassis|container) ?(size|type|length)s?|sizes?)\b`)
	siteLoad = regexp.MustCompile(`\b(docks|bays|doors|slots|(service|handling|dwell|turn) ?(time|duration|min\w*))\b`)
	// ordinal is the mark of a second window or limit, as in "drop_open_2" and "tw2_start".
	ordinal = regexp.MustCompile(`\b(second|2nd|third|3rd|alt|alternative)\b|[2-9]\b`)
)

// isLimit reports whether one of the schema's columns bounds what a plan may do.
func isLimit(c *schema.Column) bool {
	isWindow := c.Timed && !strings.HasSuffix(c.Name, "date")
	return isWindow || strings.HasPrefix(c.Name, "max_") || strings.HasPrefix(c.Name, "break_") || c.Name == "skills" ||
		c.Name == "capacity"
}

// unappliedLimit says why a column that is not read seems to limit the plan; it is empty for any other.
func (t unreadColumns) unappliedLimit(c *column) string {
	header := strings.Join(text.Words(c.written), " ")
	for name, kind := range map[string]*schema.Table{"load": schema.Orders, "capacity": schema.Trucks} {
		if t.schema == kind && t.has(name) && c.measure() != "" && !notPayload.MatchString(header) && t.mostly(c, schema.IsAmount) {
			return "a plan keeps to one " + name + " only, which is " + text.Quote(t.columns[name].label)
		}
	}
	for _, match := range t.schema.Matches(ordinal.ReplaceAllString(header, "")) {
		holder := t.columns[match.Column.Name]
		isTakenLimit := isLimit(match.Column) && holder.at >= 0
		if isTakenLimit && (match.Rank != schema.Vague || t.mostly(c, match.Column.Fits)) && !t.sameCells(c, holder) {
			return "only " + text.Quote(holder.label) + " is read as " + match.Column.Name
		}
	}
	if saysLimit.MatchString(header) || t.schema == schema.Trucks && truckFit.MatchString(header) ||
		t.schema == schema.Sites && siteLoad.MatchString(header) {
		return "it is not one of the columns that plans keep to"
	}
	return ""
}

// doubtLimit gives a limit that is not applied a warning of its own, and reports whether the column is one.
func (t unreadColumns) doubtLimit(c *column) bool {
	if t.isBlank(c) {
		return false
	}
	why := t.unappliedLimit(c)
	if why != "" {
		t.Warn(t.headerSpot(c).OnRow(0), "this limit is not applied: "+why,
			"check the plan against it yourself; to hear no more of it, "+t.setting(c.label, heading.Ignore))
	}
	return why != ""
}

// doubtIdleLimits warns of limits in known columns that nothing in the day brings to bear.
func doubtIdleLimits(orders, trucks *table) {
	d := orders.Day
	if trucks != nil && !trucks.isBlank(trucks.columns["capacity"]) && len(d.Orders) > 0 && !orders.has("load") {
		orders.Warn(trucks.headerSpot(trucks.columns["capacity"]).OnRow(0), "this limit is not applied: the orders have no loads",
			"add a column load to the orders, or "+trucks.setting(trucks.columns["capacity"].label, heading.Ignore))
	}
	hasStops := make([]bool, len(d.Sites))
	for i := range d.Orders {
		hasStops[d.Orders[i].FirstSite()], hasStops[d.Orders[i].Drop.Site] = true, true
	}
	used := roads.UsedSites(d)
	isTrucksEnd := func(site model.SiteRef) bool {
		return slices.Contains(used.Starts, site) || slices.Contains(used.Ends, site)
	}
	for i, site := range d.Sites {
		ref, hasHours := model.SiteRef(i), site.Hours != model.Always()
		switch at := orders.sites.Origins[i]; {
		case slices.Contains(used.Yards, ref) && (hasHours || site.Skills != ""):
			orders.Warn(at, "the hours and skills of the trailer yard "+text.Quote(site.ID)+" are not applied to swaps",
				"check the swaps against them yourself")
		case hasHours && site.Kind != model.Garage && !hasStops[i] && isTrucksEnd(ref):
			orders.Warn(at, "the hours of "+text.Quote(site.ID)+" are not applied to the trucks that start or end there",
				"to apply them, make its kind garage")
		}
	}
}
