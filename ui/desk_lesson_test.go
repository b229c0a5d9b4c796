package ui_test

import (
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/ui/internal/devtools/drive"
)

// counted is the number that a pattern finds on the screen.
func counted(t *testing.T, u *drive.User, pattern string) int {
	t.Helper()
	found := regexp.MustCompile(pattern).FindStringSubmatch(u.Screen())
	if found == nil {
		t.Fatalf("the screen should show %s:\n%s", pattern, u.Screen())
	}
	count, _ := strconv.Atoi(found[1])
	return count
}

func TestTheLessonOnADispatchersDayShowsWhatItSays(t *testing.T) {
	u, folder := openLesson(t, "desk"), t.TempDir()
	u.Do("P", "e", "a")
	sheets := counted(t, u, `all, a file each +(\d+) sheets`)
	u.Do("a", "down")
	enter(u, folder)
	if written, _ := filepath.Glob(filepath.Join(folder, "*.html")); len(written) != sheets || sheets != 17 {
		t.Fatalf("16 drivers and the open market should have a sheet each: %d were offered, and these written: %v", sheets, written)
	}

	u.Do("@")
	enter(u, "09:00")
	u.Do("a")
	for _, field := range [][2]string{{"From", "P1"}, {"To", "C1"}, {"Carrier's price", "400"}} {
		pointAt(t, u, field[0])
		u.Type(field[1])
	}
	u.Do("enter")
	u.Sees("Done: add NEW1", "Z calm")

	u.Do("1", "home", "D", "b")
	u.Sees("broken down")
	if moved := counted(t, u, `calm: (\d+) moved`); moved == 0 || moved > 20 {
		t.Errorf("%d of 120 orders moved", moved)
	}

	u.Do("P", "e", "a", "home")
	changed := counted(t, u, `have changed, a file each +(\d+) sheet`)
	u.Sees("revision 2")
	u.Do("n", "enter")
	if changed >= sheets {
		t.Errorf("all %d sheets changed", changed)
	}
	u.Sees("Wrote " + strconv.Itoa(changed) + " sheets")

	u.Do("3", "home")
	for !regexp.MustCompile(`▸.*✓`).MatchString(u.Screen()) && !strings.Contains(u.Screen(), "▸NEW1") {
		u.Press("down")
	}
	u.Do("x")
	if strings.Contains(u.Screen(), "legs of one job") {
		u.Do("a")
	}
	u.Sees(asks, "is cancelled")
	u.Do("y", "V")
	u.Sees("To tell carriers", "is cancelled")
}
