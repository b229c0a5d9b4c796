package ui_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/devtools/drive"
)

// openAtCutoff opens a day whose truck has time for one order. A and B are known, and a better one comes in late, as on the day before.
func openAtCutoff(t *testing.T, rule string) (u *drive.User, folder string) {
	t.Helper()
	const head = "id,from,to,drop_min,outsource_cost,date,received\n"
	folder = t.TempDir()
	for name, text := range map[string]string{
		"config.toml":           "[booking]\ncutoff = \"14:00\"\nlate_premium_percent = 25\n",
		"sites.csv":             "id,x,y\nP,0,0\nC,20,0\n",
		"trucks.csv":            "id,start,shift_start,shift_end\nT,P,08:00,11:00\n",
		"orders-2026-03-03.csv": head + "X,P,C,100,300,2026-03-03,2026-03-02 18:00\n",
		"orders-2026-03-04.csv": head + "A,P,C,100,100,2026-03-04,\nB,P,C,100,40,2026-03-04,\nX,P,C,100,350,2026-03-04,2026-03-03 18:00\n",
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	with := func(s *settings.Settings) { s.Solver.Iterations, s.Preselect.Rule = 5000, rule }
	day := filepath.Join(folder, "orders-2026-03-04.csv")
	return drive.Open(t, drive.Options{Day: day, Width: 160, Height: 48, Overrides: []scenarios.Override{with}}), folder
}

func TestADispatcherListsWhatToBookAndPromisesItWithOneKey(t *testing.T) {
	u, folder := openAtCutoff(t, "b")
	shows(t, u, "Total", "175.00")
	u.Do("O")
	u.Sees("Book 1 of the 2 orders", "the known orders were planned alone")
	u.Do("h")
	u.Type(folder + "-missing")
	u.Do("enter")
	u.Sees("The history cannot be read")
	u.Do("h")
	u.Type(folder)
	u.Do("enter")
	u.Sees("Book 2 of the 2 orders", "expected to save 35.00", "1 past day")
	shows(t, u, "100%", "25.00")
	u.Do("enter")
	u.Sees("promise 2 orders to carriers")
	shows(t, u, "Total", "140.00")
	u.Sees("Z calm")
	u.Do("u", "t")
	u.DoesNotSee("Z calm")
	shows(t, u, "Total", "175.00")
}

func TestTheForecastRuleChoosesItsOwnLevelAndAgainForAnotherFleet(t *testing.T) {
	u, _ := openAtCutoff(t, scenarios.ForecastRule)
	shows(t, u, "Total", "165.00")
	shows(t, u, "Preselect", "‹ auto ›")
	u.Do("}")
	u.Sees("The forecast chooses its own level")
	u.Do("6")
	u.Sees("It books 1 of the 2 orders known at the cut-off: B.")
	u.Do("]")
	u.Sees("It books 0 of the 2 orders")
	shows(t, u, "Total", "50.00")
}
