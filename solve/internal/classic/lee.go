package classic

import "slices"

// pushForward builds Lee's initial solution: the orders in random sequence, each on the first truck
// that can take it (IV-A).
func pushForward(s *search) {
	s.firstFit(s.shuffled(s.unplanned()))
	s.seatPins()
	s.publish()
}

// descent takes the best λ-interchange for as long as that improves the plan, or up to a limit on moves.
func descent(s *search) {
	pushForward(s)
	moves := newInterchanges(s, func(*interchange) verdict { return allowed })
	for made := 0; (s.Tabu.DescentMoves == 0 || made < s.Tabu.DescentMoves) && s.iterate(); made++ {
		move, found := moves.best()
		if !found || !move.score.improves() {
			return
		}
		moves.apply(move)
		s.publish()
	}
}

// tabuSearch takes the best λ-interchange that is not tabu, even if it makes the plan worse (IV-C).
func tabuSearch(s *search) {
	pushForward(s)
	if s.expired {
		return
	}
	t := newRouteTabu(s)
	for range s.Tabu.Iterations {
		if !s.iterate() {
			return
		}
		move, found := t.moves.best()
		if !found {
			return
		}
		t.take(move)
	}
}

// routeTabu is the second of Lee's tabu structures: whole routes that lately lost an order.
type routeTabu struct {
	*search
	moves *interchanges
	// twin is the first order that differs from each in name alone. Trading twins makes no new route.
	twin    []int
	recent  []uint64
	current score
}

func newRouteTabu(s *search) *routeTabu {
	t := &routeTabu{search: s, twin: s.Day.FirstTwinsPaced(func() { s.turn.Yield() }), current: s.total()}
	t.moves = newInterchanges(s, t.judge)
	return t
}

func (t *routeTabu) take(move interchange) {
	for _, side := range move.sides {
		if side.route < len(t.routes) && side.end > side.first {
			t.recent = append(t.recent, t.fingerprint(side.route, t.orders[side.route]))
		}
	}
	t.recent = t.recent[max(0, len(t.recent)-t.Tabu.ListSize):]
	t.moves.apply(move)
	t.current = t.total()
	t.publish()
}

// judge lets a move pass that forms no tabu route, or that gives the best plan so far.
func (t *routeTabu) judge(move *interchange) verdict {
	result := allowed
	for k, side := range move.sides {
		if side.route >= len(t.routes) {
			continue
		}
		orders, arriving := t.orders[side.route], t.moves.leaving(move.sides[1-k])
		if len(orders)+len(arriving) == side.end-side.first {
			continue
		}
		formed := t.fingerprint(side.route, orders[:side.first], arriving, orders[side.end:])
		for _, old := range move.sides {
			if old.route < len(t.routes) && t.fingerprint(old.route, t.orders[old.route]) == formed {
				return pointless
			}
		}
		if slices.Contains(t.recent, formed) {
			result = tabuForNow
		}
	}
	after := t.current
	after.add(&move.score)
	if after.beats(&t.bestScore) {
		return allowed
	}
	return result
}

// fingerprint is the FNV-1a hash of a route that is given in parts, on a kind of truck.
func (t *routeTabu) fingerprint(truck int, parts ...[]int32) uint64 {
	const basis, prime = 14695981039346656037, 1099511628211
	hash := (basis ^ uint64(t.KindOf[truck])) * prime
	for _, part := range parts {
		for _, order := range part {
			hash = (hash ^ uint64(t.twin[order])) * prime
		}
	}
	return hash
}
