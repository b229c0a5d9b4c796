package reasons

import (
	"context"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/drayplan/drayplan/model"
)

const garage, port, shop = 0, 1, 2

// smallDay has one truck, T, from 08:00 to 10:00, which has time for one of the two like orders.
// Each takes 10 min from the garage, 20 + 30 + 20 min at work, and 25 min home.
func smallDay() *model.Day {
	matrix := model.NewMatrix(3)
	for pair, minutes := range map[[2]model.SiteRef]model.Minutes{{garage, port}: 10, {port, shop}: 30, {shop, garage}: 25} {
		matrix.Set(pair[0], pair[1], model.Leg{Minutes: minutes, Km: model.Km(minutes)})
		matrix.Set(pair[1], pair[0], model.Leg{Minutes: minutes, Km: model.Km(minutes)})
	}
	truck := model.NewTruck("T")
	truck.Start, truck.End, truck.Shift = garage, garage, model.Window{Open: 480, Close: 600}
	day := &model.Day{Travel: matrix, Trucks: []model.Truck{truck}}
	for _, name := range []string{"Garage", "Port", "Shop"} {
		day.Sites = append(day.Sites, model.Site{ID: name, Hours: model.Always()})
	}
	for i, id := range []string{"A", "B"} {
		day.Orders = append(day.Orders, model.Order{
			ID: id, OwnCost: 10, CarrierPrice: model.Money(100 - 30*i),
			Pickup: model.Stop{Site: port, Window: model.Always(), Handling: 20},
			Drop:   model.Stop{Site: shop, Window: model.Always(), Handling: 20},
		})
	}
	return day
}

func TestSentences(t *testing.T) {
	const alone = "No truck can do it, even with nothing else to do: "
	cases := []struct {
		name   string
		change func(day *model.Day, b *model.Order)
		kind   Kind
		want   string
	}{
		{"no room", func(*model.Day, *model.Order) {}, NoRoom,
			"No route has room for it. On T at 08:10 it would push out A, and the day would cost 30.00 more."},
		{"a better plan exists", func(_ *model.Day, b *model.Order) { b.CarrierPrice = 105 }, NoRoom,
			"No route has room for it. On T at 08:10 it would push out A; that would save 5.00, which this plan has not taken up."},
		{"cheaper", func(d *model.Day, b *model.Order) {
			d.Trucks[0].Shift.Close, d.Trucks[0].CostPerKm, b.Pickup.Window.Open = 900, 1.5, 590
		}, Cheaper, "The carrier's 70.00 is 30.00 less than the 100.00 that its cheapest place would cost, on T at 09:50 after A."},
		{"only an unused truck", func(d *model.Day, _ *model.Order) {
			spare := d.Trucks[0]
			spare.ID, spare.FixedCost = "U", 140
			d.Trucks = append(d.Trucks, spare)
		}, Cheaper, "The carrier's 70.00 is 80.00 less than the 150.00 that its cheapest place would cost, on U at 08:10 (an " +
			"unused truck, with a fixed cost of 140.00)."},
		{"fits and would pay", func(d *model.Day, b *model.Order) { d.Trucks[0].Shift.Close, b.Pickup.Window.Open = 900, 590 }, NoRoom,
			"The search found no place for it, though it would fit on T at 09:50 before A for 10.00 against the carrier's 70.00."},
		{"pickup window", func(_ *model.Day, b *model.Order) { b.Pickup.Window.Close = 484 }, Impossible,
			alone + "T could start the pickup at Port at 08:10, 6 min after the window closes at 08:04."},
		{"drop window, even late", func(d *model.Day, b *model.Order) { b.Drop.Window.Close, d.Lateness.Limit = 510, 15 }, Impossible,
			alone + "T could start the drop at Shop at 09:00, 30 min after the window closes at 08:30, where 15 min late is allowed."},
		{"shift", func(_ *model.Day, b *model.Order) { b.Drop.Handling = 47.5 }, Impossible,
			alone + "T would finish at 10:13, 12.5 min after its shift ends at 10:00."},
		{"capacity", func(d *model.Day, b *model.Order) { b.Pickup.Site, b.Load, d.Trucks[0].Capacity = model.NoSite, 30, 24 }, Impossible,
			alone + "its load of 30 is 6 over T's capacity of 24."},
		{"no road", func(d *model.Day, b *model.Order) {
			b.Pickup.Site, b.Drop.Site = shop, port
			d.Travel.(*model.Matrix).Set(shop, port, model.Leg{Minutes: model.Never})
		}, Impossible, alone + "there is no road from Shop to Port."},
		{"the other order is pinned", func(d *model.Day, _ *model.Order) { d.Orders[0].Pin.Kind = model.PinOwn }, NoRoom,
			"It could be driven alone, but locked routes and pinned orders leave no room for it."},
		{"pinned to a missing truck", func(_ *model.Day, b *model.Order) { b.Pin = model.Pin{Kind: model.PinTruck, Truck: "X"} }, Impossible,
			"Its pin to X is not met. That truck is not in the fleet."},
		{"pinned out", func(_ *model.Day, b *model.Order) { b.Pin.Kind = model.PinCarrier }, Pinned,
			"It is pinned to a carrier at 70.00, against an own cost of 10.00."},
		{"preselected", func(_ *model.Day, b *model.Order) { b.Pin.Kind = model.Preselected }, Preselected,
			"Rule b ranks it in the first 40%, so before planning it went to a carrier at 70.00, against an own cost of 10.00."},
	}
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			day := smallDay()
			c.change(day, &day.Orders[1])
			s := model.Check(day, model.Plan{Routes: []model.Route{{Truck: "T", Orders: []string{"A"}}}})
			if err := s.Err(); err != nil {
				t.Fatal(err)
			}
			got := NewExplainer(s, Choices{Objective: model.LowestCost, Rule: "b", Percent: 40}).All(t.Context(), s.Outsourced)
			if want := (Reason{"B", c.kind, c.want}); got[0] != want {
				t.Errorf("got  %v\nwant %v", got[0], want)
			}
		})
	}
}

func TestWithoutTrucksEveryOrderIsImpossible(t *testing.T) {
	day := smallDay()
	day.Trucks = nil
	s := model.Check(day, model.Plan{})
	for _, reason := range NewExplainer(s, Choices{}).All(t.Context(), s.Outsourced) {
		if reason.Kind != Impossible || reason.Detail != "The fleet has no trucks." {
			t.Errorf("got %v", reason)
		}
	}
}

func TestAnEndedContextGivesNoReasons(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	s := model.Check(smallDay(), model.Plan{})
	if got := NewExplainer(s, Choices{}).All(ctx, s.Outsourced); got != nil {
		t.Errorf("got %v", got)
	}
}

// BenchmarkAll explains a day of 20,000 orders on 200 sites, whose 900 trucks are full.
func BenchmarkAll(b *testing.B) {
	random, line := rand.New(rand.NewPCG(1, 1)), &model.StraightLine{RoadFactor: 1.3, SpeedKmh: 40}
	day := &model.Day{Travel: line, TrailerSwap: 10}
	for i := range 200 {
		line.Positions = append(line.Positions, model.Position{Frame: model.Plane, X: 25 * random.Float64(), Y: 15 * random.Float64()})
		day.Sites = append(day.Sites, model.Site{ID: fmt.Sprint(i), Hours: model.Always()})
	}
	day.Sites[0].Kind, day.Sites[1].Kind = model.TrailerYard, model.TrailerYard
	stop := func() model.Stop {
		return model.Stop{Site: model.SiteRef(random.IntN(200)), Window: model.Always(), Handling: 15}
	}
	for i := range 20_000 {
		order := model.Order{
			ID: fmt.Sprint(i), Size: model.Size(20 + 20*random.IntN(2)), Pickup: stop(), Drop: stop(),
			CarrierPrice: model.Money(50 + random.IntN(80)),
		}
		open := model.Minutes(500 + random.IntN(500))
		if i%2 == 0 {
			order.Drop.Window = model.Window{Open: open, Close: open + 120}
		}
		day.Orders = append(day.Orders, order)
	}
	routes := make([][]int, 900)
	for i := range routes {
		truck := model.NewTruck(fmt.Sprint(i))
		truck.Shift, truck.CostPerKm = model.Window{Open: 450, Close: 1140}, 0.7
		day.Trucks = append(day.Trucks, truck)
	}
	replayer := model.NewReplayer(day)
	for order := range day.Orders {
		if truck := order % len(routes); len(replayer.Route(truck, append(routes[truck], order)).Faults) == 0 {
			routes[truck] = append(routes[truck], order)
		}
	}
	s := model.Check(day, day.PlanOf(routes))
	for b.Loop() {
		NewExplainer(s, Choices{Objective: model.LowestCost}).All(b.Context(), s.Outsourced)
	}
}
