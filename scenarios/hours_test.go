package scenarios_test

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
)

func TestARowsOwnLimitsOverruleItsRule(t *testing.T) {
	d := newDesk(t)
	d.write(filepath.Join(d.day, "trucks.csv"), "id,hours_rule,max_drive_min\nA,eu,\nB,eu,400\nC,,\n")
	eu := model.DriverHours{MaxDrive: 540, Break: 45, BreakAfterDrive: 270, BreakAfterWork: 360}
	us := model.DriverHours{MaxDuty: 840, MaxDrive: 660, Break: 30, BreakAfterDrive: 480}
	shortHaul := model.DriverHours{MaxDuty: 840, MaxDrive: 660}
	ofB := func(hours model.DriverHours) model.DriverHours {
		hours.MaxDrive = 400
		return hours
	}
	// The fourth truck is a copy of C.
	for name, want := range map[string][]model.DriverHours{
		"":              {eu, ofB(eu), {}, {}},
		"US":            {us, ofB(us), us, us},
		"us-short-haul": {shortHaul, ofB(shortHaul), shortHaul, shortHaul},
		"none":          {{}, {MaxDrive: 400}, {}, {}},
	} {
		var got []model.DriverHours
		for _, truck := range d.dayOf(d.open(d.day, func(s *scenarios.Settings) { s.Fleet.HoursRule, s.Fleet.Trucks = name, 4 })).Trucks {
			got = append(got, truck.Hours)
		}
		if !slices.Equal(got, want) {
			t.Errorf("under %q the hours are %+v, want %+v", name, got, want)
		}
	}
	_, err := scenarios.Open(d.env, d.day, func(s *scenarios.Settings) { s.Fleet.HoursRule = "ue" })
	d.refused(err, "the nearest is eu")

	s := d.open(d.day)
	truck := d.dayOf(s).Trucks[0]
	truck.HoursRule = "us"
	if got := d.dayOf(d.apply(s, scenarios.ChangeTruck(truck))).Trucks[0].Hours; got != us {
		t.Errorf("with its rule edited, the truck has the hours %+v", got)
	}
}

func TestClass2StaysGuardedWithoutTheTruckThatMayCarryIt(t *testing.T) {
	d := newDesk(t)
	d.write(filepath.Join(d.day, "trucks.csv"), "id,skills\nA,\nB,hazmat\n")
	fewer := d.open(d.day, func(s *scenarios.Settings) { s.Fleet.Trucks = 1 })
	if !d.dayOf(fewer).GuardsClass2 || !d.dayOf(d.monday(scenarios.WithdrawTruck("B"))).GuardsClass2 {
		t.Error("any truck may carry class 2 cargo once B is gone")
	}
}

func TestSavedWorkKeepsItsTrafficAndHoursRule(t *testing.T) {
	d := newDesk(t)
	own := filepath.Join(d.env.ConfigDir, "config.toml")
	d.write(own, "[fleet]\nhours_rule = 'mine'\n[hours_rules.mine]\nbreak_min = 30\nbreak_window = '11-13'\n")
	path := d.saveAs(d.open(d.day, func(s *scenarios.Settings) { s.Travel.TryTraffic(50) }), "saved.toml")
	d.must(os.Remove(own))
	day := d.dayOf(d.open(path))
	lunch := model.DriverHours{Break: 30, BreakWindow: model.Window{Open: 660, Close: 780}}
	if len(day.Traffic) != 2 || day.Traffic[0].Percent != 120 || day.Trucks[0].Hours != lunch {
		t.Errorf("it reopens with the traffic %v and the hours %+v", day.Traffic, day.Trucks[0].Hours)
	}
}

func TestPayloadsAndOpeningHoursDecideTheCost(t *testing.T) {
	d := newDesk(t)
	for name, want := range map[string]model.Money{"over-payload": 122, "garage-hours": 1000, "hours-next-day": 20} {
		if got := d.solve(d.open(filepath.Join("testdata", "cases", name), quickly)).Schedule.Cost(); math.Abs(float64(got-want)) > 0.005 {
			t.Errorf("%s costs %.2f, want %g", name, got, want)
		}
	}
}
