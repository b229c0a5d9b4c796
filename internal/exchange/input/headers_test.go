package input

import (
	"fmt"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/model"
)

func withTruckRows(lines ...string) folder {
	return clean().with(folder{"trucks.csv": strings.Join(lines, "\n"), "travel.csv": ""})
}

func TestAGuessThatCouldReverseTheMovesIsAQuestion(t *testing.T) {
	for _, headers := range []string{
		"terminal_id,warehouse_id", "Customer,Terminal", "Location 1,Location 2", "Site,Facility", "Von,Nach",
	} {
		f, s := withOrders("id,"+headers, "A,P,W"), configured(t, "")
		question := f.failure(t, ".", s).Questions[0]
		for k, want := range [][2]model.SiteRef{{0, 1}, {1, 0}} {
			option := question.Options[k]
			d := f.loadAt(t, ".", option.Answer.Apply(s)).Day
			got := [2]model.SiteRef{d.Orders[0].Pickup.Site, d.Orders[0].Drop.Site}
			if got != want || option.Preview[0] != d.Sites[got[0]].ID+" to "+d.Sites[got[1]].ID {
				t.Errorf("%s: %+v gives %v", headers, option, got)
			}
		}
	}
	wantMention(t, withOrders("id,Terminal,Consignee", "A,P,W").failure(t, ".", configured(t, "")).Problems, `write "Terminal" = "from"`)
}

func TestAdviceFitsTheContents(t *testing.T) {
	for _, c := range []struct {
		day  folder
		want []string
	}{
		{withTruckRows("id,aa,yb", "T,17:00,08:00"), []string{`"aa" = "shift_end"`, `"yb" = "shift_start"`}},
		{withTruckRows("id,aa", "T,08:00-17:00"), []string{`"aa" = "shift"`}},
		{withTruckRows("id,aa", "T,18:00"), []string{`"aa" = "shift_end"`}},
		{withTruckRows("id,aa,yb", "T,P,D"), []string{`"aa" = "start"`}},
		{withOrders("id,to,aa,yb", "A,W,08:00,09:00"), []string{`"aa" = "drop_open"`, `"yb" = "drop_close"`}},
		{withOrders("id,from,to,aa,yb,cc,yd", "A,P,W,08:00,09:00,10:00,11:00"),
			[]string{`"aa" = "pickup_open"`, `"yb" = "pickup_close"`, `"cc" = "drop_open"`, `"yd" = "drop_close"`}},
		{withOrders("id,from,remark,aa", "A,P,fragile,W"), []string{`"aa" = "to"`}},
		{withOrders("id,from,remark,aa", "A,P,fragile,12:30"), []string{"; add a column headed to"}},
	} {
		for _, phrase := range c.want {
			wantMention(t, c.day.failure(t, ".", configured(t, "")).Problems, phrase)
		}
	}
	failure := asError(t, withOrders("id,from,to,remark", "A,P,W,fragile").load(t).RequirePrices())
	if len(failure.Questions) > 0 || strings.Contains(failure.Error(), `"remark" =`) {
		t.Errorf("a remark is offered as the price: %v", failure)
	}
}

func TestHeadersAreSharedBetweenTables(t *testing.T) {
	for _, headers := range []string{"tw_start,tw_end", "open,close", "earliest,latest", "Ready Time,Due Date",
		"Available From,Available To",
		"shift_start,shift_end", "Opening Time,Closing Time", "window_from,window_to"} {
		d := folder{"orders.csv": "id,to," + headers + "\nA,W,08:00,17:00", "sites.csv": "id,x,y," + headers + "\nW,1,1,08:00,17:00",
			"trucks.csv": "id," + headers + "\nT,08:00,17:00"}.load(t).Day
		if want := window(480, 1020); d.Orders[0].Drop.Window != want || d.Sites[0].Hours != want || d.Trucks[0].Shift != want {
			t.Errorf("%s gives %v, %v and %v", headers, d.Orders[0].Drop.Window, d.Sites[0].Hours, d.Trucks[0].Shift)
		}
	}
	d := folder{"orders.csv": "id,x,y,Opening Hours\nA,3,4,08:00-09:00", "trucks.csv": "No,x,y,Window\nT,0,0,07:00-10:00"}.load(t).Day
	if o, truck := d.Orders[0], d.Trucks[0]; d.Sites[o.Drop.Site].Position.DistanceTo(d.Sites[truck.Start].Position) != 5 ||
		o.Drop.Window != window(480, 540) || truck.Shift != window(420, 600) {
		t.Errorf("got %+v and %+v", o, truck)
	}
}

func TestTrucksStartAtCoordinates(t *testing.T) {
	here := model.Position{Frame: model.Globe, X: 103.8, Y: 1.3}
	for rows, end := range map[string]string{
		"id,lat,lng\nT,1.3,103.8":                               "",
		"id,Current Position\nT,\"1.3, 103.8\"":                 "",
		"id,start,end\nT,\"1.3, 103.8\",D":                      "D",
		"id,base,Start Latitude,Start Longitude\nT,D,1.3,103.8": "D",
		"id,Garage,lat,lon\nT,Jurong,1.3,103.8":                 "Jurong",
		"id,depot_lat,depot_lon\nT,1.3,103.8\nU,1.3,103.8":      "T base",
	} {
		d := withTruckRows(rows).load(t).Day
		truck := d.Trucks[len(d.Trucks)-1]
		if truck.Start == model.NoSite || d.Sites[truck.Start].Position != here || len(d.Sites) != 4 ||
			(truck.End == model.NoSite) != (end == "") || end != "" && d.Sites[truck.End].ID != end {
			t.Errorf("%q gives %+v among %+v", rows, truck, d.Sites)
		}
	}
	wantMention(t, withTruckRows("id,lat,lng", "T,about 1.3,103.8").failure(t, ".", configured(t, "")).Problems, "is not in degrees")
	result := clean().with(folder{"trucks.csv": "id,lat,lon\nT,1.3501,103.9501\nU,1.3,103.8"}).load(t)
	if trucks := result.Day.Trucks; trucks[0].Start != 2 || trucks[1].Start != model.NoSite {
		t.Errorf("beside a travel table, got %+v", trucks)
	}
	wantMention(t, result.Warnings, "row 3: no site lies at the truck's coordinates")
}

func TestKeysThatMatchNothingAreReported(t *testing.T) {
	result := withOrders("id,from,to,Preis", "A,P,W,9").loadAt(t, ".", configured(t, "[columns.orders]\nPries = 'outsource_cost'"))
	wantMention(t, result.Warnings, `[columns.orders] names "Pries", which is no header in orders.csv; did you mean "Preis"?`)
	failure := withOrders("id,from,Ziel", "A,P,W").failure(t, ".", configured(t, "[columns.orders]\nZielort = 'to'"))
	wantMention(t, failure.Problems, `names "Zielort", which is no header`)
	result = clean().with(folder{"travel.csv": ""}).loadAt(t, ".", configured(t, "[columns.travel]\nDauer = 'minutes'"))
	wantMention(t, result.Warnings, `names "Dauer", but the day has no travel table`)
}

func TestLimitsThatAreNotAppliedGetAWarningEach(t *testing.T) {
	result := withOrders("id,to,Pallets,Weight (kg),drop_close,drop_close_2", "A,W,3,900,10:00,16:00").with(folder{
		"trucks.csv": "id,base,Capacity (m3),Capacity (pallets),Max km,Colour\nT,D,40,18,300,red",
		"sites.csv":  "id,Docks,hours\nP,,\nW,2,\nD,,06:00-20:00",
	}).load(t)
	for _, column := range []string{"Weight (kg)", "drop_close_2", "Capacity (m3)", "Max km", "Docks"} {
		wantMention(t, result.Warnings, "column "+column+": this limit is not applied")
	}
	wantMention(t, result.Warnings, `ignored 1 column: "Colour"`)
	wantMention(t, result.Warnings, `the hours of "D" are not applied`)
	if d := result.Day; d.Trucks[0].Capacity != 18 || d.Orders[0].Load != 3 {
		t.Errorf("pallets are not held against pallets: %v and %v", d.Orders[0].Load, d.Trucks[0].Capacity)
	}
	wantMention(t, withTruckRows("id,capacity", "T,2").load(t).Warnings, "this limit is not applied: the orders have no loads")
	if got := fmt.Sprint(clean().load(t).Warnings); strings.Contains(got, "not applied") {
		t.Errorf("the clean day gives %s", got)
	}
}

func TestLoadsAndCapacityCountTheSameThing(t *testing.T) {
	for tables, want := range map[[2]string][2]float64{
		{"id,to,Weight (lbs)\nA,W,300", "id,Tare Weight (lbs),Weight (lbs)\nT,17000,61000"}: {300, 61000},
		{"id,to,Pallets,Weight (t)\nA,W,3,2", "id,Payload (kg)\nT,24000"}:                   {2000, 24000},
		{"id,from,to,VGM (t)\nA,P,W,20", "id,Capacity (TEU),Capacity (t)\nT,2,26"}:          {20, 26},
	} {
		d := clean().with(folder{"orders.csv": tables[0], "trucks.csv": tables[1]}).load(t).Day
		if got := [2]float64{d.Orders[0].Load, d.Trucks[0].Capacity}; got != want {
			t.Errorf("%q gives %v, want %v", tables, got, want)
		}
	}
	mismatched := withOrders("id,to,Pallets", "A,W,3").with(folder{"trucks.csv": "id,Payload (kg)\nT,24000"})
	wantMention(t, mismatched.load(t).Warnings, "the loads are in pallets, yet are held against")
}
