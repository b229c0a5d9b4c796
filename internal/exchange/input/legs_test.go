package input

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/drayplan/drayplan/model"
)

// links lists the day's links, such as "B after A +60 live".
func links(d *model.Day) string {
	var all []string
	for _, o := range d.Orders {
		link := o.ID + " after " + o.After
		if o.AfterMin > 0 {
			link += fmt.Sprint(" +", o.AfterMin)
		}
		if o.Live {
			link += " live"
		}
		if o.After != "" {
			all = append(all, link)
		}
	}
	return strings.Join(all, ", ")
}

func TestLinks(t *testing.T) {
	for _, c := range []struct{ orders, want, warning string }{
		{"id,from,to,after,after_min,live\nB,W,D,A,60,yes\nA,P,W,,,\nC,W,D,a,,no", "B after A +60 live, C after A", ""},
		{"id,from,to,Previous Leg,Lag (h),Live/Drop\nA,P,W,,,Live Unload\nB,W,D,A,1.5,live unload\nC,W,D,A,,Drop & Hook",
			"B after A +90 live, C after A", ""},
		{"id,from,to,after,live\n1001,P,W,,\n1002,W,D,1001,x\n007,P,W,,\n8,W,D,7,", "1002 after 1001 live, 8 after 007", ""},
		{"id,count,from,to,after,live\nA,2,P,W,,\nB,2,W,D,A,yes\nC,,W,D,A/2,", "B/1 after A/1 live, B/2 after A/2 live, C after A/2", ""},
		{"id,count,from,to,after\nA,,P,W,\nB,2,W,D,A", "B/1 after A, B/2 after A", ""},
		{"id,count,from,to,after,live\nA,0,P,W,,\nB,,W,D,A,yes", "", `"A" has a count of zero, so this order follows nothing`},
		{"id,from,to,after,Status\nA,P,W,,on hold\nB,W,D,A,open", "B after A", `marked "on hold", and was read all the same`},
		{"id,from,to,after,after_min\nA,P,W,,60\nB,W,D,A,", "B after A", "put it in the later leg's row"},
		{"id,from,to,Live Unload\nA,P,W,Y", "", "has no other leg for the truck to wait for"},

		{"id,Container No,from,to\nB,MSCU 123456-6,W,P\nA,mscu1234566,P,W\nC,MSCU7654321,W,D", "B after A",
			"linked 1 order to an earlier leg"},
		{"id,container,from,to,Load Type,after_min\nA,K100,P,W,Live,45\nB,K100,W,D,,\nC,K100,D,P,Live,", "B after A +45 live, C after B",
			"B after A"},
		{"id,container,from,to,after\nA,K100,P,W,\nB,K100,W,D,C\nC,K200,P,W,", "B after C", ""},
		{"id,container,from,to,after\nA,K100,P,W,B\nB,K100,W,P,", "A after B", ""},
		{"id,container,from,to,pickup_window\nA,K100,P,W,14-16\nB,K100,W,P,8-9", "A after B", ""},
		{"id,container,from,to,Status\nX,K100,P,W,cancelled\nA,K100,P,W,\nB,K100,W,D,", "B after A", ""},
		{"Container Number,from,to\nMSCU1234566,P,W\nMSCU1234566,W,D", "MSCU1234566-2 after MSCU1234566", "linked 1 order"},
		{"id,container,from,to\nA,TBA,P,W\nB,TBA,W,D\nC,K1,P,W", "", ""},
		{"id,container,size,from,to\nA,40HC,40,P,W\nB,40HC,40,W,D", "", ""},
	} {
		result := withOrders(c.orders).load(t)
		if got := links(result.Day); got != c.want {
			t.Errorf("%s\ngives %q, want %q", c.orders, got, c.want)
		}
		wantMention(t, result.Warnings, c.warning)
	}
}

func TestAfterOverTimesIsStillAWindow(t *testing.T) {
	for _, table := range []string{"After,Before\nA,P,W,09:00,10:00", "After,Before\nA,P,W,0900,1000",
		"After (min),Before (min)\nA,P,W,540,600"} {
		if o := withOrders("id,from,to," + table).load(t).Day.Orders[0]; o.Drop.Window != window(540, 600) || o.After != "" {
			t.Errorf("%s\ngives %+v", table, o)
		}
	}
}

func TestMistakesInLinks(t *testing.T) {
	const header = "id,from,to,after,live,count,pin\n"
	for orders, phrase := range map[string]string{
		header + "A,P,W,B,,,\nB,W,P,A,,,":                  "row 2, column after: the orders A and B follow one another in a circle",
		header + "A,P,W,A,yes,,":                           `"A" follows itself`,
		header + "JOB1,P,W,,,,\nB,W,D,JBO1,yes,3,":         `row 3, column after: "JBO1" is not the id of an order; did you mean "JOB1"?`,
		header + "A,P,W,,,,\nB,P,W,,,,\nC,W,D,A;B,,,":      "can follow only one",
		header + "A,P,W,,,,\nB,W,D,A,yes,,\nC,W,P,A,yes,,": `row 4, column live: "B" and "C" are both live after "A"`,
		header + "A,P,W,,yes,,":                            "is live, but follows no other",
		header + "A,P,W,,yes,,\nB,W,D,A,,,":                `mark the later leg, "B"`,
		header + "A,P,W,,,,\nB,W,D,A,perhaps,,":            "does not say whether the truck waits",
		header + "A,P,W,,,2,\nB,W,D,A,,,":                  `name one, such as "A/1"`,
		header + "A,P,W,,,2,\nB,W,D,A,,3,":                 "stands for only 2 orders",
		header + "A,P,W,,,,own\nB,W,D,A,yes,,outsource":    "pinned elsewhere",
		header + "A,P,X,,,,\nB,W,D,A,yes,,":                `"X" is not a known site`,
		header + "A,P,W,,yes,,\nB,W,X,A,yes,,":             `"X" is not a known site`,
		"Container Number,from,to\nK100,P,W\nK100,P,W":     "already used in row 2",
		"id,port,customer,empty_depot\nA,P,W,D":            "whether the job is an import or an export",
		"id,from,to,empty_depot\nA,P,W,D\nA-empty,W,P,":    `"A-empty" is already used`,
		"id,from,to,empty_depot\nA,P,W,X":                  `"X" is not a known site`,

		"id,from,to,empty_depot,drop_window,customer_window\nA,P,W,D,8-9,10-11": "two different windows at the customer",
	} {
		failure := withOrders(orders).failure(t, ".", configured(t, ""))
		wantMention(t, failure.Problems, phrase)
		if len(failure.Problems) != 1 {
			t.Errorf("%s\ngives %v", orders, failure)
		}
	}
}

func TestAWholeJobInOneRow(t *testing.T) {
	// The prices are shared by the minutes of driving: P to W takes 15.5, W to P 17, and W to D 40.
	want := withOrders("id,type,size,from,to,pickup_window,pickup_min,drop_window,drop_min,outsource_cost,after,after_min,live",
		"I,T1,40,P,W,07:00-08:00,20,09:00-10:00,15,31,,,", "I-empty,T7,40,W,D,,0,before 18:00,10,80,I,60,yes",
		"E-empty,T7,20,D,W,,10,,15,80,,,", "E,T4,20,W,P,11:00-12:00,15,15:00-16:00,20,34,E-empty,180,").load(t).Day
	for _, orders := range []string{
		"id,type,size,from,to,pickup_window,pickup_min,drop_window,drop_min,outsource_cost," +
			"empty_depot,empty_close,empty_min,after_min,live\n" +
			"I,T1,40,P,W,07:00-08:00,20,09:00-10:00,15,111,D,18:00,10,60,yes\nE,T4,20,W,P,11:00-12:00,15,15:00-16:00,20,114,D,,10,180,",
		"Job No,Import/Export,Size,Terminal,Customer,Empty Return,Empty Pickup,Terminal Slot," +
			"Appointment,Return by,Port handling,Service time," +
			"Depot handling,Wait time,Live/Drop,Carrier Price\nI,Import,40HC,Tuas Port,W,D,,7-8,9:00-10:00,18:00,20,15,10,1:00,Live,111\n" +
			"E,DG export,20,P,W,,D,15-16,11:00-12:00,,20,15,10,3h,Drop,114",
		"id,type,size,Port,Delivery Location,Depot,port_window,customer_window,port_min,customer_min," +
			"empty_close,empty_min,after_min,outsource_cost\n" +
			"I,import live,40,P,W,D,7-8,9-10,20,15,18:00,10,60,111\nE,T4,20,P,W,D,15-16,11-12,20,15,,10,180,114",
	} {
		result := withOrders(orders).load(t)
		sameCents := cmp.Comparer(func(a, b model.Money) bool { return math.Abs(float64(a-b)) < 1e-9 })
		if diff := cmp.Diff(want.Orders, result.Day.Orders, sameCents); diff != "" {
			t.Errorf("%s\n%s", orders, diff)
		}
		wantMention(t, result.Warnings, "read 2 jobs as a laden and an empty leg")
	}
}

func TestJobsBesideOtherRows(t *testing.T) {
	for orders, want := range map[string]string{
		"id,count,from,to,Empty Return,live\nA,2,P,W,D,yes\nB,,P,W,,": "A/1 A-empty/1 A/2 A-empty/2 B: " +
			"A-empty/1 after A/1 live, A-empty/2 after A/2 live",
		"id,container,from,to,Empty Return\nA,K100,P,W,D\nB,K100,W,D,":      "A B: B after A",
		"id,from,to,empty_depot,after\nA,W,P,D,B\nB,P,D,,":                  "A-empty A B: A-empty after B, A after A-empty",
		"id,type,Qty,Port,Consignee\nA,import,2,P,W":                        "A/1 A/2: ",
		"id,type,from,to,port,customer\nA,export,,,P,W\nB,empty,W,D,,":      "A B: ",
		"id,type,from,to,Customer,Depot,Return to\nA,import,P,W,W,D,sender": "A: ",
	} {
		day := withOrders(orders).load(t).Day
		var ids []string
		for _, o := range day.Orders {
			ids = append(ids, o.ID)
		}
		if got := strings.Join(ids, " ") + ": " + links(day); got != want {
			t.Errorf("%s\ngives %q, want %q", orders, got, want)
		}
	}
}
