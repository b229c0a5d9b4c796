package scenarios_test

import (
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/scenarios"
)

func TestSettingsApplyFromBuiltInToFlags(t *testing.T) {
	d := newDesk(t)
	d.write(d.env.SettingsFile(), "[tariff]\nper_km = 1\nper_order = 1\n[late]\nlimit_min = 1\ncost_per_min = 1\n")
	d.write(filepath.Join(d.day, "config.toml"), "[tariff]\nper_order = 2\n[late]\nlimit_min = 2\ncost_per_min = 2\n")
	work := filepath.Join(d.root, "work", "typed.toml")
	d.write(work, "format = 1\nday = \"monday\"\n[settings.late]\nlimit_min = 3\ncost_per_min = 3\n")
	s := d.open(work, func(s *settings.Settings) { s.Late.CostPerMin = 4 }).Settings
	if got := [4]float64{s.Tariff.PerKm, s.Tariff.PerOrder, s.Late.LimitMin, s.Late.CostPerMin}; got != [4]float64{1, 2, 3, 4} ||
		s.Travel.SpeedKmh != 40 {
		t.Errorf("got %v, at %v km/h", got, s.Travel.SpeedKmh)
	}
}

func TestCapsOverruleSettings(t *testing.T) {
	d := newDesk(t)
	d.env.MaxTime, d.env.MaxThreads = 20*time.Millisecond, 1
	s := d.open("", func(s *settings.Settings) { s.Solver.Threads = 64 })
	if o := s.Options(); o.Time != d.env.MaxTime || o.Threads != 1 {
		t.Errorf("got %v on %d threads", o.Time, o.Threads)
	}
	s.Settings.Solver.Iterations = 1 << 30 // hours, were it not for the cap
	d.must(d.solve(s).Schedule.Err())
}

func TestBuiltInDaysOpenWhateverTheUsersOwnTables(t *testing.T) {
	d := newDesk(t)
	d.must(scenarios.SaveSetting(d.env, []string{"tables", "fleet"}, "elsewhere.csv"))
	if day := d.dayOf(d.open("")); len(day.Orders) != 300 || len(day.Trucks) != 14 {
		t.Errorf("the sample has %d orders and %d trucks", len(day.Orders), len(day.Trucks))
	}
	d.must(scenarios.SaveSetting(d.env, []string{"fleet", "trucks"}, 5))
	if sample, shuttle := d.dayOf(d.open("")), d.dayOf(d.open("builtin:shuttle")); len(sample.Trucks) != 5 || len(shuttle.Trucks) != 20 {
		t.Errorf("the user's fleet size gives the sample %d trucks, and a lesson %d", len(sample.Trucks), len(shuttle.Trucks))
	}
	for _, lesson := range scenarios.Lessons() {
		if s := d.open(lesson.Path); len(s.Warnings) > 0 || len(lesson.Try) == 0 {
			t.Errorf("%s: warnings %v, and %d things to try", lesson.Title, s.Warnings, len(lesson.Try))
		}
	}
	_, err := scenarios.Open(d.env, "builtin:nothing")
	d.refused(err, "the built-in days are builtin:sample, builtin:rules")
}

func TestLessonsShowWhatTheyPromise(t *testing.T) {
	d := newDesk(t)
	wu := d.open("builtin:capacity", quickly)
	for capacity, want := range map[float64]float64{100: 704.19, 120: 623.94, 135: 568.81} {
		if got := float64(d.solve(d.apply(wu, scenarios.SetCapacity("T", capacity))).Schedule.Cost()); got < want-0.006 || got > want+0.006 {
			t.Errorf("capacity %v costs %v, want %v", capacity, got, want)
		}
	}
	punctual := d.open("builtin:lateness", quickly)
	late := punctual
	late.Settings.Late.LimitMin = 60
	if before, after := d.solve(punctual).Schedule.Served, d.solve(late).Schedule.Served; after < before+8 {
		t.Errorf("an hour's lateness serves %d, against %d", after, before)
	}
}

func TestAMissingPriceMattersOnlyUnderCost(t *testing.T) {
	d := newDesk(t)
	d.rewriteOrders(func(text string) string { return strings.Replace(text, "10,50,", "10,,", 1) })
	_, err := scenarios.Open(d.env, d.day)
	d.refused(err, "price")
	s := d.open(d.day, func(s *settings.Settings) { s.Solver.Objective = "served" })
	f := d.order(s, "F")
	f.CarrierPrice, s.Settings.Solver.Objective = 45, "cost"
	_, err = s.Day()
	d.refused(err, "price")
	d.dayOf(d.apply(s, scenarios.ChangeOrder(f)))
}
