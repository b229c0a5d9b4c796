package input

import (
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/cells"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/heading"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/siteindex"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/tabular"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

// table is a sheet or a file whose header has been found and understood.
type table struct {
	*report.Log
	report.Spot
	// Day is what the rows are added to, and sites finds its sites by name.
	Day      *model.Day
	sites    *siteindex.Index
	date     *planDate
	reports  *Reports
	settings *settings.Settings
	turn     *turns.Turn

	namer  heading.Namer
	schema *schema.Table
	header tabular.Row
	rows   []tabular.Row
	// headed are the file's columns; columns has every one of the schema's, present or not.
	headed  []*column
	columns map[string]*column

	// skillColumns hold a skill each. idsAreContainers is set where the orders are named by their containers' numbers.
	skillColumns     []skillColumn
	idsAreContainers bool
	// placed are the sites that a table of trucks gives by coordinates alone.
	placed map[truckEnd]model.SiteRef

	cells    *cells.Reader
	calendar calendar
}

// column is one column of a user's table.
type column struct {
	// at is -1 for a column that the table lacks.
	at int
	// label is the header, made unique; written is the header as it stands.
	label, written string
	// unit is what the header, or a row below it, says that the numbers are in.
	unit  string
	holds *schema.Column
	rank  schema.Rank
	// ignored is set where the user asked for that.
	ignored bool
	// clocks is nil until a column of times has been surveyed for them.
	clocks *columnClocks
}

func (t *table) has(name string) bool { return t.columns[name].at >= 0 }

func (t *table) headerSpot(c *column) report.Spot {
	at := t.OnRow(t.header.Line)
	at.Column = c.label
	return at
}

// rowLimit is the most rows that a table may have, and what they are called.
func rowLimit(t *schema.Table) (int, string) {
	switch t {
	case schema.Orders:
		return MaxOrders, t.Name
	case schema.Sites:
		return MaxSites, t.Name
	case schema.Trucks:
		return MaxTrucks, t.Name
	case schema.Carriers:
		return MaxCarriers, t.Name
	}
	return maxTravelRows, "rows"
}

func failTooMany(log *report.Log, at report.Spot, t *schema.Table) {
	limit, things := rowLimit(t)
	remedy := "keep only what the day needs, or split the day"
	if t == schema.Travel {
		remedy = "give the drives as a matrix, which may have " + report.Count(MaxSites) + " sites"
	}
	log.Fail(at, "the table has more than the limit of "+report.Count(limit)+" "+things, remedy)
}
