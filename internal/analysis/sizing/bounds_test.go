package sizing

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/drayplan/drayplan/internal/analysis/fit"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
)

// leastDriving enumerates every plan for the orders, and returns the least driving for each number of
// trucks. The fleet is the day's, with as many more of the last row as could be used.
func leastDriving(day *model.Day, orders []int) []model.Minutes {
	listed := len(day.Trucks)
	day = day.Clone()
	day.Trucks = model.ResizeFleet(day.Trucks, listed+len(orders))
	replayer, sets := model.NewReplayer(day), 1<<len(orders)
	never := func(n int) []model.Minutes { return slices.Repeat([]model.Minutes{model.Never}, n) }

	best := make([][]model.Minutes, len(orders)+1) // by trucks used, then by set of orders
	for used := range best {
		best[used] = never(sets)
	}
	best[0][0] = 0
	var alone []model.Minutes
	for truck := range day.Trucks {
		var extend func(route []int, set int)
		extend = func(route []int, set int) {
			if timed := replayer.Route(truck, route); len(timed.Faults) == 0 {
				alone[set] = min(alone[set], timed.Drive)
			}
			for k, order := range orders {
				if set>>k&1 == 0 {
					extend(append(route, order), set|1<<k)
				}
			}
		}
		if truck <= listed {
			alone = never(sets)
			extend(nil, 0)
		}
		for used := len(orders); used > 0; used-- {
			for set := range sets {
				for part := set; part > 0; part = (part - 1) & set {
					best[used][set] = min(best[used][set], best[used-1][set^part]+alone[part])
				}
			}
		}
	}
	least := make([]model.Minutes, len(best))
	for used := range best {
		least[used] = best[used][sets-1]
	}
	return least
}

func TestBoundsHoldAgainstEnumeration(t *testing.T) {
	turn := turns.Begin(t.Context())
	feasible, sameTrucks, sameDriving, several := 0, 0, 0, 0
	days := testday.Runs(320, 1600)
	for seed := range uint64(days) {
		day := testday.Random(seed, 2+int(seed%4), 1+int(seed%3))
		if int(seed) >= days*3/4 {
			day = testday.Demanding(seed, 2+int(seed%4), 1+int(seed%3))
		}
		for k := range day.Trucks {
			switch shift := &day.Trucks[k].Shift; seed % 5 {
			case 0:
				shift.Close = model.Never
			case 1, 2:
				shift.Close = shift.Open + (shift.Close-shift.Open)*0.6
			}
		}
		if seed%7 == 0 {
			day.Lateness.Limit = 25
		}
		orders := Wanted(nil, day)
		least := leastDriving(day, orders)
		fewest := slices.IndexFunc(least, model.Minutes.Finite)
		if fewest < 1 {
			continue
		}
		var b Bounds
		w := workOf(nil, day, orders)
		for _, g := range w.groupings(nil, maxExactArcs) {
			var ok bool
			if b, ok = prove(turn, day, w, g, max(w.fewestByLimits(day.Trucks, 0), w.fewestAtPeak(turn))); !ok || b.Trucks > fewest {
				t.Fatalf("%s: bound of %d trucks (%v), but %d will do", day.Name, b.Trucks, ok, fewest)
			}
			for trucks := fewest; trucks < len(least); trucks++ {
				if best := slices.Min(least[:trucks+1]); b.Drive(trucks) > best+1e-9 {
					t.Fatalf("%s: bound of %v min with %d trucks, but %v will do", day.Name, b.Drive(trucks), trucks, best)
				}
			}
		}
		feasible++
		if fewest > 1 {
			several++
			if b.Trucks == fewest {
				sameTrucks++
			}
		}
		if math.Abs(float64(b.Drive(fewest)-least[fewest])) < 1e-4 {
			sameDriving++
		}
	}
	t.Logf("%d days: driving exact on %d; trucks exact on %d of the %d that need several", feasible, sameDriving, sameTrucks, several)
	if feasible < days/2 || sameTrucks < several/2 || sameDriving < feasible/3 {
		t.Error("the bounds are valid, but too weak to be of use")
	}
}

// line is a day with sites ten minutes apart along a road, and one truck based at the first.
func line(sites int, shift model.Minutes, moves ...[2]model.SiteRef) *model.Day {
	day := &model.Day{}
	travel := &model.StraightLine{RoadFactor: 1, SpeedKmh: 60}
	for i := range sites {
		day.Sites = append(day.Sites, model.Site{ID: string(rune('A' + i)), Hours: model.Always()})
		travel.Positions = append(travel.Positions, model.Position{Frame: model.Plane, X: 10 * float64(i)})
	}
	truck := model.NewTruck("T")
	truck.Start, truck.End, truck.Shift.Close = 0, 0, shift
	day.Travel, day.Trucks = travel, []model.Truck{truck}
	for _, move := range moves {
		day.Orders = append(day.Orders, model.Order{
			Pickup: model.Stop{Site: move[0], Window: model.Always()}, Drop: model.Stop{Site: move[1], Window: model.Always()},
		})
	}
	return day
}

func TestGarageTripsCountAgainstTheShift(t *testing.T) {
	// A truck needs 20 min for each move from C to D and back, and 40 to get there and home.
	day := line(4, 100, slices.Repeat([][2]model.SiteRef{{2, 3}}, 10)...)
	b, ok := Prove(turns.Begin(t.Context()), day, Wanted(nil, day))
	if !ok || b.Trucks != 4 || b.Drive(4) != 360 {
		t.Errorf("got %d trucks and %v min (%v), want 4 and 360", b.Trucks, b.Drive(4), ok)
	}
}

func TestOrdersAtTheSameTimeNeedATruckEach(t *testing.T) {
	day := line(2, model.Never, slices.Repeat([][2]model.SiteRef{{0, 1}}, 3)...)
	for i := range day.Orders {
		day.Orders[i].Pickup.Window = model.Window{Open: 600, Close: 615}
	}
	if b, _ := Prove(turns.Begin(t.Context()), day, Wanted(nil, day)); b.Trucks != 3 {
		t.Errorf("got %d trucks, want 3", b.Trucks)
	}
}

func TestARushNeedsTrucksThatTheWholeDayWouldNot(t *testing.T) {
	// Each can follow any other, but 120 min of work must be done within 40.
	day := line(2, 1000, slices.Repeat([][2]model.SiteRef{{0, 1}, {1, 0}}, 7)...)
	for i := range 12 {
		day.Orders[i].Pickup.Window = model.Window{Open: 600, Close: 630}
	}
	if b, _ := Prove(turns.Begin(t.Context()), day, Wanted(nil, day)); b.Trucks != 3 {
		t.Errorf("got %d trucks, want 3", b.Trucks)
	}
}

func TestNoBoundIsClaimedOnceTheContextEnds(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	day := line(4, 100, [2]model.SiteRef{2, 3})
	if b, ok := Prove(turns.Begin(ctx), day, Wanted(nil, day)); ok || b.Trucks != 0 {
		t.Errorf("got %+v, %v", b, ok)
	}
}

func TestLimitsOnHoursRaiseTheBound(t *testing.T) {
	roads := model.NewMatrix(2)
	roads.Set(0, 1, model.Leg{Minutes: 60})
	roads.Set(1, 0, model.Leg{Minutes: 60})
	move := model.Order{Pickup: model.Stop{Site: 0, Window: model.Always(), Handling: 30},
		Drop: model.Stop{Site: 1, Window: model.Always()}}
	// Each of six moves takes two hours of driving, there and back, and half an hour more of duty.
	for hours, want := range map[model.DriverHours]int{{}: 1, {MaxDrive: 240}: 3, {MaxDuty: 450}: 2} {
		truck := model.NewTruck("T")
		truck.Start, truck.End, truck.Hours = 0, 0, hours
		day := &model.Day{
			Sites: slices.Repeat([]model.Site{{Hours: model.Always()}}, 2), Travel: roads,
			Orders: slices.Repeat([]model.Order{move}, 6), Trucks: []model.Truck{truck},
		}
		if b, ok := Prove(turns.Begin(t.Context()), day, Wanted(nil, day)); !ok || b.Trucks != want {
			t.Errorf("under %+v, the bound is %d trucks, want %d", hours, b.Trucks, want)
		}
	}
}

func TestPlansForTheSearchAreSoundOnTheTrueDay(t *testing.T) {
	late := 0
	for seed := range uint64(300) {
		day := testday.Demanding(seed, 10, 3)
		day.Lateness.Limit = 25
		s := model.Check(day, day.PlanOf(fit.Routes(testday.Scattered(seed, ForSearch(day)))))
		late += s.LateOrders
		if s.Err() != nil {
			t.Errorf("seed %d: %v", seed, s.Err())
		}
	}
	if late < 20 {
		t.Errorf("only %d orders used their lateness", late)
	}
}

func TestOrdersThatTheLastRowCannotDriveComeFirst(t *testing.T) {
	order := model.Order{Pickup: model.Stop{Window: model.Always()}, Drop: model.Stop{Window: model.Always()}}
	day := &model.Day{
		Sites: []model.Site{{Hours: model.Always()}}, Travel: model.NewMatrix(1),
		Orders: []model.Order{order, order}, Trucks: []model.Truck{model.NewTruck("A"), model.NewTruck("B")},
	}
	day.Orders[1].Skills, day.Trucks[0].Skills = "adr", "adr"
	if got := ScarceFirst(nil, day, Wanted(nil, day)).Orders; got[0].Pin.InHouse() || !got[1].Pin.InHouse() || day.Orders[1].Pin.InHouse() {
		t.Errorf("the pins are %v and %v", got[0].Pin, got[1].Pin)
	}
}
