package prove

import (
	"math"

	"github.com/drayplan/drayplan/solve/internal/flat"
)

// softGrid spreads a family's trucks over all walks, each in proportion to exp(gain/temperature).
// One backward and one forward pass then tell how often every order is driven, where the best walk
// alone tells of a dozen orders.
type softGrid struct {
	*grid
	v *Prover
	f *family
	// block is the length of the shortest job. No job both starts and ends within so many cells,
	// so the passes can take them as one vector.
	block int
	// drift is the gain in a step that is factored out of all weights, to keep them within range.
	drift, nextDrift float64

	// The weight of all ways on from a place and cell, and of all ways to it.
	onIn, onOut, toIn, toOut table
	// live holds each out's arcs that are awake; home the weight of its way home.
	live [][]softArc
	home []float64
	// weights are those of the jobs.
	weights []float64
	// idle[k] is the weight of waiting from cell k to the end of the day.
	idle []float64
	// late[k] is the weight of being k steps late.
	late []float64

	// leaving is how many trucks last departed, in all and by kind.
	leaving   float64
	leavingOf map[int]float64
}

// table holds a row of cells for each place, with a block of zeros after each.
type table struct {
	cells []float64
	width int
}

func (t *table) from(place int32, cell int) []float64 { return t.cells[int(place)*t.width+cell:] }

type softArc struct {
	// ahead is the place in the tables of ins that it reaches from cell zero.
	ahead, steps int32
	weight       float64
}

// tiny is where weights become zero, since numbers near the end of the range are slow to multiply.
const tiny = 1e-180

func (v *Prover) newSoftGrid(f *family, g *grid, drift float64) *softGrid {
	s := &softGrid{
		grid: g, v: v, f: f, block: 64, drift: drift, nextDrift: drift, leavingOf: map[int]float64{},
		live: make([][]softArc, len(v.outs)), home: make([]float64, len(v.outs)), weights: make([]float64, len(g.jobs)),
	}
	for _, job := range g.jobs {
		s.block = min(s.block, int(job.steps))
	}
	rows := func(places int) table { return table{make([]float64, places*(g.cells+s.block)), g.cells + s.block} }
	s.onIn, s.toIn, s.onOut, s.toOut = rows(len(v.ins)), rows(len(v.ins)), rows(len(v.outs)), rows(len(v.outs))
	s.idle, s.late = make([]float64, g.cells+1), make([]float64, g.cells+1)
	return s
}

// weight turns a gain made over some steps into a factor.
func (s *softGrid) weight(gain float64, steps int32, temperature float64) float64 {
	if power := (gain - s.drift*float64(steps)) / temperature; power > -250 {
		return math.Exp(min(power, 250))
	}
	return 0
}

// waits lists the weights of waiting so many steps, down to one.
func (s *softGrid) waits(steps int) []float64 { return s.idle[s.cells-steps : s.cells] }

func (s *softGrid) wait(steps int) float64 { return s.idle[s.cells-steps] }

// reweigh sets all weights but the jobs' for a temperature, and lists the arcs that are awake.
func (s *softGrid) reweigh(temperature float64) (work int) {
	for k := range s.idle {
		s.idle[k] = s.weight(0, int32(s.cells-k), temperature)
		s.late[k] = s.weight(-s.v.w.PerLateTick*float64(s.step)*float64(k), 0, temperature)
	}
	for out := range s.exits {
		e, live := &s.exits[out], s.live[out][:0]
		for _, a := range e.arcs {
			if s.f.asleep[out*len(s.v.ins)+int(a.to)] {
				continue
			}
			if weight := s.weight(-a.cost, a.steps, temperature); weight > 0 {
				live = append(live, softArc{a.to*int32(s.onIn.width) + a.steps, a.steps, weight})
			}
		}
		s.live[out], s.home[out] = live, s.weight(-e.home.cost, e.home.steps, temperature)
		work += len(e.arcs) + 15*len(live)
	}
	return work + 20*s.cells
}

// depart sends the trucks of each kind out, as many as find it worth their fixed cost. It returns
// the soft maximum of what they gain together.
func (s *softGrid) depart(trucks []int, temperature float64) (sum float64) {
	s.leaving, s.nextDrift = 0, 0
	clear(s.leavingOf)
	clear(s.toIn.cells)
	for _, kind := range s.f.kinds {
		k, total := &s.v.p.Kinds[kind], 0.0
		start := s.cell(k.Open)
		each := func(visit func(at int, weight float64)) {
			for in, place := range s.v.ins {
				link := s.v.p.Link(k.Start, place)
				if t := s.cell(k.Open + link.Time - s.v.approach[in] + s.bias); link.Time < flat.Never && t < s.cells {
					visit(in*s.onIn.width+t, s.weight(-s.f.rates.Of(link.Km, link.Drive), int32(t-start), temperature))
				}
			}
		}
		each(func(at int, weight float64) { total += weight * s.onIn.cells[at] })
		if total == 0 {
			continue
		}
		gain := temperature*math.Log(total) + s.drift*float64(s.cells-start)
		s.nextDrift = max(s.nextDrift, gain/float64(s.cells-start))
		profit := (gain + s.f.unused(0, 0) - s.v.w.Rates[kind].Fixed) / temperature
		sum += float64(trucks[kind]) * temperature * (max(0, profit) + math.Log1p(math.Exp(-math.Abs(profit))))
		used := float64(trucks[kind]) / (1 + math.Exp(min(40, -profit)))
		each(func(at int, weight float64) { s.toIn.cells[at] += weight * used / total })
		s.leaving, s.leavingOf[kind] = s.leaving+used, used
	}
	return sum
}
