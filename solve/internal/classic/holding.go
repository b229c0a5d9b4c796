package classic

import (
	"slices"

	"github.com/drayplan/drayplan/model"
)

// holdingList is Lau's algorithm B: algorithm A with hard windows, and then, if orders are still
// held and the day allows lateness, once more with relaxed ones (6.3, 6.4).
func holdingList(s *search) {
	s.ranking = model.MostServed
	h := &holding{search: s, freeAt: make([]int, len(s.Nodes))}
	relaxed := s.Problem
	if !relaxed.AllowsLateness() {
		s.truckByTruck(h.addTrucksInStages)
		return
	}
	s.use(relaxed.OnTime(s.turn).Apart())
	iterations := s.iterations
	s.withinTime(mainPhaseShare, func() { s.truckByTruck(h.addTrucksInStages) })
	s.finish()
	s.iterations = iterations
	s.use(relaxed)
	if h.held = s.unplanned(); len(h.held) > 0 {
		h.stage(s.trucks, s.trucks, 1)
	}
}

type holding struct {
	*search
	// held is the holding list, and open the trucks of this stage.
	held []int32
	open []int
	// freeAt is the iteration from which each order may move again.
	freeAt    []int
	iteration int
	current   score

	choice holdingMove
	found  bool
}

// holdingMove is a splice on one or two routes. An order that leaves for no other route is held.
type holdingMove struct {
	a, b segment
	// arriving comes to a, and leaving leaves it; either may be none.
	arriving, leaving int32
	score             score
}

// none is a missing order, and the route of the holding list.
const none = -1

// addTrucksInStages is algorithm A.
func (h *holding) addTrucksInStages() {
	h.held = h.unplanned()
	step := min(h.Holding.StepSize, len(h.trucks))
	for count := 0; count < len(h.trucks) && len(h.held) > 0 && !h.expired; {
		stages := (len(h.trucks) - count + step - 1) / step
		added := h.trucks[count:min(count+step, len(h.trucks))]
		count += len(added)
		// Later stages have more to search, and so get more of the limits.
		h.stage(h.trucks[:count], added, 1/float64(2*stages-1))
	}
}

// stage searches with a fixed set of trucks, some of which have new room, and ends on the best plan found.
func (h *holding) stage(trucks, roomy []int, share float64) {
	h.open, h.current = trucks, h.total()
	// The tabu list is about the moves that followed the best plan, and those were taken back.
	clear(h.freeAt)
	h.fill(slices.Clone(roomy))
	h.within(share, func() {
		for count := 0; count <= h.Holding.CountLimit && h.iterate(); count++ {
			if h.step() && h.publish() {
				count = -1
			}
		}
	})
	h.restore(h.best)
	h.held = h.unplanned()
}

// fill makes the search's first moves, which are all insertions. The stage's limits do not cut it short.
func (h *holding) fill(roomy []int) {
	for len(roomy) > 0 && h.spend(0) {
		h.found = false
		roomy = slices.DeleteFunc(roomy, func(truck int) bool { return !h.tryInsertions(truck) })
		if h.found {
			h.iteration++
			h.take()
		}
	}
	h.publish()
}

// step is one iteration of the tabu search. It reports whether any move was allowed.
func (h *holding) step() bool {
	h.iteration++
	h.found = false
	for _, truck := range h.open {
		h.tryInsertions(truck)
	}
	// No other move serves more orders, so no other can outrank an insertion.
	if !h.found {
		for k, truck := range h.open {
			h.tryRoute(truck, k)
		}
	}
	if h.found {
		h.take()
	}
	return h.found
}

func (h *holding) take() {
	move := h.choice
	given, taken := listOf(move.leaving), listOf(move.arriving)
	switch move.b.route {
	case none:
		h.held = append(without(h.held, move.arriving), given...)
	case move.a.route:
		_, _, taken = shifted(h.orders[move.a.route], move.b.first, 1, move.b.end, nil)
	default:
		h.replace(move.b.route, move.b.first, move.b.end, given...)
	}
	h.replace(move.a.route, move.a.first, move.a.end, taken...)
	for _, order := range slices.Concat(given, listOf(move.arriving)) {
		h.freeAt[order] = h.iteration + min(h.Holding.TabuLength, 1<<30) + 1
	}
	h.current = h.total()
}

func listOf(order int32) []int32 {
	if order == none {
		return nil
	}
	return []int32{order}
}

// tryInsertions reports whether any held order fits the truck.
func (h *holding) tryInsertions(truck int) (fitted bool) {
	r := h.routes[truck]
	for _, order := range h.held {
		if !h.hasRoom(r, order) || !h.spend(r.Len()) {
			continue
		}
		for at := range r.Len() + 1 {
			if h.fits(r, at, at, order) {
				fitted = true
				h.offer(holdingMove{segment{truck, at, at}, segment{route: none}, order, none, h.change(r, at, at, order)})
			}
		}
	}
	h.spend(len(h.held) / 4)
	return fitted
}

// tryRoute tries to relocate and exchange each order of the truck that stands at place k in open.
func (h *holding) tryRoute(truck, k int) {
	r, orders := h.routes[truck], h.orders[truck]
	var buffer []int32
	for i, order := range orders {
		if !h.spend(len(h.Nodes)) {
			return
		}
		here, list := segment{truck, i, i + 1}, segment{route: none}
		for _, held := range h.held {
			if h.fits(r, i, i+1, held) {
				h.offer(holdingMove{here, list, held, order, h.change(r, i, i+1, held)})
			}
		}
		for to := 0; to < len(orders) && h.spend(max(i-to, to-i)/4); to++ {
			first, end, nodes := shifted(orders, i, 1, to, buffer)
			buffer = nodes
			if to != i && h.fits(r, first, end, nodes...) {
				h.offer(holdingMove{segment{truck, first, end}, segment{truck, i, to}, none, order, h.change(r, first, end, nodes...)})
			}
		}
		for _, other := range h.open[k+1:] {
			h.tryExchanges(here, other)
		}
		if h.fits(r, i, i+1) {
			removal := h.change(r, i, i+1)
			h.offer(holdingMove{here, list, none, order, removal})
			for _, other := range h.open {
				h.tryRelocations(here, other, removal)
			}
		}
	}
}

func (h *holding) tryExchanges(here segment, other int) {
	r, q, order := h.routes[here.route], h.routes[other], h.orders[here.route][here.first]
	for j, theirs := range h.orders[other] {
		if h.fits(q, j, j+1, order) && h.fits(r, here.first, here.end, theirs) {
			sum, second := h.change(r, here.first, here.end, theirs), h.change(q, j, j+1, order)
			sum.add(&second)
			h.offer(holdingMove{here, segment{other, j, j + 1}, theirs, order, sum})
		}
	}
}

func (h *holding) tryRelocations(here segment, other int, removal score) {
	q, order := h.routes[other], h.orders[here.route][here.first]
	if other == here.route || !h.hasRoom(q, order) {
		return
	}
	for at := range q.Len() + 1 {
		if h.fits(q, at, at, order) {
			sum := h.change(q, at, at, order)
			sum.add(&removal)
			h.offer(holdingMove{here, segment{other, at, at}, none, order, sum})
		}
	}
}

// offer keeps the best move so far, unless its orders are tabu and it gives no better plan than the best.
// An insertion from the holding list is never tabu: if it were, dropped orders could not return, and the plan would drain.
func (h *holding) offer(move holdingMove) {
	h.work += 4
	if h.found && !move.score.beats(&h.choice.score) {
		return
	}
	tabu := func(order int32) bool { return order == none || h.iteration < h.freeAt[order] }
	insertion := move.b.route == none && move.leaving == none
	if !insertion && tabu(move.arriving) && tabu(move.leaving) {
		after := h.current
		after.add(&move.score)
		if !after.beats(&h.bestScore) {
			return
		}
	}
	h.choice, h.found = move, true
}
