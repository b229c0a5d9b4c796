package flat

import (
	"math"
	"slices"

	"github.com/drayplan/drayplan/internal/base/timetable"
	"github.com/drayplan/drayplan/model"
)

// Handover is a link between the legs of two nodes, which different trucks may drive. Its times
// are minutes, and all say when the later leg is ready: the earlier one's drop has ended, and the gap passed.
//
// With Due no later than Ready, each leg's route can be timed without a look at the other.
type Handover struct {
	First, Second int32
	// The first node must have the later leg ready by Due, and the second starts it no sooner than Ready.
	Due, Ready float64
	// AfterCarrier is Ready where a carrier drives the first; ForCarrier is Due where one drives the second.
	AfterCarrier, ForCarrier float64

	// later is the later leg's order. drop and pickup are the steps of the two nodes, and lead the time from the drop's start.
	later, drop, pickup int
	lead                float64
}

// Other is the node at the far end from one of the two.
func (h *Handover) Other(node int32) int32 { return h.First + h.Second - node }

// HandoversOf lists a node's handovers, as places in Handovers.
func (p *Problem) HandoversOf(node int32) []int { return p.details[node].handovers }

func (p *Problem) findHandovers() {
	legs := p.replayer.Legs()
	if !legs.Any() {
		return
	}
	// Orders on a circle of live legs are in no chain. They keep their own, barred, nodes.
	nodeOf := make([]int32, len(p.Nodes))
	for node := range nodeOf {
		nodeOf[node] = int32(node)
	}
	for node, chain := range p.chains {
		for _, order := range chain {
			nodeOf[order] = int32(node)
		}
	}
	for later := range p.Day.Orders {
		earlier := legs.Earlier(later)
		if earlier == model.NoOrder || p.Day.Orders[later].Live {
			continue
		}
		h := Handover{
			First: nodeOf[earlier], Second: nodeOf[later], later: later,
			AfterCarrier: float64(p.replayer.ReadyAfterCarrier(later)), ForCarrier: float64(p.replayer.ReadyForCarrier(later)),
			lead: float64(p.Day.Orders[earlier].Drop.Handling + p.Day.Orders[later].AfterMin),
		}
		from, to := slices.Index(p.chains[h.First], earlier), slices.Index(p.chains[h.Second], later)
		if h.First == h.Second {
			p.Nodes[h.First].Barred = p.Nodes[h.First].Barred || to <= from
			continue
		}
		h.drop, h.pickup = noStep, noStep
		if from >= 0 {
			h.drop = p.details[h.First].drops[from]
		}
		if to >= 0 {
			h.pickup = p.details[h.Second].drops[to]
			if p.Day.Orders[later].IsMove() {
				h.pickup -= 2
			}
		}
		for _, node := range [2]int32{h.First, h.Second} {
			p.details[node].handovers = append(p.details[node].handovers, len(p.Handovers))
		}
		p.Handovers = append(p.Handovers, h)
	}
}

const noStep = -1

// widenHandovers gives each leg all the time that the other could ever leave it.
func (p *Problem) widenHandovers() {
	for l := range p.Handovers {
		p.SetHandover(l, math.Inf(1), math.Inf(-1))
	}
	// A second turn carries the limits along chains of three legs and more.
	for range 2 {
		for l := range p.Handovers {
			h := &p.Handovers[l]
			due, ready := h.ForCarrier, h.AfterCarrier
			if !p.Nodes[h.Second].Barred {
				due = max(due, p.latestStart(h.Second, h.pickup, math.Inf(1)))
			}
			if !p.Nodes[h.First].Barred {
				ready = min(ready, p.earliestStart(h.First, h.drop, math.Inf(-1))+h.lead)
			}
			p.SetHandover(l, due, ready)
		}
	}
}

// Apart returns a Private problem with every handover at the moment when a carrier would have made it.
// Any routes then go together, whichever legs they leave out.
func (p *Problem) Apart() *Problem {
	q := p.Private(nil)
	for l, h := range q.Handovers {
		due := h.ForCarrier
		if !q.Nodes[h.Second].Barred {
			due = min(due, h.AfterCarrier)
		}
		q.SetHandover(l, due, h.AfterCarrier)
	}
	return q
}

// SetHandover moves a handover of a Private problem. Routes that hold a node whose times change
// need a Refresh.
func (p *Problem) SetHandover(l int, due, ready float64) {
	h := &p.Handovers[l]
	h.Due, h.Ready = due, ready
	if h.pickup != noStep {
		p.details[h.Second].steps[h.pickup].Ready = ready
		p.collapse(h.Second)
	}
	if h.drop == noStep {
		return
	}
	drop := &p.details[h.First].steps[h.drop]
	drop.Due = math.Inf(1)
	for _, other := range p.details[h.First].handovers {
		if o := &p.Handovers[other]; o.First == h.First && o.drop == h.drop {
			drop.Due = min(drop.Due, o.Due-o.lead)
		}
	}
	p.collapse(h.First)
}

// Soonest is about the earliest that a route can have a handover's later leg ready, where the
// first node is its stop at. It leaves breaks out.
func (p *Problem) Soonest(l int, r *Route, at int) float64 {
	h, before := &p.Handovers[l], &r.Stops[at-1]
	arrival := p.arrive(before.Out, r.Stops[at].In, float64(p.Clock.Minutes(before.Ready)))
	return p.earliestStart(h.First, h.drop, arrival) + h.lead
}

// Latest is about the last moment at which a route can start a handover's later leg, where the second node is its stop at.
func (p *Problem) Latest(l int, r *Route, at int) float64 {
	h, after := &p.Handovers[l], &r.Stops[at+1]
	leave := p.setOff(r.Stops[at].Out, after.In, float64(p.Clock.Minutes(after.Due)))
	return p.latestStart(h.Second, h.pickup, leave)
}

// MayFit is a closer look at a node that Fits in a gap: it knows pauses and traffic, but no breaks.
func (p *Problem) MayFit(r *Route, gap int, node int32) bool {
	if p.Traffic.Even() && !p.details[node].scheduled {
		return true
	}
	n, before, after := &p.Nodes[node], &r.Stops[gap], &r.Stops[gap+1]
	leave := p.ExactLeave(node, p.arrive(before.Out, n.In, float64(p.Clock.Minutes(before.Ready-1))))
	return p.arrive(n.Out, after.In, leave) <= float64(p.Clock.Minutes(after.Due+1))
}

// Replay has the model time a whole plan, in which trucks may wait for one another.
func (p *Problem) Replay(routes [][]int32) []model.TimedRoute {
	orders := make([][]int, len(routes))
	for truck, nodes := range routes {
		orders[truck] = p.Orders(nodes)
	}
	return p.replayer.Routes(orders)
}

// FitHandovers moves the handovers of a Private problem to where the model's times for a plan have them.
func (p *Problem) FitHandovers(routes [][]int32) {
	visits, legs := make([]*model.Visit, len(p.Nodes)), p.replayer.Legs()
	for _, route := range p.Replay(routes) {
		for k := range route.Visits {
			visits[route.Visits[k].Order] = &route.Visits[k]
		}
	}
	// Ticks are rounded against the plan, so a handover that is just met needs a little play.
	play := 100 / p.Clock.PerMinute()
	for l, h := range p.Handovers {
		first, second := visits[legs.Earlier(h.later)], visits[h.later]
		if first == nil || second == nil {
			p.SetHandover(l, h.ForCarrier, h.AfterCarrier)
			continue
		}
		ready, taken := float64(first.Drop.End+p.Day.Orders[h.later].AfterMin), float64(second.FirstCall(p.Day).Start)
		between := max(ready, (ready+taken)/2)
		p.SetHandover(l, max(between, ready+play), min(between, max(ready, taken)-play))
	}
}

// earliestStart is when a step of a node can start, after an arrival. Past the last step it is when the truck can leave.
func (p *Problem) earliestStart(node int32, step int, arrival float64) float64 {
	trip := timetable.Trip{Traffic: p.Traffic, LateLimit: float64(p.Day.Lateness.Limit), Steps: p.details[node].steps}
	return trip.EarliestStart(step, arrival)
}

// latestStart is the last moment at which a step of a node can start, for the truck to leave by some time.
func (p *Problem) latestStart(node int32, step int, leaveBy float64) float64 {
	trip := timetable.Trip{Traffic: p.Traffic, LateLimit: float64(p.Day.Lateness.Limit), Steps: p.details[node].steps}
	return trip.LatestStart(step, leaveBy)
}

// ExactLeave is when a truck that arrives at a node at some time can leave it, or +Inf where it is
// too late. Unlike Node.Leave it knows pauses and traffic, and is not rounded.
func (p *Problem) ExactLeave(node int32, arrival float64) float64 {
	return p.earliestStart(node, len(p.details[node].steps), arrival)
}

// TakeTimes gives a route the figures that the model's times for a whole plan come to.
func (p *Problem) TakeTimes(r *Route, timed *model.TimedRoute) {
	r.Drive, r.Duty, r.finish = float64(timed.Drive), float64(timed.Duty()), p.Clock.Up(timed.Finish)
	r.Late, r.LateOrders = int64(p.Clock.Up(timed.Late)), timed.LateOrders
}

// LeaveInTraffic is when a truck that leaves a place at some time can have driven a node, or Never.
// It is within a tick.
func (p *Problem) LeaveInTraffic(from Place, leave Ticks, node int32) Ticks {
	return p.Clock.Down(model.Minutes(p.ExactLeave(node, p.arrive(from, p.Nodes[node].In, float64(p.Clock.Minutes(leave)))))) + 1
}

// ReplayRoute has the model time one route, with no regard to legs elsewhere.
func (p *Problem) ReplayRoute(truck int, nodes []int32) model.TimedRoute {
	return p.replayer.Route(truck, p.Orders(nodes))
}
