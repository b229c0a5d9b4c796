package scenarios_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
)

// Each day is planned, and planned again at two later times, now and then without a truck.
func TestReplanningKeepsThePastAndEveryLimit(t *testing.T) {
	with, err := scenarios.Local().Settings()
	if err != nil {
		t.Fatal(err)
	}
	with.Solver.Iterations, with.Solver.Threads = 150, 1
	var replanned, resumed, proved int
	for seed := range uint64(testday.Runs(120, 700)) {
		random := rand.New(rand.NewPCG(seed, 14))
		day := testday.Working(seed, 6, 3, testday.Feature(random.UintN(uint(testday.AllFeatures)+1)&random.UintN(uint(testday.AllFeatures)+1)))
		with.Solver.Objective = []model.Objective{model.LowestCost, model.Objectives()[seed%4]}[min(1, seed%3/2)]
		s := scenarios.FromDay(scenarios.Local(), day, with)
		// A poor first plan leaves something to gain.
		before, now := model.Check(mustDay(t, s), scatteredPlan(seed, mustDay(t, s))), model.Minutes(420)
		for turn := range 2 {
			now += model.Minutes(random.IntN(200))
			name := fmt.Sprintf("seed %d at %s", seed, now.Clock())
			s = mustApply(t, s.WithPlan(planIn(before)), scenarios.SetTime(now))
			broken := ""
			if turn == 0 && random.IntN(3) == 0 {
				broken = day.Trucks[random.IntN(len(day.Trucks))].ID
				s = mustApply(t, s, scenarios.MarkBrokenDown(broken))
			}
			result, err := s.Solve(t.Context(), nil, nil)
			if err != nil {
				t.Fatalf("%s: %v", name, err)
			}
			for _, fault := range slices.Concat(pastChanges(before, result.Schedule, now, broken), wholeDayFaults(result.Schedule)) {
				t.Errorf("%s: %s", name, fault)
			}
			checkAgainstEnumeration(t, name, result, s.Objective())
			before, replanned = result.Schedule, replanned+1
			for _, route := range before.Routes {
				if begun := len(before.Day.ProgressOf(before.Day.Trucks[route.Truck].ID).Orders); begun > 0 && begun < len(route.Visits) {
					resumed++
				}
			}
			if result.Bound.Optimal {
				proved++
			}
		}
	}
	if resumed < replanned/20 || proved < replanned/3 {
		t.Errorf("of %d plans, %d trucks went on to more orders and %d were proved; that tests too little", replanned, resumed, proved)
	}
}

// What was reported may break limits, but must not cost the day its plan, nor let a truck go on beyond them.
func TestLateTrucksAndDoneOrdersLeaveASoundPlan(t *testing.T) {
	with, err := scenarios.Local().Settings()
	if err != nil {
		t.Fatal(err)
	}
	with.Solver.Iterations, with.Solver.Threads = 60, 1
	for seed := range uint64(testday.Runs(80, 600)) {
		random := rand.New(rand.NewPCG(seed, 15))
		day := testday.Working(seed, 7, 3, testday.Feature(random.UintN(uint(testday.AllFeatures)+1)))
		s := scenarios.FromDay(scenarios.Local(), day, with)
		now, by := model.Minutes(450+random.IntN(250)), model.Minutes(1+random.IntN(90))
		late, done := day.Trucks[random.IntN(3)].ID, day.Orders[random.IntN(7)].ID
		s = mustApply(t, s.WithPlan(scatteredPlan(seed, mustDay(t, s))), scenarios.SetTime(now))
		begun := mustDay(t, s)
		if begun.StageOf(done) != model.Done && seed%2 == 0 {
			s = mustApply(t, s, scenarios.MarkDone(done))
		}
		result, err := mustApply(t, s, scenarios.MarkLate(late, by)).Solve(t.Context(), nil, nil)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		after := result.Schedule
		if seed%2 == 0 && after.Day.StageOf(done) != model.Done && after.Day.StageOf(done) != model.WithCarrier {
			t.Errorf("seed %d: %s was marked done, and is %q", seed, done, after.Day.StageOf(done))
		}
		places := placesIn(after)
		for _, order := range day.Orders {
			place, stage := places[order.ID], begun.StageOf(order.ID)
			if (stage == model.Begun || stage == model.Done) && place.truck != begun.BegunBy(order.ID) {
				t.Errorf("seed %d: %s has left its truck", seed, order.ID)
			}
			// A report can squeeze the past, and its stated times then no longer tell when the truck moved.
			if len(after.Routes[after.Day.TruckIndex()[late]].Overruns) > 0 {
				place.setOff = place.start
			}
			if place.truck == late && after.Day.StageOf(order.ID) == "" && place.setOff < now+by-2e-3 {
				t.Errorf("seed %d: %s is late until %s, but sets off for %s: %v", seed, late, (now + by).Clock(), order.ID, place)
			}
		}
		for _, route := range after.Routes {
			if len(route.Visits) > 0 && len(route.Overruns) == 0 {
				if _, _, faults := testday.Stated(after.Day, &route); len(faults) > 0 {
					t.Errorf("seed %d: %s: %v", seed, day.Trucks[route.Truck].ID, faults)
				}
			}
		}
	}
}

func mustDay(t *testing.T, s scenarios.Scenario) *model.Day {
	t.Helper()
	day, err := s.Day()
	if err != nil {
		t.Fatal(err)
	}
	return day
}

func mustApply(t *testing.T, s scenarios.Scenario, edit scenarios.Edit) scenarios.Scenario {
	t.Helper()
	s, err := s.Apply(edit)
	if err != nil {
		t.Fatalf("%s: %v", edit, err)
	}
	return s
}

func scatteredPlan(seed uint64, day *model.Day) model.Plan {
	return planIn(testday.Scattered(seed, day))
}

func planIn(s *model.Schedule) model.Plan {
	routes := make([][]int, len(s.Routes))
	for truck := range routes {
		routes[truck] = s.Routes[truck].Orders()
	}
	return s.Day.PlanOf(routes)
}

// placed is an order on a truck, by its stated times alone.
type placed struct {
	truck                       string
	depart, setOff, start, drop model.Minutes
}

func placesIn(s *model.Schedule) map[string]placed {
	places := map[string]placed{}
	for _, route := range s.Routes {
		if len(route.Visits) == 0 {
			continue
		}
		_, setOff, _ := testday.Stated(s.Day, &route)
		for k, visit := range route.Visits {
			places[s.Day.Orders[visit.Order].ID] = placed{
				s.Day.Trucks[route.Truck].ID, route.Depart, setOff[k], visit.FirstCall(s.Day).Start, visit.Drop.Start,
			}
		}
	}
	return places
}

func pastChanges(before, after *model.Schedule, now model.Minutes, broken string) (changes []string) {
	const play = 2e-3
	was, is := placesIn(before), placesIn(after)
	same := func(a, b placed) bool {
		return a.truck == b.truck && max(a.start-b.start, b.start-a.start, a.drop-b.drop, b.drop-a.drop) < play &&
			math.Abs(float64(a.depart-b.depart)) < play
	}
	for _, order := range before.Day.Orders {
		old, wasDriven := was[order.ID]
		place, isDriven := is[order.ID]
		hadBegun := wasDriven && old.start < now-play
		switch {
		case hadBegun && !same(old, place):
			changes = append(changes, fmt.Sprintf("%s had begun as %v, and is now %v", order.ID, old, place))
		case isDriven && place.setOff < now-play && (!wasDriven || !same(old, place)):
			changes = append(changes, fmt.Sprintf("%s was %v, and is now set off for in the past: %v", order.ID, old, place))
		case isDriven && place.truck == broken && !hadBegun && !order.Live:
			changes = append(changes, order.ID+" is on the broken truck")
		}
	}
	return changes
}

// wholeDayFaults judges the stated times on the day without its past.
func wholeDayFaults(s *model.Schedule) (faults []string) {
	for _, route := range s.Routes {
		if len(route.Visits) == 0 {
			continue
		}
		cost, _, broken := testday.Stated(s.Day, &route)
		if math.Abs(float64(cost-route.FleetCost())) > 0.005 {
			broken = append(broken, fmt.Sprintf("costs %.4f, not %.4f", cost, route.FleetCost()))
		}
		for _, fault := range broken {
			// A truck that has lost its next order may have no road, or no time, to get home from the last.
			if len(route.Overruns) == 0 || len(route.Visits) > len(s.Day.ProgressOf(s.Day.Trucks[route.Truck].ID).Orders) {
				faults = append(faults, s.Day.Trucks[route.Truck].ID+": "+fault)
			}
		}
		progress := s.Day.ProgressOf(s.Day.Trucks[route.Truck].ID)
		if len(route.Overruns) > 0 && s.Day.RoadsAreStraight() && progress.Off == "" {
			faults = append(faults, "overrun: "+route.Overruns[0].Text)
		}
	}
	places, replayer := placesIn(s), model.NewReplayer(s.Day)
	for i, order := range s.Day.Orders {
		earlier := replayer.Legs().Earlier(i)
		later, isDriven := places[order.ID]
		if earlier == model.NoOrder || !isDriven {
			continue
		}
		ready := replayer.ReadyAfterCarrier(i)
		if first, isOurs := places[order.After]; isOurs {
			ready = first.drop + s.Day.Orders[earlier].Drop.Handling + order.AfterMin
		}
		if later.start < ready-1e-3 || order.Live && places[order.After].truck != later.truck {
			faults = append(faults, order.ID+" does not follow "+order.After)
		}
	}
	return faults
}

// checkAgainstEnumeration tries every way to add the open orders to the routes, where they are few.
func checkAgainstEnumeration(t *testing.T, name string, result solve.Result, objective model.Objective) {
	t.Helper()
	day, best := result.Schedule.Day, result.Schedule
	if open := len(day.Orders) - len(day.Past.Stages); open > testday.Runs(3, 4) {
		return
	}
	routes := make([][]int, len(day.Trucks))
	replayer := model.NewReplayer(day)
	isHopeless := func(f model.Fault) bool {
		return slices.Contains([]model.FaultKind{model.BrokenPin, model.LacksSkill, model.TooManyOrders, model.MissedWindow}, f.Kind)
	}
	var extend func(truck, used int)
	extend = func(truck, used int) {
		if truck == len(routes) {
			if s := model.CheckUnbuffered(day, day.PlanOf(routes)); len(s.Faults) == 0 && objective.CompareSchedules(s, best) < 0 {
				best = s
			}
			return
		}
		faults := replayer.Route(truck, routes[truck]).Faults
		if len(faults) == 0 {
			extend(truck+1, used)
		}
		for order := range day.Orders {
			if used&(1<<order) == 0 && day.StageOf(day.Orders[order].ID) == "" && !slices.ContainsFunc(faults, isHopeless) {
				routes[truck] = append(routes[truck], order)
				extend(truck, used|1<<order)
				routes[truck] = routes[truck][:len(routes[truck])-1]
			}
		}
	}
	extend(0, 0)
	bound, cost := result.Bound, result.Schedule.Cost()
	if objective != model.LowestCost {
		if bound.HasServed && bound.Served < best.Served {
			t.Errorf("%s: no plan is said to serve more than %d, but one serves %d", name, bound.Served, best.Served)
		}
		return
	}
	if bound.HasCost && len(best.UnmetPins) == 0 && bound.Cost > best.Cost()+0.005 || bound.Optimal && cost > best.Cost()+0.01 {
		t.Errorf("%s: the plan costs %.3f with %+v, but one costs %.3f", name, cost, bound, best.Cost())
	}
}
