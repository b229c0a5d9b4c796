package ui_test

import (
	"path/filepath"
	"testing"

	"github.com/drayplan/drayplan/ui/internal/devtools/drive"
)

// On the small day, PM/1 drives EARLY from 08:00 to 09:00, and LATE from then until 10:00.
func TestWhatHasBegunIsShownAndStaysThroughEveryWhatIf(t *testing.T) {
	u := openSmall(t)
	u.Do("@")
	enter(u, "08:20")
	u.Sees("┃08:20", "given the past")
	shows(t, u, "Total", "155.00")
	find(u, "EARLY")
	u.Sees("PM/1, begun")
	for _, key := range []string{"m", "p", "x"} {
		u.Do(key)
		u.Sees("EARLY has begun on PM/1, and")
	}
	u.Do("0")
	pointAt(t, u, "Speed")
	u.Do("enter")
	enter(u, "10")
	find(u, "EARLY")
	u.Sees("PM/1, begun", "at 08:45")
	// CLASH would pay on a second truck, but its carrier has had to begin it.
	u.Do("u", "]")
	shows(t, u, "Total", "155.00")
	u.Do("u", "[")
	shows(t, u, "Total", "235.00")
	u.Do("u", "@")
	enter(u, "off")
	u.DoesNotSee("┃08:20")
}

func TestNewsFromTheRoadIsReportedUndoneAndSaved(t *testing.T) {
	u := openSmall(t)
	find(u, "EARLY")
	u.Do("D")
	enter(u, "08:20")
	u.Sees("Report at 08:20")
	u.Do("b")
	shows(t, u, "Total", "235.00")
	u.Do("u", "D", "d")
	u.Sees("PM/1, done")
	shows(t, u, "Total", "155.00")
	u.Do("u", "D", "l")
	enter(u, "20")
	u.Sees("at 09:05")
	shows(t, u, "Total", "235.00")
	saved := filepath.Join(t.TempDir(), "work.toml")
	u.Do("S")
	enter(u, saved)
	if err := u.Leave(); err != nil {
		t.Fatal(err)
	}
	u = drive.Open(t, drive.Options{Day: saved})
	shows(t, u, "Total", "235.00")
	u.Do("C")
	u.Sees("the time is 08:20", "PM/1 marked 20 min late")
}
