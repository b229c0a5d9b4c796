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
	// Time includes any trailer swap; Drive, in minutes, does not. Both are at the day's fastest pace.
	Time      Ticks
	Drive, Km float32
}

// Places numbers the places of a day.
type Places struct {
	day      *model.Day
	replayer model.Replayer
	// swaps says that the day has yards, without which trailers do not matter.
	swaps bool
	keys  []placeKey
	index map[placeKey]Place
}

func newPlaces(day *model.Day, replayer model.Replayer) *Places {
	return &Places{day: day, replayer: replayer, swaps: len(day.Yards()) > 0, index: map[placeKey]Place{}}
}

func (p *Places) of(site model.SiteRef, size model.Size) Place {
	if !p.swaps {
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

// Way is the unrounded link between two places.
func (p *Places) Way(from, to Place) model.Way {
	a, b := p.keys[from], p.keys[to]
	return p.replayer.Way(a.site, a.size, b.site, b.size)
}

// longestLink is no shorter than any link that exists.
func (p *Places) longestLink() model.Minutes {
	var longest model.Minutes
	for from := range Place(p.Count()) {
		for to := range Place(p.Count()) {
			if way := p.Way(from, to); way.Minutes < longestRoad {
				longest = max(longest, way.Time())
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
			if way := p.Way(Place(a), Place(b)); way.Minutes < longestRoad {
				drive := p.replayer.Quickest(way.Minutes)
				from[a*n+b] = Link{clock.Up(drive + way.Swap), float32(drive), float32(way.Km)}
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
