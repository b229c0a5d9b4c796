package classic

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/job"
)

// road is a day with sites A to E ten minutes apart, and trucks based at A. The order "BD" is a move
// from B to D, and "D" a delivery.
func road(trucks int, shift model.Minutes, orders ...string) *model.Day {
	travel := &model.StraightLine{RoadFactor: 1, SpeedKmh: 60}
	day := &model.Day{Name: "road", Travel: travel}
	for i, id := range "ABCDE" {
		day.Sites = append(day.Sites, model.Site{ID: string(id), Hours: model.Always()})
		travel.Positions = append(travel.Positions, model.Position{Frame: model.Plane, X: 10 * float64(i)})
	}
	truck := model.NewTruck("T")
	truck.Start, truck.End, truck.Shift.Close = 0, 0, shift
	day.Trucks = model.ResizeFleet([]model.Truck{truck}, trucks)
	for _, id := range orders {
		sites := strings.TrimRight(id, "0123456789")
		order := model.Order{ID: id, CarrierPrice: 100, Pickup: model.Stop{Site: model.NoSite, Window: model.Always()}}
		order.Drop = model.Stop{Site: model.SiteRef(sites[len(sites)-1] - 'A'), Window: model.Always()}
		if len(sites) == 2 {
			order.Pickup.Site = model.SiteRef(sites[0] - 'A')
		}
		day.Orders = append(day.Orders, order)
	}
	return day
}

func numbered(id string, count int) (ids []string) {
	for k := range count {
		ids = append(ids, fmt.Sprint(id, k+1))
	}
	return ids
}

func expectRoutes(t *testing.T, plan *model.Schedule, want string) {
	t.Helper()
	if got := routesOf(plan); got != want {
		t.Errorf("routes are %q, want %q", got, want)
	}
}

func TestEDFTakesTheEarlierDeadlineWhateverItsPrice(t *testing.T) {
	day := road(1, 60, "AD1", "AD2")
	day.Orders[0].CarrierPrice, day.Orders[0].Pickup.Window.Close = 1000, 20
	day.Orders[1].Drop.Window.Close = 40 // it must begin by minute 10
	expectRoutes(t, bestOf(t, "edf", day, model.LowestCost, brief()), "AD2")
}

func TestEDFFillsAWaitButHoldsNothingUp(t *testing.T) {
	day := road(1, 500, "AB1", "AB2", "AB3")
	day.Orders[0].Pickup.Window = model.Window{Open: 30, Close: 200}
	expectRoutes(t, bestOf(t, "edf", day, model.LowestCost, brief()), "AB2 AB1 AB3")
}

func TestTabuGetsPastWhereDescentStops(t *testing.T) {
	var initial, descended, searched model.Money
	for seed := range uint64(30) {
		day := testday.Random(seed, 30, 3)
		a, b := bestOf(t, "initial", day, model.LowestCost, brief()), bestOf(t, "descent", day, model.LowestCost, brief())
		c := bestOf(t, "tabu", day, model.LowestCost, longTabu(200))
		if model.LowestCost.CompareSchedules(b, a) > 0 || model.LowestCost.CompareSchedules(c, b) > 0 {
			t.Errorf("%s: initial %v, descent %v, tabu %v", day.Name, a.Cost(), b.Cost(), c.Cost())
		}
		initial, descended, searched = initial+a.Cost(), descended+b.Cost(), searched+c.Cost()
	}
	if searched >= descended || descended >= initial {
		t.Errorf("in all: initial %v, descent %v, tabu %v", initial, descended, searched)
	}
}

func TestDescentStopsAfterItsLimitOnMoves(t *testing.T) {
	day := testday.Random(4, 40, 4)
	plans := func(moves int) int {
		p := brief()
		p.Tabu.DescentMoves = moves
		return len(reports(t.Context(), t, named("descent"), job.Job{Day: day}, p))
	}
	// The first plan is reported, and then one for each move.
	if cut, full := plans(2), plans(0); cut != 3 || full <= cut {
		t.Errorf("%d plans with a limit of two moves, and %d with none", cut, full)
	}
}

func TestHoldingTakesBackAHeldOrderAlthoughItIsTabu(t *testing.T) {
	h := &holding{search: &search{}, freeAt: []int{100}, iteration: 1}
	h.offer(holdingMove{b: segment{route: none}, arriving: none, leaving: 0})
	if h.found {
		t.Error("a tabu order may leave its route")
	}
	h.offer(holdingMove{b: segment{route: none}, arriving: 0, leaving: none})
	if !h.found {
		t.Error("a held order may not return")
	}
}

func longTabu(iterations int) Parameters {
	p := brief()
	p.Tabu.Iterations = iterations
	return p
}

func TestHoldingAddsTrucksInStagesAndStopsWhenAllAreServed(t *testing.T) {
	var stages []string
	for _, plan := range reports(t.Context(), t, named("holding"), job.Job{Day: road(5, 60, numbered("AB", 7)...)}, brief()) {
		stages = append(stages, fmt.Sprint(plan.Served, " on ", plan.TrucksUsed))
	}
	if want := []string{"3 on 1", "6 on 2", "7 on 3"}; !slices.Equal(stages, want) {
		t.Errorf("got %v, want %v", stages, want)
	}
}

func TestHoldingIsLateOnlyToServeMore(t *testing.T) {
	for trucks, late := range map[int]int{1: 1, 2: 0} {
		day := road(trucks, 100, "AB1", "AB2")
		day.Orders[0].Pickup.Window.Close, day.Orders[1].Pickup.Window.Close = 5, 5
		day.Lateness.Limit = 30
		if plan := bestOf(t, "holding", day, model.MostServed, brief()); plan.Served != 2 || plan.LateOrders != late {
			t.Errorf("%d trucks: %d served, %d late", trucks, plan.Served, plan.LateOrders)
		}
	}
}

func TestSavingsSelectsTheCarriersOrdersAsWuDoes(t *testing.T) {
	// Table 5 of the paper: the customers left to carriers, where selection alone decides them.
	outsourced := map[string]string{"1-1": "3 5 6", "1-2": "3 5 6", "1-3": "3 5", "1-5": "5", "1-6": "2 3", "1-7": "3", "1-9": ""}
	for _, problem := range testday.Wu(t) {
		want, listed := outsourced[problem.Day.Name]
		if !listed {
			continue
		}
		own := (&wu{searchOn(t, problem.Day, model.LowestCost)}).selectCustomers()
		var got []string
		for i, order := range problem.Day.Orders {
			if !slices.Contains(own, int32(i)) {
				got = append(got, order.ID)
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: selected %v, want %s", problem.Day.Name, got, want)
		}
	}
}

func TestSavingsDoesAsWellAsWusOwnRuns(t *testing.T) {
	p := brief()
	p.Savings.Sequences = 720
	var ours, theirs model.Money
	for _, problem := range testday.Wu(t) {
		cost := bestOf(t, "savings", problem.Day, model.LowestCost, p).Cost()
		if cost < problem.Optimum-0.01 || len(problem.Day.Orders) == 5 && math.Abs(float64(cost-problem.Optimum)) > 0.01 {
			t.Errorf("%s costs %.2f; the optimum is %.2f", problem.Day.Name, cost, problem.Optimum)
		}
		ours, theirs = ours+cost, theirs+problem.Heuristic
	}
	if ours > theirs {
		t.Errorf("the 40 problems cost %.2f, and %.2f in the paper", ours, theirs)
	}
}

func TestSavingsRepairsWindowsByReversingMovingAndDropping(t *testing.T) {
	for want, windows := range map[string][3]model.Window{
		"D C B": {{Open: 50, Close: 55}, {Open: 40, Close: 45}, {Open: 30, Close: 35}},
		"C B D": {{Open: 30, Close: 35}, {Open: 20, Close: 25}, {Open: 50, Close: 55}},
		"B D":   {{Open: 20, Close: 21}, {Open: 20, Close: 21}, {Open: 40, Close: 90}},
	} {
		day := road(1, 200, "B", "C", "D")
		for i, window := range windows {
			day.Orders[i].Drop.Window = window
		}
		w := &wu{searchOn(t, day, model.LowestCost)}
		w.report = func(routes [][]int) { expectRoutes(t, model.Check(day, day.PlanOf(routes)), want) }
		w.set(0, []int32{0, 1, 2})
		w.repair(0)
		w.announce(w.orders)
	}
}

func TestSavingsTakesTheCheapestTruckThatHoldsTheRoute(t *testing.T) {
	day := road(2, 200, "B", "C")
	day.Orders[0].Load, day.Orders[1].Load = 3, 4
	day.Trucks[0].Capacity, day.Trucks[0].FixedCost = 20, 90
	day.Trucks[1].Capacity, day.Trucks[1].FixedCost = 7, 40
	if plan := bestOf(t, "savings", day, model.LowestCost, brief()); plan.Cost() != 40 {
		t.Errorf("%q costs %v, want 40", routesOf(plan), plan.Cost())
	}
}

func TestSavingsSaysWhyItCannotApply(t *testing.T) {
	for want, change := range map[string]func(*model.Day){
		"B is a container move":          func(d *model.Day) { d.Orders[0].Pickup.Site = 2 },
		"T has no start":                 func(d *model.Day) { d.Trucks[0].Start = model.NoSite },
		"T does not end where it starts": func(d *model.Day) { d.Trucks[0].End = 1 },
		"T starts at A and T/2 at B":     func(d *model.Day) { d.Trucks[1].Start, d.Trucks[1].End = 1, 1 },
	} {
		day := road(2, 100, "B")
		change(day)
		if err := named("savings").Run(t.Context(), job.Job{Day: day}, brief()); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestGreedyTakesTheNearestAndThenTheLongest(t *testing.T) {
	s := searchOn(t, road(1, 1000, "AB", "CE", "BC", "BD", "BA"), model.LeastTravel)
	s.set(0, []int32{0})
	if got := s.nearest(s.routes[0], []int32{1, 2, 3, 4}); got != 2 {
		t.Errorf("took candidate %d, want BD", got)
	}
}

func TestGreedySharesTheWorkAndInsertionFillsTruckAfterTruck(t *testing.T) {
	day := road(3, 80, numbered("AB", 6)...)
	for method, want := range map[string][]int{"greedy": {2, 2, 2}, "insertion": {4, 2, 0}} {
		var got []int
		for _, route := range bestOf(t, method, day, model.LeastTravel, brief()).Routes {
			got = append(got, route.Served)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: trucks have %v orders, want %v", method, got, want)
		}
	}
}

func TestAnnealingTakesWorseMovesOnlyWhileItIsHot(t *testing.T) {
	for temperature, wanders := range map[float64]bool{0.1: false, 1000: true} {
		s := searchOn(t, road(1, 1000, "AC", "CB", "BE", "ED", "DA"), model.LeastTravel)
		s.Anneal.Temperature, s.Anneal.Accepts = temperature, 50
		s.set(0, []int32{0, 1, 2, 3, 4}) // no empty trips
		s.annealRoute(0)
		if s.routes[0].Drive > 100 != wanders {
			t.Errorf("at %v the route drives %v min", temperature, s.routes[0].Drive)
		}
	}
}

func TestAnnealDrivesLessThanGreedy(t *testing.T) {
	day := road(3, 1000, slices.Concat(numbered("AC", 4), numbered("CB", 3), numbered("BE", 5), numbered("ED", 2), numbered("DA", 3))...)
	greedy, annealed := bestOf(t, "greedy", day, model.LeastTravel, brief()), bestOf(t, "anneal", day, model.LeastTravel, brief())
	if annealed.Served != 17 || annealed.Drive >= greedy.Drive {
		t.Errorf("anneal serves %d in %v min, and greedy takes %v", annealed.Served, annealed.Drive, greedy.Drive)
	}
}

func TestBalancingMovesTheCostliestOrderThatIsNotTabu(t *testing.T) {
	for recent, want := range map[int32][]int32{none: {1}, 1: {0}} {
		s := searchOn(t, road(3, 1000, "AB", "ED", "CA", "AE"), model.LeastTravel)
		s.set(0, []int32{0, 1, 2})
		s.set(1, []int32{3})
		b := newBalancer(s, s.trucks, 2)
		b.recent = []int32{recent}
		b.moveCostliest(b.busiest(), []int{2})
		if !slices.Equal(s.orders[2], want) {
			t.Errorf("with %d tabu, moved %v; want %v", recent, s.orders[2], want)
		}
	}
}

func TestBalanceAddsATruckWhenTheShiftCannotBeMet(t *testing.T) {
	// Five round trips of 40 min fill three shifts of 70 by the flow bound, but no truck can do two.
	for trucks, want := range map[int][2]int{8: {5, 5}, 4: {4, 4}, 2: {2, 2}} {
		plan := bestOf(t, "balance", road(trucks, 70, numbered("AC", 5)...), model.MostServed, brief())
		if got := [2]int{plan.Served, plan.TrucksUsed}; got != want {
			t.Errorf("with %d trucks: served and used %v, want %v", trucks, got, want)
		}
	}
}
