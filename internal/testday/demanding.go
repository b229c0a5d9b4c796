package testday

import (
	"math/rand/v2"
	"slices"

	"github.com/drayplan/drayplan/model"
)

// Demanding is Random with a seeded mix of links, drivers' hours and pay, skills, weights, pauses and traffic.
// Live legs share their pin.
func Demanding(seed uint64, orders, trucks int) *model.Day {
	day, g := Random(seed, orders, trucks), generator{Rand: rand.New(rand.NewPCG(seed, 0x776f726b))}
	if g.chance(0.4) {
		day.Traffic = model.Traffic{
			{Hours: model.Window{Open: 480, Close: 560}, Percent: g.between(110, 180)},
			{Hours: model.Window{Open: 600, Close: 760}, Percent: g.between(60, 130)},
		}
	}
	for k := range day.Trucks {
		demandOfDriver(g, &day.Trucks[k])
	}
	for k := range day.Orders {
		order := &day.Orders[k]
		if g.chance(0.1) {
			order.Skills = "adr"
		}
		if order.IsMove() && g.chance(0.2) {
			order.Load = g.between(5, 25)
		}
		if g.chance(0.2) {
			open := g.minutes(470, 600)
			windows := []model.Window{{Open: open, Close: open + 30}, {Open: open + 90, Close: open + 160}}
			order.Drop.Window, order.Drop.Pauses = model.JoinWindows(windows)
		}
		if k > 0 && g.chance(0.4) {
			order.After, order.AfterMin, order.Live = day.Orders[k-1].ID, g.minutes(0, 40), g.chance(0.5)
		}
		if order.Live {
			order.Pin = day.Orders[k-1].Pin
		}
	}
	return day
}

func demandOfDriver(g generator, truck *model.Truck) {
	if g.chance(0.6) {
		truck.Skills = "adr"
	}
	if g.chance(0.5) {
		truck.Pay = model.DutyPay{PerHour: model.Money(g.between(5, 30)), OvertimeAfter: g.minutes(60, 240), OvertimePerHour: 12}
	}
	if g.chance(0.4) {
		truck.Hours.MaxDuty, truck.Hours.MaxDrive = g.minutes(100, 300), g.minutes(70, 220)
	}
	if g.chance(0.3) {
		truck.Hours.Break, truck.Hours.BreakAfterDrive, truck.Hours.BreakAfterWork = 20, g.minutes(50, 120), g.minutes(90, 200)
	} else if g.chance(0.3) {
		truck.Hours.Break, truck.Hours.BreakWindow = 30, model.Window{Open: 570, Close: 630}
	}
}

// Scattered is a sound plan with each order, and its live legs, at a random place wherever that keeps it sound.
func Scattered(seed uint64, day *model.Day) *model.Schedule {
	random, legs := rand.New(rand.NewPCG(seed, 1)), day.Legs()
	routes, schedule := make([][]int, len(day.Trucks)), model.Check(day, model.Plan{})
	for order := range day.Orders {
		if legs.LiveEarlier(order) != model.NoOrder {
			continue
		}
		truck, longer := random.IntN(len(routes)), slices.Clone(routes)
		longer[truck] = slices.Insert(slices.Clone(routes[truck]), random.IntN(len(routes[truck])+1), legs.Chain(order)...)
		if s := model.Check(day, day.PlanOf(longer)); len(s.Faults) == 0 {
			routes, schedule = longer, s
		}
	}
	return schedule
}
