package model

import "slices"

// Carrier is a named firm that takes orders on its own terms. Beside them stands the open market,
// which takes any number at their CarrierPrice.
type Carrier struct {
	ID string
	// MaxOrders is NoOrderLimit for a carrier without a limit, and zero for one that is switched off.
	MaxOrders int
	Skills    Skills
	// PricePercent is of an order's CarrierPrice. At zero the carrier takes only its lanes.
	PricePercent float64
	// Rates are shared between clones of the day: replace the map rather than writing to it.
	Rates map[Lane]Money
}

// Lane is what a rate applies to. A delivery's runs from its drop to its drop, and a Size of zero is any.
type Lane struct {
	From, To SiteRef
	Size     Size
}

// CarrierNamed is a carrier's place in Carriers, or -1.
func (d *Day) CarrierNamed(id string) int {
	return slices.IndexFunc(d.Carriers, func(c Carrier) bool { return c.ID == id })
}

// Quote is the terms on which a carrier takes an order, whatever its limit.
func (d *Day) Quote(c *Carrier, o *Order) (quote Award, takes bool) {
	price, takes := c.Rates[Lane{o.FirstSite(), o.Drop.Site, o.Size}]
	if !takes {
		price, takes = c.Rates[Lane{o.FirstSite(), o.Drop.Site, 0}]
	}
	if !takes {
		price, takes = o.CarrierPrice*Money(c.PricePercent)/100, c.PricePercent > 0
	}
	if !takes || d.Lacks(c.Skills, o) != "" {
		return Award{}, false
	}
	return d.award(o, c.ID, price), true
}
