package ui_test

import (
	"context"
	"errors"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	tea "charm.land/bubbletea/v2"

	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/devtools/drive"
)

func TestAUserPicksAnotherDayAndFindsItAmongTheRecent(t *testing.T) {
	monday := smallDay(t)
	tuesday := filepath.Join(filepath.Dir(monday), "tuesday")
	for _, table := range []string{"sites.csv", "trucks.csv", "travel.csv"} {
		write(t, tuesday, table, read(t, filepath.Join(monday, table)))
	}
	write(t, tuesday, "orders.csv", strings.Split(smallOrders, "CLASH")[0])
	u := drive.Open(t, drive.Options{Day: monday})
	u.Do("o")
	u.Sees("▸monday/", "tuesday/")
	enter(u, "tue")
	shows(t, u, "Total", "10.00")
	u.Do("o")
	enter(u, "wednesday")
	u.Sees("there is nothing at")
	u.Do("esc", "H")
	u.Click("monday · 5 orders")
	shows(t, u, "Total", "155.00")
}

func TestLateOrdersAreReloadedAroundThePins(t *testing.T) {
	day := smallDay(t)
	u := drive.Open(t, drive.Options{Day: day})
	find(u, "CLASH")
	u.Do("p", "o")
	write(t, day, "orders.csv", smallOrders+"RUSH,T1,40,P,W,11:00,12:00,15,15,10,70\n")
	u.Send(tea.FocusMsg{})
	u.Do("esc")
	u.Sees("orders.csv has changed")
	u.Do("r")
	u.Sees("1 order moved", "RUSH", "from 175.00 to 185.00")
}

func TestAReloadOfBrokenFilesLosesNothing(t *testing.T) {
	day := smallDay(t)
	u := drive.Open(t, drive.Options{Day: day})
	write(t, day, "orders.csv", smallOrders+"RUSH,T1,40,P,Nowhere,,,15,15,10,70\n")
	u.Do("]", "r")
	u.Sees("Not reloaded: 1 mistake", "row 7")
	u.Do("esc")
	shows(t, u, "Total", "85.00")
}

func TestSavedWorkReopensTheSame(t *testing.T) {
	day, home, path := smallDay(t), t.TempDir(), filepath.Join(t.TempDir(), "two trucks")
	u := drive.Open(t, drive.Options{Day: day, Home: home})
	u.Do("]", "S")
	enter(u, path)
	u.Sees("Saved two trucks.toml")
	u.DoesNotSee("monday*")

	other := drive.Open(t, drive.Options{Day: path + ".toml"})
	other.Sees("another workbench")
	if err := errors.Join(u.Leave(), other.Leave()); err != nil {
		t.Fatal(err)
	}
	u = drive.Open(t, drive.Options{Day: path + ".toml", Home: home})
	shows(t, u, "Total", "85.00")
	u.DoesNotSee("Unsaved work")
	u.DoesNotSee("solved")
	if err := u.Leave(); err != nil {
		t.Fatal(err)
	}

	write(t, day, "orders.csv", strings.Replace(smallOrders, "09:00,09:02", "04:00,04:02", 1))
	u = drive.Open(t, drive.Options{Day: path + ".toml", Home: home})
	u.Sees("What changed since this work was saved", "LATE: pickup_window 04:00-04:02, was 09:00-09:02", "LATE moves from PM/")
	u.Do("esc")
	shows(t, u, "Total", "165.00")
	u.Do("down")
	u.Sees("1 warning", "changed")
}

func TestWorkIsOnDiskAsItGoesAndIsOfferedBack(t *testing.T) {
	home := t.TempDir()
	u := drive.Open(t, drive.Options{Day: smallDay(t), Home: home})
	u.Do("]")
	// What a kill would leave is what is there before the workbench has ended.
	if kept, _ := filepath.Glob(filepath.Join(home, "state", "autosave", "*.toml")); len(kept) == 0 {
		t.Fatal("nothing was saved as the user went")
	}
	u.Press("]")
	if err := u.Leave(); err != nil {
		t.Fatal(err)
	}
	u = drive.Open(t, drive.Options{Day: smallDay(t), Home: home})
	u.Sees("Unsaved work on monday")
	u.Do("R")
	u.Sees("‹ 3 ›", "is back")
	shows(t, u, "Total", "85.00")
	if err := u.Leave(); err != nil {
		t.Fatal(err)
	}
	u = drive.Open(t, drive.Options{Day: smallDay(t), Home: home})
	u.Do("H", "d", "a")
	if left := scenarios.Recoverable(drive.Env(t, home)); len(left) != 0 {
		t.Errorf("discarded work is still there: %v", left)
	}
}

func TestOpeningAnotherDayKeepsUnsavedWork(t *testing.T) {
	u := openSmall(t)
	u.Do("]", "H", "3", "esc", "H")
	u.Sees("Unsaved work")
	u.Click("monday · 5 orders, 2 trucks")
	shows(t, u, "Total", "85.00")
}

func TestEveryHandOutIsWrittenAndNoneReplacedUnasked(t *testing.T) {
	u, folder := openSmall(t), t.TempDir()
	for key, want := range map[string]string{"h": "<svg", "x": "xl/workbook.xml", "c": "EARLY", "j": `"cost": 155`, "t": "EARLY"} {
		u.Do("e", key)
		enter(u, filepath.Join(folder, key))
		written, _ := filepath.Glob(filepath.Join(folder, key+".*"))
		if len(written) != 1 || !strings.Contains(read(t, written[0]), want) {
			t.Errorf("hand-out %s: wrote %v, which should hold %q", key, written, want)
		}
	}
	write(t, folder, "c.csv", "mine")
	u.Do("e", "c")
	enter(u, filepath.Join(folder, "c.csv"))
	u.Sees("Replace it")
	u.Do("n")
	if read(t, filepath.Join(folder, "c.csv")) != "mine" {
		t.Error("the file was replaced against the user's answer")
	}
}

func TestATildeStandsForTheHomeFolder(t *testing.T) {
	home := t.TempDir()
	u := drive.Open(t, drive.Options{Day: smallDay(t), Environment: []string{"HOME=" + home}})
	u.Do("e", "c")
	enter(u, "~/plan")
	if !strings.Contains(read(t, filepath.Join(home, "plan.csv")), "EARLY") {
		t.Error("the hand-out is not the plan")
	}
}

func TestKeysAnswerWhileTheDiskStallsAndQuittingWaitsForIt(t *testing.T) {
	path := filepath.Join(t.TempDir(), "plan.json")
	stall, release := context.WithCancel(t.Context())
	defer release()
	u := drive.Open(t, drive.Options{Day: smallDay(t), FS: hookedFS{beforeWrite: func(name string) error {
		if name == path {
			<-stall.Done()
		}
		return nil
	}}})
	u.Do("e", "j")
	u.Type(path)
	u.Press("enter")
	u.Sees("Writing plan.json")
	u.Press("2")
	u.Sees("Harbour")
	u.Press("q")
	release()
	u.HasQuit()
	if !strings.Contains(read(t, path), `"cost": 155`) {
		t.Error("the hand-out is not the plan")
	}
}

func TestAFullDiskIsSaidAndLosesNothing(t *testing.T) {
	u := drive.Open(t, drive.Options{
		Day: smallDay(t), FS: hookedFS{beforeWrite: func(string) error { return errors.New("the disk is full") }},
	})
	u.Do("]")
	u.Sees("not being saved as you go: the disk is full")
	u.Do("S")
	enter(u, filepath.Join(t.TempDir(), "work"))
	u.Sees("the disk is full", "monday*")
	shows(t, u, "Total", "85.00")
	if err := u.Leave(); err == nil {
		t.Error("leaving should say that the work could not be kept")
	}
}

func TestAPanicInBackgroundWorkBecomesAMessage(t *testing.T) {
	var broken atomic.Bool
	u := drive.Open(t, drive.Options{Day: smallDay(t), FS: hookedFS{beforeOpen: func(string) error {
		if broken.Load() {
			panic("out of order")
		}
		return nil
	}}})
	broken.Store(true)
	u.Do("r")
	u.Sees("a fault in drayplan")
	broken.Store(false)
	u.Do("]")
	shows(t, u, "Total", "85.00")
}

func TestMistakesAreListedTogetherAndTheDayOpensOnceTheyAreMended(t *testing.T) {
	day := smallDay(t)
	write(t, day, "orders.csv", smallOrders+strings.Repeat("EARLY,T1,40,P,W,,,15,15,10,70\n", 12))
	u := drive.Open(t, drive.Options{Day: day})
	u.Sees("12 mistakes", "row 7")
	u.DoesNotSee("row 18")
	u.Do("end")
	u.Sees("row 18")
	write(t, day, "orders.csv", smallOrders)
	u.Do("r")
	shows(t, u, "Total", "155.00")
}

func TestAnUnknownColumnIsAskedAboutOnce(t *testing.T) {
	day, home := smallDay(t), t.TempDir()
	write(t, day, "orders.csv", "id,from,Zielpunkt,colour,outsource_cost\nA,P,W,red,100\nB,W,P,blue,100\n")
	u := drive.Open(t, drive.Options{Day: day, Home: home})
	u.Sees("Which column", "Zielpunkt", "W · P")
	u.Click("Zielpunkt")
	shows(t, u, "In-house", "2")
	u.Sees("1 warning")
	u.Do("!")
	u.Sees(`ignored 1 column: "colour"`)
	shows(t, drive.Open(t, drive.Options{Day: day, Home: home}), "In-house", "2")
}
