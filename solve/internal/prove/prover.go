package prove

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/solve/internal/flat"
)

// Pace is told of each piece of work, in rough nanoseconds, and says whether to go on.
type Pace func(work int) bool

// Item is an order, or a group of twins, as the prover sees it.
type Item struct {
	flat.Node
	Nodes []int32
	Prize float64
	// Entry and Exit number its places among those at which items begin and end.
	Entry, Exit int32
	// key is random, so that the sum of the keys is a hash of a set of items.
	key uint64
}

// Prover bounds one day. It belongs to one goroutine at a time. Callers may change Random, Scratch, Turn and
// Fineness, none of which can make a bound false, and must only read the other fields.
type Prover struct {
	Problem *flat.Problem
	Weights *flat.Weights
	Random  *rand.Rand
	Items   []Item
	ItemOf  map[int32]int32
	// Trucks counts the trucks of each kind.
	Trucks []int
	// Entries and Exits list the places at which items begin and end; itemsAt lists the items of each entry.
	// From firstStart on, exits are where trucks start, and StartOf gives each kind's.
	Entries, Exits []flat.Place
	itemsAt        [][]int32
	firstStart     int
	StartOf        []int32
	// selfLoop gives, for an exit at which just one order ends, that order's entry if no other begins there, and
	// otherwise -1. Only a walk that repeats the order could take that link, so the network leaves it out.
	selfLoop []int32
	// Approach is the quickest link to each entry. Grids count it as part of the order, so that even an
	// order without handling takes time. ShortestItem is the least that any then takes.
	Approach     []flat.Ticks
	ShortestItem flat.Ticks

	Families []*Family
	// Opens gives the start of each kind's shift in working time. All shifts lie between Origin and End.
	Opens       []flat.Ticks
	Origin, End flat.Ticks
	// leeway is added to every closing time, because ticks were rounded against the plan.
	leeway flat.Ticks
	// fastest is the least factor on driving time; leastRate is how much of the axis a minute covers in the slowest traffic.
	fastest, leastRate float64

	// Step is that of the finest grid: zero where there is none, and negative until it is chosen.
	Step      flat.Ticks
	Network   *Network
	axes      map[axisKey]*Axis
	stretches map[flat.Meal][][]flat.Stretch
	team      Team
	Scratch   Scratch

	// Turn, if set, is ticked in the steps that no Pace can stop. It is that of the goroutine that has the prover.
	Turn *turns.Turn
	// Fineness is how many times shorter steps may be for a bound, where times lose by rounding.
	Fineness int

	best Duals
	// exact is the most that any plan gains, once Close has found it.
	exact float64
}

// New prepares to bound the sum of prizes less route costs. Pins count only through the prizes. The turn may be nil.
func New(turn *turns.Turn, p *flat.Problem, w *flat.Weights, seed uint64) *Prover {
	v := &Prover{Turn: turn, Problem: p, Weights: w, leeway: leeway(p), Step: -1}
	for _, kind := range p.Kinds {
		v.Trucks = append(v.Trucks, len(kind.Trucks))
	}
	v.makeItems(p.Twins(), seed)
	return v
}

// Restrict returns a prover for some groups of twins and so many trucks of each kind, on grids like v's.
// It only reads v. The day in p and w may differ from v's in handovers and prizes.
func (v *Prover) Restrict(p *flat.Problem, w *flat.Weights, twins [][]int32, trucks []int, seed uint64) *Prover {
	part := &Prover{Problem: p, Weights: w, leeway: v.leeway, Trucks: trucks, Step: v.Step}
	part.makeItems(twins, seed)
	return part
}

// makeItems makes an item of each group of twins.
func (v *Prover) makeItems(twins [][]int32, seed uint64) {
	v.Random, v.ItemOf = rand.New(rand.NewPCG(seed, 0x70726f76)), map[int32]int32{}
	entries, exits := map[flat.Place]int32{}, map[flat.Place]int32{}
	number := func(place flat.Place, index map[flat.Place]int32, list *[]flat.Place) int32 {
		if _, known := index[place]; !known {
			index[place] = int32(len(*list))
			*list = append(*list, place)
		}
		return index[place]
	}
	for _, nodes := range turns.Each(v.Turn, twins) {
		it := Item{Node: v.Problem.Nodes[nodes[0]], Nodes: nodes, Prize: v.Weights.Prize[nodes[0]], key: v.Random.Uint64()}
		it.Latest += v.leeway
		it.Entry, it.Exit = number(it.In, entries, &v.Entries), number(it.Out, exits, &v.Exits)
		if int(it.Entry) == len(v.itemsAt) {
			v.itemsAt = append(v.itemsAt, nil)
		}
		v.itemsAt[it.Entry] = append(v.itemsAt[it.Entry], int32(len(v.Items)))
		for _, node := range nodes {
			v.ItemOf[node] = int32(len(v.Items))
		}
		v.Items = append(v.Items, it)
	}
	v.firstStart, v.StartOf = len(v.Exits), make([]int32, len(v.Problem.Kinds))
	starts := map[flat.Place]int32{}
	for kind, count := range v.Trucks {
		if count > 0 {
			v.StartOf[kind] = number(v.Problem.Kinds[kind].Start, starts, &v.Exits)
		}
	}
	v.findSelfLoops()
	v.groupFamilies()
	v.measure()
	v.axes, v.stretches = map[axisKey]*Axis{}, map[flat.Meal][][]flat.Stretch{}
	v.best, v.exact = Duals{Gain: math.Inf(1)}, math.Inf(1)
}

// measure works out the figures on which grids are laid.
func (v *Prover) measure() {
	_, slowest := v.Problem.Traffic.Range()
	v.fastest = v.Problem.Day.Traffic.Fastest()
	v.leastRate = v.fastest / max(v.fastest, slowest)
	v.Origin, v.End, v.ShortestItem = flat.Never, -flat.Never, flat.Never
	var longestMeal flat.Ticks
	for _, f := range v.Families {
		v.Origin, v.End, longestMeal = min(v.Origin, f.Open), max(v.End, f.Close), max(longestMeal, v.Problem.Clock.Up(f.Meal.Length))
	}
	_, v.Approach = v.cheapestLinks(&flat.Rates{})
	for entry, time := range v.Approach {
		v.Approach[entry] = flat.Ticks(float64(time) * v.leastRate * (1 - 1e-6*(1-v.leastRate)))
	}
	for i := range v.Items {
		it := &v.Items[i]
		// A meal can take the place of the wait between two live legs.
		length := max(0, it.Duration-flat.Ticks(min(int64(it.Orders-1)*int64(longestMeal), int64(flat.Never))))
		v.ShortestItem = min(v.ShortestItem, flat.Ticks(float64(length)*v.leastRate)+v.Approach[it.Entry])
	}
}

// leeway is the most by which ticks, which are rounded up, can make a route seem later than it is: a tick for each
// leg and stop of the longest route, and the check's tolerance.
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

func (v *Prover) findSelfLoops() {
	orders := make([]int, len(v.Exits))
	for _, it := range v.Items {
		orders[it.Exit] += len(it.Nodes)
	}
	v.selfLoop = slices.Repeat([]int32{-1}, len(v.Exits))
	for _, it := range v.Items {
		if orders[it.Exit] == 1 && len(v.itemsAt[it.Entry]) == 1 {
			v.selfLoop[it.Exit] = it.Entry
		}
	}
}
