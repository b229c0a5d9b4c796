package prove

import (
	"cmp"
	"slices"
)

// Close tries to settle the day. A plan that gains more than the given one can hold only routes that
// fall short of the best route, at the best prices, by less than the gap. It lists all those, and
// tries every way to combine them. It returns the best plan that it met, if one gains more, and
// lowers Gain to the optimum if it saw everything.
func (v *Prover) Close(gain float64, pace Pace) Routes {
	if v.best.prices == nil && !v.boundByRoutes(pace) {
		return nil
	}
	v.setTolls(v.best.prices)
	gap, left := v.best.gain-gain, v.everything().items
	var routes pool
	for _, f := range v.families {
		w := v.newWalker(f, v.best.prices, left, pace)
		for _, kind := range f.kinds {
			if w == nil || !w.search(kind, v.best.worth[kind]-gap, closeSearch, func(c column, _ float64) {
				if routes.add(v, c); len(routes.columns) > closeColumns {
					w.steps = -1
				}
			}) {
				return nil
			}
		}
	}
	packer := v.newPacker(routes.columns, gain, pace)
	if packer.run() {
		v.exact = packer.gain
	}
	return packer.plan()
}

// boundByRoutes bounds a day that has no prices by its best real routes.
func (v *Prover) boundByRoutes(pace Pace) bool {
	all := v.everything()
	d := dual{prices: make([]float64, len(v.items)+2*len(v.families)), worth: make([]float64, len(v.p.Kinds))}
	v.setTolls(d.prices)
	for _, f := range v.families {
		w := v.newWalker(f, d.prices, all.items, pace)
		for _, kind := range f.kinds {
			certain := w != nil
			if certain {
				_, d.worth[kind], certain = w.best(kind, 0, closeSearch)
			}
			if !certain {
				return false
			}
		}
	}
	d.gain, d.unpriced = all.bound(d.prices, d.worth), true
	v.best = d
	return true
}

// Remember adds a plan's routes to those that Recombine draws on.
func (v *Prover) Remember(routes Routes) {
	for kind := range routes {
		for _, nodes := range routes[kind] {
			c := column{kind: kind, gain: -v.w.Tally(v.p, v.p.NewRoute(v.p.Kinds[kind].Trucks[0], nodes)).Cost}
			for _, node := range nodes {
				c.items = append(c.items, v.itemOf[node])
			}
			v.pool.add(v, c)
		}
	}
}

// Recombine looks among the remembered routes for a plan that gains more, or returns nil.
func (v *Prover) Recombine(gain float64, pace Pace) Routes {
	if v.best.prices == nil {
		return nil
	}
	packer := v.newPacker(v.pool.columns, gain, pace)
	packer.run()
	return packer.plan()
}

// pool keeps the best route for each kind and set of items.
type pool struct {
	columns []column
	index   map[uint64]int
}

func (p *pool) add(v *Prover, c column) {
	key := uint64(c.kind)
	for _, item := range c.items {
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

// byPrice lists the items from the dearest down.
func (v *Prover) byPrice() []int32 {
	order := make([]int32, len(v.items))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(v.best.prices[b], v.best.prices[a]) })
	return order
}
