package input

import (
	"errors"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/drayplan/drayplan/model"
)

// withFormat is the clean day with one order, whose last cell is a formatted number.
func withFormat(t *testing.T, header string, number float64, format string) folder {
	t.Helper()
	edit := func(book *excelize.File) error { return formatted(book, "D2", number, format) }
	return clean().with(folder{"orders.csv": "", "orders.xlsx": workbook(t, edit, ordersSheet, "id,from,to,"+header+"\nA,P,W")})
}

func TestFormatsThatSayMoreThanTheValue(t *testing.T) {
	for _, c := range []struct {
		header  string
		number  float64
		format  string
		want    model.Minutes
		warning string
	}{
		{"drop_min", 1.5, `0.0" h"`, 90, ""},
		{"drop_min", 900, `0" s"`, 15, ""},
		{"Drop duration (min)", 2, `0" hrs"`, 120, `shows "2 hrs", which was followed, though the column is in min`},
		{"drop_min", 20, `0" kg"`, 20, "does not suit the column"},
		{"drop_min", 2, `0" wks"`, 2, `shows "2 wks", a unit that is not known`},
		{"drop_close", 8, `0" pm"`, 480, `shows "8 pm", a unit that is not known`},
		{"drop_close", 8, `0" kg"`, 480, "does not suit the column"},
		{"drop_min", 45, "h:mm", 45, "formatted as a date or time, but holds the number 45"},
		{"drop_close", 8.5, `0.0" h"`, 510, ""},
		{"drop_close", 540, `0" min"`, 540, ""},
		{"drop_close", 46083, "yyyy-mm-dd h:mm:ss", 1440, "taken as a date alone"},
	} {
		result := withFormat(t, c.header, c.number, c.format).load(t)
		got := result.Day.Orders[0].Drop.Handling
		if c.header == "drop_close" {
			got = result.Day.Orders[0].Drop.Window.Close
		}
		wantMention(t, result.Warnings, c.warning)
		if got != c.want {
			t.Errorf("%+v gives %v", c, got)
		}
	}
	wantMention(t, withFormat(t, "drop_close", 8, "h:mm").failure(t, ".", configured(t, "")).Problems, `"8" is a count of days`)
}

func TestStandInResultsAreRefused(t *testing.T) {
	edit := func(book *excelize.File) error {
		return errors.Join(book.SetCellFormula(ordersSheet, "D2", "20+25"),
			book.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: new(true)}))
	}
	f := clean().with(folder{"orders.csv": "", "orders.xlsx": workbook(t, edit, ordersSheet, "id,from,to,drop_min\nA,P,W,0")})
	wantMention(t, f.failure(t, ".", configured(t, "")).Problems, "column drop_min: the formula was saved without its result: =20+25")
}

func TestTimesCountedFromMidnight(t *testing.T) {
	for columns, want := range map[[2]string]model.Window{
		{"tw_start_min,tw_end_min", "540,720"}:                             window(540, 720),
		{"tw_start_min,tw_end_min", "480,1080"}:                            window(480, 1080),
		{"tw_start_min,tw_end_min", "0830,1030"}:                           window(510, 630),
		{"drop_open [mins],drop_close [mins]", "15,1500"}:                  window(15, 1500),
		{"drop_window (min)", "540-720"}:                                   window(540, 720),
		{"tw_start_s,tw_end_s", "28800,43200"}:                             window(480, 720),
		{"drop_open (h),drop_close (h)", "8.25,16.75"}:                     window(495, 1005),
		{"drop_open (decimal hours),drop_close (decimal hours)", "8.25,9"}: window(495, 540),
		{"drop_open (h),drop_close (h)", "8.30,1430"}:                      window(510, 870),
	} {
		d := withOrders("id,to,"+columns[0], "A,D,"+columns[1]).load(t).Day
		if got := d.Orders[0].Drop.Window; got != want || !d.Date.IsZero() {
			t.Errorf("%q gives %v on %v, want %v", columns, got, d.Date, want)
		}
	}
	trucks := clean().with(folder{"trucks.csv": "id,shift_start_min,shift_end_min\nT,420,1020"}).load(t).Day.Trucks
	if trucks[0].Shift != window(420, 1020) {
		t.Errorf("got the shift %v", trucks[0].Shift)
	}
	list := withOrders("id,to,drop_window (min)", "A,D,540-600;720-800")
	wantMention(t, list.failure(t, ".", configured(t, "")).Problems, "has bare numbers")
	if got := withOrders("id,to,Service time (mm:ss)", "A,D,15:30").loadAt(t, ".",
		configured(t, "[columns.orders]\n'Service time (mm:ss)' = 'drop_min'")).Day.Orders[0].Drop.Handling; got != 15.5 {
		t.Errorf("15:30 under mm:ss is %v minutes", got)
	}
}

func TestMidnightOrADateAlone(t *testing.T) {
	for rows, want := range map[string]model.Minutes{
		"A,D,,2026-03-02 00:00:00":                                     1440,
		"A,D,2026-03-02 08:00,2026-03-02 00:00":                        1440,
		"A,D,2026-03-02 00:00,2026-03-02 00:00":                        1440,
		"A,D,,2026-03-03 00:00\nB,D,,2026-03-02 00:00":                 2880,
		"A,D,2026-03-02 22:00,2026-03-03 00:00":                        1440,
		"A,D,,2026-03-03 00:00\nB,D,,2026-03-02 17:00":                 1440,
		"A,D,2026-03-03 00:00,2026-03-03 00:00\nB,D,,2026-03-02 17:00": 1440,
	} {
		result := withOrders("id,to,drop_open,drop_close", rows).loadAt(t, ".", configured(t, "date = 2026-03-02"))
		if got := result.Day.Orders[0].Drop.Window.Close; got != want {
			t.Errorf("%q closes at %v, want %v", rows, got, want)
		}
	}
}

func TestWeightsWithTheirUnitsInTheCells(t *testing.T) {
	d := withOrders("id,to,load", "A,D,18 t", "B,D,9500 kg").with(folder{"trucks.csv": "id,capacity\nT,26000 kg"}).load(t).Day
	if d.Orders[0].Load != 18000 || d.Orders[1].Load != 9500 || d.Trucks[0].Capacity != 26000 {
		t.Errorf("got %+v and %+v", d.Orders, d.Trucks)
	}
	d = withFormat(t, "load", 18, `0" t"`).with(folder{"trucks.csv": "id,Payload (kg)\nT,26000"}).load(t).Day
	if d.Orders[0].Load != 18000 {
		t.Errorf("got the load %v", d.Orders[0].Load)
	}
}

func TestSizesInTEU(t *testing.T) {
	for _, header := range []string{"TEU", "Size (TEU)", "container_size_teu"} {
		d := withOrders("id,from,to,"+header, "A,P,W,1", "B,P,W,2", "C,P,W,2.25").load(t).Day
		if got := [3]model.Size{d.Orders[0].Size, d.Orders[1].Size, d.Orders[2].Size}; got != [3]model.Size{20, 40, 45} {
			t.Errorf("%s gives %v", header, got)
		}
	}
	total := withOrders("id,count,from,to,TEU", "A,2,P,W,2")
	wantMention(t, total.failure(t, ".", configured(t, "")).Problems, "column TEU: the header is not known, but the column looks like size")
}

func TestPercentInTheFormat(t *testing.T) {
	edit := func(book *excelize.File) error { return formatted(book, "B2", 2.1, "0%") }
	d := clean().with(folder{"carriers.xlsx": workbook(t, edit, ordersSheet, "id,price_percent\nNORD")}).load(t).Day
	if got := d.Carriers[0].PricePercent; got != 210 {
		t.Errorf("210%% is read as %v", got)
	}
}

func TestFormatsThatShowDaysOrHoursInShort(t *testing.T) {
	text := func(s string) string { return `<c t="inlineStr"><is><t>` + s + `</t></is></c>` }
	sheet := "<worksheet><row>" + text("id") + text("to") + text("drop_min") + "</row><row>" + text("A") + text("W") +
		"<c><v>0.25</v></c></row></worksheet>"
	for unit, want := range map[string]float64{"d": 360, "day": 360, "Stunde": 15, "ore": 15} {
		book := rawWorkbook(t, sheet, "<sst/>", "0.00&quot; "+unit+"&quot;")
		if got := clean().with(folder{"orders.csv": "", "orders.xlsx": book}).load(t).Day.Orders[0].Drop.Handling; float64(got) != want {
			t.Errorf("0.25 %s: got %v minutes, want %v", unit, got, want)
		}
	}
}

func TestFormatsThatCallForNoWarning(t *testing.T) {
	for header, format := range map[string]string{
		"drop_close": `0" Uhr"`, "Load (pallets)": `0" pallets"`, "own_cost": "0.00E+00", "drop_min": `General;[Red]"minus "0`,
		"outsource_cost": `_-* #,##0.00\ [$€-407]_-`,
	} {
		for _, warning := range withFormat(t, header, 8, format).load(t).Warnings {
			if strings.Contains(warning.Message, "format") {
				t.Errorf("%s under %s: %v", format, header, warning)
			}
		}
	}
}

func TestTEUInTheFormat(t *testing.T) {
	for number, want := range map[float64]model.Size{1: 20, 2: 40, 2.25: 45} {
		if got := withFormat(t, "size", number, `0.##" TEU"`).load(t).Day.Orders[0].Size; got != want {
			t.Errorf("%v TEU is %v ft", number, got)
		}
	}
	wantMention(t, withFormat(t, "size", 20, `0" TEU"`).failure(t, ".", configured(t, "")).Problems, "is not a trailer size")
}

func TestHandlingWrittenAsOnAClock(t *testing.T) {
	for _, header := range []string{"Service Time (h)", "Service Time", "Service (hrs)", "Dwell (hours)", "Duration (hh:mm)",
		"Unloading Time (h)", "Handling time [min]"} {
		drop := withOrders("id,from,to,"+header, "A,P,W,01:30", "B,P,W,02:00:00").load(t).Day.Orders[0].Drop
		if drop.Handling != 90 || drop.Window != model.Always() {
			t.Errorf("01:30 under %s gives %v minutes in %v", header, drop.Handling, drop.Window)
		}
	}
	if got := withFormat(t, "Service Time (h)", 1.5/24, "h:mm").load(t).Day.Orders[0].Drop.Handling; got != 90 {
		t.Errorf("a workbook's 1:30 gives %v minutes", got)
	}
	if drop := withOrders("id,from,to,Delivery Time (h)", "A,P,W,01:30").load(t).Day.Orders[0].Drop; drop.Handling != 0 {
		t.Errorf("a delivery at night takes %v minutes", drop.Handling)
	}
	times := withOrders("id,from,to,Service Time (h)", "A,P,W,01:30", "B,P,W,14:30")
	wantMention(t, times.failure(t, ".", configured(t, "")).Problems, "the column holds times")
}
