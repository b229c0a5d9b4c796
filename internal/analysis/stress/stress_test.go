package stress

import (
	"context"
	"errors"
	"math"
	"reflect"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/drayplan/drayplan/internal/base/memory"
	"github.com/drayplan/drayplan/internal/base/panics"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
)

// shuttle is one truck that leaves at minute 0 with a move of 100 min that is due by dropClose, and
// then brings another back.
func shuttle(dropClose, shiftClose model.Minutes, padPercent float64) *model.Schedule {
	roads := model.NewMatrix(2)
	roads.Set(0, 1, model.Leg{Minutes: 100})
	roads.Set(1, 0, model.Leg{Minutes: 100})
	at := func(site model.SiteRef) model.Stop { return model.Stop{Site: site, Window: model.Always()} }
	day := &model.Day{
		Sites:  []model.Site{{ID: "A", Hours: model.Always()}, {ID: "B", Hours: model.Always()}},
		Orders: []model.Order{{ID: "back", Pickup: at(1), Drop: at(0)}, {ID: "out", Pickup: at(0), Drop: at(1)}},
		Trucks: []model.Truck{model.NewTruck("T"), model.NewTruck("idle")},
		Travel: model.ScaleTime(roads, 1+padPercent/100),
	}
	day.Orders[1].Drop.Window.Close, day.Trucks[0].Shift.Close = dropClose, shiftClose
	return model.Check(day, day.PlanOf([][]int{{1, 0}}))
}

func replay(t *testing.T, schedule *model.Schedule, percent float64, o Options) Level {
	t.Helper()
	level, err := Replay(t.Context(), schedule, percent, o)
	if err != nil {
		t.Fatal(err)
	}
	return level
}

func near[T ~float64](t *testing.T, what string, got, want, within T) {
	t.Helper()
	if math.Abs(float64(got-want)) > float64(within) {
		t.Errorf("%s is %v, want %v ± %v", what, got, want, within)
	}
}

func TestChancesEqualTheirExactValues(t *testing.T) {
	// A drive is even over 80 to 120, so the sum of two is triangular over 160 to 240.
	level := replay(t, shuttle(110, 220, 0), 20, Options{Runs: 20000, Seed: 1})
	fragile := level.Fragile()
	if len(fragile) != 1 || fragile[0].ID != "out" || fragile[0].Order != 1 || len(level.Orders) != 2 || len(level.Trucks) != 1 {
		t.Fatalf("got %+v", level)
	}
	near(t, "the chance of a late drop", fragile[0].DropMiss, 0.25, 0.01)
	near(t, "the chance of a late pickup", fragile[0].PickupMiss, 0, 0)
	near(t, "the chance of any miss", level.AnyMiss, fragile[0].Miss, 1e-9)
	near(t, "the mean of misses", level.MeanMisses, 0.25, 0.01)
	near(t, "the worst lateness", fragile[0].WorstLate, 10, 0.1)
	near(t, "the chance of overtime", level.AnyOvertime, 0.125, 0.01)
	near(t, "the median finish", level.Finish.Median, 200, 0.5)
	near(t, "the 95th percentile", level.Finish.P95, 240-model.Minutes(math.Sqrt(160)), 0.6)
	near(t, "the mean driving", level.Drive.Mean, 200, 0.5)
}

func TestWithoutVariationEveryReplayIsThePlan(t *testing.T) {
	level := replay(t, shuttle(100, 200, 0), 0, Options{Runs: 5})
	if want := (Spread{200, 200, 200, 200, 200, 200}); level.Finish != want || level.AnyMiss+level.AnyOvertime > 0 {
		t.Errorf("got %+v", level)
	}
}

func TestPaddingIsSlackAndNotDriving(t *testing.T) {
	level := replay(t, shuttle(120, 240, 20), 20, Options{Runs: 2000, PadPercent: 20})
	near(t, "the mean finish", level.Finish.Mean, 200, 1.5)
	near(t, "the chance of a miss or overtime", level.AnyMiss+level.AnyOvertime, 0, 0)
}

func TestOneSeedGivesTheSameDrawsAtEveryLevel(t *testing.T) {
	plan, o := shuttle(110, 220, 0), Options{Runs: 50, Seed: 7}
	mild, wild := replay(t, plan, 5, o), replay(t, plan, 25, o)
	near(t, "the latest finish", wild.Finish.Max-200, 5*(mild.Finish.Max-200), 1e-4)
	if diff := cmp.Diff(mild, replay(t, plan, 5, o)); diff != "" {
		t.Error(diff)
	}
	o.Seed++
	if cmp.Equal(mild, replay(t, plan, 5, o)) {
		t.Error("another seed gave the same replays")
	}
}

func TestReplayStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Replay(ctx, shuttle(110, 220, 0), 5, Options{Runs: 10}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// handedOver is the shuttle with its second move on the other truck, which must collect by minute 110.
func handedOver(routes ...[]int) *model.Schedule {
	day := shuttle(model.Never, model.Never, 0).Day
	day.Orders[0].After, day.Orders[0].Pickup.Window.Close = "out", 110
	return model.Check(day, day.PlanOf(routes))
}

func TestALateDropDelaysTheCollection(t *testing.T) {
	level := replay(t, handedOver([]int{1}, []int{0}), 20, Options{Runs: 4000, Seed: 1})
	if fragile := level.Fragile(); len(fragile) != 1 || fragile[0].ID != "back" || fragile[0].Truck != "idle" {
		t.Fatalf("got %+v", level)
	}
	near(t, "the chance of a late collection", level.Orders[0].PickupMiss, 0.25, 0.02)
}

func TestALateDropCanFailTheCarrierWhoCollects(t *testing.T) {
	level := replay(t, handedOver([]int{1}), 20, Options{Runs: 4000, Seed: 1})
	near(t, "the chance of a late drop", level.Orders[0].DropMiss, 0.25, 0.02)
	near(t, "the chance of any miss", level.AnyMiss, 0.25, 0.02)
}

func TestBrokenHoursAreCounted(t *testing.T) {
	for name, hours := range map[string]model.DriverHours{"duty": {MaxDuty: 220}, "driving": {MaxDrive: 220}} {
		day := shuttle(model.Never, model.Never, 0).Day
		day.Trucks[0].Hours = hours
		level := replay(t, model.Check(day, day.PlanOf([][]int{{1, 0}})), 20, Options{Runs: 4000, Seed: 1})
		near(t, "the chance of too much "+name, level.AnyOverHours, 0.125, 0.02)
		near(t, "the truck's chance", level.Trucks[0].OverHours, level.AnyOverHours, 0)
	}
}

func TestWithoutVariationASoundPlanMissesNothing(t *testing.T) {
	for seed := range uint64(400) {
		s := testday.Scattered(seed, testday.Demanding(seed, 12, 3))
		if level := replay(t, s, 0, Options{Runs: 1}); level.AnyMiss+level.AnyOvertime+level.AnyOverHours > 0 {
			t.Errorf("seed %d: misses %v, overtime %v, over hours %v", seed, level.AnyMiss, level.AnyOvertime, level.AnyOverHours)
		}
	}
}

func TestThreadsDoNotChangeTheResult(t *testing.T) {
	for _, plan := range []*model.Schedule{shuttle(110, 220, 0), handedOver([]int{1}, []int{0})} {
		alone, shared := replay(t, plan, 20, Options{Runs: 2000, Seed: 3}), replay(t, plan, 20, Options{Runs: 2000, Seed: 3, Threads: 4})
		if alone.AnyMiss == 0 || !reflect.DeepEqual(alone, shared) {
			t.Errorf("one thread gives %+v, and four %+v", alone, shared)
		}
	}
}

func TestReplaysKeepToTheBudget(t *testing.T) {
	ctx := memory.With(t.Context(), memory.NewPool(10*memory.MB, 10*memory.MB).NewBudget())
	_, err := Replay(ctx, shuttle(110, 300, 0), 20, Options{Runs: 1_000_000})
	if _, refused := errors.AsType[*memory.Refusal](err); !refused {
		t.Errorf("got %v, want a refusal", err)
	}
}

type faultyGate struct{}

func (faultyGate) Acquire(context.Context) func() { panic("in a turn") }

func TestAWorkersPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if caught, _ := recover().(panics.Panic); caught.Text != "in a turn" {
			t.Errorf("caught %q", caught.Text)
		}
	}()
	_, _ = Replay(turns.With(t.Context(), faultyGate{}), shuttle(110, 300, 0), 20, Options{Runs: 10, Threads: 2})
}
