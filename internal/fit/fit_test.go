package fit

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
)

// somePlan puts orders at random places wherever that leaves the route sound.
func somePlan(seed uint64) *model.Schedule {
	day, random := testday.Random(seed, 14, 3), rand.New(rand.NewPCG(seed, 1))
	if seed%3 == 0 {
		day.Lateness = model.Lateness{Limit: 25, PerMinute: 0.8}
	}
	routes, replayer := make([][]int, len(day.Trucks)), model.NewReplayer(day)
	for order := range day.Orders {
		truck := random.IntN(len(routes))
		longer := slices.Insert(slices.Clone(routes[truck]), random.IntN(len(routes[truck])+1), order)
		if len(replayer.Route(truck, longer).Faults) == 0 {
			routes[truck] = longer
		}
	}
	return model.Check(day, day.PlanOf(routes))
}

// everyPlace checks the whole plan for each way to put the order in place of so many neighbours,
// and returns the changes in cost of the sound ones.
func everyPlace(s *model.Schedule, order, leaving int) []float64 {
	var costs []float64
	for truck, route := range Routes(s) {
		for first := 0; first+leaving <= len(route); first++ {
			routes := Routes(s)
			routes[truck] = slices.Replace(routes[truck], first, first+leaving, order)
			pinned := slices.ContainsFunc(route[first:first+leaving], func(o int) bool { return s.Day.Orders[o].Pin.InHouse() })
			if after := model.Check(s.Day, s.Day.PlanOf(routes)); len(after.Faults) == 0 && !pinned {
				costs = append(costs, float64(after.Cost()-s.Cost()+s.Day.Orders[order].CarrierPrice))
			}
		}
	}
	return costs
}

func TestFinderAgreesWithTryingEveryPlace(t *testing.T) {
	outcomes := map[int]int{}
	for seed := range uint64(300) {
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
			if want := slices.Min(costs); len(place.PushedOut) != leaving || math.Abs(float64(place.Cost)-want) > 1e-6 {
				t.Fatalf("seed %d, order %d: pushes out %d for %v, want %d for %v", seed, order, len(place.PushedOut), place.Cost, leaving, want)
			}
		}
	}
	if outcomes[0] < 50 || outcomes[1] < 50 || outcomes[2] < 10 {
		t.Errorf("the days are too alike to prove much: %v", outcomes)
	}
}

func TestAloneAgreesWithTryingEveryTruck(t *testing.T) {
	for seed := range uint64(200) {
		s := somePlan(seed)
		finder, empty := NewFinder(s), model.Check(s.Day, model.Plan{})
		for order := range s.Day.Orders {
			if got, want := finder.Alone(order), len(everyPlace(empty, order, 0)) > 0; got != want {
				t.Fatalf("seed %d, order %d: alone is %v, want %v", seed, order, got, want)
			}
		}
	}
}
