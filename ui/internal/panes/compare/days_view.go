package compare

import (
	"fmt"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/chart"
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/experiment/sweep"
	"github.com/drayplan/drayplan/internal/experiment/sweep/days"
	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/kit/widget"
)

// The fewest lines that a chart needs, and that the table keeps beside one.
const leastChart, leastRows = 8, 4

func (v *daysView) view(width, height int) []string {
	theme := v.s.Theme
	switch {
	case v.failure != nil:
		return slices.Concat([]string{""}, widget.Paragraph(strings.ReplaceAll(v.failure.Error(), "\n", "; "), width, theme.Bad),
			[]string{""}, widget.Paragraph("Press i to set the comparison up, or "+daysKey+" to try again.", width, theme.Muted))
	case v.comparison == nil && v.running():
		return []string{theme.Muted.Render(" Reading the days…")}
	case v.comparison == nil:
		return widget.Paragraph("Press i to choose a folder of days, and compare rules, levels and fleet sizes over them.", width, theme.Muted)
	case len(v.rows) == 0:
		return append([]string{v.heading(width)}, widget.Notice(theme, "The table fills in as the days are solved.", width, height-1)...)
	}
	// What a short table leaves, where that is too little for a chart, goes to the conclusion.
	forConclusion := max(2, height/4)
	if left := height - len(v.rows) - 2; left < forConclusion+leastChart {
		forConclusion = max(forConclusion, left)
	}
	lines, conclusion := []string{v.heading(width)}, v.conclusion(width, forConclusion)
	room := height - len(lines) - len(conclusion) - 1
	if rows := min(len(v.rows), max(leastRows, room/2)); room-rows >= leastChart && len(v.summary.Runs) > len(v.summary.Rules) {
		lines, room = append(lines, v.plot(width, room-rows)...), rows
	}
	place := ""
	if len(v.rows) > room {
		place = fmt.Sprintf("%d of %d", v.cursor.At+1, len(v.rows))
	}
	table := daysTable(place, v.summary, v.rows, width)
	lines = append(lines, table.Header(theme))
	v.tableTop = len(lines)
	first, end := v.cursor.Window(len(v.rows), room)
	for k := first; k < end; k++ {
		lines = append(lines, table.Row(theme, k == v.cursor.At, dayCells(theme, v.summary, v.rows[k])...))
	}
	return append(lines, conclusion...)
}

func (v *daysView) heading(width int) string {
	theme, count := v.s.Theme, len(v.comparison.Days)
	title, status := words.Plain(v.comparison.Terms.Name), ""
	switch {
	case v.running():
		share := v.progress / float64(count)
		status = progressBar(theme, share) + fmt.Sprintf(" %.0f%%", 100*share)
	case v.stale:
		status = theme.Warning.Render("out of date: " + daysKey + " reruns")
	case len(v.rows) == 0 || v.summary.Finished < count:
		status = theme.Warning.Render("stopped: " + daysKey + " resumes")
	}
	if len(v.rows) > 0 {
		short := fmt.Sprintf("%s: %s", title, words.Count(v.summary.Finished, "day"))
		title = text.FirstFit(width-3-text.Width(status), words.Plain(v.summary.About()), short, title)
	}
	return " " + text.Ends(theme.Strong.Render(title), status, width-2)
}

// conclusion is as many whole sentences as fit, the recommendation first. Until
// every day is finished, it is marked as provisional.
func (v *daysView) conclusion(width, height int) []string {
	sentences, theme := v.summary.Conclusions(), v.s.Theme
	if v.summary.Finished < len(v.summary.Days) {
		sentences[0] = "So far: " + sentences[0]
	}
	lines := widget.Paragraph(sentences[0], width, "")
	if len(lines) > height {
		lines = append(lines[:height-1], text.Cut(lines[height-1], width-12)+theme.Muted.Render(" t: more"))
	}
	for _, sentence := range sentences[1:] {
		if more := widget.Paragraph(sentence, width, theme.Muted); len(lines)+len(more) < height {
			lines = append(lines, more...)
		}
	}
	if len(lines) < height {
		return append([]string{""}, lines...)
	}
	return lines
}

// seriesOf is the place on the chart of a row's line, or -1.
func seriesOf(s days.Summary, row days.Row) int {
	if row.Rule == sweep.Hindsight && len(s.Trucks) > 1 {
		return len(s.Rules)
	}
	if row.Level == 0 && !row.Chooses {
		return -1
	}
	return slices.Index(s.Rules, row.Rule)
}

func (v *daysView) plot(width, height int) []string {
	c, row := v.summary.Chart(), v.rows[v.cursor.At]
	if ceiling := v.summary.Ceiling(); ceiling > 0 && !v.whole {
		c.Ceiling = max(ceiling, row.Cost)
	}
	series := max(0, seriesOf(v.summary, row))
	var cursor *chart.XY
	if at := v.summary.Place(row); slices.Contains(c.Series[series].Points, at) {
		cursor = &at
	}
	return drawPlot(v.s.Theme, c.Plot(width-2, height, series), width, series, cursor)
}

func daysTable(title string, s days.Summary, rows []days.Row, width int) widget.Table {
	label, interval, floor := 0, len("95% interval"), 0
	for _, row := range rows {
		label, interval = max(label, text.Width("● "+s.Label(row)+" *")), max(interval, len(row.Saving.Interval.Text()))
	}
	if s.Premium {
		floor = len("vs floor")
	}
	figure := func(title string, width, spare int) widget.Column {
		return widget.Column{Title: title, Width: width, Grow: width + 3, Right: true, Spare: spare}
	}
	return widget.NewTable(width, widget.Column{Title: title, Width: min(label, width/2), Grow: label},
		figure("a day", 7, 0), figure("sd", 5, 2), figure("saving", 6, 0), figure("95% interval", interval, 1),
		figure("vs floor", floor, 3), figure("out", 4, 4), figure("used", 4, 5))
}

func dayCells(theme *look.Theme, s days.Summary, row days.Row) []string {
	marker, label := " ", words.Plain(s.Label(row))
	if series := seriesOf(s, row); series >= 0 {
		marker = seriesStyle(theme, series).Render(string(chart.Marker(series)))
	}
	if s.IsBest(row) {
		label = theme.Strong.Render(label + " *")
	}
	cost := words.Number(row.Cost, 0)
	if row.UnmetPins > 0 {
		cost = theme.Warning.Render("!" + cost)
	}
	saving, interval := row.SavingText()
	style := theme.Muted
	if row.Saving.Clear() {
		style = theme.Change(-row.Saving.PerDay)
	}
	return []string{marker + " " + label, cost, theme.Muted.Render(row.SDText()), style.Render(saving), interval, row.AboveFloorText(),
		words.Number(row.OutsourcedPercent, 0) + "%", words.Number(row.TrucksUsed, 1)}
}

func (v *daysView) showTable() {
	summary, rows, warnings := v.summary, v.rows, v.comparison.Warnings
	v.s.Show(&dialog.Page{Title: words.Plain(summary.About()), Body: func(theme *look.Theme, width int) []string {
		wrapped := func(sentences ...string) []string { return text.Wrap(words.Plain(strings.Join(sentences, " ")), width) }
		table := daysTable("", summary, rows, width)
		lines := append(wrapped(summary.Conclusions()...), "", table.Header(theme))
		for _, row := range rows {
			lines = append(lines, table.Row(theme, false, dayCells(theme, summary, row)...))
		}
		lines = slices.Concat(lines, []string{""}, wrapped(days.Legend, "! marks plans that cannot meet every pin.", summary.Proof(),
			"Every day has the workbench's settings, prices and speed, but not its edits to single orders, trucks and carriers."))
		for _, warning := range warnings {
			lines = append(lines, wrapped(text.Sentence(warning))...)
		}
		return lines
	}})
}

// click selects a row, and reports whether it was selected already.
func (v *daysView) click(y int) (again bool) {
	before := v.cursor.At
	if v.failure != nil || !v.cursor.Click(y-v.tableTop, len(v.rows)) {
		return false
	}
	v.moved = true
	return before == v.cursor.At
}
