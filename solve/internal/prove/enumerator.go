package prove

import (
	"math"
	"slices"

	"github.com/drayplan/drayplan/solve/internal/flat"
)

// Enumerator searches real routes of one family depth first: with true times, loads and pins, and no
// order more often than it is wanted. Completions cut off what cannot reach the threshold.
type Enumerator struct {
	*tables
	v *Prover
	f *PricedFamily
	// hasGrid says that the completions are this family's.
	hasGrid     bool
	activeLinks []bool
	stretches   [][]flat.Stretch
	prices      []float64
	// Left is how many of each item a route may still take.
	Left []int
	pace Pace
	// refund is the family's, at its resource duals.
	refund float64
	timing timing
	// owed is work that pace has not yet been told of.
	owed int

	kind int
	// Threshold is the net gain that a route must beat; found may raise it.
	Threshold float64
	found     func(c Column, net float64)
	// steps is how many more partial routes may be looked at.
	steps   int
	path    []int32
	options []label
	nodes   []int32
}

// NewEnumerator prepares a family's search at some prices, on a grid of some step. It is nil if pace stopped it.
func (v *Prover) NewEnumerator(f *PricedFamily, step flat.Ticks, prices []float64, left []int, pace Pace) *Enumerator {
	return v.NewEnumeratorAlong(f, step, nil, prices, left, pace)
}

// NewEnumeratorAlong looks ahead only along the active links, and so may miss routes.
func (v *Prover) NewEnumeratorAlong(f *PricedFamily, step flat.Ticks, active []bool, prices []float64, left []int, pace Pace) *Enumerator {
	e := &Enumerator{tables: v.Scratch.of(0), v: v, f: f, hasGrid: step > 0, activeLinks: active, prices: prices, Left: left, pace: pace}
	e.stretches = v.stretchesFor(f.Meal)
	if e.seen == nil {
		e.seen = make([]seenLabel, seenLabels)
	}
	e.gains, e.refund = Resized(e.gains, len(v.Items)), f.refund(v.Problem.Clock)
	if e.hasGrid {
		e.completion.Shift = v.NewShift(v.AxisOf(step, 0), f, v.Opens)
	}
	if !e.UpdateCompletions() {
		return nil
	}
	return e
}

// UpdateCompletions works the completions out for the items that are left. It reports whether pace let it finish.
func (e *Enumerator) UpdateCompletions() bool {
	e.v.ItemGains(&e.f.Family, e.prices, e.Left, e.gains)
	return !e.hasGrid || e.completion.fill(e.completion.Shift, e.gains, e.activeLinks, e.pace)
}

func (e *Enumerator) start(kind int) label {
	e.kind, e.path, e.options = kind, e.path[:0], e.options[:0]
	at := label{
		item: flat.NoNode, ready: e.v.Opens[kind], lastDeparture: e.f.Close, net: -e.v.Weights.Rates[kind].Fixed, set: e.v.Random.Uint64(),
	}
	for i := 0; !e.hasGrid && i < len(e.Left); i++ {
		at.rest += float64(e.Left[i]) * max(0, e.gains[i])
	}
	return at
}

// Search calls found for routes of a kind that beat the threshold, and reports whether it saw them all,
// or for each set of orders at least the best, within so many steps.
func (e *Enumerator) Search(kind int, threshold float64, steps int, found func(c Column, net float64)) bool {
	e.Threshold, e.steps, e.found = threshold, steps, found
	e.explore(e.start(kind))
	return e.steps >= 0
}

// Best is the kind's best route that beats the threshold, if any was found, and whether that is certain.
func (e *Enumerator) Best(kind int, threshold float64, steps int) (route Column, net float64, certain bool) {
	certain = e.Search(kind, threshold, steps, func(c Column, net float64) { route, e.Threshold = c, net })
	return route, e.Threshold, certain
}

func (e *Enumerator) explore(at label) {
	work := e.effort() + e.owed
	e.steps, e.owed = e.steps-1, 0
	if e.steps < 0 || !e.pace(work) {
		e.steps = -1
		return
	}
	if net, home := e.goHome(&at); home && net > e.Threshold {
		e.found(e.column(net), net)
	}
	first := len(e.options)
	e.extend(&at)
	e.owed += 60 * (len(e.options) - first)
	slices.SortFunc(e.options[first:], func(a, b label) int { return int(math.Copysign(1, b.upperBound-a.upperBound)) })
	for k, end := first, len(e.options); k < end && e.steps >= 0 && e.options[k].upperBound > e.Threshold; k++ {
		next := e.options[k]
		if e.dominated(&next) {
			continue
		}
		e.Left[next.item]--
		e.path = append(e.path, next.item)
		e.explore(next)
		e.path = e.path[:len(e.path)-1]
		e.Left[next.item]++
	}
	e.options = e.options[:first]
}

func (e *Enumerator) effort() int {
	if !e.hasGrid {
		return 100 + 8*len(e.v.Items)
	}
	return 200 + 4*len(e.v.Entries) + len(e.v.Items)
}

func (e *Enumerator) minutes(t flat.Ticks) float64 { return float64(e.v.Problem.Clock.Minutes(t)) }

// goHome ends a route. Where the enumerator's times err in its favour, one that seems to beat the threshold is timed in full.
func (e *Enumerator) goHome(at *label) (net float64, possible bool) {
	if at.item == flat.NoNode {
		return 0, false
	}
	link, home := e.v.Problem.Link(e.v.Items[at.item].Out, e.f.End), *at
	home.ready, home.busy = at.ready+link.Time, at.busy+link.Time
	net = at.net - e.f.Rates.Of(link.Km, link.Drive) - e.f.Rates.Pay(e.minutes(home.duty()-e.v.leeway))
	possible = home.ready <= e.f.Close && home.duty() <= e.f.MaxDuty
	if !possible || net <= e.Threshold || !e.v.Problem.Detailed() {
		return net, possible
	}
	e.nodes = e.nodes[:0]
	for _, item := range e.path {
		e.nodes = append(e.nodes, e.v.Items[item].Nodes[e.Left[item]+countOf(item, e.nodes, e.v)])
	}
	e.steps -= timingSteps
	e.pace(timingSteps * e.effort())
	gain, possible := e.v.routeGain(&e.route, e.kind, e.nodes, e.timing)
	c := Column{Items: e.path, Gain: gain}
	if e.timing == inFavour {
		return min(net, c.NetGain(e.prices)), possible
	}
	return c.NetGain(e.prices), possible
}

// countOf counts the nodes that stand for an item.
func countOf(item int32, nodes []int32, v *Prover) (count int) {
	for _, node := range nodes {
		if v.ItemOf[node] == item {
			count++
		}
	}
	return count
}

func (e *Enumerator) column(net float64) Column {
	for _, item := range e.path {
		net += e.prices[item]
	}
	return Column{e.kind, slices.Clone(e.path), net}
}
