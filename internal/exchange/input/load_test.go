package input

import (
	"math"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/drayplan/drayplan/model"
)

func TestCleanDay(t *testing.T) {
	result := clean().load(t)
	b := model.Order{Type: model.EmptyMove, Size: 20, CarrierPrice: 80,
		Pickup: model.Stop{Site: 1, Window: window(1320, 1560), Handling: 10},
		Drop:   model.Stop{Site: 2, Window: model.Always(), Handling: 7.5}}
	truck := model.Truck{Row: "T", Start: 2, End: 2, Shift: window(1080, 1800), Capacity: math.Inf(1), MaxOrders: model.NoOrderLimit,
		FixedCost: 140, CostPerKm: 0.7}
	square := model.NewMatrix(3)
	for _, leg := range [][4]float64{{0, 1, 15.5, 11}, {1, 0, 17, 12}, {0, 2, 52, 41}, {2, 0, 52, 41}, {1, 2, 40, 30.5}, {2, 1, 40, 30.5}} {
		square.Set(model.SiteRef(leg[0]), model.SiteRef(leg[1]), model.Leg{Minutes: model.Minutes(leg[2]), Km: model.Km(leg[3])})
	}
	want := &model.Day{TrailerSwap: 10, Travel: square, Trucks: []model.Truck{truck, truck},
		Sites: []model.Site{
			{ID: "P", Name: "Tuas Port", Kind: model.Port, Position: model.Position{Frame: model.Globe, X: 103.625, Y: 1.25},
				Hours: model.Always()},
			{ID: "W", Name: "Café Müller", Kind: model.Warehouse, Position: model.Position{Frame: model.Globe, X: 103.7, Y: 1.32},
				Hours: window(480, 1440)},
			{ID: "D", Name: "Empty depot", Kind: model.Depot, Position: model.Position{Frame: model.Globe, X: 103.95, Y: 1.35},
				Hours: model.Always()}},
		Orders: []model.Order{{ID: "A", Type: model.Import, Size: 40, OwnCost: 12.5, CarrierPrice: 1250.75,
			Pickup: model.Stop{Site: 0, Window: window(480, 630), Handling: 15},
			Drop:   model.Stop{Site: 1, Window: window(0, 956), Handling: 20}}, b, b}}
	want.Orders[1].ID, want.Orders[2].ID, want.Trucks[0].ID, want.Trucks[1].ID = "B/1", "B/2", "T/1", "T/2"
	wantSameDay(t, want, result.Day)
	if len(result.Warnings) > 0 || result.RequirePrices() != nil || result.Day.Name != "monday" || !result.Day.Date.IsZero() {
		t.Errorf("got %+v and %+v", result, result.Day)
	}
	if want := []string{"orders.csv", "sites.csv", "trucks.csv", "travel.csv"}; !slices.Equal(result.Sources, want) {
		t.Errorf("sources are %v, want %v", result.Sources, want)
	}
}

func encoded(page encoding.Encoding) func(string) string {
	return func(s string) string {
		s, _ = page.NewEncoder().String(s)
		return s
	}
}

func replacing(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }

func TestEveryTableInOtherDress(t *testing.T) {
	header := func(s string) string { return s[:strings.Index(s, "\n")+1] }
	for name, change := range map[string]func(string) string{
		"byte-order mark":  func(s string) string { return "\uFEFF" + s },
		"UTF-16":           encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"unmarked UTF-16":  encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"Windows-1252":     encoded(charmap.Windows1252),
		"one stray byte":   replacing("ü", "\xfc"),
		"separate accents": replacing("é", "e\u0301"),
		"decimal commas":   replacing(",", ";", ".", ","),
		"tabs":             replacing(",", "\t"),
		"sep line":         func(s string) string { return "sep=^\r\n" + strings.ReplaceAll(s, ",", "^") },
		"CR":               replacing("\n", "\r"),
		"CRLF and blanks":  replacing("\n", "\r\n,,,\r\n \r\n"),
		"stray spaces":     replacing(",", " ,\u00a0 "),
		"quoted":           func(s string) string { return `"` + replacing(",", `","`, "\n", "\"\n\"")(strings.TrimSpace(s)) + `"` },
		"escapes":          replacing("\nP,", "\n\x1b[31mP\x1b[0m\x00,", "Tuas", "\u202e\x1b]0;title\aTuas"),
		"trailing commas":  replacing("\n", ",\n"),
		"extra column":     replacing("\n", ",Remarks\n"),
		"title":            func(s string) string { return "Report of 2 March, page 1\nDepot:,West\n\n" + s },
		"totals and foot":  func(s string) string { return s + "Total,3 orders,,\"1,330.75\"\nPrinted on 2 March\n" },
		"repeated header":  func(s string) string { return s + header(s) },
		"capital headers":  func(s string) string { return strings.ToUpper(replacing("_", " ")(header(s))) + s[len(header(s)):] },
	} {
		t.Run(name, func(t *testing.T) {
			changed := folder{}
			for file, content := range clean() {
				changed[file] = change(content)
			}
			wantSameDay(t, clean().load(t).Day, changed.load(t).Day)
		})
	}
}

func TestOrdinaryFilesGiveTheCleanDay(t *testing.T) {
	for name, changes := range map[string]folder{
		"a transport system's export": {"orders.csv": `Container Number,Qty,Load Type,Container Size,Pick Up Location,` +
			`Delivery Location,Pick Up Apt From,Pick Up Apt To,Pickup Service Time,` +
			`Delivery Apt From,Delivery Apt To,Delivery Duration (s),In-house Cost,Carrier Rate (USD)
A,,Import,45G1,tuas port,w,8:00 AM,1030,15 min,#N/A,3:56pm,1200,$12.50,"$1,250.75"
B,2,Empty return,20' Dry,CAFÉ MÜLLER,d,10pm,2am,0:10,-,NULL,450,,80 USD`},
		"dates": {"orders.csv": `Order No,Container Number,count,type,size,from,to,Date,` +
			`Pickup Window,pickup_min,Delivery Window,drop_min,own_cost,outsource_cost
A,MSKU1,,T1,40,P,W,13/03/2026,8.00 – 10.30,15,before 15:56,20,12.5,1250.75
B,MSKU1,2,T7,20,W,D,13/03/2026,22:00-02:00 (+1),10,anytime,7.5,,80`},
		"a header of two rows": {"orders.csv": `id,count,type,size,Pickup,,,,Delivery,,,,own_cost,outsource_cost
,,,,Location,From,To,Minutes,Location,From,To,Minutes,,
A,,T1,40,P,08:00,10:30,15,W,,15:56,20,12.5,1250.75
B,2,T7,20,W,22:00,26:00,10,D,,,7.5,,80
,2,,,,,,25,,,,27.5,12.5,1330.75`},
		"sizes under Type": {"orders.csv": replacing("type,size", "Move type,Type", ",40,", ",40HC,")(cleanOrders)},
		"a repeated column": {"trucks.csv": "id,count,start,end,shift_start,shift_end,fixed_cost,cost_per_km,count,end\n" +
			"T,2,D,D,18:00,30:00,140,0.7,2,"},
		"a fleet list": {"trucks.csv": "",
			"Fleet.TSV": "Vehicle\tQty\tGarage\tStart\tEnd\tDay rate\tCost/km\nT\t2\tEmpty depot\t18:00\t06:00\t€140\t0,70 €/km"},
		"a list of places": {"sites.csv": "", "our places 2026.csv": `Code;Location name;Type;Lat/Lng;Opening hours
P;Tuas Port;Terminal;1°15'0"N 103°37'30"E;24/7
W;Café Müller;Customer;1.32, 103.7;08:00-00:00
D;Empty depot;Container depot;POINT(103.95 1.35);`},
		"latitude and longitude": {
			"sites.csv": replacing("lat,lon", "Latitude,Lng", "open,close", "Time window from,Time window to")(cleanSites),
		},
		"seconds and metres": {"travel.csv": "Origin,Destination,Duration (s),Distance (m)\n" +
			"P,W,930,11000\nW,P,1020,12000\nP,D,3120,41000\nW,D,2400,30500"},
		"two matrices": {"travel.csv": "minutes,P,W,D\nP,0,15.5,52\nW,17,-,40\nD,,,",
			"distances.csv": "D,W,P,\n41,11,0,P\n30.5,0,12,W\n0,30.5,41,D"},
		"a bare matrix": {"travel.csv": "0,15.5,52\n17,0,40\n52,40,0",
			"km.csv": "P,W,D,Notes\nP,0,11,41,ok\nW,12,0,30.5,\nD,41,30.5,0,"},
		"OSRM": {"travel.csv": "", "table.json": `{"code":"Ok","durations":[[0,930,3120],[1020,0,2400],[3120,2400,0]],
"distances":[[0,11000,41000],[12000,0,30500],[41000,30500,0]]}`},
		"OSRM in another order": {"travel.csv": "", "travel.json": `{"durations":[[0,1020,2400],[930,0,3120],[2400,3120,0]],
"distances":[[0,12000,30500],[11000,0,41000],[30500,41000,0]],
"sources":[{"location":[103.7,1.32]},{"location":[103.625,1.251]},{"location":[103.95,1.35]}],
"destinations":[{"location":[103.7,1.32]},{"location":[103.625,1.251]},{"location":[103.95,1.35]}]}`},
		"a name that settles it": {"trucks.csv": "", "day-trucks.csv": cleanTrucks, "old.csv": "id,count\nU,9"},
		"orders by any name":     {"orders.csv": "", "export (3).csv": cleanOrders, "~$lock.xlsx": "x", "notes.txt": "ring the port"},
	} {
		t.Run(name, func(t *testing.T) { wantSameDay(t, clean().load(t).Day, clean().with(changes).load(t).Day) })
	}
}

func TestFindingTables(t *testing.T) {
	want := clean().load(t).Day
	week := clean().with(folder{"orders.csv": "", "mon.csv": cleanOrders, "tue.csv": "id,from,to,size\nX,P,W,20"})
	if got := week.loadAt(t, "mon.csv", configured(t, "")).Day; got.Name != "mon" {
		t.Errorf("the day is called %q", got.Name)
	} else {
		wantSameDay(t, want, got)
	}
	wantMention(t, week.failure(t, ".", configured(t, "")).Problems, "several files could hold the orders: mon.csv and tue.csv")
	wantMention(t, week.failure(t, "sites.csv", configured(t, "")).Problems, "looks like a table of sites")
	wantMention(t, week.failure(t, "wed.csv", configured(t, "")).Problems, "wed.csv: there is no such file")

	apart := folder{"day/orders.csv": cleanOrders, "day/sites.csv": "id\nwrong", "a.csv": cleanSites, "b.csv": cleanTrucks,
		"c.csv": cleanTravel}
	wantSameDay(t, want, apart.loadAt(t, "day", configured(t, "[tables]\nsites='a.csv'\nfleet='b.csv'\ntravel='c.csv'")).Day)
}

func TestDaysWithoutOrdersOrTrucks(t *testing.T) {
	if d := (folder{"orders.csv": "id,from,to"}).load(t).Day; len(d.Orders) != 0 {
		t.Errorf("got %v", d.Orders)
	}
	result := clean().with(folder{"trucks.csv": ""}).load(t)
	wantMention(t, result.Warnings, "no table of trucks")
	if d := clean().with(folder{"trucks.csv": "id,count\nT,0"}).load(t).Day; len(d.Trucks) != 0 || len(d.Orders) != 3 {
		t.Errorf("got %+v", d)
	}
}

func TestSitesFromOtherTables(t *testing.T) {
	d := clean().with(folder{"sites.csv": ""}).load(t).Day
	if !slices.Equal(drives(d), drives(clean().load(t).Day)) {
		t.Errorf("with the travel table's sites, the drives are %v", drives(d))
	}
	d = folder{"orders.csv": "Name,Latitude,Lng,Time window from,Time window to,Service time,Weight (t)\nShop,1,0,8:00,9:00,5,1.5",
		"sites.csv": "id,lat,lon\nG,2,0", "trucks.csv": "id,depot,Capacity (kg)\nT,G,2000"}.load(t).Day
	o := d.Orders[0]
	if km := d.Drive(d.Trucks[0].Start, o.Drop.Site).Km; o.IsMove() || o.Load != 1500 ||
		o.Drop != (model.Stop{Site: 1, Window: window(480, 540), Handling: 5}) || math.Abs(float64(km)-1.3*111.195) > 0.01 {
		t.Errorf("got %+v, %v km away", o, km)
	}
}

func TestNoRoad(t *testing.T) {
	for _, travel := range []folder{
		{"travel.csv": strings.Replace(cleanTravel, "15.5", "2147483647", 1)},
		{"travel.csv": strings.Replace(cleanTravel, "15.5,11", "No road,", 1)},
		{"travel.csv": "from,to,seconds\nP,W,99999\nW,P,1020\nP,D,1\nW,D,1"},
		{"travel.csv": `{"durations":[[0,null,1],[1020,0,1],[1,1,0]]}`},
	} {
		d := clean().with(travel).load(t).Day
		if d.Drive(0, 1) != (model.Leg{Minutes: model.Never}) || d.Drive(1, 0).Minutes != 17 {
			t.Errorf("%v gives %v and back %v", travel, d.Drive(0, 1), d.Drive(1, 0))
		}
	}
}

func TestEmpties(t *testing.T) {
	for _, sites := range []string{"id,empties\nP,5\nW,-3\nD,", "id,Surplus,Need\nP,6,1\nW,,3\nD,,"} {
		if s := clean().with(folder{"sites.csv": sites}).load(t).Day.Sites; s[0].Empties != 5 || s[1].Empties != -3 || s[2].Empties != 0 {
			t.Errorf("%q gives %v", sites, s)
		}
	}
}

func TestTemplateIsOneDayTwice(t *testing.T) {
	template, err := Template()
	if err != nil {
		t.Fatal(err)
	}
	written := folder{}
	for _, file := range template {
		written[file.Name] = string(file.Data)
	}
	book, tables := written.load(t), written.loadAt(t, "csv", configured(t, ""))
	wantSameDay(t, tables.Day, book.Day)
	if len(book.Day.Orders) != 7 || len(book.Warnings)+len(tables.Warnings) > 0 {
		t.Errorf("got %d orders, and the warnings %v and %v", len(book.Day.Orders), book.Warnings, tables.Warnings)
	}
}
