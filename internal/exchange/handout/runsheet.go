package handout

import (
	"fmt"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
)

// runSheet is one driver's day under a line that sums it up. It shows no money.
type runSheet struct {
	Truck, Summary string
	Sheet          table
}

func (r Report) runSheets() []runSheet {
	var sheets []runSheet
	legs := r.partners()
	for _, route := range r.usedRoutes() {
		w := sheetWriter{Report: r, legs: legs, route: route}
		sheets = append(sheets, runSheet{r.truckID(route), runSummary(route), w.write()})
	}
	return sheets
}

func runSummary(route *model.TimedRoute) string {
	line := fmt.Sprintf("%s, %s to %s", words.Count(route.Served, "order"), route.Depart.Clock(), route.Finish.Clock())
	if route.Km > 0 {
		line += ", " + words.Number(route.Km, 0) + " km"
	}
	if len(route.Breaks) > 0 {
		line += ", " + words.Count(len(route.Breaks), "break")
	}
	return line
}

// sheetWriter lists a route stop by stop, with each break before the stop that follows it.
type sheetWriter struct {
	Report
	legs  partners
	route *model.TimedRoute
	rows  table
	// next is the first span that has not been looked at.
	next int
}

func (w *sheetWriter) write() table {
	w.rows.Head = []string{"Arrive", "Start", "Leave", "Do", "Order", "Site", "Window", "Cargo", "Note"}
	truck, none := &w.day().Trucks[w.route.Truck], cell{}
	if truck.Start != model.NoSite {
		w.rows.add(none, none, clock(w.route.Depart), text("set out"), none, text(w.site(truck.Start)), none, none, none)
	}
	for _, visit := range w.route.Visits {
		order := &w.day().Orders[visit.Order]
		if swap := visit.Swap; swap.Activity == model.Swapping {
			note := w.passTo(swap.Start)
			w.rows.add(clock(swap.Start), clock(swap.Start), clock(swap.End), text("swap trailer"), none, text(w.site(swap.To)),
				none, text(fmt.Sprintf("%d ft trailer", order.Size)), text(note))
		}
		follows := w.legs.earlier(visit.Order)
		if order.IsMove() {
			w.stop("pick up", order, order.Pickup, visit.Pickup, follows)
			follows = ""
		}
		w.stop("drop", order, order.Drop, visit.Drop, remarks(follows, w.legs.later(visit.Order)))
	}
	note := w.passTo(model.Never)
	if truck.End != model.NoSite {
		w.rows.add(clock(w.route.Finish), none, none, text("finish"), none, text(w.site(truck.End)), none, none, text(note))
	}
	return w.rows.trimmed()
}

func (w *sheetWriter) stop(do string, order *model.Order, stop model.Stop, call model.Call, link string) {
	note := remarks(w.passTo(call.Start), w.callNote(call), link)
	w.rows.add(clock(call.Arrive), clock(call.Start), clock(call.End), text(do), text(order.ID), text(w.site(stop.Site)),
		text(w.window(stop)), text(cargo(w.day(), order)), text(note))
}

// passTo lists the breaks that begin before a time, and returns a note where the drive there meets a rush.
func (w *sheetWriter) passTo(time model.Minutes) (note string) {
	for ; w.next < len(w.route.Spans) && w.route.Spans[w.next].Start < time-model.Tolerance; w.next++ {
		switch span, none := w.route.Spans[w.next], (cell{}); span.Activity {
		case model.OnBreak:
			w.rows.add(none, clock(span.Start), clock(span.End), text("break"), none, text(w.breakPlace(span)), none, none,
				text(wholeMinutes(span.End-span.Start)))
		case model.DrivingEmpty, model.DrivingLoaded:
			if len(rushes(w.day().Traffic, span.Start, span.End)) > 0 {
				note = "rush hour on the way"
			}
		}
	}
	return note
}

func (w *sheetWriter) breakPlace(span model.Span) string {
	if span.From == span.To {
		return w.site(span.To)
	}
	return "on the way to " + w.site(span.To)
}

// callNote gives the lateness, or the wait that no break fills.
func (w *sheetWriter) callNote(call model.Call) string {
	if call.Late > 0 {
		return words.Minutes(call.Late) + " late"
	}
	wait := call.Start - call.Arrive
	for _, rest := range w.route.Breaks {
		wait -= max(0, min(rest.End, call.Start)-max(rest.Start, call.Arrive))
	}
	if words.Round(wait, 0) > 0 {
		return "wait " + wholeMinutes(wait)
	}
	return ""
}

func wholeMinutes(length model.Minutes) string {
	return words.Minutes(model.Minutes(words.Round(length, 0)))
}

// rushes lists the stretches between two times in which driving is slower than usual.
func rushes(traffic model.Traffic, from, to model.Minutes) (slow []model.Rush) {
	for from < to-model.Tolerance {
		factor, until := traffic.Pace(from)
		if factor > 1 {
			slow = append(slow, model.Rush{Hours: model.Window{Open: from, Close: min(until, to)}, Percent: 100 * factor})
		}
		from = until
	}
	return slow
}
