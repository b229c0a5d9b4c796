package flat

import (
	"slices"

	"github.com/drayplan/drayplan/internal/base/timetable"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
)

// AnyTruck is the Truck of a node that is not pinned to one.
const AnyTruck = -1

// Node is an order, or a chain of live legs, collapsed to one stretch from In to Out. Its Latest
// includes the lateness that the day allows.
type Node struct {
	In, Out Place
	Stretch
	// Truck is the only truck that may drive it, or AnyTruck.
	Truck int32
	// Drive and Km are what is driven between its first and its last stop.
	Drive, Km float32
	Load      float64
	need      uint32
	Orders    uint16
	// Barred says that the order is promised to a carrier, contradicts itself, or is part of another node.
	Barred bool
}

// OrdersOf lists a node's orders in sequence. Do not change it.
func (p *Problem) OrdersOf(node int32) []int { return p.chains[node] }

// Orders turns a route's nodes into its orders.
func (p *Problem) Orders(nodes []int32) []int {
	var orders []int
	for _, node := range nodes {
		orders = append(orders, p.chains[node]...)
	}
	return orders
}

// chainOrders makes a node of each order with the live legs that follow it, and of each locked route.
func (p *Problem) chainOrders() {
	day, legs, trucks := p.Day, p.replayer.Legs(), p.Day.TruckIndex()
	p.chains = make([][]int, len(day.Orders))
	singles := make([]int, len(day.Orders))
	for order := range singles {
		singles[order] = order
		if !legs.Linked(order) {
			p.chains[order] = singles[order : order+1 : order+1]
		} else if legs.LiveEarlier(order) == model.NoOrder {
			p.chains[order] = legs.Chain(order)
		}
	}
	p.chainLocked()
	for i, chain := range p.chains {
		node := &p.Nodes[i]
		node.Truck, node.Orders, node.Barred = AnyTruck, uint16(len(chain)), len(chain) == 0 || len(chain) > 1<<15
		if len(chain) == 0 {
			chain = singles[i : i+1]
		}
		first, last := &day.Orders[chain[0]], &day.Orders[chain[len(chain)-1]]
		node.In, node.Out = p.Places.of(first.FirstSite(), first.Size), p.Places.of(last.Drop.Site, last.Size)
		for _, index := range chain {
			pin := day.Orders[index].Pin
			node.Barred = node.Barred || pin.Outsourced() || hasTwoLiveLegs(legs, index)
			truck, known := trucks[pin.Truck]
			if pin.Kind == model.PinTruck {
				node.Barred = node.Barred || !known || node.Truck != AnyTruck && int(node.Truck) != truck
				node.Truck = int32(truck)
			}
		}
	}
}

func hasTwoLiveLegs(legs model.Legs, order int) bool {
	return slices.ContainsFunc(legs.Later(order), func(later int) bool {
		return legs.LiveEarlier(later) == order && later != legs.LiveLater(order)
	})
}

func (p *Problem) chainLocked() {
	if !slices.ContainsFunc(p.Day.Trucks, func(t model.Truck) bool { return len(t.Locked) > 0 }) {
		return
	}
	index := p.Day.OrderIndex()
	for _, truck := range p.Day.Trucks {
		var chain []int
		for _, id := range truck.Locked {
			chain, p.chains[index[id]] = append(chain, index[id]), nil
		}
		if chain != nil {
			p.chains[chain[0]] = chain
		}
	}
}

// detail is a node stop by stop.
type detail struct {
	steps []timetable.Step
	// drops gives the step at which each of its orders ends.
	drops     []int
	handovers []int
	// scheduled says that the node's collapsed times err in its favour.
	scheduled bool
	// key tells apart the nodes, and the times that their handovers give them.
	key uint64
}

func (p *Problem) describeNodes(turn *turns.Turn) {
	p.details = make([]detail, len(p.Nodes))
	p.timed = slices.ContainsFunc(p.Kinds, func(k Kind) bool { return k.scheduled })
	for node := range p.details {
		turn.Tick()
		p.details[node] = p.describe(int32(node))
		p.timed = p.timed || p.details[node].scheduled
	}
	p.findHandovers()
	p.detailed, p.timed = p.detailed || p.timed, p.timed || len(p.Handovers) > 0
	if p.timed {
		p.ways = p.Places.tabulateWays(turn)
	}
}

func (p *Problem) describe(node int32) (d detail) {
	day, legs, chain := p.Day, p.replayer.Legs(), p.chains[node]
	n, driven := &p.Nodes[node], model.Leg{}
	drive := func(leg model.Leg) {
		d.steps = append(d.steps, timetable.Step{Minutes: float64(leg.Minutes)})
		driven = model.Leg{Minutes: driven.Minutes + leg.Minutes, Km: driven.Km + leg.Km}
	}
	stop := func(stop model.Stop) {
		windows := p.replayer.StartWindows(stop)
		d.steps = append(d.steps, timetable.NewStop(float64(stop.Handling), timetable.WindowsOf(windows)))
		d.scheduled = d.scheduled || len(windows) > 1
	}
	for k, index := range chain {
		order := &day.Orders[index]
		if k > 0 {
			before := &day.Orders[chain[k-1]]
			at := before.Drop.Site
			if way := p.replayer.Way(at, before.Size, order.FirstSite(), order.Size); way.Yard != model.NoSite {
				drive(day.Drive(at, way.Yard))
				d.steps, at = append(d.steps, timetable.Step{Kind: timetable.Swap, Minutes: float64(way.Swap)}), way.Yard
			}
			drive(day.Drive(at, order.FirstSite()))
		}
		stop(order.FirstStop())
		if earlier := slices.Index(chain[:k], legs.Earlier(index)); earlier >= 0 {
			first := &d.steps[len(d.steps)-1]
			first.After, first.Gap = int32(d.drops[earlier]), float64(order.AfterMin)
			d.scheduled = d.scheduled || earlier < k-1
		}
		if order.IsMove() {
			drive(day.Loaded(order))
			stop(order.Drop)
		} else {
			n.Load += order.Load
		}
		d.drops = append(d.drops, len(d.steps)-1)
	}
	d.scheduled = d.scheduled || len(chain) > 1 && p.AllowsLateness()
	if driven.Minutes < longestRoad {
		n.Drive, n.Km = float32(p.replayer.Quickest(driven.Minutes)), float32(driven.Km)
	} else {
		n.Barred = true
	}
	return d
}
