package prove

import (
	"math"
	"slices"

	"github.com/drayplan/drayplan/solve/internal/flat"
)

// group is some families that are smoothed as one, on a typical truck of theirs. Any prices give a
// valid bound, so that costs only a little of its strength.
type group struct {
	*family
	members []*family
	// opens and fixed give, by kind, the shift's start and the fixed cost that make up for how it
	// differs from the typical truck.
	opens []flat.Ticks
	fixed []float64
}

// newGroups sorts the families that have trucks left into at most so many groups.
func (v *Prover) newGroups(trucks []int, most int) []*group {
	families := slices.DeleteFunc(slices.Clone(v.families), func(f *family) bool { return countTrucks(f, trucks) == 0 })
	opens, fixed := slices.Clone(v.opens), make([]float64, len(v.opens))
	var groups []*group
	for _, members := range v.cluster(families, trucks, most) {
		groups = append(groups, v.newGroup(members, trucks, opens, fixed))
	}
	return groups
}

func countTrucks(f *family, trucks []int) (count int) {
	for _, kind := range f.kinds {
		count += trucks[kind]
	}
	return count
}

// cluster lists sets of like families, each with its most central one first. It adds the centre that
// brings the trucks nearest to one, until there are enough, and then moves each to the middle of its set.
func (v *Prover) cluster(families []*family, trucks []int, most int) (sets [][]*family) {
	if len(families) <= most {
		for _, f := range families {
			sets = append(sets, []*family{f})
		}
		return sets
	}
	// A very large fleet takes its centres from a sample.
	const mostCentres = 150
	var apart [][]float64
	var centres []int
	for c := 0; c < len(families); c += 1 + len(families)/mostCentres {
		row := make([]float64, len(families))
		for k, f := range families {
			row[k] = float64(countTrucks(f, trucks)) * v.unlikeness(families[c], f)
		}
		apart, centres = append(apart, row), append(centres, c)
	}
	nearest, centreOf := slices.Repeat([]float64{math.MaxFloat32}, len(families)), make([]int, len(families))
	chosen := make([]int, 0, most)
	assign := func(without int) {
		fill(nearest, math.MaxFloat32)
		for slot, c := range chosen {
			for k, distance := range apart[c] {
				if slot != without && distance < nearest[k] {
					nearest[k], centreOf[k] = distance, slot
				}
			}
		}
	}
	for turn := range 2 * most {
		assign(turn % most)
		best, least := 0, math.Inf(1)
		for c, row := range apart {
			sum := 0.0
			for k, distance := range row {
				sum += min(distance, nearest[k])
			}
			if sum < least {
				best, least = c, sum
			}
		}
		if turn < most {
			chosen = append(chosen, best)
		}
		chosen[turn%most] = best
	}
	assign(-1)
	sets = make([][]*family, most)
	for k, slot := range centreOf {
		if k == centres[chosen[slot]] {
			sets[slot] = slices.Insert(sets[slot], 0, families[k])
		} else {
			sets[slot] = append(sets[slot], families[k])
		}
	}
	return slices.DeleteFunc(sets, func(set []*family) bool { return set == nil })
}

// unlikeness is, in squared minutes, about how much of a day goes otherwise on one family than on another.
func (v *Prover) unlikeness(a, b *family) float64 {
	clock, span := v.p.Clock, float64(v.p.Clock.Minutes(max(a.close-a.open, b.close-b.open)))
	minutes := func(t flat.Ticks) float64 { return min(span, math.Abs(float64(clock.Minutes(t)))) }
	ratio := func(x, y float64) float64 {
		if x == y {
			return 0
		}
		return span * (1 - min(x, y)/max(x, y))
	}
	differ := 0.0
	for i := 0; i < len(v.items) && a.skills != b.skills; i += 1 + len(v.items)/100 {
		if a.takes[i] != b.takes[i] {
			differ += span / float64(min(100, len(v.items)))
		}
	}
	sum := 0.0
	for _, by := range []float64{
		2 * minutes(max(v.p.Link(a.end, b.end).Time, v.p.Link(b.end, a.end).Time)), minutes(a.close - b.close), 1.5 * differ,
		minutes(min(a.maxDuty, a.close-a.open)-min(b.maxDuty, b.close-b.open)) * unlikeDuty(a, b),
		min(span, math.Abs(float64(a.meal.Open-b.meal.Open))) / 3,
		ratio(a.rates.PerKm, b.rates.PerKm) / 2, ratio(a.rates.PerDriveMinute, b.rates.PerDriveMinute) / 2,
		ratio(a.rates.PerDutyMinute, b.rates.PerDutyMinute) / 2,
		ratio(a.capacity, b.capacity), ratio(float64(a.maxOrders), float64(b.maxOrders)),
	} {
		sum += by * by
	}
	return sum
}

// unlikeDuty is 1 where a group must have one length of duty, and 0 where each kind keeps its own.
func unlikeDuty(a, b *family) float64 {
	if a.choosesDeparture() || b.choosesDeparture() {
		return 1
	}
	return 0
}

// newGroup makes a typical truck of the first member, with the mean close and rates of all.
func (v *Prover) newGroup(members []*family, trucks []int, opens []flat.Ticks, fixed []float64) *group {
	typical := *members[0]
	g := &group{family: &typical, members: members, opens: opens, fixed: fixed}
	mean := func(of func(*family) float64) float64 {
		var sum, count float64
		for _, f := range members {
			sum, count = sum+of(f)*float64(countTrucks(f, trucks)), count+float64(countTrucks(f, trucks))
		}
		return sum / count
	}
	if len(members) > 1 {
		g.close = flat.Ticks(mean(func(f *family) float64 { return float64(f.close) }))
		g.rates.PerKm = mean(func(f *family) float64 { return f.rates.PerKm })
		g.rates.PerDriveMinute = mean(func(f *family) float64 { return f.rates.PerDriveMinute })
		g.rates.PerDutyMinute = mean(func(f *family) float64 { return f.rates.PerDutyMinute })
		g.perDuty = mean(func(f *family) float64 { return f.perDuty })
		if g.maxDuty < flat.Never {
			g.maxDuty = flat.Ticks(mean(func(f *family) float64 { return float64(min(f.maxDuty, f.close-f.open)) }))
		}
	}
	g.kinds, g.open, g.awake = nil, g.close, slices.Clone(g.awake)
	for _, f := range members {
		for _, kind := range f.kinds {
			opens[kind] = max(v.origin, min(g.close, v.opens[kind]+g.close-f.close))
			g.kinds, g.open = append(g.kinds, kind), min(g.open, opens[kind])
			duty := min(f.maxDuty, f.close-v.opens[kind])
			fixed[kind] = v.w.Rates[kind].Fixed + v.runningCost(&f.rates, duty) - v.runningCost(&g.rates, duty)
		}
		for k := 0; k < len(g.awake) && f.awake != nil && &f.awake[0] != &members[0].awake[0]; k++ {
			g.awake[k] = g.awake[k] || f.awake[k]
		}
	}
	return g
}

// runningCost is about what a busy truck costs in so long a duty.
func (v *Prover) runningCost(rates *flat.Rates, duty flat.Ticks) float64 {
	return (rates.PerKm*v.kmPerTick+rates.PerDriveMinute*v.drivePerTick)*float64(duty) + rates.Pay(float64(v.p.Clock.Minutes(duty)))
}

// share passes what smoothing has learned of a group on to its members.
func (g *group) share() {
	for _, f := range g.members {
		f.tolls, f.awake, f.drift = f.applicable(g.tolls), g.awake, g.drift
		if f.maxOrders != g.maxOrders {
			f.perOrder = 0
		}
	}
}
