package ui_test

import (
	"path/filepath"
	"testing"

	"github.com/drayplan/drayplan/ui/internal/devtools/drive"
)

func TestADispatcherReadsWhyOrdersGoToCarriers(t *testing.T) {
	u := openSmall(t)
	u.Do("w", "3", "f", "f")
	u.Sees("outsourced: 3 of 5", "carrier no room", "carrier cheaper", "carrier impossible", "push out EARLY")
	u.DoesNotSee("LATE")
	u.Do("right", "right")
	u.Sees("by saving", "CLASH · import")
	u.Do("-")
	u.Sees("CHEAP · empty move")
}

func TestKeepingAnOrderInHouseShowsTheDifferenceBeforeItIsTaken(t *testing.T) {
	u := openSmall(t)
	find(u, "CLASH")
	u.Do("i")
	u.Sees("20.00 more", "EARLY moves from PM/1 to a carrier")
	u.Do("esc")
	shows(t, u, "Total", "155.00")
	u.Do("i", "enter")
	shows(t, u, "Total", "175.00")
	u.Sees("PM/1, pinned")
}

func TestEveryOverrideChangesThePlanCanBeUndoneAndLeavesTheFilesAlone(t *testing.T) {
	press := func(keys ...string) func(*drive.User) { return func(u *drive.User) { u.Do(keys...) } }
	fill := func(value string, keys ...string) func(*drive.User) {
		return func(u *drive.User) { u.Do(keys...); enter(u, value) }
	}
	for _, c := range []struct {
		name, order string
		act         func(*drive.User)
		total       string
	}{
		{"pin to carriers", "LATE", press("p", "c"), "235.00"},
		{"pin to the own fleet", "CHEAP", press("p", "o"), "160.00"},
		{"pin to a truck", "CLASH", press("p", "end", "enter"), "175.00"},
		{"move", "CHEAP", press("m", "enter"), "160.00"},
		{"cancel", "NIGHT", press("x"), "105.00"},
		{"cancel from the menu", "NIGHT", press("enter", "end", "enter"), "105.00"},
		{"edit a window", "NIGHT", fill("11:00-12:00", "E"), "115.00"},
		{"edit a price", "CLASH", fill("1,000", "E", "up"), "175.00"},
		{"add a copy", "NIGHT", fill("EXTRA", "a"), "205.00"},
		{"shorten a shift", "EARLY", fill("08:30-13:00", "t"), "245.00"},
		{"take a truck out", "EARLY", press("X"), "325.00"},
		{"count trucks", "EARLY", fill("2", "N"), "85.00"},
	} {
		t.Run(c.name, func(t *testing.T) {
			day := smallDay(t)
			u := drive.Open(t, drive.Options{Day: day})
			find(u, c.order)
			c.act(u)
			shows(t, u, "Total", c.total)
			u.Sees("monday*")
			u.Do("u")
			shows(t, u, "Total", "155.00")
			u.DoesNotSee("monday*")
			u.Do("U")
			shows(t, u, "Total", c.total)
			if got := read(t, filepath.Join(day, "orders.csv")); got != smallOrders {
				t.Errorf("the orders file was changed to:\n%s", got)
			}
		})
	}
}

func TestALockedRouteAndPromisedOrdersStayThroughLaterChanges(t *testing.T) {
	u := openSmall(t)
	u.Do("1", "L")
	u.Sees("PM/1◆")
	u.Do("0")
	pointAt(t, u, "Prices")
	u.Do("enter")
	enter(u, "1")
	shows(t, u, "In-house", "2")
	u.Do("u", "P", "]")
	shows(t, u, "Total", "155.00")
}

func TestAPinThatCannotBeMetIsNamedAndTheRestIsPlanned(t *testing.T) {
	u := openSmall(t)
	find(u, "NIGHT")
	u.Do("p", "o")
	u.Sees("NIGHT: Its pin to the own fleet is not met", "against its pin")
	shows(t, u, "Total", "155.00")
	u.Do("C", "enter")
	u.DoesNotSee("not met")
}

func TestAFormNamesItsMistakeAndKeepsWhatWasTyped(t *testing.T) {
	u := openSmall(t)
	u.Do("a")
	u.Type("RUSH")
	u.Do("down", "down", "down")
	u.Type("harbor")
	u.Do("down")
	enter(u, "mill")
	u.Sees("did you mean Harbour (P)?", "RUSH")
	u.Do("backspace", "enter")
	u.Sees("give the carrier's price")
	enter(u, "60")
	u.Sees("RUSH · move · PM/1")
}
