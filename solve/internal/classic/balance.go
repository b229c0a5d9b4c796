package classic

import (
	"context"
	"math"
	"slices"

	"github.com/drayplan/drayplan/internal/analysis/sizing"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/flat"
)

// balance is Jang's second phase. It starts with as many trucks as the first phase shows to be needed,
// lets them run over their shifts, and adds a truck whenever balancing cannot bring them back within.
func balance(s *search) {
	if len(s.trucks) == 0 {
		return
	}
	s.ranking = model.LeastTravel
	wanted := sizing.Wanted(s.turn, s.Day)
	strict, loose := s.Problem, *s.Problem
	loose.Kinds = slices.Clone(loose.Kinds)
	for k := range loose.Kinds {
		loose.Kinds[k].Close = flat.Never - 1
	}
	// met plans afresh on so many trucks, and reports whether they do all that is wanted.
	met := func(count int, problem *flat.Problem) bool {
		b := newBalancer(s, s.trucks[:count], s.Balance.Tenure)
		s.restore(nil)
		s.use(problem)
		s.appendNearest(b.open)
		s.insertRest(b.open)
		b.relieveBusiest()
		s.use(strict)
		s.cutToShifts()
		s.insertRest(b.open)
		s.publish()
		return !slices.ContainsFunc(s.unplanned(), func(order int32) bool {
			_, found := slices.BinarySearch(wanted, int(order))
			return found
		})
	}
	done := false
	s.withinTime(mainPhaseShare, func() {
		for count := s.fewestTrucks(wanted); count <= len(s.trucks) && !done && s.iterations > 0 && !s.expired; count++ {
			done = met(count, &loose)
		}
	})
	if !done {
		// The fleet is too small, or the limits are: do as much as the shifts allow.
		met(len(s.trucks), strict)
	}
}

// fewestTrucks is the first phase's bound, or more than the fleet where none is found in good time.
func (s *search) fewestTrucks(orders []int) (count int) {
	count = math.MaxInt32
	s.withinTime(flowBoundShare, func() {
		ctx := s.ctx
		if !s.deadline.IsZero() {
			var cancel context.CancelFunc
			ctx, cancel = context.WithDeadline(ctx, s.deadline)
			defer cancel()
		}
		s.turn.End()
		turn := turns.Begin(ctx)
		defer turn.End()
		if bounds, ok := sizing.Prove(turn, s.Day, orders); ok {
			count = max(1, bounds.Trucks)
		}
		turn.End()
		s.spend(workPerYield)
	})
	return count
}

// cutToShifts drops orders from the end of each route that runs over.
func (s *search) cutToShifts() {
	for truck, r := range s.routes {
		for !r.Feasible {
			s.replace(truck, r.Len()-1, r.Len())
		}
	}
}

// balancer evens out the trucks' days, for Jang's method and for Koo's step 3.
type balancer struct {
	*search
	open []int
	// shifts are the real ones, while the search's may be loosened.
	shifts []flat.Kind
	// recent is the tabu list.
	recent []int32
	tenure int
}

func newBalancer(s *search, trucks []int, tenure int) *balancer {
	return &balancer{search: s, open: trucks, shifts: s.Kinds, tenure: tenure}
}

// overtime is how long after its shift a truck is home; negative where it has time to spare.
// On equal shifts it ranks trucks as their completion times do.
func (b *balancer) overtime(truck int) flat.Ticks {
	return b.routes[truck].Finish() - b.shifts[b.KindOf[truck]].Close
}

// busiest is the used truck with the most overtime.
func (b *balancer) busiest() int {
	busiest := b.open[0]
	for _, truck := range b.open {
		if b.routes[truck].Len() > 0 && (b.routes[busiest].Len() == 0 || b.overtime(truck) > b.overtime(busiest)) {
			busiest = truck
		}
	}
	return busiest
}

// relieveBusiest is Jang's tabu search. It ends on the plan with the least overtime.
func (b *balancer) relieveBusiest() {
	best, least := b.snapshot(), b.overtime(b.busiest())
	keep := func() {
		if overtime := b.overtime(b.busiest()); overtime < least {
			best, least = b.snapshot(), overtime
		}
	}
	for range b.Balance.Iterations {
		if !b.iterate() {
			break
		}
		for b.spend(len(b.open)) && b.resequence(b.busiest()) {
			keep()
		}
		from := b.busiest()
		others := slices.DeleteFunc(slices.Clone(b.open), func(truck int) bool { return truck == from })
		b.moveCostliest(from, others)
		keep()
	}
	b.restore(best)
}

// resequence makes the first relocation within a route that brings its truck home sooner.
func (b *balancer) resequence(truck int) bool {
	r, orders := b.routes[truck], b.orders[truck]
	var buffer []int32
	for from := range orders {
		for to := 0; to < len(orders) && b.spend(len(orders)/4); to++ {
			first, end, nodes := shifted(orders, from, 1, to, buffer)
			buffer = nodes
			if b.fits(r, first, end, nodes...) && b.retime(r, first, end, nodes, &flat.Figures{}) < r.Finish() {
				b.replace(truck, first, end, nodes...)
				return true
			}
		}
	}
	return false
}

// moveCostliest takes the order that costs a truck the most empty time, unless it is tabu, to the one
// of targets that is then home first (Koo's T1 to T3).
func (b *balancer) moveCostliest(from int, targets []int) (to int, moved bool) {
	r, orders := b.routes[from], b.orders[from]
	costliest, most := -1, flat.Ticks(0)
	for k, order := range orders {
		saved := r.Stops[k].Next.Time + r.Stops[k+1].Next.Time - b.Link(r.Stops[k].Out, r.Stops[k+2].In).Time
		if (costliest < 0 || saved > most) && b.Nodes[order].Truck == flat.AnyTruck &&
			!slices.Contains(b.recent, order) && b.fits(r, k, k+1) {
			costliest, most = k, saved
		}
	}
	order := int32(none)
	if costliest >= 0 {
		order = orders[costliest]
	}
	b.recent = append(b.recent, order)
	b.recent = b.recent[max(0, len(b.recent)-b.tenure):]
	if order == none {
		return from, false
	}
	b.replace(from, costliest, costliest+1)
	best, found := b.bestPlace(targets, order, func(q *flat.Route, at int, node int32) flat.Ticks {
		b.work += 2
		return b.retime(q, at, at, []int32{node}, &flat.Figures{}) - b.shifts[b.KindOf[q.Truck]].Close
	})
	if !found {
		b.set(from, orders)
		return from, false
	}
	b.replace(best.truck, best.at, best.at, order)
	return best.truck, true
}
