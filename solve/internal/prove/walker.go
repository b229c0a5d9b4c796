package prove

import (
	"math"
	"slices"

	"github.com/drayplan/drayplan/solve/internal/flat"
)

// column is a route as the prover sees it.
type column struct {
	kind  int
	items []int32
	// gain is its prizes less its costs, before any prices.
	gain float64
}

func (c *column) net(prices []float64) float64 {
	net := c.gain
	for _, item := range c.items {
		net -= prices[item]
	}
	return net
}

// walker searches real routes of one family depth first: with true times, loads and pins, and no
// order more often than it is wanted. Completions cut off what cannot reach the floor.
type walker struct {
	v      *Prover
	f      *family
	ahead  *completions
	prices []float64
	gains  []float64
	left   []int
	pace   Pace

	kind int
	// floor is the net gain that a route must beat; found may raise it.
	floor float64
	found func(c column, net float64)
	// steps is how many more partial routes may be looked at.
	steps   int
	path    []int32
	options []position
}

// position is a partial route, just after its last item.
type position struct {
	item      int32
	ready     flat.Ticks
	net, load float64
	// promise is the most that any route which begins so can gain net.
	promise float64
	// rest is what all items that are left could add, for days without a grid.
	rest float64
	set  uint64
}

// sighting remembers a partial route, so that the same orders in a worse sequence are dropped.
type sighting struct {
	key   uint64
	ready flat.Ticks
	net   float64
}

const sightings = 1 << 15

// newWalker prepares a family's search at some prices. It is nil if pace stopped it.
func (v *Prover) newWalker(f *family, prices []float64, left []int, pace Pace) *walker {
	w := &walker{v: v, f: f, ahead: v.completions(f), prices: prices, gains: make([]float64, len(v.items)), left: left, pace: pace}
	if v.sightings == nil {
		v.sightings = make([]sighting, sightings)
	}
	v.gains(f, prices, left, w.gains)
	if w.ahead != nil && !w.ahead.fill(v, f, w.gains, pace) {
		return nil
	}
	return w
}

func (w *walker) start(kind int) position {
	w.kind, w.path, w.options = kind, w.path[:0], w.options[:0]
	at := position{item: flat.NoNode, ready: w.v.p.Kinds[kind].Open, net: -w.v.w.Rates[kind].Fixed, set: w.v.random.Uint64()}
	for i := 0; w.ahead == nil && i < len(w.left); i++ {
		at.rest += float64(w.left[i]) * max(0, w.gains[i])
	}
	return at
}

// ceiling is a net gain that no route of the kind exceeds.
func (w *walker) ceiling(kind int) float64 {
	if at := w.start(kind); w.ahead == nil {
		return at.net + at.rest
	}
	return w.ahead.bestWalk(w.v, w.f, kind) - w.v.w.Rates[kind].Fixed
}

// search calls found for routes of a kind that beat the floor, and reports whether it saw them all,
// or for each set of orders at least the best, within so many steps.
func (w *walker) search(kind int, floor float64, steps int, found func(c column, net float64)) bool {
	w.floor, w.steps, w.found = floor, steps, found
	w.explore(w.start(kind))
	return w.steps >= 0
}

// best is the kind's best route that beats the floor, if any was found, and whether that is certain.
func (w *walker) best(kind int, floor float64, steps int) (route column, net float64, certain bool) {
	certain = w.search(kind, floor, steps, func(c column, net float64) { route, w.floor = c, net })
	return route, w.floor, certain
}

func (w *walker) explore(at position) {
	if w.steps--; w.steps < 0 || !w.pace(w.effort()) {
		w.steps = -1
		return
	}
	if net, home := w.goHome(&at); home && net > w.floor {
		w.found(w.column(net), net)
	}
	first := len(w.options)
	w.expand(&at)
	slices.SortFunc(w.options[first:], func(a, b position) int { return int(math.Copysign(1, b.promise-a.promise)) })
	for k, end := first, len(w.options); k < end && w.steps >= 0 && w.options[k].promise > w.floor; k++ {
		next := w.options[k]
		key := next.set + uint64(w.v.items[next.item].out)*0x9e3779b97f4a7c15
		seen := &w.v.sightings[key>>20%sightings]
		if seen.key == key && seen.ready <= next.ready && seen.net >= next.net-1e-9 {
			continue
		}
		*seen = sighting{key, next.ready, next.net}
		w.left[next.item]--
		w.path = append(w.path, next.item)
		w.explore(next)
		w.path = w.path[:len(w.path)-1]
		w.left[next.item]++
	}
	w.options = w.options[:first]
}

func (w *walker) effort() int {
	if w.ahead == nil {
		return 100 + 8*len(w.v.items)
	}
	return 200 + 2*len(w.v.ins)
}

func (w *walker) goHome(at *position) (net float64, possible bool) {
	if at.item == flat.NoNode {
		return 0, false
	}
	link := w.v.p.Link(w.v.items[at.item].Out, w.f.end)
	return at.net - w.f.rates.Of(link.Km, link.Drive), at.ready+link.Time <= w.f.close
}

func (w *walker) column(net float64) column {
	for _, item := range w.path {
		net += w.prices[item]
	}
	return column{w.kind, slices.Clone(w.path), net}
}

// expand adds to options the ways on from a position whose promise beats the floor.
func (w *walker) expand(at *position) {
	if len(w.path) >= w.f.maxOrders {
		return
	}
	if at.item == flat.NoNode || w.ahead == nil {
		place := w.v.p.Kinds[w.kind].Start
		if at.item != flat.NoNode {
			place = w.v.items[at.item].Out
		}
		for in, links := 0, w.v.p.From(place); in < len(w.v.ins); in++ {
			w.enter(at, int32(in), links[w.v.ins[in]])
		}
		return
	}
	c, last := w.ahead, &w.v.items[at.item]
	now, links := c.cell(at.ready), w.v.p.From(last.Out)
	needed := w.floor - at.net - w.f.unused(at.load, len(w.path))
	for _, a := range c.exits[last.out].arcs {
		t := now + int(a.steps)
		if t >= c.cells || c.ceiling[t] <= needed {
			break
		}
		if c.fromIn[t*c.ins+int(a.to)]-a.cost > needed {
			w.enter(at, a.to, links[w.v.ins[a.to]])
		}
	}
}

// enter tries each item that begins at an in.
func (w *walker) enter(at *position, in int32, link flat.Link) {
	arrival, net := at.ready+link.Time, at.net-w.f.rates.Of(link.Km, link.Drive)
	for _, i := range w.v.at[in] {
		it := &w.v.items[i]
		ready := it.Leave(arrival)
		if w.left[i] <= 0 || arrival > it.Latest || ready > w.f.close || at.load+it.Load > w.f.capacity || !w.v.admits(it, w.kind) {
			continue
		}
		next := position{item: i, ready: ready, net: net + w.gains[i], load: at.load + it.Load, set: at.set + it.key}
		if w.v.p.AllowsLateness() {
			next.net -= w.v.w.PerLateTick * float64(max(0, w.v.p.Lateness(it.nodes[0], arrival)-2*w.v.leeway))
		}
		if c := w.ahead; c != nil {
			t := min(c.cell(ready), int(c.exits[it.out].last))
			next.promise = next.net + c.fromOut[t*c.outs+int(it.out)] + w.f.unused(next.load, len(w.path)+1)
		} else {
			next.rest = at.rest - max(0, w.gains[i])
			next.promise = next.net + next.rest + 1e-9
		}
		if next.promise > w.floor {
			w.options = append(w.options, next)
		}
	}
}
