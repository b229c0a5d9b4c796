package handout

import (
	"fmt"
	"strings"

	"github.com/drayplan/drayplan/internal/words"
	"github.com/drayplan/drayplan/model"
)

func (r Report) site(site model.SiteRef) string {
	if site == model.NoSite {
		return ""
	}
	return r.day().Sites[site].Label()
}

// window is the stop's window within its site's hours, or empty where it has no limits.
func (r Report) window(stop model.Stop) string {
	if stop.Site == model.NoSite {
		return ""
	}
	switch w := r.day().StopWindow(stop); {
	case w.Open > 0 && w.Close.Finite():
		return w.Open.Clock() + "-" + w.Close.Clock()
	case w.Close.Finite():
		return "by " + w.Close.Clock()
	case w.Open > 0:
		return "from " + w.Open.Clock()
	}
	return ""
}

// cargo is "export, 40 ft" or "load 12".
func cargo(order *model.Order) string {
	var parts []string
	if order.Type != "" {
		parts = append(parts, order.Type.Words())
	}
	if order.Size != 0 {
		parts = append(parts, fmt.Sprintf("%d ft", order.Size))
	}
	if order.Load != 0 {
		parts = append(parts, "load "+words.Figure(order.Load))
	}
	return strings.Join(parts, ", ")
}

func (r Report) usedRoutes() []*model.TimedRoute {
	var used []*model.TimedRoute
	for i := range r.Schedule.Routes {
		if route := &r.Schedule.Routes[i]; len(route.Visits) > 0 {
			used = append(used, route)
		}
	}
	return used
}

func (r Report) truckID(route *model.TimedRoute) string {
	return words.Plain(r.day().Trucks[route.Truck].ID)
}

// fleet has a row for each truck that is used.
func (r Report) fleet() table {
	t := table{Head: []string{"Truck", "Orders", "Leaves", "Finishes", "Busy, min", "Driving, min", "km", "Cost"}}
	for _, route := range r.usedRoutes() {
		t.add(text(r.truckID(route)), whole(route.Served), clock(route.Depart), clock(route.Finish),
			number(route.Busy, 0), number(route.Drive, 0), unlessZero(tenths(route.Km)), money(route.FleetCost()))
	}
	return t.trimmed()
}

// runSummary heads a run sheet.
func runSummary(route *model.TimedRoute) string {
	line := fmt.Sprintf("%s, %s to %s", words.Count(route.Served, "order"), route.Depart.Clock(), route.Finish.Clock())
	if route.Km > 0 {
		line += ", " + words.Number(route.Km, 0) + " km"
	}
	return line
}

// runSheet is one driver's day, stop by stop. It shows no money.
func (r Report) runSheet(route *model.TimedRoute) table {
	t := table{Head: []string{"Arrive", "Start", "Leave", "Do", "Order", "Site", "Window", "Cargo", "Note"}}
	truck, none := &r.day().Trucks[route.Truck], cell{}
	if truck.Start != model.NoSite {
		t.add(none, none, clock(route.Depart), text("set out"), none, text(r.site(truck.Start)), none, none, none)
	}
	for _, visit := range route.Visits {
		order := &r.day().Orders[visit.Order]
		if swap := visit.Swap; swap.Activity == model.Swapping {
			t.add(clock(swap.Start), clock(swap.Start), clock(swap.End), text("swap trailer"), none, text(r.site(swap.To)),
				none, text(fmt.Sprintf("%d ft trailer", order.Size)), none)
		}
		stop := func(do string, stop model.Stop, call model.Call) {
			t.add(clock(call.Arrive), clock(call.Start), clock(call.End), text(do), text(order.ID), text(r.site(stop.Site)),
				text(r.window(stop)), text(cargo(order)), text(callNote(call)))
		}
		if order.IsMove() {
			stop("pick up", order.Pickup, visit.Pickup)
		}
		stop("drop", order.Drop, visit.Drop)
	}
	if truck.End != model.NoSite {
		t.add(clock(route.Finish), none, none, text("finish"), none, text(r.site(truck.End)), none, none, none)
	}
	return t.trimmed()
}

func callNote(call model.Call) string {
	if call.Late > 0 {
		return words.Minutes(call.Late) + " late"
	}
	if wait := words.Round(call.Start-call.Arrive, 0); wait > 0 {
		return "wait " + words.Minutes(model.Minutes(wait))
	}
	return ""
}

// forCarriers lists the outsourced orders. It leaves out own costs and reasons, which are not theirs to see.
func (r Report) forCarriers() table {
	t := table{Head: []string{"Order", "Cargo", "From", "Pickup window", "To", "Drop window", "Price"}}
	for _, index := range r.Schedule.Outsourced {
		o := &r.day().Orders[index]
		t.add(text(o.ID), text(cargo(o)), text(r.site(o.Pickup.Site)), text(r.window(o.Pickup)),
			text(r.site(o.Drop.Site)), text(r.window(o.Drop)), unlessZero(money(o.CarrierPrice)))
	}
	return t.trimmed()
}

func (r Report) whyOutsourced() table {
	t := table{Head: []string{"Order", "Reason", "Detail"}}
	for _, reason := range r.Reasons {
		t.add(text(reason.Order), text(reason.Kind.Words()), text(reason.Detail))
	}
	return t
}

// everyOrder has a row for each order, under the names that the input and the JSON use: those on
// trucks in the sequence of driving, then the outsourced ones.
func (r Report) everyOrder() table {
	t := table{Head: strings.Fields(`id truck sequence type size load from from_name to to_name
		pickup_open pickup_close pickup_start drop_open drop_close drop_start late_min own_cost outsource_cost reason detail`)}
	add := func(o *model.Order, truck, sequence, pickup, drop, late, reason, detail cell) {
		from, to := r.stopCells(o.Pickup), r.stopCells(o.Drop)
		t.add(text(o.ID), truck, sequence, text(string(o.Type)), measure(float64(o.Size)), measure(o.Load), from.id, from.name, to.id, to.name,
			from.open, from.close, pickup, to.open, to.close, drop, late, money(o.OwnCost), money(o.CarrierPrice), reason, detail)
	}
	none := cell{}
	for _, route := range r.usedRoutes() {
		for k, visit := range route.Visits {
			order, pickup := &r.day().Orders[visit.Order], none
			if order.IsMove() {
				pickup = clock(visit.Pickup.Start)
			}
			add(order, text(r.truckID(route)), whole(k+1), pickup, clock(visit.Drop.Start), measure(visit.Pickup.Late+visit.Drop.Late), none, none)
		}
	}
	for i, index := range r.Schedule.Outsourced {
		add(&r.day().Orders[index], none, none, none, none, none, text(string(r.Reasons[i].Kind)), text(r.Reasons[i].Detail))
	}
	return t
}

type stopCells struct{ id, name, open, close cell }

func (r Report) stopCells(stop model.Stop) stopCells {
	if stop.Site == model.NoSite {
		return stopCells{}
	}
	site, window := r.day().Sites[stop.Site], r.day().StopWindow(stop)
	return stopCells{text(site.ID), text(site.Name), unlessZero(clock(window.Open)), clock(window.Close)}
}
