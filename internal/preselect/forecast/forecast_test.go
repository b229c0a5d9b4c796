package forecast

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

var quick = solve.Options{Iterations: 30_000, Seed: 1, Threads: 1}

// oneTruck is a port and customers 30 minutes apart on a line, and a truck with time for one order alone.
func oneTruck(orders ...model.Order) *model.Day {
	day := &model.Day{Orders: orders, Booking: model.Booking{HasCutoff: true, Cutoff: -600, LatePremium: 0.25}}
	travel := &model.StraightLine{RoadFactor: 1, SpeedKmh: 60}
	for k := range 5 {
		at := model.Position{Frame: model.Plane, X: 30 * float64(k)}
		day.Sites = append(day.Sites, model.Site{ID: fmt.Sprint("S", k), Position: at, Hours: model.Always()})
		travel.Positions = append(travel.Positions, at)
	}
	truck := model.NewTruck("T")
	truck.Start, truck.Shift = 0, model.Window{Open: 0, Close: 200}
	day.Travel, day.Trucks = travel, []model.Truck{truck}
	return day
}

func move(id string, kind model.OrderType, from, to model.SiteRef, price model.Money) model.Order {
	stop := func(site model.SiteRef) model.Stop {
		return model.Stop{Site: site, Window: model.Always(), Handling: 50}
	}
	return model.Order{ID: id, Type: kind, Size: 40, Pickup: stop(from), Drop: stop(to), CarrierPrice: price}
}

func late(o model.Order) model.Order {
	o.Received = model.Receipt{Stated: true, At: -100}
	return o
}

// pastWith is ten days, on so many of which a far better order came in late.
func pastWith(better int) []*model.Day {
	past := slices.Repeat([]*model.Day{oneTruck()}, 10)
	for k := range better {
		past[k] = oneTruck(late(move("X", model.Import, 0, 2, 400)))
	}
	return past
}

func advise(t *testing.T, day *model.Day, past []*model.Day, options solve.Options) Advice {
	t.Helper()
	advice, err := Advise(t.Context(), day, past, options)
	if err != nil {
		t.Fatal(err)
	}
	return advice
}

// A is driven unless the better order comes. Booking it costs 100 for sure; waiting costs 125 with that order's chance.
// So it pays to book only where the chance is above 0.8, and a vote among the futures would be wrong at 0.6.
func TestMoneyDecidesAndNotAMajority(t *testing.T) {
	day := oneTruck(move("A", model.Import, 0, 1, 100), move("B", model.Import, 0, 1, 40))
	for better, want := range map[int][]string{0: {"B"}, 6: {"B"}, 10: {"A", "B"}} {
		advice := advise(t, day, pastWith(better), quick)
		if !slices.Equal(advice.Orders(), want) {
			t.Errorf("with the better order on %d days of 10, it books %v, want %v", better, advice.Orders(), want)
		}
		if b := advice.Bookings[len(advice.Bookings)-1]; b.Sure < 0.99 || math.Abs(float64(b.Saving-10)) > 0.5 || b.Price != 40 {
			t.Errorf("B never gets the truck, so booking it surely saves its premium of 10, but the advice is %+v", b)
		}
	}
}

func TestADayWithoutPricesIsJudgedByItsPlans(t *testing.T) {
	day := oneTruck(move("A", model.Import, 0, 1, 100), move("B", model.Import, 0, 1, 40))
	for better, want := range map[int][]string{6: {"B"}, 10: {"A", "B"}} {
		w := &weighing{known: day, candidates: candidatesOf(nil, day), options: quick, budget: newBudget(quick), mostFutures: 10}
		w.futures = newFutures(newHistory(nil, day, pastWith(better)), 1)
		verdicts, weighed, err := w.byPlans(t.Context())
		if got := (Advice{Bookings: w.bookingsOf(verdicts)}).Orders(); err != nil || weighed != 10 || !slices.Equal(got, want) {
			t.Errorf("with the better order on %d days of 10, %d plans book %v (%v), want %v", better, weighed, got, err, want)
		}
	}
}

func TestWithoutHistoryItPlansTheKnownOrdersAndSaysSo(t *testing.T) {
	today := oneTruck(move("A", model.Import, 0, 1, 100), move("B", model.Import, 0, 1, 40), late(move("X", model.Import, 0, 1, 400)))
	advice := advise(t, today, nil, quick)
	if !slices.Equal(advice.Orders(), []string{"B"}) || !strings.Contains(advice.Basis(), "known orders were planned alone") {
		t.Errorf("it books %v, and says %q", advice.Orders(), advice.Basis())
	}
}

func TestPinsStandAndLiveLegsGoTogether(t *testing.T) {
	pinned, first, second := move("P", model.Import, 0, 1, 10), move("L1", model.Import, 0, 1, 30), move("L2", model.EmptyMove, 1, 0, 10)
	pinned.Pin.Kind, second.After, second.Live = model.PinOwn, "L1", true
	for _, past := range [][]*model.Day{nil, pastWith(5)} {
		advice := advise(t, oneTruck(pinned, first, second), past, quick)
		if !slices.Equal(advice.Orders(), []string{"L1", "L2"}) || advice.Open != 2 {
			t.Errorf("with %d past days it books %v of %d open orders", len(past), advice.Orders(), advice.Open)
		}
	}
}

// The truck has time for both legs. The first is not worth driving, but a carrier that may drop it at any hour would strand the second.
func TestALegIsNotBookedWhereThatStrandsTheNext(t *testing.T) {
	first, second := move("L1", model.EmptyMove, 0, 1, 10), move("L2", model.Export, 1, 0, 300)
	first.OwnCost, second.After = 20, "L1"
	day := oneTruck(first, second)
	day.Trucks[0].Shift.Close = 600
	if got := advise(t, day, pastWith(5), quick).Orders(); len(got) > 0 {
		t.Errorf("it books %v", got)
	}
	day.Orders[0].Drop.Window.Close = 100
	if got := advise(t, day, pastWith(5), quick).Orders(); !slices.Equal(got, []string{"L1"}) {
		t.Errorf("with L1 due early, it books %v", got)
	}
}

func TestBookingsNameTheCarrierThatHasRoom(t *testing.T) {
	day := oneTruck(move("A", model.Import, 0, 1, 100), move("B", model.Import, 0, 1, 40))
	day.Carriers = []model.Carrier{{ID: "NORD", MaxOrders: 1, PricePercent: 80}}
	var got []string
	for _, b := range advise(t, day, pastWith(10), quick).Bookings {
		got = append(got, fmt.Sprintf("%s %s %.0f", b.Order.ID, b.Carrier, b.Price))
	}
	if want := []string{"A NORD 80", "B  40"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAnImportForetellsItsEmptyReturn(t *testing.T) {
	past := []*model.Day{oneTruck(move("I", model.Import, 0, 1, 100), late(move("E", model.EmptyMove, 1, 0, 100)),
		move("D", model.Import, 0, 2, 200),
		move("R", model.EmptyMove, 2, 0, 200))}
	today := oneTruck(move("A", model.Import, 0, 3, 300), move("B", model.Import, 0, 4, 400), move("C", model.EmptyMove, 4, 0, 400))
	drawn := newFutures(newHistory(nil, today, past), 1).draw().Orders[len(today.Orders):]
	// Every price here is 100 for each 30 minutes.
	if len(drawn) != 1 || drawn[0].Pickup.Site != 3 || math.Abs(float64(drawn[0].CarrierPrice-300)) > 1e-6 ||
		today.Booking.Knows(&drawn[0]) {
		t.Errorf("only A lacks its return, which should come late from S3 at 300, but the future adds %+v", drawn)
	}
}

func TestLateOrdersAtSitesThatTodayLacksAreCounted(t *testing.T) {
	past := pastWith(1)
	past[0].Sites[2].ID = "gone"
	if advice := advise(t, oneTruck(move("A", model.Import, 0, 1, 100)), past, quick); advice.Unplaced != 1 || len(advice.Doubts()) != 1 {
		t.Errorf("%d late orders are unplaced, and the doubts are %q", advice.Unplaced, advice.Doubts())
	}
}

func TestAStoppedForecastGivesNoAdvice(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Advise(ctx, oneTruck(move("A", model.Import, 0, 1, 100)), pastWith(5), quick); err == nil {
		t.Error("it gave advice that nothing had weighed")
	}
}
