package pricing

import (
	"cmp"
	"math"
	"slices"

	"github.com/drayplan/drayplan/solve/internal/prove"
)

// pool holds the routes that the search has met.
type pool struct {
	prove.ColumnSet
	// prices are those of the last recombination.
	prices []float64
}

// AddToPool adds a feasible route to those that Recombine draws on, and returns the work that it took.
func (p *Pricer) AddToPool(kind int, nodes []int32) (work int) {
	if c, possible := p.ColumnOf(kind, nodes); possible {
		p.pool.Add(p.Prover, c)
	}
	if p.Problem.Detailed() {
		return 500 * len(nodes)
	}
	return 200 + 40*len(nodes)
}

// priceColumns smooths prices for the remembered routes alone. What they bound is only the plans
// made of those routes.
func (p *Pricer) priceColumns(pace prove.Pace) (d prove.Duals, done bool) {
	s := &smoother{pricer: p, wanted: p.FullDemand(), point: slices.Clone(p.pool.prices), balanced: balanced}
	s.usage = make([]float64, len(p.Items))
	s.fleet = &poolFleet{columns: p.pool.Columns, trucks: p.Trucks}
	s.temperature = poolAgain * p.scale
	if s.point == nil {
		s.point, s.temperature = p.guessPrices(), poolTemperature*p.scale
		copy(s.point, p.Best().Prices)
	}
	gradient, scaling := make([]float64, len(s.point)), make([]float64, len(s.point))
	for ; s.temperature > poolLast*p.scale; s.temperature *= stageCooling {
		value, done := s.value(s.point, pace)
		if !done || !s.gradient(gradient, scaling, pace) || !s.descend(value, gradient, scaling, poolSteps, pace) {
			return d, false
		}
	}
	d = prove.Duals{Prices: s.point, TruckPrices: make([]float64, len(p.Trucks))}
	for k := range p.pool.Columns {
		c := &p.pool.Columns[k]
		d.TruckPrices[c.Kind] = max(d.TruckPrices[c.Kind], c.NetGain(d.Prices))
	}
	d.Gain = s.wanted.DualBound(d.Prices, d.TruckPrices)
	p.pool.thin(p.Prover, d)
	return d, true
}

// GenerateColumns is one round of column generation: it remembers new routes that do well at the prices of
// those remembered so far. It reports whether any did better than all of those.
func (p *Pricer) GenerateColumns(pace prove.Pace) (better bool) {
	d, done := p.priceColumns(pace)
	if !done {
		return false
	}
	all := p.FullDemand()
	for _, f := range p.Families {
		e := p.NewEnumerator(f.Priced(prove.ResourceDuals{}), p.Step, d.Prices, slices.Clone(all.Items), pace)
		if e == nil {
			return false
		}
		for _, kind := range f.Kinds {
			for range growSearches {
				// Hiding some orders makes each search find other routes.
				for i, count := range all.Items {
					e.Left[i] = count
					if p.Random.Float64() < growHidden {
						e.Left[i] = 0
					}
				}
				e.Search(kind, d.TruckPrices[kind]-growWindow*p.scale, growSteps, func(c prove.Column, net float64) {
					better = better || net > d.TruckPrices[kind]+growGain*p.scale
					e.Threshold = max(e.Threshold, net-growWindow*p.scale/4)
					p.pool.Add(p.Prover, c)
				})
			}
		}
	}
	return better && pace(0)
}

// Recombine looks among the remembered routes for a plan that gains more on at most so many trucks,
// or returns nil.
func (p *Pricer) Recombine(gain float64, trucks int, judge prove.Judge, pace prove.Pace) prove.Routes {
	d, done := p.priceColumns(pace)
	if !done {
		return nil
	}
	return p.Pack(p.pool.Columns, d, gain, trucks, judge, pace)
}

// thin keeps the prices, and the routes that lose least at them.
func (p *pool) thin(prover *prove.Prover, d prove.Duals) {
	p.prices = d.Prices
	if len(p.Columns) <= poolColumns {
		return
	}
	type ranked struct {
		prove.Column
		loss float64
	}
	all := make([]ranked, len(p.Columns))
	for k, c := range p.Columns {
		all[k] = ranked{c, d.TruckPrices[c.Kind] - c.NetGain(d.Prices)}
	}
	slices.SortFunc(all, func(a, b ranked) int { return cmp.Compare(a.loss, b.loss) })
	p.ColumnSet = prove.ColumnSet{}
	for _, r := range all[:poolColumns] {
		p.Add(prover, r.Column)
	}
}

// poolFleet spreads trucks over a list of routes, as a softGrid does over walks.
type poolFleet struct {
	columns []prove.Column
	trucks  []int
	// shares is how many trucks drive each route at the point last evaluated.
	shares []float64
}

func (f *poolFleet) evaluate(point []float64, temperature float64, pace prove.Pace) (float64, bool) {
	f.shares = slices.Grow(f.shares[:0], len(f.columns))[:len(f.columns)]
	tops, sums, work := make([]float64, len(f.trucks)), make([]float64, len(f.trucks)), 100
	for k := range f.columns {
		c := &f.columns[k]
		if f.shares[k] = c.NetGain(point); f.shares[k] > tops[c.Kind] {
			tops[c.Kind] = f.shares[k]
		}
		work += 10 + len(c.Items)
	}
	for k := range f.columns {
		kind := f.columns[k].Kind
		if power := (f.shares[k] - tops[kind]) / temperature; power > -25 {
			f.shares[k] = math.Exp(power)
			sums[kind] += f.shares[k]
		} else {
			f.shares[k] = 0
		}
	}
	total := 0.0
	for kind, trucks := range f.trucks {
		sums[kind] += math.Exp(-tops[kind] / temperature)
		total += float64(trucks) * (tops[kind] + temperature*math.Log(sums[kind]))
	}
	for k := range f.columns {
		f.shares[k] *= float64(f.trucks[f.columns[k].Kind]) / sums[f.columns[k].Kind]
	}
	return total, pace(work)
}

func (f *poolFleet) differentiate(usage, _, _ []float64, _ float64, pace prove.Pace) bool {
	for k, share := range f.shares {
		for j := 0; share > 0 && j < len(f.columns[k].Items); j++ {
			usage[f.columns[k].Items[j]] += share
		}
	}
	return pace(5 * len(f.shares))
}
