package model

import "slices"

// Past is what has happened by some time of the day, and what no plan can change any more. It is immutable.
type Past struct {
	// Now is the time before which nothing new starts.
	Now Minutes
	// Trucks has, by id, those that have begun something or cannot set off at Now.
	Trucks map[string]Progress
	// Stages has, by id, the orders that are no longer a choice.
	Stages map[string]Stage
	// Reported says that some of it was reported, and may differ from what was planned.
	Reported bool
}

// Stage is how far an order has come. It is empty for one that can still be planned.
type Stage string

// The stages.
const (
	// UnderWay is an order that its truck has set off for, or that goes with one that has begun.
	UnderWay Stage = "under way"
	Begun    Stage = "begun"
	Done     Stage = "done"
	// WithCarrier is an order that a carrier has had to begin.
	WithCarrier Stage = "with its carrier"
)

// Timing is a route with its times.
type Timing struct {
	Depart Minutes
	Orders []Starts
	Breaks []Break
}

// Starts says when an order's handling starts. A delivery's Pickup is zero.
type Starts struct {
	Order        string
	Pickup, Drop Minutes
}

// Progress is one truck's part of the past.
type Progress struct {
	// Timing is the beginning of its route, which is finished as it stands.
	Timing
	// Free is the earliest that it can set off for another order, from the end of those or from its start.
	Free Minutes
	// Late is by how much it was reported late. Its times include that.
	Late Minutes
	// Off says why it takes no more orders, or is empty.
	Off OffDuty
}

// OffDuty is a reason why a truck takes no more orders.
type OffDuty string

// The reasons.
const (
	BrokenDown OffDuty = "broken down"
	GoneHome   OffDuty = "gone home"
)

// StageOf is how far the order of that id has come.
func (d *Day) StageOf(order string) Stage {
	if d.Past == nil {
		return ""
	}
	return d.Past.Stages[order]
}

// ProgressOf is the past of the truck of that id. It is zero where there is none.
func (d *Day) ProgressOf(truck string) Progress {
	if d.Past == nil {
		return Progress{}
	}
	return d.Past.Trucks[truck]
}

// OnTruck reports whether the order is one of those with which a truck's route must begin.
func (s Stage) OnTruck() bool { return s != "" && s != WithCarrier }

// IDs lists the orders in sequence.
func (t Timing) IDs() []string {
	ids := make([]string, len(t.Orders))
	for k, starts := range t.Orders {
		ids[k] = starts.Order
	}
	return ids
}

// Timing gives the route's times by ids.
func (r *TimedRoute) Timing(day *Day) Timing {
	timing := Timing{Depart: r.Depart, Breaks: slices.Clone(r.Breaks)}
	for _, visit := range r.Visits {
		timing.Orders = append(timing.Orders, Starts{day.Orders[visit.Order].ID, visit.Pickup.Start, visit.Drop.Start})
	}
	return timing
}

// WithBegun is the plan with each truck's begun orders at the head of its route, and nowhere else.
func (d *Day) WithBegun(plan Plan) Plan {
	if d.Past == nil {
		return plan
	}
	var whole Plan
	listed := map[string]bool{}
	for _, route := range plan.Routes {
		orders := slices.DeleteFunc(slices.Clone(route.Orders), func(id string) bool { return d.StageOf(id).OnTruck() })
		if !listed[route.Truck] {
			orders = append(d.ProgressOf(route.Truck).IDs(), orders...)
		}
		if len(orders) > 0 {
			whole.Routes, listed[route.Truck] = append(whole.Routes, Route{route.Truck, orders}), true
		}
	}
	for _, truck := range d.Trucks {
		if begun := d.ProgressOf(truck.ID).IDs(); len(begun) > 0 && !listed[truck.ID] {
			whole.Routes = append(whole.Routes, Route{truck.ID, begun})
		}
	}
	trucks := d.TruckIndex()
	slices.SortStableFunc(whole.Routes, func(a, b Route) int { return trucks[a.Truck] - trucks[b.Truck] })
	return whole
}

// BegunBy is the id of the truck that has begun an order, or empty.
func (d *Day) BegunBy(order string) string {
	for _, truck := range d.Trucks {
		if slices.ContainsFunc(d.ProgressOf(truck.ID).Orders, func(s Starts) bool { return s.Order == order }) {
			return truck.ID
		}
	}
	return ""
}
