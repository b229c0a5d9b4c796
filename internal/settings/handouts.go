package settings

// HandOuts says how plans are timed for the road, and what drivers and carriers get to see.
type HandOuts struct {
	BufferMin float64 `toml:"buffer_min"`
}

// Validate says which value is out of range.
func (h HandOuts) Validate() error { return Between("hand_outs.buffer_min", h.BufferMin, 0, 24*60) }
