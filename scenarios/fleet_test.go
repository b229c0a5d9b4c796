package scenarios_test

import (
	"context"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/drayplan/drayplan/internal/analysis/sizing"
	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
)

func TestSizingKoosShuttleStopsAtItsBounds(t *testing.T) {
	lessons := scenarios.Lessons()
	shuttle := lessons[slices.IndexFunc(lessons, func(l scenarios.Lesson) bool { return l.Title == "Koo's shuttle" })]
	s, err := scenarios.Open(scenarios.Env{FS: files.OS{}, Defaults: testday.Defaults(t)}, shuttle.Path)
	if err != nil {
		t.Fatal(err)
	}
	// Only reaching the bounds ends a search this long. One turn for all shows up any wait that holds one.
	s.Settings.Solver.Time, s.Settings.Fleet.Trucks = 24*time.Hour, 10
	f, err := s.SizeFleet(turns.With(t.Context(), turns.NewPool(1).NewGate()), nil)
	if err != nil {
		t.Fatal(err)
	}
	if got := f.Result.Schedule; got.Served != 206 || got.TrucksUsed != 17 || got.Drive != 7985 || f.TrucksBound != 17 ||
		f.DriveBound != 7985 {
		t.Errorf("got %v", f.Summary())
	}
	if f.Scenario.Settings.Fleet.Trucks != 17 || !f.Proved() {
		t.Errorf("the scenario has %d trucks; proved: %v", f.Scenario.Settings.Fleet.Trucks, f.Proved())
	}
}

func TestSizingServesAllItCanAndHoldsInItsScenario(t *testing.T) {
	env := scenarios.Env{FS: files.OS{}, Defaults: testday.Defaults(t)}
	defaults, err := env.Settings()
	if err != nil {
		t.Fatal(err)
	}
	defaults.Solver.Iterations, defaults.Solver.Threads = 300, 1
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	// On these two days the search can trade orders so that a spare truck comes to be of use.
	seeds := []uint64{1064, 1258}
	for seed := range uint64(testday.Runs(30, 150)) {
		seeds = append(seeds, seed)
	}
	for _, seed := range seeds {
		day := testday.Random(seed, int(seed%15), 1+int(seed%3))
		day.Sites[0].Empties, day.Sites[1].Empties = int(seed%4), -int(seed%3)
		s := scenarios.FromDay(env, day, defaults)
		s.Settings.Late.LimitMin = float64(seed % 2 * 20)
		ctx := t.Context()
		if seed%10 == 9 {
			ctx = ended
		}
		f, err := s.SizeFleet(ctx, nil)
		if err != nil {
			t.Fatalf("%s: %v", day.Name, err)
		}
		got := f.Result.Schedule
		again, err := f.Scenario.Replay(*f.Scenario.Plan)
		if err != nil || again.Schedule.Err() != nil || again.Schedule.Totals != got.Totals {
			t.Fatalf("%s: the plan does not hold in its scenario: %v, %v", day.Name, err, again.Schedule.Err())
		}
		if f.TrucksBound > got.TrucksUsed || f.DriveBound > got.Drive+1e-6 {
			t.Errorf("%s: %v", day.Name, f.Summary())
		}
		// More of the last row can always be had, so no order that it could drive is left.
		spare := got.Day.Clone()
		spare.Trucks = []model.Truck{spare.Trucks[len(spare.Trucks)-1]}
		spare.Trucks[0].ID = "spare"
		for _, order := range sizing.Wanted(nil, spare) {
			if got.TruckOf[order] == model.NoTruck && ctx.Err() == nil {
				t.Errorf("%s: %s is not served", day.Name, spare.Orders[order].ID)
			}
		}
	}
}

func TestSizingOutOfTimeStillGivesASoundPlanAndClaimsNothing(t *testing.T) {
	s, err := scenarios.Open(scenarios.Env{FS: files.OS{}, Defaults: testday.Defaults(t)}, "builtin:port")
	if err != nil {
		t.Fatal(err)
	}
	s.Settings.Solver.Time, s.Settings.Solver.Threads = time.Nanosecond, 1
	f, err := s.SizeFleet(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	if f.Result.Schedule.Served == 0 || !strings.HasPrefix(f.Headline(), "At most") {
		t.Errorf("got %v", f.Summary())
	}
}
