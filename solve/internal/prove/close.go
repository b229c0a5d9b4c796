package prove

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
	packer := v.newPacker(routes.columns, v.best, gain, pace)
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
