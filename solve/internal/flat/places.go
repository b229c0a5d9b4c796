package flat

import (
	"slices"

	"github.com/drayplan/drayplan/model"
)

// Place is a site together with the trailer that a truck has there. Links depend on places alone,
// so their table grows with the sites, not with the orders.
type Place int32

type placeKey struct {
	site model.SiteRef
	size model.Size
}

// Link is the way from the end of one order to the start of the next.
type Link struct {
	// Time includes any trailer swap; Drive, in minutes, does not.
	Time      Ticks
	Drive, Km float32
}

// Places numbers the places of a day.
type Places struct {
	day   *model.Day
	yards []model.SiteRef
	keys  []placeKey
	index map[placeKey]Place
}

func newPlaces(day *model.Day) *Places {
	return &Places{day: day, yards: day.Yards(), index: map[placeKey]Place{}}
}

func (p *Places) of(site model.SiteRef, size model.Size) Place {
	if len(p.yards) == 0 {
		size = 0
	}
	key := placeKey{site, size}
	place, known := p.index[key]
	if !known {
		place = Place(len(p.keys))
		p.index[key] = place
		p.keys = append(p.keys, key)
	}
	return place
}

// Count is the number of places.
func (p *Places) Count() int { return len(p.keys) }

// Exact is the unrounded link between two places: its drive, and the time of any trailer swap.
func (p *Places) Exact(from, to Place) (drive model.Leg, swap model.Minutes) {
	a, b := p.keys[from], p.keys[to]
	if model.NeedsSwap(a.size, b.size) {
		_, drive = p.day.BestYard(a.site, b.site, p.yards)
		return drive, p.day.TrailerSwap
	}
	return p.day.Drive(a.site, b.site), 0
}

// longestLink is no shorter than any link that exists.
func (p *Places) longestLink() model.Minutes {
	var longest model.Minutes
	for from := range Place(p.Count()) {
		for to := range Place(p.Count()) {
			if drive, swap := p.Exact(from, to); drive.Minutes < longestRoad {
				longest = max(longest, drive.Minutes+swap)
			}
		}
	}
	return longest
}

// tabulate returns the links by origin and by destination. Symmetric travel shares one table.
func (p *Places) tabulate(clock Clock) (from, to []Link) {
	n := p.Count()
	from = make([]Link, n*n)
	for a := range n {
		for b := range n {
			from[a*n+b] = Link{Time: Never}
			if drive, swap := p.Exact(Place(a), Place(b)); drive.Minutes < longestRoad {
				from[a*n+b] = Link{clock.Up(drive.Minutes + swap), float32(drive.Minutes), float32(drive.Km)}
			}
		}
	}
	for a := range n {
		for b := range a {
			if from[a*n+b] == from[b*n+a] {
				continue
			}
			if to == nil {
				to = slices.Clone(from)
			}
			to[a*n+b], to[b*n+a] = from[b*n+a], from[a*n+b]
		}
	}
	if to == nil {
		to = from
	}
	return from, to
}
