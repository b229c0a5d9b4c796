package model

// Outline is an order as one stretch of a truck's time: a truck that arrives by Latest leaves at
// max(arrival, Earliest) + Length. Earliest is after Latest where the truck must wait at the drop.
type Outline struct {
	// Opens is when the pickup's window opens, or zero for a delivery.
	Opens, Earliest, Latest, Length Minutes
}

// Outline collapses an order's windows, each of which may be missed by so much lateness. It errs
// in the order's favour: it knows no pauses, links or breaks, and drives at the day's fastest pace.
func (r Replayer) Outline(o *Order, lateness Minutes) Outline {
	drop := r.StopWindow(o.Drop)
	if !o.IsMove() {
		return Outline{0, drop.Open, drop.Close + lateness, o.Drop.Handling}
	}
	pickup, lead := r.StopWindow(o.Pickup), o.Pickup.Handling+r.Quickest(r.day.Loaded(o).Minutes)
	if !lead.Finite() {
		return Outline{pickup.Open, pickup.Open, -Never, Never}
	}
	return Outline{
		Opens: pickup.Open, Earliest: max(pickup.Open, drop.Open-lead),
		Latest: min(pickup.Close+lateness, drop.Close+lateness-lead), Length: lead + o.Drop.Handling,
	}
}

// Leave is when a truck that arrives at some time can leave.
func (o Outline) Leave(arrival Minutes) Minutes { return max(arrival, o.Earliest) + o.Length }

// Quickest is the least time that a drive of so many usual minutes takes, at any hour.
func (r Replayer) Quickest(drive Minutes) Minutes { return drive * Minutes(r.day.Traffic.Fastest()) }
