package rules

import "github.com/drayplan/drayplan/model"

// marginPerMinute is what each order saves in-house, for each truck minute that it takes.
func marginPerMinute(day *model.Day, shuffled []int) []float64 {
	worth := make([]float64, len(day.Orders))
	for _, index := range shuffled {
		o := &day.Orders[index]
		worth[index] = float64(o.CarrierPrice-o.OwnCost) / float64(max(1, o.Pickup.Handling+TripOf(day, o).Minutes+o.Drop.Handling))
	}
	return worth
}
