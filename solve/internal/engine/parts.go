package engine

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/drayplan/drayplan/solve/internal/flat"
	"github.com/drayplan/drayplan/solve/internal/search"
)

// split cuts a part into count parts of routes and spare nodes that lie near one another, along
// lines that differ from call to call.
func split(p *flat.Problem, part search.Part, count int, random *rand.Rand) []search.Part {
	members := slices.Concat(slices.Concat(part.Routes...), part.Spare)
	if count == 1 || len(members) == 0 {
		return []search.Part{part}
	}
	side := randomAxis(p, members, random)
	type ranked struct {
		index int
		side  float64
	}
	var used, idle []ranked
	for i, nodes := range part.Routes {
		sum := 0.0
		for _, node := range nodes {
			sum += side(node)
		}
		if len(nodes) > 0 {
			used = append(used, ranked{i, sum / float64(len(nodes))})
		} else {
			idle = append(idle, ranked{index: i})
		}
	}
	slices.SortStableFunc(used, func(a, b ranked) int { return cmp.Compare(a.side, b.side) })
	var halves [2]search.Part
	halfOf := map[int32]int{}
	give := func(half, i int) {
		halves[half].Trucks = append(halves[half].Trucks, part.Trucks[i])
		halves[half].Routes = append(halves[half].Routes, part.Routes[i])
		halfOf[int32(part.Trucks[i])] = half
	}
	first := count / 2
	cut, line := len(used)*first/count, 0.0
	for k, route := range used {
		give(min(1, max(0, k-cut+1)), route.index)
		if k == cut {
			line = route.side
		}
	}
	turn := random.IntN(count)
	for k, route := range idle {
		give(min(1, max(0, (k+turn)%count-first+1)), route.index)
	}
	for _, node := range part.Spare {
		half := 0
		if truck := p.Nodes[node].Truck; truck != flat.AnyTruck {
			half = halfOf[truck]
		} else if side(node) >= line {
			half = 1
		}
		halves[half].Spare = append(halves[half].Spare, node)
	}
	return append(split(p, halves[0], first, random), split(p, halves[1], count-first, random)...)
}

// randomAxis places nodes on a line between two members, blurred so that nodes at one site part ways.
func randomAxis(p *flat.Problem, members []int32, random *rand.Rand) func(node int32) float64 {
	pole := func() []flat.Link { return p.From(p.Nodes[members[random.IntN(len(members))]].Out) }
	a, b := pole(), pole()
	return func(node int32) float64 {
		n := &p.Nodes[node]
		return float64(a[n.In].Time-b[n.In].Time) + (random.Float64()-0.5)*float64(n.Drive)*p.Clock.PerMinute() + random.Float64()
	}
}

func partCount(p *flat.Problem, routes plan, cores int) int {
	if linked(p) {
		return 1
	}
	used := 0
	for _, nodes := range routes {
		used += min(1, len(nodes))
	}
	count := (len(p.Nodes)/partNodes/cores + 1) * cores
	if len(p.Nodes) < 2*partNodes {
		count = cores
	}
	if count = min(count, used/partRoutes); count > cores {
		count -= count % cores
	}
	return count
}
