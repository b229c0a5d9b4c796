package classic

import "slices"

// segment is the orders of a route from first up to, but not including, end.
type segment struct{ route, first, end int }

// interchange trades two stretches of up to λ orders. With λ = 2 that makes Lee's eight operators,
// (0,1) to (2,2).
type interchange struct {
	sides [2]segment
	score score
}

// verdict says whether a move may be made.
type verdict int

const (
	allowed verdict = iota
	tabuForNow
	pointless
)

// interchanges finds the best allowed move without trying every pair of routes again after each.
// Routes are numbered as the trucks are, and the pages of route 0 follow them.
type interchanges struct {
	*search
	pages [][]int32
	judge func(*interchange) verdict
	rows  []row
}

// row is what is known of the moves between one truck and the routes numbered after it.
type row struct {
	// moves has the best move with each route, or nil; top is the best of those.
	moves []*interchange
	top   *interchange
	// due are the routes to try again: they have changed, or had a better move that was tabu.
	due []int
}

func newInterchanges(s *search, judge func(*interchange) verdict) *interchanges {
	x := &interchanges{search: s, judge: judge, rows: make([]row, len(s.routes))}
	x.pages = slices.Collect(slices.Chunk(s.shuffled(s.unplanned()), pageSize))
	if len(x.pages) == 0 {
		x.pages = [][]int32{nil}
	}
	return x
}

func (x *interchanges) list(route int) []int32 {
	if route < len(x.orders) {
		return x.orders[route]
	}
	return x.pages[route-len(x.orders)]
}

func (x *interchanges) leaving(side segment) []int32 { return x.list(side.route)[side.first:side.end] }

func (x *interchanges) best() (interchange, bool) {
	for truck := range x.rows {
		x.update(truck)
	}
	for x.spend(len(x.rows)) {
		var top *interchange
		for truck := range x.rows {
			top = better(top, x.rows[truck].top)
		}
		if top == nil {
			break
		}
		if x.judge(top) == allowed {
			return *top, true
		}
		x.rows[top.sides[0].route].retry(top.sides[1].route)
		x.update(top.sides[0].route)
	}
	return interchange{}, false
}

func better(a, b *interchange) *interchange {
	if a == nil || b != nil && b.score.outranks(&a.score) {
		return b
	}
	return a
}

// update brings a truck's row up to date.
func (x *interchanges) update(truck int) {
	if x.expired {
		return
	}
	r := &x.rows[truck]
	due := r.due
	r.due = nil
	if r.moves == nil {
		r.moves, due = make([]*interchange, len(x.routes)+len(x.pages)), nil
		for other := truck + 1; other < len(r.moves); other++ {
			due = append(due, other)
		}
	}
	for _, other := range due {
		r.moves[other] = nil
		x.scanPair(truck, other)
	}
	if len(due) > 0 {
		r.top = nil
		for _, move := range r.moves {
			r.top = better(r.top, move)
		}
	}
}

func (x *interchanges) apply(move interchange) {
	arriving := [2][]int32{x.leaving(move.sides[1]), x.leaving(move.sides[0])}
	for k, side := range move.sides {
		if page := side.route - len(x.routes); page >= 0 {
			x.pages[page] = spliced(x.pages[page], side.first, side.end, arriving[k])
		} else {
			x.replace(side.route, side.first, side.end, arriving[k]...)
			x.rows[side.route] = row{}
		}
		for truck := range min(side.route, len(x.rows)) {
			x.rows[truck].retry(side.route)
		}
	}
}

func (r *row) retry(route int) {
	if !slices.Contains(r.due, route) {
		r.due = append(r.due, route)
	}
}

// scanPair tries every operator between a truck and a route numbered after it.
func (x *interchanges) scanPair(truck, other int) {
	ours, theirs, lambda := x.orders[truck], x.list(other), x.Tabu.Lambda
	page := other - len(x.routes)
	for give := 0; give <= lambda; give++ {
		for take := 0; take <= lambda; take++ {
			places := len(theirs) - take + 1
			if take == 0 && page >= 0 {
				// Where an order lands in route 0 makes no difference, so each truck has one place there.
				places = 0
				if page == truck%len(x.pages) {
					places = 1
				}
			}
			for i := 0; give+take > 0 && i+give <= len(ours) && x.spend(places); i++ {
				for j := range places {
					if x.fits(x.routes[truck], i, i+give, theirs[j:j+take]...) {
						x.try(segment{truck, i, i + give}, segment{other, j, j + take})
					}
				}
			}
		}
	}
}

// try weighs a move that fits on its first side.
func (x *interchanges) try(a, b segment) {
	move := interchange{sides: [2]segment{a, b}}
	if b.route < len(x.routes) {
		if !x.fits(x.routes[b.route], b.first, b.end, x.leaving(a)...) {
			return
		}
		move.score = x.change(x.routes[b.route], b.first, b.end, x.leaving(a)...)
	}
	ours := x.change(x.routes[a.route], a.first, a.end, x.leaving(b)...)
	move.score.add(&ours)
	x.work += 4
	if best := x.rows[a.route].moves[b.route]; best == nil || move.score.outranks(&best.score) {
		x.offer(move)
	}
}

func (x *interchanges) offer(move interchange) {
	r, other := &x.rows[move.sides[0].route], move.sides[1].route
	switch x.judge(&move) {
	case allowed:
		r.moves[other] = &move
	case tabuForNow:
		r.retry(other)
	}
}
