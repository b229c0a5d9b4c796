package timetable

import (
	"math"
	"slices"
)

// Place is one stop of one of several trips.
type Place struct{ Trip, Step int }

// Link makes a stop start no sooner than Gap after the end of a stop on another trip.
type Link struct {
	First, Second Place
	Gap           float64
}

// fleet times trips that wait for one another.
type fleet struct {
	scheduler Scheduler
	trips     []Trip
	tables    []Table
	links     []Link
	// linksOf lists the links of each trip; broken marks those that were given up.
	linksOf [][]int
	broken  []bool
	steps   []Step
}

// Together times trips that wait for one another, given the cheapest table of each on its own. Links
// that it finds no way to meet are left unmet.
//
// Without breaks it meets all links wherever that can be done. What it pays for that is the
// least that a local search finds, and the least possible where the tables meet them as they are.
func Together(trips []Trip, alone []Table, links []Link) []Table {
	f := &fleet{trips: trips, tables: slices.Clone(alone), links: links, linksOf: make([][]int, len(trips)), broken: make([]bool, len(links))}
	for l, link := range links {
		f.linksOf[link.First.Trip] = append(f.linksOf[link.First.Trip], l)
		f.linksOf[link.Second.Trip] = append(f.linksOf[link.Second.Trip], l)
	}
	if f.firstUnmet() < 0 {
		return alone
	}
	f.meetLinks()
	f.economise(alone)
	return f.tables
}

// ready is when a link lets its second stop start, as the tables stand.
func (f *fleet) ready(l int) float64 {
	first := f.links[l].First
	return f.tables[first.Trip].Starts[first.Step] + f.lead(l)
}

// taken is when a link's second stop starts.
func (f *fleet) taken(l int) float64 {
	second := f.links[l].Second
	return f.tables[second.Trip].Starts[second.Step]
}

// lead is the least time between the starts of a link's stops.
func (f *fleet) lead(l int) float64 {
	link := &f.links[l]
	return f.trips[link.First.Trip].Steps[link.First.Step].Minutes + link.Gap
}

func (f *fleet) firstUnmet() int {
	for l := range f.links {
		if !f.broken[l] && f.ready(l) > f.taken(l)+10*tolerance {
			return l
		}
	}
	return -1
}

// retime gives a trip a new table, in which each link's second stop starts no sooner than ready
// says, and each first stop lets it start by due. It reports whether there is one.
func (f *fleet) retime(trip int, hurried bool, ready, due func(link int) float64) bool {
	linked := f.trips[trip]
	f.steps = append(f.steps[:0], linked.Steps...)
	linked.Steps = f.steps
	for _, l := range f.linksOf[trip] {
		switch link := &f.links[l]; {
		case f.broken[l]:
		case link.Second.Trip == trip:
			stop := &linked.Steps[link.Second.Step]
			stop.Ready = max(stop.Ready, ready(l))
		default:
			stop := &linked.Steps[link.First.Step]
			stop.Due, stop.Urgent = min(stop.Due, due(l)-f.lead(l)), true
		}
	}
	table, found := f.scheduler.table(&linked, hurried)
	if found {
		f.tables[trip] = table
	}
	return found
}

// meetLinks starts every first stop as early as it can, and holds second stops back until all links
// are met. Where a trip cannot be held back that far, its link gets a due time, and all begins again:
// the first stop's truck may be able to take its break later.
func (f *fleet) meetLinks() {
	readies, dues := make([]float64, len(f.links)), slices.Repeat([]float64{never}, len(f.links))
	hurry := func(trip int) bool {
		return f.retime(trip, true, func(l int) float64 { return readies[l] }, func(l int) float64 { return dues[l] })
	}
	restart := func() {
		for l := range readies {
			readies[l] = -never
		}
		for trip, links := range f.linksOf {
			if len(links) > 0 {
				hurry(trip)
			}
		}
	}
	restart()
	delays, restarts := make([]int, len(f.links)), make([]int, len(f.links))
	for l := f.firstUnmet(); l >= 0; l = f.firstUnmet() {
		link, possible, wanted := f.links[l], f.taken(l), f.ready(l)
		// Trips that wait for each other would be held back for ever.
		delays[l]++
		if delays[l] > mostDelays {
			f.broken[l] = true
			restart()
			continue
		}
		readies[l] = wanted
		if hurry(link.Second.Trip) {
			continue
		}
		dues[l] = lastPossible(possible, wanted, func(time float64) bool {
			readies[l] = time
			return hurry(link.Second.Trip)
		})
		restarts[l]++
		clear(delays)
		restart()
		if restarts[l] > mostRestarts || f.ready(l) > dues[l]+10*tolerance {
			f.broken[l] = true
			restart()
		}
	}
}

// lastPossible is about the latest time that works, between one that does and one that does not.
func lastPossible(works, fails float64, try func(time float64) bool) float64 {
	for fails-works > dueResolution {
		middle := (works + fails) / 2
		if whole := math.Round(middle); whole > works && whole < fails {
			middle = whole
		}
		if try(middle) {
			works = middle
		} else {
			fails = middle
		}
	}
	return works
}
