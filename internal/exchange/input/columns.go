package input

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/cells"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/heading"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/tabular"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
)

// nameColumns gives every column a label by which settings and messages can tell it from the rest.
func (t *table) nameColumns(labels []string, units tabular.Row) {
	width, seen, own := len(labels), map[string]int{}, t.namer
	for _, row := range t.rows {
		width = max(width, len(row.Cells))
	}
	for at := range width {
		c := &column{at: at, label: "column " + tabular.ColumnLetters(at)}
		if at < len(labels) && labels[at] != "" {
			c.label, c.written = labels[at], labels[at]
			lettered := fmt.Sprintf("%s (column %s)", c.label, tabular.ColumnLetters(at))
			if seen[heading.Key(c.label)]++; seen[heading.Key(c.label)] > 1 || own.Setting(lettered) != "" {
				c.label = lettered
			}
		}
		c.unit = units.Cell(at).Text
		t.headed = append(t.headed, c)
	}
}

// claim is a column of the user's that may hold one of the schema's.
type claim struct {
	schema.Match
	by *column
}

// columnMatcher decides which of the schema's columns each of a table's holds.
type columnMatcher struct{ *table }

// assignColumns gives each of the schema's columns to the header with the best claim to it.
func (t columnMatcher) assignColumns() {
	t.columns = map[string]*column{}
	for _, c := range t.schema.Columns {
		t.columns[c.Name] = &column{at: -1, label: c.Name, holds: c}
	}
	claims := t.claims()
	isDutyPay := paysForDuty(claims)
	claims = slices.DeleteFunc(claims, func(c claim) bool {
		name := c.Column.Name
		return c.Rank == schema.Vague && (name == "cost_per_drive_hour" && isDutyPay || name == "cost_per_duty_hour" && !isDutyPay)
	})
	// What a vague header means may depend on whether the orders have pickups.
	slices.SortStableFunc(claims, func(a, b claim) int {
		return cmp.Or(cmp.Compare(lastResort(a), lastResort(b)), cmp.Compare(a.Rank, b.Rank), cmp.Compare(notFrom(a), notFrom(b)))
	})
	for _, next := range claims {
		switch holder := t.columns[next.Column.Name]; {
		case next.by.holds != nil || t.isMisleading(next):
		case holder.at < 0:
			t.assign(next)
		case t.isBlank(holder) && !t.isBlank(next.by) && holder.rank == next.Rank:
			holder.holds, holder.ignored = nil, true
			t.assign(next)
		case next.Column.Reports && next.Rank != schema.Own:
		case holder.rank == next.Rank && t.sameCells(holder, next.by):
			next.by.ignored = true
		case next.Rank != schema.Own && (next.Column.Name == "capacity" || next.Column.Name == "load") && measuresDiffer(holder, next.by):
			// matchMeasures chooses between them.
		case holder.rank == next.Rank && !t.isBlank(next.by) && (next.Rank != schema.Vague || holder.written == next.by.written):
			t.askWhichOfTwo(holder, next.by)
		}
	}
	if t.schema == schema.Orders {
		t.assignJobColumns()
	}
	for _, c := range t.headed {
		if c.holds != nil {
			c.unit = t.unitOf(c)
		}
	}
}

// lastResort ranks the columns of reports lowest, so that a header such as Status is taken for one only where nothing else fits.
func lastResort(c claim) int {
	if c.Column.Reports && c.Rank != schema.Own {
		return 1
	}
	return 0
}

func notFrom(c claim) int {
	if c.Column.Name == "from" || c.Column.Name == "from_position" {
		return 0
	}
	return 1
}

func (t *table) assign(c claim) {
	c.by.holds, c.by.rank, t.columns[c.Column.Name] = c.Column, c.Rank, c.by
}

func (t columnMatcher) claims() []claim {
	var claims []claim
	n := t.namer
	for _, c := range t.headed {
		header := c.written
		if n.Setting(c.label) != "" {
			header = c.label
		}
		c.ignored = n.Ignores(header)
		for _, match := range n.Matches(header) {
			if match.Rank != schema.Own && match.Column.Timed && t.holdsHandling(c) {
				continue
			}
			// A setting for "size" does not also speak for a second column of that name.
			if match.Rank == schema.Own && header != c.label {
				match.Rank = schema.Exact
			}
			if match.Rank != schema.Vague || t.suits(c, match.Column) {
				claims = append(claims, claim{match, c})
			}
		}
	}
	return claims
}

// suits reports whether a column's cells bear out what its vague header may mean.
func (t columnMatcher) suits(c *column, holds *schema.Column) bool {
	return t.mostly(c, holds.Fits) || t.holdsCountedEnds(c, holds) || holds.Quantity == value.Duration && t.holdsHandling(c)
}

// isMisleading finds the headers whose usual meaning does not hold in this table.
func (t columnMatcher) isMisleading(c claim) bool {
	switch name := c.Column.Name; {
	case c.Rank == schema.Own:
		return false
	case t.schema == schema.Trucks && (name == "start" || name == "end"):
		return t.mostly(c.by, schema.IsTime)
	case t.schema == schema.Trucks && name == "shift":
		return !t.isBlank(c.by) &&
			!t.mostly(c.by, func(cell string) bool { return strings.ContainsAny(cell, "0123456789") && len(cell) > 2 })
	case t.schema == schema.Orders && name == "type":
		return t.mostly(c.by, schema.IsSize) || t.mostly(c.by, schema.IsLiveWord)
	case name == "after":
		// "After" may stand beside "Before", over times.
		return t.mostly(c.by, schema.IsAppointment) && !t.mostly(c.by, t.isOrderID)
	case name == "after_min":
		return !t.mayLink()
	case name == "drop_open" && strings.HasPrefix(text.Key(c.by.written), "aftermin"):
		return t.mayLink()
	case t.schema != schema.Orders || c.Rank != schema.Vague:
		return false
	case name == "count" || name == "load":
		// A quantity is of containers where they are moved, and of goods where they are delivered.
		return (name == "count") != t.hasPickups()
	case strings.HasPrefix(name, "pickup_") && !t.hasPickups():
		return true
	case strings.HasSuffix(name, "_window"):
		end := strings.TrimSuffix(name, "window")
		return t.has(end+"open") || t.has(end+"close")
	}
	return false
}

// isOrderID reports whether a column that may hold the ids has this one.
func (t columnMatcher) isOrderID(cell string) bool {
	n := t.namer
	return slices.ContainsFunc(t.headed, func(c *column) bool {
		return slices.ContainsFunc(n.Matches(c.written), func(m schema.Match) bool { return m.Column.Name == "id" }) &&
			slices.ContainsFunc(t.rows, func(row tabular.Row) bool { return row.Cell(c.at).Text == cell })
	})
}

// mayLink reports whether some header speaks of earlier legs, containers or whole jobs.
func (t columnMatcher) mayLink() bool {
	n := t.namer
	return slices.ContainsFunc(t.headed, func(c *column) bool {
		return slices.ContainsFunc(slices.Concat(n.Matches(c.written), t.schema.JobMatches(c.written)), func(m schema.Match) bool {
			return slices.Contains([]string{"after", "live", "container"}, m.Column.Name) || slices.Contains(depotColumns, m.Column.Name)
		})
	})
}

func (t *table) hasPickups() bool {
	return t.has("from") || t.isPlaced("from")
}

// isPlaced reports whether the table has coordinates for one end of its orders.
func (t *table) isPlaced(end string) bool { return t.hasAny(end+"_lat", end+"_position", end+"_x") }

// unitOf finds the last word of the header, or of the units row, that suits the column's numbers.
func (t *table) unitOf(c *column) string {
	if c.holds.Timed {
		return unitGuess{t}.timeUnit(c)
	}
	all := text.Words(c.written + " " + c.unit)
	if c.holds.Name == "size" && slices.Contains(all, "teu") {
		return "teu"
	}
	for i, word := range slices.Backward(all) {
		if word == "ss" && i > 0 && all[i-1] == "mm" && !slices.Contains(all, "hh") && !slices.Contains(all, "h") {
			return cells.MinutesAndSeconds
		}
		if word == "mm" || word == "ss" {
			break // hh:mm
		}
		if len(word) == 1 && i < len(all)-1 {
			continue // the s of "driver's time"
		}
		_, suits := c.holds.Quantity.Convert(1, word)
		if suits && !value.IsCurrency(word) || c.holds.Quantity == value.Plain && value.Kilograms(word) > 0 {
			return word
		}
	}
	return ""
}

// sample is the first cells of a column that hold anything.
func (t *table) sample(c *column, size int) []string {
	var cells []string
	for _, row := range t.rows {
		if cell := row.Cell(c.at).Text; value.GapIn(cell) == value.NoGap {
			if cells = append(cells, cell); len(cells) == size {
				break
			}
		}
	}
	return cells
}

func (t *table) isBlank(c *column) bool { return len(t.sample(c, 1)) == 0 }

func (t *table) mostly(c *column, fits func(cell string) bool) bool {
	cells, fitting := t.sample(c, 50), 0
	for _, cell := range cells {
		if fits(cell) {
			fitting++
		}
	}
	return 2*fitting > len(cells)
}

func (t *table) sameCells(a, b *column) bool {
	return !slices.ContainsFunc(t.rows, func(row tabular.Row) bool { return row.Cell(a.at).Text != row.Cell(b.at).Text })
}
