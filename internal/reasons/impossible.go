package reasons

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/words"
	"github.com/drayplan/drayplan/model"
)

// kindsOfTruck lists the first of each set of trucks that can do the same things.
func kindsOfTruck(day *model.Day) []int {
	type kind struct {
		start, end model.SiteRef
		shift      model.Window
		capacity   float64
		takesNone  bool
	}
	var firsts []int
	seen := map[kind]bool{}
	for i, t := range day.Trucks {
		if k := (kind{t.Start, t.End, t.Shift, t.Capacity, t.MaxOrders == 0}); !seen[k] {
			seen[k], firsts = true, append(firsts, i)
		}
	}
	return firsts
}

// impossible describes the nearest miss of the trucks that try the order alone.
func (e *Explainer) impossible(index int) string {
	order, trucks, nobody := &e.day.Orders[index], e.kinds, "No truck can do it"
	if order.Pin.Kind == model.PinTruck {
		truck := slices.IndexFunc(e.day.Trucks, func(t model.Truck) bool { return t.ID == order.Pin.Truck })
		if truck < 0 {
			return "That truck is not in the fleet."
		}
		trucks, nobody = []int{truck}, "That truck cannot do it"
	}
	if len(trucks) == 0 {
		return "The fleet has no trucks."
	}
	replayer := model.NewReplayer(e.day)
	tries := make([]model.TimedRoute, len(trucks))
	for i, truck := range trucks {
		tries[i] = replayer.Route(truck, []int{index})
	}
	nearest := slices.MinFunc(tries, func(a, b model.TimedRoute) int {
		x, y := gravest(a.Faults), gravest(b.Faults)
		return cmp.Or(cmp.Compare(gravity(x), gravity(y)), cmp.Compare(x.By, y.By))
	})
	return nobody + ", even with nothing else to do: " + e.miss(order, &nearest) + "."
}

// gravity ranks faults, the easiest to put right first.
func gravity(fault model.Fault) int {
	return slices.Index([]model.FaultKind{model.PastShift, model.MissedWindow, model.OverCapacity, model.NoRoad, model.TooManyOrders}, fault.Kind)
}

func gravest(faults []model.Fault) model.Fault {
	return slices.MaxFunc(faults, func(a, b model.Fault) int { return cmp.Compare(gravity(a), gravity(b)) })
}

func (e *Explainer) miss(order *model.Order, route *model.TimedRoute) string {
	truck, fault := &e.day.Trucks[route.Truck], gravest(route.Faults)
	switch fault.Kind {
	case model.MissedWindow:
		visit := route.Visits[0]
		if visit.Pickup.Late > e.day.Lateness.Limit+model.Tolerance {
			return e.missedWindow("pickup", order.Pickup, visit.Pickup, truck)
		}
		return e.missedWindow("drop", order.Drop, visit.Drop, truck)
	case model.PastShift:
		return fmt.Sprintf("%s would finish at %s, %s after its shift ends at %s",
			truck.ID, route.Finish.Clock(), words.Minutes(model.Minutes(fault.By)), truck.Shift.Close.Clock())
	case model.OverCapacity:
		return fmt.Sprintf("its load of %s is %s over %s's capacity of %s",
			words.Figure(order.Load), words.Figure(fault.By), truck.ID, words.Figure(truck.Capacity))
	case model.NoRoad:
		return e.missingRoad(order, truck)
	}
	return truck.ID + " may take no orders"
}

func (e *Explainer) missedWindow(which string, stop model.Stop, call model.Call, truck *model.Truck) string {
	site, window := e.day.Sites[stop.Site], e.day.StopWindow(stop)
	closes := "the window closes"
	if window.Close < stop.Window.Close {
		closes = "the site closes"
	}
	text := fmt.Sprintf("%s could start the %s at %s at %s, %s after %s at %s",
		truck.ID, which, site.Label(), call.Start.Clock(), words.Minutes(call.Late), closes, window.Close.Clock())
	if call.Start == site.Hours.Open {
		text += ", as the site opens only then"
	}
	if limit := e.day.Lateness.Limit; limit > 0 {
		text += ", where " + words.Minutes(limit) + " late is allowed"
	}
	return text
}

func (e *Explainer) missingRoad(order *model.Order, truck *model.Truck) string {
	from, to := order.Pickup.Site, order.Drop.Site
	if e.day.Drive(from, to).Minutes.Finite() {
		from, to = truck.Start, order.FirstSite()
	}
	if e.day.Drive(from, to).Minutes.Finite() {
		from, to = order.Drop.Site, truck.End
	}
	return "there is no road from " + e.day.Sites[from].Label() + " to " + e.day.Sites[to].Label()
}
