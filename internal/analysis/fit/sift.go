package fit

import (
	"slices"

	"github.com/drayplan/drayplan/model"
)

// newcomer is an outsourced job with what the sifting asks of it again and again.
type newcomer struct {
	Job
	effort effort
	// picky says that some trucks may not suit it for want of skills.
	picky bool
	// ready holds its start to its earlier leg, and dues its end to its later ones.
	ready Tie
	dues  []Tie
}

// Tie is a time that a leg elsewhere sets for a job, as the schedule stands.
type Tie struct {
	// Order is that leg, or NoOrder, and Truck its truck, or NoTruck.
	Order, Truck int
	At           model.Minutes
}

// binds reports whether the time holds for a place on a truck: on the leg's own, it can move.
func (t Tie) binds(truck int) bool { return t.Order != model.NoOrder && t.Truck != truck }

// Ties says when a job is ready after its earlier leg, and by when each of its later legs needs it ended.
func (f *Finder) Ties(job *Job) (ready Tie, dues []Tie) {
	legs := f.replayer.Legs()
	ready = Tie{Order: legs.Earlier(job.Orders[0]), Truck: model.NoTruck}
	if ready.Order != model.NoOrder {
		ready.Truck, ready.At = f.schedule.TruckOf[ready.Order], f.replayer.ReadyAfterCarrier(job.Orders[0])
		if ready.Truck != model.NoTruck {
			ready.At = f.visitOf(ready.Order).Drop.End + job.First.AfterMin
		}
	}
	for _, later := range legs.Later(job.Orders[len(job.Orders)-1]) {
		due := Tie{later, f.schedule.TruckOf[later], f.replayer.ReadyForCarrier(later)}
		if due.Truck != model.NoTruck {
			due.At = f.visitOf(later).FirstCall(f.day).Start
		}
		due.At -= f.day.Orders[later].AfterMin
		dues = append(dues, due)
	}
	return ready, dues
}

func (f *Finder) visitOf(order int) *model.Visit {
	truck := f.schedule.TruckOf[order]
	return &f.schedule.Routes[truck].Visits[slices.Index(f.routes[truck].orders, order)]
}

// newcomerOf is false for a job of which some leg is on a truck already.
func (f *Finder) newcomerOf(order int) (*newcomer, bool) {
	n := &newcomer{Job: f.Job(order)}
	n.effort, n.picky = f.within(&n.Job), n.Needs(f.day) != ""
	n.ready, n.dues = f.Ties(&n.Job)
	return n, !slices.ContainsFunc(n.Orders, func(leg int) bool { return f.schedule.TruckOf[leg] != model.NoTruck })
}

// near is the quick half of the sifting, which looks up no road.
func (n *newcomer) near(g *gap) bool {
	return g.free <= n.Latest+margin && n.Leave(g.free) <= g.by+margin && carries(g.spare, n.Load)
}

// sift reports whether the job may fit the gap, and the least that it can then add to the cost.
func (f *Finder) sift(n *newcomer, g *gap) (least model.Money, fits bool) {
	t := &f.day.Trucks[g.truck]
	orders := len(f.routes[g.truck].orders) - (g.next - g.first) + len(n.Orders)
	if orders > t.MaxOrders || !n.First.Pin.Allows(t.ID) || !carries(t.Capacity, n.Heaviest) {
		return 0, false
	}
	in := f.between(g.from, g.fromSize, n.First.FirstSite(), n.First.Size)
	arrive := g.free + in.duty
	if n.ready.binds(g.truck) {
		arrive = max(arrive, n.ready.At)
	}
	leave := n.Leave(arrive)
	if !arrive.Finite() || arrive > n.Latest+margin || leave > g.by+margin {
		return 0, false
	}
	out := f.between(n.Last.Drop.Site, n.Last.Size, g.to, g.toSize)
	if reach := leave + out.duty; !reach.Finite() || reach > g.by+margin {
		return 0, false
	}
	added := in.plus(n.effort).plus(out)
	whole := g.kept.plus(added)
	if exceeds(whole.duty, t.Hours.MaxDuty) || exceeds(whole.drive, t.Hours.MaxDrive) || n.picky && !n.Suits(f.day, t) ||
		slices.ContainsFunc(n.dues, func(due Tie) bool { return due.binds(g.truck) && leave > due.At+margin }) {
		return 0, false
	}
	overtime := model.Money(max(0, whole.duty-t.Pay.OvertimeAfter)) / 60 * t.Pay.OvertimePerHour
	return g.floor + n.OwnCost + added.cost(t) + overtime, true
}

func exceeds(length, limit model.Minutes) bool { return limit > 0 && length > limit+margin }
