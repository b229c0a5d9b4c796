package input

import (
	"github.com/drayplan/drayplan/internal/exchange/input/internal/limits"
)

// The limits on a day, and on what is asked of it. docs/input.md states them.
const (
	// MaxOrders and MaxTrucks apply after count.
	MaxOrders      = 100_000
	MaxTrucks      = limits.MaxTrucks
	MaxSites       = limits.MaxSites
	MaxCarriers    = 100
	MaxSweepPoints = 2_000
	// MaxHorizon is the furthest that a time may lie from the plan's date, and the longest duration.
	MaxHorizon = limits.MaxHorizon
)

const (
	minutesPerDay = 24 * 60
	maxTravelRows = 1_500_000
	maxIDLength   = 200
)
