package settings

import (
	"errors"
	"fmt"
)

// The carriers whose lists give their prices.
const (
	NamedPrices = "named"
	AllPrices   = "all"
	NoPrices    = "none"
)

// HandOuts says how plans are timed for the road, and what drivers and carriers get to see.
type HandOuts struct {
	BufferMin float64 `toml:"buffer_min"`
	// These list headers of the user's own columns. Hiding goes before showing.
	Show             []string `toml:"show"`
	Hide             []string `toml:"hide"`
	HideFromCarriers []string `toml:"hide_from_carriers"`
	CarrierPrices    string   `toml:"carrier_prices"`
}

// ShowsPriceTo reports whether a carrier's list gives its prices. The open market is the carrier without an id.
func (h HandOuts) ShowsPriceTo(carrier string) bool {
	return h.CarrierPrices == AllPrices || h.CarrierPrices == NamedPrices && carrier != ""
}

// Validate lists every value that is out of range.
func (h HandOuts) Validate() error {
	var prices error
	if p := h.CarrierPrices; p != NamedPrices && p != AllPrices && p != NoPrices {
		prices = fmt.Errorf("hand_outs.carrier_prices is %q; choose %s, %s or %s", p, NamedPrices, AllPrices, NoPrices)
	}
	return errors.Join(Between("hand_outs.buffer_min", h.BufferMin, 0, 24*60), prices)
}
