package handout

import (
	"math"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/model"
)

// workingDay has T drop A in the morning rush and take a break, and U collect it as B. A carrier gets C, which follows B.
func workingDay(t *testing.T) Report {
	t.Helper()
	roads := model.NewMatrix(2)
	roads.Set(0, 1, model.Leg{Minutes: 60})
	roads.Set(1, 0, model.Leg{Minutes: 60})
	at := func(site model.SiteRef) model.Stop {
		return model.Stop{Site: site, Window: model.Always(), Handling: 10}
	}
	day := &model.Day{
		Name: "day", Sites: []model.Site{{ID: "Port", Hours: model.Always()}, {ID: "Shop", Hours: model.Always()}}, Travel: roads,
		Traffic: model.Traffic{{Hours: model.Window{Open: 420, Close: 580}, Percent: 150}},
		Orders: []model.Order{
			{ID: "A", Pickup: at(0), Drop: at(1), Skills: "adr", OwnCost: 0.004},
			{ID: "B", Pickup: at(1), Drop: at(0), After: "A", AfterMin: 120},
			{ID: "C", Pickup: at(0), Drop: at(1), After: "B", CarrierPrice: 20.004, Pin: model.Pin{Kind: model.PinCarrier}},
		},
		Trucks: []model.Truck{model.NewTruck("T"), model.NewTruck("U")},
	}
	day.Orders[0].Pickup.Window = model.Window{Open: 480, Close: 480}
	drop := &day.Orders[0].Drop
	drop.Window, drop.Pauses = model.JoinWindows([]model.Window{{Open: 570, Close: 590}, {Open: 840, Close: 960}})
	truck := &day.Trucks[0]
	truck.Start, truck.End, truck.Skills = 0, 0, "adr"
	truck.Hours = model.DriverHours{Break: 30, BreakWindow: model.Window{Open: 620, Close: 620}}
	truck.Pay = model.DutyPay{PerHour: 30, OvertimeAfter: 140, OvertimePerHour: 12}
	return reportOf(t, day, []int{0}, []int{1})
}

func TestEveryFormShowsTheWorkingDay(t *testing.T) {
	r := workingDay(t)
	rows, err := opened(t, r).GetRows("T")
	if err != nil {
		t.Fatal(err)
	}
	var sheet strings.Builder
	for _, row := range rows {
		sheet.WriteString(strings.Join(row, " ") + "\n")
	}
	onRunSheet := []string{
		"10:20 10:50 break on the way to Port", "09:30-09:50 or 14:00-16:00", "needs adr", "rush hour on the way; then B (U) at 11:50",
	}
	for form, c := range map[string]struct {
		text string
		want []string
	}{
		"text":     {r.Text(), append(onRunSheet, "duty pay 100.00, overtime 12.00", "after A (T), ready 11:50", "traffic 07:00-09:40 at 150%")},
		"workbook": {sheet.String(), onRunSheet},
		"page": {string(written(t, r.HTML)), []string{
			`<rect class="break"`, `<rect class="rush"`, "B: after A (T), ready 11:50", "after B (U), ready 13:10",
		}},
		"csv": {string(written(t, r.CSV)), []string{",09:30-09:50;14:00-16:00,adr,", ",A,120,,T"}},
	} {
		for _, want := range c.want {
			if !strings.Contains(strings.Join(strings.Fields(c.text), " "), want) {
				t.Errorf("the %s lacks %q:\n%.1500s", form, want, c.text)
			}
		}
	}
}

func TestJSONStatesBreaksAndCostsThatAddUp(t *testing.T) {
	p := workingDay(t).JSON()
	if got := p.Routes[0].Breaks; len(got) != 1 || got[0] != (breakJSON{620, 30}) || p.Routes[0].DutyMin != 200 || p.Routes[1].Breaks == nil {
		t.Errorf("the routes are %+v", p.Routes)
	}
	c := p.Costs
	sum := c.Orders + c.Trucks + c.Driving + c.Lateness + c.Carriers + c.Duty + c.Overtime
	if math.Abs(sum-p.Cost) > 1e-9 || c.Overtime != 12 {
		t.Errorf("%+v do not add up to %v", c, p.Cost)
	}
}

func TestPrintedCostsAddUpToTheCent(t *testing.T) {
	rows := workingDay(t).summary().Rows
	if total, own, carriers := rows[0][1].value, rows[1][1].value, rows[2][1].value; total != 132.01 || math.Abs(own+carriers-total) > 1e-9 {
		t.Errorf("%v and %v are printed under a total of %v", own, carriers, total)
	}
}

func TestABreakAtAStopWithoutHandlingIsNotStatedBeforeTheArrival(t *testing.T) {
	// Six decimals would round this arrival down.
	const arrival = 100.0 / 3
	roads := model.NewMatrix(2)
	roads.Set(0, 1, model.Leg{Minutes: arrival})
	roads.Set(1, 0, model.Leg{Minutes: arrival})
	truck := model.NewTruck("T")
	truck.Start, truck.End, truck.Hours = 0, 0, model.DriverHours{Break: 30, BreakAfterDrive: arrival}
	day := &model.Day{
		Sites: []model.Site{{ID: "Port", Hours: model.Always()}, {ID: "Shop", Hours: model.Always()}}, Travel: roads,
		Orders: []model.Order{{ID: "A", Pickup: model.Stop{Site: model.NoSite}, Drop: model.Stop{Site: 1, Window: model.Window{Close: 40}}}},
		Trucks: []model.Truck{truck},
	}
	route := reportOf(t, day, []int{0}).JSON().Routes[0]
	if arrived := route.Depart + arrival; len(route.Breaks) != 1 || route.Breaks[0].Start < arrived || route.Breaks[0].Start > arrived+1e-4 {
		t.Errorf("the truck arrives at %v, and its breaks are %v", arrived, route.Breaks)
	}
}
