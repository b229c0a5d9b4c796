package scenarios_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
)

func TestLiveLegsArePromisedToOneCarrierThatHasRoom(t *testing.T) {
	for carriers, want := range map[string]struct {
		carrier string
		e, f    model.Money
	}{
		"HALF,1,50\nNEAR,,90\n":  {"NEAR", 54, 45},
		"HALF,1,50\nNEAR,1,90\n": {"", 60, 50},
	} {
		d := newDesk(t)
		d.write(filepath.Join(d.day, "carriers.csv"), "id,max_orders,price_percent\n"+carriers)
		plan := planOf("A B", "C D")
		open := d.monday(d.link(d.monday(), "F", "E", true)).WithPlan(plan)
		parted := d.replay(open, plan)
		d.same("parted legs", scenarios.PartedLiveLegs(parted.Schedule), []string{"F"})
		page, err := open.Report(t.Context(), parted).HTML()
		d.must(err)
		if !strings.Contains(string(page), "then live F (another carrier)") || len(open.SheetNotices(parted.Schedule)) == 0 {
			t.Error("the report or the sheets give no warning")
		}

		for s, calls := range map[*scenarios.Scenario]bool{&open: false, new(d.apply(open, scenarios.Promise("E"))): true} {
			joined := d.apply(*s, scenarios.PromiseInPairs("E", "F"))
			schedule := d.replay(joined, plan).Schedule
			d.takes(schedule, "E", want.carrier, want.e)
			d.takes(schedule, "F", want.carrier, want.f)
			if got := joined.ToTell(schedule); calls != (len(got) > 0) {
				t.Errorf("carriers are to be told %v", got)
			}
		}
	}
}

func TestACancelledPromiseHasARowInTheCSVUntilItIsTold(t *testing.T) {
	d, plan := newDesk(t), planOf("A B", "C D")
	s := d.apply(d.monday().WithPlan(plan), scenarios.Promise("F"), scenarios.CancelOrder("F"))
	lastRow := func(s scenarios.Scenario) string {
		csv, err := s.Report(t.Context(), d.replay(s, plan)).CSV()
		d.must(err)
		rows := strings.Split(strings.TrimSpace(string(csv)), "\n")
		return strings.Join(strings.FieldsFunc(rows[len(rows)-1], func(r rune) bool { return r == ',' }), ",")
	}
	if got := lastRow(s); got != "F,cancelled,Tell the carrier: F is cancelled" {
		t.Errorf("the last row is %q", got)
	}
	if got := lastRow(s.Told(s.ToTell(nil)...)); !strings.HasPrefix(got, "E,") {
		t.Errorf("once the carrier is told, the last row is %q", got)
	}
}
