package input

import (
	"math"
	"time"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

// receiptReader reads when orders came in. Those dates stay out of the table's calendar: they say
// nothing of the plan's date, and often come from another system, in another form.
type receiptReader struct {
	booking    model.Booking
	monthFirst bool
	// usable is false where the table has no such column, or the plan no date to count from.
	usable bool
}

func (t ordersTable) newReceiptReader() receiptReader {
	reader := receiptReader{booking: t.settings.Booking.Terms()}
	if !t.has("received") {
		return reader
	}
	reader.usable, reader.monthFirst = !t.Day.Date.IsZero(), t.receivedMonthFirst()
	for r := range t.records() {
		if !reader.usable && !t.date.asked && r.states("received") {
			reader.refuse(r, "the plan has no date, so "+text.Quote(r.raw("received"))+" cannot be held against a cut-off",
				"give the plan's date with --date, or as date = 2026-03-02 in config.toml")
			break
		}
	}
	if reader.booking.HasCutoff {
		t.doubtReceivedZone()
	}
	return reader
}

// doubtReceivedZone warns of times in UTC, which may fall on the wrong side of a cut-off in local time.
func (t ordersTable) doubtReceivedZone() {
	for r := range t.records() {
		if moment, err := value.ParseMoment(r.raw("received")); err == nil && isUTC(moment.Zone) {
			r.Warn(r.at("received"), "times marked as UTC are held against the cut-off as they stand",
				"if that is not local time, export local times, or give booking.cutoff in UTC")
			return
		}
	}
}

// receivedMonthFirst goes by the dates that allow only one order, then by the settings, and then by
// which reading brings them nearer to the plan's date.
func (t ordersTable) receivedMonthFirst() bool {
	var nearerMonthFirst float64
	for r := range t.records() {
		moment, err := value.ParseMoment(r.raw("received"))
		if date := moment.Date; err == nil && date.Numeric && !date.Dotted {
			dayFirst, isDayFirst := date.Midnight(false)
			monthFirst, isMonthFirst := date.Midnight(true)
			if isDayFirst != isMonthFirst {
				return isMonthFirst
			}
			nearerMonthFirst += math.Abs(dayFirst.Sub(t.Day.Date).Hours()) - math.Abs(monthFirst.Sub(t.Day.Date).Hours())
		}
	}
	if stated := t.settings.Input.DateOrder; stated != "" {
		return stated == settings.MonthFirst
	}
	return nearerMonthFirst > 0
}

// refuse is a mistake under a cut-off. Without one the column decides nothing, and must not stop the day.
func (c receiptReader) refuse(r record, message, remedy string) {
	if c.booking.HasCutoff {
		r.Fail(r.at("received"), message, remedy)
	} else {
		r.Warn(r.at("received"), message, remedy)
	}
}

func (c receiptReader) read(r record) model.Receipt {
	if !c.usable || !r.states("received") {
		return model.Receipt{}
	}
	cell := r.raw("received")
	moment, err := value.ParseMoment(cell)
	midnight, isDate := moment.Date.Midnight(c.monthFirst)
	if err == nil && moment.IsZero() {
		return model.Receipt{}
	}
	if err != nil || !isDate {
		c.refuse(r, text.Quote(cell)+" is not a date and time",
			"write one such as 2026-03-01 13:25, or empty the cell for before the cut-off")
		return model.Receipt{}
	}
	day := model.Minutes((midnight.Unix() - r.Day.Date.Unix()) / int64(time.Minute/time.Second))
	if clock, err := value.ParseMoment(r.raw("received_clock")); err == nil && clock.HasClock && moment.Minutes == 0 {
		moment = clock
	}
	if moment.HasClock {
		return model.Receipt{Stated: true, At: day + model.Minutes(moment.Minutes)}
	}
	lastMinute := day + minutesPerDay - 1
	if c.booking.HasCutoff && day <= c.booking.Cutoff && c.booking.Cutoff < lastMinute {
		r.Warn(r.at("received"), text.Quote(cell)+" is the day of the cut-off but has no time, and was taken to be after it",
			"add the time")
	}
	return model.Receipt{Stated: true, At: lastMinute}
}
