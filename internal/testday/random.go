package testday

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/drayplan/drayplan/model"
)

// Random returns a seeded day that mixes what the model allows: moves and deliveries, fractional
// minutes, unlike trucks, trailer swaps, pins, twin orders, missing roads, and detours that are
// quicker than the direct road. It allows no lateness.
func Random(seed uint64, orders, trucks int) *model.Day {
	g := generator{Rand: rand.New(rand.NewPCG(seed, 0x64726179))}
	g.whole = g.chance(0.5)
	day := &model.Day{Name: fmt.Sprint("random-", seed), TrailerSwap: g.minutes(0, 12)}
	g.addSites(day, 3+g.IntN(5))
	for k := range trucks {
		day.Trucks = append(day.Trucks, g.truck(day, k))
	}
	deliveries, pins := []float64{0, 0, 0.5, 1}[g.IntN(4)], []float64{0, 0, 0.3}[g.IntN(3)]
	for k := range orders {
		order := g.order(day, g.chance(deliveries), g.chance(pins))
		if k > 0 && g.chance(0.15) {
			order = day.Orders[k-1]
		}
		order.ID = fmt.Sprint("J", k+1)
		day.Orders = append(day.Orders, order)
	}
	return day
}

type generator struct {
	*rand.Rand
	whole bool
}

func (g generator) chance(p float64) bool { return g.Float64() < p }

func (g generator) between(low, high float64) float64 {
	value := low + g.Float64()*(high-low)
	if g.whole {
		return math.Round(value)
	}
	return value
}

func (g generator) minutes(low, high float64) model.Minutes {
	return model.Minutes(g.between(low, high))
}

func (g generator) site(day *model.Day) model.SiteRef { return model.SiteRef(g.IntN(len(day.Sites))) }

func (g generator) addSites(day *model.Day, count int) {
	matrix := model.NewMatrix(count)
	for from := range model.SiteRef(count) {
		site := model.Site{ID: fmt.Sprint("S", from), Hours: model.Always()}
		if g.chance(0.25) {
			site.Kind = model.TrailerYard
		}
		if g.chance(0.2) {
			site.Hours = model.Window{Open: g.minutes(480, 540), Close: g.minutes(700, 900)}
		}
		day.Sites = append(day.Sites, site)
		for to := range model.SiteRef(count) {
			if g.chance(0.97) {
				matrix.Set(from, to, model.Leg{Minutes: g.minutes(2, 60), Km: model.Km(g.between(1, 40))})
			}
		}
	}
	day.Travel = matrix
}

func (g generator) truck(day *model.Day, k int) model.Truck {
	id := fmt.Sprint("T", k+1)
	truck := model.NewTruck(id)
	if k > 0 && g.chance(0.5) {
		truck = day.Trucks[k-1]
		truck.ID, truck.Row = id, id
		return truck
	}
	truck.Shift = model.Window{Open: g.minutes(420, 520), Close: g.minutes(700, 900)}
	if g.chance(0.6) {
		truck.Start, truck.End = g.site(day), g.site(day)
		truck.FixedCost = model.Money(g.between(0, 80))
		truck.CostPerKm, truck.CostPerDriveHour = model.Money(g.IntN(10))/10, model.Money(g.IntN(3)*10)
	}
	if g.chance(0.5) {
		truck.Capacity = g.between(8, 30)
	}
	if g.chance(0.25) {
		truck.MaxOrders = 1 + g.IntN(3)
	}
	return truck
}

func (g generator) stop(day *model.Day) model.Stop {
	stop := model.Stop{Site: g.site(day), Window: model.Always(), Handling: g.minutes(0, 25)}
	if g.chance(0.4) {
		stop.Window.Open = g.minutes(450, 720)
		stop.Window.Close = stop.Window.Open + g.minutes(0, 150)
	}
	return stop
}

func (g generator) order(day *model.Day, delivery, pinned bool) model.Order {
	order := model.Order{
		Size: model.Size(20 * g.IntN(3)), Pickup: g.stop(day), Drop: g.stop(day),
		OwnCost: model.Money(g.between(0, 40)), CarrierPrice: model.Money(g.between(20, 160)),
	}
	if delivery {
		order.Pickup, order.Load = model.Stop{Site: model.NoSite, Window: model.Always()}, g.between(1, 12)
	}
	if pinned {
		order.Pin.Kind = []model.PinKind{model.Preselected, model.PinCarrier, model.PinOwn, model.PinTruck}[g.IntN(4)]
	}
	if order.Pin.Kind == model.PinTruck {
		order.Pin.Truck = fmt.Sprint("T", 1+g.IntN(max(1, len(day.Trucks))))
	}
	return order
}
