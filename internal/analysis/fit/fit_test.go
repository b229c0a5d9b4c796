package fit

import (
	"math"
	"slices"
	"testing"

	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
)

// somePlan is for a plain day at even seeds, and for a demanding one at odd seeds.
func somePlan(seed uint64) *model.Schedule {
	day := testday.Random(seed, 14, 3)
	if seed%2 == 1 {
		day = testday.Demanding(seed, 14, 3)
	}
	if seed%3 == 0 {
		day.Lateness = model.Lateness{Limit: 25, PerMinute: 0.8}
	}
	return testday.Scattered(seed, day)
}

// everyPlace replays each way to put the order and its live legs in place of so many neighbours,
// and returns the changes in cost of the sound ones.
func everyPlace(s *model.Schedule, order, leaving int) []float64 {
	var costs []float64
	replayer := model.NewReplayer(s.Day)
	for truck, route := range Routes(s) {
		for first := 0; first+leaving <= len(route); first++ {
			after := replayer.Beside(s, truck, slices.Replace(slices.Clone(route), first, first+leaving, replayer.Legs().Chain(order)...))
			cost, pinned := after.FleetCost()-s.Routes[truck].FleetCost(), false
			for _, out := range route[first : first+leaving] {
				cost, pinned = cost+s.Day.Orders[out].CarrierPrice, pinned || s.Day.Orders[out].Pin.InHouse()
			}
			if len(after.Faults) == 0 && !pinned {
				costs = append(costs, float64(cost))
			}
		}
	}
	return costs
}

func TestFinderAgreesWithTryingEveryPlace(t *testing.T) {
	outcomes := map[int]int{}
	days := testday.Runs(150, 600)
	for seed := range uint64(days) {
		s := somePlan(seed)
		finder := NewFinder(s)
		for _, order := range s.Outsourced {
			leaving, costs := 0, everyPlace(s, order, 0)
			plain := slices.DeleteFunc(finder.All(order), func(p Place) bool { return len(p.PushedOut) > 0 })
			if len(plain) != len(costs) {
				t.Fatalf("seed %d, order %d: %d places, want %d", seed, order, len(plain), len(costs))
			}
			for len(costs) == 0 && leaving < finder.longest {
				leaving++
				costs = everyPlace(s, order, leaving)
			}
			place, found := finder.Room(order)
			if found != (len(costs) > 0) {
				t.Fatalf("seed %d, order %d: found is %v, but there are %d places", seed, order, found, len(costs))
			}
			if !found {
				continue
			}
			outcomes[leaving]++
			if err := model.Check(s.Day, place.Plan(s)).Err(); err != nil {
				t.Errorf("seed %d, order %d: %v", seed, order, err)
			}
			if want := slices.Min(costs); len(place.PushedOut) != leaving || math.Abs(float64(place.Cost)-want) > 1e-6 {
				t.Fatalf("seed %d, order %d: pushes out %d for %v, want %d for %v", seed, order, len(place.PushedOut), place.Cost, leaving, want)
			}
		}
	}
	if outcomes[0] < days/12 || outcomes[1] < days/12 || outcomes[2] < days/60 {
		t.Errorf("the days are too alike to prove much: %v", outcomes)
	}
}
