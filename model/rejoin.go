package model

import (
	"fmt"
	"slices"
)

// route is Replayer.Route on a day with a past. The truck's begun orders come first, whether they are listed or not.
func (s *split) route(truck int, orders []int) TimedRoute {
	return s.wholeRoute(s.rest.Route(truck, s.open(orders)))
}

func (s *split) routes(routes [][]int, tick func()) []TimedRoute {
	open := make([][]int, len(routes))
	for truck, orders := range routes {
		open[truck] = s.open(orders)
	}
	timed := s.rest.Paced(tick).Routes(open)
	for truck := range timed {
		timed[truck] = s.wholeRoute(timed[truck])
	}
	return timed
}

func (s *split) beside(schedule *Schedule, truck int, orders []int) TimedRoute {
	if !s.rest.legs.Any() {
		return s.route(truck, orders)
	}
	rest := Schedule{Routes: make([]TimedRoute, len(schedule.Routes))}
	for other, b := range s.trucks {
		rest.Routes[other].Visits = schedule.Routes[other].Visits
		if b != nil {
			rest.Routes[other].Visits = rest.Routes[other].Visits[len(b.home.Visits):]
		}
	}
	return s.wholeRoute(s.rest.Beside(&rest, truck, s.open(orders)))
}

// open leaves out the orders that some truck has begun.
func (s *split) open(orders []int) []int {
	return slices.DeleteFunc(slices.Clone(orders), func(order int) bool { return s.whole.StageOf(s.whole.Orders[order].ID).OnTruck() })
}

// wholeRoute puts a truck's past before a route of the rest of the day.
func (s *split) wholeRoute(rest TimedRoute) TimedRoute {
	b := s.trucks[rest.Truck]
	rest.Faults = s.reworded(&rest)
	switch {
	case b == nil:
		return rest
	case len(rest.Visits) == 0:
		home := b.home
		home.Faults = rest.Faults
		return home
	}
	return s.join(&b.standing, &rest)
}

func (s *split) join(past, rest *TimedRoute) TimedRoute {
	whole := run{day: s.whole, truck: &s.whole.Trucks[past.Truck], TimedRoute: TimedRoute{
		Truck: past.Truck, Depart: past.Depart, Finish: rest.Finish, Load: past.Load + rest.Load, Totals: past.Plus(rest.Totals),
		Visits: slices.Concat(past.Visits, rest.Visits), Spans: slices.Concat(past.Spans, rest.Spans),
		Breaks: slices.Concat(past.Breaks, rest.Breaks), Overruns: past.Overruns,
	}}
	whole.price()
	// What was left of a limit means little to a dispatcher, so these faults are put in the whole day's figures.
	for _, fault := range rest.Faults {
		switch t := whole.truck; {
		case fault.Kind == PastShift && whole.Finish <= t.Shift.Close:
			fault.Kind = TooLongOnDuty
			fault.Text = fmt.Sprintf("%s: is on duty for %.4g min, over its limit of %.4g", t.ID, whole.Duty(), t.Hours.MaxDuty)
		case fault.Kind == PastShift:
			fault.By = float64(whole.Finish - t.Shift.Close)
			fault.Text = fmt.Sprintf("%s: ends at %s, %.4g min after its shift", t.ID, whole.Finish.Clock(), fault.By)
		case fault.Kind == TooMuchDriving:
			fault.Text = fmt.Sprintf("%s: drives %.4g min, over its limit of %.4g", t.ID, whole.Drive, t.Hours.MaxDrive)
		}
		whole.Faults = append(whole.Faults, fault)
	}
	return whole.TimedRoute
}

// reworded names the true cause of the faults that stand for the past in the rest of the day.
func (s *split) reworded(rest *TimedRoute) []Fault {
	truck := &s.whole.Trucks[rest.Truck]
	for k := range rest.Faults {
		fault := &rest.Faults[k]
		switch off := s.whole.ProgressOf(truck.ID).Off; {
		case fault.Kind == TooManyOrders && off != "":
			fault.Text = fmt.Sprintf("%s: has %s, and takes no more orders", truck.ID, off)
		case fault.Kind == TooManyOrders:
			fault.Text = fmt.Sprintf("%s: has %.0f more orders than its limit of %d", truck.ID, fault.By, truck.MaxOrders)
		case fault.Kind == BrokenPin && s.whole.StageOf(s.whole.Orders[fault.Order].ID) == WithCarrier:
			fault.Text = fmt.Sprintf("%s: a carrier has had to begin %s", truck.ID, s.whole.Orders[fault.Order].ID)
		case fault.Kind == LacksSkill && s.whole.Lacks(truck.Skills, &s.whole.Orders[fault.Order]) == "":
			fault.Text = fmt.Sprintf("%s: has left without the delivery %s", truck.ID, s.whole.Orders[fault.Order].ID)
		}
	}
	return rest.Faults
}

// buffered gives the routes of a sound schedule their buffers, in the rest of the day alone.
func (s *split) buffered(schedule *Schedule, tick func()) []TimedRoute {
	open := make([][]int, len(schedule.Routes))
	for truck := range open {
		open[truck] = s.open(schedule.Routes[truck].Orders())
	}
	routes := CheckPaced(s.rest.day, s.rest.day.PlanOf(open), tick).Routes
	for truck := range routes {
		routes[truck] = s.wholeRoute(routes[truck])
	}
	return routes
}
