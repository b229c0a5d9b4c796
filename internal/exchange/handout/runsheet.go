package handout

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/handout/revisions"
	"github.com/drayplan/drayplan/model"
)

// runSheets has each driver's day. They show no money.
func (r Report) runSheets() []Sheet {
	var sheets []Sheet
	legs, v := r.partners(), r.viewsFor(revisions.Driver)
	for _, route := range r.usedRoutes() {
		w := sheetWriter{Report: r, legs: legs, views: v, route: route, margins: legs.Margins(r.Schedule, route.Truck)}
		sheets = append(sheets, w.write())
	}
	return r.numbered(revisions.Driver, sheets)
}

func runSheetHead() []string {
	return []string{"Arrive", "Start", "Leave", "Do", "Order", "Site", "Window", "Cargo", "Note"}
}

// sheetWriter lists a route stop by stop, with each break before the stop that follows it.
type sheetWriter struct {
	Report
	legs  partners
	views views
	route *model.TimedRoute
	// margins are those of the stops still to be listed.
	margins []model.Margin
	rows    table
	// own has each row's own columns, empty or not.
	own   [][]model.Field
	swaps []string
	tight int
	at    model.SiteRef
	// next is the first span that has not been looked at.
	next int
}

func (w *sheetWriter) write() Sheet {
	w.rows.Head, w.at = runSheetHead(), model.NoSite
	truck, none := &w.day().Trucks[w.route.Truck], cell{}
	if truck.Start != model.NoSite {
		w.add("", truck.Start, none, none, clock(w.route.Depart), text("set out"), none, text(w.site(truck.Start)), none, none, none)
	}
	var orders []revisions.Entry
	for _, visit := range w.route.Visits {
		orders = append(orders, w.visit(visit))
	}
	note := w.passTo(model.Never)
	if truck.End != model.NoSite {
		w.add("", truck.End, clock(w.route.Finish), none, none, text("finish"), none, text(w.site(truck.End)), none, none, text(note))
	}
	flat := table{Head: strings.Fields(strings.ToLower(strings.Join(runSheetHead(), " "))), Rows: w.rows.Rows}
	sheet := Sheet{
		Orders: w.route.Served, Summary: w.sumUp(), Progress: w.progress(), About: words.Fields(w.views.trucks.of(truck.Row)),
		Table: w.rows.trimmed(w.turn), flat: flat.widened(w.turn, func(row int) []model.Field { return w.own[row] }),
	}
	sheet.Recipient = revisions.Recipient{Role: revisions.Driver, ID: truck.ID}
	sheet.Says = append([]revisions.Entry{w.shiftEntry(truck)}, orders...)
	return sheet
}

func (w *sheetWriter) sumUp() string {
	route := w.route
	line := fmt.Sprintf("%s, %s to %s", words.Count(route.Served, "order"), route.Depart.Clock(), route.Finish.Clock())
	if route.Km > 0 {
		line += ", " + words.Number(route.Km, 0) + " km"
	}
	if len(route.Breaks) > 0 {
		line += ", " + words.Count(len(route.Breaks), "break")
	}
	if w.tight > 0 {
		line += ", " + words.Count(w.tight, "tight stop")
	}
	if w.isBrokenDown() {
		line += ", broken down"
	}
	return line
}

func (w *sheetWriter) isBrokenDown() bool {
	return w.day().ProgressOf(w.day().Trucks[w.route.Truck].ID).Off == model.BrokenDown
}

// progress says how far the truck's orders have come, once the day has begun.
func (w *sheetWriter) progress() string {
	var said []string
	for _, visit := range w.route.Visits {
		id := w.day().Orders[visit.Order].ID
		if stage := w.day().StageOf(id); stage != "" {
			said = append(said, id+" "+string(stage))
		}
	}
	if len(said) == 0 {
		return ""
	}
	return words.Plain("At " + w.day().Past.Now.Clock() + ": " + strings.Join(said, ", ") + ".")
}

func (w *sheetWriter) shiftEntry(truck *model.Truck) revisions.Entry {
	var breaks []string
	for _, rest := range w.route.Breaks {
		breaks = append(breaks, rest.Start.Clock()+"-"+rest.End.Clock())
	}
	listed := func(items []string) string { return cmp.Or(words.List(items, len(items)), "none") }
	facts := []revisions.Fact{
		fact("start", w.route.Depart.Clock()), fact("start from", w.site(truck.Start)),
		fact("finish", w.route.Finish.Clock()), fact("finish at", w.site(truck.End)),
		fact("breaks", listed(breaks)), fact("trailer swaps", listed(w.swaps)),
	}
	if w.isBrokenDown() {
		facts = append(facts, fact("truck", "broken down"))
	}
	return revisions.NewEntry("Shift", "", append(facts, factsOf("", w.views.trucks.of(truck.Row))...)...)
}

// add lists a row with the own columns of its order and its site, either of which it may lack.
func (w *sheetWriter) add(order string, site model.SiteRef, row ...cell) {
	w.rows.add(row...)
	w.rows.addBelow(words.Fields(w.views.orders.of(order)))
	// A driver needs an address to get there, and not again while there.
	if site != model.NoSite && site != w.at {
		w.rows.addBelow(words.Fields(w.views.sites.of(w.siteID(site))))
		w.at = site
	}
	w.own = append(w.own, append(w.views.orders.row(order), w.siteFields(w.views, "site_", site)...))
}

func (w *sheetWriter) visit(visit model.Visit) revisions.Entry {
	order := &w.day().Orders[visit.Order]
	if swap, none := visit.Swap, (cell{}); swap.Activity == model.Swapping {
		note := w.passTo(swap.Start)
		w.add("", swap.To, clock(swap.Start), clock(swap.Start), clock(swap.End), text("swap trailer"), none, text(w.site(swap.To)),
			none, text(fmt.Sprintf("%d ft trailer", order.Size)), text(note))
		w.swaps = append(w.swaps, swap.Start.Clock()+" at "+w.site(swap.To))
	}
	earlier, later, pickup := w.legs.earlier(visit.Order), w.legs.later(visit.Order), ""
	if order.IsMove() {
		pickup = visit.Pickup.Start.Clock()
		w.stop("pick up", order, order.Pickup, visit.Pickup, earlier)
		w.stop("drop", order, order.Drop, visit.Drop, later)
	} else {
		w.stop("drop", order, order.Drop, visit.Drop, remarks(earlier, later))
	}
	return w.orderEntry(w.views, order, fact("pickup", pickup), fact("drop", visit.Drop.Start.Clock()),
		fact("other leg", remarks(earlier, later)))
}

func (w *sheetWriter) stop(do string, order *model.Order, stop model.Stop, call model.Call, link string) {
	margin, tight := w.margins[0], ""
	w.margins = w.margins[1:]
	if margin.Tight(w.day().Buffer) {
		tight = "tight: " + words.Spare(margin)
		w.tight++
	}
	note := text(remarks(tight, w.passTo(call.Start), w.callNote(call), link))
	note.strong = tight != "" || call.Late > 0
	w.add(order.ID, stop.Site, clock(call.Arrive), clock(call.Start), clock(call.End), text(do), text(order.ID), text(w.site(stop.Site)),
		text(w.window(stop)), text(cargo(w.day(), order)), note)
}

// passTo lists the breaks that begin before a time, and returns a note where the drive there meets a rush.
func (w *sheetWriter) passTo(time model.Minutes) (note string) {
	for ; w.next < len(w.route.Spans) && w.route.Spans[w.next].Start < time-model.Tolerance; w.next++ {
		switch span, none := w.route.Spans[w.next], (cell{}); span.Activity {
		case model.OnBreak:
			w.add("", model.NoSite, none, clock(span.Start), clock(span.End), text("break"), none, text(w.breakPlace(span)), none, none,
				text(wholeMinutes(span.End-span.Start)))
		case model.DrivingEmpty, model.DrivingLoaded:
			// A drive that was timed to miss a rush may touch it through rounding.
			const touch = 0.1
			if len(rushes(w.day().Traffic, span.Start+touch, span.End-touch)) > 0 {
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
