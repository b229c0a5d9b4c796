package trials

import (
	"context"
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/analysis/stress"
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/kit/keys"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/kit/widget"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

// mostMarked is how many of the most fragile orders get a mark: in a tight plan nearly all are at some risk.
const mostMarked = 15

// report is a stress test's page. The user chooses the level whose orders it lists and marks.
type report struct {
	session *session.Session
	page    *dialog.Page
	levels  []stress.Level
	chosen  int
}

func stressTest(s *session.Session, toTimeline func()) {
	s.Search.Hold()
	scenario, schedule := s.Scenario, s.Result.Schedule
	r := &report{session: s, page: dialog.Paragraphs("Stress test", "Replaying the plan…")}
	r.chosen = len(scenario.Settings.Stress.VariationPercent) / 2
	s.ShowWhile(r.page, func(ctx context.Context, post func(func())) error {
		show := func(levels []stress.Level) {
			levels = slices.Clone(levels)
			post(func() { r.take(levels, toTimeline) })
		}
		levels, err := scenario.Stress(ctx, schedule, show)
		if err == nil {
			show(levels)
		}
		return err
	})
}

func (r *report) take(levels []stress.Level, toTimeline func()) {
	r.levels = levels
	if len(levels) == 0 {
		return
	}
	step := func(by int) func() {
		return func() {
			r.chosen = max(0, min(r.place()+by, len(r.levels)-1))
			r.refresh()
		}
	}
	r.page.Keys = []keys.Binding{
		keys.Bind("left h", "less variation", step(-1)).Hinted("variation"), keys.Bind("right l", "more variation", step(1)).Hinted("variation"),
	}
	r.page.Actions = []keys.Binding{keys.Bind("enter", "show the most fragile order on the timeline", func() {
		if fragile := r.levels[r.place()].Fragile(); len(fragile) > 0 {
			r.session.Selection.SelectOrder(fragile[0].Order)
		}
		toTimeline()
	}).Hinted("on the timeline")}
	r.refresh()
}

func (r *report) place() int { return min(r.chosen, len(r.levels)-1) }

func (r *report) refresh() {
	level := r.levels[r.place()]
	fragile := level.Fragile()
	r.session.Insights.MarkFragile(level.VariationPercent, fragile[:min(len(fragile), mostMarked)])
	r.page.Draw(func(theme *look.Theme, width int) []string {
		return slices.Concat(r.spread(theme, width), []string{""}, risks(theme, level, width))
	})
}

func (r *report) spread(theme *look.Theme, width int) []string {
	s := r.session
	lines := text.Wrap(fmt.Sprintf("The plan ends at %s. Each line replays it %s times. Padding, in What if, buys safety.",
		s.Result.Schedule.Makespan.Clock(), words.Number(float64(s.Scenario.Settings.Stress.Runs), 0)), width)
	table := widget.NewTable(width,
		widget.Column{Title: "travel", Width: 6},
		widget.Column{Title: "median end", Width: 10, Right: true, Spare: 2},
		widget.Column{Title: "9 in 10 end", Width: 13, Grow: 14, Right: true},
		widget.Column{Title: "any miss", Width: 8, Grow: 10, Right: true},
		widget.Column{Title: "misses a day", Width: 12, Grow: 14, Right: true, Spare: 1},
		widget.Column{Title: "past shift", Width: 10, Grow: 12, Right: true, Spare: 3})
	lines = append(lines, table.Header(theme))
	for i, level := range r.levels {
		lines = append(lines, table.Row(theme, i == r.place(), "±"+words.Figure(level.VariationPercent)+"%", level.Finish.Median.Clock(),
			level.Finish.P5.Clock()+"–"+level.Finish.P95.Clock(), text.Chance(level.AnyMiss), words.Number(level.MeanMisses, 1),
			text.Chance(level.AnyOvertime)))
	}
	if level := r.levels[r.place()]; level.AnyOverHours > 0 {
		lines = append(lines, text.Wrap(fmt.Sprintf("At ±%s%%, the chance that a driver breaks a limit on duty, driving or breaks is %s.",
			words.Figure(level.VariationPercent), text.Chance(level.AnyOverHours)), width)...)
	}
	return lines
}

func risks(theme *look.Theme, level stress.Level, width int) []string {
	fragile := level.Fragile()
	if len(fragile) == 0 {
		return []string{fmt.Sprintf("At ±%s%% no window was ever missed.", words.Figure(level.VariationPercent))}
	}
	lines := text.Wrap(fmt.Sprintf("At ±%s%%, %s can miss a window. The worst are marked %c on the timeline.",
		words.Figure(level.VariationPercent), words.Count(len(fragile), "order"), look.Fragile), width)
	table := widget.NewTable(width,
		widget.Column{Title: "order", Width: 10, Grow: 16}, widget.Column{Title: "truck", Width: 8, Grow: 12},
		widget.Column{Title: "misses", Width: 7, Right: true},
		widget.Column{Title: "pickup", Width: 7, Right: true, Spare: 1}, widget.Column{Title: "drop", Width: 7, Right: true, Spare: 1},
		widget.Column{Title: "at worst", Width: 13, Right: true, Spare: 2})
	lines = append(lines, table.Header(theme))
	for _, risk := range fragile {
		lines = append(lines, table.Row(theme, false, words.Plain(risk.ID), words.Plain(risk.Truck), text.Chance(risk.Miss),
			text.Chance(risk.PickupMiss), text.Chance(risk.DropMiss), words.Number(max(1, risk.WorstLate), 0)+" min late"))
	}
	return lines
}
