package flat

import (
	"math"

	"github.com/drayplan/drayplan/internal/base/timetable"
	"github.com/drayplan/drayplan/model"
)

// Stretch is some stops in a row taken as one, like a duration segment in PyVRP: a truck
// that arrives by Latest leaves at max(arrival, Earliest) + Duration.
type Stretch struct{ Earliest, Latest, Duration Ticks }

// Leave is when a truck that arrives at some time can leave.
func (s *Stretch) Leave(arrival Ticks) Ticks { return max(arrival, s.Earliest) + s.Duration }

// Fits reports whether a truck that arrives at some time is in time, and can leave by another.
func (s *Stretch) Fits(arrival, leaveBy Ticks) bool {
	return arrival <= s.Latest && s.Leave(arrival) <= leaveBy
}

// LatestArrival is the last arrival after which a truck can leave by some time.
func (s *Stretch) LatestArrival(leaveBy Ticks) Ticks { return min(s.Latest, leaveBy-s.Duration) }

// noStops is the stretch that every node begins as.
var noStops = Stretch{-Never / 2, Never - 1, 0}

// then adds a stop that starts within a window, at least lead after the start of the last one. It
// reports whether any arrival can meet the window.
func (s Stretch) then(lead, opens, closes Ticks) (Stretch, bool) {
	s.Duration = min(Never, s.Duration+lead)
	possible := max(opens, s.Earliest+s.Duration) <= closes
	return Stretch{max(s.Earliest, opens-s.Duration), min(s.Latest, closes-s.Duration), s.Duration}, possible
}

// eachStop visits a node's stops, each with the least time since the start of the one before, and
// returns the handling of the last. Waits for an earlier leg are cut by so many minutes.
func (p *Problem) eachStop(node int32, cut model.Minutes, visit func(stop *timetable.Step, lead Ticks)) Ticks {
	steps, last := p.details[node].steps, int32(timetable.NoStep)
	// The time between two starts is rounded as a whole.
	var pending model.Minutes
	for k := range steps {
		switch step := &steps[k]; step.Kind {
		case timetable.Drive:
			pending += p.replayer.Quickest(model.Minutes(step.Minutes))
		case timetable.Swap:
			pending += model.Minutes(step.Minutes)
		case timetable.Stop:
			if step.After != timetable.NoStep && step.After == last {
				pending = max(pending, model.Minutes(steps[last].Minutes+step.Gap)-cut)
			}
			visit(step, p.Clock.Up(pending))
			pending, last = model.Minutes(step.Minutes), int32(k)
		}
	}
	return p.Clock.Up(pending)
}

// startWindow is when a stop may start in one of its windows.
func (p *Problem) startWindow(stop *timetable.Step, opens, closes float64) model.Window {
	return model.Window{
		Open:  model.Minutes(max(opens, stop.Ready)),
		Close: min(model.Minutes(closes)+p.Day.Lateness.Limit, model.Minutes(stop.Due)),
	}
}

// collapse works out a node's times from its steps, and reports whether any arrival meets them.
// It takes no notice of pauses, and drives at the day's fastest pace.
func (p *Problem) collapse(node int32) bool {
	n, d := &p.Nodes[node], &p.details[node]
	n.Stretch, d.key = noStops, mix(uint64(node), 0)
	possible := !n.Barred
	handling := p.eachStop(node, 0, func(stop *timetable.Step, lead Ticks) {
		w := p.startWindow(stop, stop.Windows[0].Open, stop.Windows[len(stop.Windows)-1].Close)
		longer, met := n.then(lead, p.Clock.Up(w.Open), p.Clock.Down(w.Close))
		n.Stretch, possible = longer, possible && met
		d.key = mix(mix(d.key, math.Float64bits(stop.Ready)), math.Float64bits(stop.Due))
	})
	n.Duration = min(Never, n.Duration+handling)
	if !possible {
		n.Latest = -Never
	}
	return possible
}

// Meal is a break of some Length that starts within a window. The zero value is none.
type Meal struct {
	model.Window
	Length model.Minutes
}

// Stretches lists a node's times for each choice of windows, by rising Latest. An arrival belongs to
// the first that it is in time for. Every window closes later by leeway.
//
// With a meal they are in working time, which is the clock's less the meal once that is taken. A
// stop may then be before or after the meal wherever its window allows, whatever the others are.
func (p *Problem) Stretches(node int32, meal Meal, leeway Ticks) []Stretch {
	stretches := []Stretch{noStops}
	handling := p.eachStop(node, meal.Length, func(stop *timetable.Step, lead Ticks) {
		var longer []Stretch
		windows := p.workingWindows(stop, meal)
		for _, s := range stretches {
			for _, w := range windows {
				next, possible := s.then(lead, p.Clock.Up(w.Open), p.Clock.Down(w.Close)+leeway)
				if possible && (longer == nil || next.Latest > longer[len(longer)-1].Latest) {
					longer = append(longer, next)
				}
			}
		}
		stretches = longer
	})
	for k := range stretches {
		stretches[k].Duration = min(Never, stretches[k].Duration+handling)
	}
	return stretches
}

func (p *Problem) workingWindows(stop *timetable.Step, meal Meal) []model.Window {
	var windows []model.Window
	keep := func(w model.Window) {
		if w.Open <= w.Close+model.Tolerance {
			windows = append(windows, w)
		}
	}
	for _, own := range stop.Windows {
		w := p.startWindow(stop, own.Open, own.Close)
		if meal.Length == 0 {
			keep(w)
			continue
		}
		keep(model.Window{Open: w.Open, Close: min(w.Close, meal.Close-model.Minutes(stop.Minutes))})
		keep(model.Window{Open: max(w.Open-meal.Length, meal.Open), Close: w.Close - meal.Length})
	}
	if len(windows) < 2 {
		return windows
	}
	span, pauses := model.JoinWindows(windows)
	return pauses.Split(span)
}
