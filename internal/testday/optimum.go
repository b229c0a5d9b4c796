package testday

import (
	"math/bits"
	"slices"

	"github.com/drayplan/drayplan/model"
)

// Optimum finds the best plan of a small day by replaying every sequence of orders on every truck,
// and trying every way to combine them.
func Optimum(day *model.Day, objective model.Objective) *model.Schedule {
	e := enumeration{day: day, replayer: model.NewReplayer(day), objective: objective, chosen: make([][]int, len(day.Trucks))}
	for i, order := range day.Orders {
		e.allOutsourced.CarrierCost += e.leastPrice(&order)
		if order.Pin.InHouse() {
			e.pinned |= 1 << i
		}
	}
	for truck := range day.Trucks {
		routes := map[int][]candidate{}
		e.extend(truck, nil, 0, routes)
		e.routes = append(e.routes, routes)
	}
	e.combine(0, 0, e.allOutsourced)
	return model.Check(day, day.PlanOf(e.best))
}

type candidate struct {
	orders []int
	totals model.Totals
}

type enumeration struct {
	day           *model.Day
	replayer      model.Replayer
	objective     model.Objective
	allOutsourced model.Totals
	pinned        int
	// routes holds each truck's sound routes by their set of orders.
	routes       []map[int][]candidate
	chosen, best [][]int
	bestTotals   model.Totals
	bestPins     int
}

// leastPrice is what an order costs to send out where no carrier is full.
func (e *enumeration) leastPrice(order *model.Order) model.Money {
	least := e.day.OpenMarket(order).Price
	for c := range e.day.Carriers {
		if quote, takes := e.day.Quote(&e.day.Carriers[c], order); takes {
			least = min(least, quote.Price)
		}
	}
	return least
}

func (e *enumeration) extend(truck int, orders []int, set int, routes map[int][]candidate) {
	route := e.replayer.Route(truck, orders)
	// A later order can mend the way home or be the live leg that is missing, but not these.
	for _, fault := range route.Faults {
		switch fault.Kind {
		case model.MissedWindow, model.OverCapacity, model.TooManyOrders, model.BrokenPin, model.LacksSkill:
			return
		}
	}
	if len(route.Faults) == 0 {
		for _, order := range orders {
			route.CarrierCost -= e.leastPrice(&e.day.Orders[order])
		}
		e.keep(routes, set, candidate{slices.Clone(orders), route.Totals})
	}
	for order := range e.day.Orders {
		if set&(1<<order) == 0 {
			e.extend(truck, append(orders, order), set|1<<order, routes)
		}
	}
}

// keep drops a sequence only where another of the same orders is better and ends no later, and no
// link makes its times matter to others.
func (e *enumeration) keep(routes map[int][]candidate, set int, next candidate) {
	beats := func(a, b candidate) bool {
		x, y := a.totals, b.totals
		x.Makespan, y.Makespan = 0, 0
		timed := e.objective == model.LeastTravel || e.objective == model.EarliestFinish
		return !e.replayer.Legs().Any() && e.objective.Compare(x, y) <= 0 && (!timed || a.totals.Makespan <= b.totals.Makespan)
	}
	if !slices.ContainsFunc(routes[set], func(old candidate) bool { return beats(old, next) }) {
		routes[set] = append(slices.DeleteFunc(routes[set], func(old candidate) bool { return beats(next, old) }), next)
	}
}

func (e *enumeration) combine(truck, used int, totals model.Totals) {
	if truck == len(e.day.Trucks) {
		pins := bits.OnesCount(uint(used & e.pinned))
		better := func() bool {
			return e.best == nil || pins > e.bestPins || pins == e.bestPins && e.objective.Compare(totals, e.bestTotals) < 0
		}
		// Waiting for other trucks can only make a plan dearer, and so can carriers' limits.
		if (e.replayer.Legs().Any() || len(e.day.Carriers) > 0) && (better() || e.objective != model.LowestCost) {
			schedule := model.Check(e.day, e.day.PlanOf(e.chosen))
			if len(schedule.Faults) > 0 {
				return
			}
			totals = schedule.Totals
		}
		if better() {
			e.best, e.bestTotals, e.bestPins = append([][]int{}, e.chosen...), totals, pins
		}
		return
	}
	free := (1<<len(e.day.Orders) - 1) &^ used
	for set := free; ; set = (set - 1) & free {
		for _, route := range e.routes[truck][set] {
			e.chosen[truck] = route.orders
			e.combine(truck+1, used|set, totals.Plus(route.totals))
		}
		if set == 0 {
			return
		}
	}
}
