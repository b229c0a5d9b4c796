package clock

import (
	"math"
	"slices"

	"github.com/drayplan/drayplan/model"
)

// moment is shorter than anything that a truck does, and longer than the rounding of stated times.
const moment model.Minutes = 1e-3

// trip is one truck's recorded route, while what was reported is worked into its times.
type trip struct {
	*reckoning
	truck  int
	timing model.Timing
	// late is the part of the truck's lateness that the record does not include.
	late    model.Minutes
	delayed bool
	broken  bool
	// started counts the orders at its head whose handling has begun, with their live legs. kept also counts those under way.
	started, kept int
	route         model.TimedRoute
}

// call is one stop of a trip.
type call struct {
	start    *model.Minutes
	order    *model.Order
	isPickup bool
}

func (c call) handling() model.Minutes {
	if c.isPickup {
		return c.order.Pickup.Handling
	}
	return c.order.Drop.Handling
}

func (t *trip) calls() []call {
	var calls []call
	for k := range t.timing.Orders {
		starts := &t.timing.Orders[k]
		order := t.order(starts.Order)
		if order.IsMove() {
			calls = append(calls, call{&starts.Pickup, order, true})
		}
		calls = append(calls, call{&starts.Drop, order, false})
	}
	return calls
}

func (t *trip) firstStart(starts model.Starts) model.Minutes {
	if t.order(starts.Order).IsMove() {
		return starts.Pickup
	}
	return starts.Drop
}

// head is the timing of the first so many orders, up to the last one's drop.
func (t *trip) head(orders int) model.Timing {
	if orders == 0 {
		return model.Timing{}
	}
	head := model.Timing{Depart: t.timing.Depart, Orders: t.timing.Orders[:orders]}
	for _, rest := range t.timing.Breaks {
		if rest.Start < head.Orders[orders-1].Drop-model.Tolerance*5 {
			head.Breaks = append(head.Breaks, rest)
		}
	}
	return head
}

func (t *trip) follow() { t.route = t.replayer.Follow(t.truck, t.head(len(t.timing.Orders))) }

// takeReports moves the trip's times to those that were reported.
func (t *trip) takeReports() {
	t.dropSkipped()
	for k, c := range t.calls() {
		report, actual := t.reports.Orders[c.order.ID], *c.start
		switch {
		case c.isPickup && report.Pickup != nil:
			actual = t.inShift(*report.Pickup, actual)
		case !c.isPickup && report.Drop != nil:
			actual = t.inShift(*report.Drop, actual)
		case !c.isPickup && report.Finish != nil:
			actual = t.inShift(*report.Finish, actual) - c.handling()
		case !c.isPickup && t.byNow[c.order.ID] == model.Done:
			actual = min(actual, t.now-c.handling())
		case c.isPickup == c.order.IsMove() && t.byNow[c.order.ID] == model.Begun:
			actual = min(actual, t.now)
		}
		if actual > *c.start+moment {
			t.delay(k, *c.start, actual-*c.start, false)
		} else if actual < *c.start-moment {
			t.advance(k, actual)
		}
	}
	if t.late > 0 {
		next := slices.IndexFunc(t.calls(), func(c call) bool { return *c.start >= t.now && t.reported[c.order.ID] != model.Done })
		if t.timing.Depart >= t.now {
			t.timing.Depart += t.late
		}
		t.delay(next, t.now, t.late, true)
	}
	t.follow()
}

// inShift takes a reported time from before the truck's shift as one of the day on which it is nearest to the planned
// one, since a driver at night says 01:30 for 25:30.
func (t *trip) inShift(reported, planned model.Minutes) model.Minutes {
	const day = 24 * 60
	if reported >= t.day.Trucks[t.truck].Shift.Open {
		return reported
	}
	return reported + day*model.Minutes(max(0, math.Round(float64(planned-reported)/day)))
}

// dropSkipped takes out the orders that were still to come, where the driver has gone on to a later one.
func (t *trip) dropSkipped() {
	for last := len(t.timing.Orders) - 1; last > 0; last-- {
		if t.byNow[t.timing.Orders[last].Order] != "" {
			skipped := func(s model.Starts) bool { return t.reported[s.Order] == "" && !t.hasStarted(s.Order) }
			t.timing.Orders = slices.Concat(slices.DeleteFunc(slices.Clone(t.timing.Orders[:last]), skipped), t.timing.Orders[last:])
			return
		}
	}
}

// hasStarted reports whether the handling of an order, or of the first of its live legs, was planned before now.
func (t *trip) hasStarted(id string) bool {
	first := t.day.Orders[t.replayer.Legs().Chain(t.index[id])[0]].ID
	return slices.ContainsFunc(t.timing.Orders, func(s model.Starts) bool {
		return (s.Order == id || s.Order == first) && t.firstStart(s) < t.now-moment
	})
}

// delay holds the truck up at some time, before a call. Waits make the delay up, that at the call itself only if it may.
func (t *trip) delay(first int, from, by model.Minutes, mayMakeUp bool) {
	if first < 0 {
		return
	}
	t.follow()
	var arrivals []model.Minutes
	for _, visit := range t.route.Visits {
		if t.day.Orders[visit.Order].IsMove() {
			arrivals = append(arrivals, visit.Pickup.Arrive)
		}
		arrivals = append(arrivals, visit.Drop.Arrive)
	}
	t.delayed = true
	breaks := t.timing.Breaks
	for k, c := range t.calls()[first:] {
		idleFrom := max(from, arrivals[first+k])
		for ; len(breaks) > 0 && breaks[0].Start < *c.start; breaks = breaks[1:] {
			idleFrom = max(idleFrom, breaks[0].End)
			if breaks[0].Start >= from {
				breaks[0].Start, breaks[0].End = breaks[0].Start+by, breaks[0].End+by
			}
		}
		if k > 0 || mayMakeUp {
			by = max(0, by-max(0, *c.start-idleFrom))
		}
		*c.start += by
	}
	for k := range breaks {
		breaks[k].Start, breaks[k].End = breaks[k].Start+by, breaks[k].End+by
	}
}

// advance brings a call forward, and those before it as far as they stand in its way. Breaks that it overtakes were not taken.
func (t *trip) advance(last int, to model.Minutes) {
	calls := t.calls()
	for k := last; k >= 0 && *calls[k].start > to; k-- {
		planned := *calls[k].start
		t.timing.Breaks = slices.DeleteFunc(t.timing.Breaks, func(b model.Break) bool { return b.End > to && b.Start < planned })
		*calls[k].start = to
		if k == 0 {
			t.timing.Depart = min(t.timing.Depart, to-orZero(t.day.Drive(t.day.Trucks[t.truck].Start, calls[0].order.FirstSite())))
			break
		}
		before := calls[k-1]
		to -= before.handling()
		if before.isPickup && *before.start >= t.now && t.reports.Orders[before.order.ID].Pickup == nil {
			to -= orZero(t.day.Loaded(before.order))
		}
	}
}

// orZero is how long a drive takes. A truck can be reported at the end of a road that the day does not have.
func orZero(leg model.Leg) model.Minutes {
	if !leg.Minutes.Finite() {
		return 0
	}
	return leg.Minutes
}

// movedFor is how long the truck has been on the road by now towards the order at a place of its route.
func (t *trip) movedFor(place int) (moved model.Minutes) {
	visit := &t.route.Visits[place]
	until := min(t.now, visit.FirstCall(t.day).Start)
	for _, span := range t.route.Spans {
		if span.Order == visit.Order && span.Activity != model.Waiting && span.Activity != model.OnBreak {
			moved += max(0, min(until, span.End)-span.Start)
		}
	}
	return moved
}

// withLiveLegs extends so many orders at the trip's head by the live legs that follow them.
func (t *trip) withLiveLegs(orders int) int {
	for orders > 0 && orders < len(t.timing.Orders) && t.order(t.timing.Orders[orders].Order).Live {
		orders++
	}
	return orders
}

// cut finds how many of the trip's orders have begun.
func (t *trip) cut() {
	for k, starts := range t.timing.Orders {
		if t.firstStart(starts) < t.now-moment || t.reported[starts.Order] != "" {
			t.started = t.withLiveLegs(k + 1)
		}
	}
	t.kept = t.started
	if t.broken {
		return
	}
	if t.kept < len(t.timing.Orders) && t.movedFor(t.kept) > moment && t.canFinish(t.withLiveLegs(t.kept+1)) {
		t.kept = t.withLiveLegs(t.kept + 1)
	}
	t.keepDeliveries()
}

// keepDeliveries leaves with a truck that has left the goods that it has on board.
func (t *trip) keepDeliveries() {
	for k, starts := range t.timing.Orders {
		if t.kept > 0 && k >= t.kept && !t.order(starts.Order).IsMove() {
			t.kept = t.withLiveLegs(k + 1)
		}
	}
}

// canFinish reports whether the truck can still drive so many of its orders, as far as those go that it has not started.
func (t *trip) canFinish(orders int) bool {
	route, truck := t.replayer.Follow(t.truck, t.head(orders)), &t.day.Trucks[t.truck]
	unstarted := route.Orders()[t.started:]
	if slices.ContainsFunc(route.Faults, func(f model.Fault) bool {
		return f.Kind != model.StatedTooSoon && slices.Contains(unstarted, f.Order) || t.delayed && f.Order == model.NoOrder
	}) {
		return false
	}
	home := route.Finish + t.day.Drive(t.day.Orders[unstarted[len(unstarted)-1]].Drop.Site, truck.End).Minutes
	return !t.delayed || home <= truck.Shift.Close && (truck.Hours.MaxDuty == 0 || home-route.Depart <= truck.Hours.MaxDuty)
}

// progress is the truck's past, once it is settled how many orders it keeps.
func (t *trip) progress() model.Progress {
	truck := &t.day.Trucks[t.truck]
	p := model.Progress{Timing: t.head(t.kept)}
	if t.broken {
		p.Off = model.BrokenDown
	}
	// A truck that has driven on is not sent elsewhere before it could be back where the plan has it set off.
	var away model.Minutes
	if t.kept < len(t.timing.Orders) {
		away = t.movedFor(t.kept)
	}
	if t.kept == 0 {
		p.Free = t.now + away
		if t.late > 0 {
			p.Free = max(p.Free+t.late, truck.Shift.Open+t.late, t.timing.Depart)
		}
		return p
	}
	last := &t.route.Visits[t.kept-1]
	leaves := last.Drop.End
	for _, rest := range t.timing.Breaks[len(p.Breaks):] {
		if rest.Start <= leaves+moment && rest.Start < t.now-moment {
			p.Breaks, leaves = append(p.Breaks, rest), rest.End
		}
	}
	if t.kept == len(t.timing.Orders) {
		away = min(max(0, t.now-leaves), t.day.Drive(t.day.Orders[last.Order].Drop.Site, truck.End).Minutes)
		// A plan cannot state the drive back, so it would not count against the driver's limits.
		if h := truck.Hours; away > moment && !t.broken && (h.MaxDrive > 0 || h.Break > 0 && h.BreakAfterDrive+h.BreakAfterWork > 0) {
			p.Off = model.GoneHome
		}
	}
	p.Free = t.now + t.late
	if away > moment {
		p.Free += away
	}
	if t.late > 0 && last.Drop.Start < t.now {
		p.Free = max(p.Free, leaves+t.late)
	}
	return p
}
