package compare_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/exchange/generate"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/devtools/drive"
)

// open shows the Compare pane on a day of 40 orders and 2 trucks.
func open(t *testing.T) *drive.User {
	t.Helper()
	with, err := settings.BuiltIn(testday.Defaults(t))
	if err != nil {
		t.Fatal(err)
	}
	with.Generate.Orders, with.Generate.Trucks = 40, 2
	day := t.TempDir()
	if err := generate.NewWorld(with.Generate, 1).Day(1).Write(files.OS{}, day); err != nil {
		t.Fatal(err)
	}
	u := drive.Open(t, drive.Options{Day: day, Width: 120, Height: 36, Overrides: []scenarios.Override{func(s *settings.Settings) {
		s.Solver.Iterations, s.Compare.Preselect, s.Compare.Methods = 20, "0:100:50", []string{"auto", "edf", "savings"}
	}}})
	u.Resize(120, 36)
	u.Do("4")
	return u
}

func TestKeptScenariosStandSideBySide(t *testing.T) {
	u := open(t)
	u.Do("n")
	u.Type("as it is")
	u.Do("enter", "[", "[")
	u.Sees("as it is", "40, 100%", "0 in, ", "Out to carriers: J")
	u.Do("t")
	u.Sees("now against as it is", "In from carriers: 0 orders")
	u.Do("esc", "n")
	u.Type("as it is")
	u.Do("enter")
	u.Sees("give a name that no other column has")
	u.Do("esc", "left", "enter", "right")
	u.Sees("0 in, 0 out", "drives the same orders as in as it is")
	u.Do("left", "d", "y")
	u.Sees("Press n to keep this scenario")
}

func TestASweepConcludesAndOpensAPoint(t *testing.T) {
	u := open(t)
	u.Do("p")
	u.Sees("Cost against preselect level", "Rule current ", "Rule b ", " within 2% ")
	u.Do("down", "down", "end", "enter")
	u.Sees("Opened b at 100%", "‹ 100% ›")
	u.DoesNotSee("out of date")
	u.Do("]")
	u.Sees("out of date: p reruns")
	u.Do("p")
	u.DoesNotSee("out of date")
	u.Sees("3 trucks")

	chart := filepath.Join(t.TempDir(), "chart.svg")
	u.Do("W")
	u.Type(chart)
	u.Do("enter")
	if data, err := os.ReadFile(chart); err != nil || strings.Count(string(data), "<polyline") != 3 {
		t.Errorf("the chart was written as %s, %v", data, err)
	}
	u.Do("W")
	u.Type(chart)
	u.Do("enter")
	u.Sees("Replace the file?")
}

func TestSettingUpASweep(t *testing.T) {
	u := open(t)
	u.Do("p", "i")
	u.Type("margin, nope")
	u.Do("enter")
	u.Sees(`no rule is called "nope"`)
	u.Do("backspace", "backspace", "backspace", "backspace", "down", "down", "down", "down")
	u.Type("900")
	u.Do("enter")
	u.Sees("Rule margin stays within 900% up to 100%")
	u.DoesNotSee("Rule current")
}

func TestFleetsAndMethodsAtAnySize(t *testing.T) {
	u := open(t)
	u.Do("f")
	u.Sees("Cost against fleet size", "The cheapest fleet is")
	u.Click("Methods")
	u.Sees("Cost against search time", "savings plans deliveries", "The cheapest plan is that of")
	u.Do("down", "n", "enter", "t")
	u.Sees("vs best")
	u.Do("esc")
	for _, size := range [][2]int{{80, 24}, {60, 16}, {44, 12}, {200, 60}} {
		u.Resize(size[0], size[1])
		u.Do("v", "f", "m")
	}
	u.Do("v")
	u.Sees("edf")
	u.DoesNotSee("a fault in drayplan")
}

func TestASavedScenarioOfTheSameDayCanBeAdded(t *testing.T) {
	saved := filepath.Join(t.TempDir(), "small fleet.toml")
	s, err := scenarios.Open(drive.Env(t, t.TempDir()), "", func(s *settings.Settings) { s.Fleet.Trucks, s.Solver.Iterations = 0, 1 })
	if err != nil {
		t.Fatal(err)
	}
	result, err := s.Solve(t.Context(), nil, nil)
	if err = errors.Join(err, s.HandOut(t.Context(), saved, result)); err != nil {
		t.Fatal(err)
	}
	for want, u := range map[string]*drive.User{"300, 100%": drive.Open(t, drive.Options{}), "of another day": open(t)} {
		u.Resize(240, 36)
		u.Do("4", "a")
		u.Type(saved)
		u.Do("enter")
		u.Sees("small fleet", want)
	}
}
