package input

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/drayplan/drayplan/model"
)

func TestOrdersReportHowFarTheyHaveCome(t *testing.T) {
	at := func(time model.Minutes) *model.Minutes { return &time }
	begun, done := OrderReport{Stage: model.Begun}, OrderReport{Stage: model.Done}
	for _, c := range []struct {
		header, cells string
		want          OrderReport
		warning       string
	}{
		{"status", "done", done, ""},
		{"Job Status", "DELIVERED", done, ""},
		{"Status", "In progress", begun, ""},
		{"State", "picked-up", begun, ""},
		{"Status", "not started", OrderReport{}, ""},
		{"Delivered", "yes", done, ""},
		{"Status", "Customs hold 3", OrderReport{}, `row 2, column Status: "Customs hold 3" is not a status of an order`},
		{"Status,Status", "done,gold", done, "ignored 1 column"},
		{"Customs status", "completed", OrderReport{}, "was read all the same"},
		{"actual_pickup", "9:40", OrderReport{Stage: model.Begun, Pickup: at(580)}, ""},
		{"Actual pickup time,Delivered at", "9:40 am,1:05 pm", OrderReport{Stage: model.Done, Pickup: at(580), Finish: at(785)}, ""},
		{"date,Actual delivery", "2026-03-02,03/03/2026 01:00", OrderReport{Stage: model.Begun, Drop: at(1500)}, ""},
		{"actual_pickup,done_at", "23:50,00:40", OrderReport{Stage: model.Done, Pickup: at(1430), Finish: at(1480)}, ""},
		{"Actual time", "soon", OrderReport{}, `"soon" is not a time`},
	} {
		day := withOrders("id,from,to,"+c.header, "A,P,W,"+c.cells).load(t)
		if difference := cmp.Diff(c.want, day.Reports.Orders["A"]); difference != "" {
			t.Errorf("%s = %s:\n%s", c.header, c.cells, difference)
		}
		if c.warning != "" {
			wantMention(t, day.Warnings, c.warning)
		}
	}
	refused := withOrders("id,from,to,actual_pickup", "A,P,W,soon").failure(t, ".", configured(t, ""))
	wantMention(t, refused.Problems, `row 2, column actual_pickup: "soon" is not a time; write one such as 09:40`)
}

func TestTrucksReportWhatHoldsThemUp(t *testing.T) {
	for _, c := range []struct {
		cells   string
		want    TruckReport
		warning string
	}{
		{"OK,", TruckReport{}, ""},
		{"Broken down,", TruckReport{BrokenDown: true}, ""},
		{"in workshop,", TruckReport{BrokenDown: true}, ""},
		{"45 min late,", TruckReport{Late: 45}, ""},
		{"late by 1h30,", TruckReport{Late: 90}, ""},
		{"Delayed (1.5 hours),", TruckReport{Late: 90}, ""},
		{"+20,", TruckReport{Late: 20}, ""},
		{"late,0:25", TruckReport{Late: 25}, ""},
		{"late,", TruckReport{}, "does not say by how much"},
		{"late -10,", TruckReport{}, "is not a status of a truck"},
		{"ok,-10", TruckReport{}, "is not a delay"},
		{"leased,", TruckReport{}, "is not a status of a truck"},
	} {
		day := withOrders("id,from,to", "A,P,W").with(folder{"trucks.csv": "id,Status,Delay (min)\nT1," + c.cells}).load(t)
		if got := day.Reports.Trucks["T1"]; got != c.want {
			t.Errorf("%s: got %+v, want %+v", c.cells, got, c.want)
		}
		if c.warning != "" {
			wantMention(t, day.Warnings, c.warning)
		}
	}
}
