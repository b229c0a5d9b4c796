// Package schema lists the columns of a day's tables, and the headers by which they are known.
package schema

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
)

// Table is one of a day's tables.
type Table struct {
	Name    string
	Columns []*Column
}

// Column is one thing that a table can say. Its patterns match a whole header's text.Key.
type Column struct {
	Name, About string
	Quantity    value.Quantity
	// Timed columns hold times or dates.
	Timed bool
	// OfJobs columns describe a container's whole job.
	OfJobs bool
	// Reports columns say what has happened. Exports have many like them, so none ever stops a day by its header.
	Reports bool

	// headers mean this column for certain; where several are present, the earlier pattern wins.
	headers []string
	// vague headers mean this column only where most of the cells fit.
	vague string
	// borrowed headers are usual in another table. They count as vague here, and are no evidence of which table this is.
	borrowed string
	fits     func(cell string) bool

	compile  sync.Once
	patterns []*regexp.Regexp
}

// Rank orders the headers that could mean a column, lowest first.
type Rank int

// The ranks. Those of the trade's headers lie between Exact and Vague.
const (
	// Own is a header that the user's settings name.
	Own Rank = iota
	Exact
	Vague Rank = 100
)

// Match is one column that a header may mean.
type Match struct {
	Column *Column
	Rank   Rank
	// Borrowed is set for a header that is at home in another table.
	Borrowed bool
}

// Fits reports whether a cell looks like what a vague header would have to hold.
func (c *Column) Fits(cell string) bool { return c.fits(cell) }

func (c *Column) match(key string) (Match, bool) {
	c.compile.Do(func() {
		for _, pattern := range slices.Concat([]string{text.Key(c.Name)}, c.headers, []string{c.vague, c.borrowed}) {
			c.patterns = append(c.patterns, regexp.MustCompile("^(?:"+pattern+")$"))
		}
	})
	for i, pattern := range c.patterns {
		if pattern.MatchString(key) {
			if last := len(c.patterns) - 1; i >= last-1 {
				return Match{c, Vague, i == last}, true
			}
			return Match{Column: c, Rank: Exact + Rank(i)}, true
		}
	}
	return Match{}, false
}

// Column is nil for a name that the table lacks.
func (t *Table) Column(name string) *Column {
	if i := slices.IndexFunc(t.Columns, func(c *Column) bool { return c.Name == name }); i >= 0 {
		return t.Columns[i]
	}
	return nil
}

// Names lists the table's columns.
func (t *Table) Names() []string {
	names := make([]string, len(t.Columns))
	for i, c := range t.Columns {
		names[i] = c.Name
	}
	return names
}

// Matches lists the columns that a header may mean, with or without a unit or a hint after it.
func (t *Table) Matches(header string) []Match { return t.matches(header, false) }

// JobMatches is Matches for the columns OfJobs, whose headers mean nothing for certain on their own.
func (t *Table) JobMatches(header string) []Match { return t.matches(header, true) }

func (t *Table) matches(header string, ofJobs bool) []Match {
	const longest = 80
	if len(header) > longest || !strings.ContainsFunc(header, unicode.IsLetter) {
		return nil
	}
	for words, measured := text.Words(header), false; len(words) > 0; words = words[:len(words)-1] {
		var matches []Match
		key, last := strings.Join(words, ""), words[len(words)-1]
		for _, c := range t.Columns {
			if c.OfJobs != ofJobs {
				continue
			}
			// "Order (kg)" is not the order's id.
			if match, ok := c.match(key); ok && (!measured || c.Timed || c.Quantity != value.NotNumeric) {
				matches = append(matches, match)
			}
		}
		if len(matches) > 0 || !IsUnit(last) {
			return matches
		}
		measured = measured || !hint.MatchString(last)
	}
	return nil
}

var hint = regexp.MustCompile(`^(in|per|ft|feet|deg|degrees|wgs84|dec|decimal|` +
	`hh|h|mm|ss|hhmm|24h|dd|yy|yyyy|local|lt|y|n|yes|optional|required)$`)

var loadUnit = regexp.MustCompile(`^(pallets?|pcs|units|m3|cbm|teu)$`)

// IsUnit reports whether a folded word names a unit, or only hints at how to fill in a column.
func IsUnit(word string) bool {
	_, duration := value.Duration.Convert(1, word)
	_, distance := value.Distance.Convert(1, word)
	return duration || distance || value.IsCurrency(word) || value.Kilograms(word) > 0 || hint.MatchString(word) ||
		loadUnit.MatchString(word)
}

func isNumber(cell string) bool {
	n, err := value.ParseNumber(cell)
	return err == nil && (n.Unit == "" || value.IsCurrency(n.Unit))
}

var shortNumber = regexp.MustCompile(`^([1-9]\d?|[1-4]\d\d|0)([.,]\d)?( ?[mM]\w*)?$`)

var fewHours = regexp.MustCompile(`(?i)^[0-4]([.,]\d+)? ?(h|hrs?|hours?)( ?\d\d?( ?mins?)?)?$`)

// isDuration takes 15, 00:15 and 2h, which are seldom times of day.
func isDuration(cell string) bool {
	return shortNumber.MatchString(cell) || fewHours.MatchString(cell) || strings.HasPrefix(cell, "00:") || strings.HasPrefix(cell, "0:")
}

// IsTime reports whether a cell is a time or a date, and could hardly be a number or a name.
func IsTime(cell string) bool {
	span, err := firstSpan(cell)
	return err == nil && (span.Open.HasClock || span.Close.HasClock || !span.Open.Date.IsZero()) && !isNumber(cell)
}

// firstSpan reads a window, or the first of a list.
func firstSpan(cell string) (value.Span, error) {
	span, err := value.ParseSpan(cell)
	if err != nil && strings.ContainsAny(text.Fold(cell), ":-") {
		if list := value.ParseSpans(cell); len(list) > 1 {
			return list[0], nil
		}
	}
	return span, err
}

// IsAppointment also takes 0800 and 8.30, but not the minutes of handling.
func IsAppointment(cell string) bool {
	_, err := firstSpan(cell)
	return err == nil && !isDuration(cell)
}

func isPlace(cell string) bool { return !IsAppointment(cell) && !IsPosition(cell) }

func isDate(cell string) bool {
	moment, err := value.ParseMoment(cell)
	return err == nil && !moment.Date.IsZero()
}

// IsSize reports whether a cell is a trailer size.
func IsSize(cell string) bool {
	_, err := value.ParseSize(cell)
	return err == nil
}

func isJob(cell string) bool {
	job, err := value.ParseJob(cell)
	return err == nil && (job.Code != "" || job.Import || job.Export || job.Laden != value.Unstated)
}

func isLadenWord(cell string) bool {
	asked, err := value.ParseLaden(cell, false)
	opposite, _ := value.ParseLaden(cell, true)
	return err == nil && asked == opposite
}

// IsPosition reports whether a cell has a latitude and a longitude.
func IsPosition(cell string) bool {
	_, _, err := value.ParsePosition(cell, false)
	return err == nil && strings.ContainsAny(cell, ".°")
}

func isAnything(string) bool { return true }
