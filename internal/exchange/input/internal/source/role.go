package source

import (
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/heading"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/limits"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/matrix"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/osrm"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/tabular"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
)

// role is a part that a file or sheet can play in a day.
type role struct {
	name string
	// otherNames are keys, with spaces between them.
	otherNames, flag string
	// table is nil for a role that is known only by name.
	table *schema.Table
}

var (
	ordersRole = role{"orders", "order jobs moves loads shipments deliveries", "", schema.Orders}
	sitesRole  = role{"sites", "site locations places", "--sites", schema.Sites}
	trucksRole = role{"trucks", "truck fleet vehicles tractors lorries", "--fleet", schema.Trucks}
	travelRole = role{"travel", "traveltimes traveltime drivetimes drivingtimes durations minutes matrix timematrix travelmatrix osrm",
		"--travel", schema.Travel}
	distancesRole = role{"distances", "distance distancematrix km", "--travel", nil}
	carriersRole  = role{"carriers", "", "--carriers", nil}
	ratesRole     = role{"rates", "", "--rates", nil}
)

func (r role) remedy() string {
	return "call the right file " + r.name + " and move the others away, or name it with " + r.flag
}

// fitness says how well a file or sheet suits a role.
type fitness int

const (
	unfit fitness = iota
	byColumns
	// byColumnsAndWord is for a name such as "trucks 2026".
	byColumnsAndWord
	byOtherName
	byName
)

func (r role) fit(name string) fitness {
	switch key := text.Key(name); {
	case key == r.name:
		return byName
	case slices.Contains(strings.Fields(r.otherNames), key):
		return byOtherName
	}
	return unfit
}

func namedForAny(name string) bool {
	roles := []role{ordersRole, sitesRole, trucksRole, travelRole, distancesRole, carriersRole, ratesRole}
	return slices.ContainsFunc(roles, func(r role) bool { return r.fit(name) != unfit })
}

// fittest lists the candidates that share the best fitness, unless that is unfit.
func fittest[T any](candidates []T, fit func(T) fitness) []T {
	var best []T
	most := byColumns
	for _, candidate := range candidates {
		if fitness := fit(candidate); fitness > most {
			best, most = []T{candidate}, fitness
		} else if fitness == most {
			best = append(best, candidate)
		}
	}
	return best
}

// head is the first rows of a source, or none where it cannot be read.
func (f *finder) head(s *Table) []tabular.Row {
	if s.Doc.IsJSON() {
		return nil
	}
	if _, ok := f.heads[s.Spot]; !ok {
		head, _ := s.Cells(tabular.Limits{Rows: heading.SearchRows, Columns: limits.MaxColumns, Cells: limits.MaxCells, Head: true})
		f.heads[s.Spot] = head.Rows
	}
	return f.heads[s.Spot]
}

// kindOf tells by its columns which table a source is; nil where it is none of them for sure.
func (f *finder) kindOf(s *Table) *schema.Table {
	if kind, ok := f.kinds[s.Spot]; ok {
		return kind
	}
	var kind *schema.Table
	rows, most := f.head(s), 0
	for _, t := range schema.Tables() {
		if h := heading.Find(rows, heading.NewNamer(f.files.settings.Columns, t)); h.Matched+h.Sure > most && h.IsPlainly(t) {
			kind, most = t, h.Matched+h.Sure
		}
	}
	if s.Doc.IsJSON() && osrm.IsAnswer(s.Doc.Text) || matrix.IsLabelled(rows) {
		kind = schema.Travel
	}
	f.kinds[s.Spot] = kind
	return kind
}

// isHandOut recognises drayplan's own plans, which must not pass for the day that they lie beside.
func (f *finder) isHandOut(s *Table) bool {
	return slices.ContainsFunc(f.head(s), func(row tabular.Row) bool {
		labels := heading.Labels(row)
		return slices.Contains(labels, "truck") && slices.Contains(labels, "sequence") && slices.Contains(labels, "drop_start")
	})
}

// SaysDistances reports whether a name is one for a table of km.
func SaysDistances(name string) bool { return distancesRole.fit(name) != unfit }
