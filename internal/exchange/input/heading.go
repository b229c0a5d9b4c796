package input

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/tabular"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
)

// headerSearchRows is how many rows that are not blank may stand above a header.
const headerSearchRows = 30

// ignore is what the settings call a column that is not to be read.
const ignore = "ignore"

// namer tells which columns a header may mean, by the user's settings first.
type namer struct {
	table *schema.Table
	own   map[string]string
}

func (l *loader) namer(t *schema.Table) namer {
	n, own := namer{t, map[string]string{}}, *ownHeaders(&l.settings.Columns, t.Name)
	for _, header := range slices.Sorted(maps.Keys(own)) {
		n.own[ownKey(header)] = own[header]
	}
	return n
}

// ownKey keeps a header that is all signs, such as "€".
func ownKey(header string) string {
	if key := text.Key(header); key != "" {
		return key
	}
	return header
}

func (n namer) ignores(header string) bool { return isUnplanned(n.own[ownKey(header)]) }

func (n namer) matches(header string) []schema.Match {
	if header == "" {
		return nil
	}
	switch name, ok := n.own[ownKey(header)]; {
	case !ok:
		return n.table.Matches(header)
	case isUnplanned(name):
		return nil
	default:
		return []schema.Match{{Column: n.table.Column(name), Rank: schema.Own}}
	}
}

// heading is a row taken as a table's header.
type heading struct {
	// at is the row's place in the grid.
	at     int
	labels []string
	// named counts the labels, and matched those that mean a column of their own.
	named, matched int
	// sure counts the labels that are not vague.
	sure int
	// columns has those that the labels may mean. It is false for one whose label is borrowed from another table.
	columns map[string]bool
}

func newHeading(at int, labels []string, n namer) heading {
	h := heading{at: at, labels: labels, columns: map[string]bool{}}
	for _, label := range labels {
		known, best := len(h.columns), schema.Vague
		for _, match := range n.matches(label) {
			name := match.Column.Name
			h.columns[name], best = h.columns[name] || !match.Borrowed, min(best, match.Rank)
		}
		if best < schema.Vague {
			h.sure++
		}
		if len(h.columns) > known {
			h.matched++
		}
		if label != "" {
			h.named++
		}
	}
	return h
}

func (h heading) mayHave(name string) bool {
	_, named := h.columns[name]
	return named
}

func labelsOf(row tabular.Row) []string {
	labels := make([]string, row.Width())
	for i, cell := range row.All() {
		labels[i] = cell.Text
	}
	return labels
}

// findHeading takes the row in which most columns are known, or else the first that is about as
// wide as the table.
func findHeading(rows []tabular.Row, n namer) heading {
	rows = rows[:min(len(rows), headerSearchRows)]
	var best heading
	widest := 0
	for _, row := range rows {
		widest = max(widest, row.Filled())
	}
	for at, row := range rows {
		// The row below a good header may still be its second half.
		if best.matched >= 2 && 2*best.matched >= widest && at > best.at+1 {
			break
		}
		h := newHeading(at, labelsOf(row), n)
		if at > 0 && rows[at-1].Line == row.Line-1 && rows[at-1].Filled() >= 2 && isWords(row) {
			if joined := newHeading(at, joinLabels(rows[at-1], row, n), n); joined.matched > h.matched {
				h = joined
			}
		}
		if h.matched > best.matched {
			best = h
		}
	}
	if best.matched >= 2 {
		return best
	}
	for at, row := range rows {
		if 3*row.Filled() >= 2*widest || best.matched == 1 && at == best.at && row.Filled() > 1 {
			return newHeading(at, labelsOf(row), n)
		}
	}
	return heading{}
}

func isWords(row tabular.Row) bool {
	return !slices.ContainsFunc(row.Cells, func(cell tabular.Cell) bool {
		return cell.Text != "" && !strings.ContainsFunc(cell.Text, unicode.IsLetter)
	})
}

// joinLabels reads a header of two rows, where "Pickup" stands over "From" and "To".
func joinLabels(upper, lower tabular.Row, n namer) []string {
	labels, group := make([]string, max(len(upper.Cells), len(lower.Cells))), ""
	for i := range labels {
		above, label := upper.Cell(i).Text, lower.Cell(i).Text
		if above != "" {
			group = above
		}
		switch joined := group + " " + label; {
		case label == "" || label == above:
			label, group = above, ""
		case group != "" && len(n.matches(joined)) > 0:
			label = joined
		}
		labels[i] = label
	}
	return labels
}
