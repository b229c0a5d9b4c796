package timetable

import "slices"

// LeastCost is a cost that no timetable of the trip can beat, however cleverly its truck
// idles. It is the highest cost of a few relaxations of the trip, each of which is Exact. It
// reports the trip impossible only if it has no timetable at all.
func (s *Scheduler) LeastCost(trip *Trip) (cost float64, possible bool) {
	fastest, _ := trip.Traffic.Range()
	driving := 0.0
	for _, step := range trip.Steps {
		if step.Kind == Drive {
			driving += fastest * step.Minutes
		}
	}
	steady := trip.withoutTraffic(fastest)
	easier := []Trip{steady}
	if !steady.Exact() {
		easier = []Trip{steady.withoutRestLimits(), steady.withOnlyRestLimits()}
	}
	for _, t := range easier {
		figures, found := s.Cost(&t)
		if s.cutShort {
			continue
		}
		if !found {
			return 0, false
		}
		cost = max(cost, figures.Cost)
	}
	if trip.Traffic.Even() {
		return cost, true
	}
	unlimited := trip.withoutRestLimits()
	d := unlimited.Driver
	d.Meal, d.Break, d.MaxDrive, d.PerDrive = NoMeal(), 0, never, 0
	figures, found := s.Cost(&unlimited)
	if s.cutShort {
		return cost, true
	}
	return max(cost, figures.Cost+trip.Driver.PerDrive*driving), found
}

// withoutTraffic drives at one pace all day.
func (t Trip) withoutTraffic(factor float64) Trip {
	t.Traffic, t.Steps = NewTraffic(nil), slices.Clone(t.Steps)
	for k := range t.Steps {
		if t.Steps[k].Kind == Drive {
			t.Steps[k].Minutes *= factor
		}
	}
	return t
}

// withoutRestLimits needs no break for driving or working long. Its Driver is its own.
func (t Trip) withoutRestLimits() Trip {
	d := *t.Driver
	d.BreakAfterDrive, d.BreakAfterWork = never, never
	t.Driver = NewDriver(d)
	return t
}

// withOnlyRestLimits has no meal and no waits between stops, and its lateness is free.
func (t Trip) withOnlyRestLimits() Trip {
	d := *t.Driver
	d.Meal = NoMeal()
	t.Driver, t.Steps = &d, slices.Clone(t.Steps)
	for k := range t.Steps {
		step := &t.Steps[k]
		var windows []Window
		for _, w := range step.Windows {
			if last := len(windows) - 1; last >= 0 && windows[last].Close >= w.Open {
				w.Open, windows = windows[last].Open, windows[:last]
			}
			windows = append(windows, Window{w.Open, w.Close + t.LateLimit})
		}
		step.After, step.Windows = NoStep, windows
	}
	t.LateLimit = 0
	return t
}
