package pricing

import (
	"math"

	"github.com/drayplan/drayplan/solve/internal/prove"
	"github.com/drayplan/drayplan/solve/internal/vector"
)

// softGrid spreads a group's trucks over all walks, each in proportion to exp(gain/temperature).
// One backward and one forward pass then tell how often every order is driven, which is the gradient for every
// price. A subgradient from the best walk alone would move only the prices of the few orders on it.
type softGrid struct {
	prove.Shift
	*group
	temperature float64
	// perStep is the gain in a step that is factored out of all weights, to keep them within range.
	perStep float64
	// terms holds the links that are active and the way home, by rising steps, which are their Tag.
	// Those of an exit begin at firstTerm[exit].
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
	// allowedDuty is the duty of one truck at which the refund is reckoned, and dutyVariance its variance.
	allowedDuty, dutyVariance float64
	nextPerStep               float64
}

func (p *Pricer) newSoftGrid(g *group, a *prove.Axis) *softGrid {
	s := &softGrid{Shift: p.NewShift(a, &g.PricedFamily, g.opens), group: g, firstTerm: make([]int32, len(p.Exits)+1)}
	s.usage, s.leavingOf = make([]float64, len(p.Items)), make([]float64, len(g.Kinds))
	s.profits = make([]float64, len(g.Kinds))
	s.idle, s.late = make([]float64, s.Cells+1), make([]float64, s.Cells+1)
	s.nextPerStep = g.gainPerMinute * s.StepMinutes()
	return s
}

// weight turns a gain made over some steps into a factor.
func (s *softGrid) weight(gain float64, steps int) float64 {
	if power := (gain - s.perStep*float64(steps)) / s.temperature; power > -250 {
		return math.Exp(min(power, 250))
	}
	return 0
}

// waits lists the weights of waiting so many steps, down to one.
func (s *softGrid) waits(steps int) []float64 { return s.idle[s.Cells-steps : s.Cells] }

func (s *softGrid) wait(steps int) float64 { return s.idle[s.Cells-steps] }

func (s *softGrid) homeRow() int32 { return int32(len(s.Prover.Entries)) }

// reweigh sets the weights that do not depend on prices, and lists the links that are active.
func (s *softGrid) reweigh(temperature float64) (work int) {
	s.temperature, s.perStep = temperature, max(s.nextPerStep, s.perStep/2, s.PerMinute()*s.StepMinutes())
	s.gainPerMinute = s.perStep / s.StepMinutes()
	for k := range s.idle {
		s.idle[k] = s.weight(0, s.Cells-k)
		s.late[k] = s.weight(-s.Prover.Weights.PerLateTick*float64(s.Step)*float64(k), 0)
	}
	n, terms := s.Prover.Network, s.terms[:0]
	add := func(entry int32, steps int, cost float64) {
		if weight := s.weight(-cost, steps); weight > 0 && s.First+steps <= s.Last {
			terms = append(terms, vector.Term{At: entry*int32(s.Width) + int32(steps), Tag: int32(steps), Weight: weight})
		}
	}
	for exit := range s.Prover.Exits {
		if first, stop := s.Within(exit, s.First, s.Last+1); first < stop {
			home, homeCost := s.WayHome(exit)
			for k := n.First[exit]; k < n.First[exit+1]; k++ {
				if s.activeLinks != nil && !s.activeLinks[k] {
					continue
				}
				if int(s.Steps[k]) > home {
					add(s.homeRow(), home, homeCost)
					home = s.Cells
				}
				add(n.Links[k].To, int(s.Steps[k]), s.Rates.Of(n.Links[k].Km, n.Links[k].Drive))
			}
			add(s.homeRow(), home, homeCost)
		}
		s.firstTerm[exit+1] = int32(len(terms))
	}
	s.terms = terms
	return len(n.Links)/2 + 15*len(terms) + 20*s.Cells
}

// pass spreads so many trucks of each kind at some prices. It reports whether pace let it finish.
func (s *softGrid) pass(w *workspace, prices []float64, wanted prove.Demand, pace prove.Pace) bool {
	p := s.Prover
	w.fromEntry.Resize(len(p.Entries)+1, s.Width)
	w.toEntry.Resize(len(p.Entries)+1, s.Width)
	w.fromExit.Resize(len(p.Exits), s.Width)
	w.toExit.Resize(len(p.Exits), s.Width)
	w.gains, w.weights = prove.Resized(w.gains, len(p.Items)), prove.Resized(w.weights, len(s.Jobs))
	w.waiting = prove.Resized(w.waiting, len(p.Entries))
	p.ItemGains(&s.Family, prices, wanted.Items, w.gains)
	for k := range s.Jobs {
		j := &s.Jobs[k]
		w.weights[k] = s.weight(w.gains[j.Item]-s.ResourceCharge(&p.Items[j.Item]), int(j.Steps))
	}
	home := w.fromEntry.From(s.homeRow(), 0)
	w.leave = prove.Resized(w.leave, s.Cells)
	for cell := s.First; cell <= s.Last; cell++ {
		home[cell], w.leave[cell] = s.wait(s.Last-cell), s.wait(cell-s.First)
		if s.PerMinute() > 0 {
			home[cell], w.leave[cell] = s.weight(s.Unpaid(cell), s.Last-cell), s.weight(s.Unpaid(s.First)-s.Unpaid(cell), cell-s.First)
		}
	}
	for entry := range s.homeRow() + 1 {
		clear(w.fromEntry.From(entry, s.Last+1)[:s.Padding()])
		clear(w.toEntry.From(entry, s.First)[:s.Last+1-s.First])
	}
	for exit := range p.Exits {
		if first, stop := s.Within(exit, s.First, s.Last+1); first < stop {
			clear(w.toExit.From(int32(exit), first)[:stop-first])
		}
	}
	if !pace(10*len(s.Jobs)+20*s.Cells+(len(p.Entries)+len(p.Exits))*(s.Last-s.First)/8) || !s.backward(w, pace) {
		return false
	}
	s.depart(w, wanted.Trucks)
	return s.forward(w, pace)
}

// depart sends the trucks of each kind out, as many as find it worth their fixed cost.
func (s *softGrid) depart(w *workspace, trucks []int) {
	s.value, s.leaving, s.duty, s.nextPerStep = 0, 0, 0, 0
	clear(s.leavingOf)
	prove.Fill(s.profits, prove.Unreachable)
	credit := s.UnusedCredit(0, 0) + s.softRefund()
	for k, kind := range s.Kinds {
		cells, start := s.Departures(s.opens[kind]), s.Prover.StartOf[kind]
		first, leave := int(cells.First), w.leave[cells.First:cells.Last+1]
		on := w.fromExit.From(start, first)
		if len(leave) == 1 {
			// It needs no weight to tell it from other cells, and a late start's may be out of range.
			leave = []float64{1}
		}
		total := vector.Dot(leave, on)
		if total == 0 || trucks[kind] == 0 {
			continue
		}
		if on[0] > 0 {
			s.nextPerStep = max(s.nextPerStep, s.perStep+s.temperature*math.Log(on[0])/float64(max(1, s.Last-first)))
		}
		gain := s.temperature*math.Log(total/leave[0]) + s.perStep*float64(s.Last-first) - s.Unpaid(first)
		profit := (gain + credit - s.fixed[kind]) / s.temperature
		s.value += float64(trucks[kind]) * s.temperature * (max(0, profit) + math.Log1p(math.Exp(-math.Abs(profit))))
		used := float64(trucks[kind]) / (1 + math.Exp(min(40, -profit)))
		vector.AddScaled(w.toExit.From(start, first), used/total, leave)
		for t, weight := range leave {
			s.duty -= used / total * weight * on[t] * s.Begins[first+t]
		}
		s.leaving, s.leavingOf[k], s.profits[k] = s.leaving+used, used, profit
	}
}

// softRefund is the family's refund for duty, with a soft maximum in place of the greater of its two values.
func (s *softGrid) softRefund() float64 {
	minutes, overcharge := s.DutyKinks(s.Clock)
	lead := (overcharge[1] - overcharge[0]) / s.temperature
	longer := 1 / (1 + math.Exp(min(40, -lead)))
	s.allowedDuty = minutes[0] + longer*(minutes[1]-minutes[0])
	s.dutyVariance = longer * (1 - longer) * (minutes[1] - minutes[0]) * (minutes[1] - minutes[0])
	if minutes[0] == minutes[1] {
		return overcharge[0]
	}
	return max(overcharge[0], overcharge[1]) + s.temperature*math.Log1p(math.Exp(-math.Abs(lead)))
}
