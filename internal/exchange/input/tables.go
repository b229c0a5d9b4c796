package input

import (
	"errors"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/cells"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/heading"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/limits"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/siteindex"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/source"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/tabular"
	"github.com/drayplan/drayplan/internal/settings"
)

// tableReader turns files and sheets into tables whose columns are known.
type tableReader struct {
	files    *source.Files
	log      *report.Log
	budget   *limits.Budget
	settings *settings.Settings
	sites    *siteindex.Index
	date     planDate
	reports  Reports
	// read are the tables whose headers have been read.
	read map[*schema.Table]*table
}

// blank is a table with no header and no rows yet.
func (r *tableReader) blank(at report.Spot, g *tabular.Table) *table {
	return &table{
		Log: r.log, Spot: at, Day: r.sites.Day, sites: r.sites, date: &r.date, settings: r.settings, turn: r.budget.Turn,
		reports: &r.reports, cells: &cells.Reader{Log: r.log, Separator: g.Separator, Decimal: r.settings.Input.Decimal},
	}
}

func (r *tableReader) namer(kind *schema.Table) heading.Namer {
	return heading.NewNamer(r.settings.Columns, kind)
}

// cellsOf reads a source within the limits for its table. It is nil where that fails.
func (r *tableReader) cellsOf(s *source.Table, t *schema.Table) *tabular.Table {
	if s == nil {
		return nil
	}
	r.files.Use(s.Doc)
	rows, _ := rowLimit(t)
	within := tabular.Limits{Rows: rows + 2*heading.SearchRows, Columns: limits.MaxColumns, Cells: limits.MaxCells,
		Pace: r.budget.TakeCells}
	if t == schema.Travel {
		within.Columns, within.Matrix = within.Columns+MaxSites, limits.MaxMatrixCells
	}
	switch g, err := s.Cells(within); {
	case s.Doc.IsJSON():
		r.log.Fail(s.Spot, "this is JSON, not a table of "+t.Name, "name a CSV file or a workbook")
	case errors.Is(err, tabular.ErrTooManyRows):
		failTooMany(r.log, s.Spot, t)
	case err != nil:
		r.log.Unreadable(s.Spot, err)
	case len(g.Rows) == 0:
		r.log.Fail(s.Spot, "the table is empty", "a table without rows still needs its header")
	default:
		return g
	}
	return nil
}

// table is nil where the source is missing or cannot be read.
func (r *tableReader) table(s *source.Table, kind *schema.Table) *table {
	if g := r.cellsOf(s, kind); g != nil {
		return r.newTable(s.Spot, g, kind, heading.Find(g.Rows, r.namer(kind)))
	}
	return nil
}

func (r *tableReader) newTable(at report.Spot, g *tabular.Table, kind *schema.Table, h heading.Row) *table {
	t := r.blank(at, g)
	t.schema, t.namer, t.header = kind, r.namer(kind), g.Rows[h.At]
	for _, above := range g.Rows[:h.At] {
		if above.Filled() > 2 && 3*above.Filled() >= 2*h.Named && !heading.IsWords(above) {
			r.log.Warn(at.OnRow(above.Line), "this row stands above the header, and was not read",
				"if it is data, move it below the header")
		}
	}
	body := g.Rows[h.At+1:]
	var units tabular.Row
	if len(body) > 0 && isUnitsRow(body[0]) {
		units, body = body[0], body[1:]
	}
	rowFilter{t}.keepDataRows(body)
	t.nameColumns(h.Labels, units)
	columnMatcher{t}.assignColumns()
	r.read[kind] = t
	t.dropBareTotals()
	t.surveyNumbers()
	dateSurvey{t}.surveyTimes()
	return t
}
