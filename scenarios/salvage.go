package scenarios

import (
	"context"
	"slices"

	"github.com/drayplan/drayplan/internal/analysis/fit"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
)

type salvaged struct {
	*model.Schedule
	plan model.Plan
}

// salvage is what can still be driven of a plan, with room made for the pinned orders that it lacks.
func salvage(ctx context.Context, day *model.Day, plan model.Plan) salvaged {
	turn := turns.Begin(ctx)
	defer turn.End()
	m := mender{day, model.NewReplayer(day), fit.Routes(model.Check(day, plan))}
	m.restoreLocks()
	for truck := range m.routes {
		turn.Yield()
		m.mendAlone(truck)
	}
	kept := m.check()
	// Each turn takes orders off trucks, and a plan without any has no faults.
	for len(kept.Faults) > 0 {
		turn.Yield()
		m.mendLinks(kept.Schedule)
		kept = m.check()
	}
	for _, order := range kept.UnmetPins {
		if !turn.Yield() {
			break
		}
		if room, found := roomFor(kept.Schedule, order); found {
			kept = room
		}
	}
	return kept
}

// mender takes orders off routes, each with its live legs, until they can be driven.
type mender struct {
	day      *model.Day
	replayer model.Replayer
	routes   [][]int
}

func (m mender) check() salvaged {
	plan := m.day.WithBegun(m.day.PlanOf(m.routes))
	return salvaged{model.Check(m.day, plan), plan}
}

func (m mender) hasBegun(order int) bool { return m.day.StageOf(m.day.Orders[order].ID).OnTruck() }

func (m mender) restoreLocks() {
	index := m.day.OrderIndex()
	for truck := range m.routes {
		if locked := m.day.Trucks[truck].Locked; len(locked) > 0 {
			m.routes[truck] = nil
			for _, id := range locked {
				m.routes[truck] = append(m.routes[truck], index[id])
			}
		}
	}
}

// without is a truck's route less an order and its live legs.
func (m mender) without(truck, order int) []int {
	chain := m.replayer.Legs().Chain(order)
	return slices.DeleteFunc(slices.Clone(m.routes[truck]), func(other int) bool { return slices.Contains(chain, other) })
}

// loss is least for the order that is best given up: one that is not locked or pinned, and saves little.
func (m mender) loss(truck, order int) []float64 {
	job := fit.JobOf(m.day, m.replayer, order, 0)
	held := 0.0
	if len(m.day.Trucks[truck].Locked) > 0 {
		held = 2
	} else if m.day.Orders[order].Pin.InHouse() {
		held = 1
	}
	premium := m.day.Booking.Premium(job.First, job.CarrierPrice)
	return []float64{held, float64(job.CarrierPrice + premium - job.OwnCost)}
}

// mendAlone drops orders from a route until it has no fault of its own: each time the one whose
// loss leaves the least wrong, and one that is not pinned where that does as well.
func (m mender) mendAlone(truck int) {
	for _, order := range m.routes[truck] {
		if !m.day.Orders[order].Pin.Allows(m.day.Trucks[truck].ID) {
			m.routes[truck] = m.without(truck, order)
		}
	}
	for len(m.replayer.Route(truck, m.routes[truck]).Faults) > 0 {
		var best []int
		var least []float64
		for k, order := range slices.DeleteFunc(slices.Clone(m.routes[truck]), m.hasBegun) {
			shorter, wrong := m.without(truck, order), 0.0
			for _, fault := range m.replayer.Route(truck, shorter).Faults {
				wrong += 1 + fault.By
			}
			if harm := append([]float64{wrong}, m.loss(truck, order)...); k == 0 || slices.Compare(harm, least) < 0 {
				best, least = shorter, harm
			}
		}
		m.routes[truck] = best
	}
}

// mendLinks drops one order for each route that is sound alone, but not beside the others.
func (m mender) mendLinks(s *model.Schedule) {
	for _, route := range s.Routes {
		if len(route.Faults) > 0 {
			order := m.culprit(s, &route)
			truck := s.TruckOf[order]
			m.routes[truck] = m.without(truck, order)
			m.mendAlone(truck)
		}
	}
}

// culprit is the order that a route's first fault names. It spares one that is pinned or locked
// where the truck of its earlier leg has an order before that leg to give up instead.
func (m mender) culprit(s *model.Schedule, route *model.TimedRoute) int {
	fault, legs, orders := route.Faults[0], m.replayer.Legs(), slices.DeleteFunc(route.Orders(), m.hasBegun)
	if !slices.Contains(orders, fault.Order) {
		return orders[max(0, slices.IndexFunc(orders, legs.Linked))]
	}
	earlier := legs.Earlier(fault.Order)
	if fault.Kind != model.NotReady || !m.day.Orders[fault.Order].Pin.InHouse() || s.TruckOf[earlier] == model.NoTruck {
		return fault.Order
	}
	feeder := s.Routes[s.TruckOf[earlier]].Orders()
	for _, order := range slices.Backward(feeder[:slices.Index(feeder, legs.Chain(earlier)[0])]) {
		if !m.day.Orders[order].Pin.InHouse() && !m.hasBegun(order) {
			return order
		}
	}
	return fault.Order
}

// roomFor is the schedule with an outsourced order put on a truck, at the price of pushing others out
// where it must. Where only a carrier's late drop stands in its way, the earlier leg comes in-house too.
func roomFor(schedule *model.Schedule, order int) (salvaged, bool) {
	if room, found := takeRoom(schedule, order); found || schedule.TruckOf[order] != model.NoTruck {
		return room, found
	}
	legs := schedule.Day.Legs()
	earlier := legs.Earlier(legs.Chain(order)[0])
	if earlier == model.NoOrder || schedule.TruckOf[earlier] != model.NoTruck || legs.Cycle() != nil {
		return salvaged{}, false
	}
	first, found := roomFor(schedule, earlier)
	if !found {
		return salvaged{}, false
	}
	return takeRoom(first.Schedule, order)
}

func takeRoom(schedule *model.Schedule, order int) (salvaged, bool) {
	place, found := fit.NewFinder(schedule).Room(order)
	if !found {
		return salvaged{}, false
	}
	plan := place.Plan(schedule)
	room := salvaged{model.Check(schedule.Day, plan), plan}
	return room, len(room.Faults) <= len(schedule.Faults)
}
