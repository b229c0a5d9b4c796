package input

import (
	"errors"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/tabular"
	"github.com/drayplan/drayplan/model"
)

// table is a grid whose header has been found and understood.
type table struct {
	*loader
	spot
	schema    *schema.Table
	separator byte
	header    tabular.Row
	rows      []tabular.Row
	// headed are the grid's columns; columns has every one of the schema's, present or not.
	headed  []*column
	columns map[string]*column

	// skillColumns hold a skill each. idsAreContainers is set where the orders are named by their containers' numbers.
	skillColumns     []skillColumn
	idsAreContainers bool
	// placed are the sites that a table of trucks gives by coordinates alone.
	placed map[truckEnd]model.SiteRef

	decimals decimals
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

func (t *table) headerSpot(c *column) spot {
	at := t.onRow(t.header.Line)
	at.column = c.label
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

func (l *loader) failTooMany(at spot, t *schema.Table) {
	limit, things := rowLimit(t)
	remedy := "keep only what the day needs, or split the day"
	if t == schema.Travel {
		remedy = "give the drives as a matrix, which may have " + count(MaxSites) + " sites"
	}
	l.fail(at, "the table has more than the limit of "+count(limit)+" "+things, remedy)
}

// grid reads a source within the limits for its table. It is nil where that fails.
func (l *loader) grid(s *source, t *schema.Table) *tabular.Grid {
	if s == nil {
		return nil
	}
	l.use(s.doc)
	rows, _ := rowLimit(t)
	limits := tabular.Limits{Rows: rows + 2*headerSearchRows, Columns: maxColumns, Cells: maxCells, Pace: l.takeCells}
	if t == schema.Travel {
		limits.Columns, limits.Matrix = limits.Columns+MaxSites, maxMatrixCells
	}
	switch g, err := s.grid(limits); {
	case s.doc.isJSON():
		l.fail(s.spot, "this is JSON, not a table of "+t.Name, "name a CSV file or a workbook")
	case errors.Is(err, tabular.ErrTooManyRows):
		l.failTooMany(s.spot, t)
	case err != nil:
		l.unreadable(s.spot, err)
	case len(g.Rows) == 0:
		l.fail(s.spot, "the table is empty", "a table without rows still needs its header")
	default:
		return g
	}
	return nil
}

// table is nil where the source is missing or cannot be read.
func (l *loader) table(s *source, kind *schema.Table) *table {
	if g := l.grid(s, kind); g != nil {
		return l.newTable(s.spot, g, kind, findHeading(g.Rows, l.namer(kind)))
	}
	return nil
}

func (l *loader) newTable(at spot, g *tabular.Grid, kind *schema.Table, h heading) *table {
	t := &table{loader: l, spot: at, schema: kind, separator: g.Separator, header: g.Rows[h.at]}
	for _, above := range g.Rows[:h.at] {
		if above.Filled() > 2 && 3*above.Filled() >= 2*h.named && !isWords(above) {
			l.warn(at.onRow(above.Line), "this row stands above the header, and was not read", "if it is data, move it below the header")
		}
	}
	body := g.Rows[h.at+1:]
	var units tabular.Row
	if len(body) > 0 && isUnitsRow(body[0]) {
		units, body = body[0], body[1:]
	}
	t.keepDataRows(body)
	t.nameColumns(h.labels, units)
	t.assignColumns()
	l.tables[kind] = t
	t.dropBareTotals()
	t.surveyNumbers()
	t.surveyTimes()
	return t
}
