package model

import (
	"math"
	"sync"

	"github.com/drayplan/drayplan/internal/base/timetable"
)

// schedulers lends out memory for timetables.
var schedulers = sync.Pool{New: func() any { return new(timetable.Scheduler) }}

// propose finds the cheapest times for an itinerary. Where no times keep every rule it gives up one
// rule after another, so that the replay shows the faults that are easiest to put right. It returns
// the trip that the table answers.
func (r Replayer) propose(it *itinerary) (timetable.Trip, timetable.Table) {
	r.pause()
	scheduler := schedulers.Get().(*timetable.Scheduler)
	defer schedulers.Put(scheduler)
	trip := r.trip(it)
	for _, relax := range []func(*timetable.Trip){func(*timetable.Trip) {}, dropLinks, dropLimits, dropClosing, dropWindows, dropBreaks} {
		relax(&trip)
		if table, found := scheduler.Cheapest(&trip); found {
			return trip, table
		}
	}
	return trip, leavingAt(r.day.Trucks[it.truck].Shift.Open)
}

// leavingAt is the timetable without breaks in which each stop starts as soon as it can.
func leavingAt(depart Minutes) timetable.Table {
	return timetable.Table{Figures: timetable.Figures{Depart: float64(depart), Finish: float64(depart)}}
}

var endless = math.Inf(1)

func dropLinks(trip *timetable.Trip) {
	for k := range trip.Steps {
		trip.Steps[k].Ready, trip.Steps[k].Due = -endless, endless
	}
}

// dropLimits puts a price on duty instead, so that it is kept as short as can be.
func dropLimits(trip *timetable.Trip) {
	trip.Driver.MaxDuty, trip.Driver.MaxDrive, trip.Driver.PerDuty = endless, endless, max(1, trip.Driver.PerDuty)
}

func dropClosing(trip *timetable.Trip) {
	trip.Driver.Return = []timetable.Window{{Open: -endless, Close: endless}}
	trip.Driver.PerDuty, trip.Driver.PerOvertime, trip.Driver.PerDrive = 0, 0, 0
}

func dropWindows(trip *timetable.Trip) { trip.LateLimit = endless }

func dropBreaks(trip *timetable.Trip) {
	d := trip.Driver
	d.Break, d.BreakAfterDrive, d.BreakAfterWork, d.Meal = 0, endless, endless, timetable.NoMeal()
}

func (r Replayer) trip(it *itinerary) timetable.Trip {
	trip := timetable.Trip{
		Driver: r.driver(&r.day.Trucks[it.truck]), Traffic: r.day.Traffic.pattern(), Steps: make([]timetable.Step, len(it.tasks)),
		LateLimit: float64(r.day.Lateness.Limit), PerLate: float64(r.day.Lateness.PerMinute),
	}
	for k := range it.tasks {
		t, step := &it.tasks[k], &trip.Steps[k]
		switch {
		case t.activity == Handling:
			*step = timetable.NewStop(float64(t.Minutes), timetable.WindowsOf(t.windows))
			step.Ready, step.Due = float64(t.ready), float64(t.due)
			step.After, step.Gap = int32(t.after), float64(r.day.Orders[t.order].AfterMin)
		case t.activity == Swapping:
			*step = timetable.Step{Kind: timetable.Swap, Minutes: float64(t.Minutes)}
		case t.Minutes.Finite():
			step.Minutes = float64(t.Minutes)
		}
	}
	return trip
}

func (r Replayer) driver(t *Truck) *timetable.Driver {
	leave, home := r.Gates(t)
	return timetable.NewDriver(timetable.Driver{
		Leave: timetable.WindowsOf(leave), Return: timetable.WindowsOf(home),
		MaxDuty: float64(t.Hours.MaxDuty), MaxDrive: float64(t.Hours.MaxDrive),
		Break: float64(t.Hours.Break), Meal: timetable.WindowOf(t.Hours.BreakWindow),
		BreakAfterDrive: float64(t.Hours.BreakAfterDrive), BreakAfterWork: float64(t.Hours.BreakAfterWork),
		PerDrive: float64(t.CostPerDriveHour) / 60, PerDuty: float64(t.Pay.PerHour) / 60,
		OvertimeAfter: float64(t.Pay.OvertimeAfter), PerOvertime: float64(t.Pay.OvertimePerHour) / 60,
		Resumes: t.Resumes.Set, Driven: float64(t.Resumes.Driven), Worked: float64(t.Resumes.Worked),
	})
}

// Gates lists when a truck may leave and when it may finish: its shift, within its garages' hours.
func (r Replayer) Gates(t *Truck) (leave, finish []Window) {
	shift := []Window{t.Shift}
	if t.Resumes.Set {
		return []Window{{t.Shift.Open, t.Shift.Open}}, overlap(shift, r.GarageHours(t.End))
	}
	return overlap(shift, r.GarageHours(t.Start)), overlap(shift, r.GarageHours(t.End))
}

func (t Traffic) pattern() timetable.Traffic {
	rushes := make([]timetable.Rush, len(t))
	for k, rush := range t {
		rushes[k] = timetable.Rush{Window: timetable.WindowOf(rush.Hours), Factor: rush.Percent / 100}
	}
	return timetable.NewTraffic(rushes)
}
