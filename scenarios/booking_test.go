package scenarios_test

import (
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"

	"github.com/drayplan/drayplan/internal/preselect/rules"
	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
)

func premium(percent float64) scenarios.Override {
	return func(s *scenarios.Settings) { s.Booking.TryPremium(percent) }
}

func (d desk) costs(schedule *model.Schedule, want model.Money) {
	d.Helper()
	if got := schedule.Cost(); math.Abs(float64(got-want)) > 1e-6 {
		d.Errorf("the plan costs %v, want %v", got, want)
	}
}

func TestThePremiumIsPaidOnWhatWasNotBookedEarly(t *testing.T) {
	d := newDesk(t)
	s := d.open(d.day, quickly, premium(50))
	// E and F go out, at 60 and 50.
	d.costs(d.solve(s).Schedule, 40+90+75)
	s = d.apply(s, scenarios.Promise("F"))
	d.costs(d.solve(s).Schedule, 40+90+50)

	path := filepath.Join(d.root, "plan.json")
	d.must(s.HandOut(d.Context(), path, d.solve(s)))
	file, err := scenarios.ReadPlan(d.env, path)
	d.must(err)
	if e, f := file.Terms["E"].Booked, file.Terms["F"].Booked; e != model.BookedLate || f != model.BookedEarly {
		t.Errorf("E is booked %q and F %q", e, f)
	}
	replay, err := d.open(d.day, premium(50)).ReplayFile(file)
	d.must(err)
	if faults := scenarios.Faults(file, replay.Schedule); len(faults) > 0 {
		t.Errorf("on its own terms, the plan has faults: %q", faults)
	}
}

func TestRulesChooseTheSameWithoutTheOrdersThatCameAfterTheCutoff(t *testing.T) {
	d := newDesk(t)
	with := d.open(d.day, premium(25)).Settings
	preselected := func(day *model.Day) (ids []string) {
		for _, order := range d.dayOf(scenarios.FromDay(d.env, day, with)).Orders {
			if order.Pin.Kind == model.Preselected {
				ids = append(ids, order.ID)
			}
		}
		return ids
	}
	chosen := 0
	for seed := range uint64(12) {
		day, random := testday.Working(seed, 40, 3, testday.AllFeatures), rand.New(rand.NewPCG(seed, 0))
		for i := range day.Orders {
			day.Orders[i].Received = model.Receipt{Stated: true, At: model.Minutes(-1440 + random.IntN(1440))}
			if day.Orders[i].Pin.Kind == model.Preselected {
				day.Orders[i].Pin.Kind = model.PinCarrier
			}
		}
		known := day.Clone()
		known.Orders = slices.DeleteFunc(known.Orders, func(o model.Order) bool { return o.Received.At > 14*60-1440 })
		for _, name := range rules.Names(with.Rules) {
			if rules.Check(known, with.Rules[name], 0) != nil || len(with.Rules[name].Steps) == 0 {
				continue
			}
			with.Preselect.Rule, with.Preselect.Percent = name, 40
			got, want := preselected(day), preselected(known)
			chosen += len(got)
			if !slices.Equal(got, want) {
				t.Errorf("seed %d: rule %s chooses %v, but %v without the late orders", seed, name, got, want)
			}
		}
	}
	if chosen < 100 {
		t.Errorf("only %d orders were chosen in all", chosen)
	}
}
