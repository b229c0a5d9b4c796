package edits

import (
	"fmt"
	"maps"
	"slices"

	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

// Agreement is the terms of a promise. The price includes the premium.
type Agreement struct {
	Carrier string      `toml:"carrier,omitempty"`
	Price   model.Money `toml:"price"`
	Premium model.Money `toml:"premium,omitzero"`
}

// editCarriers sets the day's limits and lane prices, and gives promised orders their terms.
func (s Set) editCarriers(day *model.Day) {
	for c := range day.Carriers {
		carrier := &day.Carriers[c]
		if limit, edited := s.CarrierLimits[carrier.ID]; edited {
			carrier.MaxOrders = limit
		}
		if s.PricePercent > 0 {
			carrier.Rates = maps.Clone(carrier.Rates)
			for lane := range carrier.Rates {
				carrier.Rates[lane] *= model.Money(s.PricePercent / 100)
			}
		}
	}
	if len(s.Agreed) == 0 {
		return
	}
	promised := SetOf(s.Promised)
	for i := range day.Orders {
		order := &day.Orders[i]
		if terms, agreed := s.Agreed[order.ID]; agreed && promised[order.ID] {
			order.Agreed = model.Agreement{Made: true, Carrier: terms.Carrier, Price: terms.Price, Premium: terms.Premium}
		}
	}
}

func (s Set) checkCarriers() (errs []error) {
	for _, id := range slices.Sorted(maps.Keys(s.CarrierLimits)) {
		errs = append(errs, settings.Between("the limit of "+id, s.CarrierLimits[id], 0, model.NoOrderLimit))
	}
	for _, id := range slices.Sorted(maps.Keys(s.Agreed)) {
		terms := s.Agreed[id]
		errs = append(errs, settings.Between(id+"'s agreed price", terms.Price, 0, 1000*maxAmount),
			settings.Between(id+"'s agreed premium", terms.Premium, 0, max(0, terms.Price)))
	}
	return errs
}

// LapsedLimits describes the limits of carriers that the day no longer has.
func (s Set) LapsedLimits(loaded *model.Day) (lapsed []string) {
	for _, id := range slices.Sorted(maps.Keys(s.CarrierLimits)) {
		if loaded.CarrierNamed(id) < 0 {
			lapsed = append(lapsed, fmt.Sprintf("%s: Its limit was changed, but the day no longer has that carrier.", id))
		}
	}
	return lapsed
}
