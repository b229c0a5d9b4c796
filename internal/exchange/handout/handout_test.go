package handout

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/drayplan/drayplan/internal/analysis/reasons"
	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

func reportOf(t *testing.T, day *model.Day, routes ...[]int) Report {
	t.Helper()
	plan := day.PlanOf(routes)
	s := model.Check(day, plan)
	if err := s.Err(); err != nil {
		t.Fatal(err)
	}
	r := Report{Result: solve.Result{Plan: plan, Schedule: s}, Name: day.Name, Objective: model.LowestCost}
	r.Settings.Solver.Method = solve.Auto
	r.Reasons = reasons.NewExplainer(s, reasons.Choices{Objective: r.Objective}).All(t.Context(), s.Outsourced)
	return r
}

// named is a plan in which every text of the user's begins with prefix. Its truck drives a 20 ft
// and a 40 ft move, swapping trailers between them; a third order is outsourced.
func named(t *testing.T, prefix string) Report {
	t.Helper()
	line := &model.StraightLine{RoadFactor: 1, SpeedKmh: 60}
	day := &model.Day{Name: prefix + "day", Travel: line, TrailerSwap: 5}
	for i, kind := range []model.SiteKind{model.Garage, model.Port, model.TrailerYard} {
		at := model.Position{Frame: model.Plane, X: 10 * float64(i)}
		day.Sites = append(day.Sites, model.Site{ID: prefix + string(kind), Kind: kind, Position: at, Hours: model.Always()})
		line.Positions = append(line.Positions, at)
	}
	for i, size := range []model.Size{20, 40, 40} {
		day.Orders = append(day.Orders, model.Order{
			ID: fmt.Sprint(prefix, "J", i+1), Size: size, OwnCost: 12.34, CarrierPrice: model.Money(100 - 45*i),
			Pickup: model.Stop{Site: 1, Window: model.Always(), Handling: 15},
			Drop:   model.Stop{Site: 0, Window: model.Window{Close: 1590}, Handling: 15},
		})
	}
	truck := model.NewTruck(prefix + "T")
	truck.Start, truck.End, truck.Shift.Open = 0, 0, 1380
	day.Trucks = []model.Truck{truck}
	r := reportOf(t, day, []int{0, 1})
	r.Others = []Comparison{{prefix + "baseline", r.Schedule}}
	return r
}

func written(t *testing.T, form func() ([]byte, error)) []byte {
	t.Helper()
	data, err := form()
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func opened(t *testing.T, r Report) *excelize.File {
	t.Helper()
	book, err := excelize.OpenReader(bytes.NewReader(written(t, r.Workbook)))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { book.Close() })
	return book
}

func sheetText(t *testing.T, book *excelize.File, sheet string) string {
	t.Helper()
	rows, err := book.GetRows(sheet)
	if err != nil {
		t.Fatal(err)
	}
	text := ""
	for _, row := range rows {
		text += strings.Join(row, "|") + "\n"
	}
	return text
}

func TestWorkbookHasARunSheetAndAListForCarriers(t *testing.T) {
	book := opened(t, named(t, ""))
	if got := book.GetSheetList(); !slices.Equal(got, []string{"Summary", "Carriers", "Orders", "T"}) {
		t.Errorf("sheets are %q", got)
	}
	for sheet, want := range map[string]string{
		"T": `Run sheet: T
day, no date given. Revision 1 (draft).
2 orders, 23:00 to 25:05, 60 km

Arrive|Start|Leave|Do|Order|Site|Window|Cargo
||23:00|set out||garage
23:10|23:10|23:25|pick up|J1|port||20 ft
23:35|23:35|23:50|drop|J1|garage|by 26:30|20 ft
24:10|24:10|24:15|swap trailer||trailer_yard||40 ft trailer
24:25|24:25|24:40|pick up|J2|port||40 ft
24:50|24:50|25:05|drop|J2|garage|by 26:30|40 ft
25:05|||finish||garage
`,
		"Carriers": "For carriers: day\n1 order\nRevision 1 (draft) for the open market.\n\n" +
			"Order|Cargo|From|To|Drop window|Price\nJ3|40 ft|port|garage|by 26:30|10.00\n",
	} {
		if got := sheetText(t, book, sheet); got != want {
			t.Errorf("sheet %s is\n%s\nwant\n%s", sheet, got, want)
		}
	}
}

func TestEachTruckGetsASheetWhateverItsName(t *testing.T) {
	ids := []string{"PM/1", "pm:1", "Summary", "history", "'", strings.Repeat("🚚", 40), strings.Repeat("🚚", 41)}
	for _, count := range []int{len(ids), mostRunSheets + 1} {
		day := &model.Day{Sites: []model.Site{{Hours: model.Always()}}}
		var routes [][]int
		for i := range count {
			day.Trucks = append(day.Trucks, model.NewTruck(ids[i%len(ids)]+strings.Repeat("+", i/len(ids))))
			day.Orders = append(day.Orders, model.Order{
				ID: fmt.Sprint(i), Pickup: model.Stop{Site: model.NoSite}, Drop: model.Stop{Window: model.Always()},
			})
			routes = append(routes, []int{i})
		}
		book, text := opened(t, reportOf(t, day, routes...)), ""
		for _, sheet := range book.GetSheetList()[3:] {
			text += sheetText(t, book, sheet)
		}
		if got := strings.Count(text, "|drop|"); got != count {
			t.Errorf("%d trucks have %d run sheets", count, got)
		}
	}
}

func TestUsersTextNeverBecomesAFormula(t *testing.T) {
	for _, prefix := range []string{"=1+", "+", "-", "@", "\t=", "a;=", "＝"} {
		r := named(t, prefix)
		records, err := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(written(t, r.CSV), []byte("\ufeff")))).ReadAll()
		if err != nil || len(records) != 4 {
			t.Fatalf("%d records (%v)", len(records), err)
		}
		for _, field := range strings.Split(strings.Join(slices.Concat(records...), ";"), ";") {
			if strings.IndexAny(strings.TrimSpace(field), "=+-@＝") == 0 {
				t.Errorf("%q would be run", field)
			}
		}
	}
	r := named(t, "=1+")
	data := written(t, r.Workbook)
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range archive.File {
		if xml, err := fs.ReadFile(archive, file.Name); err != nil || bytes.Contains(xml, []byte("<f>")) {
			t.Errorf("%s has a formula (%v)", file.Name, err)
		}
	}
	if got := sheetText(t, opened(t, r), "Carriers"); !strings.Contains(got, "\n=1+J3|") {
		t.Errorf("the id is not as typed in\n%s", got)
	}
}

func TestThePageStandsAloneAndShowsMarkupAsText(t *testing.T) {
	page := string(written(t, named(t, `"></title><script>`).HTML))
	for _, unwanted := range []string{"<script", `"></title>`, "src=", "http:", "https:", "url(", "ZgotmplZ"} {
		if strings.Contains(page, unwanted) {
			t.Errorf("the page has %q", unwanted)
		}
	}
	for _, wanted := range []string{`id="timeline"`, `class="swap" x=`, `id="map"`, "&lt;script&gt;baseline", "&lt;script&gt;J3", "34.68"} {
		if !strings.Contains(page, wanted) {
			t.Errorf("the page lacks %q", wanted)
		}
	}
}

func TestNoFormCarriesAnEscapeSequence(t *testing.T) {
	r := named(t, "\x1b[2J\u009b\u202e")
	asJSON := written(t, func() ([]byte, error) { return Marshal(r.JSON()) })
	for form, text := range map[string]string{"text": r.Text(), "CSV": string(written(t, r.CSV)),
		"HTML": string(written(t, r.HTML)), "JSON": string(asJSON)} {
		if strings.ContainsAny(text, "\x1b\u009b\u202e") {
			t.Errorf("%s carries one", form)
		}
	}
	if file, err := ParsePlan(asJSON); err != nil || !reflect.DeepEqual(file.Plan, r.Plan) {
		t.Errorf("the JSON reads back as %q (%v)", file.Plan, err)
	}
}

func TestEveryFormCopesWithAnyDay(t *testing.T) {
	days := []*model.Day{{}, testday.Random(1, 0, 2), testday.Random(2, 5, 0), testday.Random(3, 8, 2)}
	for i, day := range days {
		r := reportOf(t, day)
		opened(t, r)
		asJSON := written(t, func() ([]byte, error) { return Marshal(r.JSON()) })
		all := r.Text() + string(slices.Concat(written(t, r.HTML), written(t, r.CSV), asJSON))
		if strings.Contains(all, "NaN") || strings.Contains(all, "Inf") || !strings.Contains(all, `"routes": []`) {
			t.Errorf("day %d gives\n%s", i, all)
		}
	}
}

func TestSummaryStatesOnlyWhatWasProved(t *testing.T) {
	r := named(t, "")
	for bound, want := range map[solve.Bound]string{
		{}:                            "34.68\n",
		{HasCost: true, Cost: 34.339}: "34.68  within 0.99% of the best possible (bound 34.33)\n",
		{HasCost: true, Cost: 34.68, Optimal: true}: "34.68  proved the best possible\n",
		{HasTruckWorth: true, TruckWorth: 412.5}:    "412.50  saved by a plan that was found with it\n",
		{HasTruckWorth: true}:                       "0.00  no cheaper plan was found with it\n",
		{HasCost: true, Cost: 34.68}:                "34.68  within 0.01% of the best possible (bound 34.68)\n",
		{HasCost: true, Cost: 20.009}:               "34.68  weak proof: within 42.4% of the best possible\n",
	} {
		r.Bound = bound
		if !strings.Contains(r.Summary(), want) || (r.JSON().LowerBound != nil) != bound.HasCost {
			t.Errorf("%+v gives\n%s", bound, r.Summary())
		}
	}
}

func TestJSONRoundsAProofToTheSafeSide(t *testing.T) {
	r := named(t, "")
	r.Bound = solve.Bound{HasCost: true, Cost: 20.0000009}
	if p := r.JSON(); *p.LowerBound != 20 || *p.Gap != 0.423299 || !p.ProofWeak || len(p.ProofGiven) > 0 {
		t.Errorf("bound %v, gap %v, weak %v, given %v", *p.LowerBound, *p.Gap, p.ProofWeak, p.ProofGiven)
	}
	r.Bound.Cost = r.Schedule.Cost()
	if p := r.JSON(); *p.Gap == 0 || p.Optimal || p.ProofWeak {
		t.Errorf("a plan that is not optimal has gap %v, optimal %v, weak %v", *p.Gap, p.Optimal, p.ProofWeak)
	}
	r.Schedule.UnmetPins = []int{0}
	if _, proved := ProofOf(r.Result); proved {
		t.Error("a plan that undercuts its bound by leaving a pin unmet has a proof")
	}
}

// The fixture was written by the first release. Never change it: add another for a later format.
func TestPlansInFormat1StillRead(t *testing.T) {
	text := written(t, func() ([]byte, error) { return os.ReadFile(filepath.Join("testdata", "plan-1.json")) })
	file, err := ParsePlan(text)
	want := model.Plan{
		Routes: []model.Route{{Truck: "T/1", Orders: []string{"4", "6", "5", "7"}}, {Truck: "T/2", Orders: []string{"9", "2", "10", "11"}}},
	}
	if err != nil || !reflect.DeepEqual(file.Plan, want) || !slices.Equal(file.Outsourced, []string{"3", "8"}) || file.MadeWith.Trucks != 2 {
		t.Errorf("got %+v (%v)", file, err)
	}
}

func TestParsePlan(t *testing.T) {
	file, err := ParsePlan([]byte(`{"settings": 3, "routes": [{"truck": 1, "orders": ["a", 7, {"id": 8}, {"id": "b", "x": 1}]}]}`))
	if want := []model.Route{{Truck: "1", Orders: []string{"a", "7", "8", "b"}}}; err != nil || !reflect.DeepEqual(file.Plan.Routes, want) {
		t.Errorf("got %+v (%v)", file, err)
	}
	for text, want := range map[string]string{
		"{\n\"routes\": [,]}":                    "is not JSON: on line 2",
		`{}`:                                     "has no routes",
		`[]`:                                     "is a JSON array",
		`{"routes": 3}`:                          "routes cannot be a JSON number",
		`{"routes": [{"truck": "T"}]}`:           "route 1 lacks its truck or its orders",
		`{"routes": [{"orders": [{"no": 1}]}]}`:  `{"no": 1} gives no id`,
		`{"routes": [{"orders": [null]}]}`:       `null gives no id`,
		`{"format": 2, "routes": "another way"}`: "newer drayplan",
	} {
		if _, err := ParsePlan([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func TestABoundOfAllTheOrdersIsNotWorthSaying(t *testing.T) {
	r := named(t, "")
	r.Objective = model.MostServed
	for bound, said := range map[int]bool{2: true, 3: false} {
		r.Bound = (solve.Bound{Served: bound, HasServed: true})
		if strings.Contains(r.Summary(), "no plan serves more") != said {
			t.Errorf("with a bound of %d:\n%s", bound, r.Summary())
		}
	}
}
