package input

import (
	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/model"
)

// trucksTable is a table that is read as trucks.
type trucksTable struct{ *table }

func (t trucksTable) readTrucks() {
	if t.table == nil || !t.require("id", t.isUnique) {
		return
	}
	t.dropBorrowedEnds()
	t.askAboutGarages()
	timeQuestions(t).askAboutTimes("shift_start", "shift_end", "shift")
	t.assignWage()
	var ids register
	for r := range t.records() {
		truck := r.truck()
		copies := ids.copies(r, r.id("id"))
		r.reportTrucks(copies)
		for _, truck.ID = range copies {
			t.Day.Trucks = append(t.Day.Trucks, truck)
		}
	}
	t.doubtStatus()
	unreadColumns(t).explainColumns()
	if c := t.columns["cost_per_drive_hour"]; c.rank == schema.Vague {
		t.Warn(t.headerSpot(c).OnRow(0), "this rate is paid for driving only",
			"if waits are paid too, "+t.setting(c.label, "cost_per_duty_hour"))
	}
}

// holdsNamedSites leaves out columns of numbers, which may be site ids by chance.
func (t *table) holdsNamedSites(c *column) bool {
	return t.holdsSites(c) && !t.mostly(c, func(cell string) bool { return text.PlainNumber(cell) != "" })
}

func (r record) truck() model.Truck {
	truck := model.NewTruck(r.raw("id"))
	truck.Start, _ = r.truckSite("base")
	truck.End = truck.Start
	if site, stated := r.truckSite("start"); stated {
		truck.Start = site
	}
	if site, stated := r.truckSite("end"); stated {
		truck.End = site
	}
	truck.Shift = r.shiftHours(windowColumns{open: "shift_start", close: "shift_end", both: "shift", longest: longShift}).Window
	if capacity, ok := r.amount("capacity"); ok {
		truck.Capacity = capacity
	}
	if most, ok := r.whole("max_orders", 0); ok {
		truck.MaxOrders = most
	}
	truck.FixedCost, truck.CostPerKm, truck.CostPerDriveHour = r.money("fixed_cost"), r.money("cost_per_km"), r.money("cost_per_drive_hour")
	truck.Skills, truck.HoursRule, truck.Pay = r.skills(), r.hoursRule(), r.dutyPay()
	truck.Hours, truck.Guessed = r.driverHours(truck.HoursRule)
	r.doubtHazardClasses(truck.Skills)
	return truck
}
