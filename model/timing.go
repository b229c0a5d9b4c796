package model

import "fmt"

// Activity is what a truck does during a Span.
type Activity int

// The activities. A delivery truck's drive to a drop counts as loaded.
const (
	DrivingEmpty Activity = iota
	DrivingLoaded
	Handling
	Waiting
	Swapping
)

// NoOrder is the order of the trip home, and of a fault that concerns no single order.
const NoOrder = -1

// Span is a stretch of a truck's day. From and To are the same site unless the truck drives.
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

// TimedRoute is one truck's replayed route. Without visits the truck stays unused, at no cost.
type TimedRoute struct {
	Truck          int
	Visits         []Visit
	Spans          []Span
	Depart, Finish Minutes
	Load           float64
	Totals
	Faults []Fault
}

// Replayer times routes. It is the one place that knows how a truck's day unfolds.
type Replayer struct {
	day   *Day
	yards []SiteRef
}

// NewReplayer prepares to replay many routes of one day.
func NewReplayer(day *Day) Replayer { return Replayer{day, day.Yards()} }

// Route replays orders on a truck, both given as places in the day. The truck leaves as late as it
// can without finishing later or starting any stop later than its window allows.
func (r Replayer) Route(truck int, orders []int) TimedRoute {
	if len(orders) == 0 {
		return TimedRoute{Truck: truck}
	}
	depart := r.day.Trucks[truck].Shift.Open
	run := r.drive(truck, orders, depart, nil)
	if delay := min(run.slack, run.waited); delay > Tolerance && len(run.Faults) == 0 {
		run = r.drive(truck, orders, depart+delay, nil)
	}
	return run.TimedRoute
}

// Disturbed replays a route from a given departure, with each drive taking what actual returns
// for its planned minutes.
func (r Replayer) Disturbed(truck int, orders []int, depart Minutes, actual func(Minutes) Minutes) TimedRoute {
	if len(orders) == 0 {
		return TimedRoute{Truck: truck}
	}
	return r.drive(truck, orders, depart, actual).TimedRoute
}

// run is a route in the course of being replayed.
type run struct {
	TimedRoute
	day    *Day
	actual func(Minutes) Minutes
	at     SiteRef
	order  int
	swap   Span
	// slack is how much later the truck could have left with no stop becoming late or later.
	slack, waited Minutes
}

func (r Replayer) drive(truck int, orders []int, depart Minutes, actual func(Minutes) Minutes) *run {
	t := &r.day.Trucks[truck]
	run := &run{day: r.day, actual: actual, at: t.Start, slack: Never}
	run.Truck, run.Depart, run.Finish = truck, depart, depart
	run.Visits, run.Spans = make([]Visit, 0, len(orders)), make([]Span, 0, 5*len(orders)+1)
	var trailer Size
	for _, index := range orders {
		order := &r.day.Orders[index]
		run.order = index
		if way := r.Way(run.at, trailer, order.FirstSite(), order.Size); way.Yard != NoSite {
			run.driveTo(way.Yard, DrivingEmpty)
			run.swap = Span{Swapping, run.Finish, run.Finish + way.Swap, way.Yard, way.Yard, 0, index}
			run.stay(Swapping, way.Swap)
		}
		trailer = order.Size
		run.serve(order, t)
	}
	run.order = NoOrder
	run.driveTo(t.End, DrivingEmpty)
	run.close(t)
	return run
}

func (r *run) serve(order *Order, truck *Truck) {
	if !order.Pin.Allows(truck.ID) {
		r.fault(BrokenPin, 0, "%s is %s", order.ID, order.Pin.words())
	}
	visit := Visit{Order: r.order, Swap: r.swap}
	r.swap = Span{}
	if order.IsMove() {
		r.driveTo(order.Pickup.Site, DrivingEmpty)
		visit.Pickup = r.call(order.Pickup)
	} else {
		r.Load += order.Load
	}
	r.driveTo(order.Drop.Site, DrivingLoaded)
	visit.Drop = r.call(order.Drop)
	if visit.Pickup.Late+visit.Drop.Late > 0 {
		r.LateOrders++
	}
	r.Served++
	r.OwnCost += order.OwnCost
	r.Visits = append(r.Visits, visit)
}

func (r *run) driveTo(site SiteRef, activity Activity) {
	leg := r.day.Drive(r.at, site)
	if !leg.Minutes.Finite() {
		r.fault(NoRoad, 0, "no road from %s to %s", r.day.Sites[r.at].ID, r.day.Sites[site].ID)
		leg = Leg{}
	}
	if r.actual != nil {
		leg.Minutes = r.actual(leg.Minutes)
	}
	if leg != (Leg{}) {
		r.Spans = append(r.Spans, Span{activity, r.Finish, r.Finish + leg.Minutes, r.at, site, leg.Km, r.order})
	}
	r.at = site
	r.Finish += leg.Minutes
	r.Drive += leg.Minutes
	r.Km += leg.Km
	r.Busy += leg.Minutes
}

func (r *run) stay(activity Activity, length Minutes) {
	if length <= 0 {
		return
	}
	r.Spans = append(r.Spans, Span{activity, r.Finish, r.Finish + length, r.at, r.at, 0, r.order})
	r.Finish += length
	if activity != Waiting {
		r.Busy += length
	}
}

func (r *run) call(stop Stop) Call {
	window := r.day.StopWindow(stop)
	call := Call{Arrive: r.Finish}
	if wait := window.Open - r.Finish; wait > 0 {
		r.waited += wait
		if wait > Tolerance {
			r.stay(Waiting, wait)
		}
		r.Finish = window.Open
	}
	call.Start = r.Finish
	r.slack = min(r.slack, r.waited+max(0, window.Close-call.Start))
	if late := call.Start - window.Close; late > Tolerance {
		call.Late = late
		r.Late += late
		if late > r.day.Lateness.Limit+Tolerance {
			r.fault(MissedWindow, float64(late), "%s starts at %s at %s, %.4g min after its window closes at %s",
				r.day.Orders[r.order].ID, r.day.Sites[stop.Site].ID, call.Start.Clock(), late, window.Close.Clock())
		}
	}
	r.stay(Handling, stop.Handling)
	call.End = r.Finish
	return call
}

func (r *run) close(t *Truck) {
	if over := r.Finish - t.Shift.Close; over > Tolerance {
		r.fault(PastShift, float64(over), "ends at %s, %.4g min after its shift", r.Finish.Clock(), over)
	}
	if over := r.Load - t.Capacity; over > 1e-9*max(1, t.Capacity) {
		r.fault(OverCapacity, over, "carries %.10g, over its capacity of %.10g", r.Load, t.Capacity)
	}
	if over := r.Served - t.MaxOrders; over > 0 {
		r.fault(TooManyOrders, float64(over), "has %d orders, over its limit of %d", r.Served, t.MaxOrders)
	}
	r.TrucksUsed, r.Makespan = 1, r.Finish
	r.FixedCost = t.FixedCost
	r.DrivingCost = Money(r.Km)*t.CostPerKm + Money(r.Drive)/60*t.CostPerDriveHour
	r.LateCost = Money(r.Late) * r.day.Lateness.PerMinute
}

func (r *run) fault(kind FaultKind, by float64, format string, values ...any) {
	text := r.day.Trucks[r.Truck].ID + ": " + fmt.Sprintf(format, values...)
	r.Faults = append(r.Faults, Fault{Kind: kind, Order: r.order, By: by, Text: text})
}

func (p Pin) words() string {
	switch p.Kind {
	case PinTruck:
		return "pinned to " + p.Truck
	case Preselected:
		return "preselected for a carrier"
	default:
		return "pinned to a carrier"
	}
}
