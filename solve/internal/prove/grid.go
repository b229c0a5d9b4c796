package prove

import (
	"math"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/flat"
	"github.com/drayplan/drayplan/solve/internal/vector"
)

// grid is the day's items on an axis, for the trucks with one meal. A walk through it may repeat an order.
//
// Its tables have a row of cells for each place. No job both starts and ends within a block of
// cells, so a pass can take each block of a row as one vector.
type grid struct {
	*axis
	jobs []job
	// block is the cells in a block, and width those in a row: a family's last cell has zeros after it.
	block, width int
	// inBlock lists, for each block, the jobs that a truck can start or begin to wait for in it.
	inBlock [][]int32
	// visits gives the cells in which a truck can be at each out of an item.
	visits []cellRange
	// unaligned says that some link or job is not a whole number of steps.
	unaligned bool
}

type cellRange struct{ first, last int32 }

// job is an item for the starts at which it takes as many steps.
type job struct {
	item, in, out int32
	// It starts from first to last, and a start after onTime is late. A truck that comes from waits on
	// waits for first; for an item's first job that is any time before.
	waits, first, last, onTime int32
	steps                      int32
}

const (
	anyTime      = -1
	longestBlock = 64
)

// grid returns the jobs of a family on an axis.
func (v *Prover) grid(a *axis, f *family) *grid {
	if g := a.grids[f.meal]; g != nil {
		return g
	}
	g := &grid{axis: a, block: longestBlock, unaligned: a.rounded}
	stretches := v.stretchesFor(f.meal)
	for i := range v.items {
		if a.even {
			v.addJobs(g, int32(i), stretches[i])
		} else {
			v.addJobsInTraffic(g, int32(i))
		}
	}
	g.visits = make([]cellRange, len(v.outs))
	for out := range g.visits {
		g.visits[out] = cellRange{int32(g.cells), -1}
	}
	for _, j := range g.jobs {
		g.block = min(g.block, int(j.steps))
		visit := &g.visits[j.out]
		visit.first, visit.last = min(visit.first, j.first+j.steps), max(visit.last, j.last+j.steps)
	}
	if g.block > vector.Lanes {
		g.block -= g.block % vector.Lanes
	}
	g.width, g.inBlock = g.cells+g.padding(), make([][]int32, g.cells/g.block+1)
	for k, j := range g.jobs {
		from := j.waits
		if from == anyTime {
			from = j.first
		}
		for block := int(from) / g.block; block <= int(j.last)/g.block; block++ {
			g.inBlock[block] = append(g.inBlock[block], int32(k))
		}
	}
	a.grids[f.meal] = g
	return g
}

// padding is how far past a family's last cell a pass may read.
func (g *grid) padding() int { return g.block + vector.Lanes }

// stretchesFor gives each item's times for trucks with a meal.
func (v *Prover) stretchesFor(meal flat.Meal) [][]flat.Stretch {
	if v.stretches[meal] == nil {
		all := make([][]flat.Stretch, len(v.items))
		for i := range v.items {
			all[i] = v.p.Stretches(v.items[i].nodes[0], meal, v.leeway)
		}
		v.stretches[meal] = all
	}
	return v.stretches[meal]
}

// addJobs makes a job of each of an item's stretches.
func (v *Prover) addJobs(g *grid, item int32, stretches []flat.Stretch) {
	it, waits := &v.items[item], int32(anyTime)
	origin := g.origin + v.approach[it.in]
	for _, s := range stretches {
		if s.Latest < origin {
			continue
		}
		length := s.Duration + v.approach[it.in]
		j := job{
			item: item, waits: waits, steps: max(1, g.stepsOf(length)),
			first: g.stepsOf(max(0, s.Earliest-origin)), last: g.stepsOf(s.Latest - origin),
		}
		if j.first > j.last {
			j.steps, j.first = j.steps+j.first-j.last, j.last
		}
		j.first = max(j.first, waits)
		if v.addJob(g, j) {
			waits, g.unaligned = j.last+1, g.unaligned || length%g.step != 0
		}
	}
}

// addJobsInTraffic times an item from every cell, and makes a job of each run of cells in which it takes as many steps.
func (v *Prover) addJobsInTraffic(g *grid, item int32) {
	it, clock := &v.items[item], v.p.Clock
	exit := func(cell int) int {
		arrival := v.drivenFor(g.begins[cell], v.approach[it.in]) - float64(clock.Minutes(v.leeway))
		if leave := v.p.ExactLeave(it.nodes[0], arrival); !math.IsInf(leave, 1) {
			return max(cell+1, g.nearest(clock.Down(model.Minutes(leave))))
		}
		return g.cells
	}
	// Before its window opens, every cell has the same exit.
	cell := max(0, g.cell(min(it.Earliest, it.Latest)-flat.Ticks(float64(v.approach[it.in])/v.leastRate)))
	first := exit(0)
	for cell > 0 && (cell >= g.cells || exit(cell) != first) {
		cell = max(0, cell-g.cells/16-1)
	}
	j := job{item: item, waits: anyTime, last: -1}
	for here, waits := first, int32(anyTime); cell < g.cells && here < g.cells; cell++ {
		next := g.cells
		if cell+1 < g.cells {
			next = exit(cell + 1)
		}
		switch {
		case next <= here:
		case j.last == int32(cell-1) && j.steps == int32(here-cell):
			j.last++
			waits = j.last + 1
		default:
			v.addJob(g, j)
			j = job{item: item, waits: waits, first: int32(cell), last: int32(cell), steps: int32(here - cell)}
			waits = j.last + 1
		}
		here = next
	}
	v.addJob(g, j)
}

// addJob completes a job and adds it, if it can end within the day.
func (v *Prover) addJob(g *grid, j job) bool {
	it := &v.items[j.item]
	j.in, j.out, j.last = it.in, it.out, min(j.last, int32(g.cells)-1-j.steps)
	if j.last < j.first {
		return false
	}
	j.onTime = j.last
	if v.p.AllowsLateness() {
		j.onTime = max(j.first, min(j.last, int32(g.nearest(v.p.OnTimeUntil(it.nodes[0])+v.leeway-v.approach[it.in]))+1))
	}
	g.jobs = append(g.jobs, j)
	return true
}

// shift is a family's day on a grid.
type shift struct {
	*grid
	v *Prover
	f *family
	// It runs from the first cell to the last.
	first, last int
	// starts gives the cells in which its trucks may leave, for the outs at which any start.
	starts map[int32]cellRange
}

// newShift lays a family's day on an axis. Its kinds leave from the times in opens.
func (v *Prover) newShift(a *axis, f *family, opens []flat.Ticks) shift {
	s := shift{grid: v.grid(a, f), v: v, f: f, starts: map[int32]cellRange{}}
	s.first, s.last = max(0, a.nearest(f.open)), min(a.cells-1, a.nearest(f.close))
	for _, kind := range f.kinds {
		cells, known := s.starts[v.startOf[kind]]
		own := s.departures(opens[kind])
		if !known {
			cells = own
		}
		s.starts[v.startOf[kind]] = cellRange{min(cells.first, own.first), max(cells.last, own.last)}
	}
	return s
}

// departures is the cells in which a truck may leave, whose shift opens at some time.
func (s *shift) departures(open flat.Ticks) cellRange {
	first := int32(max(s.first, min(s.last, s.nearest(open))))
	if s.f.choosesDeparture() {
		return cellRange{first, int32(s.last)}
	}
	return cellRange{first, first}
}

// within is the cells, from begin up to end, in which a truck can be at an out.
func (s *shift) within(out, begin, end int) (first, stop int) {
	cells := s.visits[out]
	if out >= s.v.firstStart {
		var starts bool
		if cells, starts = s.starts[int32(out)]; !starts {
			return 0, 0
		}
	}
	return max(begin, int(cells.first)), min(end, int(cells.last)+1)
}

// blockCells is the part of a block that lies within the shift.
func (s *shift) blockCells(block int) (begin, end int) {
	return max(s.first, block*s.block), min(s.last+1, (block+1)*s.block)
}

// wayHome is the steps and the cost of the drive from an out to the family's end. A truck that has
// not left has none.
func (s *shift) wayHome(out int) (steps int, cost float64) {
	l := s.v.p.Link(s.v.outs[out], s.f.end)
	if out >= s.v.firstStart || l.Time >= flat.Never {
		return s.cells, 0
	}
	return int(s.stepsOf(s.v.onAxis(l))), s.f.rates.Of(l.Km, l.Drive)
}

// unpaid is the pay that a truck saves by being home at the beginning of a cell, rather than of the last.
func (s *shift) unpaid(cell int) float64 {
	return s.f.perMinute() * (s.begins[s.last] - s.begins[cell])
}

// table holds a row of cells for each place.
type table struct {
	cells []float64
	width int
}

func (t *table) from(place int32, cell int) []float64 { return t.cells[int(place)*t.width+cell:] }

// resize keeps the table's memory where it is large enough. Its cells are then not set.
func (t *table) resize(places, width int) {
	t.width = width
	if cap(t.cells) < places*width {
		t.cells = make([]float64, places*width)
	}
	t.cells = t.cells[:places*width]
}
