package ui_test

import (
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/devtools/drive"
)

// breakdown reads the figures of the plan on screen from the page that c opens.
func breakdown(t *testing.T, u *drive.User) map[string]float64 {
	t.Helper()
	u.Do("c")
	figures := map[string]float64{}
	const labels = "Total|Carriers|lateness|In-house|Outsourced|Late, min|Breaks|Drive, min"
	for _, line := range regexp.MustCompile(`┃ +(`+labels+`) +([\d,.]+)`).FindAllStringSubmatch(u.Screen(), -1) {
		figure, err := strconv.ParseFloat(strings.ReplaceAll(line[2], ",", ""), 64)
		if err != nil {
			t.Fatal(err)
		}
		figures[line[1]] = figure
	}
	if figures["In-house"] == 0 {
		t.Fatalf("there are no figures:\n%s", u.Screen())
	}
	u.Do("esc")
	return figures
}

func TestTheLessonOnDriversHoursShowsWhatItSays(t *testing.T) {
	longer := func(s *settings.Settings) { s.Solver.Iterations = 1000 }
	u := drive.Open(t, drive.Options{Day: scenarios.PortPath, Width: 160, Height: 48, Overrides: []scenarios.Override{longer}})
	u.Sees("What drivers' hours cost", "120 legs and 16 drivers", "120 orders")
	u.Do("esc", "b")
	u.Sees("‹ 16 ›", "z break")
	under := func(rule string) map[string]float64 {
		choose(t, u, "Hours", rule)
		return breakdown(t, u)
	}
	listed := breakdown(t, u)
	u.Do("2", "home", "enter")
	u.Sees("hours (eu): 45 min break after 4h30 driving or 6h on duty")
	u.Do("esc", "1", "0")

	none := under("none")
	if listed["Breaks"] < 8 || none["Breaks"] != 0 || none["Total"] >= listed["Total"] || none["In-house"] <= listed["In-house"] {
		t.Errorf("without the rule there should be no breaks, a lower total and more in-house: %v, against %v", none, listed)
	}
	u.Do("c")
	u.Sees("moves from a carrier")
	u.Do("esc")
	if us := under("us"); us["Breaks"] > listed["Breaks"]/2 {
		t.Errorf("the us rule should leave few breaks: %v, against %v", us, listed)
	}

	eu := under("eu")
	pointAt(t, u, "Traffic")
	u.Do("right", "right")
	shows(t, u, "Traffic", "‹ 200% ›")
	if slow := breakdown(t, u); slow["Total"] <= eu["Total"] {
		t.Errorf("twice the delay should cost more: %v, against %v", slow, eu)
	}
}
