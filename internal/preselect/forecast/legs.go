package forecast

import (
	"slices"

	"github.com/drayplan/drayplan/model"
)

// strands reports whether a carrier that takes the earlier leg leaves no truck the time for the later one.
// It is taken to drop at the last moment that the window allows.
func strands(day *model.Day, replayer model.Replayer, earlier, later *model.Order) bool {
	ready := replayer.StopWindow(earlier.Drop).Close + earlier.Drop.Handling + later.AfterMin
	outline := replayer.Outline(later, day.Lateness.Limit)
	return !ready.Finite() || ready > outline.Latest ||
		!slices.ContainsFunc(day.Trucks, func(t model.Truck) bool { return ready+outline.Length <= t.Shift.Close })
}

// holdBackStranding books no more of a candidate than of any later leg that it would strand. Prices alone do not see
// that the later leg would have to follow it out.
func (w *weighing) holdBackStranding(booked []float64) {
	replayer, candidateOf := model.NewReplayer(w.known), map[int]int{}
	for i, c := range w.candidates {
		candidateOf[c.legs[0]] = i
	}
	for changed := replayer.Legs().Any(); changed; {
		changed = false
		for i, c := range w.candidates {
			for _, leg := range c.legs {
				for _, later := range replayer.Legs().Later(leg) {
					order, most := &w.known.Orders[later], 0.0
					if follower, open := candidateOf[later]; open {
						most = booked[follower]
					}
					if booked[i] > most && !order.Live && !order.Pin.Outsourced() &&
						strands(w.known, replayer, &w.known.Orders[leg], order) {
						booked[i], changed = most, true
					}
				}
			}
		}
	}
}
