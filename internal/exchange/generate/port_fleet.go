package generate

import (
	"fmt"

	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

const (
	// truckPerDay is a truck's fixed cost without its driver, who earns about wagePerHour.
	truckPerDay, wagePerHour = 40, 22
	normalDuty               = 8 * hour
	mealBreak                = 45
)

// hireDrivers makes the fleet. Trucks that are all alike share one row.
func (h *Hinterland) hireDrivers(limits model.DriverHours) {
	d := h.dice(fleetStream)
	for k := range h.config.Trucks {
		truck, wage := model.NewTruck(fmt.Sprintf("T%02d", k+1)), model.Money(wagePerHour)
		truck.Start, truck.Shift, truck.CostPerKm = h.ofKind[model.Garage][0], model.Window{Open: 6 * hour, Close: 18 * hour}, 0.6
		// Every draw is made whatever the features, so that adding one leaves the rest of the roster as it is.
		base, start, length := h.ofKind[model.Garage][d.IntN(3)], d.step(4.5*hour, 9*hour, 15), d.step(9*hour, 12*hour, 15)
		perKm, ownWage := model.Money(rounded(d.between(0.52, 0.68), 100)), model.Money(d.step(wagePerHour-3, wagePerHour+5, 1))
		hasADR, hasPass := d.chance(0.35), d.chance(0.7)
		if h.port.Has(settings.WithRoster) {
			truck.Start, truck.Shift, truck.CostPerKm, wage = base, model.Window{Open: start, Close: start + length}, perKm, ownWage
		} else if !h.port.Has(settings.WithSkills) {
			truck.ID, truck.Row = fmt.Sprint("T/", k+1), "T"
		}
		truck.End = truck.Start
		if h.port.Has(settings.WithSkills) {
			// The first driver has both, so that even a small fleet can take any order.
			truck.Skills = model.NewSkills(onlyIf(hasADR || k == 0, model.Class2), onlyIf(hasPass || k == 0, portPass))
		}
		h.setHours(&truck, limits)
		h.setPay(&truck, wage)
		h.trucks = append(h.trucks, truck)
	}
}

func onlyIf(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}

func (h *Hinterland) setHours(truck *model.Truck, limits model.DriverHours) {
	if h.port.Has(settings.WithHoursRule) {
		truck.HoursRule = namedRule
	} else if h.port.Has(settings.WithHours) {
		truck.Hours = limits
	}
	if h.port.Has(settings.WithBreaks) {
		opens := truck.Shift.Open + 3.5*hour
		truck.Hours.Break, truck.Hours.BreakWindow = mealBreak, model.Window{Open: opens, Close: opens + 2*hour}
	}
}

// setPay pays the whole shift as a fixed cost, or else the hours on duty, which may then lie anywhere in a longer shift.
func (h *Hinterland) setPay(truck *model.Truck, wage model.Money) {
	shift := truck.Shift.Close - truck.Shift.Open
	if !h.port.Has(settings.WithPay) {
		truck.FixedCost = truckPerDay + model.Money(rounded(float64(wage)*float64(shift/hour), 1))
		return
	}
	truck.FixedCost, truck.Pay = truckPerDay, model.DutyPay{PerHour: wage, OvertimeAfter: normalDuty, OvertimePerHour: wage / 2}
	truck.Hours.MaxDuty = shift
	truck.Shift.Close += 2 * hour
}
