package solve

import (
	"context"
	"fmt"
	"testing"
	"testing/synctest"
	"time"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
)

// slowRoads makes a small day as slow to check as a very large one, by the test's own clock.
type slowRoads struct{}

func (slowRoads) Leg(_, _ model.SiteRef) model.Leg {
	time.Sleep(time.Millisecond)
	return model.Leg{Minutes: 1, Km: 1}
}

// stopwatch is a gate that notes the longest turn.
type stopwatch struct{ longest, total time.Duration }

func (s *stopwatch) Acquire(context.Context) (release func()) {
	began := time.Now()
	return func() { s.longest, s.total = max(s.longest, time.Since(began)), s.total+time.Since(began) }
}

func TestChecksYieldAndAStopLeavesOnlyTheLastPlanToCheck(t *testing.T) {
	const trucks = 500
	day := &model.Day{Travel: slowRoads{}, Sites: []model.Site{{ID: "A", Hours: model.Always()}, {ID: "B", Hours: model.Always()}}}
	var routes [][]int
	for i := range trucks {
		truck := model.NewTruck(fmt.Sprint("T", i))
		truck.Start, truck.End = 0, 0
		order := model.Order{ID: fmt.Sprint(i), CarrierPrice: 100}
		order.Pickup, order.Drop = model.Stop{Site: model.NoSite}, model.Stop{Site: 1, Window: model.Always()}
		day.Trucks, day.Orders, routes = append(day.Trucks, truck), append(day.Orders, order), append(routes, []int{i})
	}
	synctest.Test(t, func(t *testing.T) {
		watch := &stopwatch{}
		ctx, stop := context.WithCancel(turns.With(t.Context(), watch))
		best := newIncumbent(ctx, day, day, model.Plan{}, Options{}.withDefaults(), stop)
		best.report(ctx, routes[:trucks-4])
		oneCheck := watch.total
		stop()
		for missing := 3; missing >= 0; missing-- {
			best.report(ctx, routes[:trucks-missing])
		}
		best.checkLast(ctx)
		if afterStop := watch.total - oneCheck; watch.longest > 100*time.Millisecond || afterStop > oneCheck+100*time.Millisecond {
			t.Errorf("a check takes %v, the longest turn took %v, and the work after the stop %v", oneCheck, watch.longest, afterStop)
		}
		if result, err := best.current(ctx); err != nil || result.Schedule.Served != trucks || oneCheck < 500*time.Millisecond {
			t.Errorf("served %d of %d, with checks of %v: %v", result.Schedule.Served, trucks, oneCheck, err)
		}
	})
}
