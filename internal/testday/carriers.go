package testday

import (
	"fmt"
	"math/rand/v2"

	"github.com/drayplan/drayplan/model"
)

// AddCarriers gives a day one to three named carriers, cheap enough and with so little room that their limits
// matter. Some days also get a cut-off, with orders that came in after it.
func AddCarriers(day *model.Day, seed uint64) *model.Day {
	random := rand.New(rand.NewPCG(seed, 1))
	for c := range 1 + random.IntN(3) {
		carrier := model.Carrier{
			ID: fmt.Sprint("C", c+1), MaxOrders: 1 + random.IntN(1+len(day.Orders)/4), Rates: map[model.Lane]model.Money{},
			PricePercent: []float64{0, 20, 35, 50, 80}[random.IntN(5)],
		}
		for i := range day.Orders {
			order := &day.Orders[i]
			if random.IntN(4) > 0 {
				carrier.Skills = model.NewSkills(string(carrier.Skills), string(day.Needs(order)))
			}
			if random.IntN(3) == 0 {
				lane := model.Lane{From: order.FirstSite(), To: order.Drop.Site, Size: order.Size * model.Size(random.IntN(2))}
				carrier.Rates[lane] = model.Money(5 + random.IntN(80))
			}
			if order.Pin.Kind == model.PinCarrier && random.IntN(2) == 0 {
				order.Pin.Carrier = carrier.ID
			}
		}
		day.Carriers = append(day.Carriers, carrier)
	}
	if random.IntN(3) == 0 {
		day.Booking = model.Booking{HasCutoff: true, LatePremium: 0.3}
		for i := range day.Orders {
			day.Orders[i].Received = model.Receipt{Stated: true, At: model.Minutes(random.IntN(100) - 70)}
		}
	}
	return day
}
