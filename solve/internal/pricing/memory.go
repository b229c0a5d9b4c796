package pricing

import (
	"maps"
	"math"
	"sync"

	"github.com/drayplan/drayplan/solve/internal/prove"
)

// WarmStart is what a pricer has learned of a day. It is immutable.
type WarmStart struct {
	// margins go by the ids of orders, and resource duals by those of trucks.
	margins   map[string]margins
	resources map[string]prove.ResourceDuals
}

// margins are an order's prize less its price, at the prices that dives start from and at those of the best bound. A
// margin is the worth of the truck time that the order takes, so it still holds when the carrier's price changes.
type margins struct{ dive, bound float64 }

// Memory carries prices from one solve to the next. A nil Memory forgets. It is safe for many goroutines.
type Memory struct {
	mu   sync.Mutex
	last WarmStart
}

// Keep remembers a day, and of earlier ones the orders and trucks that were left out this time.
func (m *Memory) Keep(start WarmStart) {
	if m == nil {
		return
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	m.last = WarmStart{updated(m.last.margins, start.margins), updated(m.last.resources, start.resources)}
}

func updated[V margins | prove.ResourceDuals](old, fresh map[string]V) map[string]V {
	// Where the old entries far outnumber the new, they are another day's.
	if len(old) == 0 || len(old) > 10*len(fresh) {
		return fresh
	}
	all := maps.Clone(old)
	maps.Copy(all, fresh)
	return all
}

// Recall gives what was last kept.
func (m *Memory) Recall() WarmStart {
	if m == nil {
		return WarmStart{}
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.last
}

// WarmStart gives the prices of a pricer that CanDive.
func (p *Pricer) WarmStart() WarmStart {
	start, proving := WarmStart{map[string]margins{}, map[string]prove.ResourceDuals{}}, p.Best()
	if proving.Resources == nil {
		proving = prove.Duals{Prices: p.warm.prices, Resources: p.warm.resources}
	}
	for i, it := range p.Items {
		for _, node := range it.Nodes {
			start.margins[p.Problem.Day.Orders[node].ID] = margins{it.Prize - p.warm.prices[i], it.Prize - proving.Prices[i]}
		}
	}
	for k, f := range p.Families {
		for _, kind := range f.Kinds {
			start.resources[p.truckID(kind)] = proving.Resources[k]
		}
	}
	return start
}

func (p *Pricer) truckID(kind int) string {
	return p.Problem.Day.Trucks[p.Problem.Kinds[kind].Trucks[0]].ID
}

// StartFrom has smoothing start from earlier prices and at a low temperature, if most orders have such a price.
func (p *Pricer) StartFrom(start WarmStart) {
	if !p.HasGrid() || len(start.margins) == 0 {
		return
	}
	prices, proving, known := p.guessPrices(), p.guessPrices(), 0
	for i, it := range p.Items {
		if margin, found := start.margins[p.Problem.Day.Orders[it.Nodes[0]].ID]; found {
			prices[i], proving[i], known = priceAt(it.Prize, margin.dive), priceAt(it.Prize, margin.bound), known+1
		}
	}
	if float64(known) < recalledShare*float64(len(prices)) {
		return
	}
	p.smoothed = make([]prove.ResourceDuals, len(p.Families))
	for k, f := range p.Families {
		p.smoothed[k] = p.inScale(f, start.resources[p.truckID(f.Kinds[0])])
	}
	p.smoother, p.recalled = p.newGridFleet(p.FullDemand(), prices, recalledTemperature*p.scale), proving
}

// priceAt is the price that leaves an order a margin. A stale or damaged margin cannot take it out of scale.
func priceAt(prize, margin float64) float64 { return max(0, min(prize-margin, 10*math.Abs(prize))) }

// inScale drops the resource duals of another day that would charge a truck more than all orders earn here.
// Sums of that size would round by more than RoundingError allows.
func (p *Pricer) inScale(f *prove.Family, duals prove.ResourceDuals) prove.ResourceDuals {
	duals = f.Applicable(duals)
	minutes := float64(p.Problem.Clock.Minutes(f.Close - f.Open))
	charge := duals.PerOrder*float64(f.MaxOrders) + duals.PerDuty*minutes
	if duals.PerLoad > 0 {
		charge += duals.PerLoad * f.Capacity
	}
	if duals.Negative() || !(charge <= p.AllPrizes()) {
		return prove.ResourceDuals{}
	}
	return duals
}
