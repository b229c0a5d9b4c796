package compare

import (
	"context"
	"fmt"
	"reflect"
	"slices"

	"github.com/drayplan/drayplan/internal/experiment/sweep"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
	"github.com/drayplan/drayplan/ui/internal/kit/keys"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

// sweepView runs one kind of sweep, and keeps its last results.
type sweepView struct {
	kind
	s    *session.Session
	keep func(suggestion string, scenario scenarios.Scenario, result solve.Result)
	// chosen is what the user set up; its empty lists follow the scenario.
	chosen setup

	// swept is the scenario that results belong to.
	swept   scenarios.Scenario
	results *sweep.Results
	lines   []sweep.Line
	failure error
	// stale says that the scenario has changed since, as seen at the revision checked.
	stale   bool
	checked int

	// line and point are the cursor, which follows the newest point until the user has moved it.
	line, point int
	moved       bool
	// whole shows every cost, and not only those near the lowest.
	whole bool
	drawn drawn
}

func (v *sweepView) task() string  { return "sweep-" + v.key }
func (v *sweepView) running() bool { return v.s.Running(v.task()) }

// excess is the chosen one, or else that of the settings.
func (v *sweepView) excess() float64 {
	if v.chosen.excess != nil {
		return *v.chosen.excess
	}
	return v.s.Scenario.Settings.Compare.ExcessPercent
}

func (v *sweepView) start() {
	v.s.Search.StandAside()
	scenario, chosen, widen := v.s.Scenario, v.chosen, v.widen
	v.failure, chosen.known = nil, slices.Concat(v.s.Sized, v.s.Swept)
	v.s.Start(v.task(), func(ctx context.Context, post func(func())) error {
		show := func(results sweep.Results) { post(func() { v.take(scenario, results) }) }
		err := chosen.run(ctx, scenario, widen, show)
		post(func() { v.failure = err })
		return nil
	})
}

func (v *sweepView) take(scenario scenarios.Scenario, results sweep.Results) {
	v.swept, v.results, v.lines, v.checked = scenario, &results, results.Lines(), -1
	if results.Solved == 0 {
		v.line, v.point, v.moved = 0, 0, false
	}
	if plans := results.Plans(); len(results.Spec.Trucks) > 1 && len(plans) > 0 {
		v.s.Swept = plans
	}
	if !v.moved {
		v.followResults()
	}
}

// followResults puts the cursor on the first line's conclusion, or until there is one, on its newest point.
func (v *sweepView) followResults() {
	ceiling := v.results.Ceiling(v.excess())
	for k, place := range v.lines[0].Points {
		p := v.results.Points[place]
		if p.Done && (ceiling == 0 || float64(p.Cost()) <= ceiling) {
			v.point = k
		}
	}
	if conclusions := v.results.Conclusions(v.excess()); len(conclusions) > 0 && conclusions[0].Recommends {
		for l, line := range v.lines {
			for k, place := range line.Points {
				if v.results.Points[place].Setting == conclusions[0].Point {
					v.line, v.point = l, k
				}
			}
		}
	}
}

func (v *sweepView) sync() {
	if v.results == nil || v.checked == v.s.Revision {
		return
	}
	v.checked = v.s.Revision
	v.stale = !reflect.DeepEqual(v.unswept(v.swept), v.unswept(v.s.Scenario))
}

// unswept is a scenario without what the sweep varies or does not depend on.
func (v *sweepView) unswept(s scenarios.Scenario) scenarios.Scenario {
	spec, with := v.results.Spec, &s.Settings
	s = s.WithForecastOf(scenarios.Scenario{})
	s.Plan, s.Name, with.Solver.GapPercent = nil, "", 0
	with.Solver.LimitTime(0)
	if len(spec.Methods) > 1 || v.chosen.Methods != nil {
		with.Solver.Method = ""
	}
	if len(spec.Levels) > 1 || v.chosen.Levels != nil {
		with.Preselect.Percent = 0
	}
	if len(spec.Rules) > 1 || v.chosen.Rules != nil || len(spec.Levels) == 1 && spec.Levels[0] == 0 && !with.Forecasts() {
		with.Preselect.Rule = ""
	}
	if len(spec.Trucks) > 1 || v.chosen.Trucks != nil {
		with.Fleet.Trucks = 0
	}
	return s
}

// selected is the point under the cursor; it is not Done where there are no results.
func (v *sweepView) selected() sweep.Point {
	if v.results == nil {
		return sweep.Point{}
	}
	return v.pointOn(v.line)
}

// pointOn is a line's point at the cursor. A rule that chooses its own level has only the one.
func (v *sweepView) pointOn(line int) sweep.Point {
	points := v.lines[line].Points
	return v.results.Points[points[min(v.point, len(points)-1)]]
}

func (v *sweepView) move(lines, points int) func() {
	return func() {
		v.moved = true
		v.line = max(0, min(v.line+lines, len(v.lines)-1))
		v.point = max(0, min(v.point+points, len(v.lines[0].Points)-1))
	}
}

func (v *sweepView) bindings() []keys.Binding {
	const far, noResults, noPlan = 1 << 20, "The sweep has no results yet.", "This point has no plan yet."
	empty, unsolved := v.results == nil, !v.selected().Done
	pointHint, lineHint := "point", "line"
	if !empty && len(v.lines[0].Points) == 1 {
		pointHint, lineHint = "", "select"
	} else if len(v.lines) == 1 {
		lineHint = ""
	}
	stopHint := ""
	if v.running() {
		stopHint = "stop"
	}
	return []keys.Binding{
		keys.Bind("left h", "previous point", v.move(0, -1)).Hinted(pointHint).Unless(empty, noResults),
		keys.Bind("right l", "next point", v.move(0, 1)).Hinted(pointHint).Unless(empty, noResults),
		keys.Bind("up k", "previous line", v.move(-1, 0)).Hinted(lineHint).Unless(empty, noResults),
		keys.Bind("down j", "next line", v.move(1, 0)).Hinted(lineHint).Unless(empty, noResults),
		keys.Bind("home g", "first point", v.move(0, -far)).Unless(empty, noResults),
		keys.Bind("end G", "last point", v.move(0, far)).Unless(empty, noResults),
		keys.Bind("enter", "open the point's plan", func() { v.withPlan(v.open) }).Hinted("open").Unless(unsolved, noPlan),
		keys.Bind("x", "stop the sweep", func() { v.s.Stop(v.task()) }).Hinted(stopHint).Unless(!v.running(), "The sweep is not running."),
		keys.Bind("i", "set up the sweep: rules, levels, fleet sizes, methods, excess, time and the cost of owning a truck", v.setUp).
			Hinted("set up"),
		keys.Bind("z", "zoom out to every cost, or in to those near the lowest", func() { v.whole = !v.whole }).Hinted("zoom").
			Unless(empty, noResults).Unless(!empty && v.results.Ceiling(v.excess()) == 0, "This chart is always shown whole."),
		keys.Bind("t", "show the table and all conclusions", v.showTable).Hinted("table").Unless(empty, noResults),
		keys.Bind("n", "keep the point as a named scenario", func() { v.withPlan(v.keep) }).Hinted("keep").Unless(unsolved, noPlan),
		keys.Bind("W", "write the table or the chart to a file", v.export).Hinted("write").Unless(empty, noResults),
	}
}

// withPlan replays the selected point's plan in the background, and hands it on.
func (v *sweepView) withPlan(use func(label string, scenario scenarios.Scenario, result solve.Result)) {
	point, label := v.selected(), v.pointName(v.selected())
	scenario := point.On(v.swept).WithPlan(point.Plan)
	// What the sweep did not vary stays as the user has it, such as "the fleet as listed".
	if len(v.results.Spec.Trucks) == 1 && v.chosen.Trucks == nil {
		scenario.Settings.Fleet = v.swept.Settings.Fleet
	}
	v.s.Start("sweep-plan", func(ctx context.Context, post func(func())) error {
		result, err := scenario.ReplayContext(ctx, point.Plan)
		if err == nil {
			err = result.Schedule.Err()
		}
		if err != nil {
			return err
		}
		result.Bound.Cost, result.Bound.HasCost, result.Elapsed = point.Bound.Cost-point.Owning, point.Bound.Proved, point.Took()
		post(func() { use(label, scenario, result) })
		return nil
	})
}

func (v *sweepView) open(label string, scenario scenarios.Scenario, result solve.Result) {
	openPlan(v.s, label, scenario, result)
}

func (v *sweepView) pointName(p sweep.Point) string {
	if v.results.Axis() == sweep.AlongLevel && len(v.results.Spec.Methods)*len(v.results.Spec.Trucks) == 1 {
		return fmt.Sprintf("%s at %g%%", p.Rule, p.Level)
	}
	return v.results.Name(p)
}
