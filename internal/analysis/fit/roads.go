package fit

import "github.com/drayplan/drayplan/model"

// mostSitesKept bounds the memory for remembered legs, which grows with the square of the sites.
const mostSitesKept = 600

// roads remembers ways, which a large day asks for millions of times and may work out by trigonometry.
type roads struct {
	replayer model.Replayer
	// known has a row for each site that has been left, with the direct ways and then those by a yard.
	known [][]knownWay
}

type knownWay struct {
	model.Way
	set bool
}

func newRoads(day *model.Day) *roads {
	r := &roads{replayer: model.NewReplayer(day)}
	if len(day.Sites) <= mostSitesKept {
		r.known = make([][]knownWay, len(day.Sites))
	}
	return r
}

func (r *roads) way(from model.SiteRef, has model.Size, to model.SiteRef, needs model.Size) model.Way {
	if r.known == nil || from == model.NoSite || to == model.NoSite {
		return r.replayer.Way(from, has, to, needs)
	}
	column := int(to)
	if model.NeedsSwap(has, needs) {
		column += len(r.known)
	}
	if r.known[from] == nil {
		r.known[from] = make([]knownWay, 2*len(r.known))
	}
	way := &r.known[from][column]
	if !way.set {
		*way = knownWay{r.replayer.Way(from, has, to, needs), true}
	}
	return way.Way
}
