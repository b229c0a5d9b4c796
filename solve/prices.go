package solve

import (
	"slices"

	"github.com/drayplan/drayplan/model"
)

// withFullPrices is the day as the methods see it: each order has one price, which is what sending it out
// is worth in the starting plan, premium and scarce carriers included.
func withFullPrices(day *model.Day, start *model.Plan) *model.Day {
	isAgreed := func(o model.Order) bool { return o.Agreed.Made }
	if !day.Booking.HasCutoff && len(day.Carriers) == 0 && !slices.ContainsFunc(day.Orders, isAgreed) {
		return day
	}
	rough := model.Schedule{Day: day, TruckOf: slices.Repeat([]int{model.NoTruck}, len(day.Orders))}
	if start != nil {
		driven := start.Assignment()
		for i := range day.Orders {
			if driven[day.Orders[i].ID] != "" {
				rough.TruckOf[i] = 0
			}
		}
	}
	rough.Outsource()
	priced := day.Clone()
	priced.Booking, priced.Carriers = model.Booking{}, nil
	for i := range priced.Orders {
		priced.Orders[i].CarrierPrice, priced.Orders[i].Agreed = rough.Worth(i), model.Agreement{}
	}
	return priced
}
