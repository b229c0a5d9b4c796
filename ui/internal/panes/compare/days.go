package compare

import (
	"context"
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/experiment/sweep"
	"github.com/drayplan/drayplan/internal/experiment/sweep/batch"
	"github.com/drayplan/drayplan/internal/experiment/sweep/days"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/kit/keys"
	"github.com/drayplan/drayplan/ui/internal/kit/widget"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

const (
	daysKey, daysTitle = "D", "Days"
	daysTask           = "days"
)

// daysView runs a comparison over a folder of days, and keeps its last results.
type daysView struct {
	s *session.Session
	// folder and today are the user's, or empty for those of the day that is open.
	folder string
	today  *days.Practice
	chosen setup

	// asked is the scenario whose what-ifs the days were given.
	asked      scenarios.Scenario
	days       []scenarios.Scenario
	comparison *days.Comparison
	progress   float64
	summary    days.Summary
	rows       []days.Row
	failure    error

	// opened is the session's Opening of the last day that was opened from here.
	opened int
	// seen is the Revision that the results are known to hold for; stale says that the scenario has changed since.
	seen  int
	stale bool

	cursor   widget.Cursor
	moved    bool
	whole    bool
	tableTop int
}

func (v *daysView) running() bool { return v.s.Running(daysTask) }

func (v *daysView) sync() { v.stale = v.comparison != nil && v.seen != v.s.Revision }

// basis is the scenario whose what-ifs apply. A day that was opened from here and left alone brings no new ones.
func (v *daysView) basis() scenarios.Scenario {
	if v.comparison != nil && v.seen == v.s.Revision {
		return v.asked
	}
	return v.s.Scenario
}

func (v *daysView) start() {
	v.s.Search.StandAside()
	scenario, folder, chosen, revision := v.basis(), v.folder, v.chosen, v.s.Revision
	request := days.Request{Rules: chosen.Rules, Levels: chosen.Levels, Trucks: chosen.Trucks, Today: v.today, FullTime: chosen.each > 0}
	v.failure = nil
	v.s.Start(daysTask, func(ctx context.Context, post func(func())) error {
		if folder == "" {
			folder = scenario.Folder()
			if !isOneOfMany(ctx, scenario) {
				post(v.setUp)
				return nil
			}
		}
		opened, comparison, err := design(ctx, scenario, folder, chosen, request)
		if err == nil {
			post(func() { v.begin(scenario, revision, opened, comparison) })
			err = v.run(ctx, comparison, post)
		}
		if ctx.Err() == nil {
			post(func() { v.failure = err })
		}
		return nil
	})
}

// isOneOfMany reports whether other orders files lie beside the day's. Folders beside its own may hold anything, so they are asked for.
func isOneOfMany(ctx context.Context, scenario scenarios.Scenario) bool {
	if info, err := scenario.Env().FS.Stat(scenario.Path()); err == nil && info.IsDir() {
		return false
	}
	paths, _ := scenarios.ListDaysContext(ctx, scenario.Env(), scenario.Folder()) // opening the folder will say what is wrong
	return len(paths) > 1
}

func design(
	ctx context.Context, open scenarios.Scenario, folder string, chosen setup, request days.Request,
) ([]scenarios.Scenario, *days.Comparison, error) {
	opened, err := scenarios.OpenDaysContext(ctx, open.Env(), folder, open.WhatIfs(), chosen.over)
	if err != nil {
		return nil, nil, err
	}
	for k := range opened {
		opened[k] = opened[k].WithScalesOf(open)
	}
	comparison, err := days.NewContext(ctx, folder, opened, request)
	return opened, comparison, err
}

// run sums up in the background, and only when another day is in.
func (v *daysView) run(ctx context.Context, comparison *days.Comparison, post func(func())) error {
	summed := 0
	_, err := comparison.Run(ctx, comparison.OwnFolder(), batch.Whole(), func(results days.Results) {
		post(func() { v.progress = results.Progress })
		if results.Finished() > summed {
			summary, _ := results.Summary()
			summed = summary.Finished
			post(func() { v.take(summary) })
		}
	})
	return err
}

func (v *daysView) begin(asked scenarios.Scenario, revision int, opened []scenarios.Scenario, comparison *days.Comparison) {
	v.asked, v.seen, v.days, v.comparison = asked, revision, opened, comparison
	v.progress, v.rows, v.moved = 0, nil, false
	if len(comparison.Warnings) > 0 {
		v.s.Say("Note: %s.", comparison.Warnings[0])
	}
}

// take keeps the cursor on the cheapest row, until the user has moved it.
func (v *daysView) take(summary days.Summary) {
	v.summary, v.rows = summary, summary.Rows()
	if !v.moved {
		v.cursor.At = slices.IndexFunc(v.rows, summary.IsBest)
	}
}

func (v *daysView) bindings() []keys.Binding {
	const noResults = "No day is finished yet."
	empty := len(v.rows) == 0 || v.failure != nil
	stopHint := ""
	if v.running() {
		stopHint = "stop"
	}
	var bindings []keys.Binding
	for _, move := range v.cursor.Bindings("row", len(v.rows), func() { v.moved = true }) {
		bindings = append(bindings, move.Unless(empty, noResults))
	}
	isFloor := !empty && v.rows[v.cursor.At].Rule == sweep.Hindsight
	return append(bindings,
		keys.Bind("enter", "list the row's days, to open one with its plan", v.listDays).Hinted("open a day").
			Unless(empty, noResults).Unless(isFloor, "Hindsight is a floor, and not a way to plan. Choose another row."),
		keys.Bind("x", "stop; what is finished is kept", func() { v.s.Stop(daysTask) }).Hinted(stopHint).
			Unless(!v.running(), "The comparison is not running."),
		keys.Bind("i", "set up: folder, today's practice, rules, levels, fleet sizes, time and the cost of owning a truck", v.setUp).
			Hinted("set up"),
		keys.Bind("z", "zoom out to every cost, or in to those near the lowest", func() { v.whole = !v.whole }).
			Unless(empty, noResults).Unless(!empty && v.summary.Ceiling() == 0, "This chart is always shown whole."),
		keys.Bind("t", "show the table and all conclusions", v.showTable).Hinted("table").Unless(empty, noResults),
		keys.Bind("W", "write the table or the chart to a file", func() {
			askToWrite(v.s, "Write the comparison to", "days.svg", v.days, v.summary.File)
		}).Hinted("write").Unless(empty, noResults),
	)
}

func (v *daysView) listDays() {
	row, comparison := v.rows[v.cursor.At], v.comparison
	menu := &dialog.Menu{Title: "Open a day", Note: words.Plain("Each day's cost and saving under " + row.Phrase() + ".")}
	for _, day := range row.Days {
		menu.Items = append(menu.Items, dialog.Item{
			Label: words.Plain(day.Name), Aside: fmt.Sprintf("%10s %8s", words.Number(day.Total, 2), words.Number(day.Today-day.Total, 0)),
			About: fmt.Sprintf("%d of %s driven, %g%% preselected, %s used.", day.Served,
				words.Count(comparison.Days[day.Index].Orders, "order"), day.Level, words.Count(day.TrucksUsed, "truck")),
			Do: func() { v.open(comparison.Open(row, day), day) },
		})
	}
	v.s.Show(menu)
}

func (v *daysView) open(scenario scenarios.Scenario, day days.DayFigures) {
	v.s.Start("days-open", func(ctx context.Context, post func(func())) error {
		loaded, err := session.Load(ctx, scenario)
		if err != nil {
			return err
		}
		loaded.Start.Bound.Cost, loaded.Start.Bound.HasCost = day.Bound.Cost, day.Bound.Proved
		post(func() {
			holds, kept := v.seen == v.s.Revision, ""
			if v.s.Disk.Unsaved() {
				kept = " H lists your unsaved work."
			}
			v.s.Open(loaded)
			v.opened = v.s.Opening
			if holds {
				v.seen = v.s.Revision
			}
			v.s.Say("Opened %s. 4 goes back to the comparison.%s", day.Name, kept)
		})
		return nil
	})
}
