package input

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/tabular"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
)

func isUnitsRow(row tabular.Row) bool {
	return value.GapIn(row.Cell(0).Text) == value.Blank && !slices.ContainsFunc(row.Cells, func(cell tabular.Cell) bool {
		return slices.ContainsFunc(text.Words(cell.Text), func(word string) bool { return !schema.IsUnit(word) })
	})
}

var (
	totalLabel = regexp.MustCompile(`^(?:(?:grand|sub) ?-?)?(?:totals?|sum|summe|gesamt(?:summe)?|totaal|totale|suma|razem|итого|合计|` +
		`合計|합계)(?:$|[ :(].*)|^.+ (?:sub)?total:?$`)
	things = regexp.MustCompile(`^(orders|jobs|moves|loads|containers|boxes|trucks|vehicles|sites|rows|records|lines|items)$`)
	footer = regexp.MustCompile("^(?:# |//|```|-{3,}$|={3,}$|\\*{3}|(?:printed|generated|exported|created|source|notes?|" +
		"report)[ :]|page \\d|end of |\\(?\\d+ (?:rows?|records?|orders|lines)\\b)")
)

// rowFilter tells a table's rows of data from its totals and notes.
type rowFilter struct{ *table }

// keepDataRows leaves out what a report adds to its data, and says so.
func (t rowFilter) keepDataRows(body []tabular.Row) {
	evenlyWide := !slices.ContainsFunc(body, func(row tabular.Row) bool { return row.Fields != body[0].Fields && row.Filled() > 1 })
	t.rows = body[:0]
	for _, row := range turns.Each(t.turn, body) {
		at := t.OnRow(row.Line)
		first := slices.IndexFunc(row.Cells, func(cell tabular.Cell) bool { return cell.Text != "" })
		label := row.Cells[first].Text
		switch {
		case slices.Equal(row.Cells, t.header.Cells), row.Filled() > 1 && isRule(row):
		case row.Filled() == 1 && t.header.Filled() > 1 && footer.MatchString(text.Fold(label)):
			if !strings.HasPrefix(label, "```") {
				t.Warn(at, "skipped the remark "+text.Quote(label), "if it is data, fill in its other cells")
			}
		case isTotalLabel(label) && t.isTotalsRow(row, first):
			t.Warn(at, "skipped a row of totals", "if it is data, call it something other than "+text.Quote(label))
		case t.cells.Separator != 0 && (len(row.Cells) > t.header.Fields || row.Fields > t.header.Fields && !evenlyWide):
			t.Fail(at, fmt.Sprintf("the row has %d cells and the header %d", row.Fields, t.header.Fields),
				fmt.Sprintf("put quotation marks around a cell that holds %q", t.cells.Separator))
		default:
			t.doubtRow(row)
			t.rows = append(t.rows, row)
		}
	}
}

// isRule finds the line of dashes that a report draws under its header or over its totals.
func isRule(row tabular.Row) bool {
	return !slices.ContainsFunc(row.Cells, func(cell tabular.Cell) bool { return strings.Trim(cell.Text, "-=_ ") != "" })
}

func isTotalLabel(label string) bool {
	return totalLabel.MatchString(text.Fold(label))
}

// isTotalsRow tells sums from the row of a customer called Total, which names a site or a kind.
func (t rowFilter) isTotalsRow(row tabular.Row, label int) bool {
	// "Total Tuas" is a name where the row goes on with numbers, as a site's does.
	mayBeSite := t.schema == schema.Sites || t.schema == schema.Travel || t.schema == schema.Carriers
	return areSums(row.Cells[label+1:]) && (!mayBeSite || len(text.Words(row.Cells[label].Text)) == 1 || row.Filled() == 1)
}

func areSums(cells []tabular.Cell) bool {
	return !slices.ContainsFunc(cells, func(cell tabular.Cell) bool {
		if value.GapIn(cell.Text) != value.NoGap || cell.Kind == tabular.Uncalculated {
			return false
		}
		if _, ok := value.CompoundDuration(cell.Text); ok {
			return false
		}
		n, err := value.ParseNumber(cell.Text)
		return err != nil || n.Unit != "" && !schema.IsUnit(n.Unit) && !things.MatchString(n.Unit)
	})
}

// dropBareTotals leaves out a last row of sums that has no label.
func (t *table) dropBareTotals() {
	if len(t.rows) < 3 {
		return
	}
	last := record{table: t, row: t.rows[len(t.rows)-1]}
	for _, name := range []string{"id", "name", "from", "to"} {
		if t.columns[name] != nil && last.raw(name) != "" {
			return
		}
	}
	if t.schema != schema.Sites && areSums(last.row.Cells) {
		t.rows = t.rows[:len(t.rows)-1]
		t.Warn(t.OnRow(last.row.Line), "skipped a row of totals", "if it is data, fill in its id and sites")
	}
}

func (t rowFilter) doubtRow(row tabular.Row) {
	switch at := t.OnRow(row.Line); {
	case row.Hidden:
		t.Warn(at, "the row is hidden or filtered out, and was read all the same", "delete the rows that are not to be planned")
	case row.Swallows:
		t.Warn(at, "a cell in quotation marks seems to hold the rows below it", "check for a stray quotation mark")
	case t.cells.Separator != 0 && row.Fields < len(t.header.Cells):
		t.Warn(at, fmt.Sprintf("the row ends after %d of the %d columns", row.Fields, len(t.header.Cells)),
			"the rest were taken as empty; check that the file is whole")
	}
}
