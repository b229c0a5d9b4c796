package input

import (
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/xuri/excelize/v2"

	"github.com/drayplan/drayplan/model"
)

func withTrucks(lines ...string) folder {
	return clean().with(folder{"trucks.csv": strings.Join(lines, "\n")})
}

func TestADriverInEverySpelling(t *testing.T) {
	want := model.NewTruck("T")
	want.Skills, want.HoursRule = "adr;port pass", "us-short-haul"
	want.Hours = model.DriverHours{MaxDuty: 630, MaxDrive: 540, Break: 45, BreakAfterDrive: 270, BreakAfterWork: 360,
		BreakWindow: window(690, 810)}
	want.Pay = model.DutyPay{PerHour: 26, OvertimeAfter: 480, OvertimePerHour: 13}
	butGuesses := cmpopts.IgnoreTypes(model.GuessedHours{})
	for _, table := range []string{
		"id,skills,hours_rule,max_duty_min,max_drive_min,break_min,break_window,break_after_drive_min,break_after_work_min," +
			"cost_per_duty_hour,overtime_after_min,overtime_per_hour\n" +
			"T,adr;port pass,us-short-haul,630,540,45,11:30-13:30,270,360,26,480,13",
		"Vehicle,Qualifications,HOS Rule,Max Hours,Max Driving (h),Lunch,Lunch Window," +
			"Break after driving (h),Max continuous work (hours)," +
			"Hourly rate,Overtime after (h),Overtime rate\nT,\"Port Pass, ADR\",US Short Haul,10.5,9,45,11:30am-1:30pm,4.5,6,€26,8,39",
		"Truck;ADR?;Port pass (Y/N);Hazmat;Hours Rule;Max Shift Length;Driving limit;Break length;Break from;Break to;" +
			"Max driving before break;" +
			"Break after duty;Hourly pay;OT after;OT multiplier\n" +
			"T;x;Yes;no;ＵＳ_SHORT_HAUL.;10:30;9h;0:45;11:30;13:30;4h30;6 hours;26,00;8:00;1,5",
	} {
		if diff := cmp.Diff([]model.Truck{want}, withTrucks(table).load(t).Day.Trucks, butGuesses); diff != "" {
			t.Errorf("%s\n%s", table, diff)
		}
	}
}

func TestTheWorkingDayInAWorkbook(t *testing.T) {
	asTimes := func(book *excelize.File) error {
		return errors.Join(formatted(book, "B2", 10.5/24, "[h]:mm"), formatted(book, "C2", 45.0/1440, "h:mm"),
			formatted(book, "D2", 0.5, "h:mm"),
			book.SetCellBool(ordersSheet, "E2", true), book.SetSheetName(ordersSheet, "trucks"), book.SetCellBool("orders", "F3", true))
	}
	book := workbook(t, asTimes, ordersSheet, "id,Max Hours,Lunch,Lunch start,ADR\nT",
		"orders", "id,from,to,drop_window,after,live\n1001,P,W,8-9;14-16\n1002,W,D,,1001")
	got := clean().with(folder{"day.xlsx": book}).loadAt(t, "day.xlsx", configured(t, "")).Day
	want := withTrucks("id,max_duty_min,break_min,break_window,skills", "T,630,45,12:00-12:00,adr").
		with(folder{"orders.csv": "id,from,to,drop_window,after,live\n1001,P,W,08:00-09:00;14:00-16:00,,\n1002,W,D,,1001,yes"}).load(t).Day
	want.GuardsClass2, want.Trucks[0].Guessed.Break = true, true
	wantSameDay(t, want, got)
}

func TestAnHourlyRateAloneIsStillForDriving(t *testing.T) {
	result := withTrucks("id,Hourly rate", "T,30").load(t)
	if truck := result.Day.Trucks[0]; truck.CostPerDriveHour != 30 || truck.Pay.Any() {
		t.Errorf("got %+v", truck)
	}
	wantMention(t, result.Warnings, `"Hourly rate" = "cost_per_duty_hour"`)
}

func TestOvertimeNeedsItsThreshold(t *testing.T) {
	result := withTrucks("id,overtime_after_min,overtime_per_hour", "A,,13", "B,0,13").load(t)
	if a, b := result.Day.Trucks[0].Pay, result.Day.Trucks[1].Pay; a.OvertimeAfter != model.Never || b.OvertimeAfter != 0 || !b.Any() {
		t.Errorf("got %+v and %+v", a, b)
	}
	wantMention(t, result.Warnings, "row 2, column overtime_per_hour: nothing says when overtime begins")
}

func TestLunch(t *testing.T) {
	for _, c := range []struct {
		table, warning string
		want           model.DriverHours
	}{
		{"id,Lunch\nT,12:00-12:30", "taken to last from 12:00 to 12:30", model.DriverHours{Break: 30, BreakWindow: window(720, 720)}},
		{"id,Lunch start,Lunch (min)\nT,12:00,40", "as break_open", model.DriverHours{Break: 40, BreakWindow: window(720, 720)}},
		{"id,Lunch,hours_rule\nT,11:00-14:00,EU", "as break_window", model.DriverHours{BreakWindow: window(660, 840)}},
		{"id,Lunch\nT,11:00-14:00", "not how long it is, so the cell was left out", model.DriverHours{}},
		{"id,Lunch\nT,30", "nothing says when the break is due", model.DriverHours{Break: 30}},
		{"id,Lunch\nT,yes", `ignored 1 column: "Lunch"`, model.DriverHours{}},
		{"id,break_window,break_min\nT,23:30-00:15,45", "", model.DriverHours{Break: 45, BreakWindow: window(1410, 1455)}},
	} {
		result := withTrucks(c.table).load(t)
		if got := result.Day.Trucks[0].Hours; got != c.want {
			t.Errorf("%s\ngives %+v", c.table, got)
		}
		wantMention(t, result.Warnings, c.warning)
	}
}

func TestMistakesAboutDrivers(t *testing.T) {
	for table, phrase := range map[string]string{
		"id,max_duty_min\nT,0":                              "column max_duty_min: a limit of zero",
		"id,max_drive_min\nT,9":                             `"9" is only 9 minutes`,
		"id,Max Duty\nT,16":                                 "(h) after the header",
		"id,break_min,break_after_drive_min\nT,45,0.001":    "is only",
		"id,overtime_after_min\nT,8":                        "is only 8 minutes",
		"id,break_min\nT,0.75":                              "a break of under 5 minutes",
		"id,break_after_work_min\nT,360":                    "but not how long it is",
		"id,break_window,hours_rule\nT,11-13,us-short-haul": "but not how long it is",
		"id,break_min,hours_rule\nT,0,eu":                   "the rule eu calls for one",
		"id,break_min,break_window\nT,30,after 11:00":       "has no close",
		"id,break_min,break_window\nT,30,9-10;12-13":        "lists several times",
		"id,shift\nT,06:00-10:00;14:00-18:00":               "lists several times",
		"id,hours_rule,break_window\nT,ue,11-13":            `no hours rule "ue"; the nearest is eu`,
		"id,cost_per_duty_hour,Overtime rate\nT,26,13":      "less than the usual pay",
	} {
		failure := withTrucks(table).failure(t, ".", configured(t, ""))
		wantMention(t, failure.Problems, phrase)
		if len(failure.Problems) != 1 {
			t.Errorf("%s\ngives %v", table, failure)
		}
	}
}

func TestSkills(t *testing.T) {
	result := folder{
		"orders.csv": "id,from,to,DG,Reefer,Urgent,Required skills,outsource_cost\n" +
			"A,P,W,,y,y,,90\nB,W,D,y,n,,,90\nC,W,D,,,,\"Crane & tial lift\",90",
		"sites.csv":  "id,x,y,TWIC required\nP,0,0,✓\nW,5,0,\nD,9,0,no",
		"trucks.csv": "id,skills,Crane,Active\nT,hazmat reefer and twic,yes,yes\nU,tail lift,n,yes",
	}.load(t)
	d := result.Day
	got := []model.Skills{d.Trucks[0].Skills, d.Trucks[1].Skills, d.Needs(&d.Orders[0]), d.Needs(&d.Orders[1]), d.Needs(&d.Orders[2])}
	if diff := cmp.Diff([]model.Skills{"crane;hazmat;reefer;twic", "tail lift", "reefer;twic", "hazmat", "crane;tial lift"},
		got); diff != "" {
		t.Error(diff)
	}
	wantMention(t, result.Warnings, `row 4: the order or a site of it needs "tial lift", which no truck has`)
	wantMention(t, result.Warnings, `did you mean "tail lift"?`)
	wantMention(t, result.Warnings, `read "Crane" as the skill crane`)
}

func TestAFleetThatSaysNoToADRGuardsClass2(t *testing.T) {
	if clean().load(t).Day.GuardsClass2 || !withTrucks("id,ADR", "T,no").load(t).Day.GuardsClass2 {
		t.Error("class 2 cargo must be guarded where, and only where, the trucks speak of it")
	}
}

func TestAContainersWeight(t *testing.T) {
	for _, c := range []struct {
		weight, capacity, warning string
		want                      float64
	}{
		{"Weight (kg)", "Payload (t)\nT,26", `"31000" is more than any truck's capacity`, 31},
		{"VGM", "Payload\nT,32000", `"VGM" as load`, 31000},
		{"Weight", "Payload\nT,26", "seem to be in another unit", 0},
		{"Weight (kg)", "capacity\nT,2", "ignored 1 column", 0},
	} {
		result := withOrders("id,from,to,"+c.weight, "A,P,W,31000").with(folder{"trucks.csv": "id," + c.capacity}).load(t)
		wantMention(t, result.Warnings, c.warning)
		if result.Day.Orders[0].Load != c.want {
			t.Errorf("%s against %s is a load of %g", c.weight, c.capacity, result.Day.Orders[0].Load)
		}
	}
}

func TestWarningsAboutTheWorkingDay(t *testing.T) {
	wantMention(t, withTrucks("id,Max Hours", "T,48").load(t).Warnings, "weekly limits are not tracked")
	quick := configured(t, "[travel]\ntraffic = [{ hours = '7-9', percent = 40 }]")
	wantMention(t, clean().loadAt(t, ".", quick).Warnings, "for drives that take 40% longer, write 140")

	carriers := clean().with(folder{"trucks.csv": "", "carriers.csv": "id,max_orders,skills\nNORD,25,pass",
		"rates.csv": "carrier,from,to,price\nNORD,P,W,90"}).load(t)
	if len(carriers.Day.Trucks) > 0 {
		t.Errorf("the carriers were read as trucks: %v", carriers.Day.Trucks)
	}
}
