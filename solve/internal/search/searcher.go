// Package search improves part of a plan by ruin and recreate under annealing, after Christiaens
// and Vanden Berghe (2020). One Searcher runs on one core and allocates nothing once it is warm.
package search

import (
	"slices"

	"github.com/drayplan/drayplan/solve/internal/flat"
)

// Part is a share of a plan that one Searcher may change freely. On a day with handovers it must be the whole plan.
type Part struct {
	Trucks []int
	// Routes stand in the order of Trucks; Spare are the outsourced nodes that they may take.
	Routes [][]int32
	Spare  []int32
}

const outsourced = -1

// slot is one truck of the part.
type slot struct {
	flat.Route
	tally flat.Tally
	rates flat.Rates
	kind  int
	// saved is the route as the round found it, where touched.
	saved      flat.Route
	savedTally flat.Tally
	touched    bool
	// best is the route in the best plan; the slot is dirty where the current route may differ from it.
	best  []int32
	dirty bool
	seen  uint32
}

// Searcher holds one part while it is being improved.
type Searcher struct {
	p *flat.Problem
	w *flat.Weights
	random

	slots   []slot
	members []int32
	// slotOf gives the slot of each member, or outsourced.
	slotOf     []int32
	neighbours neighbours
	tally      flat.Tally
	bestTally  flat.Tally
	recorded   routeLog
	// MaxUsed limits how many of the part's trucks may drive.
	MaxUsed int
	// unlikeSizes says that the trucks differ in how many deliveries they hold.
	unlikeSizes bool
	unsettled   []int32

	// dirty lists the slots that have changed since the best plan.
	dirty []int32
	// blink counts down to the next place that an insertion overlooks.
	blink int
	// absent lists the nodes that Squeeze has yet to place, and absences counts the rounds for which each was out.
	absent   []int32
	absences []float64

	// What follows lasts for one round.
	touched []int32
	before  flat.Tally
	moved   []handoverMove
	// unassigned holds the candidates for insertion. A node is among them if its entry in listed is the round's stamp.
	unassigned []candidate
	listed     []uint32
	stamp      uint32
	// holes are the nodes beside which the round has made room, or that it has brought in.
	holes []int32
	// used counts the trucks in use, and idle lists an unused one of each kind.
	used int
	idle []int32
	// A scan has met a slot or a kind if its seen or kindSeen is visit.
	visit    uint32
	kindSeen []uint32
	// refused are the places of the node being inserted that turned out not to work.
	refused []spot

	// These only save allocations.
	beforeInsert flat.Route
	shortlist    []candidate
	scratch      [2][]int32
}

// New returns a searcher for problems of p's size.
func New(p *flat.Problem, seed, stream uint64) *Searcher {
	n := len(p.Nodes)
	s := &Searcher{slotOf: make([]int32, n), listed: make([]uint32, n), kindSeen: make([]uint32, len(p.Kinds))}
	for node := range s.slotOf {
		s.slotOf[node] = outsourced
	}
	s.Seed(seed, stream)
	return s
}

// Load takes up a part, and mends any route of it that is not feasible.
func (s *Searcher) Load(p *flat.Problem, w *flat.Weights, part Part) {
	// A node that another problem allowed may be no member now, yet have a handover with one.
	for _, node := range s.members {
		s.slotOf[node] = outsourced
	}
	p = s.private(p, part)
	s.p, s.w = p, w
	s.members = append(s.members[:0], part.Spare...)
	for _, node := range part.Spare {
		s.slotOf[node] = outsourced
	}
	s.slots = slices.Grow(s.slots[:cap(s.slots)], max(0, len(part.Trucks)-cap(s.slots)))
	s.RestartBest()
	s.slots, s.tally, s.MaxUsed = s.slots[:len(part.Trucks)], flat.Tally{}, len(part.Trucks)
	for i, truck := range part.Trucks {
		slot := &s.slots[i]
		slot.Truck, slot.kind = int32(truck), p.KindOf[truck]
		slot.rates, slot.tally = w.Rates[slot.kind], flat.Tally{}
		s.members = append(s.members, part.Routes[i]...)
		s.fill(int32(i), part.Routes[i])
	}
	s.unlikeSizes = slices.ContainsFunc(p.Kinds, func(k flat.Kind) bool { return k.Capacity != p.Kinds[0].Capacity }) &&
		slices.ContainsFunc(s.members, func(node int32) bool { return p.Nodes[node].Load > 0 })
	s.neighbours.reset(p, s.members)
	s.begin()
	for i := range s.slots {
		s.touch(int32(i))
		s.repair(int32(i), anywhere)
	}
	s.settle()
	s.keep()
	s.RestartBest()
}

// Current writes the part as it now stands into routes, which has an entry for every truck of the day.
func (s *Searcher) Current(routes [][]int32) flat.Tally {
	for i := range s.slots {
		slot := &s.slots[i]
		routes[slot.Truck] = slot.AppendNodes(nil)
	}
	return s.tally
}

// Best is like Current, for the best that the part has been since it was loaded.
func (s *Searcher) Best(routes [][]int32) flat.Tally {
	for i := range s.slots {
		routes[s.slots[i].Truck] = append([]int32(nil), s.slots[i].best...)
	}
	return s.bestTally
}

// RestartBest makes the current routes the best, whatever went before.
func (s *Searcher) RestartBest() {
	for _, i := range s.dirty {
		slot := &s.slots[i]
		slot.best, slot.dirty = slot.AppendNodes(slot.best[:0]), false
	}
	s.dirty, s.bestTally = s.dirty[:0], s.tally
}

func (s *Searcher) fill(i int32, nodes []int32) {
	s.p.Fill(&s.slots[i].Route, nodes)
	for _, node := range nodes {
		s.slotOf[node] = i
	}
}

func (s *Searcher) begin() {
	s.stamp++
	s.touched, s.unassigned, s.holes = s.touched[:0], s.unassigned[:0], s.holes[:0]
	s.before, s.moved = s.tally, s.moved[:0]
}

// touch must come before any change to a slot, so that the round can be undone.
func (s *Searcher) touch(i int32) {
	if slot := &s.slots[i]; !slot.touched {
		slot.touched, slot.savedTally = true, slot.tally
		slot.saved.CopyFrom(&slot.Route)
		s.touched = append(s.touched, i)
	}
}

// settle brings the tallies up to date with the touched routes.
func (s *Searcher) settle() {
	if s.linked() {
		s.handToCarriers()
	}
	for _, i := range s.touched {
		slot := &s.slots[i]
		s.tally.Add(&slot.tally, -1)
		slot.tally = s.w.Tally(s.p, &slot.Route)
		s.tally.Add(&slot.tally, 1)
	}
}

// keep accepts the round.
func (s *Searcher) keep() {
	for _, i := range s.touched {
		slot := &s.slots[i]
		slot.touched = false
		if !slot.dirty {
			slot.dirty = true
			s.dirty = append(s.dirty, i)
		}
	}
	if s.w.Better(&s.tally, &s.bestTally) {
		s.RestartBest()
	}
}

// undo rejects the round.
func (s *Searcher) undo() {
	s.restoreHandovers(0)
	for _, c := range s.unassigned {
		s.slotOf[c.node] = outsourced
	}
	for _, i := range s.touched {
		slot := &s.slots[i]
		slot.Route, slot.saved = slot.saved, slot.Route
		slot.tally, slot.touched = slot.savedTally, false
		for k := 1; k <= slot.Len(); k++ {
			s.slotOf[slot.Stops[k].Node] = i
		}
	}
	s.tally = s.before
}

// position is the stop at which a served node stands.
func (s *Searcher) position(node int32) int {
	stops := s.slots[s.slotOf[node]].Stops
	k := 1
	for stops[k].Node != node {
		k++
	}
	return k
}

// Restart forgets all that earlier rounds drew and learned.
func (s *Searcher) Restart(seed, stream uint64) {
	s.Seed(seed, stream)
	s.blink = 0
	clear(s.absences)
}
