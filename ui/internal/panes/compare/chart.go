package compare

import (
	"fmt"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/chart"
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/experiment/sweep"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/kit/widget"
)

// drawn is where the last view put things, for clicks, and the legend's scrolling.
type drawn struct {
	plot               *chart.Plot
	plotTop, legendTop int
	legend             widget.Cursor
}

func (v *sweepView) view(width, height int) []string {
	theme := v.s.Theme
	v.drawn.plot = nil
	if v.failure != nil {
		return slices.Concat([]string{""}, widget.Paragraph(strings.ReplaceAll(v.failure.Error(), "\n", "; "), width, theme.Bad),
			[]string{""}, widget.Paragraph("Press i to set the sweep up, or "+v.key+" to try again.", width, theme.Muted))
	}
	if v.results == nil {
		if v.running() {
			return []string{theme.Muted.Render(" Laying out the sweep…")}
		}
		return widget.Paragraph("Press "+v.key+" to run the sweep.", width, theme.Muted)
	}
	c := v.results.Chart(v.excess())
	if ceiling := v.results.Ceiling(v.excess()); ceiling > 0 && !v.whole {
		c.Ceiling = max(ceiling, float64(v.selected().Cost()))
	}
	legend := v.legend(width-1, min(len(v.lines), max(1, (height-3)/3)))
	// A short legend leaves its room to the conclusion, which would otherwise be cut in a small window.
	conclusions := v.conclusions(width, max(2, height/7, min(height/4, 6-len(legend))))
	lines := []string{v.heading(c.Title, width)}
	switch room := height - 1 - len(legend) - len(conclusions); {
	case room < 5:
	case v.results.Solved == 0:
		// An empty chart would have an axis that means nothing.
		notice := widget.Notice(theme, "The chart fills in as the points are solved.", width, room)
		lines = append(lines, append(notice, make([]string, room)...)[:room]...)
	default:
		v.drawn.plotTop = len(lines)
		lines = append(lines, v.plot(c, width, room)...)
	}
	v.drawn.legendTop = len(lines) + 1
	return slices.Concat(lines, legend, conclusions)
}

func (v *sweepView) heading(title string, width int) string {
	theme, r := v.s.Theme, v.results
	status := theme.Muted.Render(fmt.Sprintf("%.0f s", r.Elapsed.Seconds()))
	switch {
	case v.running():
		status = progressBar(theme, float64(r.Solved)/float64(r.Solves)) + fmt.Sprintf(" %d of %d", r.Solved, r.Solves)
	case v.stale:
		status = theme.Warning.Render("out of date: " + v.key + " reruns")
	case r.Solved < r.Solves:
		status = theme.Warning.Render("stopped: " + v.key + " reruns")
	}
	title = theme.Strong.Render(title)
	full := title + "  " + theme.Muted.Render(words.Plain(r.Fixed()))
	return " " + text.Ends(text.FirstFit(width-3-text.Width(status), full, title), status, width-2)
}

func (v *sweepView) style(line int) look.Style { return seriesStyle(v.s.Theme, line) }

func (v *sweepView) plot(c chart.Chart, width, height int) []string {
	v.drawn.plot = c.Plot(width-2, height, v.line)
	var cursor *chart.XY
	if point := v.selected(); point.Done {
		cursor = new(v.results.Place(point, v.results.Measure()))
	}
	return drawPlot(v.s.Theme, v.drawn.plot, width, v.line, cursor)
}

// legend has a row for each line, with its figures at the cursor.
func (v *sweepView) legend(width, height int) []string {
	r, title := v.results, ""
	switch at := v.pointOn(0); r.Axis() {
	case sweep.AlongLevel:
		title = fmt.Sprintf("at %g%%", at.Preselect)
	case sweep.AlongFleet:
		title = "at " + words.Count(at.Trucks, "truck")
	}
	if len(v.lines) > height {
		title = strings.TrimSpace(fmt.Sprintf("%s %d of %d", title, v.line+1, len(v.lines)))
	}
	table := v.table(title, width)
	lines := []string{table.Header(v.s.Theme)}
	v.drawn.legend.At = v.line
	first, end := v.drawn.legend.Window(len(v.lines), height)
	for l := first; l < end; l++ {
		name := v.lines[l].Name
		if p := v.pointOn(l); p.Chooses && p.Done {
			name += fmt.Sprintf(" %.0f%%", p.Level)
		}
		name = v.style(l).Render(string(chart.Marker(l))) + " " + words.Plain(name)
		lines = append(lines, v.row(table, name, v.pointOn(l), l == v.line, width))
	}
	return lines
}

func (v *sweepView) table(title string, width int) widget.Table {
	columns := []widget.Column{{Title: title, Width: 13, Grow: 26}}
	figure := func(title string, width, spare int) {
		columns = append(columns, widget.Column{Title: title, Width: width, Grow: width + 3, Right: true, Spare: spare})
	}
	if v.results.Objective == model.LowestCost {
		figure("cost", 10, 0)
		figure("vs "+v.results.BaseName(), 8, 0)
		figure("gap", 8, 1)
		figure("own fleet", 10, 6)
		figure("carriers", 10, 6)
	} else {
		figure("late", 4, 1)
		figure("driving", 8, 0)
		figure("finish", 6, 1)
		figure("km", 8, 6)
		figure("cost", 10, 6)
	}
	figure("served", 6, 0)
	figure("out", 4, 2)
	figure("used", 4, 3)
	figure("time", 6, 4)
	return widget.NewTable(width, columns...)
}

func (v *sweepView) row(table widget.Table, name string, p sweep.Point, selected bool, width int) string {
	theme, r := v.s.Theme, v.results
	if !p.Done {
		why := "not solved yet"
		if p.Err != nil {
			why = words.Plain(p.Err.Error())
		}
		return widget.Row(theme, selected, text.Cut(text.Left(name, max(13, text.Width(name)))+" "+theme.Muted.Render(why), width-1), width)
	}
	money := func(sum model.Money) string { return words.Number(sum, text.Decimals(p.Cost())) }
	if p.UnmetPins > 0 {
		name += theme.Warning.Render(" (pins unmet)")
	}
	cells := []string{name, fmt.Sprint(p.LateOrders), words.Number(p.Drive, 0), p.Makespan.Clock(), words.Number(p.Km, 1), money(p.Cost())}
	if r.Objective == model.LowestCost {
		excess := ""
		if d, known := r.Excess(p); known {
			excess = differenceStyle(theme, d).Render(d.Text())
		}
		cells = []string{name, money(p.Cost()), excess, theme.Muted.Render(p.GapText()), money(p.FleetCost()), money(p.CarrierCost)}
	}
	return table.Row(theme, selected, append(cells, fmt.Sprint(p.Served), words.Number(r.OutsourcedPercent(p), 0)+"%",
		fmt.Sprint(p.TrucksUsed), words.Number(p.Took().Seconds(), 1)+" s")...)
}

// differenceStyle colours only the differences that are not within the gap.
func differenceStyle(theme *look.Theme, d sweep.Difference) look.Style {
	if d.WithinGap {
		return theme.Muted
	}
	return theme.Change(float64(d.Amount))
}

// conclusions take exactly height lines: all of them where they fit, and otherwise the selected line's.
func (v *sweepView) conclusions(width, height int) []string {
	theme := v.s.Theme
	var all, own []string
	for _, conclusion := range v.results.Conclusions(v.excess()) {
		lines := widget.Paragraph(conclusion.Text, width, "")
		all = append(all, lines...)
		if own == nil || conclusion.Line == v.lines[v.line].Name {
			own = lines
		}
	}
	if len(all) > height {
		all = own
	}
	if len(all) > height {
		all[height-1] = text.Cut(all[height-1], width-12) + theme.Muted.Render(" t: more")
	}
	if d, _ := v.results.Excess(v.selected()); d.WithinGap && len(all) < height {
		all = append(all, " "+theme.Muted.Render(text.FirstFit(width-2, sweep.GapNote, "≈ smaller than the proved gap")))
	}
	if proofs := v.results.Proofs(); len(proofs) > 0 {
		if lines := widget.Paragraph(strings.Join(proofs, " "), width, theme.Muted); len(all)+len(lines) <= height {
			all = append(all, lines...)
		}
	}
	if len(all) < height-1 {
		all = slices.Insert(all, 0, "")
	}
	return append(all, make([]string, height)...)[:height]
}

func (v *sweepView) showTable() {
	// The page may be redrawn after further results have come in.
	frozen := *v
	r := frozen.results
	v.s.Show(&dialog.Page{Title: r.Chart(v.excess()).Title, Body: func(theme *look.Theme, width int) []string {
		var lines []string
		for _, conclusion := range r.Conclusions(frozen.excess()) {
			lines = append(lines, text.Wrap(words.Plain(conclusion.Text), width)...)
		}
		for _, sentence := range r.Proofs() {
			lines = append(lines, text.Wrap(sentence, width)...)
		}
		table := frozen.table("", width)
		lines = append(lines, "", table.Header(theme))
		for _, p := range r.Points {
			if !p.Extra {
				lines = append(lines, frozen.row(table, words.Plain(r.Name(p)), p, false, width))
			}
		}
		return slices.Concat(lines, []string{""}, text.Wrap(sweep.GapNote, width))
	}})
}

// click selects a line in the legend, or the nearest point of the chart.
func (v *sweepView) click(x, y int) (again bool) {
	if v.results == nil || v.failure != nil {
		return false
	}
	line, point := v.line, v.point
	if v.drawn.legend.Click(y-v.drawn.legendTop, len(v.lines)) {
		v.line, v.moved = v.drawn.legend.At, true
		return line == v.line
	}
	if v.drawn.plot == nil || y < v.drawn.plotTop || y >= v.drawn.plotTop+len(v.drawn.plot.Rows) {
		return false
	}
	nearest, measure := -1, v.results.Measure()
	for l := range v.lines {
		for k, place := range v.lines[l].Points {
			if !v.results.Points[place].Done {
				continue
			}
			column, row := v.drawn.plot.Cell(v.results.Place(v.results.Points[place], measure))
			across, down := column+1-x, 2*(row+v.drawn.plotTop-y)
			if distance := across*across + down*down; nearest < 0 || distance < nearest {
				nearest, v.line, v.point, v.moved = distance, l, k, true
			}
		}
	}
	return nearest >= 0 && line == v.line && point == v.point
}
