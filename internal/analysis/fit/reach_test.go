package fit

import (
	"slices"
	"testing"

	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
)

// onSomeRoute marks the orders that any sound route has, by trying every sequence on every truck.
func onSomeRoute(day *model.Day) []bool {
	driven, replayer := make([]bool, len(day.Orders)), model.NewReplayer(day)
	var extend func(truck int, route []int)
	extend = func(truck int, route []int) {
		if len(replayer.Route(truck, route).Faults) == 0 {
			for _, order := range route {
				driven[order] = true
			}
		}
		for order := range day.Orders {
			if !slices.Contains(route, order) {
				extend(truck, append(route, order))
			}
		}
	}
	for truck := range day.Trucks {
		extend(truck, nil)
	}
	return driven
}

func TestImpossibleIsTrueAndSeldomLeftOpen(t *testing.T) {
	var proved, open, byDetour, found int
	days := testday.Runs(200, 500)
	for seed := range uint64(days) {
		day := testday.Demanding(seed, 4, 1+int(seed%2))
		if seed%3 == 0 {
			day = testday.Random(seed, 4, 1)
		}
		for k := range day.Trucks {
			shift := &day.Trucks[k].Shift
			shift.Close = shift.Open + (shift.Close-shift.Open)*0.6
		}
		reach, driven := NewReach(day), onSomeRoute(day)
		for _, job := range Jobs(nil, day, 0) {
			if reach.Alone(&job) || job.First.Pin.Outsourced() {
				continue
			}
			_, detour := reach.Detour(&job)
			switch impossible, possible := reach.Impossible(&job), driven[job.Orders[0]]; {
			case impossible && possible:
				t.Fatalf("seed %d: %s is called impossible, but a route has it", seed, job.First.ID)
			case impossible:
				proved++
			case !possible:
				open++
			case detour:
				byDetour, found = byDetour+1, found+1
			default:
				byDetour++
			}
		}
	}
	if byDetour < days/50 || found < days/100 || proved < 5*open {
		t.Errorf("%d proved impossible and %d left open; %d need a detour, of which %d were found", proved, open, byDetour, found)
	}
}
