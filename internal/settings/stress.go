package settings

import (
	"errors"
	"fmt"
)

// Stress says how to replay a plan under uncertain travel times.
type Stress struct {
	Runs             int       `toml:"runs"`
	VariationPercent []float64 `toml:"variation_percent"`
}

// Validate lists every value that is out of range.
func (s Stress) Validate() error {
	const mostLevels = 20
	errs := []error{Between("stress.runs", s.Runs, 1, 1_000_000)}
	if count := len(s.VariationPercent); count < 1 || count > mostLevels {
		errs = append(errs, fmt.Errorf("stress.variation_percent lists %d levels; give 1 to %d", count, mostLevels))
	}
	for _, percent := range s.VariationPercent {
		errs = append(errs, Between("stress.variation_percent", percent, 0, 100))
	}
	return errors.Join(errs...)
}

// Empties describes the moves of empty containers that fleet sizing adds.
type Empties struct {
	Size      int     `toml:"size"`
	PickupMin float64 `toml:"pickup_min"`
	DropMin   float64 `toml:"drop_min"`
}

// Validate lists every value that is out of range.
func (e Empties) Validate() error {
	return errors.Join(Between("empties.size", e.Size, 0, 53),
		Between("empties.pickup_min", e.PickupMin, 0, maxMinutes), Between("empties.drop_min", e.DropMin, 0, maxMinutes))
}
