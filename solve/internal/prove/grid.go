package prove

import (
	"cmp"
	"slices"

	"github.com/drayplan/drayplan/solve/internal/flat"
)

// grid is a family's day in whole steps of time. A walk through it may repeat an order.
type grid struct {
	step, bias, origin flat.Ticks
	// cells counts the times, from the family's first opening to its close.
	cells int
	// rounded says that some drive or job is not a whole number of steps.
	rounded bool
	// jobs stand by falling last.
	jobs  []gridJob
	exits []exit
}

// gridJob is an item that the family can serve.
type gridJob struct {
	item, in, out int32
	// It starts from first to last and takes steps; a start after onTime is late.
	first, last, steps, onTime int32
}

// exit is an out with the ways on from it.
type exit struct {
	// A truck can be there from first to last.
	first, last int32
	home        arc
	// arcs stand by rising steps.
	arcs []arc
}

type arc struct {
	to, steps int32
	cost      float64
}

const (
	finestCells = 1200
	// largestTable and largestSweep limit a grid's memory and the work of one pass over it.
	largestTable = 3 << 20
	largestSweep = 1e8
)

// finestStep is the step for bounds, or zero where no grid will do: some order takes no time at all,
// or the tables would be too large.
func (v *Prover) finestStep(f *family) flat.Ticks {
	shortest, common := flat.Never, flat.Ticks(0)
	for i := range v.items {
		shortest, common = min(shortest, v.length(&v.items[i])), gcd(common, v.items[i].Duration)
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
		if step < 1 || step > shortest || step < common && common%step == 0 && minutes < 1 {
			continue
		}
		if !v.affords(f, step) {
			continue
		}
		chosen = step
		if arcs, jobs := v.sweep(f, step); (f.close-f.open)/step < finestCells && arcs+6*jobs <= largestSweep/2.5 {
			break
		}
	}
	return chosen
}

// affords reports whether a grid of that step stays within the limits, which all families share.
func (v *Prover) affords(f *family, step flat.Ticks) bool {
	table := max(int((f.close-f.open)/step+1), min(len(v.ins), len(v.outs))) * max(len(v.ins), len(v.outs))
	arcs, jobs := v.sweep(f, step)
	return table <= largestTable && table*len(v.families) <= 2*largestTable && arcs+jobs <= largestSweep
}

// length is the time that an item takes on a grid.
func (v *Prover) length(it *item) flat.Ticks { return it.Duration + v.approach[it.in] }

// sweep is about how many arcs and jobs one pass over a grid of that step looks at.
func (v *Prover) sweep(f *family, step flat.Ticks) (arcs, jobs float64) {
	widths := make([]float64, len(v.outs))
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

// newGrid lays out a family's day. With a bias of zero all is rounded down, so that every real route
// is a walk; half a step gives a truer picture that proves nothing.
func (v *Prover) newGrid(f *family, step, bias flat.Ticks) *grid {
	g := &grid{step: step, bias: bias, origin: f.open, cells: int((f.close-f.open+bias)/step) + 1, exits: make([]exit, len(v.outs))}
	steps := func(t flat.Ticks) int32 { return int32((t + bias) / step) }
	for out := range g.exits {
		g.exits[out].first, g.exits[out].last = int32(g.cells), -1
	}
	for i := range v.items {
		it := &v.items[i]
		origin := g.origin + v.approach[it.in]
		if it.Latest < origin || !slices.ContainsFunc(f.kinds, func(k int) bool { return v.admits(it, k) }) {
			continue
		}
		job := gridJob{item: int32(i), in: it.in, out: it.out, steps: max(1, steps(v.length(it)))}
		job.first, job.last = steps(max(0, it.Earliest-origin)), steps(it.Latest-origin)
		if job.first > job.last {
			job.steps, job.first = job.steps+job.first-job.last, job.last
		}
		if job.last = min(job.last, int32(g.cells)-1-job.steps); job.last < job.first {
			continue
		}
		job.onTime = job.last
		if v.p.AllowsLateness() {
			job.onTime = max(job.first, min(job.last, steps(max(0, v.p.OnTimeUntil(it.nodes[0])+v.leeway-origin))+1))
		}
		g.jobs, g.rounded = append(g.jobs, job), g.rounded || v.length(it)%step != 0
		e := &g.exits[it.out]
		e.first, e.last = min(e.first, job.first+job.steps), max(e.last, job.last+job.steps)
	}
	slices.SortStableFunc(g.jobs, func(a, b gridJob) int { return cmp.Compare(b.last, a.last) })
	due := slices.Repeat([]int32{-1}, len(v.ins))
	for _, job := range g.jobs {
		due[job.in] = max(due[job.in], job.last)
	}
	for out, place := range v.outs {
		e, links := &g.exits[out], v.p.From(place)
		e.home = arc{steps: steps(links[f.end].Time), cost: f.rates.Of(links[f.end].Km, links[f.end].Drive)}
		for in, to := range v.ins {
			link := links[to]
			if way := steps(link.Time - v.approach[in]); link.Time < flat.Never && e.first+way <= due[in] && v.alone[out] != int32(in) {
				g.rounded = g.rounded || (link.Time-v.approach[in])%step != 0
				e.arcs = append(e.arcs, arc{int32(in), way, f.rates.Of(link.Km, link.Drive)})
			}
		}
		slices.SortFunc(e.arcs, func(a, b arc) int { return cmp.Or(cmp.Compare(a.steps, b.steps), cmp.Compare(a.to, b.to)) })
	}
	return g
}

// cell is the step in which a time falls.
func (g *grid) cell(t flat.Ticks) int { return int((t - g.origin) / g.step) }
