package ui_test

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/devtools/drive"
)

// These follow each lesson's steps on the smallest screen, and read every figure from it.

func openLesson(t *testing.T, name string, overrides ...scenarios.Override) *drive.User {
	t.Helper()
	u := drive.Open(t, drive.Options{Day: "builtin:" + name, Overrides: overrides})
	u.Do("esc")
	return u
}

// setControl types a number into one of What if's controls.
func setControl(t *testing.T, u *drive.User, name, value string) {
	t.Helper()
	u.Do("home")
	pointAt(t, u, name)
	u.Do("enter")
	enter(u, value)
}

func choose(t *testing.T, u *drive.User, name, choice string) {
	t.Helper()
	u.Do("home")
	pointAt(t, u, name)
	u.Do("enter", "home")
	pointAt(t, u, choice)
	u.Do("enter")
	shows(t, u, name, "‹ "+choice+" ›")
}

func againstBaseline(t *testing.T, u *drive.User) float64 {
	t.Helper()
	found := regexp.MustCompile(`vs baseline +≈?([-+]?[\d,.]+)`).FindStringSubmatch(u.Screen())
	if found == nil {
		t.Fatalf("there is no difference from the baseline:\n%s", u.Screen())
	}
	difference, err := strconv.ParseFloat(strings.ReplaceAll(found[1], ",", ""), 64)
	if err != nil {
		t.Fatal(err)
	}
	return difference
}

func TestTheLessonOnRulesShowsWhatItSays(t *testing.T) {
	u := openLesson(t, "rules", func(s *settings.Settings) {
		s.Compare.Rules, s.Compare.Preselect = []string{"current", "b"}, "40:80:40"
	})
	shows(t, u, "Rule", "‹ current ›")
	shows(t, u, "Preselect", "‹ 40% ›")
	u.Do("b")
	choose(t, u, "Rule", "b")
	if change := againstBaseline(t, u); change >= 0 {
		t.Errorf("rule b should lower the total, and changes it by %v", change)
	}
	u.Do("b")
	setControl(t, u, "Preselect", "60")
	at60 := againstBaseline(t, u)
	setControl(t, u, "Preselect", "80")
	if at80 := againstBaseline(t, u); at60 <= 0 || at80-at60 <= at60 {
		t.Errorf("the total should rise, and most at the end: by %v at 60%%, and %v at 80%%", at60, at80)
	}
	u.Do("b")
	choose(t, u, "Rule", "current")
	u.Do("c")
	u.Sees("rule b at 80%")
	u.Do("esc", "4", "p")
	u.Sees("● current", "■ b")
}

func TestTheLessonOnFleetSizeShowsWhatItSays(t *testing.T) {
	u := openLesson(t, "fleet")
	shows(t, u, "Trucks", "‹ 8 ›")
	worth := func() float64 {
		u.Do("b", "]")
		return -againstBaseline(t, u)
	}
	ninth := worth()
	setControl(t, u, "Trucks", "20")
	later := worth()
	setControl(t, u, "Trucks", "8")
	setControl(t, u, "Prices", "70")
	if cheap := worth(); later >= ninth || cheap >= ninth || cheap <= 0 {
		t.Errorf("the ninth truck is worth %v, the 21st %v, and the ninth beside cheaper carriers %v", ninth, later, cheap)
	}
	u.Do("4", "f")
	u.Sees("Cost against fleet size")
}

func TestTheLessonOnCapacityShowsWhatItSays(t *testing.T) {
	u := openLesson(t, "capacity", func(s *settings.Settings) { s.Solver.Iterations = 3000 })
	shows(t, u, "Trucks", "‹ 2 ›")
	shows(t, u, "Capacity", "‹ 120 ›")
	shows(t, u, "Total", "623.94")
	setControl(t, u, "Capacity", "100")
	var totals []float64
	level := 0
	for capacity := 100; capacity <= 135; capacity += 5 {
		shows(t, u, "Capacity", "‹ "+strconv.Itoa(capacity)+" ›")
		totals = append(totals, breakdown(t, u)["Total"])
		if last := len(totals) - 1; last > 0 && totals[last] > totals[last-1] {
			t.Errorf("the total rises at a capacity of %d: %v", capacity, totals)
		} else if last > 0 && totals[last] == totals[last-1] {
			level++
		}
		u.Do("right")
	}
	if level == 0 || level >= len(totals)-2 {
		t.Errorf("the total should fall in steps: %v", totals)
	}
	setControl(t, u, "Capacity", "120")
	u.Do("3")
	u.Sees("carrier no room")
	u.Do("0")
	choose(t, u, "Method", "savings")
	if total := breakdown(t, u)["Total"]; total < 623.94 {
		t.Errorf("savings beats the best plan, with %v", total)
	}
}

func TestTheLessonOnLatenessShowsWhatItSays(t *testing.T) {
	u := openLesson(t, "lateness")
	u.Do("b")
	punctual := breakdown(t, u)
	last := punctual
	for _, minutes := range []string{"10", "30", "60"} {
		setControl(t, u, "Lateness", minutes)
		now := breakdown(t, u)
		if now["In-house"] <= last["In-house"] || math.Abs(now["lateness"]-now["Late, min"]) > 0.5 || now["lateness"] == 0 {
			t.Errorf("%s min should serve more than %v, at 1.00 a minute: %v", minutes, last["In-house"], now)
		}
		last = now
	}
	u.Sees("at 1.00 a minute")
	if saved := punctual["Carriers"] - last["Carriers"]; last["lateness"] < saved/3 {
		t.Errorf("a charge of %v is not much of the %v saved on carriers", last["lateness"], saved)
	}
	setControl(t, u, "Lateness", "0")
	setControl(t, u, "Trucks", "8")
	if vans := breakdown(t, u); vans["In-house"] < last["In-house"] {
		t.Errorf("twice the vans should serve as many: %v, against %v", vans, last)
	}
	choose(t, u, "Method", "holding")
	breakdown(t, u)
}

func TestTheLessonOnTheShuttleShowsWhatItSays(t *testing.T) {
	u := openLesson(t, "shuttle")
	u.Do("F")
	u.Sees("17 trucks for 206 orders", "7,985 minutes of driving", "4,840 are loaded")
	u.Do("enter")
	left := 0.0
	for _, trucks := range []string{"16", "15"} {
		setControl(t, u, "Trucks", trucks)
		now := breakdown(t, u)["Outsourced"]
		if now <= left {
			t.Errorf("%s trucks leave %v containers over, and one more truck %v", trucks, now, left)
		}
		left = now
	}
	setControl(t, u, "Trucks", "20")
	for _, method := range []string{"greedy", "insertion", "anneal"} {
		choose(t, u, "Method", method)
		if plan := breakdown(t, u); plan["Outsourced"] > 0 || plan["Drive, min"] < 4840 {
			t.Errorf("%s should serve all, so that its driving can be compared: %v", method, plan)
		}
	}
}

func TestALessonFollowsTheLimitOnSearchesThatTheWorkbenchWasStartedWith(t *testing.T) {
	flags := func(s *settings.Settings) { s.Solver.Iterations, s.Fleet.Trucks, s.Solver.Method = 150, 5, "greedy" }
	u := drive.Open(t, drive.Options{Day: smallDay(t), Overrides: []scenarios.Override{flags}})
	u.Do("H", "3", "esc")
	shows(t, u, "Time", "‹ 150 it. ›")
	shows(t, u, "Trucks", "‹ 2 ›")
	shows(t, u, "Method", "‹ auto ›")
}
