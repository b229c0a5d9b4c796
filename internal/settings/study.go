package settings

// Study sizes Lee's experiment, and the days that are generated for it.
type Study struct {
	Sets       int    `toml:"sets"`
	Days       int    `toml:"days"`
	MonthDays  int    `toml:"month_days"`
	Orders     int    `toml:"orders"`
	Trucks     int    `toml:"trucks"`
	Preselect  string `toml:"preselect"`
	Iterations int    `toml:"iterations"`
}
