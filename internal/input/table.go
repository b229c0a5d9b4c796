package input

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/input/internal/grid"
	"github.com/drayplan/drayplan/internal/input/internal/schema"
	"github.com/drayplan/drayplan/internal/input/internal/text"
	"github.com/drayplan/drayplan/internal/input/internal/value"
)

// table is a grid whose header has been found and understood.
type table struct {
	*loader
	spot
	schema    *schema.Table
	separator byte
	header    grid.Row
	rows      []grid.Row
	// headed are the grid's columns; columns has every one of the schema's, present or not.
	headed  []*column
	columns map[string]*column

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
}

func (t *table) has(name string) bool { return t.columns[name].at >= 0 }

func (t *table) headerSpot(c *column) spot {
	at := t.onRow(t.header.Line)
	at.column = c.label
	return at
}

// rowLimit is the most rows that a table may have, and the same in words.
func rowLimit(t *schema.Table) (int, string) {
	switch t {
	case schema.Orders:
		return MaxOrders, count(MaxOrders) + " orders"
	case schema.Sites:
		return MaxSites, count(MaxSites) + " sites"
	case schema.Trucks:
		return MaxTrucks, count(MaxTrucks) + " trucks"
	}
	return maxTravelRows, count(maxTravelRows) + " rows"
}

func (l *loader) failTooMany(at spot, t *schema.Table) {
	_, limit := rowLimit(t)
	l.fail(at, "the table has more than the limit of "+limit, "keep only what the day needs, or split the day")
}

// grid reads a source within the limits for its table. It is nil where that fails.
func (l *loader) grid(s *source, t *schema.Table) *grid.Grid {
	if s == nil {
		return nil
	}
	l.use(s.doc)
	rows, _ := rowLimit(t)
	limits := grid.Limits{Rows: rows + 2*headerSearchRows, Columns: maxColumns, Cells: maxCells}
	if t == schema.Travel {
		limits.Columns += MaxSites
	}
	switch g, err := s.grid(limits); {
	case s.doc.isJSON():
		l.fail(s.spot, "this is JSON, not a table of "+t.Name, "name a CSV file or a workbook")
	case errors.Is(err, grid.ErrTooManyRows):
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

func (l *loader) newTable(at spot, g *grid.Grid, kind *schema.Table, h heading) *table {
	t := &table{loader: l, spot: at, schema: kind, separator: g.Separator, header: g.Rows[h.at]}
	for _, above := range g.Rows[:h.at] {
		if above.Filled() > 2 && 3*above.Filled() >= 2*h.named && !isWords(above) {
			l.warn(at.onRow(above.Line), "this row stands above the header, and was not read", "if it is data, move it below the header")
		}
	}
	body := g.Rows[h.at+1:]
	var units grid.Row
	if len(body) > 0 && isUnitsRow(body[0]) {
		units, body = body[0], body[1:]
	}
	t.keepDataRows(body)
	t.nameColumns(h.labels, units)
	t.assignColumns()
	t.surveyNumbers()
	t.surveyTimes()
	return t
}

func isUnitsRow(row grid.Row) bool {
	return row.Filled() >= 1 && value.GapIn(row.Cell(0).Text) == value.Blank && !slices.ContainsFunc(row.Cells, func(cell grid.Cell) bool {
		return slices.ContainsFunc(text.Words(cell.Text), func(word string) bool { return !schema.IsUnit(word) })
	})
}

var (
	totalLabel = regexp.MustCompile(`^(?:(?:grand|sub) ?-?)?(?:totals?|sum|summe|gesamt(?:summe)?|totaal|totale|suma|razem|итого|合计|合計|합계)(?:$|[ :(].*)|^.+ (?:sub)?total:?$`)
	footer     = regexp.MustCompile("^(?:# |//|```|-{3,}$|={3,}$|\\*{3}|(?:printed|generated|exported|created|source|notes?|report)[ :]|page \\d|end of |\\(?\\d+ (?:rows?|records?|orders|lines)\\b)")
)

// keepDataRows leaves out what a report adds to its data, and says so.
func (t *table) keepDataRows(body []grid.Row) {
	evenlyWide := !slices.ContainsFunc(body, func(row grid.Row) bool { return row.Fields != body[0].Fields && row.Filled() > 1 })
	t.rows = body[:0]
	for _, row := range body {
		at := t.onRow(row.Line)
		first := slices.IndexFunc(row.Cells, func(cell grid.Cell) bool { return cell.Text != "" })
		label := row.Cells[first].Text
		switch {
		case slices.Equal(row.Cells, t.header.Cells):
		case row.Filled() == 1 && t.header.Filled() > 1 && footer.MatchString(text.Fold(label)):
			if !strings.HasPrefix(label, "```") {
				t.warn(at, "skipped the remark "+text.Quote(label), "if it is data, fill in its other cells")
			}
		case mayBeTotal(label) && t.isTotalsRow(row, first):
			t.warn(at, "skipped a row of totals", "if it is data, call it something other than "+text.Quote(label))
		case t.separator != 0 && (len(row.Cells) > t.header.Fields || row.Fields > t.header.Fields && !evenlyWide):
			t.fail(at, fmt.Sprintf("the row has %d cells and the header %d", row.Fields, t.header.Fields), fmt.Sprintf("put quotation marks around a cell that holds %q", t.separator))
		default:
			t.doubtRow(row)
			t.rows = append(t.rows, row)
		}
	}
}

// mayBeTotal spares most rows the pattern.
func mayBeTotal(label string) bool {
	return len(label) >= 3 && totalLabel.MatchString(text.Fold(label))
}

// isTotalsRow tells sums from the row of a customer called Total, which names a site or a kind.
func (t *table) isTotalsRow(row grid.Row, label int) bool {
	for i, cell := range row.Cells[label+1:] {
		if value.GapIn(cell.Text) != value.NoGap || cell.Kind == grid.Uncalculated {
			continue
		}
		if n, err := value.ParseNumber(cell.Text); err != nil || n.Unit != "" && !schema.IsUnit(n.Unit) && (i > 0 || !strings.Contains(cell.Text, " ")) {
			return false
		}
	}
	// "Total Tuas" is a name where the row goes on with numbers, as a site's does.
	return t.schema == schema.Orders || t.schema == schema.Trucks || len(text.Words(row.Cells[label].Text)) == 1 || row.Filled() == 1
}

func (t *table) doubtRow(row grid.Row) {
	switch at := t.onRow(row.Line); {
	case row.Hidden:
		t.warn(at, "the row is hidden or filtered out, and was read all the same", "delete the rows that are not to be planned")
	case row.Swallows:
		t.warn(at, "a cell in quotation marks seems to hold the rows below it", "check for a stray quotation mark")
	case t.separator != 0 && row.Fields < len(t.header.Cells):
		t.warn(at, fmt.Sprintf("the row ends after %d of the %d columns", row.Fields, len(t.header.Cells)), "the rest were taken as empty; check that the file is whole")
	}
}
