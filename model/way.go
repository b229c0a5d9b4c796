package model

// Way is the trip from the end of one order to the start of the next.
type Way struct {
	// Leg is all of its driving, without traffic.
	Leg
	// Yard is where the truck spends Swap on changing trailers, or NoSite.
	Yard SiteRef
	Swap Minutes
}

// Time is how long the way takes without traffic.
func (w Way) Time() Minutes { return w.Minutes + w.Swap }

// Way is the trip of a truck that leaves one site with a trailer, and needs one of some size at another.
func (r Replayer) Way(from SiteRef, has Size, to SiteRef, needs Size) Way {
	if len(r.yards) == 0 || !NeedsSwap(has, needs) {
		return Way{Leg: r.day.Drive(from, to), Yard: NoSite}
	}
	yard, leg := r.day.BestYard(from, to, r.yards)
	return Way{leg, yard, r.day.TrailerSwap}
}
