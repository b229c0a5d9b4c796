// Package pricing searches for the order prices at which package prove gets a strong bound, and builds plans
// from them by diving and by recombining routes. It is all heuristic, and proves nothing itself.
//
// The bound takes each truck's best route, so it has kinks. Smoothing replaces that maximum by a soft one (log-sum-exp)
// at some temperature, and minimises the result by L-BFGS. The soft fleet is the fractional plan that goes with it: it
// spreads the trucks over all routes, each in proportion to exp(net gain/temperature).
package pricing

import "github.com/drayplan/drayplan/solve/internal/prove"

// Pricer looks for one day's prices, and plans from them. It belongs to one goroutine at a time.
type Pricer struct {
	*prove.Prover
	// Groups limits the groups of like trucks on which prices are smoothed.
	Groups int
	// scale is a typical move: the size of a small change in a route's gain. Temperatures are multiples of it.
	scale float64
	// kmPerTick and drivePerTick are about how much a busy truck drives.
	kmPerTick, drivePerTick float64
	// learned has an entry for each of the prover's families.
	learned    []*learnedFamily
	workspaces []*workspace

	smoother *gridFleet
	// smoothed holds the resource duals that go with the smoother's prices.
	smoothed []prove.ResourceDuals
	retries  int
	warm     snapshot
	// recalled holds the prices of an earlier day's bound, until they have been tried.
	recalled []float64
	pool     pool
}

// learnedFamily is a copy of a family, with what smoothing has learned of it.
type learnedFamily struct {
	prove.PricedFamily
	// activeLinks marks the links that smoothing uses; nil is all. Families that are smoothed as one share it.
	activeLinks []bool
	// gainPerMinute is what smoothing last saw a truck gain in a minute; zero until it has run.
	gainPerMinute float64
}

// New prices a prover's day, on which a small change in a route's gain is about scale.
func New(prover *prove.Prover, scale float64) *Pricer {
	p := &Pricer{Prover: prover, scale: scale, Groups: 1}
	for _, f := range prover.Families {
		p.learned = append(p.learned, &learnedFamily{PricedFamily: *f.Priced(prove.ResourceDuals{})})
	}
	var km, drive, ticks float64
	for i := range p.Items {
		it := &p.Items[i]
		km, drive, ticks = km+float64(it.Km), drive+float64(it.Drive), ticks+float64(it.Duration)
	}
	p.kmPerTick, p.drivePerTick = km/max(1, ticks), drive/max(1, ticks)
	return p
}

func (p *Pricer) resourceDuals() []prove.ResourceDuals {
	all := make([]prove.ResourceDuals, len(p.learned))
	for k, f := range p.learned {
		all[k] = f.ResourceDuals
	}
	return all
}

func (p *Pricer) setResourceDuals(all []prove.ResourceDuals) {
	for k, f := range p.learned {
		f.ResourceDuals = prove.ResourceDuals{}
		if all != nil {
			f.ResourceDuals = all[k]
		}
	}
}
