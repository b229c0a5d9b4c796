// Package heading finds a table's header among its first rows, and tells which columns its labels may mean.
package heading

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/tabular"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/settings"
)

// SearchRows is how many rows that are not blank may stand above a header.
const SearchRows = 30

// Ignore is what the settings call a column that is not to be read.
const Ignore = "ignore"

// Namer tells which columns a header may mean, by the user's settings first.
type Namer struct {
	table *schema.Table
	own   map[string]string
}

// NewNamer takes the [columns] of the settings.
func NewNamer(columns settings.Columns, t *schema.Table) Namer {
	n, own := Namer{t, map[string]string{}}, *schema.OwnHeaders(&columns, t.Name)
	for _, header := range slices.Sorted(maps.Keys(own)) {
		n.own[Key(header)] = own[header]
	}
	return n
}

// Key is the form in which headers are compared. One that is all signs, such as "€", stays as it is.
func Key(header string) string {
	if key := text.Key(header); key != "" {
		return key
	}
	return header
}

// Setting is the name that the user's settings give a header, or empty.
func (n Namer) Setting(header string) string { return n.own[Key(header)] }

// Ignores reports whether the settings keep a header out of planning.
func (n Namer) Ignores(header string) bool { return IsUnplanned(n.own[Key(header)]) }

// Matches lists the columns that a header may mean.
func (n Namer) Matches(header string) []schema.Match {
	if header == "" {
		return nil
	}
	switch name, ok := n.own[Key(header)]; {
	case !ok:
		return n.table.Matches(header)
	case IsUnplanned(name):
		return nil
	default:
		return []schema.Match{{Column: n.table.Column(name), Rank: schema.Own}}
	}
}

// Row is a row taken as a table's header.
type Row struct {
	// At is the row's place in the table.
	At     int
	Labels []string
	// Named counts the labels, and Matched those that mean a column of their own.
	Named, Matched int
	// Sure counts the labels that are not vague.
	Sure int
	// Columns has those that the labels may mean. It is false for one whose label is borrowed from another table.
	Columns map[string]bool
}

func newHeading(at int, labels []string, n Namer) Row {
	h := Row{At: at, Labels: labels, Columns: map[string]bool{}}
	for _, label := range labels {
		known, best := len(h.Columns), schema.Vague
		for _, match := range n.Matches(label) {
			name := match.Column.Name
			h.Columns[name], best = h.Columns[name] || !match.Borrowed, min(best, match.Rank)
		}
		if best < schema.Vague {
			h.Sure++
		}
		if len(h.Columns) > known {
			h.Matched++
		}
		if label != "" {
			h.Named++
		}
	}
	return h
}

// MayHave reports whether a label may mean the column, if only by another table's word for it.
func (h Row) MayHave(name string) bool {
	_, named := h.Columns[name]
	return named
}

// Labels is the text of each cell.
func Labels(row tabular.Row) []string {
	labels := make([]string, row.Width())
	for i, cell := range row.All() {
		labels[i] = cell.Text
	}
	return labels
}

// Find takes the row in which most columns are known, or else the first that is about as
// wide as the table.
func Find(rows []tabular.Row, n Namer) Row {
	rows = rows[:min(len(rows), SearchRows)]
	var best Row
	widest := 0
	for _, row := range rows {
		widest = max(widest, row.Filled())
	}
	for at, row := range rows {
		// The row below a good header may still be its second half.
		if best.Matched >= 2 && 2*best.Matched >= widest && at > best.At+1 {
			break
		}
		h := newHeading(at, Labels(row), n)
		if at > 0 && rows[at-1].Line == row.Line-1 && rows[at-1].Filled() >= 2 && IsWords(row) {
			if joined := newHeading(at, joinLabels(rows[at-1], row, n), n); joined.Matched > h.Matched {
				h = joined
			}
		}
		if h.Matched > best.Matched {
			best = h
		}
	}
	if best.Matched >= 2 {
		return best
	}
	for at, row := range rows {
		if 3*row.Filled() >= 2*widest || best.Matched == 1 && at == best.At && row.Filled() > 1 {
			return newHeading(at, Labels(row), n)
		}
	}
	return Row{}
}

// IsWords reports whether every filled cell has a letter.
func IsWords(row tabular.Row) bool {
	return !slices.ContainsFunc(row.Cells, func(cell tabular.Cell) bool {
		return cell.Text != "" && !strings.ContainsFunc(cell.Text, unicode.IsLetter)
	})
}

// joinLabels reads a header of two rows, where "Pickup" stands over "From" and "To".
func joinLabels(upper, lower tabular.Row, n Namer) []string {
	labels, group := make([]string, max(len(upper.Cells), len(lower.Cells))), ""
	for i := range labels {
		above, label := upper.Cell(i).Text, lower.Cell(i).Text
		if above != "" {
			group = above
		}
		switch joined := group + " " + label; {
		case label == "" || label == above:
			label, group = above, ""
		case group != "" && len(n.Matches(joined)) > 0:
			label = joined
		}
		labels[i] = label
	}
	return labels
}

// AsText is what the settings call a column that is only to be carried, without a warning.
const AsText = "text"

// IsUnplanned reports whether the settings' name for a column keeps it out of planning.
func IsUnplanned(name string) bool { return name == AsText || name == Ignore }

// IsPlainly reports whether the header has the columns that mark the table, and few that it has
// no use for.
func (h Row) IsPlainly(t *schema.Table) bool {
	has := func(names ...string) bool {
		return slices.ContainsFunc(names, func(name string) bool { return h.Columns[name] })
	}
	mostly := 2*h.Matched > h.Named
	switch t {
	case schema.Orders:
		return has("id") && (has("to", "to_lat", "to_position") && h.Matched >= 4 || has("to") && mostly && !has("to_lat"))
	case schema.Sites:
		return has("id", "name") && (has("lat", "position", "x") && h.Matched >= 2 || mostly && has("kind"))
	case schema.Trucks:
		return has("id") && mostly && has("shift_start", "shift", "capacity", "fixed_cost", "cost_per_km", "max_orders", "base", "count")
	}
	return has("from") && has("to") && has("minutes", "km") && mostly
}
