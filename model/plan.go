package model

// Plan says which truck drives which orders, in sequence. Every other order goes to a carrier.
// It uses ids, so that it outlives changes to the day.
type Plan struct {
	Routes []Route
}

// Route is one truck's orders in sequence.
type Route struct {
	Truck  string
	Orders []string
}

// Assignment maps each order that the plan drives to its truck.
func (p Plan) Assignment() map[string]string {
	trucks := map[string]string{}
	for _, route := range p.Routes {
		for _, id := range route.Orders {
			trucks[id] = route.Truck
		}
	}
	return trucks
}

// PlanOf names the routes, which hold places in Orders and stand in the order of Trucks.
func (d *Day) PlanOf(routes [][]int) Plan {
	var plan Plan
	for truck, orders := range routes {
		if len(orders) == 0 {
			continue
		}
		ids := make([]string, len(orders))
		for k, order := range orders {
			ids[k] = d.Orders[order].ID
		}
		plan.Routes = append(plan.Routes, Route{d.Trucks[truck].ID, ids})
	}
	return plan
}
