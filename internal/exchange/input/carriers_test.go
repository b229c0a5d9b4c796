package input

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/drayplan/drayplan/model"
)

const (
	cleanCarriers = "id,max_orders,price_percent,skills\nNORD,25,88,pass\nLANES,,,"
	cleanRates    = "carrier,from,to,size,price\nLANES,P,W,40,185\nLANES,P,W,,150.5\nLANES,,D,,30"
)

func TestCarriersAndRatesAreReadInTheFormsThatUsersHave(t *testing.T) {
	const port, warehouse, depot = 0, 1, 2
	want := []model.Carrier{
		{ID: "NORD", MaxOrders: 25, PricePercent: 88, Skills: "pass"},
		{ID: "LANES", MaxOrders: model.NoOrderLimit, Rates: map[model.Lane]model.Money{
			{From: port, To: warehouse, Size: 40}: 185, {From: port, To: warehouse}: 150.5, {From: depot, To: depot}: 30,
		}},
	}
	for name, c := range map[string]struct {
		files    folder
		settings string
	}{
		"clean": {folder{"carriers.csv": cleanCarriers, "rates.csv": cleanRates}, ""},
		"the trade's headers": {folder{
			"Carriers.csv": "Haulier;Daily limit;Rate %;Permits\nNORD;25;88%;Pass\nLANES;;;",
			"Rates.csv":    "Vendor;Origin;Destination;Equipment;Rate\nlanes;Tuas Port;W;40HC;185\nLanes;P;W;any;150,5\nLANES;;D;;30",
		}, ""},
		"a spreadsheet's percent": {folder{
			"carriers.csv": "id,max_orders,price_percent,skills\nNORD,25,0.88,pass\nLANES,,,", "rates.csv": cleanRates,
		}, ""},
		"kept elsewhere": {folder{"x/a.csv": cleanCarriers, "x/b.csv": cleanRates}, "[tables]\ncarriers = 'x/a.csv'\nrates = 'x/b.csv'"},
	} {
		got := clean().with(c.files).loadAt(t, ".", configured(t, c.settings)).Day.Carriers
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}

func TestAPinCanNameACarrier(t *testing.T) {
	day := withOrders("id,from,to,outsource_cost,pin", "A,P,W,10,nord").with(folder{"carriers.csv": cleanCarriers}).load(t).Day
	if got := day.Orders[0].Pin; got != (model.Pin{Kind: model.PinCarrier, Carrier: "NORD"}) {
		t.Errorf("got %+v", got)
	}
}

func TestMistakesInCarriersAndRatesAreNamed(t *testing.T) {
	for want, changes := range map[string]folder{
		`row 5, column carrier: "NROD" is not a known carrier; did you mean "NORD"`: {"rates.csv": cleanRates + "\nNROD,P,W,,1"},
		`row 5, column to: "X" is not a known site`:                                 {"rates.csv": cleanRates + "\nNORD,P,X,,1"},
		"row 5, column price: the lane has no price":                                {"rates.csv": cleanRates + "\nNORD,P,W,,"},
		"has another price for this lane in row 2":                                  {"rates.csv": cleanRates + "\nLANES,P,W,40,1"},
		`the id "nord" is already used in row 2`:                                    {"carriers.csv": cleanCarriers + "\nnord,1,90,"},
		`column price_percent: "-5" is not a percent`:                               {"carriers.csv": cleanCarriers + "\nX,1,-5,"},
		"there are rates, but no table of carriers":                                 {"carriers.csv": ""},
	} {
		f := clean().with(folder{"carriers.csv": cleanCarriers, "rates.csv": cleanRates}).with(changes)
		wantMention(t, f.failure(t, ".", configured(t, "")).Problems, want)
	}
}
