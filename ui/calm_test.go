package ui_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/ui/internal/devtools/drive"
)

// openPoorPlan opens the small day with a saved plan that drives CLASH in EARLY's place and leaves LATE out, for 255.
func openPoorPlan(t *testing.T, more string) *drive.User {
	t.Helper()
	day := smallDay(t)
	write(t, day, "work.toml", "format = 2\nday = '.'\n[plan]\nroutes = [{truck = 'PM/1', orders = ['CLASH']}]\n"+more)
	u := drive.Open(t, drive.Options{Day: filepath.Join(day, "work.toml")})
	shows(t, u, "Total", "255.00")
	return u
}

func TestSearchesAreCalmOnceAPlanWasGivenOutUntilOneKeyFreesThem(t *testing.T) {
	u := openPoorPlan(t, `[edits.given_out]
orders = [{id = "CLASH", truck = "PM/1"}, {id = "EARLY"}, {id = "LATE"}, {id = "CHEAP"}, {id = "NIGHT"}]`)
	u.Sees("Z calm")
	// LATE saves 80 by one change. EARLY would save 20 by two, which does not pay.
	u.Do("s")
	shows(t, u, "Total", "175.00")
	u.Sees("Z calm: 1 moved")
	u.Do("c", "end")
	u.Sees("1 order changed hands", "LATE moves from a carrier to PM/1")
	u.Do("esc", "Z")
	shows(t, u, "Total", "155.00")
	u.Sees("Z free: 3 moved")
	u.Do("u")
	shows(t, u, "Total", "175.00")
	u.Sees("Z calm")
}

func TestAnOrdersOwnEffectAndFurtherSearchCanBeTakenApart(t *testing.T) {
	for key, total := range map[string]string{"enter": "260.00", "f": "160.00", "o": "155.00"} {
		u := openPoorPlan(t, "")
		find(u, "CHEAP")
		u.Sees("is 5.00 less than")
		u.Do("i")
		u.Sees("260.00: 5.00 more", "with it in-house: -95.00 in all", "without pinning it: -100.00 in all")
		u.Do(key)
		shows(t, u, "Total", total)
	}
}

func TestAnOutsourcedOrdersWindowsStandUnderItsOwnRow(t *testing.T) {
	u := openSmall(t)
	u.Do("tab", "down")
	u.Sees("CLASH · import, 40 ft · carrier")
	lines := strings.Split(u.Screen(), "\n")
	for i, line := range lines {
		if strings.Contains(line, "┃ pickup") && !strings.Contains(lines[i-1], "▸CLASH") {
			t.Errorf("the windows stand under another row:\n%s", u.Screen())
		}
	}
	u.Sees("With carriers · 3 orders · 135.00", "┃ pickup")
	u.Do("up")
	u.Sees("EARLY · import, 40 ft · PM/1")
}

func TestEveryOrderHasItsOwnEndOnASmallTimeline(t *testing.T) {
	u := drive.Open(t, drive.Options{})
	u.Resize(80, 24)
	u.Do("1")
	_, bar, _ := strings.Cut(u.Screen(), "▸PM/1")
	bar, _, _ = strings.Cut(bar, "\n")
	u.Do("2")
	rowMatches(t, u, "PM/1", fmt.Sprintf("· %d orders ·", strings.Count(bar, "▖")+strings.Count(bar, "▌")))
}
