// Package rules ranks a day's orders for outsourcing, and learns such rankings from solved days.
package rules

import (
	"cmp"
	"fmt"
	"hash/fnv"
	"math"
	"slices"

	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

// Ranking is a day's orders in the sequence in which a rule gives them to carriers.
type Ranking struct {
	// Orders holds places in Day.Orders.
	Orders []int
	// StepOf gives each order's step; the number of steps for an order that none takes.
	StepOf []int
}

// Rank applies a rule to a day. A trip is long above longTripKm, or where that is zero, above the
// day's median. The result depends on neither the order of the rows nor the pins.
func Rank(day *model.Day, rule settings.Rule, longTripKm float64) (Ranking, error) {
	if err := Validate(rule); err != nil {
		return Ranking{}, err
	}
	facts := newFacts(day, longTripKm)
	if err := facts.checkNeeds(rule); err != nil {
		return Ranking{}, err
	}
	ranking := Ranking{Orders: make([]int, 0, len(day.Orders)), StepOf: make([]int, len(day.Orders))}
	left := slices.Clone(facts.shuffled)
	for order := range ranking.StepOf {
		ranking.StepOf[order] = len(rule.Steps)
	}
	tierStart, tierSort := 0, settings.Sort("")
	for k, step := range rule.Steps {
		if !step.Tied || k == 0 {
			tierStart, tierSort = len(ranking.Orders), step.Sort
		}
		taken := slices.DeleteFunc(slices.Clone(left), func(order int) bool { return !facts.meets(order, &step) })
		if step.Share != nil {
			facts.sort(taken, step.Sort)
			taken = taken[:Cut(len(taken), *step.Share)]
		}
		for _, order := range taken {
			ranking.StepOf[order] = k
		}
		left = slices.DeleteFunc(left, func(order int) bool { return ranking.StepOf[order] == k })
		ranking.Orders = append(ranking.Orders, taken...)
		facts.sort(ranking.Orders[tierStart:], tierSort)
	}
	ranking.Orders = append(ranking.Orders, left...)
	return ranking, nil
}

// Check says why Rank would fail.
func Check(day *model.Day, rule settings.Rule, longTripKm float64) error {
	if err := Validate(rule); err != nil {
		return err
	}
	return newFacts(day, longTripKm).checkNeeds(rule)
}

// Cut is how many of so many orders make up a percentage, to the nearest order.
func Cut(orders int, percent float64) int {
	// The nudge keeps an exact half, such as 1.5% of 100, from falling either way by rounding.
	return max(0, min(orders, int(math.Floor(float64(orders)*percent/100+0.5+1e-9))))
}

// Mark returns the day with the first percent of the ranking preselected. An order that is pinned
// or on a locked route stays as it is, and no other takes its place.
func (r Ranking) Mark(day *model.Day, percent float64) *model.Day {
	locked := map[string]bool{}
	for _, truck := range day.Trucks {
		for _, id := range truck.Locked {
			locked[id] = true
		}
	}
	marked := *day
	marked.Orders = slices.Clone(day.Orders)
	for _, index := range r.Orders[:Cut(len(r.Orders), percent)] {
		if order := &marked.Orders[index]; order.Pin.Kind == model.Unpinned && !locked[order.ID] {
			order.Pin.Kind = model.Preselected
		}
	}
	return &marked
}

// Preselect returns the day with the named rule's first percent marked. At zero percent the rule
// must exist, but need not suit the day.
func Preselect(day *model.Day, known map[string]settings.Rule, name string, percent, longTripKm float64) (*model.Day, error) {
	rule, err := Find(known, name)
	switch {
	case err != nil:
		return nil, err
	case !(percent >= 0 && percent <= 100):
		return nil, fmt.Errorf("preselect level %v: give a percentage from 0 to 100", percent)
	case percent == 0:
		return day, nil
	}
	ranking, err := Rank(day, rule, longTripKm)
	if err != nil {
		return nil, fmt.Errorf("rule %s %w", name, err)
	}
	return ranking.Mark(day, percent), nil
}

// shuffle puts the orders in the sequence that breaks ties, which depends on their ids alone.
func shuffle(day *model.Day) []int {
	orders, keys := make([]int, len(day.Orders)), make([]uint64, len(day.Orders))
	for i := range orders {
		hash := fnv.New64a()
		hash.Write([]byte(day.Orders[i].ID))
		// FNV alone keeps J1, J2, J3 together; SplitMix64's finaliser scatters them.
		key := hash.Sum64()
		key = (key ^ key>>30) * 0xbf58476d1ce4e5b9
		key = (key ^ key>>27) * 0x94d049bb133111eb
		orders[i], keys[i] = i, key^key>>31
	}
	slices.SortFunc(orders, func(a, b int) int {
		return cmp.Or(cmp.Compare(keys[a], keys[b]), cmp.Compare(day.Orders[a].ID, day.Orders[b].ID))
	})
	return orders
}
