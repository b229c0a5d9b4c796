package fit

import "github.com/drayplan/drayplan/model"

// mostSitesKept bounds the memory for remembered legs, which grows with the square of the sites.
const mostSitesKept = 600

// roads remembers legs, which a large day asks for millions of times and may work out by trigonometry.
type roads struct {
	day   *model.Day
	yards []model.SiteRef
	// known has a row for each site that has been left, with the direct legs and then those by a yard.
	known [][]knownLeg
}

type knownLeg struct {
	model.Leg
	set bool
}

func newRoads(day *model.Day) *roads {
	r := &roads{day: day, yards: day.Yards()}
	if len(day.Sites) <= mostSitesKept {
		r.known = make([][]knownLeg, len(day.Sites))
	}
	return r
}

// link is the drive from one order to the next, and the time at a trailer yard on the way.
func (r *roads) link(from model.SiteRef, before model.Size, to model.SiteRef, after model.Size) (model.Leg, model.Minutes) {
	byYard := len(r.yards) > 0 && model.NeedsSwap(before, after)
	column, swap := int(to), model.Minutes(0)
	if byYard {
		column, swap = column+len(r.known), r.day.TrailerSwap
	}
	if r.known == nil || from == model.NoSite || to == model.NoSite {
		return r.lookUp(from, to, byYard), swap
	}
	if r.known[from] == nil {
		r.known[from] = make([]knownLeg, 2*len(r.known))
	}
	leg := &r.known[from][column]
	if !leg.set {
		*leg = knownLeg{r.lookUp(from, to, byYard), true}
	}
	return leg.Leg, swap
}

func (r *roads) lookUp(from, to model.SiteRef, byYard bool) model.Leg {
	if !byYard {
		return r.day.Drive(from, to)
	}
	_, leg := r.day.BestYard(from, to, r.yards)
	return leg
}
