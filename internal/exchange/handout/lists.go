package handout

import (
	"fmt"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
)

func (r Report) site(site model.SiteRef) string {
	if site == model.NoSite {
		return ""
	}
	return r.day().Sites[site].Label()
}

// window is the stop's windows within its site's hours, or empty where it has no limits.
func (r Report) window(stop model.Stop) string {
	if stop.Site == model.NoSite {
		return ""
	}
	windows := r.day().StopWindows(stop)
	if len(windows) == 0 {
		return words.Window(r.day().StopWindow(stop))
	}
	return words.Windows(windows)
}

// cargo is "export, 40 ft" or "load 12, needs adr".
func cargo(day *model.Day, order *model.Order) string {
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
	if needs := day.Needs(order); needs != "" {
		parts = append(parts, "needs "+words.Skills(needs))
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
	t := table{Head: []string{
		"Truck", "Orders", "Leaves", "Finishes", "Busy, min", "Driving, min", "km", "Breaks, min", "Duty pay", "Overtime", "Cost",
	}}
	for _, route := range r.usedRoutes() {
		var rested model.Minutes
		for _, rest := range route.Breaks {
			rested += rest.End - rest.Start
		}
		t.add(text(r.truckID(route)), whole(route.Served), clock(route.Depart), clock(route.Finish),
			number(route.Busy, 0), number(route.Drive, 0), unlessZero(tenths(route.Km)), unlessZero(number(rested, 0)),
			unlessZero(money(route.DutyCost)), unlessZero(money(route.OvertimeCost)), money(route.FleetCost()))
	}
	return t.trimmed(r.turn)
}

// forCarriers lists the outsourced orders. It leaves out own costs and reasons, which are not theirs to see.
func (r Report) forCarriers() table {
	t := table{
		Head: []string{"Order", "Cargo", "From", "Pickup window", "To", "Drop window", "Other leg", "Carrier", "Booked", "Promised", "Price"},
	}
	legs, orders := r.partners(), r.byCarrier()
	for _, index := range orders {
		o, award := &r.day().Orders[index], r.Schedule.Award(index)
		t.add(text(o.ID), text(cargo(r.day(), o)), text(r.site(o.Pickup.Site)), text(r.window(o.Pickup)),
			text(r.site(o.Drop.Site)), text(r.window(o.Drop)), text(remarks(legs.earlier(index), legs.later(index))),
			text(r.taker(award)), text(string(award.Booked)), promisedCell(o), unlessZero(money(award.Price)))
	}
	return r.withOrderLines(t, orders).trimmed(r.turn)
}

func (r Report) whyOutsourced() table {
	t := table{Head: []string{"Order", "Reason", "Detail"}}
	for i, reason := range turns.Each(r.turn, r.Reasons) {
		t.add(text(reason.Order), text(r.reasonWords(i)), text(reason.Detail))
	}
	return t
}

// everyOrder has a row for each order, under the names that the input and the JSON use: those on
// trucks in the sequence of driving, then the outsourced ones. The last columns are only for days that need them.
func (r Report) everyOrder() table {
	t := table{Head: strings.Fields(`id truck sequence type size load from from_name to to_name
		pickup_open pickup_close pickup_start drop_open drop_close drop_start late_min own_cost outsource_cost reason detail
		pickup_window drop_window skills after after_min live after_truck carrier booked price promised to_tell`)}
	legs, toTell := r.day().Legs(), r.callsByOrder()
	var orders []int
	add := func(index int, truck, sequence, pickup, drop, late, reason, detail cell) {
		orders = append(orders, index)
		o := &r.day().Orders[index]
		from, to := r.stopCells(o.Pickup), r.stopCells(o.Drop)
		var live, afterTruck, carrier, booked, price cell
		award := r.Schedule.Award(index)
		if r.Schedule.TruckOf[index] == model.NoTruck && r.hasTerms() {
			carrier, booked, price = text(award.Carrier), text(string(award.Booked)), money(award.Price)
		}
		if o.Live {
			live = text("yes")
		}
		if earlier := legs.Earlier(index); earlier != model.NoOrder && r.Schedule.TruckOf[earlier] != model.NoTruck {
			afterTruck = text(r.truckID(&r.Schedule.Routes[r.Schedule.TruckOf[earlier]]))
		}
		t.add(text(o.ID), truck, sequence, text(string(o.Type)), measure(float64(o.Size)), measure(o.Load), from.id, from.name, to.id, to.name,
			from.open, from.close, pickup, to.open, to.close, drop, late, money(o.OwnCost), money(o.CarrierPrice), reason, detail,
			from.several, to.several, text(string(r.day().Needs(o))), text(o.After), measure(o.AfterMin), live, afterTruck,
			carrier, booked, price, promisedCell(o), text(toTell[o.ID]))
	}
	none := cell{}
	for _, route := range r.usedRoutes() {
		for k, visit := range route.Visits {
			order, pickup := &r.day().Orders[visit.Order], none
			if order.IsMove() {
				pickup = clock(visit.Pickup.Start)
			}
			late := measure(visit.Pickup.Late + visit.Drop.Late)
			add(visit.Order, text(r.truckID(route)), whole(k+1), pickup, clock(visit.Drop.Start), late, none, none)
		}
	}
	for i, index := range r.Schedule.Outsourced {
		add(index, none, none, none, none, none, text(string(r.Reasons[i].Kind)), text(r.Reasons[i].Detail))
	}
	if len(r.ToTell) == 0 {
		t = t.withoutEmptyEnd(slices.Index(t.Head, "pickup_window"))
	}
	t = r.withTightStops(t, orders)
	return r.withCancelled(r.withOwnColumns(t, r.officeViews(), orders))
}

// stopCells has in open and close the span of a stop's windows, and lists them in several where there is more than one.
type stopCells struct{ id, name, open, close, several cell }

func (r Report) stopCells(stop model.Stop) stopCells {
	if stop.Site == model.NoSite {
		return stopCells{}
	}
	site, window := r.day().Sites[stop.Site], r.day().StopWindow(stop)
	cells := stopCells{id: text(site.ID), name: text(site.Name), open: unlessZero(clock(window.Open)), close: clock(window.Close)}
	if windows := r.day().StopWindows(stop); len(windows) > 1 {
		var spans []string
		for _, w := range windows {
			spans = append(spans, clock(w.Open).String()+"-"+clock(w.Close).String())
		}
		cells.several = text(strings.Join(spans, ";"))
	}
	return cells
}
