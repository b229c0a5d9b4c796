package session

import (
	"fmt"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/solve"
)

// Baseline is a plan that the user compares others with.
type Baseline struct {
	solve.Result
	// About gives the settings under which it was planned.
	About  string
	Method string
}

// setBaseline lets the baseline follow a running search: a plan that went on improving would
// otherwise seem to beat its own settings.
func (s *Session) setBaseline() {
	set := s.Scenario.Settings
	about := fmt.Sprintf("%s, method %s", words.Count(len(s.Day().Trucks), "truck"), set.Solver.Method)
	if set.Forecasts() {
		about += ", rule " + set.Preselect.Rule
	} else if set.Preselect.Percent > 0 {
		about += fmt.Sprintf(", rule %s at %s%%", set.Preselect.Rule, words.Figure(set.Preselect.Percent))
	}
	if set.Fleet.HoursRule != "" {
		about += ", hours " + set.Fleet.HoursRule
	}
	switch {
	case len(set.Travel.Traffic.Rushes()) == 0:
	case set.Travel.TrafficPercent == 0:
		about += ", no traffic"
	default:
		about += ", traffic at " + words.Figure(set.Travel.TrafficPercent) + "%"
	}
	s.Baseline = &Baseline{s.Result, about, set.Solver.Method}
	if s.Search.Solving() {
		s.Search.baseline = s.Baseline
		s.Say("The baseline is this search's best plan (%s).", about)
		return
	}
	s.Say("The baseline is now %s (%s).", words.Money(s.Result.Schedule.Cost()), about)
}
