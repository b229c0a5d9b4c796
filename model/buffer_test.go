package model_test

import (
	"math"
	"testing"

	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
)

// waitingDay has a pickup that closes at 10:00, half an hour from the garage, and then a wait until 14:00.
func waitingDay(change func(*model.Day)) *model.Schedule {
	place := func(id string, x float64) model.Site {
		return model.Site{ID: id, Position: model.Position{Frame: model.Plane, X: x}, Hours: model.Always()}
	}
	truck := model.NewTruck("T")
	truck.Start, truck.End, truck.Shift = 0, 0, model.Window{Open: 390, Close: 1200}
	day := &model.Day{Sites: []model.Site{place("G", 0), place("P", 30), place("W", 60)}, Trucks: []model.Truck{truck}, Buffer: 15}
	day.Travel = &model.StraightLine{Positions: []model.Position{day.Sites[0].Position, day.Sites[1].Position, day.Sites[2].Position},
		RoadFactor: 1, SpeedKmh: 60}
	day.Orders = []model.Order{{
		ID:     "J",
		Pickup: model.Stop{Site: 1, Window: model.Window{Open: 420, Close: 600}, Handling: 20},
		Drop:   model.Stop{Site: 2, Window: model.Window{Open: 840, Close: 900}, Handling: 20},
	}}
	change(day)
	return model.Check(day, model.Plan{Routes: []model.Route{{Truck: "T", Orders: []string{"J"}}}})
}

func TestBufferIsKeptAsFarAsItIsFree(t *testing.T) {
	// Without a buffer the truck leaves at 09:30 and is on duty for 350 minutes.
	for name, c := range map[string]struct {
		change        func(*model.Day)
		depart, spare model.Minutes
	}{
		"free":           {func(*model.Day) {}, 555, 15},
		"no buffer":      {func(d *model.Day) { d.Buffer = 0 }, 570, 0},
		"paid duty":      {func(d *model.Day) { d.Trucks[0].Pay.PerHour = 20 }, 570, 0},
		"overtime":       {func(d *model.Day) { d.Trucks[0].Pay = model.DutyPay{OvertimeAfter: 356, OvertimePerHour: 9} }, 564, 6},
		"limit on duty":  {func(d *model.Day) { d.Trucks[0].Hours.MaxDuty = 359 }, 561, 9},
		"late shift":     {func(d *model.Day) { d.Trucks[0].Shift.Open = 566 }, 566, 4},
		"an appointment": {func(d *model.Day) { d.Orders[0].Pickup.Window.Open = 600 }, 555, 15},
		"a rush": {func(d *model.Day) {
			d.Traffic = model.Traffic{{Hours: model.Window{Open: 420, Close: 562}, Percent: 200}}
		}, 562, 8},
	} {
		s := waitingDay(c.change)
		pickup := model.NewReplayer(s.Day).Margins(s, 0)[0]
		if s.Err() != nil || s.Routes[0].Depart != c.depart || pickup.Whole() != c.spare {
			t.Errorf("%s: leaves at %v with %v to spare (%v), want %v with %v", name, s.Routes[0].Depart, pickup.Spare, s.Err(), c.depart, c.spare)
		}
		if want := s.Day.Buffer > c.spare; pickup.Tight(s.Day.Buffer) != want {
			t.Errorf("%s: tight is not %v", name, want)
		}
	}
}

func TestBufferChangesNoCostAndTightensNoStop(t *testing.T) {
	eased := 0
	for seed := range uint64(400) {
		day := testday.Demanding(seed, 14, 4)
		plain := testday.Scattered(seed, day)
		routes := make([][]int, len(day.Trucks))
		for truck := range routes {
			routes[truck] = plain.Routes[truck].Orders()
		}
		plan := day.PlanOf(routes)
		day = day.Clone()
		day.Buffer = 20
		buffered, replayer := model.Check(day, plan), model.NewReplayer(day)
		if err := buffered.Err(); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		for truck, route := range buffered.Routes {
			was := plain.Routes[truck]
			if math.Abs(float64(route.FleetCost()-was.FleetCost())) > 1e-5 || route.Finish > was.Finish+1e-5 {
				t.Errorf("seed %d: truck %d costs %v until %v, was %v until %v",
					seed, truck, route.FleetCost(), route.Finish, was.FleetCost(), was.Finish)
			}
			before := replayer.Margins(plain, truck)
			for k, m := range replayer.Margins(buffered, truck) {
				gain := min(day.Buffer, m.Spare) - min(day.Buffer, before[k].Spare)
				if gain < -1e-5 {
					t.Errorf("seed %d: truck %d has %v to spare at stop %d, and had %v", seed, truck, m.Spare, k, before[k].Spare)
				}
				if gain > 1 {
					eased++
				}
			}
		}
	}
	if eased < 20 {
		t.Errorf("only %d stops gained a buffer", eased)
	}
}
