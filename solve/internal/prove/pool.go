package prove

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

// pool keeps the best route for each kind and set of items.
type pool struct {
	columns []column
	index   map[uint64]int
	// prices are those of the last recombination.
	prices []float64
	// bySequence keeps each sequence of a set.
	bySequence bool
}

func (p *pool) add(v *Prover, c column) {
	key := uint64(c.kind)
	for _, item := range c.items {
		if p.bySequence {
			key = bits.RotateLeft64(key, 7)
		}
		key += v.items[item].key
	}
	if p.index == nil {
		p.index = map[uint64]int{}
	}
	if k, known := p.index[key]; !known {
		p.index[key], p.columns = len(p.columns), append(p.columns, c)
	} else if c.gain > p.columns[k].gain {
		p.columns[k] = c
	}
}

// Remember adds a feasible route to those that Recombine draws on, and returns the work that it took.
func (v *Prover) Remember(kind int, nodes []int32) (work int) {
	gain, possible := v.gainOf(&v.workspace(0).route, kind, nodes, byEngine)
	c := column{kind, make([]int32, len(nodes)), gain}
	for k, node := range nodes {
		c.items[k] = v.itemOf[node]
	}
	if possible {
		v.pool.add(v, c)
	}
	if v.p.Detailed() {
		return 500 * len(nodes)
	}
	return 200 + 40*len(nodes)
}

// pricePool smooths prices for the remembered routes alone. What they bound is only the plans
// made of those routes.
func (v *Prover) pricePool(pace Pace) (d dual, done bool) {
	s := &smoother{v: v, wanted: v.everything(), point: slices.Clone(v.pool.prices), usage: make([]float64, len(v.items)), balanced: balanced}
	s.fleet = &poolFleet{columns: v.pool.columns, trucks: v.trucks}
	s.temperature = poolAgain * v.scale
	if s.point == nil {
		s.point, s.temperature = v.guessPrices(), poolTemperature*v.scale
		copy(s.point, v.best.prices)
	}
	gradient, reach := make([]float64, len(s.point)), make([]float64, len(s.point))
	for ; s.temperature > poolLast*v.scale; s.temperature *= stageCooling {
		value, done := s.value(s.point, pace)
		if !done || !s.slope(gradient, reach, pace) || !s.descend(value, gradient, reach, poolSteps, pace) {
			return d, false
		}
	}
	d = dual{prices: s.point, worth: make([]float64, len(v.trucks))}
	for k := range v.pool.columns {
		c := &v.pool.columns[k]
		d.worth[c.kind] = max(d.worth[c.kind], c.net(d.prices))
	}
	d.gain = s.wanted.bound(d.prices, d.worth)
	v.pool.thin(v, d)
	return d, true
}

// Grow is one round of column generation: it remembers new routes that do well at the prices of
// those remembered so far. It reports whether any did better than all of those.
func (v *Prover) Grow(pace Pace) (better bool) {
	d, done := v.pricePool(pace)
	if !done {
		return false
	}
	all := v.everything()
	v.setTolls(nil)
	for _, f := range v.families {
		w := v.newWalker(f, v.step, d.prices, slices.Clone(all.items), pace)
		if w == nil {
			return false
		}
		for _, kind := range f.kinds {
			for range growSearches {
				// Hiding some orders makes each search find other routes.
				for i, count := range all.items {
					w.left[i] = count
					if v.random.Float64() < growHidden {
						w.left[i] = 0
					}
				}
				w.search(kind, d.worth[kind]-growWindow*v.scale, growSteps, func(c column, net float64) {
					better, w.floor = better || net > d.worth[kind]+1e-3*v.scale, max(w.floor, net-growWindow*v.scale/4)
					v.pool.add(v, c)
				})
			}
		}
	}
	return better && pace(0)
}

// Recombine looks among the remembered routes for a plan that gains more on at most so many trucks,
// or returns nil.
func (v *Prover) Recombine(gain float64, trucks int, judge Judge, pace Pace) Routes {
	d, done := v.pricePool(pace)
	if !done {
		return nil
	}
	packer := v.newPacker(v.pool.columns, d, gain, pace)
	packer.trucks, packer.judge = min(packer.trucks, trucks), judge
	packer.run()
	return packer.plan()
}

// thin keeps the prices, and the routes that lose least at them.
func (p *pool) thin(v *Prover, d dual) {
	p.prices = d.prices
	if len(p.columns) <= poolColumns {
		return
	}
	type ranked struct {
		column
		loss float64
	}
	all := make([]ranked, len(p.columns))
	for k, c := range p.columns {
		all[k] = ranked{c, d.worth[c.kind] - c.net(d.prices)}
	}
	slices.SortFunc(all, func(a, b ranked) int { return cmp.Compare(a.loss, b.loss) })
	p.columns, p.index = nil, nil
	for _, r := range all[:poolColumns] {
		p.add(v, r.column)
	}
}

// poolFleet spreads trucks over a list of routes, as a softGrid does over walks.
type poolFleet struct {
	columns []column
	trucks  []int
	// shares is how many trucks drive each route at the point last weighed.
	shares []float64
}

func (f *poolFleet) weigh(point []float64, temperature float64, pace Pace) (float64, bool) {
	f.shares = slices.Grow(f.shares[:0], len(f.columns))[:len(f.columns)]
	tops, sums, work := make([]float64, len(f.trucks)), make([]float64, len(f.trucks)), 100
	for k := range f.columns {
		c := &f.columns[k]
		if f.shares[k] = c.net(point); f.shares[k] > tops[c.kind] {
			tops[c.kind] = f.shares[k]
		}
		work += 10 + len(c.items)
	}
	for k := range f.columns {
		kind := f.columns[k].kind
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
		f.shares[k] *= float64(f.trucks[f.columns[k].kind]) / sums[f.columns[k].kind]
	}
	return total, pace(work)
}

func (f *poolFleet) follow(usage, _, _ []float64, _ float64, pace Pace) bool {
	for k, share := range f.shares {
		for j := 0; share > 0 && j < len(f.columns[k].items); j++ {
			usage[f.columns[k].items[j]] += share
		}
	}
	return pace(5 * len(f.shares))
}
