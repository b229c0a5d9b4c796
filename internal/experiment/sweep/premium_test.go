package sweep

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
)

// withCutoff has every third order come in late.
func withCutoff(t *testing.T, day *model.Day) scenarios.Scenario {
	t.Helper()
	for i := 0; i < len(day.Orders); i += 3 {
		day.Orders[i].Received = model.Receipt{Stated: true, At: -60}
	}
	s := scenarioOf(t, day)
	s.Settings.Booking.TryPremium(25)
	return s
}

func TestSharedPlansAreRepricedForEachLevel(t *testing.T) {
	for seed := range uint64(8) {
		day := testday.Random(seed, 20, 3)
		if seed >= 4 {
			testday.AddCarriers(day, seed)
		}
		s := withCutoff(t, day)
		spec := Spec{Methods: []string{"auto"}, Rules: []string{Forecast, "cheapest"}, Levels: []float64{0, 20, 40, 100}, Trucks: []int{1, 3}}
		results := swept(t, s, spec, Options{})
		for _, p := range results.Points {
			if p.Rule == Hindsight {
				continue
			}
			for _, q := range results.Points {
				replayed, err := p.On(s).Replay(q.Plan)
				if err != nil {
					t.Fatal(err)
				}
				schedule := replayed.Schedule
				if q.Setting == p.Setting && (schedule.Err() != nil || schedule.Totals != p.Totals) {
					t.Fatalf("seed %d, %+v: costs %v, and replayed %v, %v", seed, p.Setting, p.Cost(), schedule.Cost(), schedule.Err())
				}
				suits := schedule.Err() == nil && len(schedule.UnmetPins) == p.UnmetPins
				if suits && (schedule.Cost() < p.Cost() || p.Bound.Proved && schedule.Cost() < p.Bound.Cost-1e-6) {
					t.Fatalf("seed %d, %+v: costs %v, bound %v, but %v with the plan of %+v",
						seed, p.Setting, p.Cost(), p.Bound, schedule.Cost(), q.Setting)
				}
			}
			if floor, known := results.Floor(p); !known || floor.UnmetPins == p.UnmetPins && floor.Cost() > p.Cost() {
				t.Fatalf("seed %d, %+v: costs %v, and hindsight %v", seed, p.Setting, p.Cost(), floor.Cost())
			}
		}
	}
}

// hourly has orders of an hour each at one site, and trucks with time for two. The first and the fourth come in late.
func hourly(t *testing.T, prices ...model.Money) scenarios.Scenario {
	t.Helper()
	truck := model.NewTruck("T")
	truck.Shift = model.Window{Open: 0, Close: 120}
	day := &model.Day{Sites: []model.Site{{ID: "S", Hours: model.Always()}}, Travel: model.NewMatrix(1), Trucks: []model.Truck{truck}}
	stop := model.Stop{Window: model.Always(), Handling: 30}
	for k, price := range prices {
		day.Orders = append(day.Orders, model.Order{ID: fmt.Sprint("J", k), Pickup: stop, Drop: stop, CarrierPrice: price})
	}
	s := withCutoff(t, day)
	s.Settings.Solver.Iterations = 200
	return s
}

func TestTheCheapestLevelIsNamedInMoney(t *testing.T) {
	// The truck takes 400 and 300. With nothing booked the rest cost 1.25 × 360; booking 20, 100 and 200 early saves 80.
	s := hourly(t, 400, 300, 200, 40, 100, 20)
	spec := Spec{Methods: []string{"auto"}, Rules: []string{"cheapest"}, Levels: []float64{0, 25, 50, 75, 100}, Trucks: []int{1}}
	results := swept(t, s, spec, Options{})
	want := "Rule cheapest is cheapest at 75%, at 370.00: 80.00 less than booking nothing early. That is 0.00% above hindsight's 370.00."
	if got := results.sentences(2); len(got) != 1 || got[0] != want {
		t.Errorf("got %q", got)
	}
}

func TestOwningCostMakesAFleetTheCheapest(t *testing.T) {
	// A second truck saves 1.25 × 300, and a third 1.25 × 60.
	s := hourly(t, 400, 300, 200, 40, 100, 20)
	s.Settings.Compare.OwningCost = 100
	spec := Spec{Methods: []string{"auto"}, Rules: []string{"cheapest"}, Levels: []float64{0}, Trucks: []int{1, 2, 3}}
	results := swept(t, s, spec, Options{})
	if got := results.sentences(2)[0]; !strings.HasPrefix(got, "The cheapest fleet is 2 trucks, at 275.00; more cost more") {
		t.Errorf("got %q", got)
	}
	if gap, proved := results.Points[1].Gap(); !proved || math.Abs(float64(gap)) > 75 {
		t.Errorf("the gap is %v", gap)
	}
}
