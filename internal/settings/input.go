package settings

// Input settles what a day's files leave open. An empty value is worked out from the files.
type Input struct {
	DateOrder string `toml:"date_order"`
	Decimal   string `toml:"decimal"`
	Encoding  string `toml:"encoding"`
}

// Columns map the user's own headers, table by table, to drayplan's columns or to "ignore".
type Columns struct {
	Orders map[string]string `toml:"orders"`
	Sites  map[string]string `toml:"sites"`
	Trucks map[string]string `toml:"trucks"`
	Travel map[string]string `toml:"travel"`
}

// Vessel gives the length of the windows that follow from vessel data.
type Vessel struct {
	FreeStorageHours      float64 `toml:"free_storage_hours"`
	DangerousStorageHours float64 `toml:"dangerous_storage_hours"`
	CraneSlotMin          float64 `toml:"crane_slot_min"`
	BlockBookingHours     float64 `toml:"block_booking_hours"`
}
