// Package prove bounds what the own fleet can gain on a day, and builds plans from the prices that
// it finds on the way.
//
// Every bound but the quick one is Lagrangian. Put any price on each order: no plan gains more than
// the sum of the prices plus, for each truck, the most that one route gains net of those prices.
// How the prices were found has no bearing on whether the bound holds, so the smoothing that
// looks for them need not be exact. Only the search for the best route must never miss one.
package prove

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/drayplan/drayplan/solve/internal/flat"
)

// Pace is told of each piece of work, in rough nanoseconds, and says whether to go on.
type Pace func(work int) bool

// item is an order, or a group of twins, as the prover sees it.
type item struct {
	flat.Node
	nodes []int32
	prize float64
	// in and out number its places among those at which items begin and end.
	in, out int32
	// key tells sets of items apart by its sum.
	key uint64
}

// Prover works on one day. It belongs to one goroutine at a time.
type Prover struct {
	p      *flat.Problem
	w      *flat.Weights
	random *rand.Rand
	items  []item
	itemOf map[int32]int32
	// trucks counts the trucks of each kind.
	trucks []int
	// ins and outs list the places at which items begin and end; at lists the items of each in.
	ins, outs []flat.Place
	at        [][]int32
	// alone gives for each out the in that only its own item could follow it to, or -1.
	alone []int32
	// approach is the quickest link to each in. Grids count it as part of the order, so that even an
	// order without handling takes time.
	approach []flat.Ticks
	families []*family
	// leeway is added to every closing time, because ticks were rounded against the plan.
	leeway flat.Ticks
	// scale is the size of a small change in a route's gain.
	scale float64

	best dual
	// exact is the most that any plan gains, once Close has found it.
	exact     float64
	pool      pool
	smoother  *gridFleet
	scratch   flat.Route
	retries   int
	warm      snapshot
	sightings []sighting
}

// dual is a set of prices and the bound that they give.
type dual struct {
	prices []float64
	// worth is, for each kind, the most that one route can gain net of the prices, and at least zero.
	worth []float64
	gain  float64
	// unpriced says that the prices are all zero for want of a grid.
	unpriced bool
}

// demand is what is still to be planned: how many of each item, and trucks of each kind.
type demand struct{ items, trucks []int }

// New prepares to bound the sum of prizes less route costs. Pins count only through the prizes.
func New(p *flat.Problem, w *flat.Weights, scale float64, seed uint64) *Prover {
	v := &Prover{p: p, w: w, scale: scale, leeway: leeway(p)}
	for _, kind := range p.Kinds {
		v.trucks = append(v.trucks, len(kind.Trucks))
	}
	v.takeUp(p.Twins(), seed)
	return v
}

// takeUp makes an item of each group of twins.
func (v *Prover) takeUp(twins [][]int32, seed uint64) {
	v.random, v.itemOf = rand.New(rand.NewPCG(seed, 0x70726f76)), map[int32]int32{}
	ins, outs := map[flat.Place]int32{}, map[flat.Place]int32{}
	number := func(place flat.Place, index map[flat.Place]int32, list *[]flat.Place) int32 {
		if _, known := index[place]; !known {
			index[place] = int32(len(*list))
			*list = append(*list, place)
		}
		return index[place]
	}
	for _, nodes := range twins {
		it := item{Node: v.p.Nodes[nodes[0]], nodes: nodes, prize: v.w.Prize[nodes[0]], key: v.random.Uint64()}
		it.Latest += v.leeway
		it.in, it.out = number(it.In, ins, &v.ins), number(it.Out, outs, &v.outs)
		if int(it.in) == len(v.at) {
			v.at = append(v.at, nil)
		}
		v.at[it.in] = append(v.at[it.in], int32(len(v.items)))
		for _, node := range nodes {
			v.itemOf[node] = int32(len(v.items))
		}
		v.items = append(v.items, it)
	}
	v.findLoners()
	v.groupFamilies()
	_, v.approach = v.cheapestLinks(&flat.Rates{})
	v.best, v.exact = dual{gain: math.Inf(1)}, math.Inf(1)
}

// leeway covers a tick for each leg and stop of the longest route, and the check's tolerance.
func leeway(p *flat.Problem) flat.Ticks {
	shortest, span := flat.Never, flat.Ticks(0)
	for i := range p.Nodes {
		if !p.Nodes[i].Barred {
			shortest = min(shortest, p.Nodes[i].Duration)
		}
	}
	for k := range p.Kinds {
		span = max(span, p.Shift(&p.Kinds[k]))
	}
	return 3*min(flat.Ticks(len(p.Nodes)), 1+span/max(1, shortest-2)) + 5
}

func (v *Prover) findLoners() {
	orders := make([]int, len(v.outs))
	for _, it := range v.items {
		orders[it.out] += len(it.nodes)
	}
	v.alone = make([]int32, len(v.outs))
	for _, it := range v.items {
		if v.alone[it.out] = -1; orders[it.out] == 1 && len(v.at[it.in]) == 1 {
			v.alone[it.out] = it.in
		}
	}
}

// everything is the whole day's demand.
func (v *Prover) everything() demand {
	d := demand{trucks: slices.Clone(v.trucks)}
	for _, it := range v.items {
		d.items = append(d.items, len(it.nodes))
	}
	return d
}

// bound is what prices prove about a demand, given each kind's worth at those prices.
func (d demand) bound(prices, worth []float64) float64 {
	gain := 0.0
	for i, count := range d.items {
		gain += float64(count) * prices[i]
	}
	for k, count := range d.trucks {
		gain += float64(count) * worth[k]
	}
	return gain
}

// Gain is the least bound found from prices, or infinity.
func (v *Prover) Gain() float64 { return min(v.best.gain, v.exact) }

// Doubt is by how much Gain may exceed the gain of the very plan that it stands for, through rounding.
func (v *Prover) Doubt() float64 {
	sum := 0.0
	for _, it := range v.items {
		sum += float64(len(it.nodes)) * math.Abs(it.prize)
	}
	if v.p.AllowsLateness() {
		return 1e-12*sum + 1e-6*v.scale + 2*float64(len(v.p.Nodes))*float64(v.leeway)*v.w.PerLateTick
	}
	return 1e-12*sum + 1e-6*v.scale
}

// TruckWorth estimates what one more truck of a kind would gain, once there are prices.
func (v *Prover) TruckWorth(kind int) (worth float64, known bool) {
	if v.best.worth == nil || v.best.unpriced {
		return 0, false
	}
	return v.best.worth[kind], true
}
