package flat

// dutySpan is what a stop knows of its route's duty, the time from leaving to finishing. The shortest
// duty is the busy time, or the first finish less the last departure if that is more.
type dutySpan struct {
	// busyTo runs until the stop is left, and busyFrom from the arrival there.
	busyTo, busyFrom Ticks
	// lastDeparture is what the stops up to this one allow, and firstFinish those from this one on.
	lastDeparture, firstFinish Ticks
}

// measureDuty works out the spans of a feasible route's stops, and its shortest duty without breaks or traffic.
func (p *Problem) measureDuty(r *Route) {
	stops, last := r.Stops, len(r.Stops)-1
	r.spans = append(r.spans[:0], dutySpan{lastDeparture: Never})
	for k := 1; k < last; k++ {
		before := r.spans[k-1]
		arrival := before.busyTo + stops[k-1].Next.Time
		n := &p.Nodes[stops[k].Node]
		r.spans = append(r.spans, dutySpan{busyTo: arrival + n.Duration, lastDeparture: min(before.lastDeparture, n.Latest-arrival)})
	}
	r.spans = append(r.spans, dutySpan{firstFinish: -Never})
	for k := last - 1; k > 0; k-- {
		at, after, n := &r.spans[k], &r.spans[k+1], &p.Nodes[stops[k].Node]
		at.busyFrom = n.Duration + stops[k].Next.Time + after.busyFrom
		at.firstFinish = max(after.firstFinish, n.Earliest+at.busyFrom)
	}
	r.leastDuty = 0
	if last > 1 {
		r.leastDuty = max(Ticks(r.Busy), stops[last].Ready-(stops[1].Due-stops[0].Next.Time))
	}
}

// DutyWith is about how long a route's duty is with a node that fits in a gap, in minutes, and
// whether the limit may allow that. Both are exact for a route that needs no scheduler.
func (p *Problem) DutyWith(r *Route, node *Node, gap int, in, out Ticks) (duty float64, allowed bool) {
	before, after := &r.spans[gap], &r.spans[gap+1]
	finish := max(node.Leave(r.Stops[gap].Ready+in)+out+after.busyFrom, after.firstFinish)
	departure := min(before.lastDeparture, node.LatestArrival(r.Stops[gap+1].Due-out)-in-before.busyTo)
	least := max(before.busyTo+in+node.Duration+out+after.busyFrom, finish-departure)
	return r.Duty + float64(max(0, least-r.leastDuty))/p.Clock.PerMinute(), least <= r.Kind.MaxDuty
}
