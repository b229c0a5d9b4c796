package cli

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/drayplan/drayplan/internal/exchange/input"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
)

// clockFlags say what has happened during the day.
type clockFlags struct {
	app     *app
	now     timeOfDay
	without []string
}

// timeOfDay is the value of --now.
type timeOfDay struct {
	at  model.Minutes
	set bool
}

func (t *timeOfDay) Type() string { return "value" }

func (t *timeOfDay) String() string {
	if !t.set {
		return ""
	}
	return t.at.Clock()
}

func (t *timeOfDay) Set(text string) (err error) {
	t.at, err = input.ParseClock(text)
	t.set = true
	return err
}

func (a *app) clockFlags(cmd *cobra.Command) *clockFlags {
	f := &clockFlags{app: a}
	cmd.Flags().Var(&f.now, "now", "it is `HH:MM`: keep what the plan has begun, and start nothing new before then")
	cmd.Flags().StringArrayVar(&f.without, "without", nil, "take `TRUCK` out, from --now if that is given; repeat it for more")
	return f
}

func (f *clockFlags) given() bool { return f.now.set || len(f.without) > 0 }

// applyFrom is apply for the path of a starting plan, which may be empty. To keep a plan is to keep its past too.
func (f *clockFlags) applyFrom(s scenarios.Scenario, path string, keep bool) (scenarios.Scenario, error) {
	if path == "" {
		return f.apply(s, nil)
	}
	file, err := scenarios.ReadPlan(f.app.env, path)
	if err != nil {
		return s, badInput(err)
	}
	if _, timed := s.Now(); timed || f.now.set || file.Now == nil || *file.Now == 0 {
		return f.apply(s, &file)
	}
	if keep {
		f.app.warn("the time is taken to be %s, as in the starting plan; if it is later, give --now", file.Now.Clock())
		return f.applyAsIn(s, file)
	}
	f.app.warn("the starting plan was made at %s; without --now, what it had begun is planned afresh", file.Now.Clock())
	return f.apply(s, nil)
}

// applyAsIn is apply for a plan that is taken as it stands. Without --now, its own time and breakdowns count.
func (f *clockFlags) applyAsIn(s scenarios.Scenario, file scenarios.PlanFile) (scenarios.Scenario, error) {
	if f.now.set {
		return f.apply(s, &file)
	}
	s, err := s.WithPastOf(file)
	if err != nil {
		return s, badInput(err)
	}
	for _, truck := range file.BrokenDown {
		// A truck that this fleet lacks is a fault of the plan, which the check names.
		if without, err := s.Without(truck); err == nil && file.Now != nil {
			s = without
		}
	}
	return f.apply(s, &file)
}

// apply makes the flags' edits. start is the file of the plan that is being driven, or nil for the scenario's own.
func (f *clockFlags) apply(s scenarios.Scenario, start *scenarios.PlanFile) (scenarios.Scenario, error) {
	s, err := f.setTime(s, start)
	if err != nil {
		return s, badInput(fmt.Errorf("--now: %w", err))
	}
	for _, truck := range f.without {
		if s, err = s.Without(truck); err != nil {
			return s, badInput(fmt.Errorf("--without: %w", err))
		}
	}
	if start != nil && f.now.set {
		f.doubt(s, *start)
	}
	return s, nil
}

func (f *clockFlags) setTime(s scenarios.Scenario, start *scenarios.PlanFile) (scenarios.Scenario, error) {
	switch {
	case !f.now.set:
		return s, nil
	case start != nil:
		return s.DrivenUntil(*start, f.now.at)
	case s.Plan == nil:
		f.app.warn("there is no plan to go on from, so nothing has begun, and no truck leaves before %s", f.now.at.Clock())
	}
	return s.Apply(scenarios.SetTime(f.now.at))
}

// doubt warns where the flags forget what the starting plan knew.
func (f *clockFlags) doubt(s scenarios.Scenario, start scenarios.PlanFile) {
	if start.Now != nil && f.now.at < *start.Now {
		f.app.warn("the starting plan was made at %s, which is after --now", start.Now.Clock())
	}
	day, err := s.Day()
	if err != nil {
		return
	}
	tomorrow := f.now.at + 24*60
	hasStarted := func(t model.Truck) bool { return t.Shift.Open <= f.now.at }
	worksTomorrow := func(t model.Truck) bool { return t.Shift.Close.Finite() && t.Shift.Close >= tomorrow }
	if !slices.ContainsFunc(day.Trucks, hasStarted) && slices.ContainsFunc(day.Trucks, worksTomorrow) {
		f.app.warn("no shift has started by %s; for that time on the next day, write --now %s", f.now.at.Clock(), tomorrow.Clock())
	}
	if made := start.MadeWith; start.Now != nil && made != nil && made.Trucks > 0 && made.Trucks < len(day.Trucks) {
		f.app.warn("the starting plan had %d trucks, and this one has %d; to keep one out, give --without again", made.Trucks, len(day.Trucks))
	}
	for _, truck := range start.BrokenDown {
		if len(day.ProgressOf(truck).Orders) > 0 && day.ProgressOf(truck).Off != model.BrokenDown {
			f.app.warn("%s is broken down in the starting plan, and back at work in this one; to keep it out, add --without %[1]s", truck)
		}
	}
}

// wholeDay is for the commands that ask about a day as a whole, whatever its files report of it.
func (a *app) wholeDay(s scenarios.Scenario) scenarios.Scenario {
	whole, notice := s.WholeDay()
	if notice != "" {
		a.warn("%s: %s", s.Name, notice)
	}
	return whole
}
