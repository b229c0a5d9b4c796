package model

import (
	"fmt"
	"strings"
)

// checkStint looks at the work since the last break, just before the next or at the finish.
func (r *run) checkStint() {
	hours := r.truck.Hours
	if !hours.HasBreaks() || r.overworked {
		return
	}
	driven, worked := r.Drive-r.drivenThen, r.Finish-r.rested
	if over := driven - orNever(hours.BreakAfterDrive); over > Tolerance {
		r.overworked = true
		r.fault(MissedBreak, float64(over), "drives %.4g min without a break, over its limit of %.4g", driven, hours.BreakAfterDrive)
	} else if over := worked - orNever(hours.BreakAfterWork); over > Tolerance {
		r.overworked = true
		r.fault(MissedBreak, float64(over), "is on duty for %.4g min without a break, over its limit of %.4g", worked, hours.BreakAfterWork)
	}
}

// checkLimits holds a finished route against its truck's limits.
func (r *run) checkLimits(replayer Replayer) {
	t, hours := r.truck, r.truck.Hours
	if over := r.Finish - t.Shift.Close; over > Tolerance {
		r.fault(PastShift, float64(over), "ends at %s, %.4g min after its shift", r.Finish.Clock(), over)
	}
	if over := t.Shift.Open - r.Depart; over > Tolerance {
		r.fault(PastShift, float64(over), "leaves at %s, %.4g min before its shift", r.Depart.Clock(), over)
	}
	if over := r.overload(r.Load); over > 0 {
		r.fault(OverCapacity, over, "carries %.10g, over its capacity of %.10g", r.Load, t.Capacity)
	}
	if over := r.Served - t.MaxOrders; over > 0 {
		r.fault(TooManyOrders, float64(over), "has %d orders, over its limit of %d", r.Served, t.MaxOrders)
	}
	if over := r.Finish - r.Depart - orNever(hours.MaxDuty); over > Tolerance {
		r.fault(TooLongOnDuty, float64(over), "is on duty for %.4g min, over its limit of %.4g", r.Finish-r.Depart, hours.MaxDuty)
	}
	if over := r.Drive - orNever(hours.MaxDrive); over > Tolerance {
		r.fault(TooMuchDriving, float64(over), "drives %.4g min, over its limit of %.4g", r.Drive, hours.MaxDrive)
	}
	r.checkStint()
	meal := hours.BreakWindow
	due := t.Resumes.Set || r.Depart < meal.Open+hours.Break-Tolerance-r.play
	if hours.HasBreakWindow() && !r.fed && due && r.Finish > meal.Close+Tolerance+r.play {
		r.fault(MissedBreak, 0, "has no time for its break between %s and %s", meal.Open.Clock(), meal.Close.Clock())
	}
	if replayer.isKeptGarage(t.Start) && !t.Resumes.Set && !within(r.Depart, replayer.GarageHours(t.Start)) {
		r.fault(GarageShut, 0, "leaves %s at %s, while it is shut", r.day.Sites[t.Start].ID, r.Depart.Clock())
	}
	if replayer.isKeptGarage(t.End) && !within(r.Finish, replayer.GarageHours(t.End)) {
		r.fault(GarageShut, 0, "is back at %s at %s, while it is shut", r.day.Sites[t.End].ID, r.Finish.Clock())
	}
}

// checkOwnLinks holds the links between the route's own orders.
func (r *run) checkOwnLinks(legs Legs, it *itinerary) {
	for k := 0; k < len(it.orders) && legs.Any(); k++ {
		order := &r.day.Orders[it.orders[k]]
		if earlier := it.position(legs.Earlier(it.orders[k])); earlier >= 0 && (earlier < k || !order.Live) {
			ready := r.Visits[earlier].Drop.End + order.AfterMin
			if earlier >= k {
				ready = max(ready, r.Visits[k].FirstCall(r.day).Start+2*Tolerance)
			}
			r.checkReady(r.day, k, ready, "")
		}
	}
}

// checkReady holds a visit to the time at which its earlier leg lets it start. by says who drops that leg.
func (r *TimedRoute) checkReady(day *Day, at int, ready Minutes, by string) {
	visit := &r.Visits[at]
	order, start := &day.Orders[visit.Order], visit.FirstCall(day).Start
	if start >= ready-Tolerance {
		return
	}
	text := fmt.Sprintf("%s starts at %s, but follows %s%s and is not ready until %s", order.ID, start.Clock(), order.After, by, ready.Clock())
	if !ready.Finite() {
		text = fmt.Sprintf("%s follows %s, which a carrier may drop at any time, so it must go out too", order.ID, order.After)
	}
	r.addFault(day, Fault{Kind: NotReady, Order: visit.Order, By: float64(ready - start), Text: text})
}

func (s Skills) words() string { return strings.Join(s.List(), " and ") }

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
