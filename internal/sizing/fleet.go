package sizing

import (
	"context"

	"github.com/drayplan/drayplan/internal/turns"
	"github.com/drayplan/drayplan/model"
)

// Wanted lists the orders that a fleet should drive: those that are not promised to a carrier, and
// that some truck of the day could drive if it did nothing else.
func Wanted(day *model.Day) (orders []int) {
	possible := drivable(day)
	for i, order := range day.Orders {
		if possible(order) {
			orders = append(orders, i)
		}
	}
	return orders
}

// drivable returns a test of whether some truck of the day could drive an order, if it did nothing else.
func drivable(day *model.Day) func(model.Order) bool {
	var unlike []int
	seen, byID := map[ability]bool{}, day.TruckIndex()
	for i, t := range day.Trucks {
		if k := abilityOf(t); !seen[k] {
			seen[k], unlike = true, append(unlike, i)
		}
	}
	alone := *day
	alone.Orders = make([]model.Order, 1)
	replayer := model.NewReplayer(&alone)
	return func(order model.Order) bool {
		if order.Pin.Outsourced() {
			return false
		}
		alone.Orders[0] = order
		trucks := unlike
		if truck, known := byID[order.Pin.Truck]; known && order.Pin.Kind == model.PinTruck {
			trucks = []int{truck}
		}
		for _, truck := range trucks {
			if len(replayer.Route(truck, []int{0}).Faults) == 0 {
				return true
			}
		}
		return false
	}
}

// ForSearch returns a day with the same feasible plans, on which the served objective ranks them as
// fleet sizing does: by orders, trucks and minutes driven. Allowed lateness becomes part of the windows.
func ForSearch(day *model.Day) *model.Day {
	day = day.Clone()
	for i := range day.Sites {
		day.Sites[i].Hours.Close += day.Lateness.Limit
	}
	for i := range day.Orders {
		day.Orders[i].Pickup.Window.Close += day.Lateness.Limit
		day.Orders[i].Drop.Window.Close += day.Lateness.Limit
	}
	day.Lateness, day.Travel = model.Lateness{}, minutesOnly{day.Travel}
	return day
}

type minutesOnly struct{ model.Travel }

func (t minutesOnly) Leg(from, to model.SiteRef) model.Leg {
	return model.Leg{Minutes: t.Travel.Leg(from, to).Minutes}
}

// OnFirstTrucks hands each route to the first free truck that is just like its own, unless a pin or a
// lock ties it. It also returns how many of the day's trucks, counted from the first, the plan then needs.
func OnFirstTrucks(day *model.Day, plan model.Plan) (moved model.Plan, needed int) {
	orders, trucks := day.OrderIndex(), day.TruckIndex()
	routes, tied := make([][]int, len(day.Trucks)), make([]bool, len(day.Trucks))
	for _, route := range plan.Routes {
		truck := trucks[route.Truck]
		for _, id := range route.Orders {
			routes[truck] = append(routes[truck], orders[id])
			tied[truck] = tied[truck] || day.Orders[orders[id]].Pin.Kind == model.PinTruck || len(day.Trucks[truck].Locked) > 0
		}
	}
	type likeness struct {
		ability
		fixed, perKm, perHour model.Money
	}
	free := map[likeness][]int{}
	for truck, t := range day.Trucks {
		like := likeness{abilityOf(t), t.FixedCost, t.CostPerKm, t.CostPerDriveHour}
		if !tied[truck] {
			free[like] = append(free[like], truck)
		}
		if len(routes[truck]) == 0 {
			continue
		}
		to := truck
		if !tied[truck] {
			to, free[like] = free[like][0], free[like][1:]
		}
		routes[truck], routes[to] = nil, routes[truck]
		needed = max(needed, to+1)
	}
	return day.PlanOf(routes), needed
}

// WithSpareTrucks gives each order that the plan leaves out to an idle truck that can drive it alone.
func WithSpareTrucks(ctx context.Context, day *model.Day, plan model.Plan) model.Plan {
	turn := turns.Begin(ctx)
	defer turn.End()
	schedule, replayer := model.Check(day, plan), model.NewReplayer(day)
	routes := make([][]int, len(day.Trucks))
	for truck := range routes {
		routes[truck] = schedule.Routes[truck].Orders()
	}
	for _, order := range schedule.Outsourced {
		if day.Orders[order].Pin.Outsourced() || !turn.Yield() {
			continue
		}
		for truck, route := range routes {
			if alone := []int{order}; len(route) == 0 && len(replayer.Route(truck, alone).Faults) == 0 {
				routes[truck] = alone
				break
			}
		}
	}
	return day.PlanOf(routes)
}

// ability is all that decides which routes a truck can drive.
type ability struct {
	start, end model.SiteRef
	shift      model.Window
	capacity   float64
	maxOrders  int
}

func abilityOf(t model.Truck) ability {
	return ability{t.Start, t.End, t.Shift, t.Capacity, t.MaxOrders}
}
