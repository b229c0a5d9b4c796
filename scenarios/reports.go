package scenarios

import (
	"maps"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
)

// withPlanRecorded brings the record up to date before the day's files can report on the plan.
func (s Scenario) withPlanRecorded() Scenario {
	if record, err := s.recordPlan(); err == nil {
		s.edits.Clock = &record
	}
	return s
}

// startReports gives the files' first reports a record to go by, which is that of the plan that was there before them.
func (s *Scenario) startReports() {
	if s.edits.Clock != nil || !s.loaded.Reports.Any() {
		return
	}
	s.edits.Clock = s.unreported().withPlanRecorded().edits.Clock
}

// carryRecord records a reloaded scenario's plan on the day as it was, where the new files may report on it.
func (s *Scenario) carryRecord(before Scenario) {
	before.Plan = s.Plan
	if s.edits.Clock != nil || s.loaded.Reports.Any() {
		s.edits.Clock = before.withPlanRecorded().edits.Clock
	}
}

// unreported is the scenario as it was before the day began.
func (s Scenario) unreported() Scenario {
	loaded := *s.loaded
	loaded.Reports.Orders, loaded.Reports.Trucks = nil, nil
	s.loaded, s.edits.Clock = &loaded, nil
	return s
}

// looksBack reports whether the files are those of a day that is over, such as an export of last week's. Until a time
// is set, that day is planned afresh.
func (s Scenario) looksBack() bool {
	const nearlyAll = 0.9
	done := 0
	for _, report := range s.loaded.Reports.Orders {
		if report.Stage == model.Done {
			done++
		}
	}
	return done > 0 && float64(done) >= nearlyAll*float64(len(s.loaded.Day.Orders))
}

// goesByReportsAlone reports whether the day has a past only because its files report one.
func (s Scenario) goesByReportsAlone() bool {
	_, timed := s.Now()
	return !timed && s.loaded.Reports.Any() && !s.looksBack()
}

// WholeDay is the scenario for a question about its day as a whole. Unless the time is set, it passes over the
// status and actual-time columns, and the notice then says so.
func (s Scenario) WholeDay() (whole Scenario, notice string) {
	if !s.goesByReportsAlone() {
		return s, ""
	}
	return s.unreported(), "This looks at the whole day, and passes over what the files report: " + s.reported() + "."
}

// AboutReports says what the files report, where that alone holds the plan. An export may have such columns unasked.
func (s Scenario) AboutReports() string {
	if !s.goesByReportsAlone() {
		return ""
	}
	return "The plan goes by what the files report: " + s.reported() +
		`. To plan without that, set those columns to "ignore" under [columns] in config.toml.`
}

func (s Scenario) reported() string {
	var said, broken, late []string
	reports := s.loaded.Reports
	if len(reports.Orders) > 0 {
		said = append(said, words.Count(len(reports.Orders), "order")+" begun or done")
	}
	for _, id := range slices.Sorted(maps.Keys(reports.Trucks)) {
		if reports.Trucks[id].BrokenDown {
			broken = append(broken, id)
		} else {
			late = append(late, id)
		}
	}
	if len(broken) > 0 {
		said = append(said, words.List(broken, 4)+" broken down")
	}
	if len(late) > 0 {
		said = append(said, words.List(late, 4)+" late")
	}
	return words.Plain(strings.Join(said, "; "))
}

// aboutStaleTime warns where a reported order shows that it is later than the schedule's day takes it to be.
func (s Scenario) aboutStaleTime(schedule *model.Schedule) string {
	var latest model.Minutes
	day := schedule.Day
	for _, route := range schedule.Routes {
		for _, visit := range route.Visits {
			switch report := s.loaded.Reports.Orders[day.Orders[visit.Order].ID]; {
			case report.Stage == model.Done || report.Drop != nil:
				latest = max(latest, visit.Drop.Start)
			case report.Stage == model.Begun:
				latest = max(latest, visit.FirstCall(day).Start)
			}
		}
	}
	if latest < day.Past.Now+1 {
		return ""
	}
	return "By what the files report it is " + latest.Clock() + " or later, but new work may start sooner. Set the time with @ or --now."
}
