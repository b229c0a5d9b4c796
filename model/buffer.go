package model

import (
	"math"
	"slices"

	"github.com/drayplan/drayplan/internal/base/timetable"
)

// Buffered is the schedule with trucks at their stops Day.Buffer before each close, as far as that costs nothing.
// Check has done so already. A schedule with faults stays as it is.
func (s *Schedule) Buffered() *Schedule { return s.BufferedPaced(nil) }

// BufferedPaced is Buffered that calls tick, which may be nil, between routes.
func (s *Schedule) BufferedPaced(tick func()) *Schedule {
	if s.Day.Buffer <= 0 || len(s.Faults) > 0 || s.TrucksUsed == 0 {
		return s
	}
	eased, r := *s, NewReplayer(s.Day).Paced(tick)
	if r.split != nil {
		eased.Routes = r.split().buffered(s, tick)
	} else {
		eased.Routes = slices.Clone(s.Routes)
		r.easeAll(&eased)
	}
	// The costs are the same, and stay so to the last bit.
	eased.Drive, eased.Busy, eased.Makespan = 0, 0, 0
	for _, route := range eased.Routes {
		eased.Drive, eased.Busy, eased.Makespan = eased.Drive+route.Drive, eased.Busy+route.Busy, max(eased.Makespan, route.Finish)
	}
	return &eased
}

// easeAll retimes the routes of a schedule that is the caller's own.
func (r Replayer) easeAll(s *Schedule) {
	var seats []seat
	if r.legs.Any() {
		routes := make([][]int, len(s.Routes))
		for truck := range routes {
			routes[truck] = s.Routes[truck].Orders()
		}
		seats = r.seats(routes)
	}
	// A box that is dropped sooner can be collected sooner, so linked trucks get another turn.
	const mostTurns = 3
	for turn, moved := 0, true; moved && turn < mostTurns; turn++ {
		moved = false
		for truck, route := range s.Routes {
			isLinked := seats != nil && slices.ContainsFunc(route.Orders(), r.legs.Linked)
			if turn == 0 || isLinked {
				s.Routes[truck] = r.ease(route, s, seats)
				moved = moved || isLinked && !slices.Equal(route.Visits, s.Routes[truck].Visits)
			}
		}
	}
}

// Buffered is Schedule.Buffered for one route of a day without links. On a day with links or a past it changes nothing.
func (r Replayer) Buffered(route TimedRoute) TimedRoute {
	if r.day.Buffer <= 0 || len(route.Faults) > 0 || r.legs.Any() || r.split != nil {
		return route
	}
	return r.ease(route, nil, nil)
}

// easer brings one route's tight stops forward. It only narrows the times that a route may take, and replays each
// try, so every rule that the route kept still holds.
type easer struct {
	Replayer
	// schedule and seats hold the other trucks. seats is nil on a day without links.
	schedule *Schedule
	seats    []seat
	it       *itinerary
	best     TimedRoute
	margins  []Margin
}

func (r Replayer) ease(route TimedRoute, s *Schedule, seats []seat) TimedRoute {
	e := easer{Replayer: r, schedule: s, seats: seats, best: route, margins: r.margins(s, &route)}
	if e.mostLacking() == 0 {
		return route
	}
	e.it = r.itinerary(route.Truck, route.Orders())
	if seats != nil {
		r.bind(e.it, seats, s.Routes)
	}
	e.leaveSooner()
	// With the departure settled, only a break, or a wait for a rush to pass, can still be put off.
	if len(e.best.Breaks) > 0 || len(r.day.Traffic) > 0 {
		e.startSooner()
	}
	return e.best
}

// lacking is how far a stop falls short of the buffer.
func (e *easer) lacking(m Margin) Minutes {
	if lacks := e.day.Buffer - m.Spare; lacks > Tolerance {
		return lacks
	}
	return 0
}

func (e *easer) mostLacking() (most Minutes) {
	for _, m := range e.margins {
		most = max(most, e.lacking(m))
	}
	return most
}

// leaveSooner finds the most whole minutes by which the truck can leave earlier for nothing, and uses as many as help.
func (e *easer) leaveSooner() {
	depart := e.best.Depart
	leave := func(sooner Minutes) (TimedRoute, bool) { return e.try(depart-sooner, noTask, Never) }
	var found TimedRoute
	most := min(roundUp(e.mostLacking()), depart-e.day.Trucks[e.best.Truck].Shift.Open)
	free, dear := Minutes(0), most+1
	for sooner := most; sooner > free+Tolerance && sooner < dear; sooner = roundUp((free + min(dear, most)) / 2) {
		if route, isFree := leave(sooner); isFree {
			found, free = route, sooner
		} else {
			dear = sooner
		}
	}
	if free == 0 {
		return
	}
	// A stop behind a wait gains nothing, and a driver should not get up early for it.
	if gain := roundUp(e.gain(&found)); gain > 0 && gain < free {
		if route, isFree := leave(gain); isFree && e.gain(&route) >= e.gain(&found)-Tolerance {
			found = route
		}
	}
	e.adopt(found)
}

// startSooner asks each stop that is still tight to start a whole buffer before its close, or failing that half of it.
func (e *easer) startSooner() {
	stop := -1
	for k, task := range e.it.tasks {
		if task.activity != Handling {
			continue
		}
		stop++
		for _, buffer := range []Minutes{e.day.Buffer, e.day.Buffer / 2} {
			if m := e.margins[stop]; m.Spare < buffer-Tolerance {
				if route, isFree := e.try(e.best.Depart, k, max(windowAt(task.windows, m.Close).Open, m.Close-buffer)); isFree {
					e.adopt(route)
				}
			}
		}
	}
}

// try times the route to leave by one time, and to start one of its tasks by another. It reports whether that is as good
// under every objective.
func (e *easer) try(leaveBy Minutes, task int, startBy Minutes) (route TimedRoute, isFree bool) {
	trip := e.trip(e.it)
	for k, window := range trip.Driver.Leave {
		trip.Driver.Leave[k].Close = min(window.Close, float64(leaveBy))
	}
	if task != noTask {
		trip.Steps[task].Due = min(trip.Steps[task].Due, float64(startBy))
	}
	scheduler := schedulers.Get().(*timetable.Scheduler)
	defer schedulers.Put(scheduler)
	table, found := scheduler.Cheapest(&trip)
	if !found {
		return route, false
	}
	route = e.replay(e.it, table).TimedRoute
	if e.seats != nil {
		e.checkLinks(&route, e.seats, e.schedule.Routes, true)
	}
	const noMoney = 1e-7
	was := &e.best
	return route, len(route.Faults) == 0 && math.Abs(float64(route.FleetCost()-was.FleetCost())) < noMoney &&
		math.Abs(float64(route.Late-was.Late)) < float64(Tolerance) && route.LateOrders == was.LateOrders &&
		route.Finish <= was.Finish+Tolerance && route.Drive <= was.Drive+Tolerance && len(route.Breaks) <= len(was.Breaks)
}

// gain is the most that a route adds to any tight stop's margin. It is zero if the route makes some stop tighter.
func (e *easer) gain(route *TimedRoute) (most Minutes) {
	for k, m := range e.Replayer.margins(e.schedule, route) {
		gained := e.lacking(e.margins[k]) - e.lacking(m)
		if gained < -Tolerance {
			return 0
		}
		most = max(most, gained)
	}
	return most
}

func (e *easer) adopt(route TimedRoute) {
	if e.gain(&route) > Tolerance {
		e.best, e.margins = route, e.Replayer.margins(e.schedule, &route)
	}
}

func roundUp(length Minutes) Minutes { return Minutes(math.Ceil(float64(length - Tolerance))) }
