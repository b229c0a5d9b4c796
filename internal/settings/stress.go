package settings

// Stress says how to replay a plan under uncertain travel times.
type Stress struct {
	Runs             int       `toml:"runs"`
	VariationPercent []float64 `toml:"variation_percent"`
}

// Empties describes the moves of empty containers that fleet sizing adds.
type Empties struct {
	Size      int     `toml:"size"`
	PickupMin float64 `toml:"pickup_min"`
	DropMin   float64 `toml:"drop_min"`
}
