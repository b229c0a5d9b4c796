package timetable

import "math"

// economise makes tables that meet their links cheaper, and keeps them met.
func (f *fleet) economise(alone []Table) {
	f.settle()
	for range economyRounds {
		improved := false
		for trip := range f.trips {
			for _, later := range [2]bool{true, false} {
				if f.tables[trip].Cost > alone[trip].Cost+leastSaving && f.makeWay(trip, later) {
					improved = true
				}
			}
		}
		if !improved {
			return
		}
		f.settle()
	}
}

// settle gives each trip the cheapest table that the others leave room for. It takes two turns,
// since a trip that moves makes room for those before it.
func (f *fleet) settle() {
	for range 2 {
		for trip, links := range f.linksOf {
			if len(links) > 0 {
				f.retime(trip, false, f.ready, f.taken)
			}
		}
	}
}

// makeWay lets a trip run later or earlier than its links allow, has the others give way, and keeps
// that if it is cheaper in all. It tries as far as the trip wants, then ever shorter steps.
func (f *fleet) makeWay(trip int, later bool) (improved bool) {
	before := make([]Table, len(f.tables))
	for step, tries := never, 0; step >= shortestShift && tries < mostShiftTries; tries++ {
		copy(before, f.tables)
		if !f.loosen(trip, later, step) || f.tables[trip].Cost > before[trip].Cost-leastSaving {
			copy(f.tables, before)
			return improved
		}
		wanted := 0.0
		for _, l := range f.linksOf[trip] {
			if !f.broken[l] {
				wanted = max(wanted, f.ready(l)-f.taken(l))
			}
		}
		if f.giveWay(trip, later) && totalCost(f.tables) < totalCost(before)-leastSaving {
			improved = true
			continue
		}
		copy(f.tables, before)
		// Steps are powers of two, so that whole minutes stay whole.
		step = math.Exp2(math.Ceil(math.Log2(min(step, wanted))) - 1)
		if !improved && step < 1 {
			break
		}
	}
	return improved
}

// loosen retimes a trip with its links eased by so many minutes, in one direction.
func (f *fleet) loosen(trip int, later bool, by float64) bool {
	if later {
		return f.retime(trip, false, f.ready, func(l int) float64 { return f.taken(l) + by })
	}
	return f.retime(trip, false, func(l int) float64 { return f.ready(l) - by }, f.taken)
}

// giveWay moves other trips in one direction until all links are met again, and reports whether they are.
func (f *fleet) giveWay(leader int, later bool) bool {
	for range mostMoves {
		l := f.firstUnmet()
		if l < 0 {
			return true
		}
		trip := f.links[l].First.Trip
		if later {
			trip = f.links[l].Second.Trip
		}
		if trip == leader || !f.retime(trip, false, f.ready, f.taken) && !f.loosen(trip, later, never) {
			return false
		}
	}
	return false
}

func totalCost(tables []Table) (cost float64) {
	for k := range tables {
		cost += tables[k].Cost
	}
	return cost
}
