package ui_test

import (
	"testing"

	"github.com/drayplan/drayplan/ui/internal/devtools/drive"
)

// fillIn goes down an open form to the field with a label, and types over its value.
func fillIn(t *testing.T, u *drive.User, label, value string) {
	t.Helper()
	pointAt(t, u, label)
	u.Type(value)
	if value == "" {
		u.Press("ctrl+u")
	}
}

func TestEveryFieldOfTheWorkingDayCanBeEditedAndUndone(t *testing.T) {
	for _, c := range []struct{ order, key, field, typed, total string }{
		{"COLLECT", "E", "Pickup window", "07:00-08:00, 18:45-19:00", "120.50"},
		{"COLLECT", "E", "Skills", "adr, crane", "208.50"},
		{"COLLECT", "E", "Load or weight", "31", "208.50"},
		{"COLLECT", "E", "Ready after", "2h30", "290.50"},
		{"COLLECT", "E", "After", "", "126.50"},
		{"SPARE", "E", "Live", "yes", "149.50"},
		{"COLLECT", "t", "Skills", "", "208.50"},
		{"COLLECT", "t", "Capacity", "20", "208.50"},
		{"COLLECT", "t", "Pay per duty hour", "20", "138.50"},
		{"OUT", "t", "Hours rule", "", "113.00"},
		{"OUT", "t", "Break", "60", "131.00"},
		{"OUT", "t", "Overtime after", "7h", "120.50"},
		{"OUT", "t", "Overtime per hour", "12", "137.00"},
		{"OUT", "t", "Longest duty", "7h", "290.50"},
		{"OUT", "t", "Most driving", "5:00", "290.50"},
	} {
		t.Run(c.order+" "+c.field, func(t *testing.T) {
			u := openWorking(t)
			find(u, c.order)
			u.Do(c.key)
			fillIn(t, u, c.field, c.typed)
			u.Do("enter")
			u.Sees("tuesday*")
			shows(t, u, "Total", c.total)
			u.Do("u")
			shows(t, u, "Total", "126.50")
		})
	}
}

func TestADriverCanBeGivenBreaksOfTheirOwn(t *testing.T) {
	for field, typed := range map[string]string{"Break window": "16:00-17:00", "Break after driving": "45 min", "Break after duty": "1h"} {
		t.Run(field, func(t *testing.T) {
			u := openWorking(t)
			find(u, "COLLECT")
			u.Do("t")
			fillIn(t, u, "Break", "30")
			fillIn(t, u, field, typed)
			u.Do("enter", "c")
			shows(t, u, "Breaks", "2")
		})
	}
}

func TestAFormOfTheWorkingDayNamesItsMistakes(t *testing.T) {
	u := openWorking(t)
	find(u, "DROP")
	for _, c := range []struct{ key, field, typed, said string }{
		{"E", "After", "nothing", "the day has no order nothing"},
		{"E", "After", "drop", "cannot follow itself"},
		{"E", "After", "spare", "go round in a circle"},
		{"E", "Live", "yes", "name the earlier leg"},
		{"E", "Live", "perhaps", "write yes or live"},
		{"E", "Drop window", "08:00-09:00, soon", "is not a window"},
		{"t", "Hours rule", "uk", "of eu, us and us-short-haul"},
		{"t", "Most driving", "9", "for hours, write 9h"},
		{"t", "Break", "long", "give a length of time"},
		{"t", "Break window", "after 12:00", "say by when"},
	} {
		u.Do(c.key)
		fillIn(t, u, c.field, c.typed)
		u.Do("enter")
		u.Sees(c.said, c.typed)
		u.Do("esc")
	}
	u.Do("n", "t")
	fillIn(t, u, "Break after duty", "4h")
	u.Do("enter")
	u.Sees("a break is due, but has no length")
	u.DoesNotSee("tuesday*")
}

func TestLongFormsScrollToEveryField(t *testing.T) {
	u := openWorking(t)
	find(u, "BACK")
	for _, size := range [][2]int{{80, 24}, {44, 12}} {
		u.Resize(size[0], size[1])
		for key, last := range map[string]string{"a": "Carrier's price", "E": "Carrier's price", "t": "Overtime per hour"} {
			u.Do(key)
			pointAt(t, u, last)
			fits(t, u, size[0], size[1], key)
			u.Do("esc")
		}
	}
}

func TestACopyOfALiveLegFollowsNothing(t *testing.T) {
	u := openWorking(t)
	find(u, "BACK")
	u.Do("a", "enter")
	u.Sees("NEW1 · move · carrier")
	u.DoesNotSee("live after")
}

func TestALiveLegSaysThatItTakesItsPartnerAlong(t *testing.T) {
	u := openWorking(t)
	find(u, "BACK")
	for _, key := range []string{"m", "p"} {
		u.Do(key)
		u.Sees("BACK takes its live leg OUT along.")
		u.Do("esc")
	}
	u.Do("p", "c")
	u.Sees("pin BACK to the carriers, with its live leg OUT")
	shows(t, u, "In-house", "2")
	u.Do("P")
	u.Sees("Each live leg takes its partner along.")
}

func TestWhatIfSwitchesTheHoursRuleAndTraffic(t *testing.T) {
	day, home := workingDay(t), t.TempDir()
	u := drive.Open(t, drive.Options{Day: day, Home: home})
	u.Do("b")
	pointAt(t, u, "Hours")
	u.Do("enter")
	u.Click("none")
	u.Sees("vs baseline", "-13.50")
	u.DoesNotSee("z break")
	pointAt(t, u, "Traffic")
	u.Do("enter")
	enter(u, "0")
	shows(t, u, "Total", "107.00")
	u.DoesNotSee("≈ rush")
	u.Do("b", "u", "u")
	shows(t, u, "Total", "126.50")
	u.Do("c", "end")
	u.Sees("hours none, no traffic")
	u.Do("esc", "U", "U", "S")
	enter(u, home+"/work.toml")
	u = drive.Open(t, drive.Options{Day: home + "/work.toml"})
	shows(t, u, "Total", "107.00")
	shows(t, u, "Hours", "‹ none ›")
	shows(t, u, "Traffic", "‹ off ›")
}

func TestADayWithoutTrafficCanTryTheTypicalKind(t *testing.T) {
	u := openSmall(t)
	pointAt(t, u, "Traffic")
	shows(t, u, "Traffic", "‹ off ›")
	u.Do("enter")
	enter(u, "100")
	u.Sees("≈ rush")
	// The rush makes the truck miss LATE after EARLY.
	shows(t, u, "Total", "235.00")
	u.Do("u")
	u.DoesNotSee("≈ rush")
}

func TestASmallWindowCountsTheControlsThatItHides(t *testing.T) {
	u := drive.Open(t, drive.Options{})
	u.Sees("Trucks", "Speed", "Hours", "Traffic", "Premium", "↓2", "Total", "Own fleet", "Carriers", "In-house")
	u.Resize(80, 18)
	u.Sees("↓8")
}
