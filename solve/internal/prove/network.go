package prove

import (
	"cmp"
	"slices"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/solve/internal/flat"
)

// network is the links that a route can use, from each out to the ins. The trucks' starts count as outs.
type network struct {
	// links stand by out, and for each by rising time. Those of an out begin at first[out].
	links []link
	first []int32
	// soonest is the earliest that a truck can be at each out, in working time.
	soonest []flat.Ticks
}

type link struct {
	to int32
	// time is on a grid's axis, and less the in's approach.
	time      flat.Ticks
	km, drive float32
}

func (n *network) of(out int) []link { return n.links[n.first[out]:n.first[out+1]] }

// mostLinks limits the memory of a network.
const mostLinks = 5 << 20

func (v *Prover) newNetwork() *network {
	var longestMeal flat.Ticks
	n := &network{soonest: slices.Repeat([]flat.Ticks{flat.Never}, len(v.outs)), first: []int32{0}}
	for _, f := range v.families {
		longestMeal = max(longestMeal, v.p.Clock.Up(f.meal.Length))
		for _, kind := range f.kinds {
			n.soonest[v.startOf[kind]] = min(n.soonest[v.startOf[kind]], v.opens[kind])
		}
	}
	due := slices.Repeat([]flat.Ticks{-flat.Never}, len(v.ins))
	for i := range v.items {
		it := &v.items[i]
		n.soonest[it.out] = min(n.soonest[it.out], it.Leave(v.origin)-2*longestMeal)
		due[it.in] = max(due[it.in], it.Latest+longestMeal)
	}
	for out, place := range turns.Each(v.Turn, v.outs) {
		links := v.p.From(place)
		for in, to := range v.ins {
			if l := links[to]; l.Time < flat.Never && n.soonest[out]+l.Time <= due[in] && v.alone[out] != int32(in) {
				n.links = append(n.links, link{int32(in), v.onAxis(l) - v.approach[in], l.Km, l.Drive})
			}
		}
		n.first = append(n.first, int32(len(n.links)))
		slices.SortFunc(n.of(out), func(a, b link) int { return cmp.Or(cmp.Compare(a.time, b.time), cmp.Compare(a.to, b.to)) })
	}
	return n
}

// onAxis is the least that a link takes on a grid's axis. A trailer swap takes least of it in the slowest traffic.
func (v *Prover) onAxis(l flat.Link) flat.Ticks {
	if v.leastRate == 1 || l.Time >= flat.Never {
		return l.Time
	}
	drive := min(float64(l.Time), float64(l.Drive)*v.p.Clock.PerMinute()*(1-2e-7))
	return flat.Ticks(drive + (float64(l.Time)-drive)*v.leastRate)
}
