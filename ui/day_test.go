package ui_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/ui/internal/devtools/drive"
)

// The small day is simple enough to plan by hand. Every drive takes 30 minutes. With its one truck
// the best plan drives EARLY and LATE for 10 each, and leaves to carriers CLASH (80, at EARLY's
// time), CHEAP (5) and NIGHT (50, before the shift): 155 in all. A second truck takes CLASH: 85.
const smallOrders = `id,type,size,from,to,pickup_open,pickup_close,pickup_min,drop_min,own_cost,outsource_cost
EARLY,T1,40,P,W,08:00,08:10,15,15,10,100
CLASH,T1,40,P,W,08:00,08:10,15,15,10,80
LATE,T3,40,W,P,09:00,09:02,15,15,10,90
CHEAP,T7,40,P,W,,,15,15,10,5
NIGHT,T3,40,W,P,02:00,03:00,15,15,10,50
`

func smallDay(t testing.TB) string {
	t.Helper()
	day := filepath.Join(t.TempDir(), "monday")
	write(t, day, "orders.csv", smallOrders)
	write(t, day, "sites.csv", "id,name,kind,x,y\nP,Harbour,port,0,0\nW,Mill,warehouse,20,5\n")
	write(t, day, "trucks.csv", "id,count,shift_start,shift_end\nPM,1,07:00,13:00\n")
	write(t, day, "travel.csv", "from,to,minutes,km\nP,W,30,20\n")
	return day
}

func write(t testing.TB, folder, name, text string) {
	t.Helper()
	if err := (files.OS{}).WriteFile(filepath.Join(folder, name), []byte(text)); err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func openSmall(t *testing.T) *drive.User {
	t.Helper()
	u := drive.Open(t, drive.Options{Day: smallDay(t)})
	shows(t, u, "Total", "155.00")
	return u
}

// shows checks that, once the workbench is idle, a line has these texts with only spaces between.
func shows(t *testing.T, u *drive.User, label, value string) {
	t.Helper()
	u.Idle()
	if !regexp.MustCompile(regexp.QuoteMeta(label) + ` +` + regexp.QuoteMeta(value)).MatchString(u.Screen()) {
		t.Fatalf("the screen should show %s as %s:\n%s", label, value, u.Screen())
	}
}

// find selects an order through the filter of the Orders pane.
func find(u *drive.User, id string) {
	u.Do("3", "/")
	u.Type(id)
	u.Do("enter")
	u.Sees(id + " · ")
}

// enter types a value and accepts it.
func enter(u *drive.User, value string) {
	u.Type(value)
	u.Do("enter")
}

// hookedFS lets a test stall or fail the disk.
type hookedFS struct {
	files.OS
	beforeWrite, beforeOpen func(name string) error
}

func (h hookedFS) WriteFile(name string, data []byte) error {
	if h.beforeWrite != nil {
		if err := h.beforeWrite(name); err != nil {
			return err
		}
	}
	return h.OS.WriteFile(name, data)
}

func (h hookedFS) Open(name string) (fs.File, error) {
	if h.beforeOpen != nil {
		if err := h.beforeOpen(name); err != nil {
			return nil, err
		}
	}
	return h.OS.Open(name)
}

// replaced changes a part of a file's text, which must be there.
func replaced(t *testing.T, text, old, with string) string {
	t.Helper()
	if !strings.Contains(text, old) {
		t.Fatalf("there is no %q to replace", old)
	}
	return strings.Replace(text, old, with, 1)
}

// pointAt goes down a form or the controls to the line with a label.
func pointAt(t *testing.T, u *drive.User, label string) {
	t.Helper()
	const mostLines = 30
	pointed := regexp.MustCompile(`▸` + regexp.QuoteMeta(label) + `(  | ‹)`)
	for range mostLines {
		if pointed.MatchString(u.Screen()) {
			return
		}
		u.Press("down")
	}
	t.Fatalf("there is no line for %s:\n%s", label, u.Screen())
}
