// Package flat holds a day as flat arrays with whole-number times, and routes that test an
// insertion in constant time. Every search method builds on it.
//
// That test is exact for single windows, live legs, skills, and duty limits and pay. With breaks,
// several windows or traffic it errs in the route's favour, and a scheduler has the last word.
package flat

import (
	"math/bits"
	"slices"

	"github.com/drayplan/drayplan/internal/base/timetable"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
)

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
	// Handovers are the links between nodes. New sets each as wide as any plan could have it.
	Handovers []Handover
	Traffic   timetable.Traffic

	replayer model.Replayer
	// end is the Horizon, and deadline what FinishBy has set.
	end, deadline Ticks
	// chains holds each node's orders: none for a live leg that an earlier one takes along.
	chains   [][]int
	windows  []windows
	from, to []Link
	// detailed says that routes need more than Ready and Due: a look at their duty, or the scheduler.
	detailed bool
	details  []detail
	// timed says that the day has handovers, or routes that need the scheduler.
	timed      bool
	ways       []way
	firstTwins []int
	// longest has the most Km and the most Drive of any link.
	longest Link
	// timer is set only on a Private problem.
	timer *timer
}

// New prepares a day, without taking turns.
func New(day *model.Day) *Problem { return Prepare(nil, day) }

// Prepare is New for a caller that holds a turn, which it ticks as it goes.
func Prepare(turn *turns.Turn, day *model.Day) *Problem {
	p := &Problem{Day: day, replayer: model.NewReplayer(day), Nodes: make([]Node, len(day.Orders)), Traffic: trafficOf(day)}
	p.Places = newPlaces(day, p.replayer)
	p.chainOrders()
	turn.Tick()
	p.groupTrucks()
	p.classifyNeeds(turn)
	// Where shifts end before the work could, the longest link does not matter, and takes long to find.
	if p.Horizon = Horizon(day, 0); p.Horizon < lastShiftEnd(day) {
		turn.Tick()
		p.Horizon = Horizon(day, p.Places.longestLink(turn))
	}
	p.Clock = newClock(p.Horizon)
	p.end, p.deadline = p.Clock.Up(p.Horizon), Never
	p.from, p.to, p.longest = p.Places.tabulate(turn, p.Clock)
	p.timeKinds(turn)
	p.describeNodes(turn)
	p.windows = make([]windows, len(day.Orders))
	p.collapseAll(turn)
	p.firstTwins = day.FirstTwinsPaced(turn.Tick)
	return p
}

func lastShiftEnd(day *model.Day) (last model.Minutes) {
	for i := range day.Trucks {
		last = max(last, day.Trucks[i].Shift.Close)
	}
	return last
}

// Servable reports whether some truck can drive the node as its only one.
func (p *Problem) Servable(node int32) bool {
	n := &p.Nodes[node]
	return slices.ContainsFunc(p.Kinds, func(kind Kind) bool {
		arrival := kind.Open + p.Link(kind.Start, n.In).Time
		return n.Load <= kind.Capacity && kind.MaxOrders >= int(n.Orders) && kind.Takes(n) &&
			n.Fits(arrival, kind.Close-p.Link(n.Out, kind.End).Time) && (!p.detailed || p.NewRoute(kind.Trucks[0], []int32{node}).Feasible)
	})
}

// OnTime returns the problem with no lateness allowed. It shares the tables of p.
func (p *Problem) OnTime(turn *turns.Turn) *Problem {
	day := *p.Day
	day.Lateness.Limit = 0
	q := p.withOwnNodes()
	q.Day, q.replayer, q.windows = &day, model.NewReplayer(&day), slices.Clone(p.windows)
	q.collapseAll(turn)
	return q
}

// Private returns the problem for one goroutine: it may move handovers, and remembers the routes
// that it has timed. It takes over the memory of an earlier one, which may be nil.
func (p *Problem) Private(earlier *Problem) *Problem {
	if !p.timed {
		return p
	}
	q := p.withOwnNodes()
	if earlier != nil && earlier.timer != nil && earlier.timer.day == p.Day {
		q.timer = earlier.timer
	} else if p.detailed {
		q.timer = &timer{day: p.Day, known: make([]timing, 1<<min(16, 7+bits.Len(uint(len(p.Nodes)))))}
	}
	return q
}

func (p *Problem) withOwnNodes() *Problem {
	q := *p
	q.Nodes, q.Handovers, q.details, q.timer = slices.Clone(p.Nodes), slices.Clone(p.Handovers), slices.Clone(p.details), nil
	for node := range q.details {
		if d := &q.details[node]; len(d.handovers) > 0 {
			d.steps = slices.Clone(d.steps)
		}
	}
	return &q
}

// FinishBy returns the problem with every shift ending no later than deadline.
func (p *Problem) FinishBy(deadline Ticks) *Problem {
	q := *p
	q.Kinds, q.deadline = slices.Clone(p.Kinds), min(p.deadline, deadline)
	for k := range q.Kinds {
		q.Kinds[k].Close = min(q.Kinds[k].Close, deadline)
	}
	return &q
}

// WithTruck returns the problem with one more truck, which is like one that it has but for pins and
// locks. It is nil where it has none such.
func (p *Problem) WithTruck(extra model.Truck) *Problem {
	like := slices.IndexFunc(p.Day.Trucks, func(t model.Truck) bool { return t.Row == extra.Row && kindKeyOf(&t) == kindKeyOf(&extra) })
	if like < 0 {
		return nil
	}
	day, q, kind := *p.Day, *p, p.Kinds[p.KindOf[like]]
	day.Trucks = append(slices.Clone(day.Trucks), extra)
	kind.Trucks, kind.MaxOrders = []int{len(p.KindOf)}, extra.MaxOrders
	q.Day, q.replayer = &day, model.NewReplayer(&day)
	q.Kinds, q.KindOf = append(slices.Clone(p.Kinds), kind), append(slices.Clone(p.KindOf), len(p.Kinds))
	return &q
}

// AllowsLateness reports whether handling may start after a window's close.
func (p *Problem) AllowsLateness() bool { return p.Day.Lateness.Limit > 0 }

// Detailed reports whether a route's cost or feasibility can differ from what Fits and its links say.
func (p *Problem) Detailed() bool { return p.detailed }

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

// Shift is the length of a kind's shift, as far as the day has work for it.
func (p *Problem) Shift(kind *Kind) Ticks { return max(0, min(kind.Close, p.end)-kind.Open) }

// Span is the longest that a truck of the kind can be out.
func (p *Problem) Span(kind *Kind) Ticks { return min(p.Shift(kind), kind.MaxDuty) }
