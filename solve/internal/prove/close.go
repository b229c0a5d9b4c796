package prove

// Judge gives what routes gain together where they must wait for one another, and whether they can.
type Judge func(Routes) (gain float64, possible bool)

// Close tries to settle the day. A plan that gains more than the given one can hold only routes that
// fall short of the best route, at the best prices, by less than the gap. It lists all those, and
// tries every way to combine them. It returns the best plan that it met, if one gains more.
//
// If it saw everything, it lowers Gain to the optimum. Where the model's times are not sure to be the
// cheapest, it lowers it only to the optimum of times that err in every route's favour.
func (v *Prover) Close(gain float64, judge Judge, pace Pace) Routes {
	found, most, complete := v.combineAll(gain, byModel, judge, pace)
	if complete && !v.p.TimingIsExact() {
		_, most, complete = v.combineAll(most, inFavour, nil, pace)
	}
	if complete {
		v.exact = most
	}
	return found
}

func (v *Prover) combineAll(gain float64, t timing, judge Judge, pace Pace) (found Routes, most float64, complete bool) {
	d, bounded := v.best, v.best.prices != nil
	if !bounded {
		d, bounded = v.boundByRoutes(t, pace)
	}
	if !bounded {
		return nil, 0, false
	}
	v.setTolls(d.tolls)
	gap, left := d.gain-gain, v.everything().items
	// Where routes wait for one another, the cheapest sequence of some orders may not be the one that fits.
	routes := pool{bySequence: judge != nil}
	for _, f := range v.families {
		w := v.newWalker(f, d.step, d.prices, left, pace)
		if w == nil {
			return nil, 0, false
		}
		w.timing = t
		keep := func(c column, _ float64) {
			routes.add(v, c)
			if len(routes.columns) > closeColumns {
				w.steps = -1
			}
		}
		for _, kind := range f.kinds {
			if !w.search(kind, d.worth[kind]-gap, closeSearch, keep) {
				return nil, 0, false
			}
		}
	}
	packer := v.newPacker(routes.columns, d, gain, pace)
	packer.judge = judge
	complete = packer.run()
	return packer.plan(), packer.gain, complete
}

// boundByRoutes bounds a day that has no prices by its best real routes.
func (v *Prover) boundByRoutes(t timing, pace Pace) (d dual, bounded bool) {
	all := v.everything()
	d = dual{prices: make([]float64, len(v.items)), worth: make([]float64, len(v.p.Kinds))}
	if v.CanSmooth() {
		d.step = v.step
	}
	v.setTolls(nil)
	for _, f := range v.families {
		w := v.newWalker(f, d.step, d.prices, all.items, pace)
		if w == nil {
			return d, false
		}
		w.timing = t
		for _, kind := range f.kinds {
			if _, d.worth[kind], bounded = w.best(kind, 0, closeSearch); !bounded {
				return d, false
			}
		}
	}
	d.gain = all.bound(d.prices, d.worth)
	return d, true
}
