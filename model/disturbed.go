package model

import (
	"cmp"
	"slices"

	"github.com/drayplan/drayplan/internal/base/timetable"
)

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
	timed, used := make([]TimedRoute, len(s.Routes)), make([]int, 0, len(s.Routes))
	for truck := range routes {
		routes[truck], timed[truck].Truck = s.Routes[truck].Orders(), truck
		if len(routes[truck]) > 0 {
			its[truck] = r.disturb(truck, routes[truck], func(planned Minutes) Minutes { return actual(truck, planned) })
			used = append(used, truck)
		}
	}
	// Early trucks go first, so that most boxes are dropped by the time that their collection is timed.
	slices.SortStableFunc(used, func(a, b int) int { return cmp.Compare(s.Routes[a].Depart, s.Routes[b].Depart) })
	seats := r.seats(routes)
	for _, truck := range used {
		r.holdBack(its[truck], seats, timed)
		timed[truck] = r.driveFrom(its[truck], s.Routes[truck].Depart)
	}
	if !r.legs.Any() {
		return timed
	}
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
// One that is not timed yet waits for all that are.
func (r Replayer) holdBack(it *itinerary, seats []seat, timed []TimedRoute) (held bool) {
	isTimed := func(truck int) bool { return truck == NoTruck || len(timed[truck].Visits) > 0 }
	for k, order := range it.orders {
		if earlier := r.legs.Earlier(order); earlier == NoOrder || seats[earlier].truck == it.truck || !isTimed(seats[earlier].truck) {
			continue
		}
		ready, first := r.readyAt(order, seats, timed), &it.tasks[it.firsts[k]]
		start := first.ready
		if isTimed(it.truck) {
			start = max(start, timed[it.truck].Visits[k].FirstCall(r.day).Start)
		}
		if ready.Finite() && ready > start+Tolerance {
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
		if planned, found := leastLate(scheduler, &trip); found {
			table = planned
		}
	}
	return r.replay(it, table).TimedRoute
}

// leastLate gives up the garage's hours, the windows and the breaks in turn, until the trip can be driven.
func leastLate(scheduler *timetable.Scheduler, trip *timetable.Trip) (timetable.Table, bool) {
	table, found := scheduler.Cheapest(trip)
	if home := trip.Driver.Return; !found && (len(home) != 1 || home[0].Close < endless) {
		dropClosing(trip)
		table, found = scheduler.Cheapest(trip)
	}
	if found {
		return table, true
	}
	// Most misses are slight, and a limit leaves far less to try. No timetable past it beats one that is less late in all.
	const slight = 20
	trip.LateLimit = slight
	if table, found = scheduler.Cheapest(trip); found && table.Late <= slight {
		return table, true
	}
	dropWindows(trip)
	if table, found = scheduler.Cheapest(trip); found {
		return table, true
	}
	dropBreaks(trip)
	return scheduler.Cheapest(trip)
}
