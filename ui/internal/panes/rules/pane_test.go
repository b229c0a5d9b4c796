package rules_test

import (
	"testing"

	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/devtools/drive"
)

func open(t *testing.T, options drive.Options) *drive.User {
	t.Helper()
	options.Width, options.Height = 140, 36
	options.Overrides = []scenarios.Override{func(s *settings.Settings) { s.Solver.Iterations = 5 }}
	u := drive.Open(t, options)
	u.Resize(140, 36)
	u.Do("esc", "6")
	return u
}

func TestTheCutFollowsClassesAndOrders(t *testing.T) {
	u := open(t, drive.Options{})
	u.Sees("Nothing is preselected", "G1 empties")
	u.Do("x")
	u.Sees("gives 161 of 300 orders to carriers, and costs", "All go to carriers")
	u.Do("down", "enter", "down", "x")
	u.Sees("gives 163 of 300 orders", "preselected ◂")
	u.Do("left")
	u.Sees("The cut at 54% gives 162")
}

func TestARuleIsReorderedEditedAndSavedForTheNextStart(t *testing.T) {
	home := t.TempDir()
	u := open(t, drive.Options{Home: home})
	u.Do("end", "K", "K", "K")
	u.Sees("Rule b-edited", "1 G4 imports", "2 G1 empties")
	u.Do("u")
	u.Sees("2 G4 imports")
	u.Do("home", "a", "down")
	u.Type("t9")
	u.Do("enter")
	u.Sees(`type is "T9"`)
	u.Do("backspace")
	u.Type("2")
	u.Do("enter", "x")
	u.Sees("1 T2 ", "gives 14 of 300 orders")
	u.Do("down", "d", "W")
	u.Type("b")
	u.Do("enter")
	u.Sees("b is a built-in rule")
	u.Type("best")
	u.Do("enter")
	u.Sees("Rule best", "Saved as")

	with, err := drive.Env(t, home).Settings()
	if steps := with.Rules["best"].Steps; err != nil || len(steps) != 4 || steps[0].Types[0] != "T2" || steps[1].Name != "G4 imports" {
		t.Errorf("the next start has %+v, %v", steps, err)
	}
}

func TestARuleThatDoesNotSuitTheDaySaysSo(t *testing.T) {
	for _, lesson := range scenarios.Lessons() {
		if s, err := scenarios.Open(drive.Env(t, t.TempDir()), lesson.Path); err != nil {
			t.Fatal(err)
		} else if day, _ := s.Day(); day.Orders[0].Type == "" && len(day.Orders) < 50 {
			u := open(t, drive.Options{Day: lesson.Path})
			u.Sees("It needs the orders' type and size columns")
			u.Do("down", "x", "enter", "right")
			u.Sees("There is no ranking to show")
			return
		}
	}
	t.Fatal("no small lesson lacks types")
}
