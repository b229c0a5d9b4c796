// Package study repeats Lee's experiment: it learns outsourcing rules from some days, and tests
// them on others. Results are kept in a folder as they come, so the work can be resumed or shared out.
package study

import (
	"errors"
	"fmt"
	"time"

	"github.com/drayplan/drayplan/internal/exchange/generate"
	"github.com/drayplan/drayplan/internal/experiment/sweep"
	"github.com/drayplan/drayplan/internal/experiment/sweep/batch"
	"github.com/drayplan/drayplan/internal/preselect/rules"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
)

// format is the version of every file in a study's folder.
const format = batch.Format

// The names of the rules that a study tests first.
const (
	Current  = "current"
	LearnedA = "learned-a"
	LearnedB = "learned-b"
)

// Design is everything that a study's results depend on.
type Design struct {
	Format    int  `json:"format"`
	Synthetic bool `json:"synthetic"`
	// Sets is the number of data sets on each side.
	Sets       int       `json:"sets"`
	Levels     []float64 `json:"levels"`
	Rules      []string  `json:"rules"`
	Method     string    `json:"method"`
	Seed       uint64    `json:"seed"`
	Iterations int       `json:"iterations"`
	// Seconds limits each search where Iterations is zero.
	Seconds float64 `json:"seconds"`
	// Settings is a digest of the rules' definitions and the method's parameters.
	Settings string     `json:"settings"`
	Learn    []DayEntry `json:"learn"`
	Test     []DayEntry `json:"test"`
	// Premium says that booking late costs more on some day.
	Premium bool `json:"premium,omitempty"`
}

// DayEntry is one day of a data set.
type DayEntry struct {
	Name   string `json:"name"`
	Set    int    `json:"set"`
	Orders int    `json:"orders"`
	Digest string `json:"digest"`
}

// ID tells designs apart.
func (d Design) ID() string { return batch.Digest(d) }

// Study is a design with its days.
type Study struct {
	Design
	learn, test []scenarios.Scenario
	// with is the settings that it was designed from.
	with settings.Settings
}

// Generated returns the days of a study on synthetic data: twice sets × days of one company.
func Generated(env scenarios.Env, with settings.Settings) []scenarios.Scenario {
	world := generate.NewWorld(with.Generate, with.Solver.Seed)
	days := make([]scenarios.Scenario, 2*with.Study.Sets*with.Study.Days)
	for k := range days {
		days[k] = scenarios.FromDay(env, world.Day(k+1).Day, with)
	}
	return days
}

// New designs a study that learns from the first half of the days and tests on the second. Each
// half is cut into data sets of neighbouring days. The settings give the rules and the search;
// with byTime it is limited by solver.time, and otherwise by study.iterations.
func New(days []scenarios.Scenario, with settings.Settings, synthetic, byTime bool) (*Study, error) {
	if len(days) < 2 {
		return nil, errors.New("a study needs at least two days: it learns from the first half and tests on the second")
	}
	levels, err := sweep.ParseLevels(with.Study.Preselect)
	if err != nil {
		return nil, fmt.Errorf("preselect levels: %w", err)
	}
	spec, err := sweep.Spec{
		Methods: []string{with.Solver.Method}, Levels: levels, Trucks: []int{0},
		Rules: append([]string{Current, LearnedA, LearnedB}, with.Study.Also...),
	}.Tidy()
	if err != nil {
		return nil, err
	}
	s := &Study{with: with, Design: Design{
		Format: format, Synthetic: synthetic, Sets: min(with.Study.Sets, len(days)/2), Levels: spec.Levels, Rules: spec.Rules,
		Method: with.Solver.Method, Seed: with.Solver.Seed, Iterations: with.Study.Iterations,
	}}
	if byTime {
		s.Iterations, s.Seconds = 0, with.Solver.Time.Seconds()
	}
	given, err := s.givenRules(with)
	if err != nil {
		return nil, err
	}
	s.Settings = batch.Digest(struct {
		Rules      string
		LongTripKm float64
		Parameters solve.Parameters
	}{rulesText(given), with.Preselect.LongTripKm, with.Methods})
	half := (len(days) + 1) / 2
	if s.learn, s.Learn, err = s.enter(days[:half], with, given); err != nil {
		return nil, err
	}
	s.test, s.Test, err = s.enter(days[half:], with, given)
	return s, err
}

// givenRules are the rules to test that the study does not learn.
func (s *Study) givenRules(with settings.Settings) (map[string]settings.Rule, error) {
	given := map[string]settings.Rule{}
	for _, name := range s.Rules {
		if name == LearnedA || name == LearnedB {
			continue
		}
		rule, err := rules.Find(with.Rules, name)
		if err != nil {
			return nil, err
		}
		given[name] = rule
	}
	return given, nil
}

func rulesText(given map[string]settings.Rule) string {
	text, _ := settings.Encode(given) // they were read from TOML
	return string(text)
}

// enter puts the study's settings on each day, and checks now what would otherwise fail hours later.
func (s *Study) enter(
	days []scenarios.Scenario, with settings.Settings, given map[string]settings.Rule,
) ([]scenarios.Scenario, []DayEntry, error) {
	entered, entries := make([]scenarios.Scenario, len(days)), make([]DayEntry, len(days))
	for k, scenario := range days {
		scenario.Plan, scenario.Settings.Rules, scenario.Settings.Methods = nil, given, with.Methods
		scenario.Settings.Compare.OwningCost = 0
		scenario.Settings.Preselect = settings.Preselect{Rule: Current, LongTripKm: with.Preselect.LongTripKm}
		scenario.Settings.Solver = settings.Solver{
			Method: s.Method, Objective: model.LowestCost, Seed: s.Seed, Threads: 1,
			Iterations: s.Iterations, Time: time.Duration(s.Seconds * float64(time.Second)),
		}
		day, err := checked(scenario)
		if err != nil {
			return nil, nil, fmt.Errorf("%s: %w", scenario.Name, err)
		}
		s.Premium = s.Premium || sweep.HasPremium(day)
		entered[k], entries[k] = scenario, DayEntry{scenario.Name, 1 + k*s.Sets/len(days), len(day.Orders), batch.DayDigest(day)}
	}
	return entered, entries, nil
}

func checked(scenario scenarios.Scenario) (*model.Day, error) {
	day, err := Learnable(scenario)
	if err != nil {
		return nil, err
	}
	for _, name := range rules.Names(scenario.Settings.Rules) {
		if err := rules.Check(day, scenario.Settings.Rules[name], scenario.Settings.Preselect.LongTripKm); err != nil {
			return nil, fmt.Errorf("rule %s %w", name, err)
		}
	}
	return day, nil
}
