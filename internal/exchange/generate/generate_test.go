package generate_test

import (
	"math"
	"reflect"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/exchange/generate"
	"github.com/drayplan/drayplan/internal/preselect/rules"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
)

func defaults(t *testing.T) settings.Generate {
	t.Helper()
	s, err := settings.BuiltIn(testday.Defaults(t))
	if err != nil {
		t.Fatal(err)
	}
	return s.Generate
}

func TestSeedAndNumberDecideADay(t *testing.T) {
	world := generate.NewWorld(defaults(t), 1)
	first, second := world.Day(1).Files(), world.Day(2).Files()
	if !reflect.DeepEqual(second, generate.NewWorld(defaults(t), 1).Day(2).Files()) {
		t.Error("a day depends on those drawn before it")
	}
	if reflect.DeepEqual(first, second) || reflect.DeepEqual(first, generate.NewWorld(defaults(t), 2).Day(1).Files()) {
		t.Error("another number or seed gives the same day")
	}
}

func TestTheFilesHoldTheSameDay(t *testing.T) {
	want, folder := generate.NewWorld(defaults(t), 7).Day(3), t.TempDir()
	if err := want.Write(files.OS{}, folder); err != nil {
		t.Fatal(err)
	}
	s, err := scenarios.Open(scenarios.Env{FS: files.OS{}, Defaults: testday.Defaults(t)}, folder)
	if err != nil || len(s.Warnings) > 0 {
		t.Fatal(err, s.Warnings)
	}
	got, err := s.Day()
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(want.Orders, got.Orders) + cmp.Diff(want.Sites, got.Sites) + cmp.Diff(want.Trucks, got.Trucks); diff != "" {
		t.Error(diff)
	}
	for _, order := range want.Orders {
		if want.Loaded(&order) != got.Loaded(&order) {
			t.Fatalf("%s drives %v, want %v", order.ID, got.Loaded(&order), want.Loaded(&order))
		}
	}
}

func TestOrdersFollowLeeAndCanBeDriven(t *testing.T) {
	config, counts, days := defaults(t), map[model.OrderType]float64{}, 60
	slots := map[model.OrderType]model.Minutes{model.Export: 15, model.DangerousExport: 15, model.EmptyExport: 240}
	for seed := range uint64(days) {
		day := generate.NewWorld(config, seed).Day(1)
		if len(day.Orders) != config.Orders {
			t.Fatalf("seed %d gives %d orders", seed, len(day.Orders))
		}
		replayer := model.NewReplayer(day.Day)
		for i, o := range day.Orders {
			counts[o.Type]++
			if faults := replayer.Route(0, []int{i}).Faults; len(faults) > 0 || o.CarrierPrice <= o.OwnCost {
				t.Fatalf("seed %d: %+v cannot be driven, or is not worth it: %v", seed, o, faults)
			}
			slot, booked := slots[o.Type]
			if toPort := day.Sites[o.Drop.Site].Kind == model.Port; toPort != booked || booked && o.Drop.Window.Close-o.Drop.Window.Open != slot {
				t.Fatalf("seed %d: %+v has the wrong booking", seed, o)
			}
		}
	}
	for k, kind := range rules.OrderTypes() {
		if share := 100 * counts[kind] / float64(days*config.Orders); math.Abs(share-config.Mix[k]) > 2.5 || share == 0 {
			t.Errorf("%s is %.1f%% of the orders, want about %g%%", kind, share, config.Mix[k])
		}
	}
}
