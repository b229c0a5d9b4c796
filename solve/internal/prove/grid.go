package prove

import (
	"math"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/flat"
	"github.com/drayplan/drayplan/solve/internal/vector"
)

// Grid is the day's items on an axis, for the trucks with one meal. A walk through it may repeat an order.
//
// Its tables have a row of cells for each place. No job both starts and ends within a block of
// cells, so a pass can take each block of a row as one vector.
type Grid struct {
	*Axis
	Jobs []Job
	// Block is the cells in a block, and Width those in a row: the axis's cells and the Padding.
	Block, Width int
	// InBlock lists, for each block, the jobs that a truck can start or begin to wait for in it.
	InBlock [][]int32
	// visits gives the cells in which a truck can be at each exit of an item.
	visits []CellRange
	// Unaligned says that some link or job is not a whole number of steps.
	Unaligned bool
}

// CellRange is the cells from First to Last.
type CellRange struct{ First, Last int32 }

// Job is an item together with a range of starts from which it takes the same number of
// steps. An item has several where it has several windows, or in traffic.
type Job struct {
	Item, Entry, Exit int32
	// It starts in a cell from First to Last, and is late after OnTime. A truck that arrives in cell
	// Waits or later waits for First. For an item's first job, Waits is AnyTime.
	Waits, First, Last, OnTime int32
	Steps                      int32
}

const (
	// AnyTime is the Waits of a job for which a truck may wait however early it arrives.
	AnyTime = -1
	// LongestBlock limits Grid.Block.
	LongestBlock = 64
)

// GridOf returns the jobs of a family on an axis.
func (v *Prover) GridOf(a *Axis, f *Family) *Grid {
	if g := a.grids[f.Meal]; g != nil {
		return g
	}
	g := &Grid{Axis: a, Block: LongestBlock, Unaligned: a.rounded}
	stretches := v.stretchesFor(f.Meal)
	for i := range v.Items {
		if a.even {
			v.addJobs(g, int32(i), stretches[i])
		} else {
			v.addJobsInTraffic(g, int32(i))
		}
	}
	g.visits = make([]CellRange, len(v.Exits))
	for exit := range g.visits {
		g.visits[exit] = CellRange{int32(g.Cells), -1}
	}
	for _, j := range g.Jobs {
		g.Block = min(g.Block, int(j.Steps))
		visit := &g.visits[j.Exit]
		visit.First, visit.Last = min(visit.First, j.First+j.Steps), max(visit.Last, j.Last+j.Steps)
	}
	if g.Block > vector.Lanes {
		g.Block -= g.Block % vector.Lanes
	}
	g.Width, g.InBlock = g.Cells+g.Padding(), make([][]int32, g.Cells/g.Block+1)
	for k, j := range g.Jobs {
		from := j.Waits
		if from == AnyTime {
			from = j.First
		}
		for block := int(from) / g.Block; block <= int(j.Last)/g.Block; block++ {
			g.InBlock[block] = append(g.InBlock[block], int32(k))
		}
	}
	a.grids[f.Meal] = g
	return g
}

// Padding is how far past a family's last cell a pass may read.
func (g *Grid) Padding() int { return g.Block + vector.Lanes }

// stretchesFor gives each item's times for trucks with a meal.
func (v *Prover) stretchesFor(meal flat.Meal) [][]flat.Stretch {
	if v.stretches[meal] == nil {
		all := make([][]flat.Stretch, len(v.Items))
		for i := range v.Items {
			all[i] = v.Problem.Stretches(v.Items[i].Nodes[0], meal, v.leeway)
		}
		v.stretches[meal] = all
	}
	return v.stretches[meal]
}

// addJobs makes a job of each of an item's stretches.
func (v *Prover) addJobs(g *Grid, item int32, stretches []flat.Stretch) {
	it, waits := &v.Items[item], int32(AnyTime)
	origin := g.origin + v.Approach[it.Entry]
	for _, s := range stretches {
		if s.Latest < origin {
			continue
		}
		length := s.Duration + v.Approach[it.Entry]
		j := Job{
			Item: item, Waits: waits, Steps: max(1, g.stepsOf(length)),
			First: g.stepsOf(max(0, s.Earliest-origin)), Last: g.stepsOf(s.Latest - origin),
		}
		if j.First > j.Last {
			j.Steps, j.First = j.Steps+j.First-j.Last, j.Last
		}
		j.First = max(j.First, waits)
		if v.addJob(g, j) {
			waits, g.Unaligned = j.Last+1, g.Unaligned || length%g.Step != 0
		}
	}
}

// addJobsInTraffic times an item from every cell, and makes a job of each run of cells in which it takes as many steps.
func (v *Prover) addJobsInTraffic(g *Grid, item int32) {
	it, clock := &v.Items[item], v.Problem.Clock
	exit := func(cell int) int {
		arrival := v.drivenFor(g.Begins[cell], v.Approach[it.Entry]) - float64(clock.Minutes(v.leeway))
		if leave := v.Problem.ExactLeave(it.Nodes[0], arrival); !math.IsInf(leave, 1) {
			return max(cell+1, g.nearest(clock.Down(model.Minutes(leave))))
		}
		return g.Cells
	}
	// Before its window opens, every cell has the same exit.
	cell := max(0, g.cell(min(it.Earliest, it.Latest)-flat.Ticks(float64(v.Approach[it.Entry])/v.leastRate)))
	first := exit(0)
	for cell > 0 && (cell >= g.Cells || exit(cell) != first) {
		cell = max(0, cell-g.Cells/16-1)
	}
	j := Job{Item: item, Waits: AnyTime, Last: -1}
	for here, waits := first, int32(AnyTime); cell < g.Cells && here < g.Cells; cell++ {
		next := g.Cells
		if cell+1 < g.Cells {
			next = exit(cell + 1)
		}
		switch {
		case next <= here:
		case j.Last == int32(cell-1) && j.Steps == int32(here-cell):
			j.Last++
			waits = j.Last + 1
		default:
			v.addJob(g, j)
			j = Job{Item: item, Waits: waits, First: int32(cell), Last: int32(cell), Steps: int32(here - cell)}
			waits = j.Last + 1
		}
		here = next
	}
	v.addJob(g, j)
}

// addJob completes a job and adds it, if it can end within the day.
func (v *Prover) addJob(g *Grid, j Job) bool {
	it := &v.Items[j.Item]
	j.Entry, j.Exit, j.Last = it.Entry, it.Exit, min(j.Last, int32(g.Cells)-1-j.Steps)
	if j.Last < j.First {
		return false
	}
	j.OnTime = j.Last
	if v.Problem.AllowsLateness() {
		j.OnTime = max(j.First, min(j.Last, int32(g.nearest(v.Problem.OnTimeUntil(it.Nodes[0])+v.leeway-v.Approach[it.Entry]))+1))
	}
	g.Jobs = append(g.Jobs, j)
	return true
}
