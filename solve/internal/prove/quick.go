package prove

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/solve/internal/flat"
)

// Quick bounds the gain at once. Each order is reached by its cheapest and its quickest link, and the
// orders are packed into the fleet's time, or capacity, or order limits, whichever allows least.
// Counting orders, this is the bound of Lau, Sim and Teo (2003), with the trucks' sums taken together.
func (v *Prover) Quick() float64 {
	if len(v.Problem.Kinds) == 0 {
		return 0
	}
	rates := v.leastRates()
	costs, ticks := v.cheapestLinks(&rates)
	var gains, times, loads []float64
	var ends []flat.Ticks
	for _, it := range turns.Each(v.Turn, v.Items) {
		pay := rates.PerDutyMinute * float64(v.Problem.Clock.Minutes(it.Duration+ticks[it.Entry]-v.leeway))
		if gain := it.Prize - rates.Of(it.Km, it.Drive) - costs[it.Entry] - pay; gain > 0 && v.inSomeShift(&it) {
			for range it.Nodes {
				gains, times, loads = append(gains, gain), append(times, float64(it.Duration+ticks[it.Entry])), append(loads, it.Load)
				ends = append(ends, max(it.Latest, it.Earliest)+it.Duration)
			}
		}
	}
	slices.Sort(ends)
	fitTime, fitLoad := fitting(times), fitting(loads)
	var time, load, orders []supply
	// A truck that is out already has a fixed cost below zero, by the way home that another order saves it.
	var saved float64
	for k := range turns.Each(v.Turn, v.Problem.Kinds) {
		kind, fixed := &v.Problem.Kinds[k], max(0, v.Weights.Rates[k].Fixed)
		saved += float64(v.Trucks[k]) * (fixed - v.Weights.Rates[k].Fixed)
		lastDrop, capacity := v.closing(kind)-v.quickestHome(kind), kind.Capacity*(1+1e-8)
		// Each truck ends with an order of its own, so only one can have the latest.
		for truck := 1; truck <= min(v.Trucks[k], len(ends)); truck++ {
			span := float64(max(0, min(min(lastDrop, ends[len(ends)-truck])-kind.Open, kind.MaxDuty+v.leeway)))
			time, load = append(time, supply{span, fixed}), append(load, supply{capacity, fixed})
			orders = append(orders, supply{float64(min(kind.MaxOrders, fitTime(span), fitLoad(capacity))), fixed})
		}
	}
	ones := slices.Repeat([]float64{1}, len(gains))
	return saved + min(v.knapsackBound(gains, times, time), v.knapsackBound(gains, loads, load), v.knapsackBound(gains, ones, orders))
}

// leastRates are no higher than any kind's, and know no overtime.
func (v *Prover) leastRates() flat.Rates {
	least := v.Weights.Rates[0]
	least.PerOvertimeMinute = 0
	for _, r := range v.Weights.Rates {
		least.Fixed, least.PerKm = min(least.Fixed, r.Fixed), min(least.PerKm, r.PerKm)
		least.PerDriveMinute, least.PerDutyMinute = min(least.PerDriveMinute, r.PerDriveMinute), min(least.PerDutyMinute, r.PerDutyMinute)
	}
	return least
}

// fitting returns a function that tells how many of the sizes fit into some room at most.
func fitting(sizes []float64) func(room float64) int {
	sums := slices.Sorted(slices.Values(sizes))
	for k := 1; k < len(sums); k++ {
		sums[k] += sums[k-1]
	}
	return func(room float64) int { return sort.Search(len(sums), func(k int) bool { return sums[k] > room }) }
}

func (v *Prover) quickestHome(kind *flat.Kind) flat.Ticks {
	quickest := flat.Never
	for _, exit := range v.Exits[:v.firstStart] {
		quickest = min(quickest, v.Problem.Link(exit, kind.End).Time)
	}
	return quickest
}

// closing is when a kind must be home, with leeway.
func (v *Prover) closing(kind *flat.Kind) flat.Ticks {
	return kind.Open + v.Problem.Shift(kind) + v.leeway
}

// Unservable reports whether no truck's shift, capacity or pins allow a node, wherever the truck is.
func (v *Prover) Unservable(node int32) bool {
	item, known := v.ItemOf[node]
	return !known || !v.inSomeShift(&v.Items[item])
}

func (v *Prover) inSomeShift(it *Item) bool {
	for k := range v.Problem.Kinds {
		kind := &v.Problem.Kinds[k]
		if v.admits(it, k) && kind.Open <= it.Latest && max(kind.Open, it.Earliest)+it.Duration <= v.closing(kind) {
			return true
		}
	}
	return false
}

func (v *Prover) admits(it *Item, kind int) bool {
	k := &v.Problem.Kinds[kind]
	return it.Load <= k.Capacity*(1+1e-8) && k.MaxOrders >= int(it.Orders) && k.Takes(&it.Node)
}

// cheapestLinks gives for each entry the least cost and the least time in which a truck can get there.
func (v *Prover) cheapestLinks(rates *flat.Rates) (costs []float64, ticks []flat.Ticks) {
	for entry, place := range turns.Each(v.Turn, v.Entries) {
		cost, quickest, links := math.Inf(1), flat.Never, v.Problem.To(place)
		consider := func(link flat.Link) {
			if link.Time < flat.Never {
				cost, quickest = min(cost, rates.Of(link.Km, link.Drive)), min(quickest, link.Time)
			}
		}
		for exit, from := range v.Exits {
			if v.selfLoop[exit] != int32(entry) {
				consider(links[from])
			}
		}
		costs, ticks = append(costs, cost), append(ticks, quickest)
	}
	return costs, ticks
}

// supply is a truck with so much room at a fixed cost.
type supply struct{ room, fixed float64 }

// knapsackBound solves a fractional knapsack through its dual. That is convex in the rate paid
// for room, so it bisects the rates at which an order or a truck just pays.
func (v *Prover) knapsackBound(gains, sizes []float64, supplies []supply) float64 {
	at := func(rate float64) float64 {
		v.Turn.Tick()
		total := 0.0
		for i, gain := range gains {
			total += max(0, gain-rate*sizes[i])
		}
		for _, s := range supplies {
			if rate > 0 {
				total += max(0, rate*s.room-s.fixed)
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
