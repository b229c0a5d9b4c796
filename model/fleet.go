package model

import (
	"fmt"
	"slices"
)

// ResizeFleet returns the first n trucks; past the end, more of the last row, numbered on from it.
// An empty fleet has no row to repeat and stays empty.
func ResizeFleet(trucks []Truck, n int) []Truck {
	if n <= len(trucks) || len(trucks) == 0 {
		return slices.Clone(trucks[:max(0, min(n, len(trucks)))])
	}
	fleet := slices.Grow(slices.Clone(trucks), n-len(trucks))
	extra := trucks[len(trucks)-1]
	extra.Locked = nil
	taken, number := make(map[string]bool, n), 0
	for _, t := range trucks {
		taken[t.ID] = true
		if t.Row == extra.Row {
			number++
		}
	}
	for len(fleet) < n {
		number++
		if extra.ID = fmt.Sprintf("%s/%d", extra.Row, number); !taken[extra.ID] {
			fleet = append(fleet, extra)
		}
	}
	return fleet
}
