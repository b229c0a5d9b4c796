package value

import (
	"fmt"
	"math"
	"testing"

	"github.com/drayplan/drayplan/model"
)

func TestNumbers(t *testing.T) {
	for cell, want := range map[string]float64{
		"12": 12, "12.5": 12.5, "12,5": 12.5, ".5": 0.5, "0,125": 0.125, "1234.567": 1234.567, "1.55E+01": 15.5, "１５．５": 15.5,
		"1,234.50": 1234.5, "1.234,50": 1234.5, "1 234,5": 1234.5, "1'234.50": 1234.5, "1.234.567": 1234567, "12,34,567.5": 1234567.5,
		"$80": 80, "80 €": 80, "S$ 1,234.50": 1234.5, "EUR 80,-": 80, "Rs.80": 80, "80 zł": 80, "80 kr.": 80, "80円": 80,
		"-5": -5, "−5": -5, "($5.00)": -5, "5.00-": -5, "$-5": -5,
	} {
		n, err := ParseNumber(cell)
		if got, ok := Money.Convert(n.Value, n.Unit); err != nil || !ok || got != want || n.Doubtful != 0 {
			t.Errorf("%s is %+v (%v), want %v", cell, n, err, want)
		}
	}
	if n, _ := ParseNumber("1,250"); n.With('.') != 1250 || n.With(',') != 1.25 {
		t.Errorf("1,250 is %+v", n)
	}
	for _, cell := range []string{"NaN", "inf", "1e999", "0x10", "1_000", "1,2,3", "12 5", "80-90", "about 5", "5%", "5k", "1.2.3", "<5",
		"1,234,5"} {
		n, err := ParseNumber(cell)
		if _, ok := Money.Convert(n.Value, n.Unit); err == nil && ok {
			t.Errorf("%s was read as %+v", cell, n)
		}
	}
}

func TestDurations(t *testing.T) {
	for cell, want := range map[string]float64{"1:30": 90, "00:07:30": 7.5, "1h30": 90, "1 h 30 min": 90, "2h": 120, "45 mins": 45,
		"PT15M": 15, "15m 30s": 15.5, "PT90S": 1.5} {
		if got, ok := CompoundDuration(cell); !ok || got != want {
			t.Errorf("%s is %v, want %v", cell, got, want)
		}
	}
}

func show(m Moment) string {
	shown := ""
	if !m.Date.IsZero() {
		shown = fmt.Sprintf("%d/%d/%d ", m.Date.Year, m.Date.Month, m.Date.Day)
	}
	if m.HasClock {
		shown += fmt.Sprint(m.Minutes)
	}
	return shown
}

func TestMoments(t *testing.T) {
	for want, cells := range map[string][]string{
		"480": {"8:00", "08:00:00", "0800", "800", "8", "8am", "8 A.M.", "8h", "8h00", "8.00", "8,00 Uhr", "0800 hrs", "800.0",
			"08.00.00", "0.333333333", "1899-12-30 08:00"},
		"510":   {"8.30", "8.3"},
		"480.5": {"08:00:30"},
		"956":   {"3:56pm", "3.56 PM", "15:56", "15:56 pm"},
		"30":    {"12:30am", "0030"},
		"720":   {"12pm", "noon"},
		"1440":  {"24:00", "2400"},
		"2396":  {"15:56 (+1)", "15:56+1", "3:56pm next day", "39:56"},
		"11520": {"192:00"},
		"2026/3/2 ": {"2026-03-02", "2026/3/2", "20260302", "2 Mar 2026", "Monday, March 2nd, 2026", "02-MAR-26", "2. März 2026",
			"2026年3月2日", "46083", "02.03.26"},
		"2026/3/2 480": {"2026-03-02 08:00", "2026-03-02T08:00:00.000Z", "2026-03-02T08:00-05:00", "2/3/2026 8:00 AM",
			"02.03.2026, 08:00", "20260302T080000", "202603020800", "46083.33333"},
		"": {"9999-12-31", "0001-01-01T00:00:00"},
	} {
		for _, cell := range cells {
			if m, err := ParseMoment(cell); err != nil || show(m) != want {
				t.Errorf("%s is %q (%v), want %q", cell, show(m), err, want)
			}
		}
	}
	for _, cell := range []string{"8:60", "8:5", "8.5", "8.75", "0.25", "480", "25", "-08:00", "13am", "2026-02-30", "13/13/2026",
		"2 March", "soon", "2/3/202", "2026-03-021"} {
		if m, err := ParseMoment(cell); err == nil {
			t.Errorf("%s was read as %q", cell, show(m))
		}
	}
}

func TestSpans(t *testing.T) {
	for want, cells := range map[string][]string{
		"480 to 600": {"08:00-10:00", "8-10", "0800 – 1000", "8.00-10.00", "8 to 10am", "from 8 until 10",
			"08:00/10:00", "08:00~10:00"},
		"780 to 900":                   {"1-3pm"},
		"660 to 900":                   {"11-3pm"},
		"2026/3/2 480 to 600":          {"2026-03-02 08:00-10:00", "02/03/2026 08:00:00 - 10:00:00", "2026-03-02 08:00:00-10:00:00"},
		"2026/3/2 480 to 2026/3/3 600": {"2026-03-02 08:00 - 2026-03-03 10:00", "2026-03-02T08:00/2026-03-03T10:00"},
		" to 600":                      {"before 10", "by 10:00", "<10:00"},
		"600 to ":                      {"after 10am", "10:00 onwards", "10:00-"},
		" to ":                         {"Anytime"},
	} {
		for _, cell := range cells {
			if s, err := ParseSpan(cell); err != nil || show(s.Open)+" to "+show(s.Close) != want {
				t.Errorf("%s is %+v (%v), want %q", cell, s, err, want)
			}
		}
	}
	for _, cell := range []string{"8/10", "08:00-10:00, 14:00-16:00", "8-10-", "-08:00"} {
		if s, err := ParseSpan(cell); err == nil {
			t.Errorf("%s was read as %+v", cell, s)
		}
	}
}

func TestSizes(t *testing.T) {
	for want, cells := range map[model.Size][]string{
		20: {"20", "20'", "20’ Dry", "20ft", "20DV", "22G1", "22GP", "25R1", "2200", "20.0", "22GB", "2CUA", "1 TEU"},
		40: {"40 ft", "40HC", "40' High Cube Container", "45G1", "45r1", "45GP", "42G1", "4510", "HC40", "1x40HQ", `40"`, "40-foot",
			"45GB", "45ga", "45RB", "45UL", "45HB", "45KL", "45VD", "45PA", "4EGB", "45 G1", "45-R1", "2 TEU", "1 FEU"},
		45: {"45", "45'", "45 ft", "45HC", "45' GP", "L5G1", "LEG1", "9500", "L5GB", "45HQ", "45PW", "45 GP", "2.25 TEU"},
		0:  {"30", "53'", "2x20", "20/40", "400", "40 t", "-20", "M2G1", "big", "20.5", "20 TEU", "3 TEU", "20-40", "12GB"},
	} {
		for _, cell := range cells {
			if got, err := ParseSize(cell); got != want || (err == nil) != (want != 0) {
				t.Errorf("%s is %d (%v), want %d", cell, got, err, want)
			}
		}
	}
}

func TestPositions(t *testing.T) {
	for _, cell := range []string{"51.5, -4.25", "51.5,-4.25", "(51.5 -4.25)", "51,5; -4,25", "51,5, -4,25", "51,5 -4,25",
		"POINT (-4.25 51.5)",
		`51°30'00"N 4°15'00"W`, "4.25° W, 51.5° N", "N 51° 30' W 4° 15'", "51.5 N 4.25 W"} {
		if lat, lon, err := ParsePosition(cell, false); err != nil || lat != 51.5 || lon != -4.25 {
			t.Errorf("%s is %v, %v (%v)", cell, lat, lon, err)
		}
	}
	for _, cell := range []string{"51.5", "51,5", "51.5N, 4.25N", "Rotterdam", "51.5, 4.25, 10"} {
		if lat, lon, err := ParsePosition(cell, false); err == nil {
			t.Errorf("%s was read as %v, %v", cell, lat, lon)
		}
	}
}

func FuzzCell(f *testing.F) {
	for _, seed := range []string{"($1,234.50)", "1e5", "1h30", "2026-03-02T08:00:00+01:00", "2 Mar 26 8am-3pm (+1)", "45G1",
		`1°15'N 103°37'E`, "non-DG import", "#N/A"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, cell string) {
		n, _ := ParseNumber(cell)
		duration, _ := CompoundDuration(cell)
		span, _ := ParseSpan(cell)
		lat, lon, _ := ParsePosition(cell, false)
		if math.IsNaN(n.Value) || math.IsNaN(lat) || math.IsNaN(lon) || duration < 0 || span.Open.Minutes < 0 || span.Close.Minutes < 0 {
			t.Errorf("got %+v, %v, %+v, %v and %v", n, duration, span, lat, lon)
		}
		if size, err := ParseSize(cell); err == nil && size != 20 && size != 40 && size != 45 {
			t.Errorf("got the size %d", size)
		}
		if job, err := ParseJob(cell); err == nil && (job.Import && job.Export || job.Code != "" && job.Code.Words() == string(job.Code)) {
			t.Errorf("got the job %+v", job)
		}
	})
}
