package input

import (
	"slices"
	"testing"

	"github.com/drayplan/drayplan/model"
)

func TestTypesInWords(t *testing.T) {
	for row, want := range map[string]model.OrderType{
		"P,W,import,,":           "T1",
		"P,W,Import,laden,yes":   "T2",
		"P,W,class 2 import,,":   "T2",
		"P,W,non-DG import,,":    "T1",
		"W,P,EXPORT,Y,N":         "T3",
		"W,P,,full,UN1203":       "T4",
		"P,D,empty,,":            "T5",
		"P,D,import,,":           "T5",
		"D,P,,E,":                "T6",
		"W,D,import,empty,":      "T7",
		"D,W,export,no,":         "T7",
		"W,D,t3,,":               "T3",
		"P,W,,,":                 "",
		"W,D,shunt,,":            "",
		"P,D,import,laden,false": "T1",
	} {
		if got := withOrders("id,from,to,type,laden,Dangerous Goods", "A,"+row).load(t).Day.Orders[0].Type; got != want {
			t.Errorf("%s is %q, want %q", row, got, want)
		}
	}
	if got := withOrders("id,from,to,Hazmat", "A,P,W,").load(t).Day.Orders[0].Type; got != model.Import {
		t.Errorf("a move from the port that is not marked dangerous is %q", got)
	}
	if got := withOrders("id,from,to,Empty?", "A,P,W,yes").load(t).Day.Orders[0].Type; got != model.EmptyImport {
		t.Errorf(`yes under "Empty?" is %q`, got)
	}
}

func TestWindows(t *testing.T) {
	s := configured(t, "date = 2026-03-02")
	for cells, want := range map[string]model.Window{
		"22:00,02:00,,":                         window(1320, 1560),
		"08:00,00:00,,":                         window(480, 1440),
		"15:56 (+1),,,":                         window(2396, model.Never),
		",,14:00,":                              window(840, 840),
		"08:00-10:00,,,":                        window(480, 600),
		",,2026-03-03 23:00 - 01:00,":           window(2820, 2940),
		"2026-03-01 18:00,2026-03-04,,":         window(0, 4320),
		"03/02/2026 08:00,9999-12-31 00:00,,":   window(480, model.Never),
		"02/03/2026 08:00,03/03/2026 09:00,,":   window(480, 1980),
		"08:00,09:00,,2026-03-03":               window(1920, 1980),
		",,,2026-03-03":                         window(1440, 2880),
		",,,2026-03-02":                         model.Always(),
		",,,2026-03-02 09:00":                   window(540, 540),
		"2026-03-01 08:00,2026-03-01 09:00,,":   window(-960, -900),
		"2026-03-02T08:00:00+08:00,46083.375,,": window(480, 540),
	} {
		day := withOrders("id,from,to,drop_open,drop_close,drop_window,drop_date", "A,P,W,"+cells).loadAt(t, ".", s).Day
		if got := day.Orders[0].Drop.Window; got != want {
			t.Errorf("%s is %v, want %v", cells, got, want)
		}
	}
}

func TestWindowsFromVesselData(t *testing.T) {
	orders := withOrders("id,type,from,to,Completion of Discharge,Crane Slot,Block Booking,pickup_open,pickup_close",
		"A,import,P,W,2026-02-28 14:00,,,,",
		"B,T2,P,W,2026-03-02 06:00,,,,",
		"C,import,P,W,2026-02-28 14:00,,,09:00,10:00",
		"D,export,W,P,,17:30,,,",
		"E,T6,D,P,,17:30,13:00,,")
	for toml, want := range map[string][]model.Window{
		"": {window(0, 2280), window(360, 1800), window(540, 600), window(1050, 1065), window(780, 1020)},
		"[vessel]\nfree_storage_hours=48\ndangerous_storage_hours=1\ncrane_slot_min=30\nblock_booking_hours=2": {
			window(0, 840), window(360, 420), window(540, 600), window(1050, 1080), window(780, 900)},
	} {
		var got []model.Window
		for _, o := range orders.loadAt(t, ".", configured(t, "date = 2026-03-02\n"+toml)).Day.Orders {
			got = append(got, o.Pickup.Window.Narrow(o.Drop.Window))
		}
		if !slices.Equal(got, want) {
			t.Errorf("with %q the windows are %v, want %v", toml, got, want)
		}
	}
}

func TestPrices(t *testing.T) {
	orders := withOrders("id,from,to,outsource_cost", "A,P,W,0.03", `B,P,W,"950,000,000"`, "C,P,W,", "D,,W,#N/A", "E,P,W,0",
		`F,P,W,"1,250"`)
	result := orders.load(t)
	if !slices.Equal(result.Unpriced, []string{"C", "D"}) {
		t.Errorf("unpriced: %v", result.Unpriced)
	}
	wantMention(t, asError(t, result.RequirePrices()).Problems, `orders.csv, row 4, column outsource_cost: "C" has no carrier's price`)

	result = orders.loadAt(t, ".", configured(t, "[tariff]\nper_order=20\nper_km=2"))
	for i, want := range []model.Money{0.03, 950e6, 20 + 2*11, 20 + 2*30.5, 0, 1250} {
		if o := result.Day.Orders[i]; o.CarrierPrice != want {
			t.Errorf("%s costs %v, want %v", o.ID, o.CarrierPrice, want)
		}
	}
	if err := result.RequirePrices(); err != nil {
		t.Error(err)
	}
}

func TestPins(t *testing.T) {
	orders := withOrders("id,from,to,pin", "A,P,W,Outsource", "B,P,W,in-house", "C,P,W,t/2", "D,P,W,").load(t).Day.Orders
	for i, want := range []model.Pin{{Kind: model.PinCarrier}, {Kind: model.PinOwn}, {Kind: model.PinTruck, Truck: "T/2"}, {}} {
		if orders[i].Pin != want {
			t.Errorf("%s is pinned %v, want %v", orders[i].ID, orders[i].Pin, want)
		}
	}
}

func TestSitesWhoseZerosWereLost(t *testing.T) {
	day := folder{"orders.csv": "id,from,to\nA,7,10.0", "sites.csv": "id,x,y\n10,3,4\n007,0,0\nTotal Oil,1,1"}.load(t).Day
	if o := day.Orders[0]; o.Pickup.Site != 1 || o.Drop.Site != 0 || len(day.Sites) != 3 {
		t.Errorf("got %+v at %v", o, day.Sites)
	}
}

func TestTypedValues(t *testing.T) {
	clock, clockErr := ParseClock(" 3:56pm ")
	night, windowErr := ParseWindow("22:00-02:00")
	amount, amountErr := ParseAmount("$1,250")
	if clock != 956 || night != window(1320, 1560) || amount != 1250 {
		t.Errorf("got %v (%v), %v (%v) and %v (%v)", clock, clockErr, night, windowErr, amount, amountErr)
	}
	_, clockErr = ParseClock("2026-03-02 08:00")
	_, windowErr = ParseWindow("14:00-09:00")
	_, amountErr = ParseAmount("-5")
	if clockErr == nil || windowErr == nil || amountErr == nil {
		t.Errorf("got the errors %v, %v and %v", clockErr, windowErr, amountErr)
	}
}
