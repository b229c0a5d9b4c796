package ui_test

import (
	"strings"
	"testing"
	"time"

	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/devtools/drive"
)

func TestANewUserSeesTheSamplePlannedWithoutPressingAKey(t *testing.T) {
	u := drive.Open(t, drive.Options{})
	u.Sees("sample", "‹ 14 ›", "solved", "PM/1", "▄▖", "an order", "H start", "? help")
	shows(t, u, "Trucks used", "14")
	u.Press("q")
	u.HasQuit()
}

func TestAPlannerWeighsAnotherTruckAgainstTheBaselineAndTakesItBack(t *testing.T) {
	u := openSmall(t)
	u.Do("b", "right")
	u.Sees("‹ 2 ›", "PM/2")
	shows(t, u, "Total", "85.00")
	shows(t, u, "vs baseline", "-70.00")
	u.Do("c")
	u.Sees("CLASH moves from a carrier")
	shows(t, u, "55.00", "135.00")
	u.Do("esc", "u")
	shows(t, u, "Total", "155.00")
	u.Do("U")
	shows(t, u, "Total", "85.00")
}

func TestWhatIsProvedIsOnScreen(t *testing.T) {
	u := drive.Open(t, drive.Options{})
	u.Resize(120, 30)
	u.Sees("within ", "% of the best possible")
	u.Do("c")
	u.Sees("No plan can cost less than")
	u.Do("esc", "down", "down", "down", "down", "right")
	u.Sees("serves ")
}

func TestOnlyTheLastOfManyQuickChangesIsShown(t *testing.T) {
	u := openSmall(t)
	u.Press("]", "]", "]", "[", "[", "[", "[")
	shows(t, u, "Total", "325.00")
	u.Sees("‹ 0 ›", "There are no trucks")
}

func TestEachControlChangesThePlan(t *testing.T) {
	for _, c := range []struct {
		control, typed, total string
		down                  int
	}{
		{"Preselect", "100", "325.00", 2},
		{"Padding", "50", "235.00", 7},
		{"Prices", "200", "290.00", 8},
		{"Speed", "50", "235.00", 9},
	} {
		t.Run(c.control, func(t *testing.T) {
			u := openSmall(t)
			u.Press(strings.Fields(strings.Repeat("down ", c.down))...)
			u.Do("enter")
			enter(u, c.typed)
			shows(t, u, c.control, "‹ "+c.typed)
			shows(t, u, "Total", c.total)
		})
	}
}

func TestAllowingLatenessServesMore(t *testing.T) {
	u := openSmall(t)
	u.Do("down", "down", "down", "down", "right")
	u.Sees("‹ served ›")
	shows(t, u, "In-house", "3")
	u.Do("down", "down", "enter")
	enter(u, "120")
	shows(t, u, "In-house", "4")
	shows(t, u, "Late orders", "1")
}

func TestAWrongValueIsRefusedAndCanBeCorrected(t *testing.T) {
	u := openSmall(t)
	u.Do("enter")
	enter(u, "2.5")
	u.Sees("give a whole number from 0 to")
	u.Do("backspace", "backspace", "enter")
	shows(t, u, "Total", "85.00")
}

func TestAMethodThatCannotApplySaysWhyAndHandsNothingOut(t *testing.T) {
	u := openSmall(t)
	u.Do("down", "down", "down", "enter")
	u.Click("savings")
	u.Sees("no plan for these settings", "u undoes")
	u.Do("e")
	u.Sees("There is no plan for these settings")
	u.Do("right")
	u.Sees("‹ greedy ›", "solved")
}

func TestKeysAnswerDuringASearchWhichCanBeStopped(t *testing.T) {
	endless := func(s *settings.Settings) { s.Solver.Iterations, s.Solver.Time = 0, time.Hour }
	u := drive.Start(t, drive.Options{Overrides: []scenarios.Override{endless}})
	u.Sees("solving", "s stop", "within")
	u.Press("?")
	u.Sees("Keys", "solving")
	u.Press("esc", "s")
	u.Idle()
	u.Sees("stopped")
	// A sweep's points are timed, so it must not share the cores.
	u.Press("s", "4", "f")
	u.Sees("stopped", "Cost against fleet size")
}

func TestFleetSizingOffersItsPlan(t *testing.T) {
	day := smallDay(t)
	write(t, day, "orders.csv", strings.Split(smallOrders, "NIGHT")[0])
	u := drive.Open(t, drive.Options{Day: day})
	u.Do("F")
	u.Sees("2 trucks for 4 orders")
	u.Do("enter")
	shows(t, u, "In-house", "4")
	shows(t, u, "Trucks used", "2")
}

func TestAStressTestMarksTheFragileOrderUntilThePlanChanges(t *testing.T) {
	u := openSmall(t)
	u.Do("T")
	u.Sees("±5%", "±25%", "1 order can miss a window", "LATE")
	u.Do("enter")
	u.Sees("! fragile", "LATE · export", "Misses a window on")
	u.Do("]")
	u.DoesNotSee("fragile")
}

func TestEveryLessonOpensWithWhatToTry(t *testing.T) {
	u := openSmall(t)
	for _, lesson := range scenarios.Lessons() {
		u.Do("H", "end")
		u.Click(lesson.Title)
		u.Idle()
		u.Sees(lesson.Title, lesson.Try[0][:20])
		u.Do("esc")
		u.Sees("What to try", lesson.Try[1][:20])
	}
	u.Do("H", "3", "esc")
	u.Do("down", "right")
	shows(t, u, "Capacity", "‹ 125 ›")
}
