package edits

import "github.com/drayplan/drayplan/model"

// Forecast is what the forecast rule chose. It is kept because choosing takes a search of its own.
type Forecast struct {
	Basis  Basis    `toml:"basis"`
	Orders []string `toml:"orders"`
}

// Basis is the terms on which a Forecast was made. On others it lapses.
type Basis struct {
	History      string  `toml:"history,omitempty"`
	Cutoff       float64 `toml:"cutoff_min"`
	LatePremium  float64 `toml:"late_premium"`
	PricePercent float64 `toml:"carrier_price_percent"`
	Trucks       int     `toml:"trucks"`
}

// Mark preselects the forecast's orders, as far as they are known at the cut-off and not pinned since.
func (f *Forecast) Mark(day *model.Day) {
	chosen := SetOf(f.Orders)
	for i := range day.Orders {
		if order := &day.Orders[i]; chosen[order.ID] && order.Pin.Kind == model.Unpinned && day.Booking.Knows(order) {
			order.Pin.Kind = model.Preselected
		}
	}
}
