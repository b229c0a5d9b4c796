package ui_test

import (
	"path/filepath"
	"testing"

	"github.com/drayplan/drayplan/ui/internal/devtools/drive"
)

func TestAPlanThatCameWithoutASearchIsProvedToo(t *testing.T) {
	for name, act := range map[string]func(t *testing.T, u *drive.User, day string) (total string){
		"moved": func(_ *testing.T, u *drive.User, _ string) string {
			find(u, "CHEAP")
			u.Do("m", "enter")
			return "160.00"
		},
		"locked": func(_ *testing.T, u *drive.User, _ string) string {
			u.Do("1", "L")
			return "155.00"
		},
		"reloaded": func(t *testing.T, u *drive.User, day string) string {
			write(t, day, "orders.csv", smallOrders+"DAWN,T3,40,W,P,02:00,03:00,15,15,10,7\n")
			u.Do("r", "esc")
			return "162.00"
		},
		"saved and opened": func(t *testing.T, u *drive.User, _ string) string {
			saved := filepath.Join(t.TempDir(), "work.toml")
			u.Do("S")
			enter(u, saved)
			u.Do("o")
			enter(u, saved)
			u.Sees("searches on")
			return "155.00"
		},
	} {
		t.Run(name, func(t *testing.T) {
			day := smallDay(t)
			u := drive.Open(t, drive.Options{Day: day})
			shows(t, u, "Total", act(t, u, day))
			u.Resize(120, 30)
			u.Sees("the best possible")
		})
	}
}

func TestABetterPlanIsOfferedAndNotImposed(t *testing.T) {
	day := smallDay(t)
	u := drive.Open(t, drive.Options{Day: day})
	// A reload leaves EARLY on the truck, although CLASH now saves 100 more in its place.
	write(t, day, "orders.csv", replaced(t, smallOrders, "10,80", "10,200"))
	u.Do("r", "esc")
	shows(t, u, "Total", "275.00")
	u.Sees("s saves 100.00", "within ")
	u.Do("s")
	shows(t, u, "Total", "175.00")
	u.DoesNotSee("s saves")
}

func TestWhatAPublishedMethodLosesIsNotPutDownToTheGap(t *testing.T) {
	day := smallDay(t)
	// The earliest deadline is now that of the order which saves less.
	write(t, day, "orders.csv", replaced(t, smallOrders, "CLASH,T1,40,P,W,08:00,08:10", "CLASH,T1,40,P,W,08:00,08:05"))
	u := drive.Open(t, drive.Options{Day: day})
	u.Do("b", "4", "n", "enter", "0", "down", "down", "down", "enter")
	u.Click("edf")
	shows(t, u, "vs baseline", "+")
	u.Sees("within ")
	u.DoesNotSee("≈")
	u.DoesNotSee("s saves")
}

func TestAProofAfterALockSaysSo(t *testing.T) {
	u := openSmall(t)
	u.DoesNotSee("given")
	u.Do("1", "L")
	u.Sees("proved the best possible, given the locks")
	u.Do("c")
	u.Sees("This plan is proved the best possible, given the locks.")
}

func TestWhatIfSearchesForAGapAndSaysWhenItIsMissed(t *testing.T) {
	u := drive.Open(t, drive.Options{})
	u.Do("end", "enter")
	enter(u, "0.001")
	u.Sees("The gap of 0.001% was not reached")
	u.Do("enter")
	enter(u, "60")
	u.Sees("‹ 60% ›")
	u.DoesNotSee("not reached")
}
