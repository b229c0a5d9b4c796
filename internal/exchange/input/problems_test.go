package input

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/limits"
	"github.com/drayplan/drayplan/model"
)

func TestMistakesAreReportedAllAtOnce(t *testing.T) {
	failure := clean().with(folder{
		"orders.csv": "id,from,Delivery Location,drop_open,drop_close,drop_min,outsource_cost\nA,P,W,,,-5,\n\n" +
			"A,Tuas Prot,D,14:00,09:00,,NaN\nB,P,D,,,,",
		"trucks.csv": "id,count,start\nT,1.5,W",
		"travel.csv": "from,to,minutes\nP,W,15\nW,D,20",
	}).failure(t, ".", configured(t, ""))
	var places []string
	for _, p := range failure.Problems {
		places = append(places, p.Place())
	}
	want := []string{"trucks.csv, row 2, column count", "orders.csv, row 2, column drop_min", "orders.csv, row 4, column from",
		"orders.csv, row 4, column drop_close", "orders.csv, row 4, column outsource_cost", "orders.csv, row 4, column id", "travel.csv"}
	if !slices.Equal(places, want) {
		t.Errorf("got %v", failure)
	}
	for _, phrase := range []string{"is negative", `did you mean "Tuas Port"?`, "closes (09:00) before it opens", "not a finite number",
		`"A" is already used in row 2`, `no travel time between "P" and "D"`} {
		wantMention(t, failure.Problems, phrase)
	}
}

func TestNothingIsMisread(t *testing.T) {
	orders := func(content string) folder { return folder{"orders.csv": content} }
	for phrase, changes := range map[string]folder{
		"the row has 6 cells and the header 5":    orders("id,from,to,outsource_cost,count\nA,P,W,1,250.00,\nB,P,W,5,"),
		"row 2: a quotation mark opens a cell":    orders("id,from,to,note\nA,P,W,\"ring\nB,P,W,"),
		`"#N/A" is not a known site`:              orders("id,from,to\nA,#N/A,W"),
		"holds the error #REF!":                   orders("id,from,to,own_cost\nA,P,W,#REF!"),
		"at its pickup, but no site there":        orders("id,from,to,pickup_open\nA,,W,08:00"),
		"names no site here":                      orders("id,from,to\nA,P,"),
		"hours and minutes or a decimal":          orders("id,from,to,drop_open\nA,P,W,8.5"),
		"could be an hour or":                     orders("id,from,to,drop_open,drop_close\nA,P,W,15,1830"),
		"has the month first, but":                orders("id,from,to,drop_open,drop_close\nA,P,W,13/03/2026 08:00,03/13/2026 09:00"),
		"disagrees with":                          orders("id,from,to,drop_open,drop_window\nA,P,W,08:00,09:00-10:00"),
		"contradicts the type":                    orders("id,from,to,type,laden\nA,P,W,T1,empty"),
		"is more than one container":              orders("id,from,to,size\nA,P,W,2x20"),
		`did you mean "T/1"`:                      orders("id,from,to,pin\nA,P,W,T1"),
		`"A/2" is already used`:                   orders("id,from,to,count\nA,P,W,2\nA/2,P,W,"),
		"the file is empty":                       orders(" \n"),
		"an old .xls workbook":                    orders("\xd0\xcf\x11\xe0\xa1\xb1"),
		"a web page or XML":                       orders("<html><table>"),
		"the workbook is damaged":                 orders("PK\x03\x04cut short"),
		"is given twice, and differs":             {"travel.csv": cleanTravel + "P,W,16,11"},
		`"inf" is not a finite number`:            {"travel.csv": strings.Replace(cleanTravel, "15.5", "inf", 1)},
		"for 2 points, but the day has 3 sites":   {"travel.csv": `{"durations":[[0,1],[1,0]]}`},
		"differ in number or length":              {"travel.csv": `{"durations":[[0,1,1],[1,0],[1,1,0]]}`},
		`OSRM answered with the error "Too many"`: {"travel.csv": `{"code":"TooBig","message":"Too many"}`},
		"seem to be swapped":                      {"sites.csv": strings.Replace(cleanSites, "lat,lon", "lon,lat", 1)},
		`"p" is already used in row 2`:            {"sites.csv": cleanSites + "p,,,,,,"},
		`"W" has no coordinates`:                  {"travel.csv": "", "sites.csv": "id,x,y\nP,0,0\nW,,\nD,1,1"},
		"several sites are called":                {"sites.csv": "id,name\nP,Gate\nW,Gate\nD,", "orders.csv": "id,from,to\nA,Gate,D"},
		"several files could hold the sites":      {"sites.tsv": cleanSites},
		"the day has no table of sites":           {"sites.csv": "", "travel.csv": ""},
	} {
		t.Run(phrase, func(t *testing.T) {
			wantMention(t, clean().with(changes).failure(t, ".", configured(t, "")).Problems, phrase)
		})
	}
}

func TestWarnings(t *testing.T) {
	orders := func(content string) folder { return folder{"orders.csv": content} }
	rotterdam := func(last string) folder {
		return folder{"sites.csv": "id,lat,lon\nP,51.95,4.05\nW,52.0,4.37\nD,51.88,4.31\nX," + last}
	}
	for phrase, changes := range map[string]folder{
		`row 5: "X" is at latitude 4.4 and longitude 51.9, which seem to be swapped`: rotterdam("4.4,51.9"),
		`"X" is at 0, 0`:                                         rotterdam("0,0"),
		`"X" is far from all the other`:                          rotterdam("-51.9,4.4"),
		"travel times look like seconds":                         {"travel.csv": "from,to,minutes\nP,W,930\nP,D,3120\nW,D,2400"},
		"distances look like metres":                             {"travel.csv": "from,to,minutes,km\nP,W,15,11000\nP,D,52,41000\nW,D,40,30500"},
		"count as 0 km":                                          {"travel.csv": "from,to,minutes\nP,W,15\nP,D,52\nW,D,40"},
		"distances but no times":                                 {"travel.csv": "from,to,km\nP,W,15\nP,D,52\nW,D,40"},
		"no order is worth driving":                              orders("id,from,to,own_cost,outsource_cost\nA,P,W,20,1.25"),
		`ignored 2 columns: "Vessel" and "pickup_opne" (did you`: orders("id,from,to,Vessel,pickup_opne,drop_open\nA,P,W,Ever,08:00,09:00"),
		`read "Time window from" as drop_open`:                   orders("id,from,to,Time window from\nA,P,W,08:00"),
		"taken as an empty cell (and 1 more row like it)":        orders("id,from,to,own_cost\nA,P,W,#N/A\nB,P,W,n/a"),
		"skipped a row of totals":                                orders(cleanOrders + "Grand total,3"),
		"seems to hold the rows below it":                        orders("id,from,to,note\nA,P,W,\"\nB,P,W,\"\n"),
		"the drop closes before the pickup opens":                orders("id,from,to,pickup_open,drop_close\nA,P,W,23:00,02:00"),
		"without regard to their zones":                          orders("id,from,to,drop_open\nA,P,W,2026-03-02T08:00:00Z"),
		"marked both $ and €":                                    orders("id,from,to,own_cost\nA,P,W,$5\nB,P,W,5 €"),
		`read as Windows-1252: "Café Müller"`:                    {"sites.csv": encoded(charmap.Windows1252)(cleanSites)},
		"02:00 was taken to be the next morning":                 {"sites.csv": "id,open,close\nP,06:00,02:00\nW,,\nD,,"},
	} {
		t.Run(phrase, func(t *testing.T) { wantMention(t, clean().with(changes).load(t).Warnings, phrase) })
	}
}

// answer loads a day as the workbench does, choosing the options whose labels or previews begin as given.
func answer(t *testing.T, f folder, choices ...string) *model.Day {
	t.Helper()
	s := configured(t, "")
	for _, choice := range choices {
		result, err := Load(f.fs(), ".", s)
		if err == nil {
			err = result.RequirePrices()
		}
		failure := asError(t, err)
		if len(failure.Questions) == 0 {
			t.Fatalf("no question in %v", failure)
		}
		options := failure.Questions[0].Options
		i := slices.IndexFunc(options, func(o Option) bool {
			return strings.HasPrefix(o.Label, choice) || strings.HasPrefix(o.Preview[0], choice)
		})
		if i < 0 {
			t.Fatalf("no option %q in %+v", choice, failure.Questions[0])
		}
		s = options[i].Answer.Apply(s)
	}
	return f.loadAt(t, ".", s).Day
}

func TestQuestionsAboutColumns(t *testing.T) {
	want := withOrders("id,from,to,drop_open,drop_close,outsource_cost", "A,P,W,08:00,09:00,80", "B,W,D,,,90").load(t).Day
	german := withOrders("Auftrag;Abholort;Zielort;Ab;Spätestens;Preis", "A;P;W;08:00;09:00;80", "B;W;D;;;90")
	wantSameDay(t, want, answer(t, german, "Auftrag", "From Abholort", "drop_open", "drop_close", "Preis"))

	if got := answer(t, withOrders("id,from,to,Größe", "A,P,W,45G1"), "Yes").Orders[0].Size; got != 40 {
		t.Errorf("the size is %d", got)
	}
	twice := withOrders("id,from,to,size,size", "A,P,W,20,40")
	for choice, want := range map[string]model.Size{"20": 20, "40": 40} {
		if got := answer(t, twice, choice).Orders[0].Size; got != want {
			t.Errorf("choosing %s gives %d", choice, got)
		}
	}
	if o := answer(t, withOrders("id,Bill to,to", "A,P,W"), "No").Orders[0]; o.IsMove() {
		t.Errorf("got %+v, want a delivery", o)
	}
}

func TestQuestionsAboutValues(t *testing.T) {
	dated := withOrders("id,from,to,drop_open,drop_close", "A,P,W,03/04/2026 08:00,04/04/2026 08:00")
	if d := answer(t, dated, "Day first", "Friday 3 April 2026"); d.Orders[0].Drop.Window != window(480, 1920) ||
		d.Date.Format("2006-01-02") != "2026-04-03" {
		t.Errorf("day first gives %v on %v", d.Orders[0].Drop.Window, d.Date)
	}
	if d := answer(t, dated, "Month first", "Wednesday 4 March 2026"); d.Orders[0].Drop.Window != window(480, 31*1440+480) {
		t.Errorf("month first gives %v", d.Orders[0].Drop.Window)
	}
	for choice, want := range map[string]model.Money{"A point": 1.25, "A comma": 1250} {
		if got := answer(t, withOrders("id;from;to;own_cost", "A;P;W;1.250"), choice).Orders[0].OwnCost; got != want {
			t.Errorf("%s gives %v", choice, got)
		}
	}
	for name, encode := range map[string]func(string) string{"Морской порт": encoded(charmap.Windows1251),
		"洋山港": encoded(simplifiedchinese.GBK)} {
		if got := answer(t, clean().with(folder{"sites.csv": encode("id,name\nP," + name + "\nW,\nD,")}), name).Sites[0].Name; got != name {
			t.Errorf("got %q, want %q", got, name)
		}
	}
}

func TestOwnHeaders(t *testing.T) {
	orders := withOrders("Box,Order No,from,to,Internal", "A,1,P,W,x")
	s := configured(t, "[columns.orders]\n'BOX' = 'id'\n'order no' = 'ignore'\nInternal = 'ignore'")
	if result := orders.loadAt(t, ".", s); result.Day.Orders[0].ID != "A" || len(result.Warnings) > 0 {
		t.Errorf("got %v and %v", result.Day.Orders, result.Warnings)
	}
	(Answer{Key: []string{"columns", "orders", "New"}, Value: "size"}).Apply(s)
	if len(s.Columns.Orders) != 3 {
		t.Errorf("an answer changed the settings that it was applied to: %v", s.Columns.Orders)
	}
	wantMention(t, orders.failure(t, ".", configured(t, "[columns.orders]\nBox = 'pickup_opn'")).Problems, `did you mean "pickup_open"`)
}

func TestLimits(t *testing.T) {
	var sites strings.Builder
	for i := range MaxSites + 1 {
		fmt.Fprintf(&sites, "S%d\n", i)
	}
	for phrase, changes := range map[string]folder{
		"limit of 100,000 orders":                    {"orders.csv": "id,to,count\nA,W,2000000000"},
		"limit of 10,000 trucks":                     {"trucks.csv": "id,count\nT,6000\nU,6000"},
		"limit of 5,000 sites":                       {"sites.csv": "id\n" + sites.String()},
		"limit of 500 columns":                       {"trucks.csv": strings.Repeat("id,", 600)},
		"limit of 366 days":                          {"orders.csv": "id,to,drop_close\nA,W,9000:00"},
		"limit of 200 characters":                    {"orders.csv": "id,to\n" + strings.Repeat("é", 100_000) + ",W"},
		"more than the limit of 10,000 trucks; keep": {"trucks.csv": "id\n" + strings.Repeat("T\n", 2*MaxTrucks)},
	} {
		wantMention(t, clean().with(changes).failure(t, ".", configured(t, "")).Problems, phrase)
	}
	failure := withOrders("id,to", strings.Repeat("A,W\n", limits.MaxProblems+6)).failure(t, ".", configured(t, ""))
	if len(failure.Problems) != limits.MaxProblems || failure.Omitted != 5 {
		t.Errorf("got %d problems and %d more", len(failure.Problems), failure.Omitted)
	}
}

func TestLargeFileIsRefusedUnread(t *testing.T) {
	path := filepath.Join(t.TempDir(), "orders.csv")
	if err := errors.Join(os.WriteFile(path, nil, 0o600), os.Truncate(path, limits.MaxFileBytes+1)); err != nil {
		t.Fatal(err)
	}
	_, err := Load(files.OS{}, path, configured(t, ""))
	wantMention(t, asError(t, err).Problems, "larger than the limit of 64 MB")
}

func TestATableThatLooksCutShortIsNamedBeforeItsMistakes(t *testing.T) {
	rows := "id,from,to\nA,P,W\nB,P,Tua"
	cut := strings.Replace(rows, "A,", "A"+strings.Repeat(" ", 32<<10-len(rows))+",", 1)
	problems := clean().with(folder{"orders.csv": cut}).failure(t, ".", configured(t, "")).Problems
	if len(problems) != 2 || !strings.Contains(problems[0].Message, "may be cut short") || problems[1].Row != 3 {
		t.Errorf("got %+v", problems)
	}
}
