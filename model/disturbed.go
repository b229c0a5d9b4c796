package model

import "github.com/drayplan/drayplan/internal/timetable"

// Disturbed replays a route from a given departure, with each drive taking what actual returns
// for its planned minutes, before traffic. The driver takes the breaks that then fall due.
func (r Replayer) Disturbed(truck int, orders []int, depart Minutes, actual func(Minutes) Minutes) TimedRoute {
	if len(orders) == 0 {
		return TimedRoute{Truck: truck}
	}
	return r.driveFrom(r.disturb(truck, orders, actual), depart)
}

// DisturbedPlan is Disturbed for every truck of a schedule, each from its planned departure. A leg
// that is dropped late holds up the one that follows it. actual is asked once for each drive, truck by truck.
func (r Replayer) DisturbedPlan(s *Schedule, actual func(truck int, planned Minutes) Minutes) []TimedRoute {
	routes, its := make([][]int, len(s.Routes)), make([]*itinerary, len(s.Routes))
	timed := make([]TimedRoute, len(s.Routes))
	for truck := range routes {
		routes[truck], timed[truck].Truck = s.Routes[truck].Orders(), truck
		if len(routes[truck]) > 0 {
			its[truck] = r.disturb(truck, routes[truck], func(planned Minutes) Minutes { return actual(truck, planned) })
			timed[truck] = r.driveFrom(its[truck], s.Routes[truck].Depart)
		}
	}
	if !r.legs.Any() {
		return timed
	}
	seats := r.seats(routes)
	// Each turn settles at least one more link of a sound plan.
	for turn, changed := 0, true; changed && turn < len(r.day.Orders); turn++ {
		changed = false
		for truck, it := range its {
			if it != nil && r.holdBack(it, seats, timed) {
				timed[truck], changed = r.driveFrom(it, s.Routes[truck].Depart), true
			}
		}
	}
	for truck := range timed {
		r.checkLinks(&timed[truck], seats, timed, false)
	}
	return timed
}

// holdBack makes an itinerary wait for the earlier legs that it would start ahead of, and reports whether there are any.
func (r Replayer) holdBack(it *itinerary, seats []seat, timed []TimedRoute) (held bool) {
	for k, order := range it.orders {
		if earlier := r.legs.Earlier(order); earlier == NoOrder || seats[earlier].truck == it.truck {
			continue
		}
		ready, first := r.readyAt(order, seats, timed), &it.tasks[it.firsts[k]]
		if ready.Finite() && ready > max(first.ready, timed[it.truck].Visits[k].FirstCall(r.day).Start)+Tolerance {
			first.ready, held = ready, true
		}
	}
	return held
}

func (r Replayer) disturb(truck int, orders []int, actual func(Minutes) Minutes) *itinerary {
	it := r.itinerary(truck, orders)
	for k := 0; k < len(it.tasks) && actual != nil; k++ {
		switch t := &it.tasks[k]; {
		case t.activity == Handling || t.activity == Swapping:
		case t.Minutes.Finite():
			t.Minutes = actual(t.Minutes)
		}
	}
	return it
}

// driveFrom replays an itinerary from a set departure, as little late as it can and home as soon.
func (r Replayer) driveFrom(it *itinerary, depart Minutes) TimedRoute {
	table := leavingAt(depart)
	if it.needsTimetable {
		scheduler := schedulers.Get().(*timetable.Scheduler)
		defer schedulers.Put(scheduler)
		trip := r.trip(it)
		trip.Driver.Leave = []timetable.Window{{Open: float64(depart), Close: float64(depart)}}
		dropLimits(&trip)
		trip.Driver.PerDuty, trip.Driver.PerOvertime, trip.Driver.PerDrive = 0, 0, 0
		for _, relax := range []func(*timetable.Trip){func(*timetable.Trip) {}, dropClosing, dropWindows, dropBreaks} {
			relax(&trip)
			if planned, found := scheduler.Cheapest(&trip); found {
				table = planned
				break
			}
		}
	}
	return r.replay(it, table).TimedRoute
}
