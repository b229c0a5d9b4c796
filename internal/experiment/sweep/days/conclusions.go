package days

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/display/chart"
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/experiment/sweep"
)

// Phrase names a row's setting in a sentence.
func (row Row) Phrase() string {
	rule := fmt.Sprintf("rule %s at %g%%", row.Rule, row.Level)
	switch {
	case row.Chooses:
		rule = fmt.Sprintf("rule forecast, which books about %.0f%% early,", row.Level)
	case row.Level == 0:
		rule = "no preselection"
	}
	return rule + " with " + fleetName(row.Trucks)
}

// About says what was compared.
func (s Summary) About() string {
	first, last := s.Current.Days[0].Name, s.Current.Days[s.Finished-1].Name
	about := fmt.Sprintf("%s: %s, %s to %s", s.Terms.Name, words.Count(s.Finished, "day"), first, last)
	if s.Finished < len(s.Days) {
		about = fmt.Sprintf("%s: %d of %s", s.Terms.Name, s.Finished, words.Count(len(s.Days), "day"))
	}
	if len(s.Floors) == 1 {
		about += ", " + fleetName(s.Today.Trucks)
	}
	if s.Terms.OwningCost > 0 {
		about += ", " + words.Number(s.Terms.OwningCost, 2) + " a day to own a truck"
	}
	return about
}

// Recommendation says which rule, what level and how many trucks, and what that saves.
func (s Summary) Recommendation() string {
	if s.Best.UnmetPins < s.Current.UnmetPins && s.Best.Saving.PerDay <= 0 {
		return fmt.Sprintf("Choose %s: it meets more pins than today's practice, for %s more a day.",
			s.Best.Phrase(), words.Number(-s.Best.Saving.PerDay, 2))
	}
	savesByUnmetPins := func(row Row) bool { return row.Saving.PerDay > 0 && row.UnmetPins > s.Best.UnmetPins }
	if s.Best.IsToday && slices.ContainsFunc(s.Runs, savesByUnmetPins) {
		return fmt.Sprintf("Keep today's practice, %s: whatever costs less meets fewer pins.", s.Current.Phrase())
	}
	return s.Best.Saving.Recommend(s.Best.Phrase(), s.Current.Phrase())
}

// Conclusions are the recommendation, and then what a reader needs to weigh it.
func (s Summary) Conclusions() []string {
	found, best := []string{s.Recommendation()}, s.Best
	add := func(applies bool, sentence string) {
		if applies {
			found = append(found, sentence)
		}
	}
	add(s.Premium, fmt.Sprintf("It is %s%% above hindsight, which knows the late orders at the cut-off and costs %s a day.",
		words.Number(best.AboveFloor(), 2), words.Number(best.Floor, 2)))
	add(!s.Premium && (s.Forecasts || len(s.Levels) > 1),
		"These days have no late premium, so preselecting can only cost more. Set one under [booking] to weigh it.")
	add(len(s.Levels) > 1 && !best.Chooses && !best.IsToday && best.Level == slices.Max(s.Levels) && best.Level < 100,
		"That is the highest level tried, and a higher one may be cheaper still.")
	if len(s.Trucks) > 1 {
		add(s.Terms.OwningCost == 0,
			"An idle truck costs nothing here, so more never cost more. Give the daily cost of owning one to find the cheapest fleet.")
		add(s.Terms.OwningCost > 0 && best.Trucks >= slices.Max(s.Trucks),
			"That is the largest fleet tried, and a larger one may be cheaper still.")
		add(s.Terms.OwningCost > 0 && best.Trucks > 0 && best.Trucks <= s.Trucks[0],
			"That is the smallest fleet tried, and a smaller one may be cheaper still.")
	}
	add(s.Forecasts && s.Premium && len(s.History) == 0, "The forecast draws only on earlier days, so on the first it has none to go by.")
	return found
}

// Proof says how near the best possible the plans are, or nothing where some have no bound.
func (s Summary) Proof() string {
	var widest float64
	for _, row := range s.Rows() {
		if row.Bound == nil {
			return ""
		}
		if row.Cost > 0 {
			widest = max(widest, 1-*row.Bound/row.Cost)
		}
	}
	return "Given what it preselects, each row's cost is " + words.Proof{Gap: widest}.Claim() + "."
}

// Chart is cost against the level, or where fleets vary, against their size at each rule's cheapest level.
func (s Summary) Chart() chart.Chart {
	c := chart.Chart{YLabel: "Cost a day", XLabel: "preselect level", XUnit: "%", From: s.Levels[0], To: slices.Max(s.Levels)}
	if s.byFleet() {
		c.XLabel, c.XUnit, c.WholeX, c.From, c.To = "fleet size", "", true, float64(s.Trucks[0]), float64(slices.Max(s.Trucks))
	}
	c.Title = c.YLabel + " against " + c.XLabel
	for _, rule := range s.Rules {
		series := chart.Series{Name: rule}
		for _, row := range s.Runs {
			if row.Rule == rule && (!s.byFleet() || s.IsCheapestLevel(row)) {
				series.Points = append(series.Points, s.Place(row))
			}
		}
		c.Series = append(c.Series, series)
	}
	switch {
	case s.Premium && s.byFleet():
		series := chart.Series{Name: "hindsight"}
		for _, floor := range s.Floors {
			series.Points = append(series.Points, s.Place(floor))
		}
		slices.SortFunc(series.Points, func(a, b chart.XY) int { return cmp.Compare(a.X, b.X) })
		c.Series = append(c.Series, series)
	case s.Premium:
		c.Limit, c.LimitName = s.Runs[0].Floor, "hindsight"
	}
	return c
}

func (s Summary) byFleet() bool { return len(s.Trucks) > 1 }

// Place is where a row stands on the chart.
func (s Summary) Place(row Row) chart.XY {
	if s.byFleet() {
		return chart.XY{X: row.Fleet, Y: row.Cost}
	}
	return chart.XY{X: row.Level, Y: row.Cost}
}

// Ceiling is the cost above which the chart of levels matters little, or zero.
func (s Summary) Ceiling() float64 {
	if s.byFleet() || !s.Premium {
		return 0
	}
	return 1.05 * max(s.Current.Cost, s.Runs[0].Cost)
}

// IsCheapestLevel reports whether no other level of a row's rule is better with the same fleet.
func (s Summary) IsCheapestLevel(row Row) bool {
	return row.Rule == sweep.Hindsight || !slices.ContainsFunc(s.Runs, func(other Row) bool {
		return other.Rule == row.Rule && other.Trucks == row.Trucks && cmp.Or(compareRows(other, row), cmp.Compare(other.Level, row.Level)) < 0
	})
}
