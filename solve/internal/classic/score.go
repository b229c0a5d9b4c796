package classic

import (
	"math"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/flat"
)

// score is a route's worth, or a move's, beside leaving every order to the carriers. Lower is better.
type score struct {
	// levels are compared in turn: Lau's hierarchical cost. Pins always come first.
	levels [7]float64
	// busy, in minutes, is no part of any objective. It breaks ties between moves.
	busy float64
}

// noise is the smallest difference between scores that counts.
const noise = 1e-6

func (a *score) add(b *score) {
	for k := range a.levels {
		a.levels[k] += b.levels[k]
	}
	a.busy += b.busy
}

func (a *score) subtract(b *score) {
	for k := range a.levels {
		a.levels[k] -= b.levels[k]
	}
	a.busy -= b.busy
}

func (a *score) compare(b *score) float64 {
	for k := range a.levels {
		if d := a.levels[k] - b.levels[k]; math.Abs(d) > noise {
			return d
		}
	}
	return 0
}

func (a *score) beats(b *score) bool { return a.compare(b) < 0 }

// improves reports whether a move with this score makes the plan better.
func (a *score) improves() bool { return a.beats(&score{}) }

// outranks is beats, with ties going to the move that leaves the trucks more time.
func (a *score) outranks(b *score) bool {
	d := a.compare(b)
	return d < 0 || d == 0 && a.busy < b.busy-noise
}

// tally is what a route, or a change to one, comes to.
type tally struct {
	flat.Figures
	served, pins, trucks int
	// saved is the carriers' prices less the orders' own costs.
	saved model.Money
}

// count adds a node to the tally, or with a sign of -1 takes it away.
func (s *search) count(t *tally, node int32, sign int) {
	t.served += sign * int(s.Nodes[node].Orders)
	t.saved += model.Money(sign) * model.Money(s.money.Prize[node])
	t.pins += sign * s.money.Pins[node]
}

func (s *search) scoreOf(r *flat.Route, orders []int32) score {
	t := tally{Figures: r.Figures, trucks: min(1, len(orders))}
	for _, order := range orders {
		s.count(&t, order, 1)
	}
	return s.rank(r, &t)
}

func (s *search) rank(r *flat.Route, t *tally) score {
	perMinute := s.Clock.PerMinute()
	pins, served, late := -float64(t.pins), -float64(t.served), float64(t.Late)/perMinute
	result := score{busy: float64(t.Busy) / perMinute}
	switch s.ranking {
	case model.LowestCost:
		truck := &s.Day.Trucks[r.Truck]
		cost := drivingCost(truck, t.Km, t.Drive) + float64(t.trucks)*float64(truck.FixedCost) +
			late*float64(s.Day.Lateness.PerMinute) + s.money.Rates[s.KindOf[r.Truck]].Pay(t.Duty) - float64(t.saved)
		result.levels = [7]float64{pins, cost}
	case model.MostServed:
		result.levels = [7]float64{pins, served, float64(t.LateOrders), late, float64(t.trucks), t.Km, t.Drive}
	default:
		result.levels = [7]float64{pins, served, t.Drive}
	}
	return result
}

func drivingCost(truck *model.Truck, km, minutes float64) float64 {
	return km*float64(truck.CostPerKm) + minutes/60*float64(truck.CostPerDriveHour)
}
