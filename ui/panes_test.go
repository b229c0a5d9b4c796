package ui_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/devtools/drive"
)

func TestEveryPaneShowsEveryKindOfDay(t *testing.T) {
	for _, lesson := range scenarios.Lessons() {
		t.Run(lesson.Title, func(t *testing.T) {
			u := drive.Open(t, drive.Options{Day: lesson.Path})
			u.Do("esc")
			for _, size := range [][2]int{{80, 24}, {160, 48}} {
				u.Resize(size[0], size[1])
				for _, pane := range []string{"1", "2", "3", "5"} {
					u.Press(pane, "home", "down", "enter")
					u.Sees("Cancel the order")
					u.Press("esc")
				}
				u.Do("4", "6")
				u.Sees("Rule ")
				u.DoesNotSee("a fault in drayplan")
			}
		})
	}
}

func TestTheBoxBelowSaysWhatAChangeDid(t *testing.T) {
	u := openSmall(t)
	u.Do("b", "right")
	u.Sees("Against the baseline", "Own fleet +10.00, carriers -80.00.", "1 came in, 0 went out", "Done: trucks 1 → 2.")
}

func TestADayWithoutOrdersSaysSo(t *testing.T) {
	day := smallDay(t)
	write(t, day, "orders.csv", strings.Split(smallOrders, "EARLY")[0])
	drive.Open(t, drive.Options{Day: day}).Sees("The day has no orders.")
}

func TestWindowsDaysAwayAreShownWhole(t *testing.T) {
	day := smallDay(t)
	write(t, day, "orders.csv", replaced(t, smallOrders, "02:00,03:00", "141:49,149:30"))
	u := drive.Open(t, drive.Options{Day: day})
	find(u, "NIGHT")
	u.Sees("141:49–149:30")
}

func TestNoOrderOfTheSampleLosesItsSizeInASmallWindow(t *testing.T) {
	u := drive.Open(t, drive.Options{})
	u.Do("3", "/")
	u.Type("empty export")
	u.Do("enter")
	u.Sees("empty export 20'")
}

func TestColumnsWithNothingToSayGiveWay(t *testing.T) {
	day := smallDay(t)
	write(t, day, "orders.csv", "id,from,to,outsource_cost\nFREE,P,W,0\n")
	write(t, day, "sites.csv", "id,name\nP,Harbour\nW,Mill\n")
	u := drive.Open(t, drive.Options{Day: day})
	u.Do("3")
	u.Sees("pickup", "deadline")
	u.DoesNotSee("saving")
	u.DoesNotSee("carrier 0.00")
	u.Do("5")
	u.Sees("There is no map")
	u.DoesNotSee("selected order")
}

func TestComparesPromptsKnowTheHomeFolder(t *testing.T) {
	home := t.TempDir()
	u := drive.Open(t, drive.Options{Day: smallDay(t), Environment: []string{"HOME=" + home}})
	u.Do("S")
	enter(u, "~/quiet.toml")
	u.Do("4", "a")
	enter(u, "'~/quiet.toml'")
	u.Sees("Kept quiet.")
	u.Do("f", "W")
	enter(u, "~/fleet.csv")
	if _, err := os.Stat(filepath.Join(home, "fleet.csv")); err != nil {
		t.Error(err)
	}
}

func TestADayWithoutMoneyIsJudgedByItsDriving(t *testing.T) {
	day := smallDay(t)
	write(t, day, "orders.csv", "id,from,to,outsource_cost\nFREE,P,W,0\n")
	served := func(s *settings.Settings) { s.Solver.Objective = "served" }
	u := drive.Open(t, drive.Options{Day: day, Overrides: []scenarios.Override{served}})
	u.DoesNotSee("Total")
	u.Do("b")
	pointAt(t, u, "Speed")
	u.Do("enter")
	enter(u, "50")
	shows(t, u, "Drive, min", "60")
	shows(t, u, "vs baseline", "+30")
}

func TestATruckAndAClassAreDescribedInPlainWords(t *testing.T) {
	u := openSmall(t)
	u.Do("2", "home")
	u.Sees("no base: starts and ends at its orders")
	u.Do("6")
	u.Sees("Empty containers. All go to carriers.")
}

func TestAListOfChoicesSaysWhatEachIs(t *testing.T) {
	u := openSmall(t)
	u.Do("down", "down", "down", "enter")
	shows(t, u, "greedy", "Koo's")
}

func TestKeysInRoutesDoNotActOnAnOrderThatItCannotShow(t *testing.T) {
	u := openSmall(t)
	find(u, "NIGHT")
	u.Do("2")
	u.DoesNotSee("NIGHT")
	u.Sees("PM/1 · shift")
}
