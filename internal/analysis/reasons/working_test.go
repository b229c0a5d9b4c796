package reasons

import (
	"testing"

	"github.com/drayplan/drayplan/model"
)

func reasonOfB(t *testing.T, day *model.Day, routes ...[]int) Reason {
	t.Helper()
	s := model.Check(day, day.PlanOf(routes))
	if err := s.Err(); err != nil {
		t.Fatal(err)
	}
	return NewExplainer(s, Choices{Objective: model.LowestCost, Rule: "b", Percent: 40}).All(t.Context(), []int{1})[0]
}

func TestSentencesOfTheWorkingDay(t *testing.T) {
	const alone, live = "No truck can do it, even with nothing else to do: ", "It goes out with its live leg A, and the two count as one. "
	withSecond := func(d *model.Day) *model.Truck {
		d.Trucks = append(d.Trucks, d.Trucks[0])
		d.Trucks[1].ID = "U"
		return &d.Trucks[1]
	}
	cases := []struct {
		name   string
		change func(day *model.Day, a, b *model.Order, truck *model.Truck)
		// route is T's.
		route []int
		kind  Kind
		want  string
	}{
		{"nobody has the skill", func(_ *model.Day, _, b *model.Order, _ *model.Truck) { b.Skills = "adr" }, nil, Impossible,
			alone + "it needs adr, which no driver has."},
		{"those with the skill are full", func(d *model.Day, _, b *model.Order, truck *model.Truck) {
			b.Skills, truck.Skills = "adr", "adr"
			withSecond(d).Skills = ""
		}, []int{0}, NoRoom, "No driver with adr has room for it. On T at 08:10 it would push out A, and the day would cost 30.00 more."},
		{"too heavy", func(_ *model.Day, _, b *model.Order, truck *model.Truck) { b.Load, truck.Capacity = 31, 26 }, nil, Impossible,
			alone + "its load of 31 is 5 over T's capacity of 26."},
		{"those that carry it are full", func(d *model.Day, _, b *model.Order, _ *model.Truck) { b.Load, withSecond(d).Capacity = 31, 26 },
			[]int{0}, NoRoom,
			"No truck that can carry its 31 has room for it. On T at 08:10 it would push out A, and the day would cost 30.00 more."},
		{"duty", func(_ *model.Day, _, _ *model.Order, truck *model.Truck) { truck.Hours.MaxDuty = 100 }, nil, Impossible,
			alone + "T would be on duty for 105 min, 5 min over its limit."},
		{"driving", func(_ *model.Day, _, _ *model.Order, truck *model.Truck) { truck.Hours.MaxDrive = 60 }, nil, Impossible,
			alone + "T would drive for 65 min, 5 min over its limit."},
		{"handling leaves no break", func(_ *model.Day, _, _ *model.Order, truck *model.Truck) {
			truck.Hours = model.DriverHours{Break: 5, BreakAfterWork: 15}
		}, nil, Impossible, alone + "T would have no time for its break of 5 min, and would work 90 min too long without one."},
		{"the break makes it late", func(_ *model.Day, _, _ *model.Order, truck *model.Truck) {
			truck.Hours = model.DriverHours{Break: 30, BreakAfterDrive: 60}
		}, nil, Impossible, alone + "T would finish at 10:15, 15 min after its shift ends at 10:00, with the driver's break."},
		{"garage", func(d *model.Day, _, _ *model.Order, _ *model.Truck) {
			d.Sites[garage].Kind, d.Sites[garage].Hours = model.Garage, model.Window{Open: 480, Close: 570}
		}, nil, Impossible, alone + "T would be back at Garage at 09:45, when it is shut."},
		{"duty pay", func(_ *model.Day, _, _ *model.Order, truck *model.Truck) { truck.Pay.PerHour = 60 }, nil, Cheaper,
			"The carrier's 70.00 is 45.00 less than the 115.00 that its cheapest place would cost, on T at 08:10."},
		{"live legs too long together", func(_ *model.Day, _, b *model.Order, _ *model.Truck) { b.After, b.Live = "A", true }, nil, Impossible,
			live + alone + "T would finish at 11:25, 85 min after its shift ends at 10:00."},
		{"live legs priced together", func(_ *model.Day, _, b *model.Order, truck *model.Truck) {
			b.After, b.Live, truck.Shift.Close, truck.FixedCost = "A", true, 900, 200
		}, nil, Cheaper, live + "The carrier's 170.00 is 50.00 less than the 220.00 that its cheapest place would cost, " +
			"on T at 08:10 (an unused truck, with a fixed cost of 200.00)."},
		{"after a preselected leg", func(_ *model.Day, a, b *model.Order, _ *model.Truck) { a.Pin.Kind, b.After = model.Preselected, "A" },
			nil, NoRoom,
			"It follows A, which rule b preselected for a carrier. The carrier may drop that at any time, so this goes out too."},
		{"a carrier drops too late", func(_ *model.Day, a, b *model.Order, _ *model.Truck) { a.Drop.Window.Close, b.After = 560, "A" },
			nil, NoRoom,
			"It follows A, which goes to a carrier. After the carrier's last moment it is ready at 09:40, too late for any truck."},
		{"ready too late after a truck", func(d *model.Day, a, b *model.Order, _ *model.Truck) {
			a.Pin.Kind, b.After = model.PinOwn, "A"
			withSecond(d)
		}, []int{0}, NoRoom, "No route has room for it at the times that its other legs allow. It is ready at 09:20, after A on T."},
	}
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			day := smallDay()
			c.change(day, &day.Orders[0], &day.Orders[1], &day.Trucks[0])
			if got, want := reasonOfB(t, day, c.route), (Reason{"B", c.kind, c.want}); got != want {
				t.Errorf("got  %v\nwant %v", got, want)
			}
		})
	}
}

func TestAnOrderBehindADetourIsNotImpossible(t *testing.T) {
	// The only short roads lead round from the garage by A, B and C.
	roads, day := model.NewMatrix(4), &model.Day{Trucks: []model.Truck{model.NewTruck("T")}}
	day.Travel, day.Trucks[0].Start, day.Trucks[0].End, day.Trucks[0].Shift.Close = roads, 3, 3, 120
	for site, id := range []string{"A", "B", "C", "G"} {
		from := model.SiteRef(site)
		for to := range model.SiteRef(4) {
			roads.Set(from, to, model.Leg{Minutes: 600})
		}
		roads.Set(from, (from+1)%4, model.Leg{Minutes: 10})
		day.Sites = append(day.Sites, model.Site{ID: id, Hours: model.Always()})
		drop := model.Stop{Site: from, Window: model.Always()}
		day.Orders = append(day.Orders, model.Order{ID: id, Pickup: model.Stop{Site: model.NoSite}, Drop: drop})
	}
	day.Orders = day.Orders[:3]
	want := Reason{"B", NoRoom, "T could do it by way of A and C, which is quicker than the direct road, but this plan has no such route."}
	if got := reasonOfB(t, day); got != want {
		t.Errorf("got %v", got)
	}
	day.Orders[2].Pin.Kind = model.PinCarrier
	if got := reasonOfB(t, day); got.Kind != Impossible {
		t.Errorf("without the way home, got %v", got)
	}
}
