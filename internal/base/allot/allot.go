// Package allot gives each of many items to one of a few takers with limited room, at the least cost.
// It is a minimum-cost flow, but every check of a plan solves one, so paths are sought among the takers alone.
package allot

import (
	"cmp"
	"math"
	"slices"
)

// Cheapest returns each item's taker. prices[item][taker] is infinite where the taker refuses it. The first
// taker refuses nothing and must have room for all; it wins ties.
//
// scarcity is each taker's dual price: what one more place with it would save. With it added to the prices, every item
// is with a taker that is cheapest for it.
func Cheapest(prices [][]float64, room []int) (takerOf []int, scarcity []float64) {
	a := allotment{
		prices: prices, room: room, takerOf: make([]int, len(prices)), held: make([][]int, len(room)),
		scarcity: make([]float64, len(room)), paths: make([]path, len(room)),
	}
	// Where those with the most to gain come first, few are moved later.
	items, gain := make([]int, len(prices)), make([]float64, len(prices))
	for item, row := range prices {
		items[item], gain[item] = item, row[0]-slices.Min(row)
	}
	slices.SortStableFunc(items, func(x, y int) int { return cmp.Compare(gain[y], gain[x]) })
	for _, item := range items {
		a.add(item)
	}
	return a.takerOf, a.scarcity
}

type allotment struct {
	prices   [][]float64
	room     []int
	takerOf  []int
	held     [][]int
	scarcity []float64
	paths    []path
}

// path is the cheapest known way to send a taker one more item, with scarcity counted in.
type path struct {
	cost    float64
	item    int
	settled bool
}

// add places an item along the cheapest chain of moves that ends at a taker with room.
func (a *allotment) add(item int) {
	for taker, price := range a.prices[item] {
		a.paths[taker] = path{cost: price + a.scarcity[taker], item: item}
	}
	last := a.nearest()
	for ; len(a.held[last]) >= a.room[last]; last = a.nearest() {
		a.passOn(last)
	}
	for taker, p := range a.paths {
		if p.settled {
			a.scarcity[taker] += max(0, a.paths[last].cost-p.cost)
		}
	}
	for {
		moved := a.paths[last].item
		from := a.takerOf[moved]
		a.takerOf[moved], a.held[last] = last, append(a.held[last], moved)
		if moved == item {
			return
		}
		at := slices.Index(a.held[from], moved)
		a.held[from], last = slices.Delete(a.held[from], at, at+1), from
	}
}

func (a *allotment) nearest() int {
	nearest, least := 0, math.Inf(1)
	for taker, p := range a.paths {
		if !p.settled && p.cost < least {
			nearest, least = taker, p.cost
		}
	}
	return nearest
}

// passOn tries moving each item of a full taker to each other taker.
func (a *allotment) passOn(full int) {
	a.paths[full].settled = true
	for _, item := range a.held[full] {
		freed := a.paths[full].cost - a.prices[item][full] - a.scarcity[full]
		for taker, price := range a.prices[item] {
			if cost := freed + price + a.scarcity[taker]; !a.paths[taker].settled && cost < a.paths[taker].cost {
				a.paths[taker] = path{cost: cost, item: item}
			}
		}
	}
}
