package solve_test

import (
	"math"
	"slices"
	"testing"

	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

// eachPlan replays every way to put a day's orders on its trucks, in every sequence, that can be driven.
func eachPlan(day *model.Day, visit func(*model.Schedule)) {
	routes := make([][]int, len(day.Trucks))
	var place func(order int)
	place = func(order int) {
		if order == len(day.Orders) {
			if s := model.Check(day, day.PlanOf(routes)); len(s.Faults) == 0 {
				visit(s)
			}
			return
		}
		place(order + 1)
		for truck, route := range routes {
			for gap := range len(route) + 1 {
				routes[truck] = slices.Insert(slices.Clone(route), gap, order)
				place(order + 1)
			}
			routes[truck] = route
		}
	}
	place(0)
}

func TestACalmSearchFindsTheLeastCostAndPriceTogether(t *testing.T) {
	const price, repairPrice = 30, 8
	unlikeFree := 0
	for seed := range uint64(testday.Runs(14, 40)) {
		day := testday.Working(seed, 5, 3, testday.Feature(seed*37)&testday.AllFeatures)
		given := plan(t, day, solve.Options{Iterations: 200, Threads: 1})
		calm := &solve.Calm{Plan: given.Plan, Price: price, RepairPrice: repairPrice, Repairs: int(seed % 3)}
		for _, order := range given.Schedule.Outsourced {
			calm.Outsourced = append(calm.Outsourced, day.Orders[order].ID)
		}
		day = day.Clone()
		day.Trucks = slices.Delete(day.Trucks, int(seed%3), int(seed%3)+1)
		for i := range day.Orders {
			day.Orders[i].Pin = model.Pin{}
			day.Orders[i].CarrierPrice *= model.Money(1+(int(seed)+i)%4) / 2
		}
		had := given.Plan.Assignment()
		charged := func(s *model.Schedule) float64 {
			sum, repairs := float64(s.Cost()), calm.Repairs
			for order, truck := range s.TruckOf {
				was, driven := had[day.Orders[order].ID]
				if truck == model.NoTruck && !driven || truck != model.NoTruck && day.Trucks[truck].ID == was {
					continue
				}
				if repairs--; repairs >= 0 {
					sum += repairPrice
				} else {
					sum += price
				}
			}
			return sum
		}
		least, cheapest := math.Inf(1), model.Money(math.Inf(1))
		eachPlan(day, func(s *model.Schedule) { least, cheapest = min(least, charged(s)), min(cheapest, s.Cost()) })

		got := plan(t, day, solve.Options{Calm: calm, Threads: 1})
		if charged(got.Schedule) > least+0.005 {
			t.Errorf("seed %d: cost and price come to %.2f, but %.2f is possible", seed, charged(got.Schedule), least)
		}
		dearer := got.Schedule.Cost() > cheapest+0.01
		if got.Bound.Cost > cheapest+1e-6 || got.Bound.Optimal && dearer {
			t.Errorf("seed %d: %+v is claimed at %v, but the cheapest costs %v", seed, got.Bound, got.Schedule.Cost(), cheapest)
		}
		if dearer {
			unlikeFree++
		}
	}
	if unlikeFree < 3 {
		t.Errorf("the price mattered on only %d days", unlikeFree)
	}
}
