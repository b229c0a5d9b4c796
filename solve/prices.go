package solve

import "github.com/drayplan/drayplan/model"

// withPremiums is the day as the methods see it: each order's price is all that sending it out costs.
func withPremiums(day *model.Day) *model.Day {
	if !day.Booking.HasCutoff {
		return day
	}
	priced := day.Clone()
	priced.Booking = model.Booking{}
	for i := range priced.Orders {
		priced.Orders[i].CarrierPrice = day.OpenMarket(&day.Orders[i]).Price
	}
	return priced
}
