package fit

import (
	"cmp"
	"slices"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
)

// gap is the room between two jobs of a route, once the orders from first up to next have left it.
// Its figures only sift places, and err in their favour: model.Replayer has the last word on each.
type gap struct {
	// free is when the truck can leave the order before; by is the latest that it may reach the one after.
	free, by model.Minutes
	// floor is the least change in cost before the newcomer's own costs.
	floor              model.Money
	spare              float64
	from, to           model.SiteRef
	fromSize, toSize   model.Size
	truck, first, next int
	// kept is the effort of the rest of the route.
	kept effort
}

// margin keeps the sifting from refusing, through rounding, a place that the replay would accept.
const margin = 10 * model.Tolerance

// pastPlay does the same for times that have passed, which the model eases by less than this.
const pastPlay = 1e-3

// effort is the least that a part of a route takes: at the day's fastest pace, without waits or breaks.
type effort struct {
	duty, drive model.Minutes
	km          model.Km
}

func (e effort) plus(o effort) effort { return effort{e.duty + o.duty, e.drive + o.drive, e.km + o.km} }
func (e effort) minus(o effort) effort {
	return effort{e.duty - o.duty, e.drive - o.drive, e.km - o.km}
}

func (e effort) cost(t *model.Truck) model.Money {
	return model.Money(e.km)*t.CostPerKm + (model.Money(e.drive)*t.CostPerDriveHour+model.Money(e.duty)*t.Pay.PerHour)/60
}

func (f *Finder) between(from model.SiteRef, has model.Size, to model.SiteRef, needs model.Size) effort {
	way := f.roads.way(from, has, to, needs)
	drive := f.replayer.Quickest(way.Minutes)
	return effort{drive + way.Swap, drive, way.Km}
}

func (f *Finder) within(job *Job) effort {
	return effort{job.Length, f.replayer.Quickest(job.Driving.Minutes), job.Driving.Km}
}

// route is one truck's orders, with what is known of the cut before each and after the last.
type route struct {
	orders []int
	cuts   []cut
	whole  effort
	// begun counts the orders at its head that must stay there.
	begun int
}

// cut is a point between two jobs. One inside a job is not open.
type cut struct {
	open bool
	// free is the earliest end of the job before, and by the latest start of the one after.
	free, by model.Minutes
	// before is the effort up to the end of the one, and through that up to the start of the other.
	before, through effort
}

func (f *Finder) timeRoute(truck int) route {
	t := &f.day.Trucks[truck]
	r := route{orders: f.schedule.Routes[truck].Orders(), begun: len(f.day.ProgressOf(t.ID).Orders)}
	r.cuts = make([]cut, len(r.orders)+1)
	var jobs []Job
	at, size, free := t.Start, model.Size(0), t.Shift.Open
	for k := 0; k < len(r.orders); k += len(jobs[len(jobs)-1].Orders) {
		job := JobOf(f.day, f.replayer, r.orders[k], f.day.Lateness.Limit)
		if !slices.Equal(job.Orders, r.orders[k:min(len(r.orders), k+len(job.Orders))]) {
			clear(r.cuts) // a route with parted legs has no sound place
			return r
		}
		way := f.between(at, size, job.First.FirstSite(), job.First.Size)
		r.cuts[k] = cut{open: true, free: free, before: r.whole, through: r.whole.plus(way)}
		r.whole, jobs = r.cuts[k].through.plus(f.within(&job)), append(jobs, job)
		at, size, free = job.Last.Drop.Site, job.Last.Size, job.Leave(free+way.duty)
		if end := k + len(job.Orders); end <= r.begun {
			free = f.schedule.Routes[truck].Visits[end-1].Drop.End - pastPlay
		}
	}
	k := len(r.orders)
	r.cuts[k] = cut{true, free, t.Shift.Close, r.whole, r.whole.plus(f.between(at, size, t.End, 0))}
	r.whole = r.cuts[k].through
	for _, job := range slices.Backward(jobs) {
		after := r.cuts[k]
		k -= len(job.Orders)
		r.cuts[k].by = min(job.Latest, after.by-after.through.minus(after.before).duty-job.Length)
	}
	return r
}

// gapsOf lists, lowest floor first, the gaps that so many neighbouring orders would leave.
func (f *Finder) gapsOf(leaving int) []gap {
	if gaps, known := f.gaps[leaving]; known {
		return gaps
	}
	var gaps []gap
	for truck, r := range turns.Each(f.turn, f.routes) {
		for first := 0; first+leaving <= len(r.orders); first++ {
			if f.mayClear(truck, first, first+leaving) {
				gaps = append(gaps, f.gapAt(truck, first, first+leaving))
			}
		}
	}
	f.gaps[leaving] = f.byFloor(gaps)
	return gaps
}

func (f *Finder) byFloor(gaps []gap) []gap {
	turns.SortStable(f.turn, gaps, func(a, b gap) int { return cmp.Compare(a.floor, b.floor) })
	return gaps
}

// mayClear reports whether the past, locks, pins and live legs let a job replace the orders from first up to next.
func (f *Finder) mayClear(truck, first, next int) bool {
	r := &f.routes[truck]
	return len(f.day.Trucks[truck].Locked) == 0 && first >= r.begun && r.cuts[first].open && r.cuts[next].open &&
		!slices.ContainsFunc(r.orders[first:next], func(o int) bool { return f.day.Orders[o].Pin.InHouse() })
}

func (f *Finder) gapAt(truck, first, next int) gap {
	t, r, timed := &f.day.Trucks[truck], &f.routes[truck], &f.schedule.Routes[truck]
	g := gap{
		truck: truck, first: first, next: next, free: r.cuts[first].free, by: r.cuts[next].by, from: t.Start, to: t.End,
		spare: t.Capacity - timed.Load, kept: r.cuts[first].before,
	}
	if first > 0 {
		before := &f.day.Orders[r.orders[first-1]]
		g.from, g.fromSize = before.Drop.Site, before.Size
	}
	if next < len(r.orders) {
		after := &f.day.Orders[r.orders[next]]
		g.to, g.toSize = after.FirstSite(), after.Size
		if r.whole.duty.Finite() {
			g.kept = g.kept.plus(r.whole.minus(r.cuts[next].through))
		}
	}
	g.floor = t.FixedCost + timed.OwnCost + g.kept.cost(t) - timed.FleetCost()
	for _, index := range r.orders[first:next] {
		order := &f.day.Orders[index]
		g.floor += f.schedule.Worth(index) - order.OwnCost
		if !order.IsMove() {
			g.spare += order.Load
		}
	}
	return g
}
