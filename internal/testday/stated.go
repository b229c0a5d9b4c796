package testday

import (
	"fmt"
	"math"
	"slices"

	"github.com/drayplan/drayplan/model"
)

// play is by how much a stated time may be off.
const play = 1e-3

// Stated drives a truck's whole day by its stated departure, breaks, starts and finish, as someone would who knows
// nothing of a past. It gives the cost, when the truck sets off for each order, and each rule that is broken.
func Stated(day *model.Day, route *model.TimedRoute) (cost model.Money, setOff []model.Minutes, faults []string) {
	truck := &day.Trucks[route.Truck]
	d := &statedDrive{day: day, hours: truck.Hours, now: route.Depart, breaks: route.Breaks}
	at, trailer := truck.Start, model.Size(0)
	for _, visit := range route.Visits {
		order := &day.Orders[visit.Order]
		d.moved = model.Never
		if len(day.Yards()) > 0 && model.NeedsSwap(trailer, order.Size) {
			yard, _ := day.BestYard(at, order.FirstSite(), day.Yards())
			d.drive(day.Drive(at, yard), true)
			d.drive(model.Leg{Minutes: day.TrailerSwap}, false)
			at = yard
		}
		d.drive(day.Drive(at, order.FirstSite()), true)
		setOff = append(setOff, min(d.moved, visit.FirstCall(day).Start))
		if order.IsMove() {
			d.handle(order.Pickup, visit.Pickup.Start)
			d.drive(day.Loaded(order), true)
		}
		d.handle(order.Drop, visit.Drop.Start)
		at, trailer, cost = order.Drop.Site, order.Size, cost+order.OwnCost
	}
	d.drive(day.Drive(at, truck.End), true)
	d.waitUntil(route.Finish)
	duty, meal := route.Finish-route.Depart, truck.Hours.BreakWindow
	d.require(route.Depart >= truck.Shift.Open-play && route.Finish <= truck.Shift.Close+play, "works outside its shift")
	d.require(within(duty, d.hours.MaxDuty) && within(d.driven, d.hours.MaxDrive), "works or drives too long")
	d.require(len(route.Visits) <= truck.MaxOrders, "has too many orders")
	d.require(!d.hours.HasBreakWindow() || d.fed || route.Depart >= meal.Open+d.hours.Break-play || route.Finish <= meal.Close+play,
		"misses its meal")
	overtime := max(0, duty-truck.Pay.OvertimeAfter)
	hourly := model.Money(d.driven)*truck.CostPerDriveHour + model.Money(duty)*truck.Pay.PerHour +
		model.Money(overtime)*truck.Pay.OvertimePerHour
	return cost + truck.FixedCost + model.Money(d.km)*truck.CostPerKm + hourly/60, setOff, d.faults
}

func within(length, limit model.Minutes) bool { return limit == 0 || length <= limit+play }

type statedDrive struct {
	day    *model.Day
	hours  model.DriverHours
	breaks []model.Break
	// moved is when the truck first moved since it was reset.
	now, moved, driven       model.Minutes
	stintDriven, stintWorked model.Minutes
	km                       model.Km
	fed                      bool
	faults                   []string
}

func (d *statedDrive) require(holds bool, otherwise string) {
	if !holds {
		d.faults = append(d.faults, fmt.Sprintf("at %.3f it %s", d.now, otherwise))
	}
}

func (d *statedDrive) work(length model.Minutes) {
	d.now, d.stintWorked = d.now+length, d.stintWorked+length
	d.require(d.hours.Break == 0 || within(d.stintWorked, d.hours.BreakAfterWork) && within(d.stintDriven, d.hours.BreakAfterDrive),
		"has gone too long without a break")
}

func (d *statedDrive) nextBreak() model.Minutes {
	if len(d.breaks) == 0 {
		return model.Never
	}
	return d.breaks[0].Start
}

func (d *statedDrive) rest() {
	rest, meal := d.breaks[0], d.hours.BreakWindow
	d.require(rest.Start >= d.now-play, "takes a break during other work")
	d.work(rest.Start - d.now)
	d.breaks = d.breaks[1:]
	if rest.End-rest.Start < d.hours.Break-play {
		d.work(rest.End - rest.Start)
		return
	}
	d.now, d.stintDriven, d.stintWorked = rest.End, 0, 0
	d.fed = d.fed || rest.Start >= meal.Open-play && rest.Start <= meal.Close+play
}

func (d *statedDrive) drive(leg model.Leg, onRoad bool) {
	if !leg.Minutes.Finite() {
		d.require(false, "has no road")
		return
	}
	d.km += leg.Km
	for left := leg.Minutes; left > 1e-9; {
		if d.nextBreak() <= d.now+play {
			d.rest()
			continue
		}
		factor, until := 1.0, model.Never
		if onRoad {
			factor, until = d.day.Traffic.Pace(d.now)
		}
		step := min(left*model.Minutes(factor), min(until, d.nextBreak())-d.now)
		d.moved, left = min(d.moved, d.now), left-step/model.Minutes(factor)
		if onRoad {
			d.driven, d.stintDriven = d.driven+step, d.stintDriven+step
		}
		d.work(step)
	}
}

func (d *statedDrive) waitUntil(time model.Minutes) {
	for d.nextBreak() < time-play {
		d.rest()
	}
	d.require(d.now <= time+play && !math.IsNaN(float64(time)), "is not there yet")
	d.work(time - d.now)
}

func (d *statedDrive) handle(stop model.Stop, start model.Minutes) {
	d.waitUntil(start)
	d.require(slices.ContainsFunc(d.day.StopWindows(stop), func(w model.Window) bool { return start >= w.Open-play && start <= w.Close+play }),
		"starts outside the windows")
	d.work(stop.Handling)
}
