package scenarios_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
)

func (d desk) toTell(s scenarios.Scenario, schedule *model.Schedule, want ...string) {
	d.Helper()
	var got []string
	for _, call := range s.ToTell(schedule) {
		got = append(got, call.Detail)
	}
	d.same("to tell", got, want)
}

func (d desk) withLegs() desk {
	d.must(os.Remove(filepath.Join(d.day, "travel.csv")))
	d.write(filepath.Join(d.day, "sites.csv"), "id,x,y\nP,0,0\nW,0,0\n")
	d.write(filepath.Join(d.day, "trucks.csv"), "id,count\nT,2\n")
	d.write(filepath.Join(d.day, "orders.csv"), `id,from,to,pickup_open,drop_close,drop_min,outsource_cost,after,live
IN,P,W,08:00,12:00,60,100,,
OUT,W,P,,,10,5,IN,
A,P,W,,,10,5,,
B,W,P,,,10,5,A,yes
`)
	return d
}

func TestAPromiseIsTouchedThroughALinkedLeg(t *testing.T) {
	d := newDesk(t).withLegs()
	s := d.apply(d.monday().WithPlan(planOf("IN")), scenarios.Promise("OUT", "A"))
	d.toTell(s, d.replay(s, planOf("IN")).Schedule)
	d.toTell(d.apply(s, scenarios.PinOrder("B", pin(model.PinOwn))), nil, "A is taken back", "B is taken back")
	d.toTell(d.apply(s, scenarios.CancelLegs("IN")), nil, "OUT has changed: after empty, was IN")

	next := d.order(s, "B")
	next.ID, next.After, next.Pin = "C", "B", model.Pin{}
	d.toTell(d.apply(s, scenarios.AddOrders(next)), nil, "C is theirs to drive")

	first := d.order(s, "IN")
	first.Drop.Handling = 90
	later := d.apply(s, scenarios.ChangeOrder(first))
	d.toTell(later, d.replay(later, planOf("IN")).Schedule, "OUT has changed: ready 09:30, was 09:00")
	first.Drop.Handling = 30
	sooner := d.apply(s, scenarios.ChangeOrder(first))
	d.toTell(sooner, d.replay(sooner, planOf("IN")).Schedule)

	_, err := s.Apply(scenarios.LockRoute("T/2", []string{"A", "B"}))
	d.refused(err, "cannot be driven")
}

func TestBothCarriersAreToldWhenAPromiseMoves(t *testing.T) {
	d := newDesk(t).withCarriers()
	s := d.monday(scenarios.PinOrder("F", model.Pin{Kind: model.PinCarrier, Carrier: "NEAR"}), scenarios.Promise("F"))
	moved := d.apply(s, scenarios.PinOrder("F", model.Pin{Kind: model.PinCarrier, Carrier: "HALF"}), scenarios.Promise("F"))
	d.same("calls", strings.Split(fmt.Sprint(moved.ToTell(nil)), "\n"), []string{"[Tell NEAR: F is taken back]"})
	told := moved.Told(moved.ToTell(nil)...)
	d.toTell(told, nil)
	d.same("after an undo", []string{fmt.Sprint(s.Following(told).ToTell(nil))},
		[]string{"[Tell HALF: F is taken back Tell NEAR: F is theirs to drive]"})
}

func TestEveryExportTellsPromisesFromPinsAndListsWhatToTell(t *testing.T) {
	d := newDesk(t)
	s := d.monday(scenarios.Promise("D", "E"), scenarios.PinOrder("F", pin(model.PinCarrier)), scenarios.PinOrder("D", pin(model.PinOwn)))
	result := d.solve(s)
	for ending, wanted := range map[string][]string{
		".txt":  {"1 promised, 1 pinned", "Tell the carrier: D is taken back"},
		".html": {"1 promised, 1 pinned", "Tell the carrier: D is taken back"},
		".csv":  {"promised,to_tell", "yes,\n", "Tell the carrier: D is taken back"},
		".json": {`"promised": true`, `"change": "taken_back"`},
	} {
		path := filepath.Join(d.root, "plan"+ending)
		d.must(s.HandOut(t.Context(), path, result))
		for _, want := range wanted {
			if text := d.read(path); strings.Count(text, want) != 1 {
				t.Errorf("%s should hold %q once:\n%s", ending, want, text)
			}
		}
	}
	path := filepath.Join(d.root, "plan.xlsx")
	d.must(s.HandOut(t.Context(), path, result))
	book, err := excelize.OpenFile(path)
	d.must(err)
	defer book.Close()
	rows, err := book.GetRows("Summary")
	d.must(err)
	if text := fmt.Sprint(rows); !strings.Contains(text, "1 promised, 1 pinned") || !strings.Contains(text, "D is taken back") {
		t.Errorf("the workbook's summary lacks the promises: %s", text)
	}
}

func TestAWatchReportsFilesOnceTheyLieStill(t *testing.T) {
	d := newDesk(t)
	ctx, stop := context.WithCancel(t.Context())
	ticks, reports, ended := make(chan time.Time), make(chan []string, 10), make(chan struct{})
	sources := d.monday().Sources()
	go func() {
		defer close(ended)
		sources.Watch(ctx, ticks, func(changed []string) { reports <- changed })
	}()
	defer func() {
		stop()
		<-ended
	}()
	// A tick is taken only once the one before has been dealt with.
	reported := func(want string) {
		t.Helper()
		for range 4 {
			ticks <- time.Time{}
		}
		got := "nothing"
		for len(reports) > 0 {
			got = strings.ReplaceAll(fmt.Sprint(<-reports), d.day+string(filepath.Separator), "")
		}
		d.same("report", []string{got}, []string{want})
	}
	reported("nothing")
	orders := filepath.Join(d.day, "orders.csv")
	text := d.read(orders)
	d.write(orders, text)
	d.write(filepath.Join(d.day, "monday-plan.csv"), "id\n")
	reported("nothing")
	d.write(orders, text+"\n")
	reported("[orders.csv]")
	reported("nothing")
	d.write(orders, text)
	reported("[]")
	d.write(filepath.Join(d.day, "carriers.csv"), "id\n")
	d.must(os.Remove(orders))
	reported("[orders.csv carriers.csv]")
}

func TestVeryManyPromisesStaySmallInSavedWork(t *testing.T) {
	d := newDesk(t).withLegs()
	d.write(filepath.Join(d.day, "orders.csv"), "id,count,from,to,outsource_cost\nA,10001,P,W,5\n")
	s, path := d.monday(), filepath.Join(d.root, "work.toml")
	var ids []string
	for _, order := range d.dayOf(s).Orders {
		ids = append(ids, order.ID)
	}
	keeper := scenarios.NewKeeper(d.env)
	defer keeper.Close()
	_, err := keeper.Save(d.apply(s, scenarios.Promise(ids...)), path)
	d.must(err)
	if size := len(d.read(path)); size > 15*len(ids) {
		t.Errorf("%d promises take %d bytes", len(ids), size)
	}
	d.toTell(d.apply(d.open(path), scenarios.CancelOrder("A/7")), nil, "A/7 is cancelled")
}
