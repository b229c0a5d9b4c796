package prove

import (
	"maps"
	"sync"
)

// Recollection is the prices of a day's orders, by id. It is immutable.
type Recollection map[string]float64

// Memory carries prices from one solve to the next. A nil Memory forgets. It is safe for many goroutines.
type Memory struct {
	mu     sync.Mutex
	prices Recollection
}

// Keep remembers some prices, and of the earlier ones those of orders that were left out this time.
func (m *Memory) Keep(prices Recollection) {
	if m == nil {
		return
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	all := Recollection{}
	// More than that are another day's.
	if len(m.prices) <= 10*len(prices) {
		maps.Copy(all, m.prices)
	}
	maps.Copy(all, prices)
	m.prices = all
}

// Recall gives the prices last kept.
func (m *Memory) Recall() Recollection {
	if m == nil {
		return nil
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.prices
}

// Recollection gives the prices that dives start from, each as what its order earns beyond it. That
// is the worth of the truck time that the order takes, which holds when its carrier's price changes.
func (v *Prover) Recollection() Recollection {
	margins := Recollection{}
	for i, it := range v.items {
		for _, node := range it.nodes {
			margins[v.p.Day.Orders[node].ID] = it.prize - v.warm.prices[i]
		}
	}
	return margins
}

// Recall has smoothing start from earlier prices, and in the cold, if most orders have one.
func (v *Prover) Recall(margins Recollection) {
	if !v.CanSmooth() || len(margins) == 0 {
		return
	}
	prices, known := v.guessPrices(), 0
	for i, it := range v.items {
		if margin, found := margins[v.p.Day.Orders[it.nodes[0]].ID]; found {
			prices[i], known = max(0, it.prize-margin), known+1
		}
	}
	if float64(known) >= recalledShare*float64(len(prices)) {
		v.smoother = v.newGridFleet(v.everything(), prices, recalledTemperature*v.scale)
	}
}
