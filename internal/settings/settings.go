// Package settings holds every setting, and lays config.toml files over one another.
package settings

import (
	"time"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

// Settings mirrors config.toml, which explains each key.
type Settings struct {
	Date      time.Time        `toml:"date"`
	Tables    Tables           `toml:"tables"`
	Travel    Travel           `toml:"travel"`
	Tariff    Tariff           `toml:"tariff"`
	Fleet     Fleet            `toml:"fleet"`
	Solver    Solver           `toml:"solver"`
	Late      Late             `toml:"late"`
	Preselect Preselect        `toml:"preselect"`
	Workbench Workbench        `toml:"workbench"`
	Input     Input            `toml:"input"`
	Columns   Columns          `toml:"columns"`
	Vessel    Vessel           `toml:"vessel"`
	Methods   solve.Parameters `toml:"methods"`
	Stress    Stress           `toml:"stress"`
	Empties   Empties          `toml:"empties"`
	Rules     map[string]Rule  `toml:"rules"`
	Compare   Compare          `toml:"compare"`
	Study     Study            `toml:"study"`
	Generate  Generate         `toml:"generate"`
	Serve     Serve            `toml:"serve"`

	HoursRules HoursRules `toml:"hours_rules"`
	Booking    Booking    `toml:"booking"`
	HandOuts   HandOuts   `toml:"hand_outs"`
	Replan     Replan     `toml:"replan"`
}

// Tables name the files that are not beside the orders.
type Tables struct {
	Sites    string `toml:"sites"`
	Fleet    string `toml:"fleet"`
	Travel   string `toml:"travel"`
	Carriers string `toml:"carriers"`
	Rates    string `toml:"rates"`
	// History is a folder of past days.
	History string `toml:"history"`
}

// Travel says how long drives take.
type Travel struct {
	SpeedKmh       float64 `toml:"speed_kmh"`
	RoadFactor     float64 `toml:"road_factor"`
	TrailerSwapMin float64 `toml:"trailer_swap_min"`
	PadPercent     float64 `toml:"pad_percent"`
	Traffic        Traffic `toml:"traffic"`
	TrafficPercent float64 `toml:"traffic_percent"`
	TypicalTraffic Traffic `toml:"typical_traffic"`
}

// Tariff prices the orders that state no carrier's price.
type Tariff struct {
	PerOrder float64 `toml:"per_order"`
	PerKm    float64 `toml:"per_km"`
}

// AsListed is the fleet size that takes every truck in the table.
const AsListed = -1

// Fleet sets the fleet's size, and the rule for its drivers' hours.
type Fleet struct {
	Trucks    int    `toml:"trucks"`
	HoursRule string `toml:"hours_rule"`
}

// Solver says how to search.
type Solver struct {
	Method     string          `toml:"method"`
	Objective  model.Objective `toml:"objective"`
	Time       time.Duration   `toml:"time"`
	Iterations int             `toml:"iterations"`
	Seed       uint64          `toml:"seed"`
	Threads    int             `toml:"threads"`
	// GapPercent, where positive, ends the search once the plan is proved that near. GapTime, where positive,
	// then limits it in place of a Time that is the built-in one.
	GapPercent float64       `toml:"gap_percent"`
	GapTime    time.Duration `toml:"gap_time"`
}

// LimitTime sets the time limit, whether or not a gap is asked for.
func (s *Solver) LimitTime(limit time.Duration) { s.Time, s.GapTime = limit, limit }

// Late allows and charges lateness.
type Late struct {
	LimitMin   float64 `toml:"limit_min"`
	CostPerMin float64 `toml:"cost_per_min"`
}

// Preselect promises orders to carriers before planning.
type Preselect struct {
	Rule       string  `toml:"rule"`
	Percent    float64 `toml:"percent"`
	LongTripKm float64 `toml:"long_trip_km"`
}
