package rules

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/preselect/rules"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
)

// draft ends the name of a rule that has been edited and not saved. The rule that it came from
// stays as it was, to compare with.
const draft = "-edited"

// withRule is the scenario under a rule of that name.
func (p *Pane) withRule(name string, rule settings.Rule) scenarios.Scenario {
	next := p.s.Scenario
	next.Settings.Rules = maps.Clone(next.Settings.Rules)
	next.Settings.Rules[name], next.Settings.Preselect.Rule = rule, name
	return next
}

// change plans the day under the rule with other steps, unless they cannot be applied to it.
func (p *Pane) change(label string, steps []settings.Step) error {
	preselect := p.s.Scenario.Settings.Preselect
	original := strings.TrimSuffix(preselect.Rule, draft)
	rule := settings.Rule{About: "Edited from rule " + original, Steps: steps}
	err := rules.Validate(rule)
	// At 0%, a rule that does not suit the day can be mended a step at a time.
	if err == nil && preselect.Percent > 0 {
		err = rules.Check(p.s.Result.Schedule.Day, rule, preselect.LongTripKm)
	}
	if err != nil {
		return fmt.Errorf("the rule %w", err)
	}
	p.s.History.Change(label, p.withRule(original+draft, rule))
	return nil
}

func (p *Pane) shift(by int) {
	steps, at := slices.Clone(p.rule().Steps), p.classes.At
	// A class that moves leaves its tie, and does not join one by accident.
	if at+1 < len(steps) && !steps[at].Tied {
		steps[at+1].Tied = false
	}
	steps[at].Tied = false
	steps[at], steps[at+by] = steps[at+by], steps[at]
	if next := at + by + 1; next < len(steps) {
		steps[next].Tied = false
	}
	if err := p.change(fmt.Sprintf("move %s to place %d", rules.StepName(steps[at+by]), at+by+1), steps); err != nil {
		p.s.Fail(err)
		return
	}
	p.classes.At, p.inOrders = at+by, false
}

func (p *Pane) deleteStep() {
	steps, at := slices.Clone(p.rule().Steps), p.classes.At
	if at+1 < len(steps) && !steps[at].Tied {
		steps[at+1].Tied = false
	}
	label := "delete the class " + rules.StepName(steps[at])
	p.s.Fail(p.change(label, slices.Delete(steps, at, at+1)))
}

func (p *Pane) editStep() {
	steps, at := p.rule().Steps, p.classes.At
	p.s.Show(stepForm(fmt.Sprint("Class ", at+1), steps[at], func(step settings.Step) error {
		return p.change("edit the class "+rules.StepName(step), slices.Replace(slices.Clone(steps), at, at+1, step))
	}))
}

func (p *Pane) addStep() {
	steps := p.rule().Steps
	at := min(p.classes.At, len(steps))
	p.s.Show(stepForm("New class", settings.Step{}, func(step settings.Step) error {
		added := slices.Insert(slices.Clone(steps), at, step)
		if at < len(steps) && !step.Tied {
			added[at+1].Tied = false
		}
		return p.change("add the class "+rules.StepName(step), added)
	}))
}

func (p *Pane) save() {
	current, rule, env := p.s.Scenario.Settings.Preselect.Rule, p.rule(), p.s.Env
	builtIn, err := settings.BuiltIn(env.Defaults)
	if err != nil {
		p.s.Fail(err)
		return
	}
	suggestion := strings.TrimSuffix(current, draft)
	if _, taken := builtIn.Rules[suggestion]; taken {
		suggestion = "my-" + suggestion
	}
	note := "The rule is kept with your own settings, for every day and for --rule. It replaces any of yours with that name."
	p.s.Show(dialog.Prompt("Save the rule as", note, suggestion, func(name string) error {
		if _, taken := builtIn.Rules[name]; taken {
			return fmt.Errorf("%s is a built-in rule; choose another name", name)
		}
		if err := settings.CheckRuleName(name); err != nil {
			return err
		}
		p.s.Start("rules-save-"+name, func(_ context.Context, post func(func())) error {
			if err := settings.SaveRule(env.FS, env.ConfigDir, name, rule); err != nil {
				return err
			}
			post(func() { p.saved(current, name, rule) })
			return nil
		})
		return nil
	}))
}

// saved lets the saved rule take the place of its draft.
func (p *Pane) saved(was, name string, rule settings.Rule) {
	next := p.withRule(name, rule)
	if now := p.s.Scenario.Settings.Preselect.Rule; now != was {
		next.Settings.Preselect.Rule = now
	} else if was != name && strings.HasSuffix(was, draft) {
		delete(next.Settings.Rules, was)
	}
	p.s.History.Change("save the rule "+name, next)
	p.s.Say("Saved as %s", settings.RulePath(p.s.Env.ConfigDir, name))
}
