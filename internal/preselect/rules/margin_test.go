package rules_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/exchange/generate"
	"github.com/drayplan/drayplan/internal/preselect/rules"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
)

// Each case spoils one of two like orders, among others that shuttle near the port.
func TestMarginSendsOutTheWorseOfTwoLikeOrders(t *testing.T) {
	for name, spoil := range map[string]func(o *model.Order){
		"lower price":    func(o *model.Order) { o.CarrierPrice-- },
		"longer":         func(o *model.Order) { o.Drop.Handling += 5 },
		"remote":         func(o *model.Order) { o.Pickup.Site, o.Drop.Site = 50, 55 },
		"tight window":   func(o *model.Order) { o.Drop.Window = model.Window{Open: 600, Close: 615} },
		"another size":   func(o *model.Order) { o.Size = 20 },
		"forced to wait": func(o *model.Order) { o.Pickup.Window.Close, o.Drop.Window.Open = 500, 900 },
		"impossible":     func(o *model.Order) { o.Pickup.Window.Open, o.Drop.Window.Close, o.CarrierPrice = 600, 605, 9999 },
	} {
		for worse, ids := range [][2]string{{"X", "Y"}, {"Y", "X"}} {
			day := road(move("X", "T1", 40, 0, 5, 50), move("Y", "T1", 40, 0, 5, 50),
				move("A", "T1", 40, 0, 5, 90), move("B", "T3", 40, 5, 0, 90), move("C", "T3", 40, 4, 0, 90), move("D", "T1", 40, 0, 4, 90))
			day.Sites[10].Kind, day.TrailerSwap = model.TrailerYard, 10
			spoil(&day.Orders[worse])
			if got := ranked(t, day, builtIn(t).Rules["margin"], 0); !slices.Equal(got[:2], ids[:]) {
				t.Errorf("%s: %s is the worse, but the ranking is %v", name, ids[0], got)
			}
		}
	}
}

// Long saves more than any short order, but takes as long as five of them.
func TestMarginKeepsLongOrdersOnlyWhereTrucksAreToSpare(t *testing.T) {
	day := road(move("long", "T1", 40, 0, 0, 100))
	day.Orders[0].Drop.Handling, day.Trucks[0].Shift = 290, model.Window{Open: 0, Close: 320}
	for k := range 14 {
		day.Orders = append(day.Orders, move(fmt.Sprint("short", k), "T1", 40, 0, 0, 70))
		day.Orders[k+1].Drop.Handling = 50
	}
	for trucks, want := range map[int]int{1: 0, 5: 14} {
		day.Trucks = model.ResizeFleet(day.Trucks, trucks)
		if got := slices.Index(ranked(t, day, builtIn(t).Rules["margin"], 0), "long"); got != want {
			t.Errorf("with %d trucks, %d orders go out before the long one, want %d", trucks, got, want)
		}
	}
}

func TestMarginIsCheaperThanRuleBOnTheSample(t *testing.T) {
	cost := func(rule string) model.Money {
		s, err := scenarios.Open(scenarios.Env{FS: files.OS{}, Defaults: testday.Defaults(t)}, "", func(s *settings.Settings) {
			s.Preselect.Rule, s.Preselect.Percent, s.Solver.Iterations, s.Solver.Threads = rule, 60, 30_000, 1
		})
		if err != nil {
			t.Fatal(err)
		}
		result, err := s.Solve(t.Context(), nil, nil)
		if err != nil {
			t.Fatal(err)
		}
		return result.Schedule.Cost()
	}
	if margin, b := cost("margin"), cost("b"); margin >= b {
		t.Errorf("at 60%%, margin costs %.2f and b %.2f", margin, b)
	}
}

func BenchmarkMargin20000(b *testing.B) {
	with := builtIn(b)
	with.Generate.Orders = 20_000
	day := generate.NewWorld(with.Generate, 1).Day(1).Day
	for b.Loop() {
		if _, err := rules.Rank(day, with.Rules["margin"], 0); err != nil {
			b.Fatal(err)
		}
	}
}
