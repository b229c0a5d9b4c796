package scenarios_test

import (
	"path/filepath"
	"testing"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
)

func TestReloadedReportsCountOnceAndStayOnTheirTrucks(t *testing.T) {
	d := newDesk(t)
	d.write(filepath.Join(d.day, "orders.csv"), "id,from,to,drop_min,outsource_cost,status\nA,P,G,50,100,\nB,G,P,50,90,\n")
	plan := planOf("A B")
	s := d.apply(d.open(d.day, quickly).WithPlan(plan), scenarios.SetTime(8*60+15))
	dropOfA := func(s scenarios.Scenario) model.Minutes {
		return d.replay(s, plan).Schedule.Routes[0].Visits[0].Drop.Start
	}
	reload := func(s scenarios.Scenario) scenarios.Scenario {
		reloaded, err := s.Reload(&plan)
		d.must(err)
		return reloaded
	}
	d.write(filepath.Join(d.day, "trucks.csv"), "id,count,start,end,shift_start,shift_end,status\nT,2,G,G,08:00,12:00,20 min late\n")
	s = reload(reload(s))
	if got := dropOfA(d.apply(s, scenarios.SetTime(8*60+16))); got != 8*60+40 {
		t.Errorf("A was to be dropped at 08:20 and is 20 min late, but is dropped at %s", got.Clock())
	}
	d.write(filepath.Join(d.day, "orders.csv"), "id,from,to,drop_min,outsource_cost,status\nA,P,G,50,100,done\nB,G,P,50,90,\n")
	day := d.dayOf(reload(d.apply(s, scenarios.SetTime(9*60))))
	if day.StageOf("A") != model.Done || day.BegunBy("A") != "T/1" || day.StageOf("B") != "" {
		t.Errorf("A should be done on T/1, and B open: %+v", day.Past)
	}
}

func TestAStatusThatIsNewerThanTheTimeKeepsItsPlannedTimes(t *testing.T) {
	d := newDesk(t)
	orders := func(status string) {
		d.write(filepath.Join(d.day, "orders.csv"), "id,from,to,drop_min,outsource_cost,status\nA,P,G,50,100,\nB,G,P,50,90,"+status+"\n")
	}
	orders("")
	plan := planOf("A B")
	s := d.apply(d.open(d.day, quickly).WithPlan(plan), scenarios.SetTime(8*60+15))
	endOfB := func(s scenarios.Scenario) model.Minutes {
		return d.replay(s, plan).Schedule.Routes[0].Visits[1].Drop.End
	}
	planned := endOfB(s)
	orders("done")
	s, err := s.Reload(&plan)
	d.must(err)
	if got := endOfB(s); got != planned {
		t.Errorf("B was to end at %s, and the time was set long before its report, but it ends at %s", planned.Clock(), got.Clock())
	}
	if got := endOfB(d.apply(s, scenarios.SetTime(planned-5))); got != planned-5 {
		t.Errorf("B is done by %s, but ends at %s", (planned - 5).Clock(), got.Clock())
	}
}

func TestADayThatIsOverIsPlannedAfresh(t *testing.T) {
	d := newDesk(t)
	d.write(filepath.Join(d.day, "orders.csv"), "id,to,outsource_cost,Status\nA,P,100,Delivered\nB,P,90,Delivered\n")
	if served := d.solve(d.open(d.day, quickly)).Schedule.Served; served != 2 {
		t.Errorf("%d orders are served, not both", served)
	}
}
