// Package sizing is the first phase of Jang's fleet sizing: a minimum-cost flow of empty truck
// trips, which bounds trucks and driving, and places the moves of empty containers.
package sizing

import (
	"math"

	"github.com/drayplan/drayplan/internal/base/flow"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
)

// Bounds hold for every plan that drives exactly a given set of orders, with the day's trucks and
// any number more of the last row.
type Bounds struct {
	Trucks int
	// Loaded is the driving from pickups to drops.
	Loaded model.Minutes
	// empty[k] is the least other driving with at most Trucks+k trucks; the last holds for any more.
	empty []model.Minutes
}

// Drive is the least driving with at most so many trucks.
func (b Bounds) Drive(trucks int) model.Minutes {
	if len(b.empty) == 0 {
		return b.Loaded
	}
	return b.Loaded + b.empty[max(0, min(trucks-b.Trucks, len(b.empty)-1))]
}

// Prove bounds the plans that drive orders, which are places in the day. Once the turn's context
// ends it returns the best bounds so far. If there are none, or there is no such plan, ok is false.
func Prove(turn *turns.Turn, day *model.Day, orders []int) (b Bounds, ok bool) {
	if len(orders) == 0 {
		return Bounds{}, true
	}
	var w work
	var groupings []grouping
	prepared := turn.Yield() && turn.Try(func() {
		w = workOf(turn, day, orders)
		groupings = w.groupings(turn, maxExactArcs)
	})
	if !prepared || len(day.Trucks) == 0 || !w.busy.Finite() {
		return Bounds{}, false
	}
	fewest := max(w.fewestByLimits(day.Trucks, 0), w.fewestAtPeak(turn))
	for _, g := range groupings {
		finer, found := prove(turn, day, w, g, fewest)
		if !turn.Yield() {
			break
		}
		b, ok = finer, found
	}
	return b, ok
}

// prove finds the first number of trucks, from fewest on, that the flow of empty trips allows.
func prove(turn *turns.Turn, day *model.Day, w work, g grouping, fewest int) (b Bounds, ok bool) {
	trips, ok := tripsOf(turn, day, w, g)
	if !ok {
		return Bounds{}, false
	}
	b = Bounds{Trucks: fewest, Loaded: w.loaded}

	// Every minute of a used truck's shift goes on orders or on the gaps around them.
	if trips.longest.Finite() {
		gaps := trips.solve(turn, func(t trip) model.Minutes { return t.gap })
		for ; ; b.Trucks++ {
			least, more := gaps.with(b.Trucks)
			if !more {
				return Bounds{}, false
			}
			if w.busy+least <= model.Minutes(b.Trucks)*(trips.longest+slack)+model.Minutes(trips.orders)*slack {
				break
			}
		}
	}

	// The least driving is convex in the number of trucks, so it is followed only while it falls.
	driving := trips.solve(turn, func(t trip) model.Minutes { return t.drive })
	for {
		least, more := driving.with(b.Trucks + len(b.empty))
		switch {
		case !more || len(b.empty) > 0 && least >= b.empty[len(b.empty)-1]:
			if len(b.empty) == 0 {
				return Bounds{}, false
			}
			return b, true
		case least.Finite() && (len(b.empty) > 0 || w.fewestByLimits(day.Trucks, least) <= b.Trucks):
			b.empty = append(b.empty, least)
		default:
			b.Trucks++
		}
	}
}

// curve is the least cost of the empty trips, for one number of trucks after another.
type curve struct {
	turn       *turns.Turn
	net        *flow.Network
	start, end flow.Node
	// jump lets a truck pass between orders that no trip joins, at a price above any plan's cost.
	jump  flow.Arc
	scale float64
	least []model.Minutes
}

// with is the least cost with exactly so many trucks, or Never. Past the most trucks that could
// be used, or once the turn's context ends, more is false.
func (c *curve) with(trucks int) (least model.Minutes, more bool) {
	for len(c.least) <= trucks {
		cost, jumps := c.net.Cost(), c.net.Flow(c.jump)
		sent := 0
		if c.turn.Yield() {
			sent = c.net.Push(c.start, c.end, flow.Unlimited)
		}
		if sent == 0 {
			return model.Never, false
		}
		costEach, jumpsEach := (c.net.Cost()-cost)/int64(sent), (c.net.Flow(c.jump)-jumps)/sent
		for range sent {
			cost, jumps = cost+costEach, jumps+jumpsEach
			least := model.Never
			if jumps == 0 {
				least = model.Minutes(float64(cost) / c.scale)
			}
			c.least = append(c.least, least)
		}
	}
	return c.least[trucks], true
}

// scaleFor is how many whole units to count for a minute, so that no sum over so many orders
// overflows, and the price of a jump in those units.
func scaleFor(orders int, dearest model.Minutes) (scale float64, jumpPrice int64) {
	anyPlan := (2*float64(orders) + 1) * (float64(dearest) + 1)
	scale = math.Pow(10, math.Floor(math.Log10(min(1e9, 1e18/(anyPlan*float64(orders+1))))))
	return scale, int64(anyPlan*scale) + 1
}
