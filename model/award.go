package model

// Award is the terms on which an order goes out.
type Award struct {
	// Carrier is empty for the open market.
	Carrier string
	// Price is all that is paid, and Premium the part of it that is for booking late.
	Price, Premium Money
	Booked         Booked
}

// OpenMarket is the terms on which the open market takes an order.
func (d *Day) OpenMarket(o *Order) Award {
	premium := d.Booking.Premium(o, o.CarrierPrice)
	return Award{Price: o.CarrierPrice + premium, Premium: premium, Booked: d.Booking.Booked(o)}
}

// Award is the terms on which an order goes out, or for one on a truck, those on which it would.
func (s *Schedule) Award(order int) Award { return s.Day.OpenMarket(&s.Day.Orders[order]) }

// Worth is what the plan saves on carriers by driving an order, given as its place in the day.
func (s *Schedule) Worth(order int) Money { return s.Award(order).Price }

// Outsource gives to carriers every order that TruckOf leaves without a truck. Check has done so already.
func (s *Schedule) Outsource() {
	s.Outsourced, s.UnmetPins, s.CarrierCost, s.PremiumCost = nil, nil, 0, 0
	for order, truck := range s.TruckOf {
		if truck != NoTruck {
			continue
		}
		award := s.Award(order)
		s.Outsourced = append(s.Outsourced, order)
		s.CarrierCost, s.PremiumCost = s.CarrierCost+award.Price, s.PremiumCost+award.Premium
		if s.Day.Orders[order].Pin.InHouse() {
			s.UnmetPins = append(s.UnmetPins, order)
		}
	}
}
