// Package limits holds the limits on a day's files, and keeps their reading within a user's share of a server.
package limits

import (
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

// The limits on a day.
const (
	MaxTrucks   = settings.MaxFleet
	MaxSites    = 5_000
	HorizonDays = 366
	// MaxHorizon is the furthest that a time may lie from the plan's date, and the longest duration.
	MaxHorizon model.Minutes = HorizonDays * 24 * 60
	// MaxAmount keeps sums of money exact to the cent.
	MaxAmount = 1e12
)

// The limits on its files.
const (
	Megabyte     = 1 << 20
	MaxFileBytes = 64 * Megabyte
	// MaxTravelBytes has room for 16 bytes for each pair of MaxSites.
	MaxTravelBytes = 400 * Megabyte
	// MaxMatrixCells has room for labels and remarks around a matrix of MaxSites.
	MaxMatrixCells   = MaxSites * (MaxSites + MaxColumns)
	MaxUnpackedBytes = 128 * Megabyte
	MaxColumns       = 500
	MaxCells         = 6_000_000
)

// The limits on what is reported.
const (
	MaxProblems = 1_000
	MaxWarnings = 100
)
