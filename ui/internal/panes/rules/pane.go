// Package rules is the Rules pane: a rule's ranking, where the cut falls, and what each class
// loses or saves. It also edits and saves rules.
package rules

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/drayplan/drayplan/internal/experiment/sweep"
	"github.com/drayplan/drayplan/internal/preselect/rules"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
	"github.com/drayplan/drayplan/ui/internal/kit/keys"
	"github.com/drayplan/drayplan/ui/internal/kit/widget"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

// Pane is the Rules pane.
type Pane struct {
	s *session.Session
	// asked and askedFree are the revisions for which ranked and free were last started.
	asked, askedFree int
	ranked           *ranked
	// free is the day planned without preselection, which classes are measured against.
	free         *solve.Result
	freeRevision int
	figures      figures

	classes, orders widget.Cursor
	inOrders        bool
	// classesTop and ordersTop are the lines at which the two lists were last drawn.
	classesTop, ordersTop int
}

// ranked is a rule applied to the day of one revision.
type ranked struct {
	revision int
	name     string
	rule     settings.Rule
	day      *model.Day
	rules.Ranking
	// err says why the rule does not suit the day.
	err error
}

// New returns the pane.
func New(s *session.Session) *Pane { return &Pane{s: s, asked: -1, askedFree: -1} }

// Sync implements pane.Pane.
func (p *Pane) Sync() {
	if p.s.Scenario.Settings.Forecasts() {
		p.ranked, p.figures = nil, figures{}
		p.s.Stop("rules-rank")
		p.s.Stop("rules-free")
		return
	}
	if p.asked != p.s.Revision {
		p.asked = p.s.Revision
		p.s.Stop("rules-free")
		p.rank()
	}
	if p.askedFree != p.s.Revision && p.s.Fresh {
		p.askedFree = p.s.Revision
		p.planFree()
	}
}

func (p *Pane) rank() {
	scenario, preselect := p.s.Scenario, p.s.Scenario.Settings.Preselect
	r := &ranked{revision: p.s.Revision, name: preselect.Rule, rule: p.rule()}
	p.s.Start("rules-rank", func(ctx context.Context, post func(func())) error {
		if r.day, r.err = scenario.RankedDay(); r.err == nil {
			r.Ranking, r.err = rules.RankContext(ctx, r.day, r.rule, preselect.LongTripKm)
		}
		post(func() { p.ranked = r })
		return nil
	})
}

func (p *Pane) planFree() {
	revision, scenario := p.s.Revision, p.s.Scenario
	if scenario.Settings.Preselect.Percent == 0 {
		return
	}
	start := scenario.Plan
	if p.free != nil {
		start = &p.free.Plan
	}
	scenario.Settings.Preselect.Percent, scenario.Settings.Solver.Threads = 0, 1
	scenario.Settings.Solver.LimitTime(sweep.BaseTime(scenario.Settings.Compare, len(p.s.Result.Schedule.Day.Orders)))
	p.s.Start("rules-free", func(ctx context.Context, post func(func())) error {
		show := func(result solve.Result) { post(func() { p.free, p.freeRevision = &result, revision }) }
		result, err := scenario.Solve(ctx, start, show)
		if err == nil {
			show(result)
		}
		return err
	})
}

// rule is the scenario's rule. The one in ranked may be a moment older.
func (p *Pane) rule() settings.Rule {
	return p.s.Scenario.Settings.Rules[p.s.Scenario.Settings.Preselect.Rule]
}

// Bindings implements pane.Pane.
func (p *Pane) Bindings() []keys.Binding {
	if p.s.Scenario.Settings.Forecasts() {
		return nil
	}
	p.refresh()
	unranked, steps := p.ranked == nil || len(p.ranked.Orders) == 0, len(p.rule().Steps)
	const noRanking, noStep = "There is no ranking to show.", "These are the orders that no class takes: add a class for them with a."
	onRest := p.classes.At >= steps
	move := p.classes.Bindings("class", max(steps, len(p.figures.classes)), p.followClass)
	drill := keys.Bind("enter", "go through the orders of the class", func() { p.inOrders = true }).Hinted("orders").
		Unless(unranked, noRanking)
	if p.inOrders && !unranked {
		move = p.orders.Bindings("order", len(p.ranked.Orders), p.followOrder)
		drill = keys.Bind("esc enter", "back to the classes", func() { p.inOrders = false }).Hinted("classes")
	}
	return append(move,
		keys.Bind("left h", "lower the cut by 1%", func() { p.cutAt(math.Ceil(p.percent()) - 1) }).Hinted("cut").
			Unless(p.percent() == 0, "Nothing is preselected."),
		keys.Bind("right l", "raise the cut by 1%", func() { p.cutAt(math.Floor(p.percent()) + 1) }).Hinted("cut").
			Unless(p.percent() == 100, "Everything is preselected.").Unless(unranked, noRanking),
		keys.Bind("K shift+up", "move the class up, to go out sooner", func() { p.shift(-1) }).Hinted("move").
			Unless(onRest, noStep).Unless(p.classes.At == 0, "This class goes out first already."),
		keys.Bind("J shift+down", "move the class down, to go out later", func() { p.shift(1) }).Hinted("move").
			Unless(onRest, noStep).Unless(p.classes.At == steps-1, "This class goes out last already."),
		keys.Bind("i", "edit the class", p.editStep).Hinted("edit").Unless(onRest, noStep),
		keys.Bind("W", "save the rule under a name of your own", p.save).Hinted("save"),
		drill,
		keys.Bind("x", "cut after the selected class or order", p.cutHere).Hinted("cut here").Unless(unranked, noRanking),
		keys.Bind("a", "add a class above this one", p.addStep).Hinted("add"),
		keys.Bind("d delete", "delete the class", p.deleteStep).Hinted("delete").Unless(onRest, noStep).
			Unless(steps == 1, "A rule needs at least one class."),
	)
}

func (p *Pane) percent() float64 { return p.s.Scenario.Settings.Preselect.Percent }

func (p *Pane) cutAt(percent float64) {
	next := p.s.Scenario
	next.Settings.Preselect.Percent = percent
	p.s.History.Change(fmt.Sprintf("preselect %g%%", percent), next)
}

// cutHere takes the roundest percentage that cuts at just this place.
func (p *Pane) cutHere() {
	wanted, total := p.orders.At+1, len(p.ranked.Orders)
	if !p.inOrders {
		wanted = p.figures.classes[min(p.classes.At, len(p.figures.classes)-1)].end
	}
	for scale := 1.0; ; scale *= 10 {
		if percent := math.Round(scale*100*float64(wanted)/float64(total)) / scale; rules.Cut(total, percent) == wanted {
			p.cutAt(percent)
			return
		}
	}
}

func (p *Pane) followClass() {
	if p.ranked == nil {
		return
	}
	if at := slices.IndexFunc(p.ranked.Orders, func(order int) bool { return p.ranked.StepOf[order] == p.classes.At }); at >= 0 {
		// Coming from below leaves the order at the top of the list.
		p.orders.At = len(p.ranked.Orders)
		p.orders.Window(len(p.ranked.Orders), 1)
		p.orders.At = at
	}
}

func (p *Pane) followOrder() { p.classes.At = p.ranked.StepOf[p.ranked.Orders[p.orders.At]] }

// Click implements dialog.Clicker.
func (p *Pane) Click(_, y int) bool {
	switch {
	case p.ranked == nil:
	case y < p.ordersTop && p.classes.Click(y-p.classesTop, len(p.figures.classes)):
		p.inOrders = false
		p.followClass()
	case p.orders.Click(y-p.ordersTop, len(p.ranked.Orders)):
		p.inOrders = true
		p.followOrder()
	}
	return false
}
