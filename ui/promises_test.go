package ui_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/ui/internal/devtools/drive"
)

const asks = "This changes what carriers were promised"

// promised is a day with a named carrier, at which CLASH was promised to HALF, and CHEAP and NIGHT to the open market.
func promised(t *testing.T, day string) *drive.User {
	t.Helper()
	write(t, day, "carriers.csv", "id,max_orders,price_percent\nHALF,1,50\nFULL,1,120\n")
	u := drive.Open(t, drive.Options{Day: day})
	u.Do("P")
	u.DoesNotSee("to tell")
	return u
}

func TestEveryWayToBreakAPromiseAsksFirstAndIsListed(t *testing.T) {
	const takenBack = "Tell HALF: CLASH is taken back."
	rewrite := func(old, with string) func(*testing.T, *drive.User, string) {
		return func(t *testing.T, u *drive.User, day string) {
			write(t, day, "orders.csv", replaced(t, smallOrders, old, with))
			u.Do("r")
		}
	}
	pressing := func(keys ...string) func(*testing.T, *drive.User, string) {
		return func(_ *testing.T, u *drive.User, _ string) { u.Do(keys...) }
	}
	editing := func(label, value string) func(*testing.T, *drive.User, string) {
		return func(t *testing.T, u *drive.User, _ string) {
			u.Do("E")
			pointAt(t, u, label)
			enter(u, value)
		}
	}
	for name, way := range map[string]struct {
		act  func(t *testing.T, u *drive.User, day string)
		call string
	}{
		"move":            {pressing("m", "enter"), takenBack},
		"keep in-house":   {pressing("i", "enter"), takenBack},
		"pin":             {pressing("p", "o"), takenBack},
		"unpin":           {pressing("p", "u"), takenBack},
		"another carrier": {pressing("p", "end", "up", "enter"), takenBack},
		"lift":            {pressing("C", "enter"), takenBack},
		"undo":            {pressing("u"), takenBack},
		"cancel":          {pressing("x"), "Tell HALF: CLASH is cancelled."},
		"window":          {editing("Pickup window", "10:00-11:00"), "pickup_window 10:00-11:00, was 08:00-08:10"},
		"price":           {editing("Carrier's price", "45"), "price 45, was 40"},
		"reload changed":  {rewrite("CLASH,T1,40", "CLASH,T1,20"), "Tell HALF: CLASH has changed: size 20, was 40."},
		"reload deleted":  {rewrite("CLASH,", "OTHER,"), "Tell HALF: CLASH is cancelled."},
		"reload site": {func(t *testing.T, u *drive.User, day string) {
			write(t, day, "sites.csv", "id,name,kind,x,y\nP,Harbour,port,0,0\nW,New mill,warehouse,20,5\n")
			u.Do("r")
		}, "to_name New mill, was Mill"},
	} {
		t.Run(name, func(t *testing.T) {
			day := smallDay(t)
			u := promised(t, day)
			find(u, "CLASH")
			way.act(t, u, day)
			u.Sees(asks, way.call)
			u.Do("enter")
			u.Sees("HALF, promised")
			u.DoesNotSee("to tell")

			way.act(t, u, day)
			u.Do("y")
			if strings.HasPrefix(name, "reload") {
				u.Sees("What the reload changed")
				u.Do("esc")
			}
			u.Sees("to tell")
			u.Do("V")
			u.Sees("To tell carriers", "[ ] CLASH")
		})
	}
}

func TestWhatLeavesPromisesAloneAsksNothing(t *testing.T) {
	u := promised(t, smallDay(t))
	u.Do("]")
	pointAt(t, u, "Prices")
	u.Do("right")
	find(u, "CLASH")
	u.Do("E")
	pointAt(t, u, "Own cost")
	enter(u, "12")
	u.Do("P")
	u.Sees("HALF, promised", "✓HALF promised")
	u.DoesNotSee("to tell")
}

func TestTheListToTellIsTickedOffSavedAndNotUndone(t *testing.T) {
	u, folder := promised(t, smallDay(t)), t.TempDir()
	find(u, "CLASH")
	u.Do("p", "o", "y")
	u.Sees("V lists what to tell carriers.", "V 1 to tell")
	u.Do("S")
	enter(u, filepath.Join(folder, "work"))
	u.Do("q")
	u.HasQuit()
	if err := u.Leave(); err != nil {
		t.Fatal(err)
	}
	u.Sees("Carriers have yet to be told 1 thing.")

	u = drive.Open(t, drive.Options{Day: filepath.Join(folder, "work.toml")})
	u.Sees("No carrier has EARLY yet", "V 1 to tell")
	u.Do("V", "enter", "enter", "esc")
	u.Sees("V 1 to tell")
	u.Do("P", "down")
	u.Sees("1 thing to tell carriers: press V. Tell HALF: CLASH is taken back.")
	u.Do("V", "enter")
	u.Sees("[x] CLASH is taken back")
	u.Do("esc", "u", "t")
	u.DoesNotSee("to tell")
}

func TestUndoingWhatACarrierWasToldMustBeToldToo(t *testing.T) {
	u := promised(t, smallDay(t))
	find(u, "CLASH")
	u.Do("x", "y", "u")
	u.DoesNotSee("to tell")
	u.Do("U", "t", "u")
	u.Sees(asks, "Tell HALF: CLASH is theirs to drive.")
}

func TestChangedFilesAreNoticedWithoutAKey(t *testing.T) {
	day := smallDay(t)
	u := drive.Open(t, drive.Options{Day: day})
	u.Do("b")
	write(t, day, "trucks.csv", "id,count,shift_start,shift_end\nPM,1,07:00,08:30\n")
	u.Awaits("trucks.csv has changed: r reloads")
	u.Do("r")
	u.Sees("The truck PM/1: shift 07:00-08:30, was 07:00-13:00", "LATE moves from PM/1 to a carrier")
	u.Do("esc")
	u.DoesNotSee("has changed")
}

func TestQuittingSaysThatUnsavedWorkIsKept(t *testing.T) {
	for keys, want := range map[string]string{"q": "", "] q": "Your unsaved work on monday is kept. At the next start, R brings it back."} {
		u := openSmall(t)
		for key := range strings.FieldsSeq(keys) {
			u.Idle()
			u.Press(key)
		}
		u.HasQuit()
		if got := strings.TrimSpace(u.Screen()); got != want || u.View().AltScreen {
			t.Errorf("after %s the terminal is left with %q, want %q", keys, got, want)
		}
	}
}

func TestPromisingOffersToKeepLiveLegsWithOneCarrier(t *testing.T) {
	day := smallDay(t)
	write(t, day, "carriers.csv", "id,max_orders,price_percent\nHALF,1,50\n")
	write(t, day, "orders.csv", "id,from,to,own_cost,outsource_cost,after,live\nFULL,P,W,90,60,,\nEMPTY,W,P,90,40,FULL,yes\n")
	u := drive.Open(t, drive.Options{Day: day})
	u.Do("P")
	u.Sees("Live legs would go to two carriers", "before EMPTY", "+30.00")
	u.Do("s", "P", "o")
	u.Sees(asks, "Tell HALF: FULL is taken back.")
	u.Do("y", "P")
	u.DoesNotSee("two carriers")
	shows(t, u, "Total", "100.00")
}

func TestAnOrderThatGoesOutAfterThePromiseIsNamedUntilItIsPromised(t *testing.T) {
	const reminder = "No carrier has LATE yet"
	u := promised(t, smallDay(t))
	find(u, "LATE")
	u.DoesNotSee("No carrier has")
	u.Do("p", "c", "home")
	u.Sees(reminder)
	u.Do("P", "home")
	u.DoesNotSee(reminder)
}
