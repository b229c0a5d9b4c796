package input

import (
	"slices"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/model"
)

// truckEnd names one of a row's columns base, start and end.
type truckEnd struct {
	line int
	name string
}

// placeTrucks adds the sites that trucks give coordinates for. A travel table has no drives for new places,
// so beside one a position without a name counts only where it is a known site's.
func (t *table) placeTrucks(hasTravel bool) {
	if t == nil || t.sites.Unreliable {
		return
	}
	t.placed = map[truckEnd]model.SiteRef{}
	for _, end := range []string{"base", "start", "end"} {
		t.requireCoordinates(end + "_")
		for r := range t.records() {
			if site := r.placeTruck(end, hasTravel); site != model.NoSite {
				t.placed[truckEnd{r.row.Line, end}] = site
			}
		}
	}
}

func (r record) placeTruck(end string, hasTravel bool) model.SiteRef {
	name, p := "", r.sitePosition(end+"_")
	switch cell := r.raw(end); {
	case !r.states(end):
	case schema.IsPosition(cell) && !r.sites.Knows(cell):
		p = r.degreesIn(end, "", "")
	default:
		name = cell
	}
	// Bare coordinates beside a garage that is no known site are that garage's.
	if base := r.raw("base"); name == "" && end == "start" && r.states("base") && !r.sites.Knows(base) && !schema.IsPosition(base) {
		name = base
	}
	if p.Frame == model.Unplaced {
		return model.NoSite
	}
	at := r.OnRow(r.row.Line)
	if name != "" {
		r.placeSite(end, name, p)
		return model.NoSite // the name will find it
	}
	const sameSpot, sameYard = 0.005, 0.5
	site, km := r.sites.Nearest(p)
	switch {
	case site != model.NoSite && (km < sameSpot || hasTravel && km < sameYard):
		return site
	case hasTravel && r.states(end):
		r.Fail(r.at(end), "no site lies at "+text.Quote(r.raw(end))+", so the travel table has no drives for it", addToTravel)
	case hasTravel:
		r.Warn(at, "no site lies at the truck's coordinates, so the travel table has no drives for them, and they were left out",
			addToTravel)
	default:
		return r.sites.AddUnnamed(r.raw("id")+" "+end, p, at)
	}
	return model.NoSite
}

const addToTravel = "add the place to the sites and the travel table"

// truckSite is where the row's base, start or end lies, and whether the row says so.
func (r record) truckSite(end string) (model.SiteRef, bool) {
	if site, placed := r.placed[truckEnd{r.row.Line, end}]; placed {
		return site, true
	}
	if cell := r.raw(end); cell == "" || schema.IsPosition(cell) && !r.sites.Knows(cell) {
		return model.NoSite, false
	}
	return r.site(end), true
}

// dropBorrowedEnds leaves out a column such as Location where it names no sites, and is only a note.
func (t trucksTable) dropBorrowedEnds() {
	for _, end := range []string{"start", "end"} {
		c := t.columns[end]
		isBorrowed := slices.ContainsFunc(t.schema.Matches(c.written), func(m schema.Match) bool { return m.Borrowed })
		if c.rank == schema.Vague && isBorrowed && !t.mayHoldSites(c) {
			t.unassign(end)
		}
	}
}
