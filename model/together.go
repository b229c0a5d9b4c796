package model

import (
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/base/timetable"
)

// seat is where a plan has an order: its truck, or NoTruck, and its place on the route.
type seat struct{ truck, position int }

// Routes replays a whole plan, given as each truck's orders. Every other order goes to a carrier.
// Trucks whose legs are linked wait for one another.
func (r Replayer) Routes(routes [][]int) []TimedRoute {
	if r.split != nil {
		return r.split().routes(routes, r.tick)
	}
	timed := make([]TimedRoute, len(routes))
	if !r.legs.Any() {
		for truck, orders := range routes {
			timed[truck] = r.Route(truck, orders)
		}
		return timed
	}
	seats, its := r.seats(routes), make([]*itinerary, len(routes))
	trips, tables := make([]timetable.Trip, len(routes)), make([]timetable.Table, len(routes))
	for truck, orders := range routes {
		timed[truck].Truck = truck
		if len(orders) > 0 {
			its[truck] = r.itinerary(truck, orders)
			r.bind(its[truck], seats, nil)
		}
		if its[truck] != nil && its[truck].needsTimetable {
			trips[truck], tables[truck] = r.propose(its[truck])
		}
	}
	links := slices.DeleteFunc(r.linksBetween(its, seats), func(l timetable.Link) bool {
		return tables[l.First.Trip].Starts == nil || tables[l.Second.Trip].Starts == nil
	})
	for truck, table := range timetable.Together(trips, tables, links) {
		switch it := its[truck]; {
		case it == nil:
		case it.needsTimetable:
			timed[truck] = r.replay(it, table).TimedRoute
		default:
			timed[truck] = r.drive(it)
		}
	}
	for truck := range timed {
		r.checkLinks(&timed[truck], seats, timed, false)
	}
	return timed
}

// Beside replays other orders on one truck of a schedule, and holds the times of all other trucks.
// Orders that the truck no longer has go to carriers, and those that it gains leave where they were.
// Its faults include the legs on other trucks that the change would strand.
func (r Replayer) Beside(s *Schedule, truck int, orders []int) TimedRoute {
	if r.split != nil {
		return r.split().beside(s, truck, orders)
	}
	if !r.legs.Any() {
		return r.Route(truck, orders)
	}
	routes := make([][]int, len(s.Routes))
	for other := range routes {
		if other != truck {
			routes[other] = s.Routes[other].Orders()
		}
	}
	seats := r.seats(routes)
	for position, order := range orders {
		seats[order] = seat{truck, position}
	}
	route := TimedRoute{Truck: truck}
	if len(orders) > 0 {
		it := r.itinerary(truck, orders)
		r.bind(it, seats, s.Routes)
		route = r.drive(it)
		r.checkLinks(&route, seats, s.Routes, true)
	}
	for _, visit := range s.Routes[truck].Visits {
		if seats[visit.Order].truck == NoTruck {
			r.checkLeftBehind(&route, visit.Order, seats, s.Routes)
		}
	}
	return route
}

func (r Replayer) seats(routes [][]int) []seat {
	seats := slices.Repeat([]seat{{truck: NoTruck}}, len(r.day.Orders))
	for truck, orders := range routes {
		for position, order := range orders {
			seats[order] = seat{truck, position}
		}
	}
	return seats
}

// bind gives an itinerary's stops the limits of the legs that carriers drive, and of those on other
// trucks where their times are held.
func (r Replayer) bind(it *itinerary, seats []seat, held []TimedRoute) {
	for k, order := range it.orders {
		first, drop := &it.tasks[it.firsts[k]], &it.tasks[it.drops[k]]
		if earlier := r.legs.Earlier(order); earlier != NoOrder && seats[earlier].truck != it.truck {
			first.ready = r.readyAt(order, seats, held)
		}
		for _, later := range r.legs.Later(order) {
			if seats[later].truck != it.truck {
				drop.due = min(drop.due, r.neededAt(later, seats, held)-r.day.Orders[later].AfterMin-drop.Minutes)
			}
		}
	}
}

// readyAt is when a later leg can start. Without timed routes, one whose earlier leg is on a truck can at any time.
func (r Replayer) readyAt(later int, seats []seat, timed []TimedRoute) Minutes {
	return r.readyAfter(seats[r.legs.Earlier(later)], later, timed)
}

// ReadyIn is when a later leg can start in a schedule. It is Never after a carrier's drop without a last moment.
func (r Replayer) ReadyIn(s *Schedule, later int) Minutes {
	earlier := r.legs.Earlier(later)
	at := seat{truck: s.TruckOf[earlier]}
	if at.truck != NoTruck {
		at.position = slices.IndexFunc(s.Routes[at.truck].Visits, func(v Visit) bool { return v.Order == earlier })
	}
	return r.readyAfter(at, later, s.Routes)
}

func (r Replayer) readyAfter(at seat, later int, timed []TimedRoute) Minutes {
	switch {
	case at.truck == NoTruck:
		return r.ReadyAfterCarrier(later)
	case timed != nil:
		return timed[at.truck].Visits[at.position].Drop.End + r.day.Orders[later].AfterMin
	}
	return -Never
}

// neededAt is by when a later leg must be ready. Without timed routes, one on a truck need never be.
func (r Replayer) neededAt(later int, seats []seat, timed []TimedRoute) Minutes {
	switch at := seats[later]; {
	case at.truck == NoTruck:
		return r.ReadyForCarrier(later)
	case timed != nil:
		return timed[at.truck].Visits[at.position].FirstCall(r.day).Start
	}
	return Never
}

// linksBetween lists the links that lead from one truck to another.
func (r Replayer) linksBetween(its []*itinerary, seats []seat) []timetable.Link {
	var links []timetable.Link
	for later, to := range seats {
		earlier := r.legs.Earlier(later)
		if earlier == NoOrder || to.truck == NoTruck {
			continue
		}
		if from := seats[earlier]; from.truck != NoTruck && from.truck != to.truck {
			links = append(links, timetable.Link{
				First:  timetable.Place{Trip: from.truck, Step: its[from.truck].drops[from.position]},
				Second: timetable.Place{Trip: to.truck, Step: its[to.truck].firsts[to.position]},
				Gap:    float64(r.day.Orders[later].AfterMin),
			})
		}
	}
	return links
}

// checkLinks holds a route's orders against their legs elsewhere. A link between two trucks is the
// later leg's to keep, unless that truck's times are held.
func (r Replayer) checkLinks(route *TimedRoute, seats []seat, timed []TimedRoute, held bool) {
	for k, visit := range route.Visits {
		if earlier := r.legs.Earlier(visit.Order); earlier != NoOrder && seats[earlier].truck != route.Truck && !r.day.Orders[visit.Order].Live {
			route.checkReady(r.day, k, r.readyAt(visit.Order, seats, timed), " on "+r.driverOf(seats[earlier]))
		}
		for _, later := range r.legs.Later(visit.Order) {
			if at := seats[later]; !r.day.Orders[later].Live && (at.truck == NoTruck || held && at.truck != route.Truck) {
				r.checkStranded(route, later, visit.Drop.End+r.day.Orders[later].AfterMin, seats, timed)
			}
		}
	}
}

// checkLeftBehind holds the legs on other trucks against an order that now goes to a carrier.
func (r Replayer) checkLeftBehind(route *TimedRoute, order int, seats []seat, timed []TimedRoute) {
	elsewhere := func(other int) bool { return seats[other].truck != NoTruck && seats[other].truck != route.Truck }
	for _, later := range r.legs.Later(order) {
		if elsewhere(later) {
			r.checkStranded(route, later, r.ReadyAfterCarrier(later), seats, timed)
		}
	}
	if earlier := r.legs.Earlier(order); earlier != NoOrder && elsewhere(earlier) {
		r.checkStranded(route, order, r.readyAt(order, seats, timed), seats, timed)
	}
}

func (r Replayer) checkStranded(route *TimedRoute, later int, ready Minutes, seats []seat, timed []TimedRoute) {
	order, needed := &r.day.Orders[later], r.neededAt(later, seats, timed)
	if ready <= needed+Tolerance {
		return
	}
	text := fmt.Sprintf("%s would leave %s ready at %s, but %s needs it by %s",
		order.After, order.ID, ready.Clock(), r.driverOf(seats[later]), needed.Clock())
	if !needed.Finite() {
		text = fmt.Sprintf("%s would leave %s to a carrier, who cannot meet its windows", order.After, order.ID)
	}
	route.addFault(r.day, Fault{Kind: StrandsLeg, Order: r.legs.Earlier(later), By: float64(ready - needed), Text: text})
}

func (r Replayer) driverOf(at seat) string {
	if at.truck == NoTruck {
		return "a carrier"
	}
	return r.day.Trucks[at.truck].ID
}
