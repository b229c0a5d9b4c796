package input

import (
	"slices"
	"strings"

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
	ordersRole    = role{"orders", "order jobs moves loads shipments deliveries", "", schema.Orders}
	sitesRole     = role{"sites", "site locations places", "--sites", schema.Sites}
	trucksRole    = role{"trucks", "truck fleet vehicles tractors lorries", "--fleet", schema.Trucks}
	travelRole    = role{"travel", "traveltimes traveltime drivetimes drivingtimes durations minutes matrix timematrix travelmatrix osrm", "--travel", schema.Travel}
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
func (f *finder) head(s *source) []tabular.Row {
	if s.doc.isJSON() {
		return nil
	}
	if _, ok := f.heads[s.spot]; !ok {
		head, _ := s.grid(tabular.Limits{Rows: headerSearchRows, Columns: maxColumns, Cells: maxCells, Head: true})
		f.heads[s.spot] = head.Rows
	}
	return f.heads[s.spot]
}

// kindOf tells by its columns which table a source is; nil where it is none of them for sure.
func (f *finder) kindOf(s *source) *schema.Table {
	if kind, ok := f.kinds[s.spot]; ok {
		return kind
	}
	var kind *schema.Table
	rows, most := f.head(s), 0
	for _, t := range schema.Tables() {
		if h := findHeading(rows, f.namer(t)); h.matched+h.sure > most && h.isPlainly(t) {
			kind, most = t, h.matched+h.sure
		}
	}
	if isOSRM(s.doc) || isLabelledMatrix(rows) {
		kind = schema.Travel
	}
	f.kinds[s.spot] = kind
	return kind
}

// isPlainly reports whether the header has the columns that mark the table, and few that it has
// no use for.
func (h heading) isPlainly(t *schema.Table) bool {
	has := func(names ...string) bool {
		return slices.ContainsFunc(names, func(name string) bool { return h.columns[name] })
	}
	mostly := 2*h.matched > h.named
	switch t {
	case schema.Orders:
		return has("id") && (has("to", "to_lat", "to_position") && h.matched >= 4 || has("to") && mostly && !has("to_lat"))
	case schema.Sites:
		return has("id", "name") && (has("lat", "position", "x") && h.matched >= 2 || mostly && has("kind"))
	case schema.Trucks:
		return has("id") && mostly && has("shift_start", "shift", "capacity", "fixed_cost", "cost_per_km", "max_orders", "base", "count")
	}
	return has("from") && has("to") && has("minutes", "km") && mostly
}

// isHandOut recognises drayplan's own plans, which must not pass for the day that they lie beside.
func (f *finder) isHandOut(s *source) bool {
	return slices.ContainsFunc(f.head(s), func(row tabular.Row) bool {
		labels := labelsOf(row)
		return slices.Contains(labels, "truck") && slices.Contains(labels, "sequence") && slices.Contains(labels, "drop_start")
	})
}
