package pricing

import (
	"math"
	"slices"

	"github.com/drayplan/drayplan/solve/internal/flat"
	"github.com/drayplan/drayplan/solve/internal/prove"
)

// group is some families that are smoothed as one, on a typical truck of theirs. Any prices give a
// valid bound, so that costs only a little of its strength.
type group struct {
	*learnedFamily
	members []*learnedFamily
	// opens and fixed give, by kind, the shift's start and the fixed cost that make up for how it
	// differs from the typical truck.
	opens []flat.Ticks
	fixed []float64
}

// newGroups sorts the families that have trucks left into at most so many groups.
func (p *Pricer) newGroups(trucks []int, most int) []*group {
	families := slices.DeleteFunc(slices.Clone(p.learned), func(f *learnedFamily) bool { return countTrucks(f, trucks) == 0 })
	opens, fixed := slices.Clone(p.Opens), make([]float64, len(p.Opens))
	var groups []*group
	for _, members := range p.cluster(families, trucks, most) {
		groups = append(groups, p.newGroup(members, trucks, opens, fixed))
	}
	return groups
}

func countTrucks(f *learnedFamily, trucks []int) (count int) {
	for _, kind := range f.Kinds {
		count += trucks[kind]
	}
	return count
}

// cluster lists sets of like families, each with its most central one first. It adds the centre that
// brings the trucks nearest to one, until there are enough, and then moves each to the middle of its set.
func (p *Pricer) cluster(families []*learnedFamily, trucks []int, most int) (sets [][]*learnedFamily) {
	if len(families) <= most {
		for _, f := range families {
			sets = append(sets, []*learnedFamily{f})
		}
		return sets
	}
	var apart [][]float64
	var centres []int
	for c := 0; c < len(families); c += 1 + len(families)/mostCentres {
		row := make([]float64, len(families))
		for k, f := range families {
			row[k] = float64(countTrucks(f, trucks)) * p.distance(families[c], f)
		}
		apart, centres = append(apart, row), append(centres, c)
	}
	nearest, centreOf := slices.Repeat([]float64{math.MaxFloat32}, len(families)), make([]int, len(families))
	chosen := make([]int, 0, most)
	assign := func(without int) {
		prove.Fill(nearest, math.MaxFloat32)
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
	sets = make([][]*learnedFamily, most)
	for k, slot := range centreOf {
		if k == centres[chosen[slot]] {
			sets[slot] = slices.Insert(sets[slot], 0, families[k])
		} else {
			sets[slot] = append(sets[slot], families[k])
		}
	}
	return slices.DeleteFunc(sets, func(set []*learnedFamily) bool { return set == nil })
}

// distance is what families are clustered by, in squared minutes: each difference is
// turned into the minutes of a shift that it affects.
func (p *Pricer) distance(a, b *learnedFamily) float64 {
	clock, span := p.Problem.Clock, float64(p.Problem.Clock.Minutes(max(a.Close-a.Open, b.Close-b.Open)))
	minutes := func(t flat.Ticks) float64 { return min(span, math.Abs(float64(clock.Minutes(t)))) }
	ratio := func(x, y float64) float64 {
		if x == y {
			return 0
		}
		return span * (1 - min(x, y)/max(x, y))
	}
	differ := 0.0
	for i := 0; i < len(p.Items) && a.Skills != b.Skills; i += 1 + len(p.Items)/100 {
		if a.Takes[i] != b.Takes[i] {
			differ += span / float64(min(100, len(p.Items)))
		}
	}
	sum := 0.0
	for _, by := range []float64{
		2 * minutes(max(p.Problem.Link(a.End, b.End).Time, p.Problem.Link(b.End, a.End).Time)), minutes(a.Close - b.Close), 1.5 * differ,
		minutes(min(a.MaxDuty, a.Close-a.Open)-min(b.MaxDuty, b.Close-b.Open)) * unlikeDuty(a, b),
		min(span, math.Abs(float64(a.Meal.Open-b.Meal.Open))) / 3,
		ratio(a.Rates.PerKm, b.Rates.PerKm) / 2, ratio(a.Rates.PerDriveMinute, b.Rates.PerDriveMinute) / 2,
		ratio(a.Rates.PerDutyMinute, b.Rates.PerDutyMinute) / 2,
		ratio(a.Capacity, b.Capacity), ratio(float64(a.MaxOrders), float64(b.MaxOrders)),
	} {
		sum += by * by
	}
	return sum
}

// unlikeDuty is 1 where a group must have one length of duty, and 0 where each kind keeps its own.
func unlikeDuty(a, b *learnedFamily) float64 {
	if a.ChoosesDeparture() || b.ChoosesDeparture() {
		return 1
	}
	return 0
}

// newGroup makes a typical truck of the first member, with the mean close and rates of all.
func (p *Pricer) newGroup(members []*learnedFamily, trucks []int, opens []flat.Ticks, fixed []float64) *group {
	typical := *members[0]
	g := &group{learnedFamily: &typical, members: members, opens: opens, fixed: fixed}
	mean := func(of func(*learnedFamily) float64) float64 {
		var sum, count float64
		for _, f := range members {
			sum, count = sum+of(f)*float64(countTrucks(f, trucks)), count+float64(countTrucks(f, trucks))
		}
		return sum / count
	}
	if len(members) > 1 {
		g.Close = flat.Ticks(mean(func(f *learnedFamily) float64 { return float64(f.Close) }))
		g.Rates.PerKm = mean(func(f *learnedFamily) float64 { return f.Rates.PerKm })
		g.Rates.PerDriveMinute = mean(func(f *learnedFamily) float64 { return f.Rates.PerDriveMinute })
		g.Rates.PerDutyMinute = mean(func(f *learnedFamily) float64 { return f.Rates.PerDutyMinute })
		g.PerDuty = mean(func(f *learnedFamily) float64 { return f.PerDuty })
		if g.MaxDuty < flat.Never {
			g.MaxDuty = flat.Ticks(mean(func(f *learnedFamily) float64 { return float64(min(f.MaxDuty, f.Close-f.Open)) }))
		}
	}
	g.Kinds, g.Open, g.activeLinks = nil, g.Close, slices.Clone(g.activeLinks)
	for _, f := range members {
		for _, kind := range f.Kinds {
			opens[kind] = max(p.Origin, min(g.Close, p.Opens[kind]+g.Close-f.Close))
			g.Kinds, g.Open = append(g.Kinds, kind), min(g.Open, opens[kind])
			duty := min(f.MaxDuty, f.Close-p.Opens[kind])
			fixed[kind] = p.Weights.Rates[kind].Fixed + p.runningCost(&f.Rates, duty) - p.runningCost(&g.Rates, duty)
		}
		for k := 0; k < len(g.activeLinks) && f.activeLinks != nil && &f.activeLinks[0] != &members[0].activeLinks[0]; k++ {
			g.activeLinks[k] = g.activeLinks[k] || f.activeLinks[k]
		}
	}
	return g
}

// runningCost is about what a busy truck costs in so long a duty.
func (p *Pricer) runningCost(rates *flat.Rates, duty flat.Ticks) float64 {
	return (rates.PerKm*p.kmPerTick+rates.PerDriveMinute*p.drivePerTick)*float64(duty) + rates.Pay(float64(p.Problem.Clock.Minutes(duty)))
}

// share passes what smoothing has learned of a group on to its members.
func (g *group) share() {
	for _, f := range g.members {
		f.ResourceDuals, f.activeLinks, f.gainPerMinute = f.Applicable(g.ResourceDuals), g.activeLinks, g.gainPerMinute
		if f.MaxOrders != g.MaxOrders {
			f.PerOrder = 0
		}
	}
}
