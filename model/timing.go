package model

import "sync"

// Activity is what a truck does during a Span.
type Activity int

// The activities. A delivery truck's drive to a drop counts as loaded.
const (
	DrivingEmpty Activity = iota
	DrivingLoaded
	Handling
	Waiting
	Swapping
	OnBreak
)

// NoOrder is the order of the trip home, and of a fault that concerns no single order.
const NoOrder = -1

// Span is a stretch of a truck's day. From and To are the same site unless the truck is on the road.
// A break parts a drive into two spans, which share its km.
type Span struct {
	Activity   Activity
	Start, End Minutes
	From, To   SiteRef
	Km         Km
	// Order is the place in Day.Orders of the order that the span leads to or serves.
	Order int
}

// Call is a truck's time at one stop.
type Call struct {
	Arrive, Start, End Minutes
	// Late is how long after the window's close handling starts.
	Late Minutes
}

// Visit is one order on a route. A delivery's Pickup is zero.
type Visit struct {
	Order        int
	Pickup, Drop Call
	// Swap is the stay at a trailer yard on the way, however short. Without one, its Activity is not Swapping.
	Swap Span
}

// Break is a driver's rest. It may last longer than the rule asks, where the truck waits anyway.
type Break struct{ Start, End Minutes }

// TimedRoute is one truck's replayed route. Without visits the truck stays unused, at no cost.
type TimedRoute struct {
	Truck          int
	Visits         []Visit
	Spans          []Span
	Depart, Finish Minutes
	Load           float64
	Totals
	Faults []Fault
	Breaks []Break
	// Overruns are the faults of what has begun, which no plan can put right.
	Overruns []Fault
}

// Duty is the time from leaving to finishing.
func (r *TimedRoute) Duty() Minutes { return r.Finish - r.Depart }

// Replayer times routes. It is the one place that knows how a truck's day unfolds.
type Replayer struct {
	day        *Day
	yards      []SiteRef
	legs       Legs
	hoursUntil Minutes
	// tick, where not nil, is called before each route is worked on.
	tick func()
	// split is nil on a day without a past.
	split func() *split
}

// NewReplayer prepares to replay many routes of one day.
func NewReplayer(day *Day) Replayer {
	r := Replayer{day: day, yards: day.Yards(), legs: day.Legs(), hoursUntil: day.HoursUntil()}
	if day.Past != nil {
		plain := r
		r.split = sync.OnceValue(func() *split { return newSplit(plain) })
	}
	return r
}

// Paced returns the replayer with a function to call between routes, through which long work can yield or be abandoned.
func (r Replayer) Paced(tick func()) Replayer {
	r.tick = tick
	return r
}

func (r Replayer) pause() {
	if r.tick != nil {
		r.tick()
	}
}

// Route replays orders on a truck, both given as places in the day. It takes the cheapest times, and
// among those the truck leaves as late as it can without finishing later.
//
// It keeps the links between the route's own orders, and knows nothing of legs that are elsewhere:
// for those, see Routes and Beside.
func (r Replayer) Route(truck int, orders []int) TimedRoute {
	if r.split != nil {
		return r.split().route(truck, orders)
	}
	if len(orders) == 0 {
		return TimedRoute{Truck: truck}
	}
	return r.drive(r.itinerary(truck, orders))
}

// drive times an itinerary on its own, and replays it.
func (r Replayer) drive(it *itinerary) TimedRoute {
	if it.needsTimetable {
		_, table := r.propose(it)
		return r.replay(it, table).TimedRoute
	}
	depart := r.day.Trucks[it.truck].Shift.Open
	run := r.replay(it, leavingAt(depart))
	if delay := min(run.slack, run.waited); delay > Tolerance && len(run.Faults) == 0 && !run.truck.Resumes.Set {
		run = r.replay(it, leavingAt(depart+delay))
	}
	return run.TimedRoute
}
