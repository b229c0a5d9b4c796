package settings

import (
	"errors"
	"fmt"
)

// Input settles what a day's files leave open. An empty value is worked out from the files.
type Input struct {
	DateOrder string `toml:"date_order"`
	Decimal   string `toml:"decimal"`
	Encoding  string `toml:"encoding"`
}

// Columns map the user's own headers, table by table, to drayplan's columns or to "ignore".
type Columns struct {
	Orders map[string]string `toml:"orders"`
	Sites  map[string]string `toml:"sites"`
	Trucks map[string]string `toml:"trucks"`
	Travel map[string]string `toml:"travel"`

	Carriers map[string]string `toml:"carriers"`
	Rates    map[string]string `toml:"rates"`
}

// Vessel gives the length of the windows that follow from vessel data.
type Vessel struct {
	FreeStorageHours      float64 `toml:"free_storage_hours"`
	DangerousStorageHours float64 `toml:"dangerous_storage_hours"`
	CraneSlotMin          float64 `toml:"crane_slot_min"`
	BlockBookingHours     float64 `toml:"block_booking_hours"`
}

// The values of Input.DateOrder and Input.Decimal.
const (
	DayFirst     = "day-first"
	MonthFirst   = "month-first"
	DecimalPoint = "point"
	DecimalComma = "comma"
)

// Validate lists every value that is not one of the choices.
func (in Input) Validate() error {
	either := func(key, value, a, b string) error {
		if value == "" || value == a || value == b {
			return nil
		}
		return fmt.Errorf("input.%s is %q; choose %q or %q", key, value, a, b)
	}
	return errors.Join(either("date_order", in.DateOrder, DayFirst, MonthFirst), either("decimal", in.Decimal, DecimalPoint, DecimalComma))
}

// Validate lists every length that is out of range.
func (v Vessel) Validate() error {
	const hoursPerYear = 366 * 24
	return errors.Join(
		Between("vessel.free_storage_hours", v.FreeStorageHours, 0, hoursPerYear),
		Between("vessel.dangerous_storage_hours", v.DangerousStorageHours, 0, hoursPerYear),
		Between("vessel.crane_slot_min", v.CraneSlotMin, 0, hoursPerYear*60),
		Between("vessel.block_booking_hours", v.BlockBookingHours, 0, hoursPerYear),
	)
}
