package ui_test

import (
	"fmt"
	"image/color"
	"math/rand/v2"
	"strings"
	"testing"
	"time"
	"unicode"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"github.com/drayplan/drayplan/ui/internal/devtools/drive"
)

// fits checks that the frame lies within the window, and that every line of boxes ends at its edge.
func fits(t *testing.T, u *drive.User, width, height int, doing string) {
	t.Helper()
	lines := strings.Split(u.Screen(), "\n")
	if len(lines) > height || strings.Contains(u.Screen(), "a fault in drayplan") {
		t.Fatalf("after %s at %dx%d:\n%s", doing, width, height, u.Screen())
	}
	for _, line := range lines {
		boxed := strings.IndexAny(line, "│┃╭┏╰┗") == 0
		if has := ansi.StringWidth(line); has > width || boxed && has != width || strings.ContainsFunc(line, unicode.IsControl) {
			t.Fatalf("after %s, this line takes %d of %d columns:\n%s\n\n%s", doing, has, width, line, u.Screen())
		}
	}
}

func TestTheTimelineShowsActivitiesAndTheSelectedOrdersWindows(t *testing.T) {
	u := openSmall(t)
	u.Sees("08:00", "▒▒▒█████", "EARLY", "LATE")
	u.Do("tab", "right")
	u.Sees("LATE · export, 40 ft · PM/1", "09:00–09:02 at 09:00", "saves 80.00", "▓▓▓█████", "pickup", "▲")
	u.Do("+", "+")
	u.DoesNotSee("EARLY")
	u.Do("left")
	u.Sees("EARLY · import", "08:20")
}

func TestRoutesAndTheMapFollowTheSelection(t *testing.T) {
	u := openSmall(t)
	u.Do("2")
	u.Sees("PM/1 07:55–10:00 · 2 orders · 40 km")
	shows(t, u, "LATE", "09:00 Mill")
	u.Do("down", "down", "5")
	u.Sees("LATE · export", "P port", "km across", "A", "B", "⠤⠒")
	u.Do("f")
	u.Sees("3 outsourced orders")
}

func TestTheMouseWorksUntilItIsTurnedOff(t *testing.T) {
	u := openSmall(t)
	u.Click("›")
	shows(t, u, "Total", "85.00")
	u.Click("Orders")
	u.Click("CHEAP")
	u.Sees("CHEAP · empty move")
	u.Send(tea.MouseWheelMsg{X: 50, Y: 5, Button: tea.MouseWheelDown})
	u.Sees("NIGHT · export")
	u.Do("M")
	u.Click("Routes")
	u.Sees("5 of 5 orders")
	if u.View().MouseMode != tea.MouseModeNone {
		t.Error("the terminal is still asked for mouse events")
	}
}

func TestASCIIModeDrawsNothingElse(t *testing.T) {
	u := drive.Open(t, drive.Options{Day: workingDay(t), Environment: []string{"LANG=en_GB.ISO-8859-1"}})
	const keys = "end up b ] 1 n E esc t esc L enter esc 2 3 right 4 n enter p f m 5 f 6 enter " +
		"? end esc c esc T enter F esc H esc o esc e esc a esc"
	for _, key := range strings.Fields(keys) {
		u.Do(key)
		if strings.ContainsFunc(u.Screen(), func(r rune) bool { return r > unicode.MaxASCII }) {
			t.Fatalf("after %s:\n%s", key, u.Screen())
		}
	}
	u.Do("A")
	u.Sees("╭")
}

func TestTheThemeFollowsTheTerminalUnlessTheSettingsFixIt(t *testing.T) {
	turnsLight := func(home string) bool {
		u := drive.Open(t, drive.Options{Day: smallDay(t), Home: home})
		dark := u.View().Content
		u.Send(tea.BackgroundColorMsg{Color: color.White})
		return u.View().Content != dark
	}
	fixed := t.TempDir()
	write(t, fixed, "config/config.toml", "[workbench]\ntheme = \"dark\"\n")
	if !turnsLight(t.TempDir()) || turnsLight(fixed) {
		t.Error("the theme should change with the background, except where it is set")
	}
}

func TestASmallWindowGetsOnePaneOrSaysWhatItNeeds(t *testing.T) {
	u := openSmall(t)
	u.Resize(50, 14)
	u.Sees("What if", "Total")
	u.Do("tab")
	u.Sees("Timeline", "PM/1")
	u.Resize(30, 8)
	u.Sees("44×12", "30×8")
	u.Resize(80, 24)
	u.Sees("What if", "Timeline")
}

func TestAnyKeysAtAnySizeLeaveAWholeScreen(t *testing.T) {
	t.Chdir(t.TempDir()) // for whatever gets saved
	awkward, empty := smallDay(t), smallDay(t)
	write(t, awkward, "orders.csv", strings.NewReplacer("EARLY", "早い注文の番号がとても長い", "LATE", "🚚\x1b[2J").Replace(smallOrders))
	write(t, awkward, "sites.csv", "id,name,x,y\nP,横浜港,0,0\nW,Müller 倉庫,0,0\n")
	write(t, awkward, "trucks.csv", "id,count,start,end,capacity\nトラック,2,P,P,10\n")
	write(t, empty, "orders.csv", strings.Split(smallOrders, "EARLY")[0])
	keys := strings.Fields("up down left right up down left right enter enter enter esc esc esc esc tab shift+tab end home " +
		"pgdown 0 1 2 3 4 5 6 + - < > / f w [ ] } b B c u U s i p m E x L t X a N P C F T ! r ? n v")
	sizes := [][2]int{{80, 24}, {80, 24}, {160, 48}, {44, 12}, {72, 14}, {100, 17}, {20, 5}}
	for seed, day := range []string{smallDay(t), awkward, empty, workingDay(t)} {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			u, random := drive.Open(t, drive.Options{Day: day, MaxTime: 20 * time.Millisecond}), rand.New(rand.NewPCG(uint64(seed), 1))
			for range 12 {
				size := sizes[random.IntN(len(sizes))]
				u.Resize(size[0], size[1])
				for range 40 {
					key := keys[random.IntN(len(keys))]
					u.Press(key)
					fits(t, u, size[0], size[1], key)
					if random.IntN(8) == 0 {
						u.Send(tea.MouseClickMsg{X: random.IntN(size[0]), Y: random.IntN(size[1]), Button: tea.MouseLeft})
						u.Idle()
						fits(t, u, size[0], size[1], "a click")
					}
				}
			}
		})
	}
}
