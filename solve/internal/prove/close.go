package prove

// Judge gives what routes gain together where they must wait for one another, and whether they can.
type Judge func(Routes) (gain float64, possible bool)

// Close tries to settle the day. A plan that gains more than the given one can hold only routes that
// fall short of the best route, at the best prices, by less than the gap. It lists all those, and
// tries every way to combine them. It returns the best plan that it met, if one gains more, and
// lowers Gain to the optimum if it saw everything and the model's times are sure to be the cheapest.
func (v *Prover) Close(gain float64, judge Judge, pace Pace) Routes {
	d, bounded := v.best, v.best.prices != nil
	if !bounded {
		d, bounded = v.boundByRoutes(pace)
	}
	if !bounded {
		return nil
	}
	v.setTolls(d.tolls)
	gap, left := d.gain-gain, v.everything().items
	// Where routes wait for one another, the cheapest sequence of some orders may not be the one that fits.
	routes := pool{bySequence: len(v.p.Handovers) > 0}
	for _, f := range v.families {
		w := v.newWalker(f, d.step, d.prices, left, pace)
		if w == nil {
			return nil
		}
		w.thorough = true
		for _, kind := range f.kinds {
			if !w.search(kind, d.worth[kind]-gap, closeSearch, func(c column, _ float64) {
				if routes.add(v, c); len(routes.columns) > closeColumns {
					w.steps = -1
				}
			}) {
				return nil
			}
		}
	}
	packer := v.newPacker(routes.columns, d, gain, pace)
	packer.judge = judge
	if packer.run() && v.p.TimingIsExact() {
		v.exact = packer.gain
	}
	return packer.plan()
}

// boundByRoutes bounds a day that has no prices by its best real routes.
func (v *Prover) boundByRoutes(pace Pace) (dual, bool) {
	all := v.everything()
	d := dual{prices: make([]float64, len(v.items)), worth: make([]float64, len(v.p.Kinds))}
	if v.CanSmooth() {
		d.step = v.step
	}
	v.setTolls(nil)
	for _, f := range v.families {
		w := v.newWalker(f, d.step, d.prices, all.items, pace)
		for _, kind := range f.kinds {
			certain := w != nil
			if certain {
				w.thorough = true
				_, d.worth[kind], certain = w.best(kind, 0, closeSearch)
			}
			if !certain {
				return d, false
			}
		}
	}
	d.gain = all.bound(d.prices, d.worth)
	return d, true
}
