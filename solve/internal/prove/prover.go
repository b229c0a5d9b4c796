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

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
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
	// From firstStart on, outs are where trucks start, and startOf gives each kind's.
	ins, outs  []flat.Place
	at         [][]int32
	firstStart int
	startOf    []int32
	// alone gives for each out the in that only its own item could follow it to, or -1.
	alone []int32
	// approach is the quickest link to each in. Grids count it as part of the order, so that even an
	// order without handling takes time. shortest is the least that any then takes.
	approach []flat.Ticks
	shortest flat.Ticks
	// kmPerTick and drivePerTick are about how much a busy truck drives.
	kmPerTick, drivePerTick float64

	families []*family
	// opens gives the start of each kind's shift in working time. All shifts lie between origin and end.
	opens       []flat.Ticks
	origin, end flat.Ticks
	// leeway is added to every closing time, because ticks were rounded against the plan.
	leeway flat.Ticks
	// fastest is the least factor on driving time; leastRate is how much of the axis a minute covers in the slowest traffic.
	fastest, leastRate float64
	// scale is the size of a small change in a route's gain.
	scale float64

	// step is that of the finest grid: zero where there is none, and negative until it is chosen.
	step       flat.Ticks
	network    *network
	axes       map[axisKey]*axis
	stretches  map[flat.Meal][][]flat.Stretch
	team       Team
	workspaces []*workspace

	// Turn, if set, is ticked in the steps that no Pace can stop. It is that of the goroutine that has the prover.
	Turn *turns.Turn
	// Groups limits the groups of like trucks on which prices are smoothed.
	Groups int
	// Fineness is how many times shorter steps may be once prices are Cooled, where times lose by rounding.
	Fineness int
	// Spent, if set, is the share of the budget that is gone. Smoothing and dives hurry by it.
	Spent    func() float64
	smoother *gridFleet
	// smoothed holds the tolls that go with the smoother's prices.
	smoothed []tolls
	retries  int
	warm     snapshot
	// recalled holds the prices of an earlier day's bound, until they have been tried.
	recalled []float64

	best dual
	// exact is the most that any plan gains, once Close has found it.
	exact float64
	pool  pool
}

// dual is a set of prices and the bound that they give.
type dual struct {
	prices []float64
	// worth is, for each kind, the most that one route can gain net of the prices, and at least zero.
	worth []float64
	gain  float64
	// tolls and step are those of the grids that gave it. The step is zero where there are none.
	tolls []tolls
	step  flat.Ticks
}

// demand is what is still to be planned: how many of each item, and trucks of each kind.
type demand struct{ items, trucks []int }

// New prepares to bound the sum of prizes less route costs. Pins count only through the prizes.
func New(p *flat.Problem, w *flat.Weights, scale float64, seed uint64) *Prover {
	return Prepare(nil, p, w, scale, seed)
}

// Prepare is New with a Turn.
func Prepare(turn *turns.Turn, p *flat.Problem, w *flat.Weights, scale float64, seed uint64) *Prover {
	v := &Prover{Turn: turn, p: p, w: w, scale: scale, leeway: leeway(p), step: -1, Groups: 1}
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
	for _, nodes := range turns.Each(v.Turn, twins) {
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
	v.firstStart, v.startOf = len(v.outs), make([]int32, len(v.p.Kinds))
	starts := map[flat.Place]int32{}
	for kind, count := range v.trucks {
		if count > 0 {
			v.startOf[kind] = number(v.p.Kinds[kind].Start, starts, &v.outs)
		}
	}
	v.findLoners()
	v.groupFamilies()
	v.measure()
	v.axes, v.stretches = map[axisKey]*axis{}, map[flat.Meal][][]flat.Stretch{}
	v.best, v.exact = dual{gain: math.Inf(1)}, math.Inf(1)
}

// measure works out the figures on which grids are laid.
func (v *Prover) measure() {
	_, slowest := v.p.Traffic.Range()
	v.fastest = v.p.Day.Traffic.Fastest()
	v.leastRate = v.fastest / max(v.fastest, slowest)
	v.origin, v.end, v.shortest = flat.Never, -flat.Never, flat.Never
	var longestMeal flat.Ticks
	for _, f := range v.families {
		v.origin, v.end, longestMeal = min(v.origin, f.open), max(v.end, f.close), max(longestMeal, v.p.Clock.Up(f.meal.Length))
	}
	_, v.approach = v.cheapestLinks(&flat.Rates{})
	for in, time := range v.approach {
		v.approach[in] = flat.Ticks(float64(time) * v.leastRate * (1 - 1e-6*(1-v.leastRate)))
	}
	var km, drive, ticks float64
	for i := range v.items {
		it := &v.items[i]
		// A meal can take the place of the wait between two live legs.
		length := max(0, it.Duration-flat.Ticks(min(int64(it.Orders-1)*int64(longestMeal), int64(flat.Never))))
		v.shortest = min(v.shortest, flat.Ticks(float64(length)*v.leastRate)+v.approach[it.in])
		km, drive, ticks = km+float64(it.Km), drive+float64(it.Drive), ticks+float64(it.Duration)
	}
	v.kmPerTick, v.drivePerTick = km/max(1, ticks), drive/max(1, ticks)
}

// leeway covers a tick for each leg and stop of the longest route, and the check's tolerance.
func leeway(p *flat.Problem) flat.Ticks {
	shortest, span, longestChain := flat.Never, flat.Ticks(0), flat.Ticks(1)
	for i := range p.Nodes {
		if !p.Nodes[i].Barred {
			shortest, longestChain = min(shortest, p.Nodes[i].Duration), max(longestChain, min(flat.Ticks(p.Nodes[i].Orders), 100))
		}
	}
	for k := range p.Kinds {
		span = max(span, p.Shift(&p.Kinds[k]))
	}
	return 3*min(flat.Ticks(len(p.Nodes)), longestChain*(1+span/max(1, shortest-2*longestChain))) + 5
}

func (v *Prover) findLoners() {
	orders := make([]int, len(v.outs))
	for _, it := range v.items {
		orders[it.out] += len(it.nodes)
	}
	v.alone = slices.Repeat([]int32{-1}, len(v.outs))
	for _, it := range v.items {
		if orders[it.out] == 1 && len(v.at[it.in]) == 1 {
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

// Doubt is by how much the rounding of floats may have lowered Gain, or a sum of prizes.
func (v *Prover) Doubt() float64 { return 1e-13*v.allPrizes() + 1e-8 }

func (v *Prover) allPrizes() (sum float64) {
	for _, it := range v.items {
		sum += float64(len(it.nodes)) * math.Abs(it.prize)
	}
	return sum
}

// gainOf is what a route gains before any prices, and whether it can be driven. The engine's times
// are rounded against the route; the model's are not, and are slower to get.
func (v *Prover) gainOf(route *flat.Route, kind int, nodes []int32, t timing) (gain float64, possible bool) {
	route.Truck = int32(v.p.Kinds[kind].Trucks[0])
	if t == byModel {
		timed := v.p.ReplayRoute(int(route.Truck), nodes)
		return v.gainAsTimed(nodes, &timed), len(timed.Faults) == 0
	}
	v.p.Fill(route, nodes)
	if t == byEngine {
		return -v.w.Tally(v.p, route).Cost, route.Feasible
	}
	cost, possible := v.p.LeastTimeCost(route, v.w)
	gain = -v.w.Rates[kind].Fixed - v.w.Rates[kind].PerKm*route.Km - cost
	for _, node := range nodes {
		gain += v.w.Prize[node]
	}
	return gain, possible
}

// GainOf is what a whole plan gains by the model's times, and whether it can be driven. It has a route for every truck.
func (v *Prover) GainOf(routes [][]int32) (gain float64, possible bool) {
	for truck, timed := range v.p.Replay(routes) {
		if len(timed.Faults) > 0 {
			return 0, false
		}
		if len(routes[truck]) > 0 {
			gain += v.gainAsTimed(routes[truck], &timed)
		}
	}
	return gain, true
}

func (v *Prover) gainAsTimed(nodes []int32, timed *model.TimedRoute) float64 {
	rates := &v.w.Rates[v.p.KindOf[timed.Truck]]
	gain := -rates.Fixed - rates.PerKm*float64(timed.Km) - rates.PerDriveMinute*float64(timed.Drive) - rates.Pay(float64(timed.Duty()))
	for _, node := range nodes {
		gain += v.w.Prize[node]
	}
	return gain - v.w.PerLateTick*v.p.Clock.PerMinute()*float64(timed.Late)
}
