package scenarios_test

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
)

// everyEdit has one edit of each kind.
func everyEdit(d desk) []scenarios.Edit {
	changed, added := d.order(d.monday(), "B"), d.order(d.monday(), "A")
	changed.Drop.Window, changed.CarrierPrice = model.Window{Open: 490.25, Close: 1590}, 95.5
	added.ID, added.Pin = `late "1"`, pin(model.PinOwn)
	return []scenarios.Edit{
		scenarios.ChangeOrder(changed), scenarios.AddOrders(added), scenarios.CancelOrder("F"),
		scenarios.SetTruckCount("T", 4), scenarios.WithdrawTruck("T/3"), scenarios.SetCapacity("T", 30),
		scenarios.SetShift("T/2", model.Window{Open: 420, Close: model.Never}), scenarios.LockRoute("T/1", []string{"D", "C"}),
		scenarios.PinOrder("A", toTruck("T/4")), scenarios.Promise("E"), scenarios.ScalePrices(110), scenarios.ScaleSpeed(80),
	}
}

func TestEditsChangeThePlan(t *testing.T) {
	d := newDesk(t)
	dearer, added := d.order(d.monday(), "F"), d.order(d.monday(), "A")
	dearer.CarrierPrice, added.ID = 200, "N"
	for _, c := range []struct {
		edit       scenarios.Edit
		outsourced string
		cost       model.Money
	}{
		{scenarios.PinOrder("A", model.Pin{}), "E F", 150},
		{scenarios.PinOrder("A", pin(model.PinCarrier)), "A F", 190},
		{scenarios.PinOrder("F", pin(model.PinOwn)), "D E", 170},
		{scenarios.PinOrder("F", toTruck("T/2")), "D E", 170},
		{scenarios.Promise("A", "B"), "A B", 230},
		{scenarios.LockRoute("T/1", []string{"F"}), "C D E", 240},
		{scenarios.ChangeOrder(dearer), "D E", 170},
		{scenarios.AddOrders(added), "D E F", 220},
		{scenarios.CancelOrder("A"), "F", 90},
		{scenarios.SetShift("T/1", model.Window{Open: 480, Close: 690}), "F", 100},
		{scenarios.WithdrawTruck("T/1"), "C D E F", 280},
		{scenarios.SetTruckCount("T", 3), "", 60},
		{scenarios.ScalePrices(50), "E F", 95},
		{scenarios.ScaleSpeed(50), "C D E F", 280},
	} {
		result := d.solve(d.monday(c.edit))
		if got := outsourced(result); got != c.outsourced || result.Schedule.Cost() != c.cost {
			t.Errorf("%s: outsources %q for %v, want %q for %v", c.edit, got, result.Schedule.Cost(), c.outsourced, c.cost)
		}
	}
}

func TestAnEditLeavesTheScenarioBeforeItAlone(t *testing.T) {
	d := newDesk(t)
	s := d.monday()
	for _, edit := range everyEdit(d) {
		before := d.dayOf(s)
		next := d.apply(s, edit)
		if !reflect.DeepEqual(d.dayOf(s), before) || reflect.DeepEqual(d.dayOf(next), before) {
			t.Errorf("%s changed the earlier scenario, or not the later", edit)
		}
		s = next
	}
}

func TestLiftingEveryEditGivesTheFilesDay(t *testing.T) {
	d := newDesk(t)
	s := d.monday(everyEdit(d)...)
	for _, standing := range s.Edits() {
		s = d.apply(s, standing.Revert)
	}
	if len(s.Edits()) > 0 || !reflect.DeepEqual(d.dayOf(s), d.dayOf(d.monday())) {
		t.Errorf("still standing: %v", s.Edits())
	}
}

func TestBadEditsAreRefused(t *testing.T) {
	d := newDesk(t)
	s := d.monday(scenarios.LockRoute("T/1", []string{"A"}))
	b := func(change func(*model.Order)) model.Order {
		order := d.order(s, "B")
		change(&order)
		return order
	}
	for want, edit := range map[string]scenarios.Edit{
		"no order Z":                    scenarios.CancelOrder("Z"),
		"no truck T/9":                  scenarios.PinOrder("B", toTruck("T/9")),
		"T/1's route is locked":         scenarios.PinOrder("B", toTruck("T/1")),
		"after its shift":               scenarios.LockRoute("T/2", []string{"B", "C", "D"}),
		"A stands twice":                scenarios.LockRoute("T/1", []string{"A", "A"}),
		"ends at 07:00, before":         scenarios.SetShift("T/2", model.Window{Open: 480, Close: 420}),
		"the count of T is -1":          scenarios.SetTruckCount("T", -1),
		"the speed in percent is 0":     scenarios.ScaleSpeed(0),
		"B's carrier's price is NaN":    scenarios.ChangeOrder(b(func(o *model.Order) { o.CarrierPrice = model.Money(math.NaN()) })),
		"there is an order B already":   scenarios.AddOrders(b(func(*model.Order) {})),
		"needs an id of plain text":     scenarios.AddOrders(b(func(o *model.Order) { o.ID = "\x1b[2J" })),
		"needs sites that the day has":  scenarios.AddOrders(b(func(o *model.Order) { o.ID, o.Drop.Site = "N", 7 })),
		"there are no orders to do":     scenarios.Promise(),
		"T/2's route is not locked":     scenarios.UnlockRoute("T/2"),
		"the fleet has no row Lorries.": scenarios.SetCapacity("Lorries.", 5),
	} {
		_, err := s.Apply(edit)
		d.refused(err, want)
	}
}

func TestFleetSizeCountsTrucksAtWork(t *testing.T) {
	d := newDesk(t)
	d.write(d.day+"/trucks.csv", "id,count,shift_start,shift_end\nT,2,08:00,10:30\nU,1,09:00,12:00\n")
	s := d.monday()
	s.Settings.Fleet.Trucks = 5
	s = d.apply(s, scenarios.WithdrawTruck("U/2"), scenarios.WithdrawTruck("T/1"))
	d.trucksAre(s, "T/2 U/1 U/3")
	s.Settings.Fleet.Trucks++
	d.trucksAre(s, "T/2 U/1 U/3 U/4")
	s = d.apply(s, scenarios.SetTruckCount("T", 2))
	d.trucksAre(s, "T/2 T/3 U/1 U/3 U/4")
	s = d.apply(s, scenarios.SetTruckCount("T", 0), scenarios.SetTruckCount("U", 0))
	if got := s.FleetRows(); !slices.Equal(got, []scenarios.FleetRow{{Row: "T"}, {Row: "U"}}) {
		t.Errorf("rows are %v", got)
	}
	d.trucksAre(d.apply(s, scenarios.SetTruckCount("U", 2)), "U/1 U/3")
}

func TestUnpinningOverrulesTheFile(t *testing.T) {
	d := newDesk(t)
	d.rewriteOrders(func(text string) string { return strings.Replace(text, "100,", "100,outsource", 1) })
	before, after := outsourced(d.solve(d.monday())), outsourced(d.solve(d.monday(scenarios.PinOrder("A", model.Pin{}))))
	if before != "A F" || after != "E F" {
		t.Errorf("outsources %q, then %q", before, after)
	}
}

func TestWhatCannotBeMetIsNamedAndTheRestIsPlanned(t *testing.T) {
	d := newDesk(t)
	early := d.order(d.monday(), "F")
	early.Drop.Window.Close = 485
	s := d.monday(scenarios.LockRoute("T/1", []string{"F", "E"}), scenarios.ChangeOrder(early))
	result := d.solve(s)
	if got := outsourced(result); got != "D F" {
		t.Errorf("outsources %q", got)
	}
	d.same("notices", s.Notices(result.Schedule), []string{
		"F: Its pin to T/1 is not met. That truck cannot do it, even with nothing else to do: T/1 could start the drop at P " +
			"at 08:10, 5 min after the window closes at 08:05.",
		"T/1: Its locked route can no longer be driven, so its orders are only pinned to it.",
	})
}

func TestUndoAndRedo(t *testing.T) {
	d := newDesk(t)
	var history scenarios.History
	s := d.monday().WithPlan(planOf("A B"))
	for _, edit := range []scenarios.Edit{scenarios.CancelOrder("A"), scenarios.CancelOrder("B")} {
		history, s = history.Push(edit.String(), s), d.apply(s, edit).WithPlan(planOf("C"))
	}
	step := func(move func(scenarios.Scenario) (scenarios.History, scenarios.Scenario, string, bool), wantLabel string, orders int) {
		t.Helper()
		var label string
		var moved bool
		if history, s, label, moved = move(s); label != wantLabel || moved != (label != "") || len(d.dayOf(s).Orders) != orders {
			t.Errorf("%q leaves %d orders, want %q and %d", label, len(d.dayOf(s).Orders), wantLabel, orders)
		}
	}
	step(history.Undo, "cancel B", 5)
	step(history.Undo, "cancel A", 6)
	d.same("the plan of before", s.Plan.Routes[0].Orders, []string{"A", "B"})
	step(history.Undo, "", 6)
	step(history.Redo, "cancel A", 5)
	history = history.Push("something else", s)
	step(history.Redo, "", 5)
}

func TestEveryPlaceCanBeDrivenAtItsCost(t *testing.T) {
	d, moved := newDesk(t), 0
	base := d.monday().Settings
	base.Solver.Iterations = 20
	for seed := range uint64(40) {
		s := scenarios.FromDay(d.env, testday.Random(seed, 10, 3), base)
		before := d.solve(s).Schedule
		for order := range before.Day.Orders {
			for _, place := range scenarios.Places(t.Context(), before, order) {
				next := d.apply(s, scenarios.MoveOrder(place))
				after := d.replay(next, *next.Plan)
				if change := after.Schedule.Cost() - before.Cost(); math.Abs(float64(change-place.Cost)) > 1e-6 ||
					after.Plan.Assignment()[place.Order] != place.Truck {
					t.Fatalf("seed %d: %+v changes the cost by %v", seed, place, change)
				}
				moved++
			}
		}
	}
	if moved < 100 {
		t.Errorf("only %d places were tried", moved)
	}
}

func TestKeepInHouseShowsTheDifference(t *testing.T) {
	d := newDesk(t)
	s := d.monday(scenarios.PinOrder("D", toTruck("T/2")), scenarios.LockRoute("T/1", []string{"A", "B"}))
	current := d.replay(s, planOf("A B", "C D"))
	trial, err := s.KeepInHouse(t.Context(), current, "F", nil)
	d.must(err)
	if want := "With F on T/2, the day costs 180.00: 30.00 more. Out to carriers: C."; trial.Summary != want || !trial.Kept ||
		trial.Difference != 30 {
		t.Errorf("got %q, kept %v, for %v", trial.Summary, trial.Kept, trial.Difference)
	}
	s = d.apply(s, scenarios.LockRoute("T/2", []string{"C", "D"}))
	if trial, err = s.KeepInHouse(t.Context(), current, "F", nil); err != nil || trial.Kept ||
		!strings.HasPrefix(trial.Summary, "F cannot be kept in-house.") {
		t.Errorf("got %q (%v)", trial.Summary, err)
	}
}
