package model_test

import (
	"math"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/drayplan/drayplan/model"
)

const (
	garage model.SiteRef = iota
	port
	shed
	nearYard
	farYard
)

// portDay has a 40 ft import and then a 20 ft export with a crane slot. Every drive is 20 minutes and
// 10 km, but those of the far yard, which are 30 minutes and 1 km.
func portDay() *model.Day {
	roads := model.NewMatrix(5)
	day := &model.Day{Travel: roads, TrailerSwap: 10}
	for from, id := range []string{"garage", "port", "shed", "near", "far"} {
		day.Sites = append(day.Sites, model.Site{ID: id, Hours: model.Always()})
		for to := range model.SiteRef(5) {
			leg := model.Leg{Minutes: 20, Km: 10}
			if model.SiteRef(from) == farYard || to == farYard {
				leg = model.Leg{Minutes: 30, Km: 1}
			}
			roads.Set(model.SiteRef(from), to, leg)
		}
	}
	day.Sites[nearYard].Kind, day.Sites[farYard].Kind = model.TrailerYard, model.TrailerYard
	stop := func(site model.SiteRef, open, until model.Minutes) model.Stop {
		return model.Stop{Site: site, Window: model.Window{Open: open, Close: until}, Handling: 15}
	}
	day.Orders = []model.Order{
		{ID: "in", Size: 40, Pickup: stop(port, 0, 560), Drop: stop(shed, 0, model.Never), OwnCost: 7, CarrierPrice: 100},
		{ID: "out", Size: 20, Pickup: stop(shed, 0, model.Never), Drop: stop(port, 720, 735), OwnCost: 9, CarrierPrice: 90},
		{ID: "parcel", Pickup: model.Stop{Site: model.NoSite}, Drop: stop(shed, 0, model.Never), Load: 5, CarrierPrice: 11},
	}
	truck := model.NewTruck("T")
	truck.Start, truck.End, truck.Shift = garage, garage, model.Window{Open: 420, Close: 800}
	truck.FixedCost, truck.CostPerKm, truck.CostPerDriveHour = 50, 2, 30
	day.Trucks = []model.Truck{truck}
	return day
}

func onT(orders ...string) model.Plan {
	return model.Plan{Routes: []model.Route{{Truck: "T", Orders: orders}}}
}

func TestATruckLeavesAsLateAsItsWindowsAllowAndDrivesHome(t *testing.T) {
	s := model.Check(portDay(), onT("in", "out"))
	type span struct {
		Activity model.Activity
		Start    model.Minutes
		To       model.SiteRef
	}
	var got []span
	for _, s := range s.Routes[0].Spans {
		got = append(got, span{s.Activity, s.Start, s.To})
	}
	want := []span{
		{model.DrivingEmpty, 540, port}, {model.Handling, 560, port}, {model.DrivingLoaded, 575, shed}, {model.Handling, 595, shed},
		{model.DrivingEmpty, 610, nearYard}, {model.Swapping, 630, nearYard}, {model.DrivingEmpty, 640, shed},
		{model.Handling, 660, shed}, {model.DrivingLoaded, 675, port}, {model.Waiting, 695, port}, {model.Handling, 720, port},
		{model.DrivingEmpty, 735, garage},
	}
	if diff := cmp.Diff(want, got); diff != "" || s.Err() != nil {
		t.Errorf("%v\n%s", s.Err(), diff)
	}
	totals := model.Totals{
		Served: 2, TrucksUsed: 1, Drive: 120, Busy: 190, Makespan: 755, Km: 60,
		OwnCost: 16, FixedCost: 50, DrivingCost: 180, CarrierCost: 11,
	}
	if diff := cmp.Diff(totals, s.Totals); diff != "" || s.Cost() != 257 {
		t.Errorf("cost %v\n%s", s.Cost(), diff)
	}
}

func TestEachFaultIsFound(t *testing.T) {
	for name, c := range map[string]struct {
		change func(*model.Day)
		plan   model.Plan
		want   model.FaultKind
		by     float64
	}{
		"window":     {func(*model.Day) {}, onT("out", "in"), model.MissedWindow, 225},
		"site hours": {func(d *model.Day) { d.Sites[shed].Hours.Close = 470 }, onT("in"), model.MissedWindow, 5},
		"shift":      {func(d *model.Day) { d.Trucks[0].Shift.Close = 750 }, onT("out"), model.PastShift, 5},
		"capacity":   {func(d *model.Day) { d.Trucks[0].Capacity = 3 }, onT("parcel"), model.OverCapacity, 2},
		"limit":      {func(d *model.Day) { d.Trucks[0].MaxOrders = 1 }, onT("in", "out"), model.TooManyOrders, 1},
		"road":       {func(d *model.Day) { d.Travel = model.NewMatrix(5) }, onT("parcel"), model.NoRoad, 0},
		"pin":        {func(d *model.Day) { d.Orders[0].Pin = model.Pin{Kind: model.PinTruck, Truck: "U"} }, onT("in"), model.BrokenPin, 0},
		"order":      {func(*model.Day) {}, onT("nobody"), model.UnknownID, 0},
		"truck":      {func(d *model.Day) { d.Trucks = nil }, onT("in"), model.UnknownID, 0},
		"twice":      {func(*model.Day) {}, onT("in", "in"), model.Repeated, 0},
	} {
		day := portDay()
		c.change(day)
		if faults := model.Check(day, c.plan).Faults; len(faults) == 0 || faults[0].Kind != c.want || faults[0].By != c.by {
			t.Errorf("%s: faults %+v, want kind %d by %v first", name, faults, c.want, c.by)
		}
	}
}

func TestAllowedLatenessIsChargedAndIsNoFault(t *testing.T) {
	day := portDay()
	day.Orders[0].Pickup.Window.Close, day.Lateness = 430, model.Lateness{Limit: 10, PerMinute: 3}
	if s := model.Check(day, onT("in")); s.Err() != nil || s.LateOrders != 1 || s.LateCost != 30 || s.Routes[0].Depart != 420 {
		t.Errorf("%+v leaving at %v, %v", s.Totals, s.Routes[0].Depart, s.Err())
	}
}

func TestMeetingAPinComesBeforeCost(t *testing.T) {
	day := portDay()
	day.Orders[2].Pin.Kind = model.PinOwn
	met, unmet := model.Check(day, onT("parcel")), model.Check(day, model.Plan{})
	if met.Cost() <= unmet.Cost() || !slices.Equal(unmet.UnmetPins, []int{2}) || model.LowestCost.CompareSchedules(met, unmet) >= 0 {
		t.Errorf("met costs %v, unmet %v with %v", met.Cost(), unmet.Cost(), unmet.UnmetPins)
	}
}

func TestObjectivesRankInTheirOwnOrder(t *testing.T) {
	plans := []model.Totals{
		{Served: 8, TrucksUsed: 1, CarrierCost: 1},
		{Served: 9, TrucksUsed: 2, Drive: 90, Makespan: 700, OwnCost: 5},
		{Served: 9, TrucksUsed: 3, Drive: 50, Makespan: 650, OwnCost: 5},
		{Served: 9, TrucksUsed: 1, LateOrders: 1, Late: 1, Drive: 70, Makespan: 600, OwnCost: 5},
	}
	for want, objective := range model.Objectives() {
		if got := slices.MinFunc(plans, objective.Compare); got != plans[want] {
			t.Errorf("%s prefers %+v", objective, got)
		}
	}
}

func TestALargerFleetRepeatsTheLastRowUnderFreeNames(t *testing.T) {
	fleet := []model.Truck{{ID: "B/2", Row: "other"}, {ID: "B/1", Row: "B", Locked: []string{"in"}}}
	var ids []string
	for _, truck := range model.ResizeFleet(fleet, 4)[2:] {
		ids = append(append(ids, truck.ID), truck.Locked...)
	}
	if !slices.Equal(ids, []string{"B/3", "B/4"}) || len(model.ResizeFleet(fleet, 1)) != 1 {
		t.Errorf("added %v", ids)
	}
}

func TestADegreeOfLatitudeIs111Km(t *testing.T) {
	travel := &model.StraightLine{RoadFactor: 1.5, SpeedKmh: 30, Positions: []model.Position{
		{Frame: model.Globe, X: 103, Y: 1}, {Frame: model.Globe, X: 103, Y: 2},
	}}
	leg := model.ScaleTime(travel, 1.1).Leg(0, 1)
	if math.Abs(float64(leg.Km)-166.79) > 0.01 || math.Abs(float64(leg.Minutes)-366.94) > 0.01 {
		t.Errorf("%+v", leg)
	}
}
