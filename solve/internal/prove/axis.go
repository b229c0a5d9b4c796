package prove

import (
	"sort"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/flat"
)

// Axis cuts the day into cells, one for each time step. A step is an amount of driving at the day's fastest
// pace, so a cell lasts longer in traffic, and a drive takes as many steps at any hour.
//
// The bias is added to every time before it is rounded down. With none, every real route is a walk on the axis, as a
// bound needs. With half a step, times are rounded to the nearest, which suits the search for prices and proves
// nothing.
type Axis struct {
	Step, bias, origin flat.Ticks
	Cells              int
	// Begins holds the clock time, in minutes, at which each cell begins and the last ends.
	Begins []float64
	even   bool
	Clock  flat.Clock
	// Steps is the length of each of the network's links.
	Steps []int32
	// rounded says that some link is not a whole number of steps.
	rounded bool
	// grids holds the jobs on this axis, for each meal.
	grids map[flat.Meal]*Grid
}

type axisKey struct{ step, bias flat.Ticks }

// AxisOf returns the day in steps of some length. It keeps the few that were last asked for.
func (v *Prover) AxisOf(step, bias flat.Ticks) *Axis {
	key := axisKey{step, bias}
	if a := v.axes[key]; a != nil {
		return a
	}
	for other := range v.axes {
		if other.step > step && other.step > v.Step {
			delete(v.axes, other)
		}
	}
	clock := v.Problem.Clock
	a := &Axis{Step: step, bias: bias, origin: v.Origin, even: v.Problem.Traffic.Even(), Clock: clock, grids: map[flat.Meal]*Grid{}}
	a.rounded = !a.even
	a.Begins = []float64{float64(clock.Minutes(v.Origin))}
	for end := float64(clock.Minutes(v.End + bias)); a.Begins[a.Cells] <= end; a.Cells++ {
		next := float64(clock.Minutes(v.Origin + flat.Ticks(a.Cells+1)*step))
		if !a.even {
			next = v.drivenFor(a.Begins[a.Cells], step)
		}
		a.Begins = append(a.Begins, next)
	}
	if v.Network == nil {
		v.Network = v.newNetwork()
	}
	a.Steps = make([]int32, len(v.Network.Links))
	for k, l := range v.Network.Links {
		a.Steps[k], a.rounded = a.stepsOf(l.time), a.rounded || l.time%step != 0
	}
	v.axes[key] = a
	return a
}

// drivenFor is the clock time at which a truck that sets off at since has driven a length of the axis.
func (v *Prover) drivenFor(since float64, length flat.Ticks) float64 {
	return v.Problem.Traffic.Arrive(since, float64(v.Problem.Clock.Minutes(length))/v.fastest)
}

func (a *Axis) stepsOf(length flat.Ticks) int32 { return int32((length + a.bias) / a.Step) }

// cell is the step in which a time falls: negative before the first, and at most Cells.
func (a *Axis) cell(t flat.Ticks) int {
	switch {
	case t < a.origin:
		return -1
	case a.even:
		return min(a.Cells, int((t-a.origin)/a.Step))
	}
	minutes := float64(a.Clock.Minutes(t) + model.Tolerance/100)
	return sort.Search(a.Cells, func(k int) bool { return a.Begins[k+1] > minutes })
}

// nearest is cell with the axis's bias.
func (a *Axis) nearest(t flat.Ticks) int { return a.cell(t + a.bias) }

// finestStep is the step for bounds, or zero where no grid will do: some order takes no time at all,
// or the tables would be too large.
func (v *Prover) finestStep() flat.Ticks {
	if len(v.Entries)*len(v.Exits) > mostLinks || len(v.Families) == 0 {
		return 0
	}
	common, span := flat.Ticks(0), flat.Ticks(0)
	for i := range v.Items {
		common = gcd(common, v.Items[i].Duration)
	}
	for _, f := range v.Families {
		span = max(span, f.Close-f.Open)
	}
	for _, exit := range v.Exits[:min(len(v.Exits), sampledExits)] {
		for _, entry := range v.Entries {
			if time := v.Problem.Link(exit, entry).Time; time < flat.Never {
				common = gcd(common, time)
			}
		}
	}
	var chosen flat.Ticks
	for _, minutes := range stepMinutes {
		step := flat.Ticks(minutes * v.Problem.Clock.PerMinute())
		if step < 1 || step > v.ShortestItem || step < common && common%step == 0 && minutes < 1 || !v.affords(step) {
			continue
		}
		chosen = step
		if arcs, jobs := v.PassSize(step); span/step < finestCells && arcs+jobWork*jobs <= quickPass {
			break
		}
	}
	return chosen
}

// affords reports whether a grid of that step stays within the limits.
func (v *Prover) affords(step flat.Ticks) bool {
	arcs, jobs := v.PassSize(step)
	return int((v.End-v.Origin)/step+1)*max(len(v.Entries), len(v.Exits)) <= largestTable && arcs+jobs <= largestPass
}

// PassSize is about how many cells of links and of jobs one family's pass over a grid of that step looks at.
func (v *Prover) PassSize(step flat.Ticks) (arcs, jobs float64) {
	f, widths := v.Families[len(v.Families)/2], make([]float64, len(v.Exits))
	for i := range v.Items {
		it := &v.Items[i]
		width := float64(max(0, min(it.Latest, f.Close)-max(it.Earliest, f.Open))/step + 1)
		widths[it.Exit] += width
		jobs += width
	}
	for _, width := range widths {
		arcs += min(width, float64((f.Close-f.Open)/step+1)) * float64(len(v.Entries))
	}
	return arcs, jobs
}

func gcd(a, b flat.Ticks) flat.Ticks {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// HasGrid reports whether the day has grids, and so prices.
func (v *Prover) HasGrid() bool {
	if v.Step < 0 {
		v.Step = v.finestStep()
	}
	return len(v.Items) > 0 && v.Step > 0
}
