package prove

// Judge gives what routes gain together where they must wait for one another, and whether they can.
type Judge func(Routes) (gain float64, possible bool)

// Close tries to close the gap between the bound and a plan with the given gain. A better plan can hold
// only routes whose reduced cost is below that gap, so it enumerates those and solves a set packing
// over them. It returns the best plan that it met, if one gains more.
//
// If it saw everything, it lowers Gain to the optimum. Where the model's times are not sure to be the
// cheapest, it lowers it only to the optimum of times that err in every route's favour.
func (v *Prover) Close(gain float64, judge Judge, pace Pace) Routes {
	found, most, complete := v.combineAll(gain, byModel, judge, pace)
	if complete && !v.Problem.TimingIsExact() {
		_, most, complete = v.combineAll(most, inFavour, nil, pace)
	}
	if complete {
		v.exact = most
	}
	return found
}

func (v *Prover) combineAll(gain float64, t timing, judge Judge, pace Pace) (found Routes, most float64, complete bool) {
	d, bounded := v.best, v.best.Prices != nil
	if !bounded {
		d, bounded = v.boundByRoutes(t, pace)
	}
	if !bounded {
		return nil, 0, false
	}
	gap, left := d.Gain-gain, v.FullDemand().Items
	// Where routes wait for one another, the cheapest sequence of some orders may not be the one that fits.
	routes := ColumnSet{bySequence: judge != nil}
	for k, f := range v.Families {
		e := v.NewEnumerator(v.priced(k, d.Resources), d.step, d.Prices, left, pace)
		if e == nil {
			return nil, 0, false
		}
		e.timing = t
		keep := func(c Column, _ float64) {
			routes.Add(v, c)
			if len(routes.Columns) > closeColumns {
				e.steps = -1
			}
		}
		for _, kind := range f.Kinds {
			if !e.Search(kind, d.TruckPrices[kind]-gap, closeSearch, keep) {
				return nil, 0, false
			}
		}
	}
	packing := v.newSetPacking(routes.Columns, d, gain, pace)
	packing.judge = judge
	complete = packing.run()
	return packing.plan(), packing.gain, complete
}

// boundByRoutes bounds a day that has no prices by its best real routes.
func (v *Prover) boundByRoutes(t timing, pace Pace) (d Duals, bounded bool) {
	all := v.FullDemand()
	d = Duals{Prices: make([]float64, len(v.Items)), TruckPrices: make([]float64, len(v.Problem.Kinds))}
	if v.HasGrid() {
		d.step = v.Step
	}
	for k, f := range v.Families {
		e := v.NewEnumerator(v.priced(k, d.Resources), d.step, d.Prices, all.Items, pace)
		if e == nil {
			return d, false
		}
		e.timing = t
		for _, kind := range f.Kinds {
			if _, d.TruckPrices[kind], bounded = e.Best(kind, 0, closeSearch); !bounded {
				return d, false
			}
		}
	}
	d.Gain = all.DualBound(d.Prices, d.TruckPrices)
	return d, true
}
