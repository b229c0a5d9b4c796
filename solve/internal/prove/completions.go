package prove

import (
	"math"

	"github.com/drayplan/drayplan/solve/internal/flat"
)

// completions holds the most that a truck can still gain from each place and time until it is home.
// It counts walks, which may repeat orders, and so never falls short of a real route.
type completions struct {
	*grid
	ins, outs int
	// fromIn and fromOut are by cell, then place; ceiling is the best of fromIn in each cell.
	fromIn, fromOut, ceiling []float64
	running                  []runningJob
}

type runningJob struct {
	first, in, onTime int32
	// ahead is the distance in fromOut from the start of the current cell.
	ahead int32
	gain  float64
}

// completions returns the family's table, or nil where it has no grid.
func (v *Prover) completions(f *family) *completions {
	if f.ahead == nil && v.stepOf(f) > 0 {
		f.ahead = v.newCompletions(f, f.step)
	}
	return f.ahead
}

func (v *Prover) newCompletions(f *family, step flat.Ticks) *completions {
	g := v.newGrid(f, step, 0)
	return &completions{
		grid: g, ins: len(v.ins), outs: len(v.outs), ceiling: make([]float64, g.cells+1),
		fromIn: make([]float64, (g.cells+1)*len(v.ins)), fromOut: make([]float64, g.cells*len(v.outs)),
	}
}

// fill works the table out backwards in time, and reports whether pace let it finish.
func (c *completions) fill(v *Prover, f *family, gains []float64, pace Pace) bool {
	never := math.Inf(-1)
	perLateStep := v.w.PerLateTick * float64(c.step)
	for k := range c.ins {
		c.fromIn[c.cells*c.ins+k] = never
	}
	c.ceiling[c.cells] = never
	running, waiting := c.running[:0], c.jobs
	for t := c.cells - 1; t >= 0; t-- {
		for ; len(waiting) > 0 && int(waiting[0].last) == t; waiting = waiting[1:] {
			if job := &waiting[0]; gains[job.item] > never {
				running = append(running, runningJob{job.first, job.in, job.onTime, job.steps*int32(c.outs) + job.out, gains[job.item] - f.toll(&v.items[job.item])})
			}
		}
		// Arriving earlier never hurts, which also covers waiting for a window.
		in, out := c.fromIn[t*c.ins:][:c.ins], c.fromOut[t*c.outs:]
		copy(in, c.fromIn[(t+1)*c.ins:])
		ceiling := c.ceiling[t+1]
		for k := 0; k < len(running); k++ {
			job := &running[k]
			gain := job.gain + out[job.ahead]
			if late := int32(t) - job.onTime; late > 0 {
				gain -= perLateStep * float64(late)
			}
			if gain > in[job.in] {
				if in[job.in] = gain; gain > ceiling {
					ceiling = gain
				}
			}
			if int(job.first) == t {
				running[k], running = running[len(running)-1], running[:len(running)-1]
				k--
			}
		}
		c.ceiling[t] = ceiling
		if !pace(2*len(running) + c.fillExits(t)) {
			return false
		}
	}
	c.running = running
	return true
}

func (c *completions) fillExits(t int) (work int) {
	out, in, ceiling := c.fromOut[t*c.outs:][:c.outs], c.fromIn[t*c.ins:], c.ceiling[t:]
	left := int32(c.cells - t)
	for p := range c.exits {
		e := &c.exits[p]
		if int32(t) < e.first || int32(t) > e.last {
			continue
		}
		best := math.Inf(-1)
		if e.home.steps < left {
			best = -e.home.cost
		}
		k := 0
		for ; k < len(e.arcs); k++ {
			a := &e.arcs[k]
			if a.steps >= left || ceiling[a.steps] <= best {
				break
			}
			if gain := in[int(a.steps)*c.ins+int(a.to)] - a.cost; gain > best {
				best = gain
			}
		}
		out[p] = best
		work += k + 10
	}
	return work + c.outs
}

// bestWalk is the most that a truck of the kind gains on any walk, before its fixed cost.
func (c *completions) bestWalk(v *Prover, f *family, kind int) float64 {
	k, best := &v.p.Kinds[kind], math.Inf(-1)
	for in, place := range v.ins {
		link := v.p.Link(k.Start, place)
		if t := c.cell(k.Open + link.Time - v.approach[in]); link.Time < flat.Never && t < c.cells {
			best = max(best, c.fromIn[t*c.ins+in]-f.rates.Of(link.Km, link.Drive))
		}
	}
	return best + f.unused(0, 0)
}
