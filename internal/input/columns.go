package input

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/input/internal/grid"
	"github.com/drayplan/drayplan/internal/input/internal/schema"
	"github.com/drayplan/drayplan/internal/input/internal/text"
	"github.com/drayplan/drayplan/internal/input/internal/value"
	"github.com/drayplan/drayplan/internal/words"
)

// nameColumns gives every column a label by which settings and messages can tell it from the rest.
func (t *table) nameColumns(labels []string, units grid.Row) {
	width, seen := len(labels), map[string]int{}
	for _, row := range t.rows {
		width = max(width, len(row.Cells))
	}
	for at := range width {
		c := &column{at: at, label: "column " + grid.ColumnLetters(at)}
		if at < len(labels) && labels[at] != "" {
			c.label, c.written = labels[at], labels[at]
			if seen[ownKey(c.label)]++; seen[ownKey(c.label)] > 1 {
				c.label = fmt.Sprintf("%s (column %s)", c.label, grid.ColumnLetters(at))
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

// assignColumns gives each of the schema's columns to the header with the best claim to it.
func (t *table) assignColumns() {
	t.columns = map[string]*column{}
	for _, c := range t.schema.Columns {
		t.columns[c.Name] = &column{at: -1, label: c.Name, holds: c}
	}
	claims := t.claims()
	slices.SortStableFunc(claims, func(a, b claim) int { return cmp.Compare(a.Rank, b.Rank) })
	for _, next := range claims {
		switch holder := t.columns[next.Column.Name]; {
		case next.by.holds != nil || t.isMisleading(next):
		case holder.at < 0:
			t.assign(next)
		case t.isBlank(holder) && !t.isBlank(next.by) && holder.rank == next.Rank:
			holder.holds, holder.ignored = nil, true
			t.assign(next)
		case holder.rank == next.Rank && t.sameCells(holder, next.by):
			next.by.ignored = true
		case holder.rank == next.Rank && !t.isBlank(next.by) && (next.Rank != schema.Vague || holder.written == next.by.written):
			t.askWhichOfTwo(holder, next.by)
		}
	}
	for _, c := range t.headed {
		if c.holds != nil {
			c.unit = unitOf(c)
		}
	}
}

func (t *table) assign(c claim) {
	c.by.holds, c.by.rank, t.columns[c.Column.Name] = c.Column, c.Rank, c.by
}

func (t *table) claims() []claim {
	var claims []claim
	n := t.namer(t.schema)
	for _, c := range t.headed {
		header := c.written
		if _, own := n.own[ownKey(c.label)]; own {
			header = c.label
		}
		c.ignored = n.ignores(header)
		for _, match := range n.matches(header) {
			// A setting for "size" does not also speak for a second column of that name.
			if match.Rank == schema.Own && header != c.label {
				match.Rank = schema.Exact
			}
			if match.Rank != schema.Vague || t.mostly(c, match.Column.Fits) {
				claims = append(claims, claim{match, c})
			}
		}
	}
	return claims
}

// isMisleading finds the headers whose usual meaning does not hold in this table.
func (t *table) isMisleading(c claim) bool {
	switch name := c.Column.Name; {
	case c.Rank == schema.Own:
		return false
	case t.schema == schema.Trucks && (name == "start" || name == "end"):
		return t.mostly(c.by, schema.IsTime)
	case t.schema == schema.Trucks && name == "shift":
		return !t.isBlank(c.by) && !t.mostly(c.by, func(cell string) bool { return strings.ContainsAny(cell, "0123456789") && len(cell) > 2 })
	case t.schema != schema.Orders || c.Rank != schema.Vague:
		return false
	case name == "count" || name == "load":
		// A quantity is of containers where they are moved, and of goods where they are delivered.
		return (name == "count") != t.hasPickups()
	case name == "drop_window":
		return t.has("drop_open") || t.has("drop_close")
	}
	return false
}

func (t *table) hasPickups() bool {
	return slices.ContainsFunc(t.headed, func(c *column) bool {
		return t.has("from") || slices.ContainsFunc(t.schema.Matches(c.written), func(m schema.Match) bool { return m.Column.Name == "from" })
	})
}

// unitOf finds the last word of the header, or of the units row, that suits the column's numbers.
func unitOf(c *column) string {
	for _, word := range slices.Backward(text.Words(c.written + " " + c.unit)) {
		if word == "mm" || word == "ss" {
			break // hh:mm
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
	return !slices.ContainsFunc(t.rows, func(row grid.Row) bool { return row.Cell(a.at).Text != row.Cell(b.at).Text })
}

// unread lists the columns that hold something and are not read, unless the user said so.
func (t *table) unread() []*column {
	return slices.DeleteFunc(slices.Clone(t.headed), func(c *column) bool { return c.holds != nil || c.ignored || t.isBlank(c) })
}

func (t *table) option(label string, c *column, holds string) Option {
	preview := t.sample(c, 4)
	for i := range preview {
		preview[i] = text.Shorten(preview[i])
	}
	return Option{Label: text.Shorten(label), Preview: preview, Answer: Answer{[]string{"columns", t.schema.Name, c.label}, holds}}
}

// setting is the remedy that says what a header means.
func (t *table) setting(header, holds string) string {
	return fmt.Sprintf("write %q = %q under [columns.%s] in config.toml", text.Shorten(header), holds, t.schema.Name)
}

func (t *table) askWhichOfTwo(a, b *column) {
	name := a.holds.Name
	options := []Option{t.option(a.label, a, name), t.option(b.label, b, name)}
	switch {
	case a.rank == schema.Own:
		options[0].Answer, options[1].Answer = t.option("", b, ignore).Answer, t.option("", a, ignore).Answer
	case ownKey(a.written) == ownKey(b.written):
		options[0].Answer = t.option("", b, ignore).Answer
	}
	b.ignored = true
	t.ask(t.headerSpot(b), fmt.Sprintf("%s and %s could both be the column %s, and they differ", text.Quote(a.label), text.Quote(b.label), name),
		"delete one, or "+t.setting(b.label, ignore), fmt.Sprintf("Which column is %s (%s)?", name, a.holds.About), options)
}

// askFor reports to r that a column is missing, and offers the unread ones, the fitting first.
func (t *table) askFor(r *report, name string, fits func(*column) bool) {
	var likely, others []Option
	for _, c := range t.unread() {
		if fits(c) {
			likely = append(likely, t.option(c.label, c, name))
		} else {
			others = append(others, t.option(c.label, c, name))
		}
	}
	options, about := append(likely, others...), t.columns[name].holds.About
	message, remedy := fmt.Sprintf("no column is known to be %s (%s)", name, about), "add a column headed "+name
	if len(options) > 0 {
		labels := make([]string, len(options))
		for i, option := range options {
			labels[i] = text.Quote(option.Label)
		}
		message += ", and these were not recognised: " + words.List(labels, 8)
		remedy = "head the right one " + name + ", or " + t.setting(options[0].Answer.Key[2], name)
	}
	r.ask(t.onRow(t.header.Line), message, remedy, fmt.Sprintf("Which column is %s (%s)?", name, about), options)
}

// require asks for a column that the table cannot do without.
func (t *table) require(name string, fits func(*column) bool) bool {
	if !t.has(name) {
		t.askFor(&t.report, name, fits)
	}
	return t.has(name)
}

// askIfHolds asks about an unread column that seems to hold one which the day would be wrong without.
func (t *table) askIfHolds(name string, fits func(*column) bool) bool {
	if t.has(name) {
		return false
	}
	candidates := slices.DeleteFunc(t.unread(), func(c *column) bool { return !fits(c) })
	if len(candidates) == 0 {
		return false
	}
	c, about := candidates[0], t.columns[name].holds.About
	t.ask(t.headerSpot(c), fmt.Sprintf("the header is not known, but the column looks like %s (%s)", name, about),
		t.setting(c.label, name)+`, or "ignore" in place of "`+name+`"`, fmt.Sprintf("Is %s the column %s (%s)?", text.Quote(c.label), name, about),
		[]Option{t.option("Yes, it is "+name, c, name), t.option("No, ignore it", c, ignore)})
	return true
}

func (t *table) isUnique(c *column) bool {
	cells := t.sample(c, 200)
	slices.Sort(cells)
	return len(slices.Compact(cells)) == min(len(t.rows), 200)
}

// explainColumns says which headers were guessed at, and which columns were not read.
func (t *table) explainColumns() {
	var guessed, ignored, missing []string
	for _, name := range t.schema.Names() {
		if !t.has(name) {
			missing = append(missing, name)
		} else if c := t.columns[name]; c.rank == schema.Vague {
			guessed = append(guessed, text.Quote(c.label)+" as "+name)
		}
	}
	if len(guessed) > 0 {
		t.warn(t.spot, "read "+words.List(guessed, 20), "to change that, or to confirm it, name the header under [columns."+t.schema.Name+"] in config.toml")
	}
	for _, c := range t.headed {
		if c.holds != nil || c.ignored || t.isBlank(c) && (c.written == "" || len(t.schema.Matches(c.written)) > 0) {
			continue
		}
		label := text.Quote(c.label)
		if near := text.Nearest(c.label, missing); near >= 0 && len(c.label) > 4 && isMisspelling(c.label, missing[near]) {
			label += " (did you mean " + missing[near] + "?)"
		} else if t.mostly(c, schema.IsTime) {
			label += " (which holds times)"
		}
		ignored = append(ignored, label)
	}
	if len(ignored) > 0 {
		t.warn(t.spot, "ignored "+words.Count(len(ignored), "column")+": "+words.List(ignored, 40),
			"to read one, or to hear no more of it, name it under [columns."+t.schema.Name+"] in config.toml")
	}
}

func isMisspelling(typed, meant string) bool {
	return text.Edits(text.Key(typed), text.Key(meant)) <= 2
}
