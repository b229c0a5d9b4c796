package input

import (
	"regexp"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/heading"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/model"
)

// alsoCarried are the columns that are read, but of which a plan keeps less than a driver needs.
var alsoCarried = []string{"container", "dangerous"}

// isCarried reports whether the table's own columns are kept.
func (t unreadColumns) isCarried() bool {
	return t.schema == schema.Orders || t.schema == schema.Sites || t.schema == schema.Trucks
}

var plainText = regexp.MustCompile(`^(container|seal|booking|customer|client|address|street|postcode|city|contact|phone|email|notes?|` +
	`instructions|driver|plate)(no|number|ref|reference|name)?$`)

// isPlainlyText holds for a column that nobody would expect a plan to go by, and so needs no warning.
func (t unreadColumns) isPlainlyText(c *column) bool {
	return t.isCarried() && plainText.MatchString(text.Key(c.written))
}

// cellCopier copies the cells that no plan needs from a table's rows.
type cellCopier struct {
	columns []*column
	// into is nil where the table has no such columns.
	into *model.TextColumns
}

func newCellCopier(t *table) cellCopier {
	if t == nil {
		return cellCopier{}
	}
	var copier cellCopier
	var headers []string
	for _, c := range t.headed {
		isText := t.namer.Setting(c.label) == heading.AsText || t.namer.Setting(c.written) == heading.AsText
		isCarried := c.holds == nil && (!c.ignored || isText) || c.holds != nil && slices.Contains(alsoCarried, c.holds.Name)
		if isCarried && !t.isBlank(c) {
			copier.columns, headers = append(copier.columns, c), append(headers, strings.Clone(c.label))
		}
	}
	if len(headers) > 0 {
		copier.into = model.NewTextColumns(headers...)
	}
	return copier
}

func (c cellCopier) copy(r record, ids ...string) {
	cells := make([]string, len(c.columns))
	for i, column := range c.columns {
		cells[i] = r.row.Cell(column.at).Text
	}
	c.into.Add(cells, ids...)
}

// carryOrders gives each order the user's own cells of its row, which the orders of a count or a job share.
func carryOrders(t *table, orders []model.Order, rows []orderRow) *model.TextColumns {
	copier := newCellCopier(t)
	if copier.into == nil {
		return nil
	}
	var ids []string
	for i, row := range rows {
		t.turn.Tick()
		ids = append(ids, orders[i].ID)
		if i == len(rows)-1 || rows[i+1].record != row.record {
			copier.copy(*row.record, ids...)
			ids = ids[:0]
		}
	}
	return copier.into
}

// carryByID is carryOrders for sites and trucks. Sites without ids go by their names.
func carryByID(t *table) *model.TextColumns {
	copier := newCellCopier(t)
	if copier.into == nil {
		return nil
	}
	id := "id"
	if !t.has(id) {
		id = "name"
	}
	for r := range t.records() {
		copier.copy(r, strings.Clone(r.raw(id)))
	}
	return copier.into
}
