package pricing

// diveSchedule hastens a dive that would otherwise run out of budget with trucks still to plan.
type diveSchedule struct {
	spent Spent
	// share is how many of the trucks an unhurried turn fixes, and steps how long a search for one route may be.
	share float64
	steps int
	// mark is what was spent at the last lap, and perRoute what fixing a route has lately taken.
	mark, perRoute float64
	// leaving is how many trucks are still to get a route.
	leaving float64
}

func (p *Pricer) newDiveSchedule(spent Spent, share float64) diveSchedule {
	// On a large day a search looks at many items in each step, and has many routes as good to choose from.
	d := diveSchedule{spent: spent, share: share, steps: max(leastDiveSearch, min(diveSearch, diveSearch*fewItems/len(p.Items)))}
	d.lap()
	return d
}

// lap is what was spent since the last lap.
func (d *diveSchedule) lap() float64 {
	if d.spent == nil {
		return 0
	}
	before := d.mark
	d.mark = d.spent()
	return d.mark - before
}

// nextShare is the share of the trucks to fix, now that prices have settled and so many still leave.
func (d *diveSchedule) nextShare(leaving float64) float64 {
	d.leaving = leaving
	settling := d.lap()
	if settling == 0 {
		return d.share
	}
	// Turns that each fix a share s of what is left come to about diveTurns/s, the last of them short.
	turns := (1-d.mark-d.perRoute*leaving)/settling - 1
	return max(d.share, diveTurns/(diveTurns+max(0, turns)))
}

// fixed notes that so many routes were sought, and shortens the searches if the rest would take too long.
func (d *diveSchedule) fixed(routes int) {
	d.leaving -= float64(routes)
	d.perRoute = (d.perRoute + d.lap()/float64(routes)) / 2
	if d.perRoute*d.leaving > (1-d.mark)/2 {
		d.steps = max(hastiestDiveSearch, d.steps/2)
	}
}
