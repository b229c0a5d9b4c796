package input

import (
	"fmt"
	"iter"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/tabular"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
)

// record is one row of a table. Its methods report what they cannot read, and carry on as if the
// cell were empty.
type record struct {
	*table
	row tabular.Row
	// item stands in for the cells that list several windows, while one of those is read.
	item map[string]value.Span
}

func (t *table) records() iter.Seq[record] {
	return func(yield func(record) bool) {
		for _, row := range turns.Each(t.turn, t.rows) {
			if !yield(record{table: t, row: row}) {
				return
			}
		}
	}
}

// at is the place of the row's cell in the named column.
func (r record) at(name string) report.Spot {
	at := r.OnRow(r.row.Line)
	at.Column = r.columns[name].label
	return at
}

// raw is the cell as it stands.
func (r record) raw(name string) string { return r.row.Cell(r.columns[name].at).Text }

// states reports whether the row has a value in any of the columns.
func (r record) states(names ...string) bool {
	for _, name := range names {
		if value.GapIn(r.raw(name)) == value.NoGap {
			return true
		}
	}
	return false
}

// text is the value of a cell that may be empty.
func (r record) text(name string) string {
	cell := r.row.Cell(r.columns[name].at)
	switch gap := value.GapIn(cell.Text); {
	case gap == value.Blank || r.cells.IsBroken(cell, func() report.Spot { return r.at(name) }):
		return ""
	case gap == value.Unavailable:
		r.Warn(r.at(name), text.Quote(cell.Text)+" was taken as an empty cell", "fill in the value if there is one")
		return ""
	}
	return cell.Text
}

// parse reads a cell that may be empty.
func parse[T any](r record, name string, parser func(string) (T, error)) (parsed T, ok bool) {
	cell := r.text(name)
	if cell == "" {
		return parsed, false
	}
	result, err := parser(cell)
	if err != nil {
		r.Reject(r.at(name), cell, err)
		return parsed, false
	}
	return result, true
}

// id is empty where the row has none that will do.
func (r record) id(name string) string {
	switch cell := r.row.Cell(r.columns[name].at); {
	case r.cells.IsBroken(cell, func() report.Spot { return r.at(name) }):
	case cell.Text == "" || cell.Text[0] == '#' && value.GapIn(cell.Text) == value.Unavailable:
		r.Fail(r.at(name), "the row has no id", "give it one, or delete the row")
	case utf8.RuneCountInString(cell.Text) > maxIDLength:
		r.Fail(r.at(name), fmt.Sprintf("the id is longer than the limit of %d characters", maxIDLength), "shorten it")
	default:
		return strings.Clone(cell.Text) // or the day would keep the whole file in memory
	}
	return ""
}

// register hands out the ids of one table, and finds those that are used twice.
type register struct {
	rows map[string]int
	// counts has the id of each row with a count.
	counts map[string]int
	// full is set once the table has passed its limit.
	full bool
}

// copies lists the ids that a row stands for: ID, or ID/1 to ID/n where it has a count.
func (g *register) copies(r record, id string) []string {
	n, counted := r.whole("count", 0)
	if !counted {
		n = 1
	}
	limit, _ := rowLimit(r.schema)
	if id == "" || g.full {
		return nil
	}
	if g.full = len(g.rows)+n > limit; g.full {
		failTooMany(r.Log, r.at("count"), r.schema)
		return nil
	}
	if g.rows == nil {
		g.rows, g.counts = make(map[string]int, len(r.rows)), map[string]int{}
	}
	if counted {
		g.counts[id] = max(n, g.counts[id])
	}
	ids := make([]string, n)
	for k := range ids {
		ids[k] = id
		if counted {
			ids[k] += "/" + strconv.Itoa(k+1)
		}
		if first, used := g.rows[ids[k]]; used {
			r.failDuplicate("id", ids[k], first)
			return nil
		}
		g.rows[ids[k]] = r.row.Line
	}
	return ids
}

func (r record) failDuplicate(name, id string, first int) {
	r.Fail(r.at(name), fmt.Sprintf("the id %s is already used in row %d", text.Quote(id), first),
		"give each row an id of its own, or delete the repeat")
}
