package scenarios

import (
	"path/filepath"
	"reflect"
)

// WithBooked returns the scenario with the orders that Forecast chose for it before, as under the same settings.
func (s Scenario) WithBooked(orders []string) Scenario { return s.booked(orders) }

// Folder is where the day's fellows would be: beside its orders file, or beside its own folder. A built-in day is its own.
func (s Scenario) Folder() string {
	path := s.Path()
	if day, err := builtInDay(path); err == nil {
		return day.Path
	}
	return filepath.Dir(path)
}

// WhatIfs gives other days the sections of the settings that differ here from the day's files. The date stays their own.
func (s Scenario) WhatIfs() Override {
	now, base := reflect.ValueOf(s.Settings), reflect.ValueOf(s.origin.base)
	return func(other *Settings) {
		date := other.Date
		for i := range now.NumField() {
			if !reflect.DeepEqual(now.Field(i).Interface(), base.Field(i).Interface()) {
				reflect.ValueOf(other).Elem().Field(i).Set(now.Field(i))
			}
		}
		other.Date = date
	}
}

// WithScalesOf returns the scenario with another's what-ifs on carriers' prices and limits and on speed, which suit any day.
func (s Scenario) WithScalesOf(other Scenario) Scenario {
	s.edits.PricePercent, s.edits.SpeedPercent = other.edits.PricePercent, other.edits.SpeedPercent
	s.edits.CarrierLimits = other.edits.CarrierLimits
	return s
}
