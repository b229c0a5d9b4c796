package input

import (
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/heading"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
)

// unread lists the columns that hold something and are not read, unless the user said so.
func (t *table) unread() []*column {
	return slices.DeleteFunc(slices.Clone(t.headed), func(c *column) bool { return c.holds != nil || c.ignored || t.isBlank(c) })
}

func (t *table) option(label string, c *column, holds string) Option {
	preview := t.sample(c, 4)
	for i := range preview {
		preview[i] = text.Shorten(preview[i])
	}
	return Option{Label: text.Shorten(label), Preview: preview,
		Answer: Answer{Key: []string{"columns", t.schema.Name, c.label}, Value: holds}}
}

// setting is the remedy that says what a header means.
func (t *table) setting(header, holds string) string {
	return fmt.Sprintf("write %q = %q under [columns.%s] in config.toml", text.Shorten(header), holds, t.schema.Name)
}

func (t columnMatcher) askWhichOfTwo(a, b *column) {
	name := a.holds.Name
	options := []Option{t.option(a.label, a, name), t.option(b.label, b, name)}
	switch {
	case a.rank == schema.Own:
		options[0].Answer, options[1].Answer = t.option("", b, heading.Ignore).Answer, t.option("", a, heading.Ignore).Answer
	case heading.Key(a.written) == heading.Key(b.written):
		options[0].Answer = t.option("", b, heading.Ignore).Answer
	}
	b.ignored = true
	message := fmt.Sprintf("%s and %s could both be the column %s, and they differ", text.Quote(a.label), text.Quote(b.label), name)
	t.Ask(t.headerSpot(b), message,
		"delete one, or "+t.setting(b.label, heading.Ignore), fmt.Sprintf("Which column is %s (%s)?", name, a.holds.About), options)
}

// askFor reports to r that a column is missing, and offers the unread ones whose contents fit.
func (t *table) askFor(r *report.Log, name string, fits func(*column) bool) {
	var options []Option
	var labels []string
	for _, c := range t.unread() {
		labels = append(labels, text.Quote(c.label))
		if fits(c) {
			options = append(options, t.option(c.label, c, name))
		}
	}
	about := t.columns[name].holds.About
	message, remedy := fmt.Sprintf("no column is known to be %s (%s)", name, about), "add a column headed "+name
	if len(labels) > 0 {
		message += ", and these were not recognised: " + words.List(labels, 8)
	}
	if len(options) > 0 {
		remedy = "head the right one " + name + ", or " + t.setting(options[0].Answer.Key[2], name)
	}
	r.Ask(t.OnRow(t.header.Line), message, remedy, fmt.Sprintf("Which column is %s (%s)?", name, about), options)
}

// require asks for a column that the table cannot do without.
func (t *table) require(name string, fits func(*column) bool) bool {
	if !t.has(name) {
		t.askFor(t.Log, name, fits)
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
	t.Ask(t.headerSpot(c), fmt.Sprintf("the header is not known, but the column looks like %s (%s)", name, about),
		t.setting(c.label, name)+`, or "ignore" in place of "`+name+`"`,
		fmt.Sprintf("Is %s the column %s (%s)?", text.Quote(c.label), name, about),
		[]Option{t.option("Yes, it is "+name, c, name), t.option("No, ignore it", c, heading.Ignore)})
	return true
}

func (t *table) isUnique(c *column) bool {
	cells := t.sample(c, 200)
	slices.Sort(cells)
	return len(slices.Compact(cells)) == min(len(t.rows), 200)
}

// unreadColumns tells the user what became of the columns of a table that planning does not use.
type unreadColumns struct{ *table }

// explainColumns says which headers were guessed at, and which columns were not read.
func (t unreadColumns) explainColumns() {
	var guessed, ignored, missing []string
	for _, name := range t.schema.Names() {
		if !t.has(name) {
			missing = append(missing, name)
		} else if c := t.columns[name]; c.rank == schema.Vague {
			guessed = append(guessed, text.Quote(c.label)+" as "+name)
		}
	}
	if len(guessed) > 0 {
		t.Warn(t.Spot, "read "+words.List(guessed, 20),
			"to change that, or to confirm it, name the header under [columns."+t.schema.Name+"] in config.toml")
	}
	for _, c := range t.headed {
		if c.holds != nil || c.ignored || t.isBlank(c) && (c.written == "" || len(t.schema.Matches(c.written)) > 0) {
			continue
		}
		if t.isPlainlyText(c) || t.doubtLimit(c) {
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
	if len(ignored) > 0 && t.isCarried() {
		t.Warn(t.Spot, "planning ignored "+words.Count(len(ignored), "column")+": "+words.List(ignored, 40),
			`such columns are carried along as text; to plan by one, name it under [columns.`+t.schema.Name+
				`] in config.toml, or set it to "text" there to hear no more of it`)
	} else if len(ignored) > 0 {
		t.Warn(t.Spot, "ignored "+words.Count(len(ignored), "column")+": "+words.List(ignored, 40),
			"to read one, or to hear no more of it, name it under [columns."+t.schema.Name+"] in config.toml")
	}
}

func isMisspelling(typed, meant string) bool {
	edits := text.Edits(text.Key(typed), text.Key(meant))
	return edits == 1 || edits == 2
}
