package figures_test

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
	"github.com/drayplan/drayplan/ui/internal/panes/figures"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

func costing(total model.Money, bound solve.Bound) solve.Result {
	day := testday.Random(1, 3, 1)
	for i := range day.Orders {
		day.Orders[i].Pin = model.Pin{}
	}
	schedule := model.Check(day, model.Plan{})
	schedule.CarrierCost = total
	return solve.Result{Schedule: schedule, Bound: bound}
}

func TestWhatIsProvedAndWhatWasFound(t *testing.T) {
	atLeast := func(cost model.Money) solve.Bound { return solve.Bound{Cost: cost, HasCost: true} }
	for _, c := range []struct {
		name         string
		bound        solve.Bound
		baseline     solve.Result
		shows, hides string
	}{
		{"no bound, no claim", solve.Bound{}, solve.Result{}, "With +1 truck n/a", "within"},
		{"the gap rounds up", atLeast(1975.1), solve.Result{}, "within 1.3% of the best possible", "optimal"},
		{"a wide gap is the proof's", atLeast(1340), solve.Result{}, "weak proof: ", "optimal"},
		{"no gap without an optimum", atLeast(2000), solve.Result{}, "within 0.01% ", "optimal"},
		{"proved", solve.Bound{Optimal: true}, solve.Result{}, "proved the best possible", "within"},
		{"a truck's worth", solve.Bound{TruckWorth: 310.4, HasTruckWorth: true}, solve.Result{}, "With +1 truck -310", "n/a"},
		{"a label gives way to a long figure", solve.Bound{TruckWorth: 12310, HasTruckWorth: true}, solve.Result{}, "+1 truck -12,310", "…"},
		{"a saving that the baseline could still match", atLeast(2000), costing(2010, atLeast(1990)), "vs baseline ≈-10", "sets baseline"},
		{"a saving that it could not", atLeast(1900), costing(2010, atLeast(2005)), "vs baseline -10", "≈"},
		{"a loss that this plan could still make up", atLeast(1900), costing(1990, atLeast(1990)), "vs baseline ≈+10", "sets baseline"},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := session.New(t.Context(), scenarios.Env{})
			defer s.Close()
			s.Result, s.Fresh = costing(2000, c.bound), true
			s.Scenario = scenarios.FromDay(s.Env, s.Day(), s.Scenario.Settings)
			if c.baseline.Schedule != nil {
				s.Baseline = &session.Baseline{Result: c.baseline}
			}
			drawn := ansi.Strip(figures.Header(s, 80) + strings.Join(figures.Cost(s, 21, 7), " "))
			if drawn = strings.Join(strings.Fields(drawn), " "); !strings.Contains(drawn, c.shows) || strings.Contains(drawn, c.hides) {
				t.Errorf("want %q and not %q in: %s", c.shows, c.hides, drawn)
			}
		})
	}
}

func TestTheCostsAddUpAsTheyAreWritten(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	s := session.New(t.Context(), scenarios.Env{})
	defer s.Close()
	for round := range 200 {
		s.Result = costing(0, solve.Bound{})
		s.Scenario = scenarios.FromDay(s.Env, s.Day(), s.Scenario.Settings)
		plan := s.Result.Schedule
		parts := map[string]*model.Money{"orders": &plan.OwnCost, "trucks": &plan.FixedCost, "driving": &plan.DrivingCost,
			"duty pay": &plan.DutyCost, "overtime": &plan.OvertimeCost, "lateness": &plan.LateCost, "Carriers": &plan.CarrierCost}
		// Small sums are written with cents, and large ones without.
		size, unit := []float64{100, 10000}[round%2], []float64{0.01, 1}[round%2]
		for _, label := range slices.Sorted(maps.Keys(parts)) {
			*parts[label] = model.Money(size * (0.1 + random.Float64()))
		}
		written := map[string]float64{}
		for _, line := range figures.Cost(s, 30, 30) {
			if line == "" {
				break // the outsourced orders follow
			}
			fields := strings.Fields(strings.ReplaceAll(ansi.Strip(line), ",", ""))
			written[strings.Join(fields[:len(fields)-1], " ")], _ = strconv.ParseFloat(fields[len(fields)-1], 64)
		}
		sum := 0.0
		for label, part := range parts {
			sum += written[label]
			if math.Abs(written[label]-float64(*part)) > unit {
				t.Fatalf("%s is %v, but is written as %v", label, *part, written[label])
			}
		}
		if math.Abs(sum-written["Total"]) > 1e-6 || math.Abs(written["Own fleet"]+written["Carriers"]-written["Total"]) > 1e-6 {
			t.Fatalf("these do not add up: %v", written)
		}
	}
}
