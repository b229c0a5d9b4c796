package compare

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/experiment/sweep"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/kit/keys"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

const (
	maxKept = 50
	nowName = "now"
)

// entry is a scenario with its plan.
type entry struct {
	name     string
	scenario scenarios.Scenario
	result   solve.Result
}

// against is the entry's cost less that of another.
func (e entry) against(base entry) sweep.Difference {
	return session.Differ(e.scenario.Settings.Solver.Method, e.result, base.scenario.Settings.Solver.Method, base.result)
}

// keptView sets the kept scenarios beside the present one. The first is what the others are
// measured against, and the present one stands last.
type keptView struct {
	s    *session.Session
	kept []entry
	// now is the last scenario whose plan was its own.
	now entry
	// at is the selected column. first is the leftmost one drawn after the reference, and
	// columnWidth is how wide each was.
	at, first, columnWidth int
	moves                  map[*model.Schedule]transfers
	movesFrom              *model.Schedule
}

func (v *keptView) entries() []entry {
	if v.s.Fresh || v.now.name == "" {
		v.now = entry{nowName, v.s.Scenario, v.s.Result}
	}
	return append(slices.Clip(v.kept), v.now)
}

// Comparisons are the kept scenarios, for a report.
func (p *Pane) Comparisons() []scenarios.Comparison {
	var all []scenarios.Comparison
	for _, e := range p.kept.kept {
		all = append(all, scenarios.Comparison{Name: e.name, Schedule: e.result.Schedule})
	}
	return all
}

func (v *keptView) bindings() []keys.Binding {
	const notKept = "This is the present scenario: keep it with n first."
	onNow := v.at == len(v.kept)
	step := func(by int) func() { return func() { v.at = max(0, min(v.at+by, len(v.kept))) } }
	hint := func(words string) string {
		if len(v.kept) == 0 {
			return ""
		}
		return words
	}
	return []keys.Binding{
		keys.Bind("n", "keep the present scenario under a name", func() { v.ask(v.suggestion(), v.s.Scenario, v.s.Result) }).
			Hinted("keep").Unless(!v.s.Fresh, "Wait for the scenario's first plan."),
		keys.Bind("left h", "previous scenario", step(-1)).Hinted(hint("select")),
		keys.Bind("right l", "next scenario", step(1)).Hinted(hint("select")),
		keys.Bind("enter", "open the scenario", v.open).Hinted(hint("open")).Unless(onNow, "This scenario is open already."),
		keys.Bind("t", "list the orders that changed hands", v.showMoves).Hinted(hint("moves")).
			Unless(v.at == 0, "Select a scenario other than the first, which they are measured against."),
		keys.Bind("=", "measure the others against this one", v.makeFirst).Hinted(hint("reference")).Unless(onNow, notKept),
		keys.Bind("i", "rename the scenario", v.rename).Hinted(hint("rename")).Unless(onNow, notKept),
		keys.Bind("d delete", "drop the scenario", v.drop).Hinted(hint("drop")).Unless(onNow, notKept),
		keys.Bind("a", "add a saved scenario from its file", v.add).Hinted("add saved"),
	}
}

func (v *keptView) suggestion() string {
	name := words.Count(len(v.s.Result.Schedule.Day.Trucks), "truck")
	if p := v.s.Scenario.Settings.Preselect; p.Percent > 0 {
		name = fmt.Sprintf("%s at %g%%", p.Rule, p.Percent)
	}
	if v.s.Scenario.Settings.Forecasts() {
		name = scenarios.ForecastRule
	}
	return name
}

// unused numbers a name that is taken.
func (v *keptView) unused(name string) string {
	free := name
	for n := 2; v.checkName(free) != nil; n++ {
		free = fmt.Sprintf("%s (%d)", name, n)
	}
	return free
}

func (v *keptView) checkName(name string) error {
	if name == "" || name == nowName || slices.ContainsFunc(v.kept, func(e entry) bool { return e.name == name }) {
		return errors.New("give a name that no other column has")
	}
	return nil
}

// ask keeps a scenario under a name of the user's.
func (v *keptView) ask(suggestion string, scenario scenarios.Scenario, result solve.Result) {
	note := "It stays in this pane while the day is open. To keep it for good, open it and save it."
	v.s.Show(dialog.Prompt("Keep the scenario as", note, v.unused(suggestion), func(name string) error {
		return v.keep(entry{name, scenario, result})
	}))
}

func (v *keptView) keep(e entry) error {
	if len(v.kept) == maxKept {
		return fmt.Errorf("%d scenarios are kept already: drop one first", maxKept)
	}
	if err := v.checkName(e.name); err != nil {
		return err
	}
	v.kept = append(v.kept, e)
	v.at = len(v.kept)
	v.s.Say("Kept %s.", e.name)
	return nil
}

func (v *keptView) add() {
	env, day := v.s.Env, v.s.Scenario.Path()
	const hint = "The path of its .toml file. It is shown with the plan that it was saved with."
	v.s.Show(dialog.Prompt("Add a saved scenario", hint, "", func(typed string) error {
		path := v.s.Path(typed)
		if !strings.EqualFold(filepath.Ext(path), ".toml") {
			return errors.New("a saved scenario's name ends in .toml")
		}
		v.s.Start("compare-add-"+path, func(ctx context.Context, post func(func())) error {
			e, err := readEntry(ctx, env, path, day)
			if err == nil {
				post(func() { e.name = v.unused(e.name); v.s.Fail(v.keep(e)) })
			}
			return err
		})
		return nil
	}))
}

func readEntry(ctx context.Context, env scenarios.Env, path, day string) (entry, error) {
	scenario, err := scenarios.OpenContext(ctx, env, path)
	if err != nil {
		return entry{}, err
	}
	if scenario.Path() != day {
		return entry{}, fmt.Errorf("%s is a scenario of another day, %s; only those of the open day can be compared", path, scenario.Path())
	}
	if scenario.Plan == nil {
		return entry{}, fmt.Errorf("%s holds no plan: open it and save it again", path)
	}
	result, err := scenario.ReplayContext(ctx, *scenario.Plan)
	if err == nil && result.Schedule.Err() != nil {
		err = fmt.Errorf("the plan in %s no longer fits its day: open it and save it again", path)
	}
	return entry{strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)), scenario, result}, err
}

func (v *keptView) open() {
	e := v.kept[v.at]
	openPlan(v.s, e.name, e.scenario, e.result)
}

func openPlan(s *session.Session, name string, scenario scenarios.Scenario, result solve.Result) {
	step := session.Step{Label: "open " + name, Next: scenario, Schedule: result.Schedule}
	s.Promises.Ask(s, step, func(next scenarios.Scenario) {
		s.History.Adopt(step.Label, next, result)
		s.Say("Opened %s. 1 shows its timeline; u goes back.", name)
	})
}

func (v *keptView) makeFirst() {
	e := v.kept[v.at]
	v.kept, v.at = slices.Insert(slices.Delete(v.kept, v.at, v.at+1), 0, e), 0
}

func (v *keptView) rename() {
	at := v.at
	v.s.Show(dialog.Prompt("Rename the scenario", "", v.kept[at].name, func(name string) error {
		if err := v.checkName(name); err != nil && name != v.kept[at].name {
			return err
		}
		v.kept[at].name = name
		return nil
	}))
}

func (v *keptView) drop() {
	at := v.at
	effect := words.Plain(v.kept[at].name) + " leaves this pane. Any file that it was saved in stays."
	v.s.Show(dialog.Confirm("Drop the scenario?", effect, "Drop it", func() {
		v.kept = slices.Delete(v.kept, at, at+1)
		v.at = min(v.at, len(v.kept))
	}))
}
