package rules

import (
	"slices"
	"testing"

	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

func TestAMemoForgetsWhateverCouldChangeARanking(t *testing.T) {
	rule := settings.Rule{Steps: []settings.Step{{Sort: settings.Cheapest}}}
	var memo Memo
	ranked := twoJobs()
	want, err := memo.Rank(t.Context(), ranked, rule, 0)
	if err != nil {
		t.Fatal(err)
	}
	ranked.Orders[0].CarrierPrice++ // the day stays the caller's own

	pinned := twoJobs()
	pinned.Orders[0].Pin.Kind = model.PinOwn
	if got, known := memo.Known(pinned, rule, 0); !known || !slices.Equal(got.Orders, want.Orders) {
		t.Errorf("after a pin: got %v, want %v", got.Orders, want.Orders)
	}
	for what, change := range map[string]func(*model.Day){
		"a price":      func(d *model.Day) { d.Orders[0].CarrierPrice++ },
		"fewer orders": func(d *model.Day) { d.Orders = d.Orders[1:] },
		"a truck":      func(d *model.Day) { d.Trucks = append(d.Trucks, model.Truck{ID: "new"}) },
		"the speed":    func(d *model.Day) { d.Travel = model.ScaleTime(d.Travel, 2) },
		"a cut-off":    func(d *model.Day) { d.Booking.HasCutoff = true },
	} {
		day := twoJobs()
		change(day)
		if _, known := memo.Known(day, rule, 0); known {
			t.Errorf("%s went unnoticed", what)
		}
	}
	_, longer := memo.Known(twoJobs(), rule, 50)
	_, dearest := memo.Known(twoJobs(), settings.Rule{Steps: []settings.Step{{Sort: settings.Dearest}}}, 0)
	if longer || dearest {
		t.Errorf("known under another long trip: %v, and under another rule: %v", longer, dearest)
	}
}
