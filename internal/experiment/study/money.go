package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/experiment/sweep/days"
)

// Money is what a study comes to in a day and a year, and what it recommends.
type Money struct {
	DaysPerYear int `json:"days_per_year"`
	// Today is the current rule, at the level tested that is nearest to that of Lee's company.
	Today       Choice `json:"today"`
	TodayPhrase string `json:"-"`
	// Choices has each rule at its cheapest level, or without a late premium at today's.
	Choices []Choice `json:"choices"`
	Best    Choice   `json:"recommendation"`
	// Conclusions end with the recommendation.
	Conclusions []string `json:"conclusions"`
}

// Choice is a rule at a level, with the mean cost of a day.
type Choice struct {
	Rule      string      `json:"rule"`
	Preselect float64     `json:"preselect"`
	Cost      float64     `json:"cost"`
	Saving    days.Saving `json:"saving"`
}

func (c Choice) phrase() string {
	if c.Preselect == 0 {
		return "no preselection"
	}
	return fmt.Sprintf("rule %s at %g%%", c.Rule, c.Preselect)
}

func byCost(a, b Choice) int { return cmp.Compare(a.Cost, b.Cost) }

func (d Design) money(results []tested, daysPerYear int) *Money {
	if len(d.Levels) == 0 {
		return nil
	}
	fromLees := func(level float64) float64 { return math.Abs(level - (SavingFrom+SavingTo)/2) }
	usual := slices.MinFunc(d.Levels, func(a, b float64) int { return cmp.Compare(fromLees(a), fromLees(b)) })
	levels, todays := d.levelsFromZero(), 1+slices.Index(d.Levels, usual)
	choice := func(rule, level int) Choice {
		var today, costs []float64
		var sum float64
		for _, day := range results {
			today, costs = append(today, day.Lines[0][todays].Cost), append(costs, day.Lines[rule][level].Cost)
			sum += day.Lines[rule][level].Cost
		}
		return Choice{d.Rules[rule], levels[level], words.Round(sum/float64(len(results)), 2), days.NewSaving(today, costs, daysPerYear)}
	}
	m := &Money{DaysPerYear: daysPerYear, Today: choice(0, todays)}
	m.TodayPhrase = m.Today.phrase()
	for rule := range d.Rules {
		tried := []Choice{choice(rule, todays)}
		for level := 0; d.Premium && level < len(levels); level++ {
			tried = append(tried, choice(rule, level))
		}
		if best := slices.MinFunc(tried, byCost); rule > 0 || best.Preselect != usual {
			m.Choices = append(m.Choices, best)
		}
	}
	m.Best = slices.MinFunc(append([]Choice{m.Today}, m.Choices...), byCost)
	if !d.Premium && usual > 0 {
		m.Conclusions = append(m.Conclusions, fmt.Sprintf(
			"These days have no late premium, so the level is held at today's; preselecting nothing would save %s a day. "+
				"With a premium, the study finds the cheapest level too.", words.Number(choice(0, 0).Saving.PerDay, 2)))
	}
	m.Conclusions = append(m.Conclusions, m.Best.Saving.Recommend(m.Best.phrase(), m.TodayPhrase))
	return m
}
