package ui_test

import (
	"path/filepath"
	"regexp"
	"testing"

	"github.com/drayplan/drayplan/ui/internal/devtools/drive"
)

// The working day is simple enough to plan by hand. AM drives OUT and its live leg BACK, 150 minutes
// each, so that the eu rule puts a break into the second drive, and then DROP: on duty from 06:00 to
// 13:45, for 93 and 10.50 of overtime. COLLECT is ready at 15:45 and needs adr. PM takes it in its
// second window, in a rush that doubles the drive: 18. SPARE goes to a carrier for 5: 126.50 in all.
const workingOrders = `id,from,to,pickup_window,pickup_min,drop_min,own_cost,outsource_cost,after,after_min,live,skills,load
OUT,P,Q,06:00-06:00,15,15,0,300,,,,,
BACK,Q,P,09:00-09:00,15,15,0,300,OUT,,yes,,
DROP,P,W,12:00-13:00,15,15,0,100,,,,,
COLLECT,W,P,10:00-11:00;16:00-16:00,15,15,0,100,DROP,120,,adr,24
SPARE,P,W,,15,15,10,5,COLLECT,,,,
`

const workingTrucks = "id,shift_start,shift_end," +
	`cost_per_duty_hour,overtime_after_min,overtime_per_hour,skills,hours_rule,max_duty_min,capacity
AM,06:00,14:30,12,360,6,,eu,480,
PM,15:00,20:00,12,,,adr,,,30
`

func workingDay(t *testing.T) string {
	t.Helper()
	day := filepath.Join(t.TempDir(), "tuesday")
	write(t, day, "orders.csv", workingOrders)
	write(t, day, "trucks.csv", workingTrucks)
	write(t, day, "sites.csv", "id,name,kind,x,y\nP,Harbour,port,0,0\nW,Mill,warehouse,20,-5\nQ,Quarry,warehouse,100,0\n")
	write(t, day, "travel.csv", "from,to,minutes,km\nP,W,30,20\nP,Q,150,100\nW,Q,150,100\n")
	write(t, day, "config.toml", "[travel]\ntraffic = [{ hours = \"16:00-19:00\", percent = 200 }]\n")
	return day
}

func openWorking(t *testing.T) *drive.User {
	t.Helper()
	u := drive.Open(t, drive.Options{Day: workingDay(t)})
	shows(t, u, "Total", "126.50")
	return u
}

// row is what follows a label on the first line that begins with it, up to the edge of its box.
func row(t *testing.T, u *drive.User, label string) string {
	t.Helper()
	u.Idle()
	found := regexp.MustCompile(`[│┃|][ ▸>]?` + regexp.QuoteMeta(label) + ` ([^│┃|\n]*)`).FindStringSubmatch(u.Screen())
	if found == nil {
		t.Fatalf("the screen should have a row for %s:\n%s", label, u.Screen())
	}
	return found[1]
}

func rowMatches(t *testing.T, u *drive.User, label, pattern string) {
	t.Helper()
	if !regexp.MustCompile(pattern).MatchString(row(t, u, label)) {
		t.Fatalf("the row for %s should match %s:\n%s", label, pattern, u.Screen())
	}
}

func TestTheTimelineShowsBreaksAndRushHours(t *testing.T) {
	u := openWorking(t)
	rowMatches(t, u, "AM", `█z+█`)
	rowMatches(t, u, "traffic", `^ {25,}≈+200%≈+ +$`)
	u.Sees("z break", "≈ rush")
	u.Do("A")
	rowMatches(t, u, "AM", `#z+#`)
	rowMatches(t, u, "traffic", `~+200%~+`)
}

func TestRushHoursAndMidnightsShowOnEveryDayOfALongPlan(t *testing.T) {
	day := workingDay(t)
	write(t, day, "trucks.csv", "id,shift_start,shift_end\nAM,06:00,72:00\nPM,06:00,72:00\n")
	write(t, day, "orders.csv", "id,from,to,pickup_window,drop_window,outsource_cost\nSLOW,P,W,08:00-08:00,70:00-71:00,100\n")
	u := drive.Open(t, drive.Options{Day: day})
	rowMatches(t, u, "traffic", `^ +≈+ +≈+ +≈+ +$`)
	rowMatches(t, u, "AM", `^[^┊]+┊[^┊]+┊[^┊]+$`)
	rowMatches(t, u, "PM", `^[^┊]+┊[^┊]+┊[^┊]+$`)
}

func TestALegShowsItsPartnersAndAKeyGoesRoundThem(t *testing.T) {
	u := openWorking(t)
	find(u, "DROP")
	u.Do("1")
	u.Sees("then COLLECT on PM, ready 15:45", "& leg", "n leg")
	rowMatches(t, u, "PM", `&`)
	u.Do("n")
	u.Sees("COLLECT · move · PM", "after DROP on AM", "then SPARE by carrier")
	rowMatches(t, u, "AM", `&`)
	rowMatches(t, u, "pickup", `\[┄+\] +▲`)
	u.Do("n")
	u.Sees("SPARE · move · carrier", "A carrier has SPARE.")
	u.Do("n")
	u.Sees("DROP · move · AM")
	u.Do("left")
	u.Sees("live after OUT on AM")
}

func TestAnOrderWithoutLegsHasNoneToGoTo(t *testing.T) {
	u := openSmall(t)
	u.Do("1", "n")
	u.Sees("That order is linked to no other.", "EARLY · ")
}

func TestRoutesListBreaksAndTheDriversDayAgainstItsLimits(t *testing.T) {
	u := openWorking(t)
	u.Do("2", "home")
	u.Sees("duty 7h45 of 8h, drives 5h30 of 9h, break 11:15", "duty pay 93.00 and overtime 10.50", "BACK&", "& linked")
	if !regexp.MustCompile(`BACK&.*\n.*break 11:15–12:00 on the way to Harbour.*\n.*DROP&`).MatchString(u.Screen()) {
		t.Errorf("the break should stand between BACK and DROP:\n%s", u.Screen())
	}
	u.Do("enter")
	u.Sees("hours (eu): 45 min break after 4h30 driving or 6h on duty", "pay: 12.00 an hour and 6.00 an hour on top after 6h")
	u.Do("esc", "right")
	u.Sees("PM · shift 15:00–20:00 · adr")
	u.Resize(160, 48)
	u.Sees("carries 24 of 30", "live after OUT", "after DROP on AM")
	u.DoesNotSee("waits")
}

func TestOrdersAreFoundByTheirLinksAndSkills(t *testing.T) {
	day := workingDay(t)
	write(t, day, "orders.csv", workingOrders+"PARCEL,,W,,,15,10,5,,,,,\n")
	u := drive.Open(t, drive.Options{Day: day})
	found := map[string]string{"live": "2 of 6", "linked": "5 of 6", "skills": "1 of 6", "adr": "1 of 6", "linked carrier": "1 of 6"}
	for word, want := range found {
		u.Do("3", "/")
		enter(u, word)
		u.Sees(want)
		u.Do("esc")
	}
	u.Resize(160, 48)
	rowMatches(t, u, "COLLECT&", `24 +Mill +Harbour +16:00 +after DROP +adr`)
	find(u, "COLLECT")
	u.Sees("10:00–11:00, 16:00–16:00", "needs adr", "weighs 24 of 30")
}

func TestWindowsThatCrowdTheBoxGetALineOfTheirOwn(t *testing.T) {
	day := workingDay(t)
	write(t, day, "orders.csv", replaced(t, workingOrders, "10:00-11:00;", "08:00-09:00;10:00-11:00;"))
	u := drive.Open(t, drive.Options{Day: day})
	find(u, "COLLECT")
	u.Sees("Mill", "3 windows", "08:00–09:00, 10:00–11:00, 16:00–16:00")
}

func TestTheMapMarksABreakAlongItsDrive(t *testing.T) {
	u := openWorking(t)
	find(u, "OUT")
	u.Do("5")
	u.Sees("z break")
	// The break comes 120 of 150 minutes along the way back from B to A.
	line := regexp.MustCompile(`A([^\n]*)z([^\n]*)B`).FindStringSubmatch(u.Screen())
	if line == nil || len([]rune(line[2])) < 3*len([]rune(line[1])) || len([]rune(line[2])) > 5*len([]rune(line[1])) {
		t.Errorf("the break should lie a fifth of the way from A:\n%s", u.Screen())
	}
}

func TestTheOwnFleetsCostIsTheSumOfItsParts(t *testing.T) {
	u := openWorking(t)
	u.Do("c")
	shows(t, u, "Own fleet", "121.50")
	shows(t, u, "duty pay", "111.00")
	shows(t, u, "overtime", "10.50")
	shows(t, u, "Breaks", "1")
}
