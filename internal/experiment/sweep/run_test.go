package sweep

import (
	"context"
	"errors"
	"math/big"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/sync/semaphore"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/exchange/generate"
	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
)

// scenarioOf limits searches to a few iterations, so that neighbours disagree unless they share.
func scenarioOf(t *testing.T, day *model.Day) scenarios.Scenario {
	t.Helper()
	env := scenarios.Env{FS: files.OS{}, Defaults: testday.Defaults(t)}
	with, err := env.Settings()
	if err != nil {
		t.Fatal(err)
	}
	with.Solver.Iterations, with.Solver.Threads = 5, 2
	if day == nil {
		with.Generate.Orders, with.Generate.Trucks = 40, 2
		day = generate.NewWorld(with.Generate, 1).Day(1).Day
	}
	return scenarios.FromDay(env, day, with)
}

func prepared(t *testing.T, s scenarios.Scenario, spec Spec) *Sweep {
	t.Helper()
	sweep, err := Prepare(t.Context(), s, spec)
	if err != nil {
		t.Fatal(err)
	}
	return sweep
}

func swept(t *testing.T, s scenarios.Scenario, spec Spec, options Options) Results {
	t.Helper()
	results, err := prepared(t, s, spec).Run(t.Context(), options, nil)
	if err != nil {
		t.Fatal(err)
	}
	return results
}

func grid(method string) Spec {
	return Spec{Methods: []string{method}, Rules: []string{"cheapest", "margin"},
		Levels: []float64{0, 10, 20, 40, 100}, Trucks: []int{0, 1, 2, 3, 5}}
}

func TestSharedPlansAreSoundAndMonotonic(t *testing.T) {
	for seed := range uint64(12) {
		s := scenarioOf(t, testday.Random(seed, 20, 3))
		results := swept(t, s, grid([]string{"auto", "initial"}[seed%2]), Options{})
		preselected := map[Setting]*big.Int{}
		for _, p := range results.Points {
			replayed, err := p.On(s).Replay(p.Plan)
			if err != nil {
				t.Fatal(err)
			}
			schedule := replayed.Schedule
			if !p.Done || schedule.Err() != nil || schedule.Totals != p.Totals || len(schedule.UnmetPins) != p.UnmetPins {
				t.Fatalf("seed %d, %+v: the plan is not this point's: %v", seed, p.Setting, schedule.Err())
			}
			preselected[p.Setting] = preselectedIn(schedule.Day)
		}
		for _, p := range results.Points {
			if p.Bound.Proved && p.Bound.Cost > p.Cost()+1e-6 {
				t.Fatalf("seed %d, %+v: bound %v is above cost %v", seed, p.Setting, p.Bound.Cost, p.Cost())
			}
			for _, q := range results.Points {
				// Rule margin ranks anew for each fleet, so there it takes a look at the orders.
				sameRanking := p.Rule == q.Rule && (p.Rule != "margin" || p.Trucks == q.Trucks)
				fewerOut := new(big.Int).AndNot(preselected[p.Setting], preselected[q.Setting]).Sign() == 0
				freer := (fewerOut || sameRanking && p.Preselect <= q.Preselect) && p.Trucks >= q.Trucks
				if freer && (p.UnmetPins > q.UnmetPins || p.UnmetPins == q.UnmetPins && p.Cost() > q.Cost()) {
					t.Fatalf("seed %d: %+v costs %v, but %+v only %v", seed, p.Setting, p.Cost(), q.Setting, q.Cost())
				}
			}
		}
	}
}

func TestALockedRouteStaysOnEveryFleetThatHasItsTruck(t *testing.T) {
	day, err := scenarioOf(t, nil).Day()
	if err != nil {
		t.Fatal(err)
	}
	day.Trucks[1].Locked, day.Trucks[1].FixedCost = []string{day.Orders[0].ID}, 1000
	for _, p := range swept(t, scenarioOf(t, day), grid("auto"), Options{}).Points {
		if p.Trucks > 1 && p.Plan.Assignment()[day.Orders[0].ID] != day.Trucks[1].ID {
			t.Fatalf("%+v has lost the locked route", p.Setting)
		}
	}
}

func TestNoPointIsWorseThanThePlanInHand(t *testing.T) {
	s := scenarioOf(t, nil)
	longer := Setting{"auto", "current", 40, 2}.On(s)
	longer.Settings.Solver.Iterations = 5000
	inHand, err := longer.Solve(t.Context(), nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	spec := Spec{Methods: []string{"auto"}, Rules: []string{"current"}, Levels: []float64{0, 20, 40}, Trucks: []int{2}}
	for _, p := range swept(t, s.WithPlan(inHand.Plan), spec, Options{}).Points {
		if p.Cost() > inHand.Schedule.Cost() {
			t.Errorf("%+v costs %v, but the plan in hand %v", p.Setting, p.Cost(), inHand.Schedule.Cost())
		}
	}
}

func TestALonePointIsMeasuredAgainstNoPreselection(t *testing.T) {
	spec := Spec{Methods: []string{"auto"}, Rules: []string{"b"}, Levels: []float64{100}, Trucks: []int{2}}
	if runs := swept(t, scenarioOf(t, nil), spec, Options{}).Report("", 2).Runs; len(runs) != 1 || *runs[0].ExcessPercent <= 0 {
		t.Errorf("got %+v", runs)
	}
}

func TestIterationsMakeASweepReproducible(t *testing.T) {
	s := scenarioOf(t, nil)
	for _, pair := range [][2]Options{{}, {{Cores: semaphore.NewWeighted(1)}, {Cores: semaphore.NewWeighted(7)}}} {
		if diff := cmp.Diff(swept(t, s, grid("auto"), pair[0]).Report("", 2), swept(t, s, grid("auto"), pair[1]).Report("", 2)); diff != "" {
			t.Error(diff)
		}
	}
}

func TestIdenticalPointsAreSolvedOnce(t *testing.T) {
	// Of 40 orders, 1% is none and 51% the same 20 as 50%.
	spec := Spec{Methods: []string{"auto"}, Rules: []string{"current", "cheapest", "current"},
		Levels: []float64{100, 1, 50, 51}, Trucks: []int{2}}
	results := swept(t, scenarioOf(t, nil), spec, Options{})
	if runs := results.Report("", 2).Runs; results.Solves != 4 || len(runs) != 8 || runs[0].Preselect != 1 || runs[3].Served != 0 {
		t.Errorf("%d searches gave %+v", results.Solves, runs)
	}
}

func TestResultsStreamAndSurviveAStop(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	var seen []int
	results, err := prepared(t, scenarioOf(t, nil), grid("auto")).Run(ctx, Options{Cores: semaphore.NewWeighted(1)}, func(r Results) {
		seen = append(seen, r.Solved)
		if r.Solved == 3 {
			stop()
		}
	})
	if report := results.Report("", 2); err != nil || !cmp.Equal(seen, []int{0, 1, 2, 3}) || report.Complete || len(report.Runs) < 3 {
		t.Errorf("saw %v, and ended with %v and %d runs", seen, err, len(report.Runs))
	}
}

func TestAMethodThatDoesNotSuitIsNamedAndTheRestRun(t *testing.T) {
	s := scenarioOf(t, nil)
	spec := Spec{Methods: []string{"edf", "savings", "auto"}, Rules: []string{"b"}, Levels: []float64{0}, Trucks: []int{2}}
	report := swept(t, s, spec, Options{}).Report("", 2)
	if len(report.Runs) != 2 || len(report.Skipped) != 1 || report.Skipped[0].Method != "savings" || !report.Complete {
		t.Fatalf("%+v", report)
	}
	edf, err := Setting{"edf", "b", 0, 2}.On(s).Solve(t.Context(), nil, nil)
	if run := report.Runs[0]; err != nil || run.Served != edf.Schedule.Served || run.Curve[len(run.Curve)-1].Cost != run.Cost {
		t.Errorf("edf is not shown with its own plan and curve: %+v, %v", run, err)
	}
	spec.Methods = []string{"savings"}
	if _, err := Prepare(t.Context(), s, spec); err == nil {
		t.Error("savings alone is accepted")
	}
}

type fullDisk struct{}

func (fullDisk) Load(int) (Solved, bool) { return Solved{}, false }
func (fullDisk) Save(int, Solved) error  { return errors.New("disk full") }

func TestASweepFailsWithItsStore(t *testing.T) {
	_, err := prepared(t, scenarioOf(t, nil), grid("auto")).Run(t.Context(), Options{Store: fullDisk{}}, nil)
	if err == nil || !strings.Contains(err.Error(), "disk full") {
		t.Errorf("got %v", err)
	}
}
