package solve_test

import (
	"math"
	"slices"
	"testing"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

func TestAwkwardDays(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		name   string
		set    func(*model.Day, *model.Matrix)
		cost   model.Money
		driven []string
	}{
		{"no orders", func(*model.Day, *model.Matrix) {}, 0, nil},
		{"no trucks", func(d *model.Day, _ *model.Matrix) {
			d.Trucks = nil
			deliver(d, "A", 1, 70)
			deliver(d, "B", 2, 5)
		}, 75, nil},
		{"the only order is at the garage", func(d *model.Day, _ *model.Matrix) {
			deliver(d, "A", 0, 70).OwnCost = 3
		}, 3, []string{"A"}},
		{"an order that no truck reaches in time", func(d *model.Day, _ *model.Matrix) {
			deliver(d, "A", 3, 500).Drop.Window.Close = 29.999
			deliver(d, "B", 3, 500).Drop.Window.Close = 30
		}, 560, []string{"B"}},
		{"a losing order stays because the direct road is too slow", func(d *model.Day, roads *model.Matrix) {
			roads.Set(0, 2, model.Leg{Minutes: 90, Km: 20})
			deliver(d, "via", 1, 1).OwnCost = 6
			deliver(d, "far", 2, 500).Drop.Window.Close = 25
		}, 46, []string{"far", "via"}},
		{"2147483647 for no road", func(d *model.Day, roads *model.Matrix) {
			none := model.Leg{Minutes: math.MaxInt32, Km: math.MaxInt32}
			for site := range model.SiteRef(3) {
				roads.Set(site, 3, none)
			}
			roads.Set(2, 0, none)
			deliver(d, "A", 1, 100)
			deliver(d, "B", 2, 100)
			deliver(d, "island", 3, 100)
		}, 140, []string{"A", "B"}},
		{"prices in the hundreds of millions", func(d *model.Day, _ *model.Matrix) {
			d.Trucks[0].MaxOrders = 2
			deliver(d, "A", 1, 900_000_000)
			deliver(d, "B", 2, 700_000_000)
			deliver(d, "C", 3, 700_000_019.99)
		}, 700_000_059.99, []string{"A", "B"}},
		{"prices of a few cents", func(d *model.Day, _ *model.Matrix) {
			d.Trucks[0].CostPerKm = 0.001
			deliver(d, "A", 1, 0.03)
			deliver(d, "B", 3, 0.03)
		}, 0.05, []string{"A"}},
		{"an order that costs more in-house", func(d *model.Day, _ *model.Matrix) {
			deliver(d, "A", 1, 100)
			deliver(d, "dear", 1, 40).OwnCost = 41
		}, 60, []string{"A"}},
		{"a route that pays only once it is full", func(d *model.Day, _ *model.Matrix) {
			d.Trucks[0].FixedCost = 50
			for _, id := range []string{"A", "B", "C", "D"} {
				deliver(d, id, 3, 30)
			}
		}, 110, []string{"A", "B", "C", "D"}},
		{"a pin outweighs cost", func(d *model.Day, _ *model.Matrix) {
			deliver(d, "kept", 3, 1).Pin.Kind = model.PinOwn
			deliver(d, "promised", 1, 900).Pin.Kind = model.Preselected
		}, 960, []string{"kept"}},
		{"a locked route stays as it is", func(d *model.Day, _ *model.Matrix) {
			d.Trucks[0].Locked = []string{"B", "A", "C"}
			deliver(d, "A", 1, 1)
			deliver(d, "B", 2, 1)
			deliver(d, "C", 2, 1)
			deliver(d, "D", 1, 900)
		}, 960, []string{"A", "B", "C"}},
		{"lateness is charged by the minute", func(d *model.Day, _ *model.Matrix) {
			d.Lateness = model.Lateness{Limit: 15, PerMinute: 2}
			deliver(d, "late", 2, 100).Drop.Window.Close = 10
			deliver(d, "too late", 3, 100).Drop.Window.Close = 10
		}, 160, []string{"late"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			day, roads := lineDay(4)
			c.set(day, roads)
			got := plan(t, day, solve.Options{})
			if math.Abs(float64(got.Schedule.Cost()-c.cost)) > 1e-6 || !slices.Equal(driven(got), c.driven) {
				t.Errorf("cost %v driving %v, want %v driving %v", got.Schedule.Cost(), driven(got), c.cost, c.driven)
			}
			if gap, proved := got.Gap(); !got.Bound.Optimal || !proved || gap != 0 {
				t.Errorf("not proved optimal: %+v", got.Bound)
			}
			for _, objective := range model.Objectives() {
				if served := plan(t, day, solve.Options{Objective: objective}).Schedule.Served; served < len(c.driven) {
					t.Errorf("%s serves %d, fewer than the cheapest plan", objective, served)
				}
			}
		})
	}
}

func TestAStartIsRepairedWhereLosingAnOrderMakesItLate(t *testing.T) {
	t.Parallel()
	day, roads := lineDay(4)
	roads.Set(0, 2, model.Leg{Minutes: 90, Km: 20})
	deliver(day, "far", 2, 500).Drop.Window.Close = 25
	deliver(day, "last", 3, 500)
	start := model.Plan{Routes: []model.Route{{Truck: "T", Orders: []string{"cancelled", "far", "last"}}}}
	if got := plan(t, day, solve.Options{Start: &start}); got.Schedule.Cost() != 560 {
		t.Errorf("cost %v driving %v, want 560 driving last alone", got.Schedule.Cost(), driven(got))
	}
}

func TestALockedRouteThatCannotBeDrivenKeepsWhatItCan(t *testing.T) {
	t.Parallel()
	day, _ := lineDay(4)
	day.Trucks[0].Locked = []string{"A", "B"}
	deliver(day, "A", 3, 1).Drop.Window.Close = 5
	deliver(day, "B", 2, 1)
	if got := driven(plan(t, day, solve.Options{})); !slices.Equal(got, []string{"B"}) {
		t.Errorf("drives %v, want B", got)
	}
}
