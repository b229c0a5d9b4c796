package input

import (
	"regexp"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/tabular"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
)

// The units of a column whose times are counted from midnight.
const (
	inSeconds = "s"
	inMinutes = "min"
	inHours   = "h"
	// mayBeHours is for a header such as "Start (h)", under which 8.25 is 08:25 as often as 08:15.
	mayBeHours = "h?"
)

var (
	// saysUnit finds a unit in brackets or at the header's end, but not the hours of "Opening hours".
	saysUnit = regexp.MustCompile(`[(\[](?:in |decimal )?(\pL+)(?: (?:from|after|since) midnight)?[)\]]|` +
		`[ _.-](\pL{1,3}|mins|secs|minutes|seconds)$`)
	// No count is written 0830, and no clock shows 8.5 or 8.75.
	onlyClock    = regexp.MustCompile(`^0\d{3}$`)
	onlyDecimal  = regexp.MustCompile(`^\d\d?[.,]([5-9]|[6-9]\d|\d{3,})$`)
	countedRange = regexp.MustCompile(`^(\d+(?:[.,]\d+)?)(?: ?- ?(\d+(?:[.,]\d+)?))?$`)
)

// unitGuess works out whether a column of times counts some unit from midnight.
type unitGuess struct{ *table }

// timeUnit is the unit in which a column of times counts from midnight, or empty for times of day.
func (t unitGuess) timeUnit(c *column) string {
	header := text.Fold(c.written)
	if c.unit != "" {
		header += " (" + strings.Trim(text.Fold(c.unit), "()[]") + ")"
	}
	found := saysUnit.FindAllStringSubmatch(header, -1)
	if found == nil {
		return ""
	}
	last := found[len(found)-1]
	switch minutes, _ := value.Duration.Convert(1, last[1]+last[2]); {
	case last[2] == "min" && t.hasMaximumOf(c), last[2] != "" && t.hasTimeLike(onlyClock):
		return ""
	case minutes == 1:
		return inMinutes
	case minutes == 1.0/60:
		return inSeconds
	case minutes == 60 && (strings.Contains(header, "decimal") || t.hasTimeLike(onlyDecimal)):
		return inHours
	case minutes == 60:
		return mayBeHours
	}
	return ""
}

// hasMaximumOf finds the "Arrival max" beside which "Arrival min" is a minimum.
func (t unitGuess) hasMaximumOf(c *column) bool {
	maximum := strings.TrimSuffix(text.Key(c.written), "min") + "max"
	return slices.ContainsFunc(t.headed, func(other *column) bool { return text.Key(other.written) == maximum })
}

// isCounted reports whether a column's bare numbers are minutes or seconds.
func (c *column) isCounted() bool { return c.unit == inMinutes || c.unit == inSeconds }

// hasTimeLike reports whether any column of times has a cell of some form.
func (t unitGuess) hasTimeLike(form *regexp.Regexp) bool {
	return slices.ContainsFunc(t.headed, func(c *column) bool {
		isTimed := slices.ContainsFunc(t.schema.Matches(c.written), func(m schema.Match) bool { return m.Column.Timed })
		return (isTimed || c.holds != nil && c.holds.Timed) && slices.ContainsFunc(t.rows, func(row tabular.Row) bool {
			return form.MatchString(row.Cell(c.at).Text)
		})
	})
}

// countedSpan reads 540, or 540-720, in a column whose times are counted from midnight.
func countedSpan(cell, unit string) (value.Span, bool) {
	if unit == "" || unit == mayBeHours {
		return value.Span{}, false
	}
	ends := countedRange.FindStringSubmatch(text.Fold(cell))
	if ends == nil {
		return value.Span{}, false
	}
	moment := func(digits string) (value.Moment, bool) {
		n, err := value.ParseNumber(digits)
		minutes, _ := value.Duration.Convert(n.Value, unit)
		isClock := unit == inHours && len(digits) > 2 && allDigits(digits) // as 1430 is
		return value.Moment{HasClock: true, Minutes: minutes}, err == nil && !isClock && (n.Doubtful == 0 || unit == inHours)
	}
	open, ok := moment(ends[1])
	if ends[2] == "" {
		return value.Span{Open: open, Close: open, Single: true}, ok
	}
	closing, closes := moment(ends[2])
	return value.Span{Open: open, Close: closing}, ok && closes
}

func allDigits(s string) bool {
	return !strings.ContainsFunc(s, func(r rune) bool { return r < '0' || r > '9' })
}

// countedTime reads the row's cell as a count from midnight, where its header or its format says so.
func (r record) countedTime(name string) (value.Span, bool) {
	c := r.columns[name]
	cell, unit := r.row.Cell(c.at), c.unit
	if minutes, isTime := value.Duration.Convert(1, cell.Unit()); isTime && cell.Unit() != "" && minutes <= 60 {
		unit = cell.Unit()
		if minutes == 60 {
			unit = inHours
		}
		// 8.30 shown as "8.30 h" is how some write 08:30.
		if _, fraction, _ := strings.Cut(cell.Text, "."); unit == inHours && c.unit != inHours && len(fraction) == 2 && fraction < "60" {
			unit = mayBeHours
		}
	} else if cell.Unit() != "" {
		r.cells.WarnOfUnsuitedUnit(cell, r.at(name))
	} else if !slices.Contains([]string{"uhr", "o'clock"}, cell.Word()) {
		r.cells.DoubtWord(cell, func() report.Spot { return r.at(name) })
	}
	_, fraction, _ := strings.Cut(strings.Replace(cell.Text, ",", ".", 1), ".")
	if unit == mayBeHours && len(fraction) <= 2 && allDigits(fraction) && strings.Trim(fraction, "0") != "" {
		r.Warn(r.at(name), text.Quote(cell.Text)+" was read as hours and minutes",
			"for decimal hours, put (decimal hours) after the header")
	}
	return countedSpan(cell.Text, unit)
}

// holdsCountedEnds reports whether a column such as tw_start_min holds one end of a window, counted from midnight.
func (t columnMatcher) holdsCountedEnds(c *column, holds *schema.Column) bool {
	endsName := func(end string) bool { return strings.HasSuffix(holds.Name, end) }
	isEnd := slices.ContainsFunc([]string{"open", "close", "start", "end"}, endsName)
	if !holds.Timed || !isEnd {
		return false
	}
	unit := unitGuess(t).timeUnit(c)
	return t.mostly(c, func(cell string) bool {
		_, counted := countedSpan(cell, unit)
		return counted
	})
}

// checkUncounted refuses the 540 of "before 540" or of a list, which would be read as 05:40 where minutes are meant.
func (c *column) checkUncounted(span value.Span) error {
	isBare := func(m value.Moment) bool {
		return m.Date.IsZero() && (m.Form == value.Compact || m.Form == value.BareHour)
	}
	if c.isCounted() && (isBare(span.Open) || isBare(span.Close)) {
		return &value.Error{Cause: "has bare numbers, which this column takes only alone or as one window",
			Remedy: "write the times with a colon"}
	}
	return nil
}
