package figures

import (
	"math"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
)

// rounded is the schedule with its costs rounded so that, as they are written, they add up to the own
// fleet's cost and to the total.
func rounded(schedule *model.Schedule, decimals int) *model.Schedule {
	s, fleet := *schedule, schedule.FleetCost()
	apportion(model.Money(words.Round(schedule.Cost(), decimals)), decimals, &fleet, &s.CarrierCost)
	apportion(fleet, decimals, &s.OwnCost, &s.FixedCost, &s.DrivingCost, &s.DutyCost, &s.OvertimeCost, &s.LateCost)
	return &s
}

// apportion rounds each part down, and then those that lost most up, until they come to the whole.
func apportion(whole model.Money, decimals int, parts ...*model.Money) {
	unit := math.Pow10(-decimals)
	missing, lost := math.Round(float64(whole)/unit), make([]float64, len(parts))
	for i, part := range parts {
		units := math.Floor(float64(*part) / unit)
		lost[i], missing = float64(*part)/unit-units, missing-units
		*part = model.Money(units * unit)
	}
	for range min(int(missing), len(parts)) {
		most := slices.Index(lost, slices.Max(lost))
		*parts[most], lost[most] = *parts[most]+model.Money(unit), -1
	}
}
