package prove

import (
	"cmp"
	"slices"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/solve/internal/flat"
)

// Network is the links that a route can use, from each exit to the entries. The trucks' starts count as exits.
type Network struct {
	// Links stand by exit, and for each by rising time. Those of an exit begin at First[exit].
	Links []Link
	First []int32
	// soonest is the earliest that a truck can be at each exit, in working time.
	soonest []flat.Ticks
}

// Link is the empty drive from an exit to the entry To.
type Link struct {
	To int32
	// time is on a grid's axis, and less the entry's approach.
	time      flat.Ticks
	Km, Drive float32
}

// Of lists the links that leave an exit.
func (n *Network) Of(exit int) []Link { return n.Links[n.First[exit]:n.First[exit+1]] }

func (v *Prover) newNetwork() *Network {
	var longestMeal flat.Ticks
	n := &Network{soonest: slices.Repeat([]flat.Ticks{flat.Never}, len(v.Exits)), First: []int32{0}}
	for _, f := range v.Families {
		longestMeal = max(longestMeal, v.Problem.Clock.Up(f.Meal.Length))
		for _, kind := range f.Kinds {
			n.soonest[v.StartOf[kind]] = min(n.soonest[v.StartOf[kind]], v.Opens[kind])
		}
	}
	due := slices.Repeat([]flat.Ticks{-flat.Never}, len(v.Entries))
	for i := range v.Items {
		it := &v.Items[i]
		n.soonest[it.Exit] = min(n.soonest[it.Exit], it.Leave(v.Origin)-2*longestMeal)
		due[it.Entry] = max(due[it.Entry], it.Latest+longestMeal)
	}
	for exit, place := range turns.Each(v.Turn, v.Exits) {
		links := v.Problem.From(place)
		for entry, to := range v.Entries {
			if l := links[to]; l.Time < flat.Never && n.soonest[exit]+l.Time <= due[entry] && v.selfLoop[exit] != int32(entry) {
				n.Links = append(n.Links, Link{int32(entry), v.onAxis(l) - v.Approach[entry], l.Km, l.Drive})
			}
		}
		n.First = append(n.First, int32(len(n.Links)))
		slices.SortFunc(n.Of(exit), func(a, b Link) int { return cmp.Or(cmp.Compare(a.time, b.time), cmp.Compare(a.To, b.To)) })
	}
	return n
}

// onAxis is the least that a link takes on a grid's axis. A trailer swap takes least of it in the slowest traffic.
func (v *Prover) onAxis(l flat.Link) flat.Ticks {
	if v.leastRate == 1 || l.Time >= flat.Never {
		return l.Time
	}
	drive := min(float64(l.Time), float64(l.Drive)*v.Problem.Clock.PerMinute()*(1-2e-7))
	return flat.Ticks(drive + (float64(l.Time)-drive)*v.leastRate)
}
