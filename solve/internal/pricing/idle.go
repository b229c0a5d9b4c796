package pricing

import (
	"math"

	"github.com/drayplan/drayplan/solve/internal/prove"
)

// Where trucks stand idle, how many leave depends on a small difference between what a route gains and
// a truck's fixed cost. A colder stage or a finer grid can keep them all at home, and the descent then
// has no routes to go by.

// holdLeaving moves all prices alike until about as many trucks leave as did at the end of the stage
// before. It reports whether pace let it finish.
func (s *gridFleet) holdLeaving(pace prove.Pace) bool {
	trucks := s.wanted.TruckCount()
	for try := 0; try < holdTries && s.leaving >= 1 && s.leaving < busyFleet*float64(trucks); try++ {
		s.stale = true
		if _, done := s.evaluate(s.point, s.temperature, pace); !done {
			return false
		}
		leaving, nodes := s.trucksLeaving(), 0.0
		for _, g := range s.grids {
			for _, use := range g.usage {
				nodes += use
			}
		}
		lacking := s.profitLacking()
		if math.Abs(lacking) < 1 || !(nodes > 0 && nodes < math.Inf(1)) {
			break
		}
		for i, price := range s.prices() {
			if price > 0 {
				s.point[i] = max(0, price-lacking*s.temperature*leaving/nodes)
			}
		}
	}
	return true
}

// profitLacking is how much more each route would have to gain, in temperatures, for as many trucks to leave as before.
func (s *gridFleet) profitLacking() float64 {
	low, high := -200.0, 200.0
	for high-low > 0.1 {
		middle, leaving := (low+high)/2, 0.0
		for _, g := range s.grids {
			for k, kind := range g.Kinds {
				leaving += float64(s.wanted.Trucks[kind]) / (1 + math.Exp(-g.profits[k]-middle))
			}
		}
		if leaving < s.leaving {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

// trucksLeaving is how many trucks left in the last pass.
func (s *gridFleet) trucksLeaving() (leaving float64) {
	for _, g := range s.grids {
		leaving += g.leaving
	}
	return leaving
}
