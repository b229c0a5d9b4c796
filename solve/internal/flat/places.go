package flat

import (
	"iter"

	"github.com/drayplan/drayplan/internal/base/turns"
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

// pairs goes through every two places, origin by origin.
func (p *Places) pairs(turn *turns.Turn) iter.Seq2[Place, Place] {
	// One way can take a look at every yard, so a whole origin is too long to go without a tick.
	const waysPerTick = 64
	return func(yield func(from, to Place) bool) {
		for from := range Place(p.Count()) {
			for to := range Place(p.Count()) {
				if to%waysPerTick == 0 {
					turn.Tick()
				}
				if !yield(from, to) {
					return
				}
			}
		}
	}
}

// longestLink is no shorter than any link that exists.
func (p *Places) longestLink(turn *turns.Turn) model.Minutes {
	var longest model.Minutes
	for from, to := range p.pairs(turn) {
		if way := p.Way(from, to); way.Minutes < longestRoad {
			longest = max(longest, way.Time())
		}
	}
	return longest
}

// tabulate returns the links by origin and by destination, and the most km and driving of any.
// Symmetric travel shares one table.
func (p *Places) tabulate(turn *turns.Turn, clock Clock) (from, to []Link, longest Link) {
	n := p.Count()
	from = turns.Table[Link](turn, n*n)
	for a, b := range p.pairs(turn) {
		link := Link{Time: Never}
		if way := p.Way(a, b); way.Minutes < longestRoad {
			drive := p.replayer.Quickest(way.Minutes)
			link = Link{clock.Up(drive + way.Swap), float32(drive), float32(way.Km)}
		}
		from, longest.Km, longest.Drive = append(from, link), max(longest.Km, link.Km), max(longest.Drive, link.Drive)
	}
	for a, b := range p.pairs(turn) {
		if b < a && from[int(a)*n+int(b)] != from[int(b)*n+int(a)] {
			return from, p.transpose(turn, from), longest
		}
	}
	return from, from, longest
}

func (p *Places) transpose(turn *turns.Turn, table []Link) []Link {
	transposed := turns.Table[Link](turn, len(table))
	for a, b := range p.pairs(turn) {
		transposed = append(transposed, table[int(b)*p.Count()+int(a)])
	}
	return transposed
}

// TableBytes is the most memory that the tables of a day's links take.
func TableBytes(day *model.Day) int64 {
	const linkBytes, tables = 12, 2
	p := newPlaces(day, model.Replayer{})
	for i := range day.Orders {
		order := &day.Orders[i]
		p.of(order.FirstSite(), order.Size)
		p.of(order.Drop.Site, order.Size)
	}
	for i := range day.Trucks {
		p.of(day.Trucks[i].Start, 0)
		p.of(day.Trucks[i].End, 0)
	}
	return int64(p.Count()) * int64(p.Count()) * linkBytes * tables
}
