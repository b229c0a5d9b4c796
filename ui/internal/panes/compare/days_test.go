package compare_test

import (
	"path/filepath"
	"testing"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/exchange/generate"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/devtools/drive"
)

func TestAFolderOfDaysIsComparedAndOneOfThemOpened(t *testing.T) {
	with, err := settings.BuiltIn(testday.Defaults(t))
	if err != nil {
		t.Fatal(err)
	}
	with.Generate.Orders, with.Generate.Trucks, with.Generate.Port.Customers = 12, 1, 8
	week := t.TempDir()
	for k, date := range generate.WorkingDates(generate.FirstDate(), 3) {
		day := generate.NewHinterland(with).DatedDay(k+1, date)
		if err := generate.Write(files.OS{}, filepath.Join(week, date.Weekday().String()), day.Files()); err != nil {
			t.Fatal(err)
		}
	}
	quick := func(s *settings.Settings) {
		s.Solver.Iterations, s.Compare.Rules, s.Compare.DaysPreselect, s.Compare.Preselect = 20, []string{"b"}, "0,40", "0,40"
	}
	u := drive.Open(t, drive.Options{Day: filepath.Join(week, "Wednesday"), Width: 120, Height: 36, Overrides: []scenarios.Override{quick}})
	u.Do("4", "D")
	u.Sees("Compare over many days")
	u.Do("down")
	u.Type("b")
	u.Do("enter")
	u.Sees("such as current:40")
	u.Type("b:100")
	u.Do("enter")
	u.Sees("3 days", "today: b 100%", "forecast", "hindsight", "95% interval", "in a year")
	u.Do("end", "enter")
	u.Sees("Hindsight is a floor")
	u.Do("up", "enter")
	u.Sees("Open a day", "under rule forecast", "2026-03-02")
	u.Do("enter")
	u.Sees("Opened 2026-03-02", "Monday")
	u.Do("4")
	u.Sees("today: b 100%")
	u.DoesNotSee("out of date")
	u.Do("]")
	u.Sees("out of date: D reruns")
	u.Do("D")
	u.Sees("2 trucks")

	// On one day the forecast is a single point, which the cursor finds from any level.
	u.Do("p", "end", "down")
	u.Sees("Rule forecast, which has no history")
	u.Do("enter")
	u.Sees("Opened forecast at")
}
