package edits

import "github.com/drayplan/drayplan/model"

// GivenOut is the plan as drivers and carriers were last told it. It is replaced whole, and never changed.
type GivenOut struct {
	// Orders are all that the day then had: each truck's in sequence, and then the outsourced ones.
	Orders []GivenOrder `toml:"orders"`
	// Trucks is how many the day then had, idle ones too, or zero where that is not known.
	Trucks int `toml:"trucks,omitzero"`
	// Free says that the user has asked for replanning that does not keep to it.
	Free bool `toml:"replan_freely,omitempty"`
}

// GivenOrder says who was to drive an order, and when.
type GivenOrder struct {
	ID string `toml:"id"`
	// Truck is empty for an outsourced order, and Carrier too where the open market has it.
	Truck   string `toml:"truck,omitempty"`
	Carrier string `toml:"carrier,omitempty"`
	// Pickup and Drop are when handling was to start, for an order on a truck.
	Pickup model.Minutes `toml:"pickup_start,omitzero"`
	Drop   model.Minutes `toml:"drop_start,omitzero"`
}

// GivenOutOf records a schedule.
func GivenOutOf(s *model.Schedule) *GivenOut {
	given := &GivenOut{Trucks: len(s.Day.Trucks)}
	for truck, route := range s.Routes {
		for _, visit := range route.Visits {
			given.Orders = append(given.Orders, GivenOrder{
				ID: s.Day.Orders[visit.Order].ID, Truck: s.Day.Trucks[truck].ID, Pickup: visit.Pickup.Start, Drop: visit.Drop.Start,
			})
		}
	}
	for _, order := range s.Outsourced {
		given.Orders = append(given.Orders, GivenOrder{ID: s.Day.Orders[order].ID, Carrier: s.Award(order).Carrier})
	}
	return given
}

// Plan is the routes that were given out.
func (g *GivenOut) Plan() model.Plan {
	var plan model.Plan
	for _, order := range g.Orders {
		if order.Truck == "" {
			continue
		}
		if len(plan.Routes) == 0 || plan.Routes[len(plan.Routes)-1].Truck != order.Truck {
			plan.Routes = append(plan.Routes, model.Route{Truck: order.Truck})
		}
		route := &plan.Routes[len(plan.Routes)-1]
		route.Orders = append(route.Orders, order.ID)
	}
	return plan
}
