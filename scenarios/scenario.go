// Package scenarios is the what-if layer: a day with its settings and edits, and all that the
// workbench and the commands do with one.
package scenarios

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"
	"time"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/exchange/input"
	"github.com/drayplan/drayplan/internal/preselect/rules"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios/internal/edits"
	"github.com/drayplan/drayplan/solve"
)

// Scenario is a loaded day with settings and edits. It is a cheap value that goroutines may share:
// for a what-if, copy it and set the copy's fields, or Apply an edit. Never write into a map or
// slice that it holds.
type Scenario struct {
	Name string
	// Settings that decide how files are read (date, tables, tariff, speed) take effect at Reload.
	Settings Settings
	// Plan is the plan to save and to start from, or nil.
	Plan *model.Plan
	// Warnings arose in opening the day.
	Warnings []Problem

	env    Env
	origin origin
	loaded *input.Result
	edits  edits.Set
	// start is nil unless the scenario began from a stored plan.
	start *startingPoint
	// usualTime is the built-in time limit, which gives way to a longer one in a search for a gap.
	usualTime time.Duration
	// memory is shared by all copies, so that each search starts from the prices of the last.
	memory *solve.Memory
	// rankings is shared likewise, so that a rule ranks a day once.
	rankings *rules.Memo
	// spent is the part of the time limit that a forecast has taken.
	spent time.Duration
}

// FromDay makes a scenario of a day that came from no file. It cannot be saved or reloaded.
func FromDay(env Env, day *model.Day, with Settings) Scenario {
	s := newScenario(env)
	s.Name, s.Settings, s.loaded = day.Name, with, &input.Result{Day: day}
	return s
}

func newScenario(env Env) Scenario {
	return Scenario{env: env, usualTime: env.usualTime(), memory: &solve.Memory{}, rankings: &rules.Memo{}}
}

// Env is the environment in which the scenario was opened.
func (s Scenario) Env() Env { return s.env }

// Objective is the one in the settings, or else the one that the day's format implies.
func (s Scenario) Objective() model.Objective {
	return cmp.Or(s.Settings.Solver.Objective, s.loaded.Objective, model.LowestCost)
}

// Day is the day to plan: the loaded one with edits, padding, traffic, hours rules, lateness, preselection, fleet size
// and past.
// It takes time in proportion to the orders, and the result is the caller's own.
func (s Scenario) Day() (*model.Day, error) { return s.DayContext(context.Background()) }

// DayContext is Day that takes turns, and ends with the cause of ctx if that stops a rule's ranking. Call it without a turn.
func (s Scenario) DayContext(ctx context.Context) (*model.Day, error) {
	if err := s.requirePrices(); err != nil {
		return nil, err
	}
	var day *model.Day
	turns.Finish(ctx, func(*turns.Turn) { day = s.editedDay() })
	// Ranking comes before the fleet is resized, so that most rules rank alike at every size.
	day, err := s.preselect(ctx, day)
	if err != nil {
		return nil, err
	}
	s.sizeFleet(day)
	if err := s.checkHoursRules(day.Trucks); err != nil {
		return nil, err
	}
	s.applyClock(day)
	return day, nil
}

func (s Scenario) preselect(ctx context.Context, day *model.Day) (*model.Day, error) {
	if s.Settings.Forecasts() {
		if chosen := s.standingForecast(); chosen != nil {
			chosen.Mark(day)
		}
		return day, nil
	}
	p := s.Settings.Preselect
	if p.Percent > 0 {
		s.weighFleet(day)
	}
	day, err := s.rankings.Preselect(ctx, day, s.Settings.Rules, p.Rule, p.Percent, p.LongTripKm)
	if err == nil {
		s.edits.Hold(day, p.Rule, p.Percent)
	}
	return day, err
}

func (s Scenario) sizeFleet(day *model.Day) {
	s.edits.SizeFleet(day, s.loaded.Day.Trucks, s.Settings.Fleet.Trucks, s.applyHoursRules)
}

func (s Scenario) editedDay() *model.Day {
	loaded := *s.loaded.Day
	loaded.Booking = cmp.Or(s.Settings.Booking.Terms(), loaded.Booking)
	day := s.edits.Apply(&loaded)
	day.Travel = model.ScaleTime(day.Travel, 1+s.Settings.Travel.PadPercent/100)
	day.Traffic = s.Settings.Travel.Rushes(day.Traffic)
	s.applyHoursRules(day.Trucks)
	// The listed fleet counts too, or taking out the last truck with adr would let any truck carry class 2.
	day.GuardsClass2 = day.GuardsClass2 || listsClass2(s.loaded.Day.Trucks) || listsClass2(day.Trucks)
	day.Buffer = model.Minutes(s.Settings.HandOuts.BufferMin)
	day.Lateness = model.Lateness{Limit: model.Minutes(s.Settings.Late.LimitMin), PerMinute: model.Money(s.Settings.Late.CostPerMin)}
	return day
}

func (s Scenario) requirePrices() error {
	if s.Objective() != model.LowestCost || !slices.ContainsFunc(s.loaded.Unpriced, s.edits.UsesFilePrice) {
		return nil
	}
	return s.loaded.RequirePrices()
}

// Options are the solver's settings, within the environment's caps, with the memory that the scenario's copies share.
func (s Scenario) Options() solve.Options {
	solver := s.Settings.Solver
	options := solve.Options{
		Method: solver.Method, Objective: s.Objective(), Time: solver.Time, Iterations: solver.Iterations,
		Seed: solver.Seed, Threads: solver.Threads, Parameters: s.Settings.Methods, Memory: s.memory,
	}
	if s.seeksGap() {
		options.Gap = solver.GapPercent / 100
		if solver.Time == s.usualTime {
			options.Time = cmp.Or(solver.GapTime, solver.Time)
		}
	}
	if s.env.MaxTime > 0 {
		options.Time = min(options.Time, s.env.MaxTime)
	}
	// Even after a forecast that overran, the day needs a search.
	options.Time -= min(s.spent, options.Time*4/5)
	if s.env.MaxThreads > 0 {
		options.Threads = min(cmp.Or(options.Threads, runtime.GOMAXPROCS(0)), s.env.MaxThreads)
	}
	return options
}

// Solve plans the scenario from start, or where that is nil from its own Plan, if it has one.
// Progress and ctx work as in solve.Solve.
func (s Scenario) Solve(ctx context.Context, start *model.Plan, progress func(solve.Result)) (solve.Result, error) {
	s, day, err := s.readyToSolve(ctx)
	if err != nil {
		return solve.Result{}, err
	}
	options := s.Options()
	options.Start = cmp.Or(start, s.Plan)
	return s.env.Solve(ctx, day, options, progress)
}

// readyToSolve gives the scenario and its day, once any forecast that it awaits has chosen what to book.
func (s Scenario) readyToSolve(ctx context.Context) (Scenario, *model.Day, error) {
	if s.AwaitsForecast() {
		booked, _, err := s.BookEarly(ctx)
		if err != nil {
			return s, nil, err
		}
		s = booked
	}
	day, err := s.DayContext(ctx)
	return s, day, err
}

// Replay is a plan's result without any search. Its Schedule lists the plan's faults, if any.
func (s Scenario) Replay(plan model.Plan) (solve.Result, error) {
	return s.ReplayContext(context.Background(), plan)
}

// ReplayContext is Replay that takes turns, and gives up soon after ctx has ended.
func (s Scenario) ReplayContext(ctx context.Context, plan model.Plan) (solve.Result, error) {
	day, err := s.DayContext(ctx)
	if err != nil {
		return solve.Result{}, err
	}
	result := solve.Result{Plan: plan}
	if err := turns.Do(ctx, func(turn *turns.Turn) { result.Schedule = model.CheckPaced(day, plan, turn.Tick) }); err != nil {
		return solve.Result{}, err
	}
	return result, nil
}

// WithPlan returns the scenario with plan as the one to save and to start from.
func (s Scenario) WithPlan(plan model.Plan) Scenario {
	s.Plan = &plan
	return s
}

// check says why the scenario cannot be planned.
func (s Scenario) check(ctx context.Context) error {
	day, err := s.DayContext(ctx)
	if err != nil {
		return err
	}
	if s.Settings.Fleet.Trucks > len(day.Trucks) {
		return fmt.Errorf("%d trucks were asked for, but the day lists none to copy: add a row to the trucks table", s.Settings.Fleet.Trucks)
	}
	return nil
}
