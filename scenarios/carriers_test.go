package scenarios_test

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/internal/exchange/handout"
	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
)

// withCarriers adds HALF, which takes one order at half price, and NEAR, which takes any number at 90%.
// The best plan then gives E to HALF, and F to NEAR.
func (d desk) withCarriers() desk {
	d.write(filepath.Join(d.day, "carriers.csv"), "id,max_orders,price_percent\nHALF,1,50\nNEAR,,90\n")
	return d
}

func (d desk) takes(schedule *model.Schedule, id, carrier string, price model.Money) {
	d.Helper()
	order := schedule.Day.OrderIndex()[id]
	if got := schedule.Award(order); schedule.TruckOf[order] != model.NoTruck || got.Carrier != carrier || got.Price != price {
		d.Errorf("%s is on truck %d with the terms %+v, want %s at %v", id, schedule.TruckOf[order], got, carrier, price)
	}
}

func TestACarrierCanBeSwitchedOffOrGivenMoreAndThatIsSaved(t *testing.T) {
	d := newDesk(t).withCarriers()
	d.costs(d.solve(d.monday()).Schedule, 40+30+45)
	d.costs(d.solve(d.monday(scenarios.SetCarrierLimit("HALF", 2))).Schedule, 40+30+25)

	s, path := d.monday(scenarios.SetCarrierLimit("HALF", 0)), filepath.Join(d.root, "work.toml")
	d.must(s.HandOut(d.Context(), path, d.solve(s)))
	s = d.open(path)
	d.costs(d.solve(s).Schedule, 40+54+45)
	d.costs(d.solve(d.apply(s, s.Edits()[0].Revert)).Schedule, 40+30+45)
	_, err := s.Apply(scenarios.SetCarrierLimit("NORD", 1))
	d.refused(err, "no carrier NORD")
}

func TestAPinToACarrierTakesItsRoom(t *testing.T) {
	d, toHalf := newDesk(t).withCarriers(), model.Pin{Kind: model.PinCarrier, Carrier: "HALF"}
	s, path := d.monday(scenarios.PinOrder("F", toHalf)), filepath.Join(d.root, "work.toml")
	d.must(s.HandOut(d.Context(), path, d.solve(s)))
	plan := d.solve(d.open(path)).Schedule
	d.takes(plan, "F", "HALF", 25)
	d.takes(plan, "E", "NEAR", 54)
	_, err := s.Apply(scenarios.PinOrder("E", toHalf))
	d.refused(err, "HALF has no room")

	s = d.apply(s, scenarios.SetCarrierLimit("HALF", 0))
	if notices := strings.Join(s.Notices(d.solve(s).Schedule), " "); !strings.Contains(notices, "F: Its pin to HALF is not met") {
		t.Errorf("the notices are %q", notices)
	}
}

func TestAPromiseKeepsItsCarrierAndPrice(t *testing.T) {
	d := newDesk(t).withCarriers()
	s := d.open(d.day, quickly, premium(50))
	s = d.apply(s.WithPlan(d.solve(s).Plan), scenarios.Promise("E", "F"), scenarios.ScalePrices(200), scenarios.SetCarrierLimit("HALF", 0))
	path := filepath.Join(d.root, "work.toml")
	d.must(s.HandOut(d.Context(), path, d.solve(s)))
	d.write(filepath.Join(d.day, "carriers.csv"), "id,max_orders,price_percent\nHALF,1,10\n")
	s = d.open(path)
	plan := d.solve(s).Schedule
	d.takes(plan, "E", "HALF", 30)
	d.takes(plan, "F", "NEAR", 45)
	d.takes(d.solve(d.apply(s, scenarios.PinOrder("F", model.Pin{Kind: model.PinCarrier}))).Schedule, "F", "", 100)
}

func TestCheckHoldsAPlanToTheCarriersThatItNames(t *testing.T) {
	d := newDesk(t).withCarriers()
	const routes = `{"routes": [{"truck": "T/1", "orders": ["A", "B"]}, {"truck": "T/2", "orders": ["C", "D"]}], `
	for _, c := range []struct {
		rest, fault string
		cost        model.Money
	}{
		{`"outsourced": ["E", "F"]}`, "", 115},
		{`"cost": 150, "outsourced": ["E", "F"]}`, "", 150},
		{`"outsourced": ["E", {"id": "F", "carrier": "HALF"}]}`, "", 125},
		{`"outsourced": [{"id": "E", "carrier": "HALF"}, {"id": "F", "carrier": "HALF"}]}`, "HALF has 2 orders, over its limit of 1", 95},
		{`"outsourced": ["E", {"id": "F", "carrier": "NORD"}]}`, "F goes to NORD, which is not among the day's carriers", 150},
	} {
		file, err := handout.ParsePlan([]byte(routes + c.rest))
		d.must(err)
		replay, err := d.monday().ReplayFile(file)
		d.must(err)
		d.costs(replay.Schedule, c.cost)
		if faults := strings.Join(scenarios.Faults(file, replay.Schedule), "; "); faults != c.fault {
			t.Errorf("%s: the faults are %q, want %q", c.rest, faults, c.fault)
		}
	}
}

func TestAnEarlyBookingGetsItsCarrierBeforeTheLateOrdersAreIn(t *testing.T) {
	d := newDesk(t)
	with := d.open(d.day, premium(25)).Settings
	with.Preselect.Rule, with.Preselect.Percent = "cheapest", 40
	// Nothing is driven, so that the late orders compete for the carriers' room.
	earlyTerms := func(day *model.Day) map[string]model.Award {
		schedule, terms := model.Check(d.dayOf(scenarios.FromDay(d.env, day, with)), model.Plan{}), map[string]model.Award{}
		for _, order := range schedule.Outsourced {
			if award := schedule.Award(order); award.Booked == model.BookedEarly {
				terms[schedule.Day.Orders[order].ID] = award
			}
		}
		for _, share := range schedule.Shares() {
			if share.Orders > share.MaxOrders {
				t.Errorf("%+v is over its limit", share)
			}
		}
		return terms
	}
	named := 0
	for seed := range uint64(20) {
		day := testday.AddCarriers(testday.Random(seed, 30, 2), seed)
		for i := range day.Orders {
			day.Orders[i].Received = model.Receipt{Stated: i%3 == 0, At: -60}
		}
		known := day.Clone()
		known.Orders = slices.DeleteFunc(known.Orders, func(o model.Order) bool { return o.Received.Stated })
		got, want := earlyTerms(day), earlyTerms(known)
		if !maps.Equal(got, want) {
			t.Errorf("seed %d: the early terms are %v, but %v without the late orders", seed, got, want)
		}
		for _, award := range got {
			if award.Carrier != "" {
				named++
			}
		}
	}
	if named < 20 {
		t.Errorf("only %d early bookings went to a named carrier", named)
	}
}

func TestOneMorePlaceIsPricedWhereNoneIsLeft(t *testing.T) {
	d, toHalf := newDesk(t).withCarriers(), model.Pin{Kind: model.PinCarrier, Carrier: "HALF"}
	// E would go for 30, and not to NEAR for 54.
	for _, edit := range []scenarios.Edit{scenarios.PinOrder("F", toHalf), scenarios.SetCarrierLimit("HALF", 0)} {
		if got := d.solve(d.monday(edit)).Schedule.OneMore("HALF"); got != 24 {
			t.Errorf("one more place saves %v, want 24", got)
		}
	}
}

func TestACarrierThatIsSwitchedOffIsSoOnOtherDaysToo(t *testing.T) {
	d := newDesk(t).withCarriers()
	d.costs(d.solve(d.monday().WithScalesOf(d.monday(scenarios.SetCarrierLimit("HALF", 0)))).Schedule, 40+54+45)
}
