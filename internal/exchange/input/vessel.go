package input

import (
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
	"github.com/drayplan/drayplan/model"
)

// applyVessel fills in the ends of windows that the row leaves open, from its vessel data.
func (r record) applyVessel(job value.Job, o *model.Order, pickup, drop *statedWindow) {
	lengths := r.settings.Vessel
	storage := lengths.FreeStorageHours
	if job.Dangerous == value.Yes || o.Type == model.DangerousImport {
		storage = lengths.DangerousStorageHours
	}
	// A booking is with the port, which is nearly always where the container is going.
	booked, dates := drop, []string{"drop_date", "date"}
	if r.sites.KindAt(o.Pickup.Site) == model.Port && r.sites.KindAt(o.Drop.Site) != model.Port && !job.Export {
		booked, dates = pickup, []string{"pickup_date", "date"}
	}
	if r.states("block_booking") && (o.Type.EmptyContainer() || !r.states("crane_slot")) {
		r.windowFrom("block_booking", lengths.BlockBookingHours*60, booked, dates)
	} else {
		r.windowFrom("crane_slot", lengths.CraneSlotMin, booked, dates)
	}
	r.windowFrom("discharge", storage*60, pickup, []string{"date"})
}

// windowFrom starts a window at the named cell's time, unless the cell gives both ends itself.
func (r record) windowFrom(name string, length float64, w *statedWindow, dates []string) {
	if w.hasOpen && w.hasClose || r.text(name) == "" {
		return
	}
	span := r.span(name)
	start := bound{span.Open, name}
	if start.IsZero() || r.date.asked || r.calendar.undecided {
		return
	}
	if start.Date.IsZero() {
		start.Date = r.rowDate(windowColumns{dates: dates}).Date
	}
	if !start.HasClock {
		r.Warn(r.at(name), text.Quote(r.raw(name))+" has no time, and was taken as the start of that day", "add the time")
	}
	opens := r.minutes(start, 0)
	derived := model.Window{Open: opens, Close: opens + model.Minutes(length)}
	if !span.Single {
		derived = r.window(windowColumns{name, name, name, dates, plainNight}).Window
	}
	if !w.hasOpen {
		w.Open = derived.Open
	}
	if !w.hasClose {
		w.Close = derived.Close
	}
	if w.Close < w.Open && (w.hasOpen || w.hasClose) && w.Close >= 0 {
		r.Fail(r.at(name), "with "+text.Quote(r.raw(name))+", the window closes at "+w.Close.Clock()+", before it opens at "+
			w.Open.Clock(), "check the times, or state both ends of the window")
	}
	w.Window, w.hasOpen, w.hasClose = fromMidnight(w.Window), true, true
}
