package input

import (
	"regexp"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
)

// depotColumns name the far end of a job's empty leg.
var depotColumns = []string{"empty_return", "empty_pickup", "empty_depot"}

// headedAs finds the free column whose header best means one of a job's. With orVague, a column whose
// meaning was only guessed is free too.
func (t *table) headedAs(name string, orVague bool) (best claim, found bool) {
	for _, c := range t.headed {
		if c.ignored || c.holds != nil && (!orVague || c.rank != schema.Vague) {
			continue
		}
		for _, match := range t.schema.JobMatches(c.written) {
			fits := match.Column.Name == name && (match.Rank != schema.Vague || t.mostly(c, match.Column.Fits))
			if fits && (!found || match.Rank < best.Rank) {
				best, found = claim{match, c}, true
			}
		}
	}
	return best, found && !t.has(name)
}

func (t *table) unassign(name string) {
	if c := t.columns[name]; c.at >= 0 {
		t.columns[name], c.holds = &column{at: -1, label: name, holds: c.holds}, nil
	}
}

func (t *table) hasAny(names ...string) bool { return slices.ContainsFunc(names, t.has) }

// jobStopColumns are the windows and handling at one of a job's sites.
func jobStopColumns(end string) []string {
	return []string{end + "_open", end + "_close", end + "_window", end + "_date", end + "_min"}
}

// assignJobColumns finds the container numbers, and the times of jobs, which must be known before the plan's date is.
func (t columnMatcher) assignJobColumns() {
	if c, found := t.headedAs("container", false); found && (t.isBlank(c.by) || t.mostly(c.by, isContainerNumber)) {
		t.assign(c)
	}
	t.idsAreContainers = !t.has("container") && slices.ContainsFunc(t.schema.JobMatches(t.columns["id"].written),
		func(m schema.Match) bool { return m.Column.Name == "container" })
	mayBeJobs := slices.ContainsFunc(append([]string{"port"}, depotColumns...), func(name string) bool {
		_, found := t.headedAs(name, true)
		return found || t.has(name)
	})
	if !mayBeJobs {
		return
	}
	for _, name := range slices.Concat(jobStopColumns("port"), jobStopColumns("customer"), jobStopColumns("empty")) {
		if c, found := t.headedAs(name, false); found {
			t.assign(c)
		}
	}
}

var bareDepot = regexp.MustCompile(`^depot(name|code|id)?$`)

// assignJobSites finds a job's sites. Headers such as Customer or Port are as often a note, so their cells must bear them out.
func (t ordersTable) assignJobSites() {
	for _, name := range depotColumns {
		if c, found := t.headedAs(name, false); found && (c.by.written == name || t.isBlank(c.by) || t.namesASite(c.by)) {
			t.assign(c)
		}
	}
	t.assignPortAndCustomer()
	for _, c := range t.unread() {
		if t.has("port") && !t.hasAny(depotColumns...) && bareDepot.MatchString(text.Key(c.written)) && t.holdsSites(c) {
			t.assign(claim{schema.Match{Column: t.schema.Column("empty_depot"), Rank: schema.Vague}, c})
		}
	}
	if !t.hasAny(depotColumns...) {
		t.unassignGuessed(jobStopColumns("empty"))
	}
	if !t.has("port") && !t.hasAny(depotColumns...) {
		t.unassignGuessed(slices.Concat(jobStopColumns("port"), jobStopColumns("customer")))
	}
}

func (t ordersTable) unassignGuessed(names []string) {
	for _, name := range names {
		if t.columns[name].rank != schema.Own {
			t.unassign(name)
		}
	}
}

// assignPortAndCustomer reads a job's two ends where the table does not give every row a from and a to.
func (t ordersTable) assignPortAndCustomer() {
	hasEveryDrop := t.isPlaced("to") || t.has("to") && len(t.sample(t.columns["to"], len(t.rows))) == len(t.rows)
	if t.hasPickups() && hasEveryDrop || !t.hasAny(append([]string{"type"}, depotColumns...)...) {
		return
	}
	port, hasPort := t.headedAs("port", true)
	customer, hasCustomer := t.headedAs("customer", false)
	hasPort = hasPort && (t.namesASite(port.by) || !t.has("to"))
	hasCustomer = hasCustomer && (t.namesASite(customer.by) || !t.has("to"))
	hasOtherEnd := hasCustomer || t.has("customer") || t.has("to") && t.columns["to"] != port.by
	if hasPort && hasOtherEnd {
		if port.by.holds != nil {
			t.unassign(port.by.holds.Name)
		}
		t.assign(port)
	}
	if hasCustomer && t.has("port") {
		t.assign(customer)
	}
	// The table had passed for one of deliveries, where a quantity is of goods.
	if quantity, count := t.columns["load"], t.schema.Column("count"); t.has("port") && quantity.rank == schema.Vague {
		t.unassign("load")
		if t.isHeaded(quantity, count) && !t.has("count") {
			t.assign(claim{schema.Match{Column: count, Rank: schema.Vague}, quantity})
		}
	}
}

func (t *table) namesASite(c *column) bool {
	return slices.ContainsFunc(t.sample(c, 200), func(cell string) bool { return t.sites.Knows(cell) && strings.Trim(cell, "01") != "" })
}
