// Package fit finds where one more order could go in a plan, with its live legs, and what that would cost.
package fit

import (
	"slices"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
)

// Finder looks for places in one sound schedule, and holds the times of the trucks that a place is not on.
// It belongs to one goroutine.
type Finder struct {
	turn     *turns.Turn
	schedule *model.Schedule
	day      *model.Day
	replayer model.Replayer
	roads    *roads
	routes   []route
	longest  int
	gaps     map[int][]gap
}

// Place is a replayed route with the order in it.
type Place struct {
	Route model.TimedRoute
	// Position is the place of the job's first order among the route's visits, and Legs how many it has.
	Position, Legs int
	// PushedOut are the orders that go to carriers to make room.
	PushedOut []int
	// Cost is the change in the plan's cost, before the job's own carrier's price comes off it.
	Cost model.Money
}

// NewFinder takes time in proportion to the orders on trucks.
func NewFinder(schedule *model.Schedule) *Finder { return NewPacedFinder(nil, schedule) }

// NewPacedFinder is NewFinder for use within turns.Do.
func NewPacedFinder(turn *turns.Turn, schedule *model.Schedule) *Finder {
	day := schedule.Day
	f := &Finder{schedule: schedule, day: day, replayer: model.NewReplayer(day), roads: newRoads(day), gaps: map[int][]gap{}}
	f.Pace(turn)
	for truck := range turns.Each(turn, day.Trucks) {
		f.routes = append(f.routes, f.timeRoute(truck))
		f.longest = max(f.longest, len(f.routes[truck].orders))
	}
	return f
}

// Pace makes the finder tick on a turn from now on. It stays sound if one of its searches is abandoned.
func (f *Finder) Pace(turn *turns.Turn) { f.turn, f.replayer = turn, f.replayer.Paced(turn.Tick) }

// Cheapest is the cheapest place where an outsourced order fits beside all that is planned.
func (f *Finder) Cheapest(order int) (Place, bool) {
	n, outsourced := f.newcomerOf(order)
	if !outsourced {
		return Place{}, false
	}
	return f.cheapestOf(n, f.gapsOf(0))
}

// Displacing is a cheap place for an outsourced order among those that push out the fewest
// neighbouring orders. It pushes out no pinned order.
func (f *Finder) Displacing(order int) (Place, bool) {
	n, outsourced := f.newcomerOf(order)
	if !outsourced {
		return Place{}, false
	}
	for leaving := 1; leaving <= f.longest; leaving = moreThan(leaving) {
		if place, found := f.cheapestOf(n, f.gapsOf(leaving)); found {
			return place, true
		}
	}
	// The steps above may have passed over the length of the one route that would do.
	var whole []gap
	for truck, r := range f.routes {
		if f.mayClear(truck, 0, len(r.orders)) {
			whole = append(whole, f.gapAt(truck, 0, len(r.orders)))
		}
	}
	return f.cheapestOf(n, f.byFloor(whole))
}

// Room is the Cheapest place, or failing that a Displacing one.
func (f *Finder) Room(order int) (Place, bool) {
	if place, found := f.Cheapest(order); found {
		return place, true
	}
	return f.Displacing(order)
}

// moreThan steps one by one at first, then by halves, so that long routes keep few lists of gaps.
func moreThan(leaving int) int {
	if leaving < 12 {
		return leaving + 1
	}
	return leaving + leaving/2
}

// All lists every place where an outsourced order fits, and for each truck without one, a place
// that pushes out up to three orders.
func (f *Finder) All(order int) []Place {
	const mostPushedOut = 3
	var places []Place
	n, outsourced := f.newcomerOf(order)
	served := map[int]bool{}
	for leaving := 0; outsourced && leaving <= mostPushedOut; leaving++ {
		byTruck := make([][]gap, len(f.routes))
		for _, g := range turns.Each(f.turn, f.gapsOf(leaving)) {
			if !served[g.truck] && n.near(&g) {
				byTruck[g.truck] = append(byTruck[g.truck], g)
			}
		}
		for truck, gaps := range byTruck {
			size := max(1, len(gaps))
			if leaving == 0 {
				size = 1
			}
			for some := range slices.Chunk(gaps, size) {
				if place, found := f.cheapestOf(n, some); found {
					places, served[truck] = append(places, place), true
				}
			}
		}
	}
	return places
}

// Job is the job of which an order is part. Its CarrierPrice is what sending it out costs this plan.
func (f *Finder) Job(order int) Job {
	job := JobOf(f.day, f.replayer, order, f.day.Lateness.Limit)
	job.CarrierPrice = 0
	for _, leg := range job.Orders {
		job.CarrierPrice += f.schedule.Worth(leg)
	}
	return job
}

// patience is how many more gaps to try after one that pushes orders out has proved sound. It keeps
// the largest days quick, and is more than a day of a few hundred orders has.
const patience = 400

// cheapestOf tries gaps that stand lowest floor first.
func (f *Finder) cheapestOf(n *newcomer, gaps []gap) (best Place, found bool) {
	tried := 0
	for i := range gaps {
		g := &gaps[i]
		if !n.near(g) {
			continue
		}
		if found && g.next > g.first {
			tried++
		}
		if found && (g.floor+n.OwnCost >= best.Cost || tried > patience) {
			break
		}
		if least, fits := f.sift(n, g); !fits || found && least >= best.Cost {
			continue
		}
		if place := f.replay(n, g); len(place.Route.Faults) == 0 && (!found || place.Cost < best.Cost) {
			best, found = place, true
		}
	}
	return best, found
}

func (f *Finder) replay(n *newcomer, g *gap) Place {
	orders := f.routes[g.truck].orders
	place := Place{Position: g.first, Legs: len(n.Orders), PushedOut: orders[g.first:g.next:g.next]}
	place.Route = f.replayer.Beside(f.schedule, g.truck, slices.Concat(orders[:g.first], n.Orders, orders[g.next:]))
	place.Cost = place.Route.FleetCost() - f.schedule.Routes[g.truck].FleetCost()
	for _, out := range place.PushedOut {
		place.Cost += f.schedule.Worth(out)
	}
	return place
}

// Start is when the truck begins to handle the job.
func (p Place) Start(day *model.Day) model.Minutes {
	return p.Route.Visits[p.Position].FirstCall(day).Start
}

// Plan is the schedule's plan with the place taken.
func (p Place) Plan(schedule *model.Schedule) model.Plan {
	routes := Routes(schedule)
	routes[p.Route.Truck] = p.Route.Orders()
	return schedule.Day.PlanOf(routes)
}

// Routes lists each truck's orders, as places in the day.
func Routes(schedule *model.Schedule) [][]int {
	routes := make([][]int, len(schedule.Routes))
	for truck := range routes {
		routes[truck] = schedule.Routes[truck].Orders()
	}
	return routes
}
