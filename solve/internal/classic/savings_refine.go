package classic

import (
	"slices"

	"github.com/drayplan/drayplan/solve/internal/flat"
)

// repair makes a route keep its windows by Wu's reverse and move procedures (III-2). An order that no
// move brings in time is dropped.
func (w *wu) repair(truck int) {
	r := w.routes[truck]
	trial := w.NewRoute(truck, nil)
	for reverse := true; !r.Feasible; reverse = false {
		orders := w.orders[truck]
		least, late := w.violation(r)
		var best []int32
		try := func(first, end int, nodes []int32) {
			if !w.spend(2 * len(orders)) {
				return
			}
			changed := spliced(orders, first, end, nodes)
			w.Fill(trial, changed)
			if sum, _ := w.violation(trial); sum < least {
				best, least = changed, sum
			}
		}
		if reverse {
			try(0, len(orders), reversed(orders, nil))
		} else {
			for k := range late {
				try(shifted(orders, late, 1, k, nil))
				if arrivalAt(r, k+1) < w.Nodes[orders[k]].Earliest {
					try(shifted(orders, k, 1, late, nil))
				}
			}
		}
		if best != nil {
			w.set(truck, best)
		} else if !reverse {
			w.replace(truck, late, late+1)
		}
	}
}

// violation is Wu's time check: the sum of all lateness, and the position of the first late order,
// or of the last order where only the truck is late.
func (w *wu) violation(r *flat.Route) (sum int64, first int) {
	sum, first = int64(max(0, r.Finish()-r.Kind.Close)), r.Len()-1
	for k := r.Len(); k > 0; k-- {
		if late := arrivalAt(r, k) - w.Nodes[r.Stops[k].Node].Latest; late > 0 {
			sum, first = sum+int64(late), k-1
		}
	}
	return sum, first
}

func reversed(orders, buffer []int32) []int32 {
	buffer = append(buffer[:0], orders...)
	slices.Reverse(buffer)
	return buffer
}

// refine applies the six exchanges to the initial solution, in one sequence after another (III-3).
// Sequences that begin alike share that work.
func (w *wu) refine() {
	left := w.Savings.Sequences
	var follow func(exchanges []func() bool)
	follow = func(exchanges []func() bool) {
		if len(exchanges) == 0 {
			left--
			w.iterate()
			return
		}
		start := w.snapshot()
		for k, exchange := range exchanges {
			if left == 0 || w.iterations == 0 || w.expired {
				return
			}
			w.restore(start)
			for exchange() {
				w.publish()
			}
			follow(slices.Delete(slices.Clone(exchanges), k, k+1))
		}
	}
	shift := func(count int) func() bool {
		return w.withinRoutes(func(orders []int32, from, to int, buffer []int32) (int, int, []int32) {
			return shifted(orders, min(from, len(orders)-count), count, min(to, len(orders)-count), buffer)
		})
	}
	swap := w.withinRoutes(func(orders []int32, from, to int, buffer []int32) (int, int, []int32) {
		end := max(from, to) + 1
		return from, end, reversed(orders[from:end], buffer)
	})
	follow([]func() bool{swap, shift(1), shift(2), w.betweenRoutes(1, 0), w.betweenRoutes(1, 1), w.betweenRoutes(2, 2)})
}

// withinRoutes returns a function that makes every improving move of one kind, and reports whether it
// made any. The move turns two positions into a splice.
func (w *wu) withinRoutes(move func(orders []int32, from, to int, buffer []int32) (first, end int, nodes []int32)) func() bool {
	return func() (improved bool) {
		var buffer []int32
		for truck, r := range w.routes {
			for from := 0; from < r.Len() && r.Len() > 1; from++ {
				for to := 0; to < r.Len() && w.spend(r.Len()/4); to++ {
					first, end, nodes := move(w.orders[truck], from, to, buffer)
					buffer = nodes
					if !w.fits(r, first, end, nodes...) {
						continue
					}
					if change := w.change(r, first, end, nodes...); change.improves() {
						w.replace(truck, first, end, nodes...)
						improved = true
					}
				}
			}
		}
		return improved
	}
}

// betweenRoutes is withinRoutes for trades of give consecutive orders of one route for take of another.
func (w *wu) betweenRoutes(give, take int) func() bool {
	return func() (improved bool) {
		for a, r := range w.routes {
			for b, q := range w.routes {
				if a == b || q.Len() == 0 || give == take && b < a {
					continue
				}
				for i := 0; i+give <= r.Len() && w.spend(q.Len()); i++ {
					for j := 0; j+take <= q.Len() && i+give <= r.Len(); j++ {
						improved = w.trade(segment{a, i, i + give}, segment{b, j, j + take}) || improved
					}
				}
			}
		}
		return improved
	}
}

func (w *wu) trade(a, b segment) bool {
	r, q := w.routes[a.route], w.routes[b.route]
	ours, theirs := w.orders[a.route][a.first:a.end], w.orders[b.route][b.first:b.end]
	if !w.fits(q, b.first, b.end, ours...) || !w.fits(r, a.first, a.end, theirs...) {
		return false
	}
	sum, second := w.change(r, a.first, a.end, theirs...), w.change(q, b.first, b.end, ours...)
	sum.add(&second)
	if !sum.improves() {
		return false
	}
	w.replace(a.route, a.first, a.end, theirs...)
	w.replace(b.route, b.first, b.end, ours...)
	return true
}
