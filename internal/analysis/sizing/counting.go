package sizing

import (
	"math"
	"slices"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
)

// fewestByLimits is the number of trucks that capacities, caps on orders and limits on duty and driving
// call for, given so much empty driving.
func (w work) fewestByLimits(trucks []model.Truck, empty model.Minutes) int {
	within := func(limit model.Minutes) float64 {
		if limit <= 0 {
			return math.Inf(1)
		}
		return float64(limit + slack)
	}
	fewest := func(need float64, room func(model.Truck) float64) int {
		rooms := make([]float64, len(trucks))
		for i, truck := range trucks {
			rooms[i] = room(truck)
		}
		extra := rooms[len(rooms)-1]
		slices.Sort(rooms)
		count := 0
		for ; need > 0 && count <= w.legs; count++ {
			largest := extra
			if count < len(rooms) {
				largest = max(extra, rooms[len(rooms)-1-count])
			}
			need -= largest + 2e-9*max(1, largest)
		}
		return count
	}
	return max(fewest(w.load, func(t model.Truck) float64 { return t.Capacity }),
		fewest(float64(w.legs), func(t model.Truck) float64 { return float64(t.MaxOrders) }),
		fewest(float64(w.busy+empty), func(t model.Truck) float64 { return within(t.Hours.MaxDuty) }),
		fewest(float64(w.loaded+empty), func(t model.Truck) float64 { return within(t.Hours.MaxDrive) }))
}

// fewestAtPeak is the number of trucks that the busiest period calls for: the work that cannot be moved
// out of it, divided by its length. The flow sees a rush only where no order can follow another.
func (w work) fewestAtPeak(turn *turns.Turn) int {
	var opens, closes []model.Minutes
	for k, begin := range w.begins {
		opens, closes = append(opens, begin.earliest, begin.latest), append(closes, w.finishes[k].earliest, w.finishes[k].latest)
	}
	fewest := 0
	closes = spaced(closes)
	for _, from := range spaced(opens) {
		for _, to := range closes {
			if to <= from {
				continue
			}
			if !turn.Yield() {
				return fewest
			}
			var inside model.Minutes
			for k, begin := range w.begins {
				finish := w.finishes[k]
				length := finish.earliest - begin.earliest
				inside += max(0, min(length, to-from, finish.earliest-from, to-(finish.latest-length))-slack)
			}
			fewest = max(fewest, int(math.Ceil(float64(inside/(to-from)))))
		}
	}
	return fewest
}

// spaced picks a few of the finite times, evenly by rank, the first and last among them.
func spaced(times []model.Minutes) []model.Minutes {
	const most = 40
	slices.Sort(times)
	times = slices.DeleteFunc(slices.Compact(times), func(t model.Minutes) bool { return !t.Finite() })
	if len(times) <= most {
		return times
	}
	picked := make([]model.Minutes, most)
	for k := range picked {
		picked[k] = times[k*(len(times)-1)/(most-1)]
	}
	return picked
}
