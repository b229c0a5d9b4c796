// Package flat holds a day as flat arrays with whole-number times, and routes that test an
// insertion in constant time. Every search method builds on it.
package flat

import (
	"slices"

	"github.com/drayplan/drayplan/model"
)

// AnyTruck is the Truck of a node that is not pinned to one.
const AnyTruck = -1

// Node is an order collapsed to one stop: a truck that reaches In by Latest leaves Out at
// max(arrival, Earliest) + Duration. Latest includes the lateness that the day allows.
type Node struct {
	In, Out                    Place
	Earliest, Latest, Duration Ticks
	// Truck is the only truck that may drive it, or AnyTruck.
	Truck int32
	// Drive and Km are the loaded trip of a container move.
	Drive, Km float32
	Load      float64
	// Barred says that the order is promised to a carrier, or contradicts itself.
	Barred bool
}

// Leave is when a truck that arrives at some time can leave.
func (n *Node) Leave(arrival Ticks) Ticks { return max(arrival, n.Earliest) + n.Duration }

// Fits reports whether a truck that arrives at some time is in time, and can leave by another.
func (n *Node) Fits(arrival, leaveBy Ticks) bool {
	return arrival <= n.Latest && n.Leave(arrival) <= leaveBy
}

// LatestArrival is the last arrival after which a truck can leave by some time.
func (n *Node) LatestArrival(leaveBy Ticks) Ticks { return min(n.Latest, leaveBy-n.Duration) }

// Allows reports whether the node's pin lets a truck drive it.
func (n *Node) Allows(truck int32) bool { return n.Truck == AnyTruck || n.Truck == truck }

// windows is what lateness is measured against.
type windows struct {
	pickupOpen, pickupClose, lead, dropOpen, dropClose Ticks
}

// Kind is what interchangeable trucks have in common.
type Kind struct {
	Start, End  Place
	Open, Close Ticks
	Capacity    float64
	MaxOrders   int
	// Trucks are places in Day.Trucks. A truck with pinned orders is a kind of its own.
	Trucks []int
}

// Problem is a day prepared for search. Nodes and trucks keep their places in the day.
type Problem struct {
	Day    *model.Day
	Clock  Clock
	Places *Places
	Nodes  []Node
	Kinds  []Kind
	KindOf []int
	// Horizon is a time by which every sensible route has ended.
	Horizon model.Minutes

	end      Ticks
	windows  []windows
	from, to []Link
}

// New prepares a day.
func New(day *model.Day) *Problem {
	p := &Problem{Day: day, Places: newPlaces(day), Nodes: make([]Node, len(day.Orders))}
	trucks := day.TruckIndex()
	for i := range day.Orders {
		order, node := &day.Orders[i], &p.Nodes[i]
		node.In, node.Out = p.Places.of(order.FirstSite(), order.Size), p.Places.of(order.Drop.Site, order.Size)
		node.Truck, node.Barred = AnyTruck, order.Pin.Outsourced()
		if truck, known := trucks[order.Pin.Truck]; order.Pin.Kind == model.PinTruck {
			node.Truck, node.Barred = int32(truck), !known
		}
	}
	p.groupTrucks()
	p.Horizon = Horizon(day, p.Places.longestLink())
	p.Clock = newClock(p.Horizon)
	p.end = p.Clock.Up(p.Horizon)
	p.from, p.to = p.Places.tabulate(p.Clock)
	for k := range p.Kinds {
		shift := day.Trucks[p.Kinds[k].Trucks[0]].Shift
		p.Kinds[k].Open, p.Kinds[k].Close = p.Clock.Up(shift.Open), p.Clock.Down(shift.Close)
	}
	p.windows = make([]windows, len(day.Orders))
	for i := range day.Orders {
		p.collapse(i)
	}
	return p
}

func (p *Problem) groupTrucks() {
	type likeness struct {
		start, end            model.SiteRef
		shift                 model.Window
		capacity              float64
		maxOrders, pinned     int
		fixed, perKm, perHour model.Money
	}
	pinned := make([]int, len(p.Day.Trucks))
	for _, node := range p.Nodes {
		if node.Truck != AnyTruck && !node.Barred {
			pinned[node.Truck] = 1 + int(node.Truck)
		}
	}
	kinds := map[likeness]int{}
	for i, t := range p.Day.Trucks {
		key := likeness{t.Start, t.End, t.Shift, t.Capacity, t.MaxOrders, pinned[i], t.FixedCost, t.CostPerKm, t.CostPerDriveHour}
		kind, known := kinds[key]
		if !known {
			kind = len(p.Kinds)
			kinds[key] = kind
			p.Kinds = append(p.Kinds, Kind{
				Start: p.Places.of(t.Start, 0), End: p.Places.of(t.End, 0),
				Capacity: t.Capacity * (1 + 1e-10), MaxOrders: t.MaxOrders,
			})
		}
		p.Kinds[kind].Trucks = append(p.Kinds[kind].Trucks, i)
		p.KindOf = append(p.KindOf, kind)
	}
}

func (p *Problem) collapse(i int) {
	day, clock := p.Day, p.Clock
	order, node := &day.Orders[i], &p.Nodes[i]
	drop := day.StopWindow(order.Drop)
	w := windows{pickupOpen: -Never / 2, pickupClose: Never - 1, dropOpen: clock.Up(drop.Open), dropClose: clock.Down(drop.Close)}
	pickupDue, dropDue := w.pickupClose, clock.Down(drop.Close+day.Lateness.Limit)
	if order.IsMove() {
		pickup, loaded := day.StopWindow(order.Pickup), day.Loaded(order)
		w.pickupOpen, w.pickupClose = clock.Up(pickup.Open), clock.Down(pickup.Close)
		w.lead, pickupDue = clock.Up(order.Pickup.Handling+loaded.Minutes), clock.Down(pickup.Close+day.Lateness.Limit)
		if loaded.Minutes < longestRoad {
			node.Drive, node.Km = float32(loaded.Minutes), float32(loaded.Km)
		} else {
			node.Barred = true
		}
	} else {
		node.Load = order.Load
	}
	node.Earliest, node.Latest = max(w.pickupOpen, w.dropOpen-w.lead), min(pickupDue, dropDue-w.lead)
	node.Duration = min(Never, w.lead+clock.Up(order.Drop.Handling))
	if node.Barred = node.Barred || w.pickupOpen > node.Latest || w.dropOpen > dropDue; node.Barred {
		node.Latest = -Never
	}
	p.windows[i] = w
}

// Servable reports whether some truck can drive the node as its only order.
func (p *Problem) Servable(node int32) bool {
	n := &p.Nodes[node]
	return slices.ContainsFunc(p.Kinds, func(kind Kind) bool {
		arrival := kind.Open + p.Link(kind.Start, n.In).Time
		return n.Load <= kind.Capacity && kind.MaxOrders > 0 && n.Allows(int32(kind.Trucks[0])) &&
			n.Fits(arrival, kind.Close-p.Link(n.Out, kind.End).Time)
	})
}

// OnTime returns the problem with no lateness allowed. It shares the tables of p.
func (p *Problem) OnTime() *Problem {
	day := *p.Day
	day.Lateness.Limit = 0
	q := *p
	q.Day, q.Nodes, q.windows = &day, slices.Clone(p.Nodes), slices.Clone(p.windows)
	for i := range q.Nodes {
		q.collapse(i)
	}
	return &q
}

// FinishBy returns the problem with every shift ending no later than deadline.
func (p *Problem) FinishBy(deadline Ticks) *Problem {
	q := *p
	q.Kinds = slices.Clone(p.Kinds)
	for k := range q.Kinds {
		q.Kinds[k].Close = min(q.Kinds[k].Close, deadline)
	}
	return &q
}

// AllowsLateness reports whether handling may start after a window's close.
func (p *Problem) AllowsLateness() bool { return p.Day.Lateness.Limit > 0 }

// Lateness is how late, over both its stops, a node is served by a truck that arrives then.
func (p *Problem) Lateness(node int32, arrival Ticks) Ticks {
	w := &p.windows[node]
	start := max(arrival, w.pickupOpen)
	return max(0, start-w.pickupClose) + max(0, max(start+w.lead, w.dropOpen)-w.dropClose)
}

// OnTimeUntil is the last arrival at a node that can be on time.
func (p *Problem) OnTimeUntil(node int32) Ticks {
	w := &p.windows[node]
	return min(w.pickupClose, w.dropClose-w.lead)
}

// Link is the way between two places.
func (p *Problem) Link(from, to Place) Link { return p.from[int(from)*p.Places.Count()+int(to)] }

// From lists the links that leave a place, by destination.
func (p *Problem) From(place Place) []Link {
	n := p.Places.Count()
	return p.from[int(place)*n:][:n]
}

// To lists the links that reach a place, by origin.
func (p *Problem) To(place Place) []Link {
	n := p.Places.Count()
	return p.to[int(place)*n:][:n]
}

// Span is the length of a kind's shift, as far as the day has work for it.
func (p *Problem) Span(kind *Kind) Ticks { return max(0, min(kind.Close, p.end)-kind.Open) }
