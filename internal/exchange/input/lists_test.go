package input

import (
	"slices"
	"testing"

	"github.com/drayplan/drayplan/model"
)

func TestSeveralWindows(t *testing.T) {
	want := []model.Window{window(480, 540), window(840, 960)}
	var tables []string
	for _, cell := range []string{
		"08:00-09:00;14:00-16:00", "14:00-16:00; 08:00-09:00;", "08:00-09:00, 14:00-16:00", "8-9,14-16",
		"8 - 9,14 - 16", "0800-0900/1400-1600",
		"08:00-09:00 / 14:00-16:00", "8:00 to 9:00 and 14:00 to 16:00", "8-9am or 2-4pm", "8-9 am, 2-4 pm", "8.00–9.00 & 14.00–16.00",
		"08:00-09:00\n14:00-16:00", "08:00-09:00 | 14:00-15:00 | 14:30-16:00", "2026-03-02 08:00-09:00;14:00-16:00",
		"13/03/2026 08:00 - 13/03/2026 09:00, 13/03/2026 14:00 - 13/03/2026 16:00",
	} {
		tables = append(tables, "drop_window\nA,P,W,\""+cell+`"`, "Time Windows\nA,P,W,\""+cell+`"`)
	}
	tables = append(tables, "drop_open,drop_close\nA,P,W,08:00;14:00,09:00;16:00", "drop_open,drop_close\nA,P,W,08:00/14:00,09:00/16:00",
		"Earliest,Latest\nA,P,W,\"8:00, 14:00\",\"9:00, 16:00\"", "drop_open\nA,P,W,08:00-09:00;14:00-16:00")
	for _, table := range tables {
		if got := withOrders("id,from,to," + table).load(t).Day.Orders[0].Drop.Windows(); !slices.Equal(got, want) {
			t.Errorf("%s\ngives %v", table, got)
		}
	}
}

func TestListsOfOtherKinds(t *testing.T) {
	for cell, want := range map[string][]model.Window{
		"08:00 and 14:00":                   {window(480, 840)},
		"08:00/14:00":                       {window(480, 840)},
		"08:00;14:00":                       {window(480, 480), window(840, 840)},
		"before 10:00 or after 14:00":       {window(0, 600), window(840, model.Never)},
		"06:00-08:00;22:00-02:00":           {window(360, 480), window(1320, 1560)},
		"22:00-23:00;06:00 (+1)-07:00 (+1)": {window(1320, 1380), window(1800, 1860)},
	} {
		day := withOrders("id,from,to,pickup_window",
			"A,P,W,"+cell).with(folder{"sites.csv": "id,hours\nP,\nW," + cell + "\nD,"}).load(t).Day
		if stop, site := day.Orders[0].Pickup.Windows(), day.Sites[1].OpeningHours(); !slices.Equal(stop, want) ||
			!slices.Equal(site, want) {
			t.Errorf("%s gives the windows %v and the hours %v", cell, stop, site)
		}
	}
}

func TestMistakesInLists(t *testing.T) {
	for table, phrase := range map[string]string{
		"drop_open,drop_close\nA,P,W,08:00;14:00,16:00": `"16:00" has 1 time, but column drop_open has 2`,
		"drop_open\nA,P,W,08:00;14:00":                  "lists one end of several windows",
		"drop_window\nA,P,W,08:00-09:00;noonish":        "is not a time",
		"drop_window\nA,P,W,08:00-09:00;16:00-14:00":    "before it opens",
		"crane_slot\nA,P,W,08:00;14:00":                 "lists several times",
	} {
		wantMention(t, withOrders("id,from,to,"+table).failure(t, ".", configured(t, "")).Problems, phrase)
	}
}
