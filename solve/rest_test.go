package solve_test

import (
	"math/rand/v2"
	"testing"

	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

// withFirstOrdersBegun is the day with the first order of each route of some plan begun.
func withFirstOrdersBegun(day *model.Day, seed uint64) *model.Day {
	past := &model.Past{Trucks: map[string]model.Progress{}, Stages: map[string]model.Stage{}}
	for _, route := range testday.Scattered(seed, day).Routes {
		if len(route.Visits) > 0 {
			first := model.NewReplayer(day).Route(route.Truck, route.Orders()[:1])
			past.Trucks[day.Trucks[route.Truck].ID] = model.Progress{Timing: first.Timing(day)}
			past.Stages[day.Orders[first.Visits[0].Order].ID] = model.Begun
		}
	}
	begun := day.Clone()
	begun.Past = past
	return begun
}

// cheapestRest tries every way to add the open orders to the routes.
func cheapestRest(day *model.Day) *model.Schedule {
	routes := make([][]int, len(day.Trucks))
	best := model.Check(day, day.WithBegun(model.Plan{}))
	var extend func(truck, used int)
	extend = func(truck, used int) {
		if truck == len(routes) {
			s := model.CheckUnbuffered(day, day.WithBegun(day.PlanOf(routes)))
			if len(s.Faults) == 0 && model.LowestCost.CompareSchedules(s, best) < 0 {
				best = s
			}
			return
		}
		extend(truck+1, used)
		for order := range day.Orders {
			if used&(1<<order) == 0 && day.StageOf(day.Orders[order].ID) == "" {
				routes[truck] = append(routes[truck], order)
				extend(truck, used|1<<order)
				routes[truck] = routes[truck][:len(routes[truck])-1]
			}
		}
	}
	extend(0, 0)
	return best
}

// uneven makes some roads far longer than a way round, at the same minutes.
type uneven struct {
	model.Travel
	seed uint64
}

func (u uneven) Leg(from, to model.SiteRef) model.Leg {
	leg := u.Travel.Leg(from, to)
	if rand.New(rand.NewPCG(u.seed, uint64(from)<<16|uint64(to))).IntN(3) == 0 {
		leg.Km *= 30
	}
	return leg
}

// Where an order takes a truck home by a cheaper way, the rest of the day costs less than nothing.
func TestProofsHoldWhereTheRestOfTheDayCostsLessThanNothing(t *testing.T) {
	t.Parallel()
	days, gaining, proved := testday.Runs(80, 1500), 0, 0
	for seed := range uint64(days) {
		features := testday.Feature(seed%2*seed*37) & testday.AllFeatures &^ (testday.LiveLegs | testday.DropLegs)
		day := testday.Working(seed, 5, 2, features)
		day.Travel = uneven{day.Travel, seed}
		for i := range day.Orders {
			day.Orders[i].CarrierPrice *= model.Money(seed%3) / 20
			day.Orders[i].OwnCost, day.Orders[i].Pin = 0, model.Pin{}
		}
		for i := range day.Trucks {
			day.Trucks[i].CostPerKm, day.Trucks[i].End = 1, model.SiteRef(1)
		}
		day = withFirstOrdersBegun(day, seed)
		best, idle := cheapestRest(day), model.Check(day, day.WithBegun(model.Plan{}))
		for _, iterations := range []int{1, 600} {
			got := plan(t, day, solve.Options{Iterations: iterations, Seed: seed, Threads: 1})
			holdsAgainst(t, day, got, best)
			if got.Bound.Optimal && best.Cost() < idle.FleetCost() {
				proved++
			}
		}
		if best.Cost() < idle.FleetCost() {
			gaining++
		}
	}
	if gaining < days/20 || proved < gaining/2 {
		t.Errorf("the rest cost less than nothing on %d of %d days, with %d proofs; that tests too little", gaining, days, proved)
	}
}
