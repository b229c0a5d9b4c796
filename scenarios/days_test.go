package scenarios_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/drayplan/drayplan/scenarios"
)

func (d desk) datesIn(folder string, overrides ...scenarios.Override) string {
	d.Helper()
	days, err := scenarios.OpenDays(d.env, folder, overrides...)
	d.must(err)
	var dates []string
	for _, day := range days {
		dates = append(dates, day.Date().Format("01-02"))
	}
	return strings.Join(dates, " ")
}

func TestAnOrdersFileForEachDate(t *testing.T) {
	d := newDesk(t)
	orders, err := os.ReadFile(filepath.Join(d.day, "orders.csv"))
	d.must(err)
	for _, name := range []string{"orders-2026-03-04.csv", "z 20260302.csv", "jobs_2026_03_03.csv"} {
		d.must(os.WriteFile(filepath.Join(d.day, name), orders, 0o600))
	}
	if scenarios.HoldsDays(d.env, d.day) {
		t.Error("a folder with orders.csv is one day")
	}
	d.must(os.Remove(filepath.Join(d.day, "orders.csv")))
	today := func(s *scenarios.Settings) { s.Date = time.Date(2026, 3, 9, 0, 0, 0, 0, time.UTC) }
	if got := d.datesIn(d.day, today); got != "03-02 03-03 03-04" || !scenarios.HoldsDays(d.env, d.day) {
		t.Errorf("got the days %s", got)
	}
	days, err := scenarios.OpenDays(d.env, d.day)
	d.must(err)
	if before := scenarios.DaysBefore(days, days[1].Date()); len(before) != 1 || before[0].Path() != days[0].Path() {
		t.Errorf("%d days are before the second", len(before))
	}

	d.must(os.WriteFile(filepath.Join(d.day, "orders-2026-03-05.csv"), []byte("torn"), 0o600))
	_, err = scenarios.OpenDays(d.env, d.day)
	d.refused(err, "orders-2026-03-05.csv")
}

func TestAFolderForEachDay(t *testing.T) {
	d := newDesk(t)
	year := filepath.Join(d.root, "year")
	for _, name := range []string{"march/2026-03-02", "april/2026-04-01", ".trash/2026-01-01"} {
		d.must(os.CopyFS(filepath.Join(year, name), os.DirFS(d.day)))
	}
	d.must(os.Mkdir(filepath.Join(year, "notes"), 0o700))
	if got := d.datesIn(year); got != "03-02 04-01" || !scenarios.HoldsDays(d.env, year) {
		t.Errorf("got the days %s", got)
	}
	if got := scenarios.ListDays(d.env, d.day); !slices.Equal(got, []string{d.day}) || scenarios.HoldsDays(d.env, d.day) {
		t.Errorf("one day is listed as %v", got)
	}
	_, err := scenarios.OpenDays(d.env, filepath.Join(year, "notes"))
	d.refused(err, "holds no days")
}

func TestTheBuiltInMonthOpensAsItsLastDayAndAsAll(t *testing.T) {
	d := newDesk(t)
	last, err := scenarios.Open(d.env, scenarios.MonthPath)
	d.must(err)
	days, err := scenarios.OpenDays(d.env, scenarios.MonthPath)
	d.must(err)
	if earlier := scenarios.DaysBefore(days, last.Date()); len(days) != 20 || len(earlier) != 19 || len(last.Warnings) > 0 {
		t.Errorf("%d days, %d of them earlier; warnings %v", len(days), len(earlier), last.Warnings)
	}
	again, err := scenarios.Open(d.env, days[0].Path())
	d.must(err)
	if !again.Date().Equal(days[0].Date()) || again.Settings.Booking.Cutoff == "" {
		t.Errorf("%s opens as %v, with %+v", days[0].Path(), again.Date(), again.Settings.Booking)
	}
}

func TestTheSettingsOfAFolderOfDaysLieBeneathEachDaysOwn(t *testing.T) {
	d := newDesk(t)
	year := filepath.Join(d.root, "year")
	for _, name := range []string{"2026-03-02", "2026-03-03", "april/2026-04-01"} {
		d.must(os.CopyFS(filepath.Join(year, name), os.DirFS(d.day)))
	}
	d.write(filepath.Join(year, "config.toml"), "date = 2026-01-01\n[booking]\ncutoff = \"14:00\"\nlate_premium_percent = 10\n")
	d.write(filepath.Join(year, "2026-03-03", "config.toml"), "[booking]\nlate_premium_percent = 20\n")
	d.write(filepath.Join(year, "april", "config.toml"), "[booking]\nlate_premium_percent = 30\n")
	days, err := scenarios.OpenDays(d.env, year)
	d.must(err)
	var got []string
	for _, day := range days {
		reloaded, err := day.Reload(nil)
		d.must(err)
		got = append(got, fmt.Sprint(reloaded.Date().Format("01-02 "), d.dayOf(reloaded).Booking.LatePremium, day.Warnings))
	}
	d.same("days", got, []string{"03-02 0.1 []", "03-03 0.2 []", "04-01 0.3 []"})

	if alone := d.open(days[0].Path()).Warnings; len(alone) != 1 || alone[0].File != filepath.Join(year, "config.toml") {
		t.Errorf("a day that is opened alone has the warnings %v", alone)
	}
	d.write(filepath.Join(year, "config.toml"), "[booking]\ncutof = \"14:00\"\n")
	_, err = scenarios.OpenDays(d.env, year)
	d.refused(err, "cutof")
}
