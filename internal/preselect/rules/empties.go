package rules

import (
	"math"

	"github.com/drayplan/drayplan/internal/analysis/fit"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
)

// end is where an order begins or ends, with its trailer. Orders that share one share its empty running.
type end struct {
	site model.SiteRef
	size model.Size
}

// ends numbers the distinct ends on one side of the orders.
type ends struct {
	list []end
	// of gives each order's end; partners lists the ends that the sampled orders have.
	of, partners []int
	// minutes is the empty running that one more order with that end adds.
	minutes []float64
	// affinity weighs the trip between each end and each of the other side's partners.
	affinity [][]float64
}

// emptyRunning matches the drops of the orders that are kept with their pickups, loosely, as windows
// allow no perfect match. An order that starts where trucks are left over, or ends where they are
// wanted, then counts for little empty running or even saves some.
type emptyRunning struct {
	pickups, drops ends
	sample         []int
	// looseness is the detour, in minutes, that makes a match e times rarer.
	looseness float64
	// kmPerMinute is the mean speed of the day's empty trips.
	kmPerMinute float64
}

func newEmptyRunning(turn *turns.Turn, day *model.Day, jobs []fit.Job, shuffled []int, looseness float64) *emptyRunning {
	r := &emptyRunning{sample: shuffled[:min(len(shuffled), maxPartners)], looseness: looseness}
	r.pickups.number(shuffled, func(i int) end { return end{jobs[i].First.FirstSite(), jobs[i].First.Size} })
	r.drops.number(shuffled, func(i int) end { return end{jobs[i].Last.Drop.Site, jobs[i].Last.Size} })
	replayer, km, minutes := model.NewReplayer(day), 0.0, 1e-9
	affinity := func(from, to end) float64 {
		way := replayer.Way(from.site, from.size, to.site, to.size)
		weight := math.Exp(-float64(way.Time()) / looseness)
		if weight > 0 {
			km, minutes = km+weight*float64(way.Km), minutes+weight*float64(way.Time())
		}
		return weight
	}
	r.drops.weigh(turn, &r.pickups, affinity)
	r.pickups.weigh(turn, &r.drops, func(to, from end) float64 { return affinity(from, to) })
	r.kmPerMinute = km / minutes
	return r
}

func (e *ends) number(shuffled []int, endOf func(order int) end) {
	index := map[end]int{}
	e.of = make([]int, len(shuffled))
	for k, order := range shuffled {
		at := endOf(order)
		if _, known := index[at]; !known {
			index[at], e.list = len(e.list), append(e.list, at)
			if k < maxPartners {
				e.partners = append(e.partners, index[at])
			}
		}
		e.of[order] = index[at]
	}
	e.minutes = make([]float64, len(e.list))
}

func (e *ends) weigh(turn *turns.Turn, other *ends, affinity func(mine, theirs end) float64) {
	for _, mine := range e.list {
		turn.Tick()
		row := make([]float64, len(other.partners))
		for k := range row {
			row[k] = affinity(mine, other.list[k])
		}
		e.affinity = append(e.affinity, row)
	}
}

// match takes a few turns of Sinkhorn's scaling, for orders kept in these shares.
func (r *emptyRunning) match(kept []float64) {
	for range 3 {
		r.balance(&r.pickups, &r.drops, kept)
		r.balance(&r.drops, &r.pickups, kept)
	}
}

// balance sets one side's minutes so that the other side's kept orders are just matched.
func (r *emptyRunning) balance(side, other *ends, kept []float64) {
	pull, total := make([]float64, len(other.partners)), 0.0
	for _, order := range r.sample {
		pull[other.of[order]] += kept[order]
		total += kept[order]
	}
	for k := range pull {
		pull[k] *= math.Exp(other.minutes[k]/r.looseness) / total
	}
	for at, row := range side.affinity {
		sum := 1e-30
		for k, affinity := range row {
			sum += affinity * pull[k]
		}
		side.minutes[at] = -r.looseness * math.Log(sum)
	}
}

func (r *emptyRunning) minutes(order int) float64 {
	return r.pickups.minutes[r.pickups.of[order]] + r.drops.minutes[r.drops.of[order]]
}
