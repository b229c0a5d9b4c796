package input

import (
	"cmp"
	"fmt"
	"time"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/limits"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/tabular"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
	"github.com/drayplan/drayplan/model"
)

// The longest windows that are taken to cross midnight. Past plainNight, the user is told.
const (
	plainNight  model.Minutes = 12 * 60
	longShift   model.Minutes = 14 * 60
	longOpening model.Minutes = 22 * 60
)

// crossesMidnight tells a window that runs into the next day from one whose ends were swapped.
func crossesMidnight(w model.Window, longest model.Minutes) bool {
	const smallHours = 4 * 60
	length := w.Close + minutesPerDay - w.Open
	return w.Close < w.Open && w.Open <= minutesPerDay &&
		(w.Close == 0 || length <= min(longest, longShift) || length <= longest && w.Close <= smallHours)
}

// windowColumns name the columns that can state one window.
type windowColumns struct {
	open, close, both string
	// dates are the columns that may give the date of times without one, the first that does.
	dates []string
	// longest is how long the window may be and still be taken to cross midnight.
	longest model.Minutes
}

// bound is one end of a window, with the column that states it.
type bound struct {
	value.Moment
	column string
}

// span reads a cell of times that may be empty.
func (r record) span(name string) value.Span {
	span, _ := parse(r, name, func(cell string) (value.Span, error) {
		if item, listed := r.item[name]; listed {
			return item, r.columns[name].checkUncounted(item)
		}
		if r.row.Cell(r.columns[name].at).Doubt == tabular.NumberAsTime {
			return value.Span{}, &value.Error{Cause: "is a count of days, which the cell's format hides",
				Remedy: "type the time again, with a colon"}
		}
		if counted, ok := r.countedTime(name); ok {
			return counted, nil
		}
		parsed := r.calendar.spans[cell]
		if parsed.Single && parsed.Open.Form == value.BareHour && parsed.Open.Minutes > 0 && r.calendar.compact {
			return value.Span{}, &value.Error{Cause: "could be an hour or, as other times are written like 0830, minutes",
				Remedy: "write it with a colon"}
		}
		return parsed.Span, cmp.Or(parsed.err, r.columns[name].checkUncounted(parsed.Span))
	})
	return span
}

// bounds gathers a window's ends from whichever of its columns the row fills in.
func (r record) bounds(c windowColumns) (open, closing bound) {
	for _, name := range []string{c.open, c.close, c.both} {
		span := r.span(name)
		if span.Single && name == c.open {
			span.Close = value.Moment{}
		} else if span.Single && name == c.close {
			span.Open = value.Moment{}
		}
		r.adopt(&open, bound{span.Open, name})
		r.adopt(&closing, bound{span.Close, name})
	}
	return open, closing
}

func (r record) adopt(end *bound, stated bound) {
	switch {
	case stated.IsZero():
	case end.IsZero():
		*end = stated
	case end.Minutes != stated.Minutes:
		r.Fail(r.at(stated.column), fmt.Sprintf("%s disagrees with %s in column %s",
			text.Quote(r.raw(stated.column)), text.Quote(r.raw(end.column)), r.at(end.column).Column), "state the window once")
	}
}

// rowDate is the date that the row gives for times without one.
func (r record) rowDate(c windowColumns) bound {
	for _, name := range c.dates {
		span := r.span(name)
		if span.Open.IsZero() && span.Close.IsZero() {
			continue
		}
		if !span.Single || span.Open.Date.IsZero() {
			r.Fail(r.at(name), text.Quote(r.raw(name))+" is not a date", "write one such as 2026-03-02")
			break
		}
		return bound{span.Open, name}
	}
	return bound{}
}

// statedWindow is a window, and which of its ends a time was given for.
type statedWindow struct {
	model.Window
	hasOpen, hasClose bool
	// pauses part the window into several.
	pauses model.Pauses
}

// window reads a window, a shift or opening hours.
func (r record) window(c windowColumns) statedWindow {
	before := r.Failures()
	open, closing := r.bounds(c)
	day := r.rowDate(c)
	if open.IsZero() && closing.IsZero() && day.Minutes > 0 && day.column != "date" {
		open, closing = day, day // an appointment in a column of dates
	}
	w := statedWindow{Window: model.Always(), hasOpen: !open.IsZero(), hasClose: !closing.IsZero()}
	hasOwnDate := !closing.Date.IsZero()
	mayCross := !hasOwnDate && !closing.LaterDay
	open, closing = r.onDate(open, closing, day)
	if dated := !open.Date.IsZero() || !closing.Date.IsZero(); dated && (r.Day.Date.IsZero() || r.calendar.undecided) {
		return w // the user is being asked
	}
	if hasOwnDate {
		closing = r.settleMidnight(open, closing)
	}
	stated := model.Window{Open: r.minutes(open, 0), Close: model.Never}
	if !closing.IsZero() {
		stated.Close = r.minutes(closing, minutesPerDay)
	}
	if r.Failures() > before {
		return w
	}
	if w.hasOpen && stated.Close < stated.Open {
		stated = r.overnight(stated, open, closing, mayCross, c.longest)
	}
	w.Window = fromMidnight(stated)
	return w
}

// onDate gives the row's date to times without one, and the open's date to such a close. Where the
// table has other dates than the plan's, the row's date also stands in for a missing end.
func (r record) onDate(open, closing, day bound) (bound, bound) {
	if !open.IsZero() && open.Date.IsZero() {
		open.Date = day.Date
	}
	if !closing.IsZero() && closing.Date.IsZero() {
		closing.Date = cmp.Or(day.Date, open.Date)
	}
	wholeDay := (bound{value.Moment{Date: day.Date}, day.column})
	if !day.IsZero() && r.calendar.otherDates {
		if closing.IsZero() && (open.IsZero() || open.Date == day.Date && open.Minutes < minutesPerDay) {
			closing = wholeDay
		}
		if open.IsZero() {
			open = wholeDay
		}
	}
	return open, closing
}

// fromMidnight cuts off the part of a window that lies before the plan's date. One that is wholly
// past stays as it is, so that it can be shown.
func fromMidnight(w model.Window) model.Window {
	if w.Close >= 0 {
		w.Open = max(w.Open, 0)
	} else {
		w.Open = min(w.Open, w.Close)
	}
	return w
}

// overnight moves the close to the next day, or reports that the window closes before it opens.
func (r record) overnight(w model.Window, open, closing bound, mayCross bool, longest model.Minutes) model.Window {
	clocks := model.Window{Open: model.Minutes(open.Minutes), Close: model.Minutes(closing.Minutes)}
	if !mayCross || !crossesMidnight(clocks, longest) {
		opens := "it opens at " + text.Shorten(r.raw(open.column))
		if open.column == closing.column {
			opens = "it opens"
		}
		r.Fail(r.at(closing.column), "the window closes ("+text.Shorten(r.raw(closing.column))+") before "+opens,
			"swap the two, or write (+1) after a time on the next day")
		return model.Always()
	}
	if w.Close += minutesPerDay; w.Close-w.Open > plainNight && clocks.Close != 0 {
		r.Warn(r.at(closing.column), clocks.Close.Clock()+" was taken to be the next morning", "write (+1) after it to confirm that")
	}
	return w
}

// midnight is how far a date lies from the plan's; zero while that is not known.
func (t *table) midnight(date value.Date) model.Minutes {
	if date.IsZero() || t.Day.Date.IsZero() || t.calendar.undecided {
		return 0
	}
	start, _ := date.Midnight(t.calendar.monthFirst)
	return model.Minutes((start.Unix() - t.Day.Date.Unix()) / int64(time.Minute/time.Second))
}

// minutes counts a bound from the plan's midnight. A date alone stands for the given time of its day.
func (r record) minutes(b bound, dateAlone model.Minutes) model.Minutes {
	if b.IsZero() {
		return 0
	}
	minutes := r.midnight(b.Date) + dateAlone
	if b.HasClock {
		minutes = r.midnight(b.Date) + model.Minutes(b.Minutes)
	}
	if max(minutes, -minutes) > MaxHorizon {
		r.Fail(r.at(b.column), fmt.Sprintf("%s is further from the plan's date than the limit of %d days",
			text.Quote(r.raw(b.column)), limits.HorizonDays), "check its year, and the plan's date")
		return 0
	}
	return minutes
}

// hours reads a shift or opening hours, for which a single moment is hardly meant.
func (r record) hours(c windowColumns) statedWindow {
	w := r.window(c)
	column := c.close
	if !r.states(column) {
		column = c.both
	}
	if w.Open == w.Close {
		r.Warn(r.at(column), "these hours begin and end at "+w.Open.Clock()+", so nothing can be done in them",
			"for no limit, leave the cells empty")
	} else if w.Close < 0 {
		r.Warn(r.at(column), "these hours end before the plan's date", "write them without a date")
	}
	return w
}
