package classic

import "slices"

// stretch is the orders of a route from first up to, but not including, end.
type stretch struct{ route, first, end int }

// interchange trades two stretches of up to λ orders. With λ = 2 that makes Lee's eight operators,
// (0,1) to (2,2).
type interchange struct {
	sides [2]stretch
	score score
}

// pageSize is the length of the pages in which route 0, the carriers', is kept. A move then changes
// only one page, and what is known about the others still holds.
const pageSize = 32

// interchanges finds the best allowed move without trying every pair of routes again after each.
// Routes are numbered as the trucks are, and the pages of route 0 follow them.
type interchanges struct {
	*search
	pages  [][]int32
	allows func(*interchange) bool
	rows   []row
}

// row is what is known of the moves between one truck and all the routes numbered after it.
type row struct {
	best  interchange
	found bool
	// stale says that best is gone, and that no other move of the row outranks it.
	stale bool
	// watched routes have a better move that was not allowed when last tried.
	watched []int
}

func newInterchanges(s *search, allows func(*interchange) bool) *interchanges {
	x := &interchanges{search: s, allows: allows, pages: slices.Collect(slices.Chunk(s.shuffled(s.unplanned()), pageSize))}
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

func (x *interchanges) leaving(side stretch) []int32 { return x.list(side.route)[side.first:side.end] }

func (x *interchanges) best() (interchange, bool) {
	if x.rows == nil {
		x.rows = make([]row, len(x.routes))
		for truck := range x.rows {
			x.scanRow(truck)
		}
	}
	for truck := range x.rows {
		watched := x.rows[truck].watched
		x.rows[truck].watched = nil
		for _, other := range watched {
			x.scanPair(truck, other)
		}
	}
	for x.spend(len(x.rows)) {
		var top *row
		for truck := range x.rows {
			if r := &x.rows[truck]; r.found && (top == nil || r.best.score.outranks(&top.best.score)) {
				top = r
			}
		}
		if top == nil {
			break
		}
		if !top.stale && x.allows(&top.best) {
			return top.best, true
		}
		x.scanRow(top.best.sides[0].route)
	}
	return interchange{}, false
}

// apply makes a move. The rows that it touches are brought up to date by the next call of best.
func (x *interchanges) apply(move interchange) {
	arriving := [2][]int32{x.leaving(move.sides[1]), x.leaving(move.sides[0])}
	for k, side := range move.sides {
		if page := side.route - len(x.routes); page >= 0 {
			x.pages[page] = spliced(x.pages[page], side.first, side.end, arriving[k])
		} else {
			x.replace(side.route, side.first, side.end, arriving[k]...)
			x.rows[side.route] = row{}
			for other := side.route + 1; other < len(x.routes)+len(x.pages); other++ {
				x.rows[side.route].watched = append(x.rows[side.route].watched, other)
			}
		}
	}
	for _, side := range move.sides {
		for truck := range min(side.route, len(x.rows)) {
			r := &x.rows[truck]
			r.stale = r.stale || r.found && r.best.sides[1].route == side.route
			r.watch(side.route)
		}
	}
}

func (r *row) watch(route int) {
	if !slices.Contains(r.watched, route) {
		r.watched = append(r.watched, route)
	}
}

func (x *interchanges) scanRow(truck int) {
	x.rows[truck] = row{}
	for other := truck + 1; other < len(x.routes)+len(x.pages); other++ {
		x.scanPair(truck, other)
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
				// Where an order lands in route 0 makes no odds, so each truck has one place there.
				places = 0
				if page == truck%len(x.pages) {
					places = 1
				}
			}
			for i := 0; give+take > 0 && i+give <= len(ours) && x.spend(places); i++ {
				for j := range places {
					if x.fits(x.routes[truck], i, i+give, theirs[j:j+take]...) {
						x.try(stretch{truck, i, i + give}, stretch{other, j, j + take})
					}
				}
			}
		}
	}
}

// try weighs a move that fits on its first side.
func (x *interchanges) try(a, b stretch) {
	move := interchange{sides: [2]stretch{a, b}}
	if b.route < len(x.routes) {
		if !x.fits(x.routes[b.route], b.first, b.end, x.leaving(a)...) {
			return
		}
		move.score = x.change(x.routes[b.route], b.first, b.end, x.leaving(a)...)
	}
	ours := x.change(x.routes[a.route], a.first, a.end, x.leaving(b)...)
	move.score.add(&ours)
	x.work += 4
	if r := &x.rows[a.route]; !r.found || move.score.outranks(&r.best.score) {
		x.offer(r, move)
	}
}

func (x *interchanges) offer(r *row, move interchange) {
	if x.allows(&move) {
		r.best, r.found, r.stale = move, true, false
	} else {
		r.watch(move.sides[1].route)
	}
}
