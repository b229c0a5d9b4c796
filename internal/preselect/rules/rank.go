// Package rules ranks a day's orders for outsourcing, and learns such rankings from solved days.
package rules

import (
	"cmp"
	"context"
	"fmt"
	"hash/fnv"
	"math"
	"slices"

	"github.com/drayplan/drayplan/internal/analysis/fit"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

// Ranking is a day's orders in the sequence in which a rule gives them to carriers.
type Ranking struct {
	// Orders holds places in Day.Orders. Live legs stand together, in the sequence of driving.
	Orders []int
	// StepOf gives each order's step; the number of steps for an order that none takes.
	StepOf []int
	// goesOn marks the places in Orders that hold a live leg of the order before.
	goesOn []bool
}

// Rank applies a rule to a day. A trip is long above longTripKm, or where that is zero, above the
// day's median. The result depends on neither the order of the rows nor the pins, and
// leaves out the orders that came in after the cut-off.
func Rank(day *model.Day, rule settings.Rule, longTripKm float64) (Ranking, error) {
	return RankContext(context.Background(), day, rule, longTripKm)
}

// RankContext is Rank that takes turns, and ends with the cause of ctx.
func RankContext(ctx context.Context, day *model.Day, rule settings.Rule, longTripKm float64) (ranking Ranking, err error) {
	known, places := atCutoff(day)
	if stopped := turns.Do(ctx, func(turn *turns.Turn) { ranking, err = rankAll(turn, known, rule, longTripKm) }); stopped != nil {
		return Ranking{}, stopped
	}
	return ranking.onWholeDay(places, len(day.Orders), len(rule.Steps)), err
}

func rankAll(turn *turns.Turn, day *model.Day, rule settings.Rule, longTripKm float64) (Ranking, error) {
	if err := Validate(rule); err != nil {
		return Ranking{}, err
	}
	facts := newFacts(turn, day, longTripKm)
	if err := facts.checkNeeds(rule); err != nil {
		return Ranking{}, err
	}
	ranked, left := make([]int, 0, len(facts.jobs)), slices.Clone(facts.shuffled)
	stepOf := slices.Repeat([]int{len(rule.Steps)}, len(facts.jobs))
	tierStart, tierSort := 0, settings.Sort("")
	for k, step := range rule.Steps {
		turn.Tick()
		if !step.Tied || k == 0 {
			tierStart, tierSort = len(ranked), step.Sort
		}
		taken := slices.DeleteFunc(slices.Clone(left), func(job int) bool { return !facts.meets(job, &step) })
		if step.Share != nil {
			facts.sort(taken, step.Sort)
			taken = facts.share(taken, *step.Share)
		}
		for _, job := range taken {
			stepOf[job] = k
		}
		left = slices.DeleteFunc(left, func(job int) bool { return stepOf[job] == k })
		ranked = append(ranked, taken...)
		facts.sort(ranked[tierStart:], tierSort)
	}
	ranking := Ranking{StepOf: make([]int, len(day.Orders))}
	for _, job := range append(ranked, left...) {
		for k, order := range facts.jobs[job].Orders {
			ranking.Orders, ranking.goesOn, ranking.StepOf[order] = append(ranking.Orders, order),
				append(ranking.goesOn, k > 0), stepOf[job]
		}
	}
	return ranking, nil
}

// share is the first of the jobs that hold a percentage of their orders.
func (f *facts) share(jobs []int, percent float64) []int {
	orders, count := 0, 0
	for _, job := range jobs {
		orders += len(f.jobs[job].Orders)
	}
	for wanted := Cut(orders, percent); wanted > 0; count++ {
		wanted -= len(f.jobs[jobs[count]].Orders)
	}
	return jobs[:count]
}

// Check says why Rank would fail.
func Check(day *model.Day, rule settings.Rule, longTripKm float64) error {
	if err := Validate(rule); err != nil {
		return err
	}
	known, _ := atCutoff(day)
	return newFacts(nil, known, longTripKm).checkNeeds(rule)
}

// Cut is how many of so many orders make up a percentage, to the nearest order.
func Cut(orders int, percent float64) int {
	// The nudge keeps an exact half, such as 1.5% of 100, from falling either way by rounding.
	return max(0, min(orders, int(math.Floor(float64(orders)*percent/100+0.5+1e-9))))
}

// Cut is how many of the ranking's orders a percentage takes. It takes live legs whole.
func (r Ranking) Cut(percent float64) int {
	cut := Cut(len(r.Orders), percent)
	for cut < len(r.goesOn) && r.goesOn[cut] {
		cut++
	}
	return cut
}

// Mark returns the day with the first percent of the ranking preselected. An order that is pinned
// or on a locked route stays as it is, with its live legs, and no other takes its place.
func (r Ranking) Mark(day *model.Day, percent float64) *model.Day {
	locked := map[string]bool{}
	for _, truck := range day.Trucks {
		for _, id := range truck.Locked {
			locked[id] = true
		}
	}
	marked := *day
	marked.Orders = slices.Clone(day.Orders)
	known, places := atCutoff(day)
	legs := known.Legs()
	decided := func(leg int) bool {
		return known.Orders[leg].Pin.Kind != model.Unpinned || locked[known.Orders[leg].ID]
	}
	for _, index := range r.Orders[:r.Cut(percent)] {
		place, _ := slices.BinarySearch(places, index)
		if !slices.ContainsFunc(legs.Chain(place), decided) {
			marked.Orders[index].Pin.Kind = model.Preselected
		}
	}
	return &marked
}

// Preselect returns the day with the named rule's first percent marked. At zero percent the rule
// must exist, but need not suit the day.
func Preselect(day *model.Day, known map[string]settings.Rule, name string, percent, longTripKm float64) (*model.Day, error) {
	return new(Memo).Preselect(context.Background(), day, known, name, percent, longTripKm)
}

// Preselect is the function of that name, by way of the memo's Rank.
func (m *Memo) Preselect(
	ctx context.Context, day *model.Day, known map[string]settings.Rule, name string, percent, longTripKm float64,
) (*model.Day, error) {
	rule, err := Find(known, name)
	switch {
	case err != nil:
		return nil, err
	case !(percent >= 0 && percent <= 100):
		return nil, fmt.Errorf("preselect level %v: give a percentage from 0 to 100", percent)
	case percent == 0:
		return day, nil
	}
	ranking, err := m.Rank(ctx, day, rule, longTripKm)
	if err != nil {
		return nil, fmt.Errorf("rule %s %w", name, err)
	}
	return ranking.Mark(day, percent), nil
}

// shuffle puts the jobs in the sequence that breaks ties, which depends on their ids alone.
func shuffle(turn *turns.Turn, jobs []fit.Job) []int {
	sequence, keys := make([]int, len(jobs)), make([]uint64, len(jobs))
	for i := range turns.Each(turn, sequence) {
		hash := fnv.New64a()
		hash.Write([]byte(jobs[i].First.ID))
		// FNV alone keeps J1, J2, J3 together; SplitMix64's finaliser scatters them.
		key := hash.Sum64()
		key = (key ^ key>>30) * 0xbf58476d1ce4e5b9
		key = (key ^ key>>27) * 0x94d049bb133111eb
		sequence[i], keys[i] = i, key^key>>31
	}
	slices.SortFunc(sequence, func(a, b int) int {
		if keys[a] != keys[b] {
			return cmp.Compare(keys[a], keys[b])
		}
		return cmp.Compare(jobs[a].First.ID, jobs[b].First.ID)
	})
	return sequence
}
