package model

import (
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/base/timetable"
)

// run is a route in the course of being replayed. It follows a timetable's departure, breaks and
// starts, and takes nothing else from it: it works out every other time, fault and cost itself.
type run struct {
	TimedRoute
	day   *Day
	truck *Truck
	// planned are the breaks still to come.
	planned []timetable.Break
	task    *task
	visit   Visit
	// slack is how much later the truck could have left with no stop becoming late or later.
	slack, waited Minutes

	// rested is when the last break ended, and drivenThen the driving by then.
	rested, drivenThen Minutes
	fed, overworked    bool
	// due is the stated start of the next stop, or Never. A later break is not taken on the way there, however slow the drive.
	due Minutes
	// play is zero but for stated times.
	play Minutes
}

func (r Replayer) replay(it *itinerary, table timetable.Table) *run {
	r.pause()
	run := &run{day: r.day, truck: &r.day.Trucks[it.truck], planned: table.Breaks, slack: Never, due: Never}
	run.Truck, run.Depart = it.truck, Minutes(table.Depart)
	run.Finish, run.rested, run.drivenThen = run.Depart, run.Depart-run.truck.Resumes.Worked, -run.truck.Resumes.Driven
	if it.stated {
		run.play = statedPlay
	}
	run.Visits, run.Spans = make([]Visit, 0, len(it.orders)), make([]Span, 0, 5*len(it.orders)+1)
	for k := range it.tasks {
		run.task = &it.tasks[k]
		if k == 0 || it.tasks[k-1].last {
			run.takeOn(r.legs, it)
		}
		if it.stated {
			run.due = it.nextStart(table, k)
		}
		switch run.task.activity {
		case Handling:
			notBefore := -Never
			if table.Starts != nil {
				notBefore = Minutes(table.Starts[k])
			}
			run.call(notBefore)
		case Swapping:
			begun := run.Finish
			run.travel()
			run.visit.Swap = Span{Swapping, begun, run.Finish, run.task.to, run.task.to, 0, run.task.order}
		default:
			run.travel()
		}
	}
	run.due = Never
	run.waitUntil(Minutes(table.Finish))
	run.checkOwnLinks(r.legs, it)
	run.checkLimits(r)
	run.price()
	return run
}

// takeOn begins the order of the current task.
func (r *run) takeOn(legs Legs, it *itinerary) {
	index := r.task.order
	if index == NoOrder {
		return
	}
	order, at := &r.day.Orders[index], len(r.Visits)
	r.visit = Visit{Order: index}
	if !order.Pin.Allows(r.truck.ID) {
		r.fault(BrokenPin, 0, "%s is %s", order.ID, order.Pin.words())
	}
	if lacking := r.day.Lacks(r.truck.Skills, order); lacking != "" {
		r.fault(LacksSkill, 0, "%s needs %s", order.ID, lacking.words())
	}
	if !order.IsMove() {
		r.Load += order.Load
	} else if over := r.overload(order.Load); over > 0 {
		r.fault(OverCapacity, over, "%s weighs %.10g, over its capacity of %.10g", order.ID, order.Load, r.truck.Capacity)
	}
	if earlier := legs.LiveEarlier(index); earlier != NoOrder && (at == 0 || it.orders[at-1] != earlier) {
		r.fault(PartedLegs, 0, "%s is a live leg, and must come directly after %s", order.ID, order.After)
	}
	for _, later := range legs.Later(index) {
		if r.day.Orders[later].Live && !slices.Contains(it.orders, later) {
			r.fault(PartedLegs, 0, "%s must be followed directly by its live leg %s", order.ID, r.day.Orders[later].ID)
		}
	}
}

func (r *run) overload(load float64) float64 {
	if over := load - r.truck.Capacity; over > 1e-9*max(1, r.truck.Capacity) {
		return over
	}
	return 0
}

// travel drives, or swaps trailers, and stands still only for a break.
func (r *run) travel() {
	t, driving := r.task, r.task.activity != Swapping
	if !t.Minutes.Finite() {
		r.fault(NoRoad, 0, "no road from %s to %s", r.day.Sites[t.from].ID, r.day.Sites[t.to].ID)
		return
	}
	r.Km += t.Km
	if t.Minutes == 0 && t.Km != 0 {
		r.Spans = append(r.Spans, Span{t.activity, r.Finish, r.Finish, t.from, t.to, t.Km, t.order})
	}
	for left, goesOn := t.Minutes, false; left > 0; {
		if r.nextBreak() <= r.Finish+Tolerance/100 && left > Tolerance/10 {
			r.rest(t.from, t.to)
			goesOn = false
			continue
		}
		factor, until := 1.0, Never
		if driving {
			factor, until = r.day.Traffic.Pace(r.Finish)
		}
		covered := min(left, max(Tolerance/10, min(until, r.nextBreak())-r.Finish)/Minutes(factor))
		if !goesOn {
			r.Spans = append(r.Spans, Span{t.activity, r.Finish, r.Finish, t.from, t.to, 0, t.order})
		}
		taken, span := covered*Minutes(factor), &r.Spans[len(r.Spans)-1]
		left, goesOn = left-covered, true
		r.Finish, r.Busy = r.Finish+taken, r.Busy+taken
		span.End, span.Km = r.Finish, span.Km+t.Km*Km(covered/t.Minutes)
		if driving {
			r.Drive += taken
		}
	}
}

func (r *run) nextBreak() Minutes {
	if len(r.planned) == 0 || Minutes(r.planned[0].Start) >= r.due {
		return Never
	}
	return Minutes(r.planned[0].Start)
}

// rest takes the next break, from now until its planned end.
func (r *run) rest(from, to SiteRef) {
	hours, taken := r.truck.Hours, Break{r.Finish, max(r.Finish, Minutes(r.planned[0].End))}
	r.checkStint()
	r.planned, r.Breaks, r.Finish = r.planned[1:], append(r.Breaks, taken), taken.End
	r.Spans = append(r.Spans, Span{OnBreak, taken.Start, taken.End, from, to, 0, r.task.order})
	if taken.End-taken.Start >= hours.Break-Tolerance-r.play {
		r.rested, r.drivenThen = r.Finish, r.Drive
		r.fed = r.fed || within(taken.Start, []Window{{hours.BreakWindow.Open - r.play, hours.BreakWindow.Close + r.play}})
	}
}

// waitUntil stands at the current task's site, and takes the breaks that begin meanwhile.
func (r *run) waitUntil(time Minutes) {
	site := r.task.to
	idle := func(until Minutes) {
		if until-r.Finish > Tolerance {
			r.Spans = append(r.Spans, Span{Waiting, r.Finish, until, site, site, 0, r.task.order})
		}
		r.Finish = max(r.Finish, until)
	}
	for r.nextBreak() < time-Tolerance {
		idle(r.nextBreak())
		r.rest(site, site)
	}
	idle(time)
}

// call handles the current stop, in the window that has opened by the time given or else in the first.
func (r *run) call(notBefore Minutes) {
	t := r.task
	call := Call{Arrive: r.Finish}
	if r.play > 0 {
		r.waitUntil(notBefore)
		r.arriveBy(notBefore)
		call.Arrive = min(call.Arrive, r.Finish)
	} else {
		r.waitUntil(max(notBefore, t.windows[0].Open))
	}
	call.Start = r.Finish
	window := windowAt(t.windows, call.Start+r.play)
	if early := window.Open - call.Start; r.play > 0 && early > r.play {
		r.fault(MissedWindow, float64(early), "%s starts at %s at %s, before its window opens at %s",
			r.day.Orders[t.order].ID, r.day.Sites[t.to].ID, call.Start.Clock(), window.Open.Clock())
	}
	r.waited += call.Start - call.Arrive
	r.slack = min(r.slack, r.waited+max(0, window.Close-call.Start))
	if late := call.Start - window.Close; late > Tolerance+r.play {
		call.Late = late
		r.Late += late
		if late > r.day.Lateness.Limit+Tolerance {
			r.fault(MissedWindow, float64(late), "%s starts at %s at %s, %.4g min after its window closes at %s",
				r.day.Orders[t.order].ID, r.day.Sites[t.to].ID, call.Start.Clock(), late, window.Close.Clock())
		}
	}
	if t.Minutes > 0 {
		r.Spans = append(r.Spans, Span{Handling, r.Finish, r.Finish + t.Minutes, t.to, t.to, 0, t.order})
		r.Finish, r.Busy = r.Finish+t.Minutes, r.Busy+t.Minutes
	}
	call.End = r.Finish
	if !t.last {
		r.visit.Pickup = call
		return
	}
	r.visit.Drop = call
	if r.visit.Pickup.Late+call.Late > 0 {
		r.LateOrders++
	}
	r.Served++
	r.OwnCost += r.day.Orders[t.order].OwnCost
	r.Visits = append(r.Visits, r.visit)
}

func (r *run) price() {
	t := r.truck
	r.TrucksUsed, r.Makespan = 1, r.Finish
	r.FixedCost = t.FixedCost
	r.DrivingCost = Money(r.Km)*t.CostPerKm + Money(r.Drive)/60*t.CostPerDriveHour
	r.LateCost = Money(r.Late) * r.day.Lateness.PerMinute
	r.DutyCost = Money(r.Duty()) / 60 * t.Pay.PerHour
	r.OvertimeCost = Money(max(0, r.Duty()-t.Pay.OvertimeAfter)) / 60 * t.Pay.OvertimePerHour
}

func (r *run) fault(kind FaultKind, by float64, format string, values ...any) {
	r.addFault(r.day, Fault{Kind: kind, Order: r.task.order, By: by, Text: fmt.Sprintf(format, values...)})
}

// addFault puts the truck's name before a fault's text.
func (r *TimedRoute) addFault(day *Day, fault Fault) {
	fault.Text = day.Trucks[r.Truck].ID + ": " + fault.Text
	r.Faults = append(r.Faults, fault)
}

func within(time Minutes, windows []Window) bool {
	return slices.ContainsFunc(windows, func(w Window) bool { return time >= w.Open-Tolerance && time <= w.Close+Tolerance })
}
