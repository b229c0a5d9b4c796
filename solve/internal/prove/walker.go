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
	*workspace
	v *Prover
	f *family
	// hasGrid says that the workspace's completions are this family's.
	hasGrid   bool
	only      []bool
	stretches [][]flat.Stretch
	prices    []float64
	left      []int
	pace      Pace
	// refund is the family's, at its tolls.
	refund float64
	timing timing
	// owed is work that pace has not yet been told of.
	owed int

	kind int
	// floor is the net gain that a route must beat; found may raise it.
	floor float64
	found func(c column, net float64)
	// steps is how many more partial routes may be looked at.
	steps   int
	path    []int32
	options []position
	nodes   []int32
}

// timing says how a walker times whole routes, on a day where its own times err in their favour.
type timing int

const (
	// byEngine is quick, and may pass over a sequence that looks no better than another.
	byEngine timing = iota
	// byModel prices every sequence as a plan would have it.
	byModel
	// inFavour prices every sequence at what no way of driving it can beat.
	inFavour
)

// position is a partial route, just after its last item.
type position struct {
	item, orders int32
	// busy is all but the waiting, and lastDeparture what the windows so far allow.
	ready, busy, lastDeparture flat.Ticks
	// net leaves pay out.
	net, load float64
	// promise is the most that any route which begins so can gain net.
	promise float64
	// rest is what all items that are left could add, for days without a grid.
	rest float64
	set  uint64
}

// sighting remembers a partial route, so that the same orders in a worse sequence are dropped.
type sighting struct {
	key                        uint64
	ready, busy, lastDeparture flat.Ticks
	net                        float64
}

const sightings = 1 << 15

// newWalker prepares a family's search at some prices, on a grid of some step. It is nil if pace stopped it.
func (v *Prover) newWalker(f *family, step flat.Ticks, prices []float64, left []int, pace Pace) *walker {
	return v.newHastyWalker(f, step, nil, prices, left, pace)
}

// newHastyWalker looks ahead only along some links, and so may miss routes.
func (v *Prover) newHastyWalker(f *family, step flat.Ticks, only []bool, prices []float64, left []int, pace Pace) *walker {
	w := &walker{workspace: v.workspace(0), v: v, f: f, hasGrid: step > 0, only: only, prices: prices, left: left, pace: pace}
	w.stretches = v.stretchesFor(f.meal)
	if w.sightings == nil {
		w.sightings = make([]sighting, sightings)
	}
	w.gains, w.refund = resized(w.gains, len(v.items)), f.refund(v.p.Clock)
	if w.hasGrid {
		w.ahead.shift = v.newShift(v.axis(step, 0), f, v.opens)
	}
	if !w.lookAhead() {
		return nil
	}
	return w
}

// lookAhead works the completions out for the items that are left. It reports whether pace let it finish.
func (w *walker) lookAhead() bool {
	w.v.gains(w.f, w.prices, w.left, w.gains)
	return !w.hasGrid || w.ahead.fill(w.ahead.shift, w.gains, w.only, w.pace)
}

func (w *walker) start(kind int) position {
	w.kind, w.path, w.options = kind, w.path[:0], w.options[:0]
	at := position{
		item: flat.NoNode, ready: w.v.opens[kind], lastDeparture: w.f.close, net: -w.v.w.Rates[kind].Fixed, set: w.v.random.Uint64(),
	}
	for i := 0; !w.hasGrid && i < len(w.left); i++ {
		at.rest += float64(w.left[i]) * max(0, w.gains[i])
	}
	return at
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
	work := w.effort() + w.owed
	w.steps, w.owed = w.steps-1, 0
	if w.steps < 0 || !w.pace(work) {
		w.steps = -1
		return
	}
	if net, home := w.goHome(&at); home && net > w.floor {
		w.found(w.column(net), net)
	}
	first := len(w.options)
	w.expand(&at)
	w.owed += 60 * (len(w.options) - first)
	slices.SortFunc(w.options[first:], func(a, b position) int { return int(math.Copysign(1, b.promise-a.promise)) })
	for k, end := first, len(w.options); k < end && w.steps >= 0 && w.options[k].promise > w.floor; k++ {
		next := w.options[k]
		if w.outdone(&next) {
			continue
		}
		w.left[next.item]--
		w.path = append(w.path, next.item)
		w.explore(next)
		w.path = w.path[:len(w.path)-1]
		w.left[next.item]++
	}
	w.options = w.options[:first]
}

// outdone reports whether the same orders were seen in a sequence that is no worse.
func (w *walker) outdone(at *position) bool {
	if w.timing != byEngine && (w.v.p.Detailed() || len(w.v.p.Handovers) > 0) {
		return false
	}
	key := at.set + uint64(w.v.items[at.item].out)*0x9e3779b97f4a7c15
	seen := &w.sightings[key>>20%sightings]
	if seen.key == key && seen.ready <= at.ready && seen.net >= at.net-1e-9 &&
		(!w.f.choosesDeparture() || seen.busy <= at.busy && seen.lastDeparture >= at.lastDeparture) {
		return true
	}
	*seen = sighting{key, at.ready, at.busy, at.lastDeparture, at.net}
	return false
}

func (w *walker) effort() int {
	if !w.hasGrid {
		return 100 + 8*len(w.v.items)
	}
	return 200 + 4*len(w.v.ins) + len(w.v.items)
}

func (w *walker) minutes(t flat.Ticks) float64 { return float64(w.v.p.Clock.Minutes(t)) }

// duty is the shortest that a truck can have been out for.
func (at *position) duty() flat.Ticks { return max(at.busy, at.ready-at.lastDeparture) }

// goHome ends a route. Where the walker's times err in its favour, one that seems to beat the floor is timed in full.
func (w *walker) goHome(at *position) (net float64, possible bool) {
	if at.item == flat.NoNode {
		return 0, false
	}
	link, home := w.v.p.Link(w.v.items[at.item].Out, w.f.end), *at
	home.ready, home.busy = at.ready+link.Time, at.busy+link.Time
	net = at.net - w.f.rates.Of(link.Km, link.Drive) - w.f.rates.Pay(w.minutes(home.duty()-w.v.leeway))
	possible = home.ready <= w.f.close && home.duty() <= w.f.maxDuty
	if !possible || net <= w.floor || !w.v.p.Detailed() {
		return net, possible
	}
	w.nodes = w.nodes[:0]
	for _, item := range w.path {
		w.nodes = append(w.nodes, w.v.items[item].nodes[w.left[item]+countOf(item, w.nodes, w.v)])
	}
	w.steps -= timingSteps
	w.pace(timingSteps * w.effort())
	gain, possible := w.v.gainOf(&w.route, w.kind, w.nodes, w.timing)
	c := column{items: w.path, gain: gain}
	if w.timing == inFavour {
		return min(net, c.net(w.prices)), possible
	}
	return c.net(w.prices), possible
}

// timingSteps is what timing a route in full costs, in steps of the search.
const timingSteps = 4

// countOf counts the nodes that stand for an item.
func countOf(item int32, nodes []int32, v *Prover) (count int) {
	for _, node := range nodes {
		if v.itemOf[node] == item {
			count++
		}
	}
	return count
}

func (w *walker) column(net float64) column {
	for _, item := range w.path {
		net += w.prices[item]
	}
	return column{w.kind, slices.Clone(w.path), net}
}

// expand adds to options the ways on from a position whose promise beats the floor.
func (w *walker) expand(at *position) {
	if int(at.orders) >= w.f.maxOrders {
		return
	}
	out := w.v.startOf[w.kind]
	if at.item != flat.NoNode {
		out = w.v.items[at.item].out
	}
	if !w.hasGrid {
		for in := range w.v.ins {
			w.enter(at, w.v.outs[out], int32(in))
		}
		return
	}
	c, n := &w.ahead, w.v.network
	now, steps := max(c.first, c.cell(at.ready-w.v.leeway)), c.steps[n.first[out]:]
	needed := w.floor - at.net - w.credit(at) - w.f.perMinute()*(w.minutes(at.lastDeparture)-c.begins[c.last])
	for k, l := range n.of(int(out)) {
		t := now + int(steps[k])
		if t > c.last || c.ceiling[t] <= needed {
			break
		}
		if c.fromIn.from(l.to, t)[0]-w.f.rates.Of(l.km, l.drive) > needed {
			w.enter(at, w.v.outs[out], l.to)
		}
	}
}

// credit is what the tolls owe a route for the limits that it has not used up.
func (w *walker) credit(at *position) float64 {
	return w.f.unused(at.load, int(at.orders)) + w.refund
}

// enter tries each item that begins at an in.
func (w *walker) enter(at *position, from flat.Place, in int32) {
	p := w.v.p
	link := p.Link(from, w.v.ins[in])
	arrival, net := at.ready+link.Time, at.net-w.f.rates.Of(link.Km, link.Drive)
	for _, i := range w.v.at[in] {
		it := &w.v.items[i]
		if w.left[i] <= 0 || arrival > it.Latest {
			continue
		}
		stretch := slices.IndexFunc(w.stretches[i], func(s flat.Stretch) bool { return arrival <= s.Latest })
		if stretch < 0 || at.load+it.Load > w.f.capacity || int(at.orders)+int(it.Orders) > w.f.maxOrders || !w.v.admits(it, w.kind) {
			continue
		}
		first, last := &w.stretches[i][stretch], &w.stretches[i][len(w.stretches[i])-1]
		next := position{
			item: i, orders: at.orders + int32(it.Orders), net: net + w.gains[i], load: at.load + it.Load, set: at.set + it.key,
			ready: first.Leave(arrival), busy: at.busy + link.Time + first.Duration,
			lastDeparture: min(at.lastDeparture, last.Latest-link.Time-at.busy),
		}
		if !p.Traffic.Even() {
			next.ready = p.LeaveInTraffic(from, at.ready-w.v.leeway, it.nodes[0])
		}
		if next.ready > w.f.close || next.duty() > w.f.maxDuty {
			continue
		}
		if p.AllowsLateness() {
			next.net -= w.v.w.PerLateTick * float64(max(0, p.Lateness(it.nodes[0], arrival)-2*w.v.leeway))
		}
		if w.hasGrid {
			next.promise = next.net + w.credit(&next)
			next.promise += w.outlook(&next, it.out, w.floor-next.promise)
		} else {
			next.rest = at.rest - max(0, w.gains[i])
			next.promise = next.net + next.rest + 1e-9 - w.f.rates.Pay(w.minutes(next.duty()-w.v.leeway))
		}
		if next.promise > w.floor {
			w.options = append(w.options, next)
		}
	}
}

// outlook is the most that a position can still gain, less the grid's charge for its whole duty, or
// any figure up to needed if it cannot gain more than that. A truck that leaves later is paid for less
// time, but may be at the out later too.
func (w *walker) outlook(at *position, out int32, needed float64) float64 {
	c, perMinute := &w.ahead, w.f.perMinute()
	cell := c.cell(at.ready - w.v.leeway)
	soonest := c.after(out, cell)
	if perMinute == 0 {
		return soonest
	}
	lastDeparture, busy, charge := w.minutes(at.lastDeparture), w.minutes(at.busy-w.v.leeway), perMinute*c.begins[c.last]
	if most := soonest + perMinute*lastDeparture - charge; most <= needed {
		return most
	}
	first, stop := c.within(int(out), c.first, c.last+1)
	// From the cell in which the last departure brings it here, a truck can only lose.
	last := min(c.last, max(cell, c.cell(at.lastDeparture+at.busy)+1))
	best := c.after(out, last) + perMinute*lastDeparture
	if cell < first {
		best = max(best, soonest+perMinute*min(lastDeparture, c.begins[first]-busy))
	}
	row := c.fromOut.from(out, 0)
	w.owed += 30 + max(0, last-max(cell, first))
	for cell = max(cell, first); cell < min(last, stop); cell++ {
		departure := c.begins[cell+1] - busy
		if departure > lastDeparture {
			departure = lastDeparture
		}
		if gain := row[cell] + perMinute*departure; gain > best {
			best = gain
		}
	}
	return best - charge
}
