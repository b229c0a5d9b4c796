package scenarios_test

import (
	"math"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
)

// link is the edit that makes an order follow another.
func (d desk) link(s scenarios.Scenario, later, earlier string, live bool) scenarios.Edit {
	order := d.order(s, later)
	order.After, order.Live = earlier, live
	return scenarios.ChangeOrder(order)
}

// live is Monday with F live after A.
func (d desk) live() scenarios.Scenario {
	return d.monday(d.link(d.monday(), "F", "A", true))
}

func TestLinksThatCannotStandAreRefused(t *testing.T) {
	d := newDesk(t)
	s := d.live()
	for want, edit := range map[string]scenarios.Edit{
		"circle: A after F after A":                d.link(s, "A", "F", false),
		"circle: B after B":                        d.link(s, "B", "B", false),
		"B follows Z, which the day does not have": d.link(s, "B", "Z", false),
		"B and F cannot both be live after A":      d.link(s, "B", "A", true),
		"B is live, but follows no order":          d.link(s, "B", "", true),
		"F follows A. Cancel both":                 scenarios.CancelOrder("A"),
	} {
		_, err := s.Apply(edit)
		d.refused(err, want)
	}
	if freed := d.order(d.apply(s, d.link(s, "F", "", true), scenarios.CancelOrder("A")), "F"); freed.After != "" || freed.Live {
		t.Errorf("F is still %+v", freed)
	}
}

func TestALinkToAnOrderThatLeftTheFileIsNamed(t *testing.T) {
	d := newDesk(t)
	s := d.live()
	d.rewriteOrders(func(text string) string { return strings.Replace(text, "\nA,", "\nZ,", 1) })
	s, err := s.Reload(nil)
	d.must(err)
	d.same("notices", s.Notices(d.replay(s, planOf("F")).Schedule),
		[]string{"F follows A, which the day does not have. F is planned as following no order."})
	d.apply(s, scenarios.CancelOrder("B"))
}

func TestLiveLegsArePinnedAndPromisedAsOne(t *testing.T) {
	d := newDesk(t)
	s := d.live()
	for _, step := range []struct {
		edit scenarios.Edit
		want model.Pin
	}{
		{scenarios.PinOrder("F", toTruck("T/2")), toTruck("T/2")},
		{scenarios.Promise("A"), model.Pin{Kind: model.PinCarrier, Promised: true}},
		{scenarios.PinOrder("F", pin(model.PinOwn)), pin(model.PinOwn)},
		{scenarios.PinOrder("A", model.Pin{}), model.Pin{}},
	} {
		if s = d.apply(s, step.edit); d.order(s, "A").Pin != step.want || d.order(s, "F").Pin != step.want {
			t.Errorf("after %q, the pins are %v and %v", step.edit, d.order(s, "A").Pin, d.order(s, "F").Pin)
		}
	}
}

func TestALockMustKeepItsLinks(t *testing.T) {
	d := newDesk(t)
	_, err := d.live().Apply(scenarios.LockRoute("T/1", []string{"A", "B"}))
	d.refused(err, "A must be followed directly by its live leg F")
	s := d.monday(d.link(d.monday(), "F", "A", false))
	_, err = d.apply(s, scenarios.Promise("A")).Apply(scenarios.LockRoute("T/1", []string{"F"}))
	d.refused(err, "so it must go out too")
	s = d.apply(s, scenarios.LockRoute("T/1", []string{"F"}))
	d.same("the lock", d.dayOf(s).Trucks[0].Locked, []string{"F"})
	d.same("the lock after a promise", d.dayOf(d.apply(s, scenarios.Promise("A"))).Trucks[0].Locked, nil)
}

// workingDay edits every field of the working day.
func workingDay(d desk) scenarios.Scenario {
	s := d.live()
	order, truck := d.order(s, "F"), d.dayOf(s).Trucks[1]
	order.Drop.Window, order.Drop.Pauses = model.JoinWindows([]model.Window{{Open: 480, Close: 540.5}, {Open: 840, Close: model.Never}})
	order.Skills, order.Load, order.AfterMin = model.NewSkills("pass", "ADR"), 24.5, 15
	truck.Skills, truck.Capacity, truck.Shift.Close, truck.HoursRule = order.Skills, 26, 1000, "us"
	truck.Hours = model.DriverHours{
		MaxDuty: 600, MaxDrive: 500, Break: 40, BreakAfterDrive: 200, BreakAfterWork: 300, BreakWindow: model.Window{Open: 690, Close: 780},
	}
	truck.Pay = model.DutyPay{PerHour: 25, OvertimeAfter: 480, OvertimePerHour: 12.5}
	added := order
	added.ID, added.After, added.Live = "G", "F", false
	s = d.apply(s, scenarios.ChangeOrder(order), scenarios.ChangeTruck(truck), scenarios.AddOrders(added))
	if got := d.dayOf(s).Trucks[1]; d.order(s, "F") != order || d.order(s, "G") != added ||
		got.Hours != truck.Hours || got.Pay != truck.Pay || got.Skills != truck.Skills || got.Shift != truck.Shift || got.Capacity != 26 {
		d.Errorf("the edits give %+v", d.dayOf(s))
	}
	return s
}

func TestTheWorkingDayIsSavedAndCanBeLifted(t *testing.T) {
	d := newDesk(t)
	s := workingDay(d)
	d.sameWork(d.open(d.saveAs(s, "working")), s)
	for _, standing := range s.Edits() {
		s = d.apply(s, standing.Revert)
	}
	d.sameWork(s, d.monday())
}

// The fixture was written when format 2 was new. Never change it: add another for a later format.
func TestWorkSavedInFormat2StillOpens(t *testing.T) {
	d := newDesk(t)
	want := workingDay(d)
	want.Settings.Travel.TryTraffic(150)
	if got := d.dayOf(d.open(filepath.Join("testdata", "desk", "format-2.toml"))); !reflect.DeepEqual(got, d.dayOf(want)) {
		t.Errorf("got %+v", got)
	}
}

func TestATrucksOwnLimitsOverruleItsRule(t *testing.T) {
	d := newDesk(t)
	change := func(s scenarios.Scenario, how func(*model.Truck)) scenarios.Edit {
		truck := d.dayOf(s).Trucks[0]
		how(&truck)
		return scenarios.ChangeTruck(truck)
	}
	s := d.monday()
	_, err := s.Apply(change(s, func(t *model.Truck) { t.HoursRule = "eux" }))
	d.refused(err, "the nearest is eu")
	_, err = s.Apply(change(s, func(t *model.Truck) { t.Hours.BreakAfterDrive = 200 }))
	d.refused(err, "has no length")
	_, err = s.Apply(change(s, func(t *model.Truck) { t.Hours.MaxDuty = 9 }))
	d.refused(err, "T/1's longest duty")
	s = d.apply(s, change(s, func(t *model.Truck) { t.HoursRule = "eu" }))
	s = d.apply(s, change(s, func(t *model.Truck) { t.Hours.MaxDrive = 400 }))
	s = d.apply(s, change(s, func(t *model.Truck) { t.HoursRule = "us" }))
	if hours := d.dayOf(s).Trucks[0].Hours; hours.MaxDrive != 400 || hours.Break != 30 {
		t.Errorf("got %+v", hours)
	}
}

func TestBadHoursAndWindowsInSavedWorkAreRefused(t *testing.T) {
	d := newDesk(t)
	for text, want := range map[string]string{
		"[edits.trucks.\"T/1\"]\nmax_duty_min = -1":              "T/1's longest duty",
		"[edits.trucks.\"T/1\"]\nbreak_window = \"13:00-12:00\"": "T/1's break window ends at 12:00",
		"[edits.orders.A]\ndrop = \"08:00-12:00;11:00-10:00\"":   "11:00-10:00 ends at 10:00",
		"[edits.orders.A]\nafter_min = -5":                       "A's time after its earlier leg",
	} {
		path := filepath.Join(d.root, "work", "bad.toml")
		d.write(path, "format = 2\nday = \"monday\"\n"+text)
		_, err := scenarios.Open(d.env, path)
		d.refused(err, want)
	}
}

func TestPlacesOnLinkedDaysAreSoundAndTrulyPriced(t *testing.T) {
	d, chains := newDesk(t), 0
	days := testday.Runs(24, 60)
	for seed := range uint64(days) {
		s := scenarios.FromDay(d.env, testday.Demanding(seed, 10, 3), d.monday().Settings)
		schedule := testday.Scattered(seed, d.dayOf(s))
		for order := range schedule.Day.Orders {
			for _, place := range scenarios.Places(t.Context(), schedule, order) {
				moved := d.apply(s, scenarios.MoveOrder(place))
				after := d.replay(moved, *moved.Plan).Schedule
				if math.Abs(float64(after.Cost()-schedule.Cost()-place.Cost)) > 1e-6 || slices.Contains(after.Outsourced, order) {
					t.Fatalf("seed %d: %s on %s costs %v, not %v", seed, place.Order, place.Truck, after.Cost()-schedule.Cost(), place.Cost)
				}
				if schedule.Day.Orders[order].Live {
					chains++
				}
			}
		}
	}
	if chains < days/2 {
		t.Errorf("only %d moves of live legs were tried", chains)
	}
}

func TestSizingAndResettlingKeepTheWorkingDay(t *testing.T) {
	d, added := newDesk(t), 0
	days := testday.Runs(10, 40)
	for seed := range uint64(days) {
		s := scenarios.FromDay(d.env, testday.Demanding(seed, 10, 2), d.monday().Settings)
		s.Settings.Late.LimitMin = float64(seed % 2 * 15)
		sized, err := s.SizeFleet(t.Context(), nil)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		fleet := sized.Result.Schedule.Day.Trucks
		for _, extra := range fleet[2:] {
			added++
			if extra.Hours != fleet[1].Hours || extra.Skills != fleet[1].Skills || extra.Pay != fleet[1].Pay {
				t.Errorf("seed %d: %+v is unlike the last row", seed, extra)
			}
		}
		if used := sized.Result.Schedule.TrucksUsed; sized.TrucksBound > used || sized.DriveBound > sized.Result.Schedule.Drive+1e-6 {
			t.Errorf("seed %d: %q", seed, sized.Summary())
		}
		slower := d.apply(sized.Scenario, scenarios.ScaleSpeed(70))
		settled, err := slower.Resettle(t.Context(), nil)
		if err != nil || settled.Schedule.Err() != nil {
			t.Fatalf("seed %d, resettling: %v, %+v", seed, err, settled.Schedule)
		}
	}
	if added < days/2 {
		t.Errorf("only %d trucks were added", added)
	}
}
