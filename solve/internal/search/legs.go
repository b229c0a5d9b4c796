package search

import (
	"math"
	"slices"

	"github.com/drayplan/drayplan/solve/internal/flat"
)

// Between rounds, every handover agrees with the plan: where the own fleet drives both legs it has
// one time, and where a carrier drives one, the other keeps to the carrier's time. A round moves
// handovers as it needs them, and routes are then timed one at a time.

// handoverMove is a handover as a round found it.
type handoverMove struct {
	handover   int
	due, ready float64
}

func (s *Searcher) linked() bool { return len(s.p.Handovers) > 0 }

func (s *Searcher) setHandover(l int, due, ready float64) {
	h := &s.p.Handovers[l]
	s.moved = append(s.moved, handoverMove{l, h.Due, h.Ready})
	s.p.SetHandover(l, due, ready)
}

// restoreHandovers takes back all but the first so many moves of the round.
func (s *Searcher) restoreHandovers(kept int) {
	for _, m := range slices.Backward(s.moved[kept:]) {
		s.p.SetHandover(m.handover, m.due, m.ready)
	}
	s.moved = s.moved[:kept]
}

func (s *Searcher) soonest(l int) float64 {
	first := s.p.Handovers[l].First
	return s.p.Soonest(l, &s.slots[s.slotOf[first]].Route, s.position(first))
}

func (s *Searcher) latest(l int) float64 {
	second := s.p.Handovers[l].Second
	return s.p.Latest(l, &s.slots[s.slotOf[second]].Route, s.position(second))
}

// openHandovers gives an outsourced node all the time that the routes of its other legs can spare.
func (s *Searcher) openHandovers(node int32) {
	for _, l := range s.p.HandoversOf(node) {
		h := &s.p.Handovers[l]
		due, ready := h.Due, h.Ready
		switch driven := s.slotOf[h.Other(node)] != outsourced; {
		case node == h.First && driven:
			due = s.latest(l)
		case node == h.First:
			due = h.ForCarrier
		case driven:
			ready = s.soonest(l)
		default:
			ready = h.AfterCarrier
		}
		if due != h.Due || ready != h.Ready {
			s.setHandover(l, due, ready)
		}
	}
}

// inSequence reports whether a node in a gap of a route would come after its earlier legs there, and before its later ones.
func (s *Searcher) inSequence(i int32, gap int, node int32) bool {
	for _, l := range s.p.HandoversOf(node) {
		h := &s.p.Handovers[l]
		if other := h.Other(node); s.slotOf[other] == i && (s.position(other) <= gap) != (other == h.First) {
			return false
		}
	}
	return true
}

// closeHandovers sets a time for each handover between a node that was just inserted and a leg on
// some truck. It reports whether all routes can keep to them.
func (s *Searcher) closeHandovers(node int32) bool {
	for _, l := range s.p.HandoversOf(node) {
		if s.slotOf[s.p.Handovers[l].Other(node)] == outsourced {
			continue
		}
		soonest, latest := s.usefulRange(l)
		found := false
		for draw := 0; draw < handoverDraws && soonest <= latest && !found; draw++ {
			found = s.handOverAt(l, s.within(soonest, latest))
		}
		if !found {
			return false
		}
	}
	return true
}

// usefulRange is the times that both routes of a handover may allow, up to that at which a carrier would have made it.
func (s *Searcher) usefulRange(l int) (soonest, latest float64) {
	soonest, latest = s.soonest(l), s.latest(l)
	return soonest, min(latest, max(soonest, s.p.Handovers[l].AfterCarrier+float64(s.p.Day.Lateness.Limit)), soonest+widestHandover)
}

// within draws a time for a handover. Round times let the search meet routes that it has timed before.
func (s *Searcher) within(soonest, latest float64) float64 {
	time := soonest + (latest-soonest)*s.unit()
	for _, step := range handoverRoundings {
		if round := step * math.Round(time/step); round >= soonest && round <= latest {
			return round
		}
	}
	return time
}

// handOverAt moves a handover between two driven legs, if both routes can keep to the time.
func (s *Searcher) handOverAt(l int, time float64) bool {
	h, kept := &s.p.Handovers[l], len(s.moved)
	slots := [2]int32{s.slotOf[h.First], s.slotOf[h.Second]}
	s.touch(slots[0])
	s.touch(slots[1])
	s.setHandover(l, time, time)
	if s.refresh(slots[0]) && (slots[0] == slots[1] || s.refresh(slots[1])) {
		return true
	}
	s.restoreHandovers(kept)
	s.refresh(slots[0])
	s.refresh(slots[1])
	return false
}

func (s *Searcher) refresh(i int32) (feasible bool) {
	route := &s.slots[i].Route
	s.p.Refresh(route)
	return route.Feasible
}

// shiftHandovers moves some handovers of the routes that a round has cut, to leave those more time.
func (s *Searcher) shiftHandovers() {
	for _, i := range s.touched {
		for k := 1; k <= s.slots[i].Len(); k++ {
			node := s.slots[i].Stops[k].Node
			for _, l := range s.p.HandoversOf(node) {
				if s.slotOf[s.p.Handovers[l].Other(node)] != outsourced && s.chance(shiftChance) {
					s.shiftHandover(l, node)
				}
			}
		}
	}
}

func (s *Searcher) shiftHandover(l int, favoured int32) {
	h := &s.p.Handovers[l]
	soonest, latest := s.usefulRange(l)
	if favoured == h.First {
		soonest = max(soonest, h.Due)
	} else {
		latest = min(latest, h.Ready)
	}
	if latest-soonest > 1 {
		s.handOverAt(l, s.within(soonest, latest))
	}
}

// offerLaterLegs brings into the round the outsourced legs that follow a node: they may fit now that it is driven.
func (s *Searcher) offerLaterLegs(node int32) {
	for _, l := range s.p.HandoversOf(node) {
		if h := &s.p.Handovers[l]; h.First == node && s.slotOf[h.Second] == outsourced && !s.p.Nodes[h.Second].Barred {
			s.offer(h.Second, true)
		}
	}
}

// putEarlierLegsFirst moves each earlier leg in the unassigned list ahead of its later one.
func (s *Searcher) putEarlierLegsFirst() {
	for k := range s.unassigned {
		for _, l := range s.p.HandoversOf(s.unassigned[k].node) {
			h := &s.p.Handovers[l]
			if h.Second != s.unassigned[k].node || s.listed[h.First] != s.stamp {
				continue
			}
			if first := slices.IndexFunc(s.unassigned, func(c candidate) bool { return c.node == h.First }); first > k {
				s.unassigned[k], s.unassigned[first] = s.unassigned[first], s.unassigned[k]
				break
			}
		}
	}
}

// handToCarriers holds the driven legs to a carrier's time where the round has left their other leg
// out. Those that cannot keep to it go out too.
func (s *Searcher) handToCarriers() {
	for changed := true; changed; {
		changed = false
		for k := 0; k < len(s.unassigned); k++ {
			node := s.unassigned[k].node
			for _, l := range s.p.HandoversOf(node) {
				changed = s.slotOf[node] == outsourced && s.handToCarrier(l, node) || changed
			}
		}
	}
}

func (s *Searcher) handToCarrier(l int, out int32) (cut bool) {
	h := &s.p.Handovers[l]
	driven := h.Other(out)
	i := s.slotOf[driven]
	if i == outsourced || driven == h.First && h.Due == h.ForCarrier || driven == h.Second && h.Ready == h.AfterCarrier {
		return false
	}
	s.touch(i)
	s.setHandover(l, h.ForCarrier, h.AfterCarrier)
	if s.refresh(i) {
		return false
	}
	at := s.position(driven)
	s.cut(i, at, at+1)
	s.repair(i, at-1)
	return true
}

// private is the searcher's own copy of a problem, with the handovers where a part has them.
func (s *Searcher) private(p *flat.Problem, part Part) *flat.Problem {
	own := p.Private(s.p)
	if len(own.Handovers) > 0 {
		own.FitHandovers(part.Routes)
	}
	return own
}
