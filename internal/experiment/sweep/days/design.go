// Package days compares rules, levels and fleet sizes over many days, and says in money which to choose.
package days

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/drayplan/drayplan/internal/experiment/sweep"
	"github.com/drayplan/drayplan/internal/experiment/sweep/batch"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
)

// Design is everything that the plans of a comparison depend on, and the terms on which they are summed up.
type Design struct {
	Format int       `json:"format"`
	Method string    `json:"method"`
	Rules  []string  `json:"rules"`
	Levels []float64 `json:"levels"`
	// Forecasts says that the last of the Rules chooses its own level.
	Forecasts bool  `json:"forecasts"`
	Trucks    []int `json:"trucks"`
	// Today is the practice that all else is measured against.
	Today sweep.Setting `json:"today"`
	// Premium says that booking late costs more on some day.
	Premium bool    `json:"premium"`
	Days    []Entry `json:"days"`
	// History has a digest of each further day that the forecast draws on.
	History []string `json:"history"`
	Terms   Terms    `json:"terms"`
}

// Terms play no part in planning, so they can change without a day being solved again.
type Terms struct {
	Name        string  `json:"name"`
	OwningCost  float64 `json:"owning_cost"`
	DaysPerYear int     `json:"days_per_year"`
}

// Entry is one day.
type Entry struct {
	Name   string `json:"name"`
	Orders int    `json:"orders"`
	// Digest is of the day, and Search of how it is searched.
	Digest string `json:"digest"`
	Search string `json:"search"`
}

// ID tells designs apart.
func (d Design) ID() string {
	d.Terms = Terms{}
	return batch.Digest(d)
}

// Request is what to compare. What is nil is left to the defaults.
type Request struct {
	Rules  []string
	Levels []float64
	Trucks []int
	// Today overrules the practice in the settings.
	Today *Practice
	// FullTime gives each point the solver's time limit, in place of the shorter one for comparisons.
	FullTime bool
}

// Comparison is a design with its days.
type Comparison struct {
	Design
	// Warnings say what was left out, or may mislead.
	Warnings []string

	folder   string
	days     []scenarios.Scenario
	past     []scenarios.Scenario
	fullTime bool
	// compare is the user's own [compare] section. In the days' settings, the comparison's has replaced it.
	compare settings.Compare
}

// New designs a comparison over the days of a folder, which stand in the order of their dates. The last one's settings give
// the defaults. It checks now what would otherwise fail minutes later, and its errors are the user's.
func New(folder string, days []scenarios.Scenario, request Request) (*Comparison, error) {
	return NewContext(context.Background(), folder, days, request)
}

// NewContext is New that reads the history within the limits of ctx, and ends with its cause.
func NewContext(ctx context.Context, folder string, days []scenarios.Scenario, request Request) (*Comparison, error) {
	last := days[len(days)-1]
	// A built-in folder is named in full already.
	if full, err := last.Env().FS.Abs(folder); err == nil && !strings.HasPrefix(last.Path(), folder) {
		folder = full
	}
	c := &Comparison{folder: folder, fullTime: request.FullTime, compare: last.Settings.Compare, Design: Design{
		Format: batch.Format, Method: last.Settings.Solver.Method,
		Terms: Terms{filepath.Base(folder), last.Settings.Compare.OwningCost, last.Settings.Compare.DaysPerYear},
	}}
	var fleets []int
	for _, scenario := range days {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		scenario, _ = scenario.WholeDay() // what a past day's files report of it has no bearing on a policy
		day, err := c.enter(scenario)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", scenario.Name, err)
		}
		fleets = append(fleets, len(day.Trucks))
	}
	// Where the days list fleets of different sizes, today's is each day's own.
	trucks := fleets[0]
	if slices.Min(fleets) != slices.Max(fleets) {
		trucks = settings.AsListed
	}
	if err := c.choose(ctx, request, last, trucks); err != nil {
		return nil, err
	}
	c.nameDays()
	if err := c.checkRules(ctx); err != nil {
		return nil, err
	}
	return c, c.findPast(ctx)
}

// enter adds a day, with the settings of a comparison.
func (c *Comparison) enter(scenario scenarios.Scenario) (*model.Day, error) {
	if scenario.Objective() != model.LowestCost {
		return nil, fmt.Errorf("days are compared by cost, and the objective here is %s: give --objective cost", scenario.Objective())
	}
	with := &scenario.Settings
	with.Compare.PointSeconds, with.Compare.OwningCost = cmp.Or(with.Compare.DaysPointSeconds, with.Compare.PointSeconds), 0
	day, err := sweep.Setting{Method: c.Method, Trucks: with.Fleet.Trucks}.On(scenario).Day()
	if err != nil {
		return nil, err
	}
	c.days, c.Premium = append(c.days, scenario), c.Premium || sweep.HasPremium(day)
	c.Days = append(c.Days, Entry{scenario.Name, len(day.Orders), batch.DayDigest(day), c.searchDigest(scenario)})
	return day, solve.CheckMethod(c.Method, day)
}

func (c *Comparison) searchDigest(scenario scenarios.Scenario) string {
	with, options := scenario.Settings, scenario.Options()
	limit := fmt.Sprint(with.Compare.PointSeconds)
	if options.Iterations > 0 {
		limit = fmt.Sprint(options.Iterations, " iterations")
	} else if c.fullTime || options.Gap > 0 {
		limit = options.Time.String()
	}
	rules, _ := settings.Encode(with.Rules) // they were read from TOML
	return batch.Digest(struct {
		Limit, Rules    string
		Seed            uint64
		Gap, LongTripKm float64
		Parameters      solve.Parameters
	}{limit, string(rules), options.Seed, options.Gap, with.Preselect.LongTripKm, with.Methods})
}

// choose fills in the lists. As on one day, rules and levels stay at today's where only fleets were asked for.
func (c *Comparison) choose(ctx context.Context, request Request, last scenarios.Scenario, trucks int) (err error) {
	today := Practice{last.Settings.Preselect.Rule, last.Settings.Preselect.Percent}
	if request.Today != nil {
		today = *request.Today
	}
	c.Today = today.setting(c.Method, trucks, last.Settings)
	spec := sweep.Spec{Methods: []string{c.Method}, Rules: request.Rules, Levels: request.Levels, Trucks: request.Trucks}
	if len(spec.Trucks) > 1 && spec.Rules == nil && spec.Levels == nil {
		spec.Rules, spec.Levels = []string{cmp.Or(c.Today.Rule, last.Settings.Preselect.Rule)}, []float64{c.Today.Preselect}
	}
	if spec.Trucks == nil {
		spec.Trucks = []int{trucks}
	}
	if spec.Levels == nil {
		if spec.Levels, err = sweep.ParseLevels(cmp.Or(last.Settings.Compare.DaysPreselect, last.Settings.Compare.Preselect)); err != nil {
			return fmt.Errorf("compare.days_preselect: %w", err)
		}
	}
	if spec.Rules == nil {
		if spec.Rules, err = c.defaultRules(ctx, last); err != nil {
			return err
		}
	}
	spec, err = spec.For(last)
	c.Rules, c.Levels, c.Trucks, c.Forecasts = spec.Rules, spec.Levels, spec.Trucks, spec.Forecasts()
	return err
}

// defaultRules are those of the settings that suit the days, and the forecast where it has something to gain and to go by.
func (c *Comparison) defaultRules(ctx context.Context, last scenarios.Scenario) ([]string, error) {
	rules, leftOut := sweep.DefaultRules(ctx, last)
	if c.Premium && !last.Date().IsZero() {
		rules = append(rules, sweep.Forecast)
	}
	if len(rules) == 0 {
		return nil, errors.Join(append(leftOut, errors.New("name the rules to compare"))...)
	}
	for _, why := range leftOut {
		c.Warnings = append(c.Warnings, fmt.Sprint("left out: ", why))
	}
	return rules, nil
}

// nameDays calls each day by its date, unless it has none or shares it.
func (c *Comparison) nameDays() {
	onDate := map[time.Time][]int{}
	for k, day := range c.days {
		onDate[day.Date()] = append(onDate[day.Date()], k)
	}
	for k, day := range c.days {
		switch same := onDate[day.Date()]; {
		case day.Date().IsZero():
		case len(same) == 1:
			c.Days[k].Name = day.Date().Format(time.DateOnly)
		case same[0] != k:
			c.Warnings = append(c.Warnings, fmt.Sprintf("%s and %s are both of %s, and count as two days; if one is a copy, move it away",
				c.days[same[0]].Name, day.Name, day.Date().Format(time.DateOnly)))
		}
	}
}

func (c *Comparison) checkRules(ctx context.Context) error {
	tried := []sweep.Setting{c.Today}
	for _, rule := range c.rankingRules() {
		tried = append(tried, sweep.Setting{Method: c.Method, Rule: rule, Preselect: slices.Max(c.Levels), Trucks: slices.Max(c.Trucks)})
	}
	for _, scenario := range c.days {
		for _, setting := range tried {
			if _, err := setting.On(scenario).DayContext(ctx); err != nil {
				return fmt.Errorf("%s: %w", scenario.Name, err)
			}
		}
	}
	return nil
}

// findPast gives the forecast the days themselves, after those of the first one's history. It takes only the earlier ones.
func (c *Comparison) findPast(ctx context.Context) error {
	c.past = c.days
	if !c.Forecasts && c.Today.Rule != sweep.Forecast {
		return nil
	}
	if c.days[0].Date().IsZero() {
		c.Warnings = append(c.Warnings, "rule forecast has no history for a day without a date, and plans its known orders alone; "+
			"give the orders a date column, or put the date in each name, as in orders-2026-03-02.csv")
	}
	history, err := c.days[0].Past(ctx)
	if err != nil {
		return err
	}
	for _, unread := range history.Unread {
		c.Warnings = append(c.Warnings, "left out of the history: "+unread)
	}
	for _, past := range history.Days {
		day, err := past.Day()
		if err != nil {
			return fmt.Errorf("%s: %w", past.Name, err)
		}
		c.History = append(c.History, batch.DayDigest(day))
	}
	c.past = slices.Concat(history.Days, c.days)
	return nil
}
