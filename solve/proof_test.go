package solve_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

// outOfScale gives each kind of price and limit of a day a size of its own, from tiny to huge.
func outOfScale(day *model.Day, seed uint64) *model.Day {
	random := rand.New(rand.NewPCG(seed, 12))
	size := func(low, high float64) float64 { return math.Pow(10, low+(high-low)*random.Float64()) }
	carriers := model.Money(size(-2, 5))
	own, fixed, km, hour := model.Money(size(-4, 0.3)), model.Money(size(-4, 1)), model.Money(size(-4, 0.5)), model.Money(size(-4, 0.5))
	load := size(-3, 6)
	for k := range day.Orders {
		order := &day.Orders[k]
		order.CarrierPrice, order.OwnCost, order.Load = carriers*order.CarrierPrice, carriers*own*order.OwnCost, load*order.Load
		if random.IntN(25) == 0 {
			order.CarrierPrice *= model.Money(size(1, 4))
		}
	}
	for k := range day.Trucks {
		t := &day.Trucks[k]
		t.FixedCost, t.CostPerKm, t.Capacity = carriers*fixed*t.FixedCost, carriers*km*t.CostPerKm, load*t.Capacity
		t.CostPerDriveHour *= carriers * hour
		t.Pay.PerHour, t.Pay.OvertimePerHour = carriers*hour*t.Pay.PerHour, model.Money(size(-2, 5))*t.Pay.OvertimePerHour
	}
	day.Lateness = model.Lateness{}
	if seed%2 == 0 {
		day.Lateness = model.Lateness{Limit: model.Minutes(size(-2, 2.5)), PerMinute: model.Money(size(-4, 6))}
	}
	return day
}

// holdsAgainst fails if a result's proof is belied by another plan, as the model checks it.
func holdsAgainst(t *testing.T, day *model.Day, got solve.Result, rival *model.Schedule) {
	t.Helper()
	if len(rival.Faults) > 0 || len(rival.UnmetPins) > len(got.Schedule.UnmetPins) {
		return
	}
	if got.Bound.Cost > rival.Cost() {
		t.Errorf("%s: the bound is %v, but a plan costs %v", day.Name, got.Bound.Cost, rival.Cost())
	}
	if got.Bound.Optimal && got.Schedule.Cost() > rival.Cost()+0.005 {
		t.Errorf("%s: %v is called optimal, but a plan costs %v", day.Name, got.Schedule.Cost(), rival.Cost())
	}
}

func TestProofsHoldAtEveryScaleAgainstEnumeration(t *testing.T) {
	t.Parallel()
	days := testday.Runs(70, 300)
	proved := 0
	for seed := range uint64(days) {
		day := outOfScale(testday.Working(seed, 5, 2, testday.Feature(seed*37)&testday.AllFeatures), seed)
		got := plan(t, day, solve.Options{Iterations: 2500, Seed: seed, Threads: 1})
		holdsAgainst(t, day, got, testday.Optimum(day, model.LowestCost))
		if got.Bound.Optimal {
			proved++
		}
	}
	if proved < days/3 {
		t.Errorf("only %d of %d plans were proved optimal", proved, days)
	}
}

// polished takes a plan downhill by moving one order at a time, with nothing but the model's check.
func polished(day *model.Day, from solve.Result, seed uint64) *model.Schedule {
	random, best := rand.New(rand.NewPCG(seed, 13)), from.Schedule
	routes := make([][]int, len(day.Trucks))
	for _, route := range best.Routes {
		for _, visit := range route.Visits {
			routes[route.Truck] = append(routes[route.Truck], visit.Order)
		}
	}
	for range 150 {
		order, next := random.IntN(len(day.Orders)), make([][]int, len(routes))
		for truck, orders := range routes {
			next[truck] = slices.DeleteFunc(slices.Clone(orders), func(other int) bool { return other == order })
		}
		if truck := random.IntN(len(routes) + 1); truck < len(routes) {
			next[truck] = slices.Insert(next[truck], random.IntN(len(next[truck])+1), order)
		}
		if s := model.Check(day, day.PlanOf(next)); len(s.Faults) == 0 && model.LowestCost.CompareSchedules(s, best) < 0 {
			routes, best = next, s
		}
	}
	return best
}

func TestProofsHoldAtEveryScaleOnMidSizedDays(t *testing.T) {
	t.Parallel()
	days := testday.Runs(9, 24)
	near := 0
	for seed := range uint64(days) {
		features := testday.Feature(seed%3/2*seed*37) & testday.AllFeatures
		day := outOfScale(testday.Working(seed, 30+int(seed)*4, 4+int(seed)/3, features), seed)
		got := plan(t, day, solve.Options{Iterations: 12000, Seed: seed, Threads: 1})
		punctual := *day
		punctual.Lateness = model.Lateness{}
		rival := plan(t, &punctual, solve.Options{Iterations: 6000, Seed: seed + 1, Threads: 1})
		holdsAgainst(t, day, got, model.Check(day, rival.Plan))
		holdsAgainst(t, day, got, polished(day, got, seed))
		if gap, proved := got.Gap(); proved && gap < 0.05 {
			near++
		}
	}
	if near < days/4 {
		t.Errorf("only %d of %d bounds were near enough to be put to the test", near, days)
	}
}

func TestAPinBehindADetourIsMet(t *testing.T) {
	t.Parallel()
	day, roads := lineDay(3)
	roads.Set(0, 2, model.Leg{Minutes: 500, Km: 20})
	deliver(day, "on the way", 1, 0)
	far := deliver(day, "far", 2, 0)
	far.Pin, far.Drop.Window = model.Pin{Kind: model.PinOwn}, model.Window{Open: 0, Close: 60}
	day.Orders[0].OwnCost, day.Trucks[0].Shift = 7, model.Window{Open: 0, Close: 1000}
	if got := plan(t, day, solve.Options{}); len(got.Schedule.UnmetPins) > 0 || got.Schedule.Cost() != 47 {
		t.Errorf("got %v at %v, want both orders at 47", driven(got), got.Schedule.Cost())
	}
}

func TestAPlanThatLeavesAPinUnmetHasNoProvedGap(t *testing.T) {
	t.Parallel()
	day, _ := lineDay(2)
	deliver(day, "pinned", 1, 5).Pin = model.Pin{Kind: model.PinOwn}
	got := plan(t, day, solve.Options{})
	got.Schedule, got.Bound.Optimal = model.Check(day, model.Plan{}), false
	if gap, proved := got.Gap(); proved {
		t.Errorf("a plan of %v is said to be within %v of a bound of %v", got.Schedule.Cost(), gap, got.Bound.Cost)
	}
}

func TestCostBreaksTheLastTie(t *testing.T) {
	t.Parallel()
	day, _ := lineDay(2)
	deliver(day, "A", 1, 1000)
	day.Trucks = slices.Repeat(day.Trucks, 3)
	for k, cost := range []model.Money{90, 30, 60} {
		day.Trucks[k].ID, day.Trucks[k].FixedCost = string(rune('A'+k)), cost
	}
	for _, objective := range model.Objectives() {
		if got := plan(t, day, solve.Options{Objective: objective}); got.Schedule.Cost() != 50 {
			t.Errorf("%s: %v costs %v, want 50", objective, got.Plan, got.Schedule.Cost())
		}
	}
}

// Deliveries with wide windows get the bound on tours, which enumeration has too few orders to meet by chance.
func TestTheBoundOnWideDeliveriesHolds(t *testing.T) {
	t.Parallel()
	for seed := range uint64(60) {
		day := outOfScale(testday.Random(seed, 5, 2), 2*seed+1)
		for k := range day.Orders {
			order := &day.Orders[k]
			order.Pickup, order.Drop.Window = model.Stop{Site: model.NoSite}, model.Always()
		}
		// So few iterations leave no room for prices.
		holdsAgainst(t, day, plan(t, day, solve.Options{Iterations: 300, Threads: 1}), testday.Optimum(day, model.LowestCost))
	}
}

func TestPricesFromAnotherDayLeaveTheBoundTrue(t *testing.T) {
	t.Parallel()
	var memory solve.Memory
	for seed := range uint64(12) {
		day := outOfScale(testday.Random(seed, 14, 2), seed)
		got, err := solve.Solve(t.Context(), day, solve.Options{Time: 40 * time.Millisecond, Threads: 1, Memory: &memory}, nil)
		if err != nil {
			t.Fatal(err)
		}
		holdsAgainst(t, day, got, plan(t, day, solve.Options{Threads: 1}).Schedule)
	}
}

func TestAGapEndsTheSearchOnceItIsProved(t *testing.T) {
	t.Parallel()
	day := testday.Random(3, 150, 10)
	for k := range day.Orders {
		day.Orders[k].Pin = model.Pin{}
	}
	got := plan(t, day, solve.Options{Iterations: 400000, Gap: 0.5, Threads: 1})
	if gap, proved := got.Gap(); !proved || gap > 0.5 || got.Bound.HasTruckWorth {
		t.Errorf("the search ended at a gap of %v, with %+v", gap, got.Bound)
	}
}

func TestManyBoxesDroppedBeforeAnyIsCollectedProveNothingFalse(t *testing.T) {
	t.Parallel()
	day, _ := lineDay(2)
	move := func(id string, from, to model.SiteRef, at model.Minutes) model.Order {
		return model.Order{
			ID: id, CarrierPrice: 100,
			Pickup: model.Stop{Site: from, Window: model.Window{Open: at, Close: at}}, Drop: model.Stop{Site: to, Window: model.Always()},
		}
	}
	for k, id := range []string{"A", "B", "C", "D", "E"} {
		dropped := 20*model.Minutes(k) + 10
		collect := move(id+" empty", 1, 0, dropped+120)
		collect.After, collect.AfterMin = id, 120
		day.Orders = append(day.Orders, move(id, 0, 1, dropped-10), collect)
	}
	// The truck can drop all five and collect each just as it is ready, in ten round trips of 20 km.
	const best = 200
	if got := plan(t, day, solve.Options{Iterations: 20000, Threads: 1}); got.Bound.Cost > best {
		t.Errorf("a plan of %v has the bound %+v", got.Schedule.Cost(), got.Bound)
	}
}

func TestAPlanBelowItsBoundIsNotCalledOptimal(t *testing.T) {
	t.Parallel()
	day, _ := lineDay(4)
	// The lock cannot be kept in this sequence. The bound is for plans that drive both orders, and the start drives neither.
	day.Trucks[0].Locked = []string{"A", "B"}
	deliver(day, "A", 3, 1)
	deliver(day, "B", 2, 1).Drop.Window.Close = 20
	if got := plan(t, day, solve.Options{Start: &model.Plan{}}); got.Bound.Optimal && got.Schedule.Cost() < got.Bound.Cost-0.005 {
		t.Errorf("a plan of %v has the bound %+v", got.Schedule.Cost(), got.Bound)
	}
}
