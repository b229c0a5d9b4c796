package input

import (
	"fmt"
	"iter"
	"slices"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/model"
)

// noRoad is the least of the numbers, such as 99999 and 2147483647, that are typed for "no road".
const noRoad = 99_999

// roads is a travel table while it is read.
type roads struct {
	spot
	pace *pacing
	// begun marks the sites from which a drive has been set.
	begun  []bool
	sites  int
	matrix *model.Matrix
	stated []legParts
	// timed is set once any drive has minutes; broken once a problem was reported.
	timed, broken bool
}

// legParts says what is known of one drive.
type legParts uint8

const (
	minutesPart legParts = 1 << iota
	kmPart
)

func (l *loader) newRoads(at spot) *roads {
	n := len(l.Day.Sites)
	l.sites.closed = true
	l.take(2 * int64(n*n)) // for stated, and for checkRoads
	return &roads{spot: at, pace: &l.pacing, begun: make([]bool, n), sites: n, matrix: model.NewMatrix(n), stated: make([]legParts, n*n)}
}

func (r *roads) parts(from, to model.SiteRef) *legParts { return &r.stated[int(from)*r.sites+int(to)] }

// set records one part of a drive, and reports whether that agrees with what was stated before.
func (r *roads) set(from, to model.SiteRef, part legParts, amount float64) bool {
	old, known := r.matrix.Leg(from, to), r.parts(from, to)
	leg := old
	if part == minutesPart {
		leg.Minutes, r.timed = model.Minutes(amount), true
	} else {
		leg.Km = model.Km(amount)
	}
	if *known&part != 0 {
		return leg == old
	}
	if !r.begun[from] {
		r.begun[from] = true
		r.pace.takeDrives(r.sites)
	}
	*known |= part
	r.matrix.Set(from, to, leg)
	return true
}

// finish lets a drive given one way serve both, and times the drives of a table without minutes.
func (r *roads) finish(speedKmh float64) {
	for from := range model.SiteRef(r.sites) {
		r.pace.turn.Tick()
		for to := range model.SiteRef(r.sites) {
			if *r.parts(from, to)&minutesPart == 0 && *r.parts(to, from)&minutesPart != 0 {
				back := r.matrix.Leg(to, from)
				r.set(from, to, minutesPart, float64(back.Minutes))
			}
			if back := r.matrix.Leg(to, from); *r.parts(to, from)&kmPart != 0 && back.Km < noRoad {
				r.set(from, to, kmPart, float64(back.Km))
			}
		}
	}
	for from := range model.SiteRef(r.sites) {
		r.pace.turn.Tick()
		for to := range model.SiteRef(r.sites) {
			leg, known := r.matrix.Leg(from, to), r.parts(from, to)
			if !r.timed && *known&kmPart != 0 {
				leg.Minutes, *known = model.Minutes(float64(leg.Km)*60/speedKmh), *known|minutesPart
			}
			if leg.Km >= noRoad || !leg.Minutes.Finite() {
				leg = model.Leg{Minutes: model.Never}
			}
			r.matrix.Set(from, to, leg)
		}
	}
}

func (r *roads) lacksKm() bool {
	for i, known := range r.stated {
		if i%(1<<16) == 0 {
			r.pace.turn.Tick()
		}
		if from, to := model.SiteRef(i/r.sites), model.SiteRef(i%r.sites); known == minutesPart && from != to && r.matrix.Leg(from, to).Minutes.Finite() {
			return true
		}
	}
	return false
}

// checkRoads reports the drives that a plan may need and that nothing gives.
func (l *loader) checkRoads(r *roads) {
	if l.sites.unreliable || r != nil && r.broken {
		return
	}
	if r == nil {
		l.checkPositions()
		return
	}
	const mostListed = 20
	reported, missing := make([]bool, len(r.stated)), 0
	for from, to := range neededDrives(l.turn, l.Day) {
		if pair := int(min(from, to))*r.sites + int(max(from, to)); from != to && *r.parts(from, to)&minutesPart == 0 && !reported[pair] {
			reported[pair] = true
			if missing++; missing <= mostListed {
				l.fail(r.spot, fmt.Sprintf("there is no travel time between %s and %s", text.Quote(l.Day.Sites[from].ID), text.Quote(l.Day.Sites[to].ID)),
					`add it, or write "no road" as its minutes`)
			}
		}
	}
	if missing > mostListed {
		l.fail(r.spot, words.Count(missing-mostListed, "more pair")+" of sites have no travel time", "make the table anew for all the sites that the day uses")
	}
}

func (l *loader) checkPositions() {
	d := l.Day
	used := make([]bool, len(d.Sites))
	s := usedSites(d)
	for _, site := range slices.Concat(s.starts, s.firsts, s.drops, s.ends, s.yards) {
		used[site] = true
	}
	first := slices.IndexFunc(d.Sites, func(s model.Site) bool { return s.Position.Frame != model.Unplaced })
	if first < 0 && len(d.Orders) > 0 && len(d.Sites) > 1 {
		l.fail(l.sites.origins[0].onRow(0), "no site has coordinates, and there is no table of travel times",
			"add the columns lat and lon, or put travel.csv beside the orders, or name it with --travel")
	}
	for i, site := range d.Sites {
		switch frame := site.Position.Frame; {
		case first < 0 || !used[i] || len(d.Orders) == 0:
		case frame == model.Unplaced:
			l.fail(l.sites.origins[i], text.Quote(site.ID)+" has no coordinates, and there is no table of travel times", "fill them in")
		case frame != d.Sites[first].Position.Frame:
			l.fail(l.sites.origins[i], fmt.Sprintf("of %s and %s, one is placed in degrees and the other by x and y", text.Quote(site.ID), text.Quote(d.Sites[first].ID)), "place every site in the same way")
		}
	}
}

// siteSets are the sites between which a plan may drive.
type siteSets struct{ starts, firsts, drops, ends, yards []model.SiteRef }

func usedSites(d *model.Day) siteSets {
	var s siteSets
	sizes := map[model.Size]bool{0: true}
	for i := range d.Orders {
		o := &d.Orders[i]
		s.firsts, s.drops, sizes[o.Size] = append(s.firsts, o.FirstSite()), append(s.drops, o.Drop.Site), true
	}
	for _, t := range d.Trucks {
		s.starts, s.ends = append(s.starts, t.Start), append(s.ends, t.End)
	}
	if len(sizes) > 2 {
		s.yards = d.Yards()
	}
	for _, set := range []*[]model.SiteRef{&s.starts, &s.firsts, &s.drops, &s.ends} {
		slices.Sort(*set)
		*set = slices.DeleteFunc(slices.Compact(*set), func(site model.SiteRef) bool { return site == model.NoSite })
	}
	return s
}

func neededDrives(turn *turns.Turn, d *model.Day) iter.Seq2[model.SiteRef, model.SiteRef] {
	s := usedSites(d)
	return func(yield func(from, to model.SiteRef) bool) {
		for i := range d.Orders {
			if o := &d.Orders[i]; o.IsMove() && !yield(o.Pickup.Site, o.Drop.Site) {
				return
			}
		}
		for _, drives := range [][2][]model.SiteRef{{s.starts, s.firsts}, {s.drops, s.firsts}, {s.drops, s.ends}, {s.drops, s.yards}, {s.yards, s.firsts}} {
			for _, from := range drives[0] {
				turn.Tick()
				for _, to := range drives[1] {
					if !yield(from, to) {
						return
					}
				}
			}
		}
	}
}
