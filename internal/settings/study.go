package settings

// Study sizes Lee's experiment.
type Study struct {
	Sets       int      `toml:"sets"`
	Days       int      `toml:"days"`
	MonthDays  int      `toml:"month_days"`
	Orders     int      `toml:"orders"`
	Trucks     int      `toml:"trucks"`
	Preselect  string   `toml:"preselect"`
	Also       []string `toml:"also"`
	Iterations int      `toml:"iterations"`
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
}
