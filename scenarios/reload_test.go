package scenarios_test

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
)

func (d desk) resettled(s scenarios.Scenario, plan model.Plan) (next scenarios.Scenario, result solve.Result, moves []string) {
	d.Helper()
	before := d.replay(s, plan)
	next, err := s.Reload(&plan)
	d.must(err)
	result, err = next.Resettle(d.Context(), nil)
	d.must(err)
	d.must(result.Schedule.Err())
	for _, move := range scenarios.Moves(before.Schedule, result.Schedule) {
		moves = append(moves, move.String())
	}
	return next, result, moves
}

func TestReloadKeepsPinsPromisesAndThePlan(t *testing.T) {
	d := newDesk(t)
	s := d.monday(scenarios.Promise("A"), scenarios.PinOrder("F", toTruck("T/2")), scenarios.PinOrder("C", pin(model.PinOwn)))
	s.Settings.Late.LimitMin = 7
	d.same("changed files", s.ChangedSources(), nil)
	d.rewriteOrders(func(text string) string {
		return strings.Replace(text, "C,P,,,60,10,80,\n", "", 1) + "N,P,,,60,10,85,\nM,P,,,60,10,84,\n"
	})
	d.same("changed files", s.ChangedSources(), []string{filepath.Join(d.day, "orders.csv")})

	next, result, moves := d.resettled(s, planOf("B C", "E F"))
	d.same("moves", moves, []string{"N is new, and goes to T/1", "M is new, and goes to a carrier", "C is gone from T/1"})
	d.same("notices", next.Notices(result.Schedule), []string{"Pinned or edited, but no longer among the orders: C."})
	d.same("changed files", next.ChangedSources(), nil)
	if next.Settings.Late.LimitMin != 7 || result.Bound.HasCost {
		t.Errorf("lateness is %v, and the bound %+v", next.Settings.Late.LimitMin, result.Bound)
	}
}

func TestReloadMakesRoomForAPinnedOrderAndDropsWhatNoLongerFits(t *testing.T) {
	d := newDesk(t)
	s := d.monday()
	d.rewriteOrders(func(text string) string {
		return strings.Replace(text, "A,P,,,", "A,P,12:00,13:00,", 1) + "N,P,,,60,10,20,T/2\n"
	})
	_, _, moves := d.resettled(s, planOf("A B", "C D"))
	d.same("moves", moves, []string{"A moves from T/1 to a carrier", "D moves from T/2 to T/1", "N is new, and goes to T/2"})
}

func TestPreselectedOrdersStayWithCarriersWhenLateOrdersShiftTheRanking(t *testing.T) {
	d := newDesk(t)
	s := d.monday()
	s.Settings.Preselect.Rule, s.Settings.Preselect.Percent = "cheapest", 30
	work := filepath.Join(d.root, "work.toml")
	d.must(s.HandOut(t.Context(), work, d.replay(s, planOf("A B", "C D"))))
	d.rewriteOrders(func(text string) string { return text + "N,P,,,60,10,20,\nM,P,,,60,10,21,\n" })

	reloaded, _, _ := d.resettled(s, planOf("A B", "C D"))
	for _, next := range []scenarios.Scenario{reloaded, d.open(work)} {
		next.Settings.Fleet.Trucks = 4
		if got := outsourced(d.solve(next)); got != "E F N M" {
			t.Errorf("outsources %q", got)
		}
		next.Settings.Preselect.Percent = 0
		if got := outsourced(d.solve(next)); got != "" {
			t.Errorf("without preselection, outsources %q", got)
		}
	}
}

func TestTheFileCatchesUpWithAnAddedOrder(t *testing.T) {
	d := newDesk(t)
	added := d.order(d.monday(), "F")
	added.ID = "N"
	s := d.monday(scenarios.AddOrders(added))
	d.rewriteOrders(func(text string) string { return text + "N,P,,,60,10,33,\n" })
	next, result, _ := d.resettled(s, planOf("A B", "C D"))
	if notices := next.Notices(result.Schedule); len(d.dayOf(next).Orders) != 7 || d.order(next, "N").CarrierPrice != 33 || len(notices) != 1 {
		t.Errorf("N is %+v, with notices %q", d.order(next, "N"), notices)
	}
}

func TestAFailedReloadLeavesTheScenarioAsItWas(t *testing.T) {
	d := newDesk(t)
	s := d.monday()
	d.rewriteOrders(func(text string) string { return text + "N,Nowhere,,,60,10,33,\n" })
	same, err := s.Reload(nil)
	d.refused(err, "Nowhere")
	if len(d.dayOf(same).Orders) != 6 {
		t.Error("the day changed")
	}
}

func TestResettleKeepsEveryRouteThatCanStillBeDriven(t *testing.T) {
	d, kept, broken := newDesk(t), 0, 0
	base := d.monday().Settings
	base.Solver.Iterations = 20
	for seed := range uint64(120) {
		s := scenarios.FromDay(d.env, testday.Random(seed, 12, 3), base)
		plan := d.solve(s).Plan
		s = d.apply(s, scenarios.ScaleSpeed(60), scenarios.CancelOrder("J2")).WithPlan(plan)
		old := model.Check(d.dayOf(s), plan)
		result, err := s.Resettle(t.Context(), nil)
		d.must(errors.Join(err, result.Schedule.Err()))
		if got := s.Reasons(t.Context(), result.Schedule); len(got) != len(result.Schedule.Outsourced) {
			t.Errorf("seed %d: %d reasons", seed, len(got))
		}
		if slices.ContainsFunc(old.Day.Orders, func(o model.Order) bool { return o.Pin.InHouse() }) {
			continue // a pin may claim another order's room
		}
		for truck, route := range old.Routes {
			if len(route.Faults) > 0 {
				broken++
				continue
			}
			for _, order := range route.Orders() {
				kept++
				if result.Schedule.TruckOf[order] != truck {
					t.Errorf("seed %d: %s left its truck", seed, old.Day.Orders[order].ID)
				}
			}
		}
	}
	if kept < 50 || broken < 20 {
		t.Errorf("only %d orders were kept, and %d routes broken", kept, broken)
	}
}
