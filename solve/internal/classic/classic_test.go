package classic

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/job"
)

// brief are parameters that keep tests short.
func brief() Parameters {
	return Parameters{
		Tabu:    TabuParameters{Lambda: 2, ListSize: 10, Iterations: 30},
		Holding: HoldingParameters{TabuLength: 5, CountLimit: 10, StepSize: 1},
		Savings: SavingsParameters{Sequences: 8},
		Anneal:  AnnealParameters{Starts: 3, Temperature: 3, Cooling: 0.9, Coolings: 3, Accepts: 3, Tenure: 2, Iterations: 20},
		Balance: BalanceParameters{Tenure: 2, Iterations: 20},
	}
}

func named(name string) Method {
	for _, method := range Methods() {
		if method.Name == name {
			return method
		}
	}
	panic("no method " + name)
}

// reports runs a method and returns each plan that it reported, all of which must pass the check.
func reports(ctx context.Context, t testing.TB, method Method, j job.Job, p Parameters) []*model.Schedule {
	t.Helper()
	var plans []*model.Schedule
	j.Report = func(routes [][]int) {
		plan := model.Check(j.Day, j.Day.PlanOf(routes))
		if err := plan.Err(); err != nil {
			t.Fatalf("%s on %s: %v", method.Name, j.Day.Name, err)
		}
		plans = append(plans, plan)
	}
	if err := method.Run(ctx, j, p); err != nil {
		t.Fatal(err)
	}
	if len(plans) == 0 {
		t.Fatalf("%s on %s reported no plan", method.Name, j.Day.Name)
	}
	return plans
}

// bestOf is the plan that Solve would return.
func bestOf(t testing.TB, name string, day *model.Day, objective model.Objective, p Parameters) *model.Schedule {
	t.Helper()
	plans := reports(t.Context(), t, named(name), job.Job{Day: day, Objective: objective, Seed: 1}, p)
	best := plans[0]
	for _, plan := range plans {
		if objective.CompareSchedules(plan, best) < 0 {
			best = plan
		}
	}
	return best
}

// routesOf writes a plan as "a b | c", truck by truck.
func routesOf(plan *model.Schedule) string {
	var routes []string
	for _, route := range plan.Routes {
		var ids []string
		for _, order := range route.Orders() {
			ids = append(ids, plan.Day.Orders[order].ID)
		}
		routes = append(routes, strings.Join(ids, " "))
	}
	return strings.Join(routes, " | ")
}

// dayFor is a random day, made into deliveries from one warehouse for a method that needs that.
func dayFor(method Method, seed uint64, orders, trucks int) *model.Day {
	day := testday.Random(seed, orders, trucks)
	if method.Check(day) == nil {
		return day
	}
	for i := range day.Orders {
		day.Orders[i].Pickup = model.Stop{Site: model.NoSite, Window: model.Always()}
		day.Orders[i].Load = float64(1 + i%7)
	}
	for i := range day.Trucks {
		day.Trucks[i].Start, day.Trucks[i].End = 0, 0
	}
	return day
}

func eachMethod(t *testing.T, test func(*testing.T, Method)) {
	for _, method := range Methods() {
		t.Run(method.Name, func(t *testing.T) { test(t, method) })
	}
}

func TestEveryReportedPlanPassesTheCheck(t *testing.T) {
	eachMethod(t, func(t *testing.T, method Method) {
		served := 0
		for seed := range uint64(300) {
			day := dayFor(method, seed, int(seed%23), int(seed%5))
			if seed%3 == 0 {
				day.Lateness = model.Lateness{Limit: 30, PerMinute: 0.5}
			}
			for k := range day.Trucks {
				if seed%7 == 0 {
					day.Trucks[k].Shift.Close = model.Never
				}
			}
			served += bestOf(t, method.Name, day, model.Objectives()[seed%4], brief()).Served
		}
		if served < 1200 {
			t.Errorf("served %d orders in all: too few for the check to mean much", served)
		}
	})
}

func TestAPinThatCanBeMetIsMet(t *testing.T) {
	eachMethod(t, func(t *testing.T, method Method) {
		for seed := range uint64(80) {
			day := dayFor(method, seed, 25, 2)
			for i := range day.Orders {
				day.Orders[i].Pin = model.Pin{}
			}
			pinned := &day.Orders[seed%25]
			pinned.OwnCost, pinned.Pin = 1e4, []model.Pin{{Kind: model.PinOwn}, {Kind: model.PinTruck, Truck: "T2"}}[seed%2]
			if len(model.Check(day, model.Plan{Routes: []model.Route{{Truck: "T2", Orders: []string{pinned.ID}}}}).Faults) > 0 {
				continue
			}
			if plan := bestOf(t, method.Name, day, model.LowestCost, brief()); len(plan.UnmetPins) > 0 {
				t.Errorf("%s: %s went to a carrier", day.Name, pinned.ID)
			}
		}
	})
}

func TestAllowingLatenessNeverGivesAWorsePlan(t *testing.T) {
	eachMethod(t, func(t *testing.T, method Method) {
		gained := false
		for seed := range uint64(40) {
			day, objective := dayFor(method, seed, 14, 2), model.Objectives()[seed%4]
			strict := bestOf(t, method.Name, day, objective, brief())
			day = day.Clone()
			day.Lateness = model.Lateness{Limit: 60, PerMinute: 0.1}
			order := objective.CompareSchedules(bestOf(t, method.Name, day, objective, brief()), strict)
			gained = gained || order < 0
			if order > 0 {
				t.Errorf("%s: lateness made the plan worse under %s", day.Name, objective)
			}
		}
		if !gained {
			t.Error("lateness never helped")
		}
	})
}

func TestTheSeedDecidesThePlan(t *testing.T) {
	eachMethod(t, func(t *testing.T, method Method) {
		run := func(seed uint64) (plans []string) {
			j := job.Job{Day: dayFor(method, 4, 30, 4), Seed: seed, Iterations: 15}
			for _, plan := range reports(t.Context(), t, method, j, brief()) {
				plans = append(plans, routesOf(plan))
			}
			return plans
		}
		if diff := cmp.Diff(run(1), run(1)); diff != "" {
			t.Errorf("one seed gave two searches:\n%s", diff)
		}
		random := !slices.Contains([]string{"edf", "holding", "savings", "insertion"}, method.Name)
		if differs := !cmp.Equal(run(1), run(2)); differs != random {
			t.Errorf("another seed changes the search: %v, want %v", differs, random)
		}
	})
}

// With these parameters no search ends of its own accord.
func endless() Parameters {
	const ever = 1 << 60
	p := brief()
	p.Tabu.Iterations, p.Holding.CountLimit, p.Anneal.Starts, p.Balance.Iterations = ever, ever, ever, ever
	return p
}

func TestLimitsEndEveryMethod(t *testing.T) {
	eachMethod(t, func(t *testing.T, method Method) {
		day := dayFor(method, 4, 60, 6)
		ended, cancel := context.WithCancel(t.Context())
		cancel()
		reports(ended, t, method, job.Job{Day: day}, endless())
		reports(t.Context(), t, method, job.Job{Day: day, Iterations: 20}, endless())
		oneCore := turns.With(t.Context(), turns.NewPool(1).NewGate())
		reports(oneCore, t, method, job.Job{Day: day, Deadline: time.Now().Add(20 * time.Millisecond)}, endless())
	})
}

func TestParametersOutOfRangeAreNamed(t *testing.T) {
	for name, key := range map[string]string{"descent": "tabu.lambda", "holding": "holding.step_size", "anneal": "anneal.starts"} {
		err := named(name).Run(t.Context(), job.Job{Day: testday.Random(1, 3, 1)}, Parameters{})
		if !strings.Contains(fmt.Sprint(err), "methods."+key+" is 0") {
			t.Errorf("%s: got %v, want an error about %s", name, err, key)
		}
	}
}
