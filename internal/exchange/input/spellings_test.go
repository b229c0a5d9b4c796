package input

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/drayplan/drayplan/model"
)

func wantNoMention(t testing.TB, problems []Problem, phrase string) {
	t.Helper()
	if all := fmt.Sprint(problems); strings.Contains(all, phrase) {
		t.Errorf("a mention of %q in %s", phrase, all)
	}
}

func TestLicencesForDangerousGoods(t *testing.T) {
	const unguarded = "include adr or hazmat"
	load := func(header, cell string) *Result {
		return withOrders("id,type,from,to", "A,T2,P,W").with(folder{"trucks.csv": fmt.Sprintf("id,%s\nT,%q", header, cell)}).load(t)
	}
	for header, cells := range map[string]string{
		"Skills": "ADR Class 2|ADR cl. 2.1|Haz-Mat|haz mat|Hazardous Materials|DG|Dangerous goods licence|ADR-Schein|" +
			"ADR (classes 2-6, 8)|" +
			"twic, HME|H endorsement|Class 2 ADR|ADR tanks|ADR tanker",
		"Endorsements": "H|N, H|X|HNT|H T", "ADR Class 2": "yes", "Hazardous?": "x", "Haz-Mat Endorsed (Y/N)": "Y",
	} {
		for cell := range strings.SplitSeq(cells, "|") {
			result := load(header, cell)
			wantNoMention(t, result.Warnings, unguarded)
			if !result.Day.Trucks[0].Skills.CoverClass2() {
				t.Errorf("%q under %s gives %q", cell, header, result.Day.Trucks[0].Skills)
			}
		}
	}
	// A Class 2 licence is a British one for rigid trucks.
	for cell := range strings.SplitSeq("no ADR|non-hazmat|ADR expired|ADR pending|ADR: no|Class 2|H|tail lift", "|") {
		result := load("Skills", cell)
		wantMention(t, result.Warnings, unguarded)
		if result.Day.Trucks[0].Skills.CoverClass2() {
			t.Errorf("%q allows dangerous goods", cell)
		}
	}
	wantNoMention(t, load("Skills", "").Warnings, unguarded)
	wantMention(t, load("Skills", "ADR Class 3").Warnings, "hazard classes are not told apart")
}

func TestWhichTruckMeetsANeedForALicence(t *testing.T) {
	for _, c := range []struct {
		column, need, trucks string
		lacks                model.Skills
	}{
		{"Skills", "Hazmat", "skills\nT,adr", "hazmat"},
		{"Skills", "ADR", "skills\nT,Haz-Mat", "adr"},
		{"Skills", "Hazmat", "skills\nT,Haz-Mat", ""},
		{"type", "T2", "skills\nT,hazmat", ""},
		{"type", "T2", "skills\nT,adr", ""},
		{"DG", "yes", "skills\nT,hazmat", ""},
		{"DG,Skills", "yes,hazmat", "skills\nT,hazmat\nU,adr", ""},
		{"Skills", "Hazmat", "skills\nT,twic", "hazmat"},
		{"Skills", "ADR class 7", "skills\nT,adr", "adr class 7"},
		{"Skills", "ADR class 7", "skills\nT,ADR Class 7", ""},
		{"DG", "yes", "ADR\nT,no", "adr"},
		{"UN No", "1203", "ADR\nT,no", "adr"},
		{"UN No", "81", "ADR\nT,no", "adr"},
		{"UN Number", "UN 1203 petrol / UN 1170", "ADR\nT,no", "adr"},
		{"UN No", "0000", "ADR\nT,no", ""},
		{"UN No,IMDG Class", "1203,3", "ADR\nT,no", "adr"},
	} {
		d := withOrders("id,from,to,"+c.column, "A,W,D,"+c.need).with(folder{"trucks.csv": "id," + c.trucks}).load(t).Day
		if got := d.Lacks(d.Trucks[0].Skills, &d.Orders[0]); got != c.lacks {
			t.Errorf("%+v: the truck lacks %q", c, got)
		}
	}
}

func TestAFleetWithOnlyTheOtherLicenceGetsAWarning(t *testing.T) {
	const warning = "adr and hazmat are two skills"
	orders := withOrders("id,from,to,skills", "A,W,D,adr")
	wantMention(t, orders.with(folder{"trucks.csv": "id,skills\nT,hazmat"}).load(t).Warnings, warning)
	wantNoMention(t, orders.with(folder{"trucks.csv": "id,skills\nT,hazmat\nU,adr"}).load(t).Warnings, warning)
}

func TestTheCargoOfADroppedContainerHoldsNoTruck(t *testing.T) {
	const job, gap = "id,type,port,customer,empty_depot,Live/Drop,", "taken as the gap between its legs"
	for _, c := range []struct {
		orders, warning string
		// want is the handling at the customer on the first leg, the gap, and the handling there on the second.
		want [3]model.Minutes
	}{
		{job + "Unloading Time\nA,import,P,W,D,Drop,120", gap, [3]model.Minutes{0, 120, 0}},
		{job + "Unloading Time\nA,export,P,W,D,Drop,2h", gap, [3]model.Minutes{0, 120, 0}},
		{job + "Tip Time\nA,import,P,W,D,,1:30", gap, [3]model.Minutes{0, 90, 0}},
		{job + "Load Time (h)\nA,export,P,W,D,Drop,2", gap, [3]model.Minutes{0, 120, 0}},
		{job + "Load Time,Unload Time\nA,export,P,W,D,Drop,100,", gap, [3]model.Minutes{0, 100, 0}},
		{job + "Unload Time,after_min\nA,import,P,W,D,Drop,120,180", gap, [3]model.Minutes{0, 180, 0}},
		{job + "Service Time,Unload Time\nA,import,P,W,D,Drop,15,120", "as after_min", [3]model.Minutes{15, 120, 15}},
		{"id,type,from,to,empty_depot,Loading Time\nA,export,W,P,D,120", gap, [3]model.Minutes{0, 120, 0}},
		{job + "Unload Time\nA,import,P,W,D,Live,120", "as drop_min", [3]model.Minutes{120, 0, 0}},
		{job + "Load Time\nA,export,P,W,D,Live,120", "as customer_min", [3]model.Minutes{0, 0, 120}},
		{job + "Time on Site\nA,import,P,W,D,Drop,120", "at the customer twice", [3]model.Minutes{120, 0, 120}},
		{job + "Stripping Time\nA,import,P,W,D,Drop,2", `"2" was taken as minutes`, [3]model.Minutes{0, 2, 0}},
		{job + "Unload Time\nA,import,P,W,D,Live,1.5", `"1.5" was taken as minutes`, [3]model.Minutes{1.5, 0, 0}},
	} {
		result := withOrders(c.orders).load(t)
		first, second := result.Day.Orders[0], result.Day.Orders[1]
		if got := [3]model.Minutes{first.Drop.Handling, second.AfterMin, second.Pickup.Handling}; got != c.want {
			t.Errorf("%s\ngives %v", c.orders, got)
		}
		wantMention(t, result.Warnings, c.warning)
	}
	plain := withOrders("id,from,to,Load Time,Tip Time,after_min", "A,P,W,20,45,").load(t).Day.Orders[0]
	if plain.Pickup.Handling != 20 || plain.Drop.Handling != 45 {
		t.Errorf("got %+v", plain)
	}
	if booked := withOrders("id,from,to,drop_window,Load Time", "A,P,W,9-10,08:00").load(t).Day.Orders[0]; booked.Pickup.Handling != 0 {
		t.Errorf("a time of day was read as handling: %+v", booked)
	}
}

func TestOpenAroundTheClock(t *testing.T) {
	site := func(headers, cells string) model.Window {
		return clean().with(folder{"sites.csv": "id," + headers + "\nP," + cells + "\nW\nD"}).load(t).Day.Sites[0].Hours
	}
	for cell := range strings.SplitSeq("24h|24 H|24hr|24|24/7|24-7|24x7|24h/24|Open 24 hours|always|00:00-00:00|0-0|06:00-06:00", "|") {
		if got := site("Opening Hours", cell); got != model.Always() {
			t.Errorf("%s gives %v", cell, got)
		}
	}
	for cells, want := range map[string]model.Window{
		"00:00,00:00": model.Always(), "24h,": model.Always(), "24h,24h": model.Always(), "6h,24h": window(360, 1440),
		"06:00,00:00": window(360, 1440),
	} {
		if got := site("open,close", cells); got != want {
			t.Errorf("%s gives %v", cells, got)
		}
	}
	d := withOrders("id,from,to,drop_window", "A,P,W,24h").with(folder{"trucks.csv": "id,shift\nT,24h\nOFF,00:00-00:00"}).load(t).Day
	if d.Orders[0].Drop.Window != model.Always() || d.Trucks[0].Shift != model.Always() || d.Trucks[1].Shift != window(0, 0) {
		t.Errorf("got %+v and %+v", d.Orders, d.Trucks)
	}
}

func TestPayInTheTradesWords(t *testing.T) {
	for table, premium := range map[string]model.Money{
		"Pay Rate,OT After,OT Rate\nT,20,8h,1.5x": 10, "Wage,OT After,Overtime\nT,£20,8h,150%": 10,
		"Driver Rate,Standard Hours,Overtime\nT,20,8,30": 10, "Wage,OT After,Overtime Premium\nT,20,8h,+25%": 5,
		"Wage,OT After,Overtime Premium\nT,20,8h,100%": 20, "Wage,OT After,Overtime per Hour\nT,20,8h,\"×1,5\"": 10,
		"Wage,OT After,OT Rate\nT,20,8h,Time and a half": 10, "Wage,OT After,Overtime\nT,20,8h,1": 0,
	} {
		want := model.DutyPay{PerHour: 20, OvertimeAfter: 480, OvertimePerHour: premium}
		if got := withTrucks("id," + table).load(t).Day.Trucks[0].Pay; got != want {
			t.Errorf("%s\ngives %+v", table, got)
		}
	}
	asPercent := func(book *excelize.File) error {
		return errors.Join(formatted(book, "D2", 1.5, "0%"), book.SetSheetName(ordersSheet, "trucks"))
	}
	book := workbook(t, asPercent, ordersSheet, "id,Wage,OT After,Overtime per Hour\nT,20,8h", "orders", "id,from,to\nA,P,W")
	if got := clean().with(folder{"day.xlsx": book}).loadAt(t, "day.xlsx", configured(t, "")).Day.Trucks[0].Pay; got.OvertimePerHour != 10 {
		t.Errorf("a cell that shows 150%% gives %+v", got)
	}
	const hourly = "id,Hourly Pay,OT After,Overtime per Hour"
	wantMention(t, withTrucks(hourly, "T,20,8h,30").load(t).Warnings, "an hour of overtime costs 50")
	wantMention(t, withTrucks(hourly, "T,20,8h,20").load(t).Warnings, `"Overtime per Hour" = "overtime_rate"`)
	wantNoMention(t, withTrucks(hourly, "T,20,8h,10").load(t).Warnings, "on top")
	wantMention(t, withTrucks("id,OT After,OT Rate", "T,8h,1.5").load(t).Warnings, "overtime is free")
	wantMention(t, withTrucks("id,Driver Rate", "T,180").load(t).Warnings, `ignored 1 column: "Driver Rate"`)
	wantMention(t, withTrucks(hourly, "T,20,8h,15x").failure(t, ".", configured(t, "")).Problems, "not from 1 to 3 times")
}

func TestGuessedLimits(t *testing.T) {
	result := withTrucks("id,Hours Available,Driving Hours,Break After,Break", "T,10.5,9,6h,30").load(t)
	truck := result.Day.Trucks[0]
	if truck.Hours != (model.DriverHours{MaxDuty: 630, MaxDrive: 540, Break: 30, BreakAfterWork: 360}) ||
		truck.Guessed != (model.GuessedHours{MaxDuty: true, MaxDrive: true, Break: true, BreakAfterWork: true}) {
		t.Errorf("got %+v", truck)
	}
	wantMention(t, withTrucks("id,Break After,Break", "T,4.5,30").load(t).Warnings, "is only 4.5 minutes")
	wantMention(t, withTrucks("id,hours_rule,Lunch", "T,eu,12:00-12:30").load(t).Warnings, "so this one lasts that long too")
	wantMention(t, withTrucks("id,hours_rule,break_min", "T,eu,30").load(t).Warnings, "cuts them all to 30")
}
