package prove

import (
	"sort"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/flat"
)

// axis is the day in whole steps. It measures how far a truck could have driven, at the day's fastest
// pace: in traffic a cell lasts longer, and so a drive takes as many steps at any hour.
//
// With a bias of zero all is rounded down, so that every real route is a walk on it. Half a step
// gives a truer picture that proves nothing.
type axis struct {
	step, bias, origin flat.Ticks
	cells              int
	// begins holds the clock time, in minutes, at which each cell begins and the last ends.
	begins []float64
	even   bool
	clock  flat.Clock
	// steps is the length of each of the network's links.
	steps []int32
	// rounded says that some link is not a whole number of steps.
	rounded bool
	// grids holds the jobs on this axis, for each meal.
	grids map[flat.Meal]*grid
}

type axisKey struct{ step, bias flat.Ticks }

// axis returns the day in steps of some length. It keeps the few that were last asked for.
func (v *Prover) axis(step, bias flat.Ticks) *axis {
	key := axisKey{step, bias}
	if a := v.axes[key]; a != nil {
		return a
	}
	for other := range v.axes {
		if other.step > step && other.step > v.step {
			delete(v.axes, other)
		}
	}
	clock := v.p.Clock
	a := &axis{step: step, bias: bias, origin: v.origin, even: v.p.Traffic.Even(), clock: clock, grids: map[flat.Meal]*grid{}}
	a.rounded = !a.even
	a.begins = []float64{float64(clock.Minutes(v.origin))}
	for end := float64(clock.Minutes(v.end + bias)); a.begins[a.cells] <= end; a.cells++ {
		next := float64(clock.Minutes(v.origin + flat.Ticks(a.cells+1)*step))
		if !a.even {
			next = v.drivenFor(a.begins[a.cells], step)
		}
		a.begins = append(a.begins, next)
	}
	if v.network == nil {
		v.network = v.newNetwork()
	}
	a.steps = make([]int32, len(v.network.links))
	for k, l := range v.network.links {
		a.steps[k], a.rounded = a.stepsOf(l.time), a.rounded || l.time%step != 0
	}
	v.axes[key] = a
	return a
}

// drivenFor is the clock time at which so much of the axis has passed since another.
func (v *Prover) drivenFor(since float64, length flat.Ticks) float64 {
	return v.p.Traffic.Arrive(since, float64(v.p.Clock.Minutes(length))/v.fastest)
}

func (a *axis) stepsOf(length flat.Ticks) int32 { return int32((length + a.bias) / a.step) }

// cell is the step in which a time falls: negative before the first, and at most cells.
func (a *axis) cell(t flat.Ticks) int {
	switch {
	case t < a.origin:
		return -1
	case a.even:
		return min(a.cells, int((t-a.origin)/a.step))
	}
	minutes := float64(a.clock.Minutes(t) + model.Tolerance/100)
	return sort.Search(a.cells, func(k int) bool { return a.begins[k+1] > minutes })
}

// nearest is cell with the axis's bias.
func (a *axis) nearest(t flat.Ticks) int { return a.cell(t + a.bias) }

const (
	finestCells = 1200
	// largestTable and largestSweep limit a table's memory and the work of one pass over it.
	largestTable = 3 << 20
	largestSweep = 3e8
)

// finestStep is the step for bounds, or zero where no grid will do: some order takes no time at all,
// or the tables would be too large.
func (v *Prover) finestStep() flat.Ticks {
	if len(v.ins)*len(v.outs) > mostLinks || len(v.families) == 0 {
		return 0
	}
	common, span := flat.Ticks(0), flat.Ticks(0)
	for i := range v.items {
		common = gcd(common, v.items[i].Duration)
	}
	for _, f := range v.families {
		span = max(span, f.close-f.open)
	}
	for _, out := range v.outs[:min(len(v.outs), 20)] {
		for _, in := range v.ins {
			if time := v.p.Link(out, in).Time; time < flat.Never {
				common = gcd(common, time)
			}
		}
	}
	var chosen flat.Ticks
	for _, minutes := range []float64{0.25, 0.5, 1, 2, 3, 5, 10, 15, 20, 30, 60, 120} {
		step := flat.Ticks(minutes * v.p.Clock.PerMinute())
		if step < 1 || step > v.shortest || step < common && common%step == 0 && minutes < 1 || !v.affords(step) {
			continue
		}
		chosen = step
		if arcs, jobs := v.passSize(step); span/step < finestCells && arcs+6*jobs <= largestSweep/2.5 {
			break
		}
	}
	return chosen
}

// affords reports whether a grid of that step stays within the limits.
func (v *Prover) affords(step flat.Ticks) bool {
	arcs, jobs := v.passSize(step)
	return int((v.end-v.origin)/step+1)*max(len(v.ins), len(v.outs)) <= largestTable && arcs+jobs <= largestSweep
}

// passSize is about how many cells of links and of jobs one family's pass over a grid of that step looks at.
func (v *Prover) passSize(step flat.Ticks) (arcs, jobs float64) {
	f, widths := v.families[len(v.families)/2], make([]float64, len(v.outs))
	for i := range v.items {
		it := &v.items[i]
		width := float64(max(0, min(it.Latest, f.close)-max(it.Earliest, f.open))/step + 1)
		widths[it.out] += width
		jobs += width
	}
	for _, width := range widths {
		arcs += min(width, float64((f.close-f.open)/step+1)) * float64(len(v.ins))
	}
	return arcs, jobs
}

func gcd(a, b flat.Ticks) flat.Ticks {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
