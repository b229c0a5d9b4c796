package model

import (
	"errors"
	"fmt"
)

// FaultKind says which rule a plan breaks.
type FaultKind int

// The faults.
const (
	MissedWindow FaultKind = iota
	PastShift
	OverCapacity
	TooManyOrders
	NoRoad
	BrokenPin
	UnknownID
	Repeated
	TooLongOnDuty
	TooMuchDriving
	MissedBreak
	GarageShut
	LacksSkill
	// PartedLegs is a live leg that does not come directly after its earlier one.
	PartedLegs
	// NotReady is a later leg that starts too soon, and StrandsLeg an earlier one that ends too late.
	NotReady
	StrandsLeg
	// StatedTooSoon is a start in the past that the drives before it would not allow.
	StatedTooSoon
)

// Fault is one reason why a plan cannot be driven.
type Fault struct {
	Kind FaultKind
	// Order is a place in Day.Orders, or NoOrder.
	Order int
	// By is the excess: minutes, load or orders.
	By   float64
	Text string
}

// NoTruck is the truck of an outsourced order.
const NoTruck = -1

// Schedule is a plan replayed against a day. It is immutable.
type Schedule struct {
	Day *Day
	// Routes has an entry for each of the day's trucks, used or not.
	Routes []TimedRoute
	// TruckOf gives each order's truck, or NoTruck.
	TruckOf    []int
	Outsourced []int
	// UnmetPins are the outsourced orders that were pinned to the own fleet.
	UnmetPins []int
	// Allotment is nil on a day without named carriers.
	Allotment *Allotment
	Totals
	Faults []Fault
}

// Check replays a plan, works out its cost and lists every fault. Where there is a choice of times,
// a scheduler proposes them. The replay that judges them is plain on purpose, and shares no
// arithmetic with that or with the search. What has begun stays as it is, whatever the plan says.
func Check(day *Day, plan Plan) *Schedule { return CheckPaced(day, plan, nil) }

// CheckPaced is Check that calls tick, which may be nil, between routes.
func CheckPaced(day *Day, plan Plan, tick func()) *Schedule {
	return CheckUnbufferedPaced(day, plan, tick).BufferedPaced(tick)
}

// CheckUnbuffered is Check without the day's Buffer. It finds the same cost and faults sooner, for plans that are not shown.
func CheckUnbuffered(day *Day, plan Plan) *Schedule { return CheckUnbufferedPaced(day, plan, nil) }

// CheckUnbufferedPaced is CheckUnbuffered with CheckPaced's tick.
func CheckUnbufferedPaced(day *Day, plan Plan, tick func()) *Schedule {
	s := &Schedule{Day: day, TruckOf: make([]int, len(day.Orders))}
	s.Routes = NewReplayer(day).Paced(tick).Routes(s.resolve(day.WithBegun(plan)))
	for _, route := range s.Routes {
		s.Totals = s.Plus(route.Totals)
		s.Faults = append(s.Faults, route.Faults...)
	}
	s.Outsource()
	return s
}

// resolve turns ids into places, leaving out as faults those that are unknown or repeated.
func (s *Schedule) resolve(plan Plan) [][]int {
	for order := range s.TruckOf {
		s.TruckOf[order] = NoTruck
	}
	orders, trucks := s.Day.OrderIndex(), s.Day.TruckIndex()
	routes := make([][]int, len(s.Day.Trucks))
	fault := func(kind FaultKind, text string) {
		s.Faults = append(s.Faults, Fault{Kind: kind, Order: NoOrder, Text: text})
	}
	for _, route := range plan.Routes {
		truck, known := trucks[route.Truck]
		switch {
		case len(route.Orders) == 0:
			continue
		case !known:
			fault(UnknownID, fmt.Sprintf("%s: the day has no such truck", route.Truck))
			continue
		case routes[truck] != nil:
			fault(Repeated, fmt.Sprintf("%s: has two routes", route.Truck))
			continue
		}
		for _, id := range route.Orders {
			order, known := orders[id]
			switch {
			case !known:
				fault(UnknownID, fmt.Sprintf("%s: the day has no order %s", route.Truck, id))
			case s.TruckOf[order] != NoTruck:
				fault(Repeated, fmt.Sprintf("%s: %s is already on %s", route.Truck, id, s.Day.Trucks[s.TruckOf[order]].ID))
			default:
				s.TruckOf[order] = truck
				routes[truck] = append(routes[truck], order)
			}
		}
	}
	return routes
}

// Err joins the faults into an error, or is nil for a sound plan.
func (s *Schedule) Err() error {
	errs := make([]error, len(s.Faults))
	for i, fault := range s.Faults {
		errs[i] = errors.New(fault.Text)
	}
	return errors.Join(errs...)
}

// Orders lists the route's orders as places in Day.Orders.
func (r *TimedRoute) Orders() []int {
	orders := make([]int, len(r.Visits))
	for k, visit := range r.Visits {
		orders[k] = visit.Order
	}
	return orders
}
