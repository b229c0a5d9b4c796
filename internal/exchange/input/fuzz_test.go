package input

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

// checkLoad holds for any files: either a sound day, or problems that are safe to print.
func checkLoad(t *testing.T, f folder, path string, s settings.Settings) {
	t.Helper()
	result, err := Load(f.fs(), path, s)
	var shown []string
	if err != nil {
		failure := asError(t, err)
		shown = append(shown, fmt.Sprint(failure.Problems, failure.Questions))
	} else {
		shown = append(checkDay(t, result.Day), fmt.Sprint(result.Warnings))
	}
	if all := strings.Join(shown, " "); strings.ContainsFunc(all, unicode.IsControl) {
		t.Errorf("a control character in %q", all)
	}
}

// checkDay returns the day's texts.
func checkDay(t *testing.T, d *model.Day) (texts []string) {
	t.Helper()
	amount := func(v float64) bool { return v >= 0 && !math.IsInf(v, 0) }
	ordered := func(w model.Window) bool { return w.Open <= w.Close && w.Open.Finite() }
	known := func(site model.SiteRef) bool { return model.NoSite <= site && int(site) < len(d.Sites) }
	for _, o := range d.Orders {
		texts = append(texts, o.ID)
		if o.ID == "" || o.Drop.Site < 0 || !known(o.Drop.Site) || !known(o.Pickup.Site) || !ordered(o.Pickup.Window) ||
			!ordered(o.Drop.Window) ||
			!amount(o.Load) || !amount(float64(o.CarrierPrice)) || !amount(float64(o.OwnCost)) || !amount(float64(o.Pickup.Handling)) ||
			!amount(float64(o.Drop.Handling)) {
			t.Fatalf("unsound order %+v", o)
		}
	}
	for _, truck := range d.Trucks {
		texts = append(texts, truck.ID)
		if !known(truck.Start) || !known(truck.End) || !ordered(truck.Shift) || !amount(float64(truck.CostPerKm)) {
			t.Fatalf("unsound truck %+v", truck)
		}
	}
	for _, site := range d.Sites {
		texts = append(texts, site.ID, site.Name)
		if !ordered(site.Hours) {
			t.Fatalf("unsound site %+v", site)
		}
	}
	for _, leg := range drives(d) {
		if !amount(float64(leg.Km)) || !amount(float64(leg.Minutes)) && leg.Minutes != model.Never {
			t.Fatalf("unsound drive %v", leg)
		}
	}
	index := d.OrderIndex()
	for _, o := range d.Orders {
		if _, isKnown := index[o.After]; !isKnown && (o.After != "" || o.Live) {
			t.Fatalf("%+v follows no order of the day", o)
		}
	}
	if cycle := d.Legs().Cycle(); cycle != nil {
		t.Fatalf("the orders %v follow one another in a circle", cycle)
	}
	if len(index) != len(d.Orders) || len(d.TruckIndex()) != len(d.Trucks) {
		t.Fatal("an id is used twice")
	}
	return texts
}

func fuzzFile(f *testing.F, name, path string, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	s := configured(f, "")
	f.Fuzz(func(t *testing.T, content string) { checkLoad(t, clean().with(folder{name: content}), path, s) })
}

func FuzzOrders(f *testing.F) {
	fuzzFile(f, "orders.csv", ".", cleanOrders,
		"sep=;\nTitle\nid;from;to;Date;Pickup Window;Carrier Price\nA;P;W;13/03/2026;10pm-2am;\"1.250,5 €\"\nTotal;;;;;1",
		"id,type,dg,from,to,discharge,crane_slot,drop_close,pin\nA,import,y,P,W,2026-03-02 08:00,17:30,18:00,T/1",
		"id,lat,lon,Time\n\x1b[1mA,1.3,103.7,\xe98",
		"id,count,from,to,drop_window,skills,after,after_min,live,container\n"+
			"A,2,P,W,8-9;14-16,adr,,,,\nB,2,W,D,,,A,60,yes,\nC,,P,W,,,,,x,K100\nD,,W,P,,,,,,K100",
		"id,type,port,customer,Empty Return,Appointment,Return by,live,outsource_cost\nA,export,P,W,D,9:00-10:00,18:00,drop,100")
}

func FuzzSites(f *testing.F) {
	fuzzFile(f, "sites.csv", ".", cleanSites, "name;position;hours;surplus\nP;1°15'N 103°37'E;6-2;3\nW;1,3 103,7;;\nD;;;")
}

func FuzzTrucks(f *testing.F) {
	fuzzFile(f, "trucks.csv", ".", cleanTrucks, "Vehicle\tShift\tCost per mile\nT\t22-6\t$2",
		"id,ADR,hours_rule,Max Hours,Lunch,Hourly rate,OT after,OT rate\nT,x,eu,10,12:00-12:30,26,8h,1.5")
}

func FuzzTravel(f *testing.F) {
	fuzzFile(f, "travel.csv", ".", cleanTravel, "km,P,W,D\nP,0,1,x\nW,,0,3\nD,2,,", "0,1,2\n1,0,2\n2,2,0",
		"W,P,D\n-,1,2\n1,-,2\n2,2,-", "W,0,1\nP,1,0", ",0,1,2\n0,0,5,6\n1,5,0,7\n2,6,7,0",
		`{"code":"Ok","durations":[[0,null,1],[1,0,1],[1,1,0]],"sources":[{"location":[103.625,1.25],"distance":2},{"location":[103.7,`+
			`1.32]},{"location":[103.95,1.35]}]}`)
}

func FuzzInstances(f *testing.F) {
	fuzzFile(f, "instance", "instance", smallSolomon, smallVRPLIB,
		"DIMENSION:2\nEDGE_WEIGHT_TYPE:EXPLICIT\nEDGE_WEIGHT_FORMAT:LOWER_ROW\nEDGE_WEIGHT_SECTION\n4")
}

// FuzzSheet changes the XML inside a workbook, since a changed archive fails its checksum.
func FuzzSheet(f *testing.F) {
	f.Add(`<worksheet><sheetData><row r="1"><c t="s"><v>0</v></c><c t="inlineStr"><is><t>to</t></is></c><c `+
		`t="str"><f>A1</f><v>drop_open</v></c></row>`+
		`<row hidden="1"><c r="A2"><v>7</v></c><c t="s"><v>1</v></c><c s="0"><v>46083.5</v></c></row></sheetData><mergeCell `+
		`ref="B2:B9"/></worksheet>`,
		`<sst><si><r><t>i</t></r><r><t>d</t></r><rPh><t>x</t></rPh></si><si><t>W_x000D_</t></si></sst>`, `d/m/yy h:mm`)
	s := configured(f, "")
	f.Fuzz(func(t *testing.T, sheet, shared, format string) {
		checkLoad(t, clean().with(folder{"orders.csv": rawWorkbook(t, sheet, shared, format)}), ".", s)
	})
}

// rawWorkbook has one sheet, whose cells all have the one number format.
func rawWorkbook(t *testing.T, sheet, shared, format string) string {
	t.Helper()
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	err := archive.AddFS(folder{
		"xl/workbook.xml": `<workbook><sheets><sheet name="orders" id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<r><Relationship Id="a" Type="worksheet" Target="a"/>` +
			`<Relationship Type="sharedStrings" Target="b"/><Relationship Type="styles" Target="c"/></r>`,
		"xl/a": sheet,
		"xl/b": shared,
		"xl/c": `<s><numFmts><numFmt numFmtId="1" formatCode="` + format +
			`"/></numFmts><cellXfs><xf numFmtId="1"/></cellXfs></s>`,
	}.fs().content)
	if err = errors.Join(err, archive.Close()); err != nil {
		t.Fatal(err)
	}
	return data.String()
}

// TestEditedCells reaches what changes to single bytes seldom do: whole cells that are odd together.
func TestEditedCells(t *testing.T) {
	odd := strings.Split(`|-|#N/A|#REF!|0|-1|1e300|99999|1,250|1.250|x|P|w|Total|08:00|2:00|22-6|24:00|before 9|3/4/2026|`+
		`2026-03-02 08:00|2025-01-01|`+
		`id|from|to|date|pickup_date|drop_window|discharge|crane_slot|type|laden|pin|lat|lon|x|y|position|hours|shift|base|km|minutes|`+
		`count|import|T/1|1.3 103.7|"|;`, "|")
	s, random := configured(t, ""), rand.New(rand.NewPCG(7, 7))
	for range 400 {
		day := clean()
		if random.IntN(3) == 0 {
			day["travel.csv"] = ",P,W,D\nP,0,1,2\nW,1,0,2\nD,2,2,0"
		}
		names := slices.Sorted(maps.Keys(day))
		for range 1 + random.IntN(4) {
			name := names[random.IntN(len(names))]
			lines := strings.Split(day[name], "\n")
			line := random.IntN(len(lines))
			cells := strings.Split(lines[line], ",")
			cells[random.IntN(len(cells))] = odd[random.IntN(len(odd))]
			lines[line] = strings.Join(cells, ",")
			day[name] = strings.Join(lines, "\n")
		}
		if random.IntN(4) == 0 {
			delete(day, names[1+random.IntN(3)])
		}
		checkLoad(t, day, ".", s)
		if t.Failed() {
			t.Fatalf("in %q", day)
		}
	}
}
