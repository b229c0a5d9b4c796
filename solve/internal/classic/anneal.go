package classic

import (
	"math"

	"github.com/drayplan/drayplan/model"
)

// anneal is Koo's IST: from each of several greedy plans, anneal every route, then balance the trucks.
func anneal(s *search) {
	if len(s.trucks) == 0 {
		return
	}
	s.ranking = model.LeastTravel
	for start := 0; start < s.Anneal.Starts && (s.iterate() || start == 0); start++ {
		s.restore(nil)
		s.appendNearest(s.trucks)
		if start == 0 {
			s.publish()
		}
		for _, truck := range s.trucks {
			s.annealRoute(truck)
		}
		b := newBalancer(s, s.trucks, s.Anneal.Tenure)
		for range s.Anneal.Iterations {
			if !s.spend(len(s.trucks)) {
				break
			}
			before, makespan := s.snapshot(), b.overtime(b.busiest())
			from := s.trucks[s.random.IntN(len(s.trucks))]
			if to, moved := b.moveCostliest(from, s.trucks); moved && b.overtime(b.busiest()) > makespan {
				s.set(from, before[from])
				s.set(to, before[to])
			}
		}
		s.insertRest(s.trucks)
		if !s.publish() {
			// Under another objective than Koo's, this start may still be the best.
			s.announce(s.orders)
		}
	}
}

// annealRoute is Koo's steps S0 to S3: relocate one order at a time within the route.
func (s *search) annealRoute(truck int) {
	r, count := s.routes[truck], s.routes[truck].Len()
	if count < 2 {
		return
	}
	var buffer []int32
	temperature := s.Anneal.Temperature
	for cooled := 0; cooled <= s.Anneal.Coolings && !s.expired; cooled++ {
		for accepted, refused := 0, 0; accepted < s.Anneal.Accepts && refused < min(count*count, maxRefusals) && s.spend(count); {
			from, to := s.random.IntN(count), s.random.IntN(count-1)
			if to >= from {
				to++
			}
			first, end, nodes := shifted(s.orders[truck], from, 1, to, buffer)
			buffer, refused = nodes, refused+1
			if !s.fits(r, first, end, nodes...) {
				continue
			}
			if longer := s.change(r, first, end, nodes...).busy; longer <= 0 || s.random.Float64() < math.Exp(-longer/temperature) {
				s.replace(truck, first, end, nodes...)
				accepted, refused = accepted+1, 0
			}
		}
		temperature *= s.Anneal.Cooling
		s.spend(0)
	}
}
