package prove

import (
	"cmp"
	"math"
	"slices"

	"github.com/drayplan/drayplan/solve/internal/flat"
)

// Tours bounds the gain of a day of deliveries without a look at the clock, for the days on which the grid's bound is
// weak because walks repeat orders. It is infinite for any other day, and if pace stops it.
//
// Each delivery that is driven has two neighbours on its route, and pays for part of the way to
// each. A route also goes out as far as its farthest stop and back, so each delivery pays its share
// of a truck for twice its own distance from home. That radial part is taken out of every way's
// cost, to some extent, so that nothing is paid twice. Any split of a way between its ends gives a
// bound; passing messages between them finds a good one.
func (v *Prover) Tours(pace Pace) float64 {
	best := math.Inf(1)
	stops := v.deliveryStops()
	if stops == nil {
		return best
	}
	for _, radial := range radialShares {
		t := tours{v: v, stops: stops, radial: radial}
		if !t.connect(pace) {
			break
		}
		for pass := 0; pass < tourPasses && pace(t.passMessages()); pass++ {
			best = min(best, t.gain())
		}
	}
	return best
}

// tourStop is one delivery, also where it has twins.
type tourStop struct {
	*Item
	// home is the cheapest way from any start or to any end, and share the least part of a truck that it takes.
	home, share float64
}

// tours is the state of one bound.
type tours struct {
	v      *Prover
	stops  []tourStop
	radial float64
	// prize is each stop's, net of its radial part; other is the least that it pays for a way that it does not keep.
	prize, other []float64
	// paid holds what a stop pays for each way that it keeps.
	paid [][]float64
	ways []tourWay
}

// tourWay joins two stops. slots are its places in their paid.
type tourWay struct {
	ends, slots [2]int
	cost        float64
}

func (v *Prover) deliveryStops() []tourStop {
	if len(v.Families) == 0 || len(v.ItemOf) > mostTourStops || slices.ContainsFunc(v.Items, func(it Item) bool { return it.In != it.Out }) {
		return nil
	}
	capacity, span, load, time := 1e-9, 0.0, 0.0, 0.0
	for k := range v.Problem.Kinds {
		kind := &v.Problem.Kinds[k]
		capacity, span = max(capacity, kind.Capacity*(1+1e-8)), max(span, float64(v.Problem.Span(kind)+2*v.leeway))
	}
	for i := range v.Items {
		load, time = load+v.Items[i].Load/capacity, time+float64(v.Items[i].Duration)/span
	}
	var stops []tourStop
	rates := v.leastRates()
	if rates.Fixed < 0 {
		return nil
	}
	for i := range v.Items {
		stop := tourStop{Item: &v.Items[i], home: math.MaxFloat32, share: float64(v.Items[i].Duration) / span}
		if load > time {
			stop.share = stop.Load / capacity
		}
		for k := range v.Problem.Kinds {
			for _, l := range []flat.Link{v.Problem.Link(v.Problem.Kinds[k].Start, stop.In), v.Problem.Link(stop.Out, v.Problem.Kinds[k].End)} {
				if l.Time < flat.Never {
					stop.home = min(stop.home, rates.Of(l.Km, l.Drive))
				}
			}
		}
		// Without a road of its own to any base, a stop's distance from home is not known.
		if stop.home == math.MaxFloat32 {
			return nil
		}
		stops = append(stops, slices.Repeat([]tourStop{stop}, len(stop.Nodes))...)
	}
	return stops
}

// cost is that of the cheaper direction between two stops that their windows allow, less its radial part.
func (t *tours) cost(a, b *tourStop, rates *flat.Rates) float64 {
	cost := math.Inf(1)
	for _, pair := range [2][2]*tourStop{{a, b}, {b, a}} {
		if l := t.v.Problem.Link(pair[0].Out, pair[1].In); l.Time < flat.Never && pair[0].Earliest+pair[0].Duration+l.Time <= pair[1].Latest {
			cost = min(cost, rates.Of(l.Km, l.Drive))
		}
	}
	return cost - t.radial*math.Abs(a.home-b.home)
}

// connect gives each stop its cheapest ways, split evenly.
func (t *tours) connect(pace Pace) bool {
	n, rates := len(t.stops), t.v.leastRates()
	t.prize, t.other, t.paid = make([]float64, n), make([]float64, n), make([][]float64, n)
	known := map[[2]int]bool{}
	for i := range t.stops {
		stop := &t.stops[i]
		var near []tourWay
		for j := range t.stops {
			way := tourWay{ends: [2]int{min(i, j), max(i, j)}, cost: t.cost(stop, &t.stops[j], &rates)}
			if j == i || math.IsInf(way.cost, 1) || len(near) > tourWays && way.cost >= near[tourWays].cost {
				continue
			}
			at, _ := slices.BinarySearchFunc(near, way, func(a, b tourWay) int { return cmp.Compare(a.cost, b.cost) })
			near = slices.Insert(near[:min(len(near), tourWays)], at, way)
		}
		t.prize[i] = stop.Prize - rates.Of(stop.Km, stop.Drive) - stop.share*(rates.Fixed+2*t.radial*stop.home)
		t.other[i] = (1 - t.radial) * stop.home
		if len(near) > tourWays {
			t.other[i], near = min(t.other[i], near[tourWays].cost/2), near[:tourWays]
		}
		for _, way := range near {
			if known[way.ends] {
				continue
			}
			for side, end := range way.ends {
				way.slots[side], t.paid[end] = len(t.paid[end]), append(t.paid[end], way.cost/2)
			}
			known[way.ends], t.ways = true, append(t.ways, way)
		}
		if !pace(20 * n) {
			return false
		}
	}
	return true
}

// cheapestTwo is the least that a stop can pay for two ways, leaving one slot out.
func (t *tours) cheapestTwo(stop, without int) (first, second float64) {
	first, second = t.other[stop], t.other[stop]
	for slot, paid := range t.paid[stop] {
		if paid < second && slot != without {
			first, second = min(first, paid), max(first, paid)
		}
	}
	return first, second
}

// passMessages splits each way anew, so that its ends want it equally. It returns the work done.
func (t *tours) passMessages() (work int) {
	for _, way := range t.ways {
		// bids are the most that each end could pay for the way and be no worse off.
		var bids [2]float64
		for side, end := range way.ends {
			first, second := t.cheapestTwo(end, way.slots[side])
			bids[side] = min(second, t.prize[end]-first)
		}
		for side, end := range way.ends {
			t.paid[end][way.slots[side]] = (way.cost + bids[side] - bids[1-side]) / 2
		}
	}
	return 4 * tourWays * len(t.ways)
}

func (t *tours) gain() (gain float64) {
	for stop, prize := range t.prize {
		first, second := t.cheapestTwo(stop, -1)
		gain += max(0, prize-first-second)
	}
	return gain
}
