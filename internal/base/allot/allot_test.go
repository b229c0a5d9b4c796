package allot

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// leastCost tries every allotment.
func leastCost(prices [][]float64, room []int) float64 {
	if len(prices) == 0 {
		return 0
	}
	least := math.Inf(1)
	for taker, price := range prices[0] {
		if room[taker] > 0 && !math.IsInf(price, 1) {
			room[taker]--
			least = min(least, price+leastCost(prices[1:], room))
			room[taker]++
		}
	}
	return least
}

func TestCheapestAndScarcityAgreeWithEnumeration(t *testing.T) {
	for seed := range uint64(1500) {
		random := rand.New(rand.NewPCG(seed, 0))
		prices, room := make([][]float64, random.IntN(8)), []int{8}
		for range 1 + random.IntN(3) {
			room = append(room, random.IntN(4))
		}
		for item := range prices {
			for taker := range room {
				price := float64(random.IntN(12))
				if taker == 0 {
					price += 5
				} else if random.IntN(4) == 0 {
					price = math.Inf(1)
				}
				prices[item] = append(prices[item], price)
			}
		}
		takerOf, scarcity := Cheapest(prices, room)
		cost, left, want := 0.0, slices.Clone(room), leastCost(prices, room)
		for item, taker := range takerOf {
			cost += prices[item][taker]
			left[taker]--
		}
		if cost != want || slices.Min(left) < 0 {
			t.Fatalf("seed %d: costs %v and leaves room %v, but the least is %v", seed, cost, left, want)
		}
		for taker := range room {
			room[taker]++
			if saves := want - leastCost(prices, room); scarcity[taker] != saves {
				t.Fatalf("seed %d: taker %d's scarcity is %v, but one more place saves %v", seed, taker, scarcity[taker], saves)
			}
			room[taker]--
		}
	}
}
