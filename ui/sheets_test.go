package ui_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/ui/internal/devtools/drive"
)

// openWithOwnColumns is the small day with a booking and a selling price on each order, and an address at the mill.
func openWithOwnColumns(t *testing.T) *drive.User {
	t.Helper()
	day := smallDay(t)
	lines := strings.Split(strings.TrimSpace(smallOrders), "\n")
	for i, more := range []string{"Booking,Sell", "007,777", "008,777", "009,777", "010,777", "011,777"} {
		lines[i] += "," + more
	}
	write(t, day, "orders.csv", strings.Join(lines, "\n")+"\n")
	write(t, day, "sites.csv", "id,name,kind,address\nP,Harbour,port,\nW,Mill,warehouse,4 Weir Lane\n")
	return drive.Open(t, drive.Options{Day: day})
}

func TestOwnColumnsAndTightStopsAreShownAndFound(t *testing.T) {
	u := openWithOwnColumns(t)
	u.Do("3", "/")
	u.Type("weir 009 tight")
	u.Do("enter")
	u.DoesNotSee("EARLY")
	u.Sees("LATE · export", "Tight: the pickup has 2 min to spare.", "Booking 009 · Sell 777")
	u.Do("enter")
	u.Sees("Mill: address 4 Weir Lane")
}

func TestASheetsRevisionsOutlastUndoAndSaving(t *testing.T) {
	u, folder := openWithOwnColumns(t), t.TempDir()
	export := func(u *drive.User, into string) string {
		u.Do("e", "d", "a")
		u.Type("txt")
		u.Do("tab")
		u.Type(filepath.Join(folder, into))
		u.Do("tab")
		u.Type("2026-03-02")
		u.Sees("Kept in the office: Sell.")
		u.Do("enter")
		return read(t, filepath.Join(folder, into, "driver-PM-1.txt"))
	}
	has := func(sheet string, wanted ...string) {
		t.Helper()
		for _, text := range wanted {
			if !strings.Contains(sheet, text) || strings.Contains(sheet, "777") {
				t.Fatalf("the sheet should have %q, and no selling price:\n%s", text, sheet)
			}
		}
	}
	has(export(u, "first"), "Monday 2 March 2026. Revision 1, made ", "Booking: 007", "4 Weir Lane", "tight: 2 min to spare")
	find(u, "LATE")
	u.Do("x")
	has(export(u, "second"), "Revision 2,", "Taken off: LATE, Mill to Harbour")
	u.Do("u", "S")
	enter(u, filepath.Join(folder, "work"))
	if err := u.Leave(); err != nil {
		t.Fatal(err)
	}
	reopened := drive.Open(t, drive.Options{Day: filepath.Join(folder, "work.toml")})
	has(export(reopened, "third"), "Revision 3,", "New: LATE, Mill to Harbour", "Booking: 009")
}
