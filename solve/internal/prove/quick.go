package prove

import (
	"cmp"
	"math"
	"slices"

	"github.com/drayplan/drayplan/solve/internal/flat"
)

// Quick bounds the gain at once. Each order is reached by its cheapest and its quickest link, and the
// orders are packed into the fleet's time, or capacity, or order limits, whichever allows least.
func (v *Prover) Quick() float64 {
	if len(v.p.Kinds) == 0 {
		return 0
	}
	rates := v.w.Rates[0]
	lastEnd := -flat.Never
	for _, r := range v.w.Rates {
		rates.PerKm, rates.PerDriveMinute = min(rates.PerKm, r.PerKm), min(rates.PerDriveMinute, r.PerDriveMinute)
	}
	costs, ticks := v.cheapestLinks(&rates)
	var gains []float64
	var sizes [3][]float64
	for _, it := range v.items {
		gain := it.prize - rates.Of(it.Km, it.Drive) - costs[it.in]
		if gain <= 0 || !v.inSomeShift(&it) {
			continue
		}
		count := float64(len(it.nodes))
		gains = append(gains, gain*count)
		for r, size := range [3]float64{float64(it.Duration + ticks[it.in]), it.Load, 1} {
			sizes[r] = append(sizes[r], size*count)
		}
		lastEnd = max(lastEnd, max(it.Latest, it.Earliest)+it.Duration)
	}
	best := math.Inf(1)
	for r := range sizes {
		var supplies []supply
		for k := range v.p.Kinds {
			kind := &v.p.Kinds[k]
			span := max(0, min(v.closing(kind), lastEnd)-kind.Open)
			room := [3]float64{float64(span), kind.Capacity * (1 + 1e-8), float64(kind.MaxOrders)}[r]
			supplies = append(supplies, supply{float64(v.trucks[k]), room, v.w.Rates[k].Fixed})
		}
		best = min(best, pack(gains, sizes[r], supplies))
	}
	return best
}

// closing is when a kind must be home, with leeway.
func (v *Prover) closing(kind *flat.Kind) flat.Ticks { return kind.Open + v.p.Span(kind) + v.leeway }

// Hopeless reports whether no truck's shift, capacity or pins allow a node, wherever the truck is.
func (v *Prover) Hopeless(node int32) bool {
	item, known := v.itemOf[node]
	return !known || !v.inSomeShift(&v.items[item])
}

func (v *Prover) inSomeShift(it *item) bool {
	for k := range v.p.Kinds {
		kind := &v.p.Kinds[k]
		if v.admits(it, k) && kind.Open <= it.Latest && max(kind.Open, it.Earliest)+it.Duration <= v.closing(kind) {
			return true
		}
	}
	return false
}

func (v *Prover) admits(it *item, kind int) bool {
	k := &v.p.Kinds[kind]
	return it.Load <= k.Capacity*(1+1e-8) && k.MaxOrders > 0 && it.Allows(int32(k.Trucks[0]))
}

// cheapestLinks gives for each in the least cost and the least time in which a truck can get there.
func (v *Prover) cheapestLinks(rates *flat.Rates) (costs []float64, ticks []flat.Ticks) {
	for in, place := range v.ins {
		cost, quickest, links := math.Inf(1), flat.Never, v.p.To(place)
		consider := func(link flat.Link) {
			if link.Time < flat.Never {
				cost, quickest = min(cost, rates.Of(link.Km, link.Drive)), min(quickest, link.Time)
			}
		}
		for out, from := range v.outs {
			if v.alone[out] != int32(in) {
				consider(links[from])
			}
		}
		for k := range v.p.Kinds {
			consider(links[v.p.Kinds[k].Start])
		}
		costs, ticks = append(costs, cost), append(ticks, quickest)
	}
	return costs, ticks
}

// supply is so many trucks, each with so much room at a fixed cost.
type supply struct{ trucks, room, fixed float64 }

// pack solves the fractional knapsack through its dual: it tries each rate at which an order or a
// truck just pays.
func pack(gains, sizes []float64, supplies []supply) float64 {
	at := func(rate float64) float64 {
		total := 0.0
		for i, gain := range gains {
			total += max(0, gain-rate*sizes[i])
		}
		for _, s := range supplies {
			if rate > 0 {
				total += s.trucks * max(0, rate*s.room-s.fixed)
			}
		}
		return total
	}
	rates := []float64{0}
	for i, gain := range gains {
		if sizes[i] > 0 {
			rates = append(rates, gain/sizes[i])
		}
	}
	for _, s := range supplies {
		if s.room > 0 {
			rates = append(rates, s.fixed/s.room)
		}
	}
	slices.SortFunc(rates, cmp.Compare)
	rates = slices.CompactFunc(rates, func(a, b float64) bool { return math.Abs(a-b) <= 1e-9*a })
	for len(rates) > 1 {
		if middle := len(rates) / 2; at(rates[middle-1]) <= at(rates[middle]) {
			rates = rates[:middle]
		} else {
			rates = rates[middle:]
		}
	}
	return at(rates[0])
}
