package settings

import "errors"

// Replan says how much a change to a plan that was given out counts for.
type Replan struct {
	ChangePricePercent float64 `toml:"change_price_percent"`
	RepairsPerOrder    int     `toml:"repairs_per_order"`
	RepairPercent      float64 `toml:"repair_percent"`
}

// Validate lists the values that are out of range.
func (r Replan) Validate() error {
	return errors.Join(
		Between("replan.change_price_percent", r.ChangePricePercent, 0, 1e6),
		Between("replan.repairs_per_order", r.RepairsPerOrder, 0, 1000),
		Between("replan.repair_percent", r.RepairPercent, 0, 100),
	)
}
