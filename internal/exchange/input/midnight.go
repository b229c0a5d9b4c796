package input

import (
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
)

func isDatedMidnight(m value.Moment) bool { return m.HasClock && m.Minutes == 0 && !m.Date.IsZero() }

// settleMidnight reads a close of 2026-03-02 00:00 as that whole day where it can hardly be its start.
// Databases, and formats with a clock, write a date alone so.
func (r record) settleMidnight(open, closing bound) bound {
	if !isDatedMidnight(closing.Moment) {
		return closing
	}
	clocks := r.clocksIn(r.columns[closing.column])
	closes, opens := r.midnight(closing.Date), r.midnight(open.Date)
	opensAtATime := open.HasClock && open.Minutes > 0
	isAppointment := clocks.some && isDatedMidnight(open.Moment) && opens == closes
	leavesNoTime := opens == closes && (closes == 0 || !open.IsZero())
	switch cell := text.Quote(r.raw(closing.column)); {
	case !isAppointment && (leavesNoTime || !clocks.some && clocks.planDate && !opensAtATime):
		r.Warn(r.at(closing.column), cell+" was taken as a date alone, which closes at the end of that day", "to confirm that, write 23:59")
		closing.HasClock = false
	case isAppointment || !clocks.some && !opensAtATime:
		r.Warn(r.at(closing.column), cell+" was taken as the start of that day", "for its end, write 23:59 or the date alone")
	}
	return closing
}

// columnClocks says what times a column's cells have.
type columnClocks struct {
	// some is set by any time but a date's midnight, and planDate by the midnight of the plan's date.
	some, planDate bool
}

func (t *table) clocksIn(c *column) columnClocks {
	if c.clocks != nil {
		return *c.clocks
	}
	c.clocks = &columnClocks{}
	for _, row := range t.rows {
		for _, m := range t.calendar.spans[row.Cell(c.at).Text].moments() {
			c.clocks.some = c.clocks.some || m.HasClock && !isDatedMidnight(m)
			c.clocks.planDate = c.clocks.planDate || isDatedMidnight(m) && t.midnight(m.Date) == 0
		}
	}
	return *c.clocks
}
