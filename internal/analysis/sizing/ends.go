package sizing

import (
	"github.com/drayplan/drayplan/internal/analysis/fit"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
)

// slack covers the rounding that the check forgives at each limit.
const slack = 4 * model.Tolerance

// end is where and when some orders begin, or finish.
type end struct {
	site             model.SiteRef
	size             model.Size
	earliest, latest model.Minutes
}

// group is count orders that share an end.
type group struct {
	end
	count int
	// order is one of them.
	order int
}

// work is a set of orders, reduced to what the flow of empty trips needs. Live legs count as one order. Drives
// take the day's fastest pace, and breaks, pauses, skills and other links are left out, as they only forbid more.
type work struct {
	begins, finishes []end
	// loaded is the driving from pickups to drops; busy adds the handling, and the waits between live legs.
	loaded, busy model.Minutes
	load         float64
	legs         int
}

func workOf(turn *turns.Turn, day *model.Day, orders []int) work {
	shifts := model.Window{Open: model.Never, Close: -model.Never}
	for _, truck := range day.Trucks {
		shifts = model.Window{Open: min(shifts.Open, truck.Shift.Open), Close: max(shifts.Close, truck.Shift.Close)}
	}
	var w work
	replayer := model.NewReplayer(day)
	for _, job := range turns.Each(turn, fit.JobsOf(turn, day, orders, day.Lateness.Limit+slack)) {
		earliest, latest := max(job.Earliest, shifts.Open), min(job.Latest, shifts.Close+slack-job.Length)
		w.begins = append(w.begins, end{job.First.FirstSite(), job.First.Size, earliest, latest})
		w.finishes = append(w.finishes, end{job.Last.Drop.Site, job.Last.Size, job.Leave(earliest), job.Leave(max(earliest, latest))})
		w.loaded, w.busy = w.loaded+replayer.Quickest(job.Driving.Minutes), w.busy+job.Length
		w.load, w.legs = w.load+job.Load, w.legs+len(job.Orders)
	}
	return w
}

// grouping is the orders' ends, told apart more or less finely. A coarser one gives weaker bounds
// that are still valid.
type grouping struct{ finishes, begins []group }

func (g grouping) arcs() int { return len(g.finishes) * len(g.begins) }

func exactly(e end) end { return e }
func bySite(e end) end  { return end{site: e.site, size: e.size} }
func notAtAll(end) end  { return end{site: model.NoSite} }

// The most arcs for which each grouping is worth its time and memory.
const (
	maxSiteArcs  = 1_100_000
	maxExactArcs = 400_000
)

// groupings lists those that are affordable, the coarsest first.
func (w work) groupings(turn *turns.Turn, exactArcs int) []grouping {
	by := func(key func(end) end) grouping {
		return grouping{groupBy(turn, w.finishes, key), groupBy(turn, w.begins, key)}
	}
	list := []grouping{by(notAtAll)}
	sites, exact := by(bySite), by(exactly)
	if sites.arcs() <= maxSiteArcs {
		list = append(list, sites)
	}
	if exact.arcs() <= exactArcs && exact.arcs() > sites.arcs() {
		list = append(list, exact)
	}
	return list
}

func groupBy(turn *turns.Turn, ends []end, key func(end) end) []group {
	var groups []group
	place := map[end]int{}
	for order, e := range turns.Each(turn, ends) {
		k := key(e)
		at, known := place[k]
		if !known {
			at, place[k] = len(groups), len(groups)
			groups = append(groups, group{end: end{k.site, k.size, e.earliest, e.latest}, order: order})
		}
		g := &groups[at]
		g.earliest, g.latest = min(g.earliest, e.earliest), max(g.latest, e.latest)
		g.count++
	}
	return groups
}

// roads times the empty trips between orders.
type roads struct{ model.Replayer }

// between is the driving from one order to the next, and the time that it takes with a trailer swap.
func (r roads) between(from, to end) (drive, taken model.Minutes) {
	way := r.Way(from.site, from.size, to.site, to.size)
	drive = r.Quickest(way.Minutes)
	return drive, drive + way.Swap
}
