package model

// Award is the terms on which an order goes out.
type Award struct {
	// Carrier is empty for the open market.
	Carrier string
	// Price is all that is paid, and Premium the part of it that is for booking late.
	Price, Premium Money
	Booked         Booked
}

// Agreement is the terms on which an order was promised, as in an Award. They hold whatever becomes
// of prices and limits. The zero value is none.
type Agreement struct {
	Made           bool
	Carrier        string
	Price, Premium Money
}

func (d *Day) award(o *Order, carrier string, price Money) Award {
	premium := d.Booking.Premium(o, price)
	return Award{Carrier: carrier, Price: price + premium, Premium: premium, Booked: d.Booking.Booked(o)}
}

func (d *Day) agreed(o *Order) Award {
	return Award{Carrier: o.Agreed.Carrier, Price: o.Agreed.Price, Premium: o.Agreed.Premium, Booked: d.Booking.Booked(o)}
}

// OpenMarket is the terms on which the open market takes an order.
func (d *Day) OpenMarket(o *Order) Award { return d.award(o, "", o.CarrierPrice) }

// Award is the terms on which an order goes out, or for one on a truck, the best on which it could.
// The order is a place in the day.
func (s *Schedule) Award(order int) Award {
	switch o := &s.Day.Orders[order]; {
	case s.Allotment != nil:
		return s.Allotment.Awards[order]
	case o.Agreed.Made:
		return s.Day.agreed(o)
	default:
		return s.Day.OpenMarket(o)
	}
}

// Worth is what driving an outsourced order would save on carriers: its price, and what another order
// would save in its place with a full carrier. Sending out an order that is on a truck costs at least its Worth.
func (s *Schedule) Worth(order int) Money {
	if s.Allotment != nil {
		return s.Allotment.Worths[order]
	}
	return s.Award(order).Price
}

// Outsource gives to carriers every order that TruckOf leaves without a truck. Check has done so already.
func (s *Schedule) Outsource() {
	s.Outsourced, s.UnmetPins, s.Allotment, s.CarrierCost, s.PremiumCost = nil, nil, nil, 0, 0
	for order, truck := range s.TruckOf {
		if truck == NoTruck {
			s.Outsourced = append(s.Outsourced, order)
		}
	}
	if len(s.Day.Carriers) > 0 {
		s.Allotment = s.Day.Market().Allot(s.Outsourced)
	}
	for _, order := range s.Outsourced {
		award := s.Award(order)
		s.CarrierCost, s.PremiumCost = s.CarrierCost+award.Price, s.PremiumCost+award.Premium
		if s.Day.Orders[order].Pin.InHouse() {
			s.UnmetPins = append(s.UnmetPins, order)
		}
	}
}

// Share is what one carrier takes of a plan.
type Share struct {
	// Carrier is empty for the open market, and MaxOrders then NoOrderLimit.
	Carrier           string
	Orders, MaxOrders int
	Cost              Money
}

// Shares lists the day's carriers, then any that only a promise names, and last the open market.
func (s *Schedule) Shares() []Share {
	var shares []Share
	places, market := map[string]int{}, Share{MaxOrders: NoOrderLimit}
	for c, carrier := range s.Day.Carriers {
		places[carrier.ID], shares = c, append(shares, Share{Carrier: carrier.ID, MaxOrders: carrier.MaxOrders})
	}
	for _, order := range s.Outsourced {
		award, share := s.Award(order), &market
		if award.Carrier != "" {
			if _, listed := places[award.Carrier]; !listed {
				places[award.Carrier], shares = len(shares), append(shares, Share{Carrier: award.Carrier})
			}
			share = &shares[places[award.Carrier]]
		}
		share.Orders, share.Cost = share.Orders+1, share.Cost+award.Price
	}
	return append(shares, market)
}

// OneMore is what one more place with a named carrier would save, for the same routes.
func (s *Schedule) OneMore(carrier string) Money {
	c := s.Day.CarrierNamed(carrier)
	switch {
	case c < 0 || s.Allotment == nil || s.Day.Carriers[c].MaxOrders == NoOrderLimit:
		return 0
	case !s.Allotment.anySettled && s.Day.Carriers[c].MaxOrders > 0:
		return s.Allotment.Scarcity[c]
	}
	now, roomier := Schedule{Day: s.Day, TruckOf: s.TruckOf}, Schedule{Day: s.Day.Clone(), TruckOf: s.TruckOf}
	roomier.Day.Carriers[c].MaxOrders++
	now.Outsource()
	roomier.Outsource()
	return max(0, now.CarrierCost-roomier.CarrierCost)
}
