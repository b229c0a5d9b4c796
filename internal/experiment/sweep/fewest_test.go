package sweep

import (
	"strings"
	"testing"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

func fleetSweep(trucks ...int) Spec {
	return Spec{Methods: []string{solve.Auto}, Rules: []string{"current"}, Levels: []float64{0}, Trucks: trucks}
}

func TestTheSweepAndFleetSizingShareTheirPlans(t *testing.T) {
	s := scenarioOf(t, nil)
	s.Settings.Solver.Objective, s.Settings.Solver.Iterations, s.Settings.Solver.Threads = model.MostServed, 2000, 1
	good, err := s.SizeFleet(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	best := good.Result.Schedule
	s.Settings.Solver.Iterations = 1
	results := swept(t, s, fleetSweep(2, best.TrucksUsed, best.TrucksUsed+3), Options{Known: []model.Plan{good.Result.Plan}})
	if results.Fewest == nil || results.Solved != results.Solves || results.Points[1].Served != best.Served {
		t.Fatalf("with the %d trucks that serve %d, the sweep serves %d", best.TrucksUsed, best.Served, results.Points[1].Served)
	}
	again, err := s.SizeFleetFrom(t.Context(), results.Plans(), nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, found := range []*model.Schedule{results.Fewest.Result.Schedule, again.Result.Schedule} {
		if model.MostServed.CompareSchedules(found, best) > 0 {
			t.Errorf("sizing fell back from %+v to %+v", best.Totals, found.Totals)
		}
	}
}

func TestTheSmallestFleetIsAtMostUnlessProved(t *testing.T) {
	// Each of three orders fills a truck's shift.
	truck := model.NewTruck("T")
	truck.Shift.Close = 60
	day := &model.Day{Sites: []model.Site{{ID: "P", Hours: model.Always()}}, Trucks: []model.Truck{truck}, Travel: model.NewMatrix(1)}
	for _, id := range []string{"A", "B", "C"} {
		drop := model.Stop{Window: model.Always(), Handling: 60}
		day.Orders = append(day.Orders, model.Order{ID: id, Pickup: model.Stop{Site: model.NoSite}, Drop: drop})
	}
	s := scenarioOf(t, day)
	s.Settings.Solver.Objective = model.MostServed
	for largest, want := range map[int]string{3: "is 3 trucks: 3 of 3", 5: "is at most 5 trucks: 3 of 3", 2: "is at most 2 trucks: 2 of 3"} {
		report := swept(t, s, fleetSweep(1, largest), Options{}).Report("day", 1)
		if !strings.Contains(report.Conclusions[0], want) || *report.Fewest != (Fewest{3, 3, 3, true}) {
			t.Errorf("up to %d trucks: %q, %+v", largest, report.Conclusions, report.Fewest)
		}
	}
}
