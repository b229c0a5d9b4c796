package prove

import (
	"math"

	"github.com/drayplan/drayplan/solve/internal/flat"
	"github.com/drayplan/drayplan/solve/internal/vector"
)

// softGrid spreads a group's trucks over all walks, each in proportion to exp(gain/temperature).
// One backward and one forward pass then tell how often every order is driven, where the best walk
// alone tells of a dozen orders.
type softGrid struct {
	shift
	*group
	temperature float64
	// perStep is the gain in a step that is factored out of all weights, to keep them within range.
	perStep float64
	// terms holds the links that are awake and the way home, by rising steps, which are their Tag.
	// Those of an out begin at firstTerm[out].
	terms     []vector.Term
	firstTerm []int32
	// idle[k] is the weight of waiting from cell k to the end of the day, and late[k] that of being k steps late.
	idle, late []float64
	outcome
}

// outcome is what a pass finds.
type outcome struct {
	// value is the soft maximum of what all the trucks gain.
	value float64
	// usage is how often each item is driven.
	usage []float64
	// leaving is how many trucks depart, in all and for each of the group's kinds.
	leaving   float64
	leavingOf []float64
	// profits is what a route of each kind gains beyond its fixed cost, in temperatures.
	profits []float64
	// orders, load and duty sum up what those do.
	orders, load, duty float64
	// allowedDuty is the duty of one truck at which the refund is reckoned, and dutyDoubt its variance.
	allowedDuty, dutyDoubt float64
	nextPerStep            float64
}

// workspace is the memory of one worker, which serves any family in turn.
type workspace struct {
	// The weight of all ways on from a place and cell, and of all ways to it. The last in is home.
	onIn, onOut, toIn, toOut table
	gains, weights, waiting  []float64
	// leave[k] is the weight of leaving in cell k.
	leave []float64
	strip [longestBlock + vector.Lanes]float64

	ahead     completions
	sightings []sighting
	route     flat.Route
}

func (v *Prover) newSoftGrid(g *group, a *axis) *softGrid {
	s := &softGrid{shift: v.newShift(a, g.family, g.opens), group: g, firstTerm: make([]int32, len(v.outs)+1)}
	s.usage, s.leavingOf = make([]float64, len(v.items)), make([]float64, len(g.kinds))
	s.profits = make([]float64, len(g.kinds))
	s.idle, s.late = make([]float64, s.cells+1), make([]float64, s.cells+1)
	s.nextPerStep = g.drift * s.stepMinutes()
	return s
}

// stepMinutes is the mean length of the shift's cells.
func (s *shift) stepMinutes() float64 {
	return (s.begins[s.last+1] - s.begins[s.first]) / float64(s.last+1-s.first)
}

// weight turns a gain made over some steps into a factor.
func (s *softGrid) weight(gain float64, steps int) float64 {
	if power := (gain - s.perStep*float64(steps)) / s.temperature; power > -250 {
		return math.Exp(min(power, 250))
	}
	return 0
}

// waits lists the weights of waiting so many steps, down to one.
func (s *softGrid) waits(steps int) []float64 { return s.idle[s.cells-steps : s.cells] }

func (s *softGrid) wait(steps int) float64 { return s.idle[s.cells-steps] }

func (s *softGrid) homeRow() int32 { return int32(len(s.v.ins)) }

// reweigh sets the weights that do not depend on prices, and lists the links that are awake.
func (s *softGrid) reweigh(temperature float64) (work int) {
	s.temperature, s.perStep = temperature, max(s.nextPerStep, s.perStep/2, s.perMinute()*s.stepMinutes())
	s.drift = s.perStep / s.stepMinutes()
	for k := range s.idle {
		s.idle[k] = s.weight(0, s.cells-k)
		s.late[k] = s.weight(-s.v.w.PerLateTick*float64(s.step)*float64(k), 0)
	}
	n, terms := s.v.network, s.terms[:0]
	add := func(in int32, steps int, cost float64) {
		if weight := s.weight(-cost, steps); weight > 0 && s.first+steps <= s.last {
			terms = append(terms, vector.Term{At: in*int32(s.width) + int32(steps), Tag: int32(steps), Weight: weight})
		}
	}
	for out := range s.v.outs {
		if first, stop := s.within(out, s.first, s.last+1); first < stop {
			home, homeCost := s.wayHome(out)
			for k := n.first[out]; k < n.first[out+1]; k++ {
				if s.awake != nil && !s.awake[k] {
					continue
				}
				if int(s.steps[k]) > home {
					add(s.homeRow(), home, homeCost)
					home = s.cells
				}
				add(n.links[k].to, int(s.steps[k]), s.rates.Of(n.links[k].km, n.links[k].drive))
			}
			add(s.homeRow(), home, homeCost)
		}
		s.firstTerm[out+1] = int32(len(terms))
	}
	s.terms = terms
	return len(n.links)/2 + 15*len(terms) + 20*s.cells
}

// pass spreads so many trucks of each kind at some prices. It reports whether pace let it finish.
func (s *softGrid) pass(w *workspace, prices []float64, wanted demand, pace Pace) bool {
	v := s.v
	w.onIn.resize(len(v.ins)+1, s.width)
	w.toIn.resize(len(v.ins)+1, s.width)
	w.onOut.resize(len(v.outs), s.width)
	w.toOut.resize(len(v.outs), s.width)
	w.gains, w.weights, w.waiting = resized(w.gains, len(v.items)), resized(w.weights, len(s.jobs)), resized(w.waiting, len(v.ins))
	v.gains(s.family, prices, wanted.items, w.gains)
	for k := range s.jobs {
		j := &s.jobs[k]
		w.weights[k] = s.weight(w.gains[j.item]-s.toll(&v.items[j.item]), int(j.steps))
	}
	home := w.onIn.from(s.homeRow(), 0)
	w.leave = resized(w.leave, s.cells)
	for cell := s.first; cell <= s.last; cell++ {
		home[cell], w.leave[cell] = s.wait(s.last-cell), s.wait(cell-s.first)
		if s.perMinute() > 0 {
			home[cell], w.leave[cell] = s.weight(s.unpaid(cell), s.last-cell), s.weight(s.unpaid(s.first)-s.unpaid(cell), cell-s.first)
		}
	}
	for in := range s.homeRow() + 1 {
		clear(w.onIn.from(in, s.last+1)[:s.padding()])
		clear(w.toIn.from(in, s.first)[:s.last+1-s.first])
	}
	for out := range v.outs {
		if first, stop := s.within(out, s.first, s.last+1); first < stop {
			clear(w.toOut.from(int32(out), first)[:stop-first])
		}
	}
	if !pace(10*len(s.jobs)+20*s.cells+(len(v.ins)+len(v.outs))*(s.last-s.first)/8) || !s.backward(w, pace) {
		return false
	}
	s.depart(w, wanted.trucks)
	return s.forward(w, pace)
}

// depart sends the trucks of each kind out, as many as find it worth their fixed cost.
func (s *softGrid) depart(w *workspace, trucks []int) {
	s.value, s.leaving, s.duty, s.nextPerStep = 0, 0, 0, 0
	clear(s.leavingOf)
	fill(s.profits, unreachable)
	credit := s.unused(0, 0) + s.softRefund()
	for k, kind := range s.kinds {
		cells, start := s.departures(s.opens[kind]), s.v.startOf[kind]
		first, leave := int(cells.first), w.leave[cells.first:cells.last+1]
		on := w.onOut.from(start, first)
		if len(leave) == 1 {
			// It needs no weight to tell it from other cells, and a late start's may be out of range.
			leave = []float64{1}
		}
		total := vector.Dot(leave, on)
		if total == 0 || trucks[kind] == 0 {
			continue
		}
		if on[0] > 0 {
			s.nextPerStep = max(s.nextPerStep, s.perStep+s.temperature*math.Log(on[0])/float64(max(1, s.last-first)))
		}
		gain := s.temperature*math.Log(total/leave[0]) + s.perStep*float64(s.last-first) - s.unpaid(first)
		profit := (gain + credit - s.fixed[kind]) / s.temperature
		s.value += float64(trucks[kind]) * s.temperature * (max(0, profit) + math.Log1p(math.Exp(-math.Abs(profit))))
		used := float64(trucks[kind]) / (1 + math.Exp(min(40, -profit)))
		vector.AddScaled(w.toOut.from(start, first), used/total, leave)
		for t, weight := range leave {
			s.duty -= used / total * weight * on[t] * s.begins[first+t]
		}
		s.leaving, s.leavingOf[k], s.profits[k] = s.leaving+used, used, profit
	}
}

// softRefund is the family's refund with its kink rounded off.
func (s *softGrid) softRefund() float64 {
	minutes, overcharge := s.dutyKinks(s.clock)
	lead := (overcharge[1] - overcharge[0]) / s.temperature
	longer := 1 / (1 + math.Exp(min(40, -lead)))
	s.allowedDuty = minutes[0] + longer*(minutes[1]-minutes[0])
	s.dutyDoubt = longer * (1 - longer) * (minutes[1] - minutes[0]) * (minutes[1] - minutes[0])
	if minutes[0] == minutes[1] {
		return overcharge[0]
	}
	return max(overcharge[0], overcharge[1]) + s.temperature*math.Log1p(math.Exp(-math.Abs(lead)))
}
