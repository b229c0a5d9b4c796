package input

import (
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

// The limits on a day, and on what is asked of it. docs/input.md states them.
const (
	// MaxOrders and MaxTrucks apply after count.
	MaxOrders      = 100_000
	MaxTrucks      = settings.MaxFleet
	MaxSites       = 5_000
	MaxCarriers    = 100
	MaxSweepPoints = 2_000
	// MaxHorizon is the furthest that a time may lie from the plan's date, and the longest duration.
	MaxHorizon model.Minutes = horizonDays * minutesPerDay
)

const (
	minutesPerDay = 24 * 60
	horizonDays   = 366

	megabyte     = 1 << 20
	maxFileBytes = 64 * megabyte
	// maxTravelBytes has room for 16 bytes for each pair of MaxSites.
	maxTravelBytes = 400 * megabyte
	// maxMatrixCells has room for labels and remarks around a matrix of MaxSites.
	maxMatrixCells   = MaxSites * (MaxSites + maxColumns)
	maxUnpackedBytes = 128 * megabyte
	maxColumns       = 500
	maxCells         = 6_000_000
	maxTravelRows    = 1_500_000
	maxIDLength      = 200
	// maxAmount keeps sums of money exact to the cent.
	maxAmount = 1e12

	maxProblems = 1_000
	maxWarnings = 100
)
