package prove

import (
	"maps"
	"math"
	"sync"
)

// Recollection is what a prover has learned of a day. It is immutable.
type Recollection struct {
	// margins go by the ids of orders, and tolls by those of trucks.
	margins map[string]margins
	tolls   map[string]tolls
}

// margins are what an order earns beyond its price: the one that dives start from, and the one of the best
// bound. That is the worth of the truck time that the order takes, which holds when its carrier's price changes.
type margins struct{ dive, bound float64 }

// Memory carries prices from one solve to the next. A nil Memory forgets. It is safe for many goroutines.
type Memory struct {
	mu   sync.Mutex
	last Recollection
}

// Keep remembers a day, and of earlier ones the orders and trucks that were left out this time.
func (m *Memory) Keep(r Recollection) {
	if m == nil {
		return
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	m.last = Recollection{updated(m.last.margins, r.margins), updated(m.last.tolls, r.tolls)}
}

func updated[V margins | tolls](old, fresh map[string]V) map[string]V {
	// More than that are another day's.
	if len(old) == 0 || len(old) > 10*len(fresh) {
		return fresh
	}
	all := maps.Clone(old)
	maps.Copy(all, fresh)
	return all
}

// Recall gives what was last kept.
func (m *Memory) Recall() Recollection {
	if m == nil {
		return Recollection{}
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.last
}

// Recollection gives the prices of a prover that CanDive.
func (v *Prover) Recollection() Recollection {
	r, proving := Recollection{map[string]margins{}, map[string]tolls{}}, v.best
	if proving.tolls == nil {
		proving = dual{prices: v.warm.prices, tolls: v.warm.tolls}
	}
	for i, it := range v.items {
		for _, node := range it.nodes {
			r.margins[v.p.Day.Orders[node].ID] = margins{it.prize - v.warm.prices[i], it.prize - proving.prices[i]}
		}
	}
	for k, f := range v.families {
		for _, kind := range f.kinds {
			r.tolls[v.truckID(kind)] = proving.tolls[k]
		}
	}
	return r
}

func (v *Prover) truckID(kind int) string { return v.p.Day.Trucks[v.p.Kinds[kind].Trucks[0]].ID }

// Recall has smoothing start from earlier prices, and in the cold, if most orders have one.
func (v *Prover) Recall(r Recollection) {
	if !v.CanSmooth() || len(r.margins) == 0 {
		return
	}
	prices, proving, known := v.guessPrices(), v.guessPrices(), 0
	for i, it := range v.items {
		if margin, found := r.margins[v.p.Day.Orders[it.nodes[0]].ID]; found {
			prices[i], proving[i], known = priceAt(it.prize, margin.dive), priceAt(it.prize, margin.bound), known+1
		}
	}
	if float64(known) < recalledShare*float64(len(prices)) {
		return
	}
	v.smoothed = make([]tolls, len(v.families))
	for k, f := range v.families {
		v.smoothed[k] = v.sensible(f, r.tolls[v.truckID(f.kinds[0])])
	}
	v.smoother, v.recalled = v.newGridFleet(v.everything(), prices, recalledTemperature*v.scale), proving
}

// priceAt is the price that leaves an order a margin. A stale or damaged margin cannot take it out of scale.
func priceAt(prize, margin float64) float64 { return max(0, min(prize-margin, 10*math.Abs(prize))) }

// sensible drops the tolls of another day that would charge a truck more than all orders earn here.
// Sums of that size would round by more than Doubt allows.
func (v *Prover) sensible(f *family, t tolls) tolls {
	t = f.applicable(t)
	minutes := float64(v.p.Clock.Minutes(f.close - f.open))
	charge := t.perOrder*float64(f.maxOrders) + t.perDuty*minutes
	if t.perLoad > 0 {
		charge += t.perLoad * f.capacity
	}
	if min(t.perOrder, t.perLoad, t.perDuty) < 0 || !(charge <= v.allPrizes()) {
		return tolls{}
	}
	return t
}

// BoundAsRecalled bounds the day at the prices of an earlier bound, if it has any. After a small change
// they prove more than a hasty smoothing would.
func (v *Prover) BoundAsRecalled(pace Pace) {
	if v.recalled == nil {
		return
	}
	a := v.boundingAxis()
	v.setTolls(v.smoothed)
	if gains, done := v.bestWalks(a, v.recalled, pace); done {
		v.keepBound(a, v.recalled, gains)
	}
	v.recalled = nil
}
