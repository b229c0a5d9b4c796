package scenarios_test

import (
	"path/filepath"
	"testing"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
)

func TestAGuessedLimitNeverLoosensARule(t *testing.T) {
	d := newDesk(t)
	d.write(filepath.Join(d.day, "trucks.csv"),
		"id,hours_rule,Lunch,Driving Hours,Break After\nA,eu,12:00-12:30,10,8h\nB,,12:00-12:30,10,8h\nC,eu,12:00-13:00,8,5h\n")
	noon := model.Window{Open: 720, Close: 720}
	eu := model.DriverHours{MaxDrive: 540, Break: 45, BreakAfterDrive: 270, BreakAfterWork: 360, BreakWindow: noon}
	want := func(what string, got, hours model.DriverHours) {
		t.Helper()
		if got != hours {
			t.Errorf("%s the hours are %+v, want %+v", what, got, hours)
		}
	}
	s := d.open(d.day)
	trucks := d.dayOf(s).Trucks
	want("under its own rule", trucks[0].Hours, eu)
	want("without a rule", trucks[1].Hours, model.DriverHours{MaxDrive: 600, Break: 30, BreakAfterWork: 480, BreakWindow: noon})
	want("stricter than the rule", trucks[2].Hours,
		model.DriverHours{MaxDrive: 480, Break: 60, BreakAfterDrive: 270, BreakAfterWork: 300, BreakWindow: noon})
	want("under the fleet's rule", d.dayOf(d.open(d.day, func(s *scenarios.Settings) { s.Fleet.HoursRule = "eu" })).Trucks[1].Hours, eu)

	typed := trucks[0]
	typed.Hours.Break = 30
	want("with the break typed in", d.dayOf(d.apply(s, scenarios.ChangeTruck(typed))).Trucks[0].Hours, typed.Hours)
}
