package search

import (
	"math"
)

// candidate is an outsourced node that this round may insert.
type candidate struct {
	node int32
	// removed says that the round took it off a route, so that it may suit any other.
	removed bool
	key     float64
}

// insertionRules are what a pass of insertions goes by.
type insertionRules struct {
	// perTick steers insertions away from wasting time; slackWorth is the annealing's own price of a tick.
	perTick, slackWorth float64
	// A node is inserted if that costs less than prizeFactor times its prize. Above
	// 1, the hope is that neighbours will share the detour.
	prizeFactor float64
	// freeTruck waives the cost of bringing in one more truck: a route pays only once it is full.
	freeTruck bool
}

// offer adds a node to the round's candidates, once.
func (s *Searcher) offer(node int32, removed bool) {
	if s.listed[node] != s.stamp {
		s.listed[node] = s.stamp
		s.unassigned = append(s.unassigned, candidate{node: node, removed: removed})
	}
}

// offerNearby adds up to count outsourced nodes that would go well beside the holes or the removed nodes.
// Removed nodes count as anchors only up to the given place in the unassigned list.
func (s *Searcher) offerNearby(count, removed int) {
	if s.tally.Nodes == len(s.members) {
		return
	}
	anchors, full := removed+len(s.holes), len(s.unassigned)+count
	for tries := spareDraws * count; tries > 0 && len(s.unassigned) < full && anchors > 0; tries-- {
		var anchor int32
		if k := s.below(anchors); k < removed {
			anchor = s.unassigned[k].node
		} else {
			anchor = s.holes[k-removed]
		}
		near := s.neighbours.of(anchor)
		if len(near) == 0 {
			return
		}
		u := s.unit()
		if node := near[int(u*u*float64(len(near)))]; s.slotOf[node] == outsourced {
			s.offer(node, false)
		}
	}
}

// sortKey is a sequence in which a round may insert its unassigned list.
type sortKey int

const (
	atRandom sortKey = iota
	largestFirst
	tightestFirst
	farthestFirst
	earliestFirst
	latestFirst
)

// sortUnassigned sorts the unassigned list by a key that is drawn at random. Pinned nodes come first.
func (s *Searcher) sortUnassigned() {
	byRate := s.tally.Nodes < len(s.members) && s.chance(rateChance)
	removedFirst := s.chance(firstChance)
	by := sortKeys[s.below(len(sortKeys))]
	home := s.p.From(s.slots[0].Kind.Start)
	for k := range s.unassigned {
		c := &s.unassigned[k]
		n := &s.p.Nodes[c.node]
		switch {
		case byRate:
			c.key = -s.rate(c.node) * (1 + rateNoise*s.unit())
		case by == atRandom:
			c.key = s.unit()
		case by == largestFirst:
			c.key = -n.Load - float64(n.Duration)*1e-9 - s.unit()*1e-9
		case by == tightestFirst:
			c.key = float64(n.Latest-n.Earliest) + s.unit()
		case by == farthestFirst:
			c.key = -float64(home[n.In].Time) + s.unit()
		case by == earliestFirst:
			c.key = float64(n.Earliest) + s.unit()
		case by == latestFirst:
			c.key = -float64(n.Latest) + s.unit()
		}
		if removedFirst && c.removed {
			c.key -= 1e10
		}
		if s.w.Must(c.node) {
			c.key -= 1e12
		}
		for j := k; j > 0 && s.unassigned[j].key < s.unassigned[j-1].key; j-- {
			s.unassigned[j], s.unassigned[j-1] = s.unassigned[j-1], s.unassigned[j]
		}
	}
	if s.linked() {
		s.putEarlierLegsFirst()
	}
}

// rate is what a node earns for each tick that it takes.
func (s *Searcher) rate(node int32) float64 {
	n, rates := &s.p.Nodes[node], &s.w.Rates[0]
	earned := s.w.Prize[node] - float64(n.Km)*rates.PerKm - float64(n.Drive)*rates.PerDriveMinute
	return earned / (float64(n.Duration) + typicalLinkMinutes*s.p.Clock.PerMinute())
}

// recreate inserts the unassigned list: first only what earns its time, then whatever still pays.
func (s *Searcher) recreate(c Conditions, freeTruck bool) {
	slackWorth, plain := c.SlackWorth, 1+c.PrizeBoost
	s.sortUnassigned()
	s.countUsed()
	perTick := max(slackWorth, s.w.TickWorth*steering*s.unit())
	t := insertionRules{perTick: perTick, slackWorth: slackWorth, prizeFactor: plain, freeTruck: freeTruck}
	if freeTruck || s.chance(boldChance) {
		t.prizeFactor = plain + boldest*s.unit()
	}
	waves := plainWaves
	if freeTruck {
		waves = openWaves
	}
	again := false
	for next := 0; next < len(s.unassigned); {
		s.holes = s.holes[:0]
		for ; next < len(s.unassigned); next++ {
			c := s.unassigned[next]
			if s.slotOf[c.node] != outsourced {
				continue // a graft has placed it
			}
			outcome := s.place(next, &t)
			again = again || outcome == declined
			if outcome == inserted && (!c.removed || freeTruck) {
				s.holes = append(s.holes, c.node)
			}
		}
		// A node that is new to the plan brings its own neighbours within reach.
		if waves--; waves > 0 {
			s.offerNearby(min(spareCount, waveCount*len(s.holes)), 0)
		}
	}
	if t.prizeFactor > plain {
		s.prune(slackWorth, plain)
	}
	if again {
		t = insertionRules{perTick: slackWorth, slackWorth: slackWorth, prizeFactor: plain}
		for k := range s.unassigned {
			if c := &s.unassigned[k]; c.key == math.MaxFloat64 && s.slotOf[c.node] == outsourced {
				s.place(k, &t)
			}
		}
	}
}

// prune takes out this round's insertions that cost more than so many times their prize.
func (s *Searcher) prune(slackWorth, prizeFactor float64) {
	for k := len(s.unassigned) - 1; k >= 0; k-- {
		node := s.unassigned[k].node
		i := s.slotOf[node]
		if i == outsourced || s.w.Must(node) {
			continue
		}
		slot, at, n := &s.slots[i], s.position(node), &s.p.Nodes[node]
		before, after := &slot.Stops[at-1], &slot.Stops[at+1]
		direct := s.p.Link(before.Out, after.In)
		perTick := slackWorth + slot.rates.PerDutyMinute/s.p.Clock.PerMinute()
		if before.Ready+direct.Time <= after.Due &&
			detour(&slot.rates, perTick, n, before.Next, slot.Stops[at].Next, direct) > prizeFactor*s.w.Prize[node]+s.w.Stay(node, slot.Truck) {
			s.slotOf[node] = outsourced
			s.p.Cut(&slot.Route, at, at+1)
			s.repair(i, at-1)
		}
	}
}
