package input

import (
	"cmp"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/heading"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/plausible"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
)

// timeRole is the part of a window that a column holds.
type timeRole int

const (
	wholeWindow timeRole = iota
	windowOpen
	windowClose
)

func roleOf(name string) timeRole {
	switch {
	case strings.HasSuffix(name, "close") || strings.HasSuffix(name, "_end"):
		return windowClose
	case strings.HasSuffix(name, "_window") || name == "hours" || name == "shift":
		return wholeWindow
	}
	return windowOpen
}

// timeQuestions asks about the columns of a table that hold times, but whose headers do not say which.
type timeQuestions struct{ *table }

// askAboutTimes asks what each unread column of clock times is, in a table none of whose own
// columns of times was recognised. Its windows would otherwise be left out of the plan.
func (t timeQuestions) askAboutTimes(names ...string) {
	if slices.ContainsFunc(t.headed, func(c *column) bool {
		return c.holds != nil && c.rank != schema.Own && slices.Contains(names, c.holds.Name)
	}) {
		return
	}
	// Those that the user has named stay in the list, so that each answer leaves the advice on the others as it was.
	clocks := slices.DeleteFunc(slices.Clone(t.headed), func(c *column) bool {
		return c.ignored || c.holds != nil && !slices.Contains(names, c.holds.Name) || !t.mostly(c, isClock)
	})
	advised := map[string]bool{}
	for place, c := range clocks {
		if c.holds != nil {
			continue
		}
		role := t.likelyRole(clocks, place)
		fitting := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return t.has(name) || !t.couldHold(c, name) })
		if len(fitting) == 0 {
			continue
		}
		wantsPickup := !schema.SaysDrop(c.written) && (schema.SaysPickup(c.written) || t.isFirstOfTwoStops(clocks, place))
		misfit := func(name string) int {
			return 4*oneIf(roleOf(name) != role) + 2*oneIf(advised[name]) + oneIf(strings.HasPrefix(name, "pickup") != wantsPickup)
		}
		slices.SortStableFunc(fitting, func(a, b string) int { return cmp.Compare(misfit(a), misfit(b)) })
		advised[fitting[0]] = true
		t.askWhichTimes(c, fitting)
	}
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

func (t timeQuestions) askWhichTimes(c *column, names []string) {
	var options []Option
	for _, name := range names {
		option := t.option(name, c, name)
		option.Label += ": " + t.columns[name].holds.About
		options = append(options, option)
	}
	t.Ask(t.headerSpot(c), "the column holds times, but its header is not known",
		t.setting(c.label, names[0])+`, or another column's name, or "ignore"`,
		"Which times are in the column "+text.Quote(c.label)+"?", append(options, t.option("None of these: ignore it", c, heading.Ignore)))
}

// couldHold rules out whole windows as one end, single times as a shift, and a pickup's times in a day of deliveries.
func (t timeQuestions) couldHold(c *column, name string) bool {
	if strings.HasPrefix(name, "pickup") && !t.hasPickups() && !t.has("port") {
		return false
	}
	if t.holdsWindows(c) {
		return roleOf(name) == wholeWindow
	}
	return name != "hours" && name != "shift"
}

func (t timeQuestions) holdsWindows(c *column) bool {
	return t.mostly(c, func(cell string) bool { return !parseTimes(cell).Single })
}

// likelyRole goes by the header's words, and then by whether the column's times come before or after its partner's.
func (t timeQuestions) likelyRole(clocks []*column, place int) timeRole {
	const midAfternoon = 15 * 60
	c := clocks[place]
	switch partner := place ^ 1; {
	case t.holdsWindows(c):
		return wholeWindow
	case schema.SaysClose(c.written):
		return windowClose
	case schema.SaysOpen(c.written):
		return windowOpen
	case partner < len(clocks) && !t.holdsWindows(clocks[partner]):
		if own, other := t.usualTime(c), t.usualTime(clocks[partner]); own > other || own == other && place > partner {
			return windowClose
		}
	case t.schema == schema.Orders:
		return wholeWindow
	case t.usualTime(c) >= midAfternoon:
		return windowClose
	}
	return windowOpen
}

// isFirstOfTwoStops reports whether the columns are enough for two windows, and this one is of the first.
func (t timeQuestions) isFirstOfTwoStops(clocks []*column, place int) bool {
	perStop := 2
	if t.holdsWindows(clocks[place]) {
		perStop = 1
	}
	return len(clocks) >= 2*perStop && place < perStop
}

func (t timeQuestions) usualTime(c *column) float64 {
	var minutes []float64
	for _, cell := range t.sample(c, 50) {
		minutes = append(minutes, parseTimes(cell).Open.Minutes)
	}
	return plausible.Median(minutes)
}

// isClock leaves out dated times, which are as often when a row was made or changed.
func isClock(cell string) bool {
	span, _ := value.ParseSpan(cell)
	return schema.IsTime(cell) && span.Open.Date.IsZero() && span.Close.Date.IsZero()
}
