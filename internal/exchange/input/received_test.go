package input

import (
	"testing"

	"github.com/drayplan/drayplan/model"
)

const withCutoff = "[booking]\ncutoff = \"14:00\""

func TestReceivedIsReadInTheFormsThatExportsHave(t *testing.T) {
	const dayBefore = -minutesPerDay
	for _, c := range []struct {
		headers, cells string
		want           model.Minutes
	}{
		{"received", "2026-03-01 13:25", dayBefore + 805},
		{"Created At", "2026-03-01T13:25:00", dayBefore + 805},
		{"Order Date", "01/03/2026 13:25", dayBefore + 805},
		{"Date received", "3/1/2026 1:25 PM", dayBefore + 805},
		{"Eingang", "28.02.2026 09:00", 2*dayBefore + 540},
		{"Received Date,Received Time", "2026-03-01,13:25", dayBefore + 805},
		{"Booking date", "2026-02-28", dayBefore - 1},
	} {
		f := withOrders("id,from,to,outsource_cost,date,"+c.headers, "A,P,W,10,2026-03-02,"+c.cells, "B,P,W,10,2026-03-02,")
		day := f.loadAt(t, ".", configured(t, withCutoff)).Day
		if a, b := day.Orders[0].Received, day.Orders[1].Received; a != (model.Receipt{Stated: true, At: c.want}) || b.Stated {
			t.Errorf("%s = %s: got %v and %v, want %v and none", c.headers, c.cells, a, b, c.want)
		}
	}
}

func TestAFaultyReceivedStopsOnlyADayWithACutoff(t *testing.T) {
	for cells, want := range map[string]string{"2026-03-02,soon": "is not a date and time", ",2026-03-01 13:25": "the plan has no date"} {
		f := withOrders("id,from,to,outsource_cost,date,received", "A,P,W,10,"+cells)
		wantMention(t, f.load(t).Warnings, want)
		wantMention(t, f.failure(t, ".", configured(t, withCutoff)).Problems, want)
	}
}

func TestReceivedInUTCGetsAWarning(t *testing.T) {
	f := withOrders("id,from,to,outsource_cost,date,received", "A,P,W,10,2026-03-02,2026-03-01T13:25:00Z")
	wantMention(t, f.loadAt(t, ".", configured(t, withCutoff)).Warnings, "marked as UTC")
}
