package input

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
	"github.com/drayplan/drayplan/internal/settings"
)

// calendar decides, for a whole table, what its dates and times mean.
type calendar struct {
	// spans holds every time cell, parsed once.
	spans map[string]parsedSpan
	// dates are the different dates in the order of their first use.
	dates      []dateUse
	monthFirst bool
	// undecided is set where the order of day and month had to be asked for.
	undecided bool
	// otherDates is set where a column of dates has any but the plan's.
	otherDates bool
	// compact is set by any time like 0830, beside which 15 may be what is left of 0015.
	compact bool
}

type parsedSpan struct {
	value.Span
	// list is set, with an error for those who take only one, where the cell has several.
	list []value.Span
	err  error
}

type dateUse struct {
	date value.Date
	cell string
	at   report.Spot
	// aside marks a date that is seldom the plan's: a discharge is past, and an empty is due back later.
	aside bool
}

const longDate = "Monday 2 January 2006"

// dateSurvey works out how a table writes its dates.
type dateSurvey struct{ *table }

func (t dateSurvey) surveyTimes() {
	type kindOfUse struct {
		date  value.Date
		aside bool
	}
	cal, seen, zone := &t.calendar, map[kindOfUse]bool{}, ""
	cal.spans = map[string]parsedSpan{}
	timed := slices.DeleteFunc(slices.Clone(t.headed), func(c *column) bool { return c.holds == nil || !c.holds.Timed })
	for r := range t.records() {
		for _, c := range timed {
			cell := r.row.Cell(c.at).Text
			// A count of seconds such as 43200 would pass for a spreadsheet's date.
			if _, counted := countedSpan(cell, c.unit); counted || value.GapIn(cell) != value.NoGap {
				continue
			}
			span, known := cal.spans[cell]
			if !known {
				span = parseTimes(cell)
				cal.spans[cell] = span
			}
			for _, moment := range span.moments() {
				cal.compact = cal.compact || moment.Form == value.Compact
				isAside := c.holds.Name == "discharge" || strings.HasPrefix(c.holds.Name, "empty_")
				if use := (kindOfUse{moment.Date, isAside}); !use.date.IsZero() && !seen[use] {
					seen[use] = true
					cal.dates = append(cal.dates, dateUse{use.date, cell, r.at(c.holds.Name), use.aside})
				}
				if moment.Zone != "" && moment.Zone != zone {
					if zone != "" || isUTC(moment.Zone) {
						t.Warn(t.Spot, text.Quote(cell)+" and its like were read as they stand, without regard to their zones",
							"if that is not local time, export local times")
					}
					zone = moment.Zone
				}
			}
		}
	}
	cal.settleDayParts()
	t.settleDateOrder()
}

var dayPart = regexp.MustCompile(`^0[.,]\d+$`)

// settleDayParts reads 0.5 and 0.3 as parts of a day where times such as 0.375 show that the
// cells lost their format.
func (cal *calendar) settleDayParts() {
	var short []string
	proved := false
	for cell := range cal.spans {
		switch {
		case !dayPart.MatchString(cell):
		case len(cell) < len("0.375"):
			short = append(short, cell)
		default:
			proved = true
		}
	}
	if !proved {
		return
	}
	for _, cell := range short {
		span, err := value.ParseSpan(cell + "00")
		cal.spans[cell] = parsedSpan{Span: span, err: err}
	}
}

func isUTC(zone string) bool {
	return slices.Contains([]string{"z", "utc", "gmt", "+00", "+0000", "+00:00"}, zone)
}

// settleDateOrder decides between day first and month first by the dates that allow only one,
// then by the settings, the form of the dates, the plan's date and the columns that are not read.
func (t dateSurvey) settleDateOrder() {
	var dayFirst, monthFirst *dateUse
	var open []dateUse
	for _, use := range t.calendar.dates {
		switch d := use.date; {
		case !d.Numeric || d.Day == d.Month:
		case d.Day > 12 && dayFirst == nil:
			dayFirst = &use
		case d.Month > 12 && monthFirst == nil:
			monthFirst = &use
		case d.Day <= 12 && d.Month <= 12:
			open = append(open, use)
		}
	}
	cal, stated := &t.calendar, t.settings.Input.DateOrder
	switch {
	case dayFirst != nil && monthFirst != nil:
		cal.undecided = true
		t.Fail(monthFirst.at, fmt.Sprintf("%s has the month first, but %s in row %d has the day first",
			text.Quote(monthFirst.cell), text.Quote(dayFirst.cell), dayFirst.at.Row),
			"write every date in one order, best as 2026-03-02")
	case dayFirst != nil || monthFirst != nil || len(open) == 0:
		cal.monthFirst = monthFirst != nil
	case stated != "":
		cal.monthFirst = stated == settings.MonthFirst
	case open[0].date.Dotted:
	case t.includesPlanDate(open, false) != t.includesPlanDate(open, true):
		cal.monthFirst = t.includesPlanDate(open, true)
	default:
		if cal.monthFirst, cal.undecided = t.orderOfOtherDates(); cal.undecided {
			t.askDateOrder(open)
		}
	}
}

func (t dateSurvey) includesPlanDate(uses []dateUse, monthFirst bool) bool {
	return slices.ContainsFunc(uses, func(use dateUse) bool {
		midnight, _ := use.date.Midnight(monthFirst)
		return midnight.Equal(t.Day.Date)
	})
}

func (t dateSurvey) orderOfOtherDates() (monthFirst, undecided bool) {
	const enoughRows = 1000
	dayFirst, others := false, t.unread()
	if t.schema == schema.Orders && t.has("received") {
		others = append(others, t.columns["received"])
	}
	for _, c := range others {
		for _, cell := range t.sample(c, enoughRows) {
			if moment, err := value.ParseMoment(cell); err == nil && moment.Date.Numeric && !moment.Date.Dotted {
				dayFirst, monthFirst = dayFirst || moment.Date.Day > 12, monthFirst || moment.Date.Month > 12
			}
		}
	}
	return monthFirst, dayFirst == monthFirst
}

func (t dateSurvey) askDateOrder(open []dateUse) {
	option := func(label, setting string) Option {
		o := Option{Label: label, Answer: Answer{Key: []string{report.InputSection, report.DateOrderKey}, Value: setting}}
		for _, use := range open[:min(len(open), 3)] {
			midnight, _ := use.date.Midnight(setting == settings.MonthFirst)
			o.Preview = append(o.Preview, text.Shorten(use.cell)+" is "+midnight.Format(longDate))
		}
		return o
	}
	t.Ask(open[0].at, text.Quote(open[0].cell)+" could have the day or the month first, and no date in the file settles it",
		`write date_order = "day-first" or "month-first" under [input] in config.toml, or give the plan's date with --date`,
		"Does the day or the month come first in this file's dates?",
		[]Option{option("Day first", settings.DayFirst), option("Month first", settings.MonthFirst)})
}

// planDates are the dates that a table uses, each with its first use. A date that is seldom the plan's, such as a
// discharge's, counts only where the table has no other.
func (t *table) planDates() map[time.Time]dateUse {
	dates := map[time.Time]dateUse{}
	for _, aside := range []bool{false, true} {
		for _, use := range slices.Backward(t.calendar.dates) {
			if use.aside == aside {
				midnight, _ := use.date.Midnight(t.calendar.monthFirst)
				dates[midnight] = use
			}
		}
		if len(dates) > 0 {
			break
		}
	}
	return dates
}

// planDate settles the date of a day, table by table.
type planDate struct {
	// asked is set once the user has been asked for it.
	asked bool
}

// settle takes the plan's date from a table that uses only one, and asks where it uses several.
func (p *planDate) settle(t *table) {
	if t == nil {
		return
	}
	if t.Day.Date.IsZero() && !p.asked {
		p.take(t)
	}
	for r := range t.records() {
		for _, name := range []string{"date", "pickup_date", "drop_date", "port_date", "customer_date"} {
			if t.columns[name] != nil && t.midnight(t.calendar.spans[r.raw(name)].Open.Date) != 0 {
				t.calendar.otherDates = true
				return
			}
		}
	}
}

func (p *planDate) take(t *table) {
	if p.asked = t.calendar.undecided; p.asked {
		return
	}
	uses := t.planDates()
	dates := slices.SortedFunc(maps.Keys(uses), time.Time.Compare)
	const remedy = "give the plan's date with --date, or as date = %s in config.toml"
	switch len(dates) {
	case 0:
	case 1:
		t.Day.Date = dates[0]
		if uses[dates[0]].aside {
			what := "of discharge"
			if uses[dates[0]].at.Column != t.columns["discharge"].label {
				what = "for the empty container"
			}
			t.Warn(uses[dates[0]].at, "the date "+what+" was taken as the plan's date",
				"if it is not, "+fmt.Sprintf(remedy, dates[0].Format(time.DateOnly)))
		}
	default:
		const mostOptions = 31
		var options []Option
		var listed []string
		for _, date := range dates {
			listed = append(listed, date.Format(time.DateOnly))
			preview := fmt.Sprintf("row %d: %s", uses[date].at.Row, text.Shorten(uses[date].cell))
			options = append(options, Option{Label: date.Format(longDate), Preview: []string{preview},
				Answer: Answer{Key: []string{report.DateKey}, Value: date.Format(time.DateOnly)}})
		}
		p.asked = true
		t.Ask(uses[dates[1]].at, "the "+t.schema.Name+" use several dates: "+words.List(listed, 4), fmt.Sprintf(remedy, listed[0]),
			"Which is the plan's date? Times count from its midnight.", options[:min(len(options), mostOptions)])
	}
}
