package scenarios

import (
	"math/rand/v2"
	"testing"

	"github.com/drayplan/drayplan/internal/analysis/fit"
	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
)

func TestSalvageEndsWithoutFaults(t *testing.T) {
	served := 0
	days := testday.Runs(60, 300)
	for seed := range uint64(days) {
		day, random := testday.Demanding(seed, 10, 3), rand.New(rand.NewPCG(seed, 2))
		routes := make([][]int, len(day.Trucks))
		for _, order := range random.Perm(len(day.Orders))[1:] {
			truck := random.IntN(len(routes))
			routes[truck] = append(routes[truck], order)
		}
		kept := salvage(t.Context(), day, day.PlanOf(routes))
		if err := model.Check(day, kept.plan).Err(); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		served += kept.Served
	}
	if served < 2*days {
		t.Errorf("only %d orders were kept", served)
	}
}

func TestSalvageLeavesASoundPlanAlone(t *testing.T) {
	for seed := range uint64(200) {
		sound := testday.Scattered(seed, testday.Demanding(seed, 10, 3))
		moves := Moves(sound, salvage(t.Context(), sound.Day, sound.Day.PlanOf(fit.Routes(sound))).Schedule)
		if len(moves) > 0 && len(sound.UnmetPins) == 0 {
			t.Errorf("seed %d: %v", seed, moves)
		}
	}
}

func TestAPinnedLegBringsItsEarlierLegInHouse(t *testing.T) {
	order := model.Order{ID: "drop", Pickup: model.Stop{Window: model.Always()}, Drop: model.Stop{Window: model.Always(), Handling: 30}}
	day := &model.Day{
		Sites: []model.Site{{ID: "P", Hours: model.Always()}}, Travel: model.NewMatrix(1),
		Orders: []model.Order{order, order}, Trucks: []model.Truck{model.NewTruck("T")},
	}
	day.Orders[1].ID, day.Orders[1].After, day.Orders[1].Pin.Kind = "collect", "drop", model.PinOwn
	if kept := salvage(t.Context(), day, model.Plan{}); kept.Served != 2 || kept.Err() != nil {
		t.Errorf("got %v: %v", kept.plan, kept.Err())
	}
}
