package fit

import (
	"slices"

	"github.com/drayplan/drayplan/model"
)

// Reach says whether a job can be driven at all, in any plan. Trying it alone does not settle that: by way
// of other orders, a truck may get there and back sooner than by the direct road. It belongs to one goroutine.
type Reach struct {
	day      *model.Day
	replayer model.Replayer
	kinds    []int
	trucks   map[string]int
	walks    map[origin]*walk
}

// NewReach takes time in proportion to the day's size. Once the day has begun, it speaks of the rest of it.
func NewReach(day *model.Day) *Reach {
	day = day.Rest()
	return &Reach{day, model.NewReplayer(day), Kinds(day), day.TruckIndex(), map[origin]*walk{}}
}

// Trucks lists those worth trying for a job: the one that it is pinned to, or else one of each kind.
func (r *Reach) Trucks(job *Job) []int {
	if job.First.Pin.Kind != model.PinTruck {
		return r.kinds
	}
	if truck, known := r.trucks[job.First.Pin.Truck]; known {
		return []int{truck}
	}
	return nil
}

// Alone reports whether some truck could drive the job with nothing else to do. It ignores legs outside the job.
func (r *Reach) Alone(job *Job) bool {
	return slices.ContainsFunc(r.Trucks(job), func(truck int) bool { return len(r.replayer.Route(truck, job.Orders).Faults) == 0 })
}

// Impossible reports that no plan can have the job on a truck. Where it is false, there may still be none.
func (r *Reach) Impossible(job *Job) bool {
	return !r.Alone(job) && !slices.ContainsFunc(r.Trucks(job), func(truck int) bool {
		return job.Suits(r.day, &r.day.Trucks[truck]) && r.mayBeInTime(truck, job) && r.mayKeepLimits(truck, job)
	})
}

// Detour looks for a sound route that has the job and just the orders that speed its way there and back.
func (r *Reach) Detour(job *Job) (model.TimedRoute, bool) {
	if r.day.RoadsAreStraight() {
		return model.TimedRoute{}, false
	}
	for _, truck := range r.Trucks(job) {
		t := &r.day.Trucks[truck]
		soonest, latest := r.timedWalks(truck)
		for _, out := range []*walk{nil, soonest, r.walkFrom(origin{site: t.Start})} {
			for _, home := range []*walk{nil, latest, r.walkFrom(origin{site: t.End, backwards: true})} {
				before := out.ordersTo(job.First.FirstSite())
				slices.Reverse(before)
				route := r.replayer.Route(truck, r.whole(slices.Concat(before, job.Orders, home.ordersTo(job.Last.Drop.Site))))
				if len(route.Faults) == 0 {
					return route, true
				}
			}
		}
	}
	return model.TimedRoute{}, false
}

// whole lists the orders once each, with their live legs.
func (r *Reach) whole(orders []int) (route []int) {
	for _, order := range orders {
		if !slices.Contains(route, order) {
			route = append(route, r.replayer.Legs().Chain(order)...)
		}
	}
	return route
}

func (r *Reach) timedWalks(truck int) (out, home *walk) {
	t := &r.day.Trucks[truck]
	return r.walkFrom(origin{site: t.Start, at: t.Shift.Open, timed: true}),
		r.walkFrom(origin{site: t.End, at: -t.Shift.Close, timed: true, backwards: true})
}

// mayBeInTime tries the job's outline between the soonest arrival and the last departure that any orders allow.
func (r *Reach) mayBeInTime(truck int, job *Job) bool {
	if r.day.RoadsAreStraight() {
		return true
	}
	out, home := r.timedWalks(truck)
	arrive, leaveBy := out.reached[job.First.FirstSite()], -home.reached[job.Last.Drop.Site]
	return arrive.Finite() && arrive <= job.Latest+margin && job.Leave(arrive) <= leaveBy+margin
}

// mayKeepLimits replays the job alone, with the drives out and home as short as any orders could make them.
func (r *Reach) mayKeepLimits(truck int, job *Job) bool {
	t, sites := r.day.Trucks[truck], len(r.day.Sites)
	if r.day.RoadsAreStraight() {
		return r.mayDrive(r.replayer.Route(truck, job.Orders))
	}
	short := shortened{Travel: r.day.Travel, start: model.SiteRef(sites), end: model.SiteRef(sites + 1)}
	short.out = r.walkFrom(origin{site: t.Start}).reached[job.First.FirstSite()]
	short.home = r.walkFrom(origin{site: t.End, backwards: true}).reached[job.Last.Drop.Site]
	day := *r.day
	day.RepeatUntil, day.Travel, day.Sites = r.day.HoursUntil(), short, slices.Concat(day.Sites, make([]model.Site, 2))
	if t.Start != model.NoSite {
		day.Sites[short.start], t.Start = r.standIn(t.Start), short.start
	}
	if t.End != model.NoSite {
		day.Sites[short.end], t.End = r.standIn(t.End), short.end
	}
	t.Resumes.Trailer = 0
	day.Trucks = []model.Truck{t}
	return r.mayDrive(model.NewReplayer(&day).Route(0, job.Orders))
}

// standIn keeps a garage's hours, and is never a second trailer yard.
func (r *Reach) standIn(ref model.SiteRef) model.Site {
	site := r.day.Sites[ref]
	if site.Kind == model.TrailerYard {
		site.Kind = ""
	}
	return site
}

// mayDrive forgives the driving that traffic adds, as other work could move a drive out of the rush.
func (r *Reach) mayDrive(route model.TimedRoute) bool {
	slowest := 1.0
	for _, rush := range r.day.Traffic {
		slowest = max(slowest, rush.Percent/100)
	}
	spared := float64(route.Drive) * (1 - r.day.Traffic.Fastest()/slowest)
	return !slices.ContainsFunc(route.Faults, func(f model.Fault) bool { return f.Kind != model.TooMuchDriving || f.By > spared })
}

// shortened is travel with two more sites, which stand for a truck's start and end.
type shortened struct {
	model.Travel
	start, end model.SiteRef
	out, home  model.Minutes
}

func (s shortened) Leg(from, to model.SiteRef) model.Leg {
	switch {
	case from == s.start:
		return model.Leg{Minutes: s.out}
	case to == s.end:
		return model.Leg{Minutes: s.home}
	}
	return s.Travel.Leg(from, to)
}
