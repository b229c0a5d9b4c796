package input

import (
	"regexp"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/model"
)

var wholeDayLong = regexp.MustCompile(`^24 ?(h|hr)\.?$`)

// saysAllDay finds 24h where it stands for the whole window. As a close, it is midnight.
func (r record) saysAllDay(c windowColumns) bool {
	says := func(name string) bool { return wholeDayLong.MatchString(text.Fold(r.raw(name))) }
	return says(c.both) && !r.states(c.open, c.close) || says(c.open) && !r.states(c.both) && (says(c.close) || !r.states(c.close))
}

// shiftHours and siteHours also take a lone 24 as a length.
func (r record) shiftHours(c windowColumns) statedWindow {
	if r.saysAllDay(c) || r.raw(c.both) == "24" && !r.states(c.open, c.close) {
		return statedWindow{Window: model.Always()}
	}
	return r.hours(c)
}

// siteHours takes a site that closes when it opens, such as 00:00-00:00, never to close.
func (r record) siteHours(c windowColumns) statedWindow {
	column := r.firstStated(c.both, c.close)
	whole, open, closing := r.calendar.spans[r.raw(c.both)], r.calendar.spans[r.raw(c.open)], r.calendar.spans[r.raw(c.close)]
	ends := whole.Span
	if column == c.close && open.Single && closing.Single {
		ends.Open, ends.Close = open.Open, closing.Close
	}
	if ends.Single || !ends.Open.HasClock || !ends.Close.HasClock || !ends.Open.Date.IsZero() || !ends.Close.Date.IsZero() ||
		ends.Open.Minutes != ends.Close.Minutes || r.saysAllDay(c) {
		return r.shiftHours(c)
	}
	r.Warn(r.at(column), "hours that begin and end at "+model.Minutes(ends.Open.Minutes).Clock()+" were taken as open around the clock",
		"to confirm that, write 24h; if the site is shut, pin its orders to carriers")
	return statedWindow{Window: model.Always()}
}
