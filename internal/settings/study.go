package settings

import (
	"errors"
	"fmt"
	"slices"
)

// MaxDays is the most days that are generated at once.
const MaxDays = 5000

// Compare holds the defaults of sweeps.
type Compare struct {
	Rules         []string `toml:"rules"`
	Preselect     string   `toml:"preselect"`
	Methods       []string `toml:"methods"`
	ExcessPercent float64  `toml:"excess_percent"`
	PointSeconds  float64  `toml:"point_seconds"`
	MethodSeconds float64  `toml:"method_seconds"`
	OwningCost    float64  `toml:"owning_cost"`

	DaysPreselect    string  `toml:"days_preselect"`
	DaysPointSeconds float64 `toml:"days_point_seconds"`
	DaysPerYear      int     `toml:"days_per_year"`
}

// Validate checks the ranges. Levels and names are checked where they are used.
func (c Compare) Validate() error {
	return errors.Join(
		Between("compare.excess_percent", c.ExcessPercent, 0, 1000),
		Between("compare.point_seconds", c.PointSeconds, 0.01, 3600),
		Between("compare.method_seconds", c.MethodSeconds, 0.01, 3600),
		Between("compare.owning_cost", c.OwningCost, 0, maxMoney),
		// Zero is allowed, since defaults that another program supplies may lack these keys.
		Between("compare.days_point_seconds", c.DaysPointSeconds, 0, 3600),
		Between("compare.days_per_year", c.DaysPerYear, 0, 366),
	)
}

// Study sizes Lee's experiment.
type Study struct {
	Sets       int      `toml:"sets"`
	Days       int      `toml:"days"`
	MonthDays  int      `toml:"month_days"`
	Preselect  string   `toml:"preselect"`
	Also       []string `toml:"also"`
	Iterations int      `toml:"iterations"`
}

// Validate checks the ranges.
func (s Study) Validate() error {
	err := errors.Join(
		Between("study.sets", s.Sets, 1, MaxDays/2),
		Between("study.days", s.Days, 1, MaxDays/2),
		Between("study.month_days", s.MonthDays, 1, 31),
		Between("study.iterations", int64(s.Iterations), 1, 1e15),
	)
	if days := 2 * s.Sets * s.Days; err == nil && days > MaxDays {
		return fmt.Errorf("study.sets and study.days make %d days, over the limit of %d", days, MaxDays)
	}
	return err
}

// Generate describes synthetic days.
type Generate struct {
	Orders          int       `toml:"orders"`
	Trucks          int       `toml:"trucks"`
	Mix             []float64 `toml:"mix"`
	FortyPercent    float64   `toml:"forty_percent"`
	OwnPerOrder     float64   `toml:"own_per_order"`
	OwnPerKm        float64   `toml:"own_per_km"`
	CarrierPerOrder float64   `toml:"carrier_per_order"`
	CarrierPerKm    float64   `toml:"carrier_per_km"`
	LadenExtra      float64   `toml:"laden_extra"`
	FortyExtra      float64   `toml:"forty_extra"`
	DangerousExtra  float64   `toml:"dangerous_extra"`
	LatePercent     float64   `toml:"late_percent"`
	VaryPercent     float64   `toml:"vary_percent"`
	Layout          string    `toml:"layout"`
	Port            PortDays  `toml:"port"`
}

const maxSyntheticPrice = 1e8

// Validate checks the ranges.
func (g Generate) Validate() error {
	const maxOrders, maxPrice = 50_000, maxSyntheticPrice
	errs := []error{
		g.validatePort(),
		Between("generate.orders", g.Orders, 1, maxOrders),
		Between("generate.trucks", g.Trucks, 0, 5000),
		Between("generate.forty_percent", g.FortyPercent, 0, 100),
		Between("generate.late_percent", g.LatePercent, 0, 100),
		Between("generate.vary_percent", g.VaryPercent, 0, 90),
		Between("generate.own_per_order", g.OwnPerOrder, 0, maxPrice),
		Between("generate.own_per_km", g.OwnPerKm, 0, maxPrice),
		Between("generate.carrier_per_order", g.CarrierPerOrder, 0, maxPrice),
		Between("generate.carrier_per_km", g.CarrierPerKm, 0, maxPrice),
		Between("generate.laden_extra", g.LadenExtra, 0, maxPrice),
		Between("generate.forty_extra", g.FortyExtra, 0, maxPrice),
		Between("generate.dangerous_extra", g.DangerousExtra, 0, maxPrice),
	}
	for _, share := range g.Mix {
		errs = append(errs, Between("each share in generate.mix", share, 0, 100))
	}
	if len(g.Mix) != 7 || slices.Max(g.Mix) == 0 {
		errs = append(errs, errors.New("generate.mix needs seven shares, for T1 to T7, and not all of them zero"))
	}
	return errors.Join(errs...)
}
