package compare

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/handout"
	"github.com/drayplan/drayplan/internal/experiment/sweep"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/kit/widget"
)

const labelWidth, narrowestColumn, widestColumn = 15, 13, 22

// figure is a row of the table. A setting is picked out where it differs from the reference's.
type figure struct {
	label   string
	setting bool
	of      func(e entry) string
}

func (v *keptView) figures(reference entry) []figure {
	theme := v.s.Theme
	decimals := text.Decimals(reference.result.Schedule.Cost())
	// beside leaves the reference's own cell empty.
	beside := func(cell func(e entry, d sweep.Difference) string) func(entry) string {
		return func(e entry) string {
			if e.name == reference.name {
				return ""
			}
			return cell(e, e.against(reference))
		}
	}
	return []figure{
		{"Trucks", true, func(e entry) string { return fmt.Sprint(len(e.result.Schedule.Day.Trucks)) }},
		{"Preselect", true, func(e entry) string {
			if e.scenario.Settings.Forecasts() {
				return sweep.Forecast
			}
			if p := e.scenario.Settings.Preselect; p.Percent > 0 {
				return words.Plain(fmt.Sprintf("%g%% %s", p.Percent, p.Rule))
			}
			return "none"
		}},
		{"Method", true, func(e entry) string { return e.scenario.Settings.Solver.Method }},
		{"Objective", true, func(e entry) string {
			if late := e.scenario.Settings.Late.LimitMin; late > 0 {
				return fmt.Sprintf("%s, %g late", e.scenario.Objective(), late)
			}
			return string(e.scenario.Objective())
		}},
		{"Edits", true, func(e entry) string {
			if pad := e.scenario.Settings.Travel.PadPercent; pad > 0 {
				return fmt.Sprintf("%d, pad %g%%", len(e.scenario.Edits()), pad)
			}
			return fmt.Sprint(len(e.scenario.Edits()))
		}},
		{"Own fleet", false, func(e entry) string { return words.Number(e.result.Schedule.FleetCost(), decimals) }},
		{"Carriers", false, func(e entry) string { return words.Number(e.result.Schedule.CarrierCost, decimals) }},
		{"Total", false, func(e entry) string { return theme.Strong.Render(words.Number(e.result.Schedule.Cost(), decimals)) }},
		{"Difference", false, beside(func(_ entry, d sweep.Difference) string {
			return differenceStyle(theme, d).Render(d.Mark() + text.Signed(d.Amount, decimals))
		})},
		{"", false, beside(func(_ entry, d sweep.Difference) string { return differenceStyle(theme, d).Render(d.Text()) })},
		{"Proved gap", false, func(e entry) string {
			proof, proved := handout.ProofOf(e.result)
			if !proved {
				return "-"
			}
			// What a published method loses is no weakness of the proof.
			proof.Tight = e.scenario.Settings.Solver.Method != solve.Auto
			return proof.Cell()
		}},
		{"  given", false, func(e entry) string {
			given := words.GivenOn(e.result.Schedule.Day)
			return cmp.Or(strings.Join(given, ", "), "-")
		}},
		{"Outsourced", false, func(e entry) string {
			s := e.result.Schedule
			return fmt.Sprintf("%d, %s", len(s.Outsourced), text.Percent(float64(len(s.Outsourced))/float64(max(1, len(s.TruckOf))), 0))
		}},
		{"Fleet in use", false, func(e entry) string { return fleetUse(e.result.Schedule) }},
		{"Changed hands", false, beside(func(e entry, _ sweep.Difference) string {
			moves := v.handovers(reference, e)
			return fmt.Sprintf("%d in, %d out", len(moves.in), len(moves.out))
		})},
	}
}

// fleetUse is the trucks used, and how much of the whole fleet's shifts is busy where shifts end.
func fleetUse(s *model.Schedule) string {
	var shifts model.Minutes
	for _, truck := range s.Day.Trucks {
		shifts += truck.Shift.Close - truck.Shift.Open
	}
	if shifts <= 0 || !shifts.Finite() {
		return fmt.Sprint(s.TrucksUsed)
	}
	return fmt.Sprintf("%d, %s busy", s.TrucksUsed, text.Percent(float64(s.Busy/shifts), 0))
}

func (v *keptView) view(width, height int) []string {
	theme, entries := v.s.Theme, v.entries()
	shown := v.columns(len(entries), width)
	heading := ""
	if len(shown) < len(entries) {
		heading = fmt.Sprintf("%d of %d", v.at+1, len(entries))
	}
	heading = " " + theme.Muted.Render(text.Left(heading, labelWidth-1))
	for _, k := range shown {
		name := text.Cut(words.Plain(entries[k].name), v.columnWidth-2)
		if k == v.at {
			heading += text.Right(theme.Key.Render(string(look.Pointer)+name), v.columnWidth)
		} else {
			heading += text.Right(theme.Strong.Render(name), v.columnWidth)
		}
	}
	lines := []string{heading}
	roomy := height > 26
	if roomy {
		lines = []string{"", heading}
	}
	for _, f := range v.figures(entries[0]) {
		if roomy && (f.label == "Own fleet" || f.label == "Outsourced") {
			lines = append(lines, "")
		}
		if len(entries) == 1 && f.of(entries[0]) == "" {
			continue
		}
		line := " " + theme.Muted.Render(text.Left(f.label, labelWidth-1))
		for _, k := range shown {
			cell := f.of(entries[k])
			if f.setting && cell != f.of(entries[0]) {
				cell = theme.Accent.Render(cell)
			}
			line += " " + text.Right(cell, v.columnWidth-1)
		}
		lines = append(lines, line)
	}
	below := v.below(entries, width, height-len(lines))
	if len(lines)+len(below) < height {
		lines = append(lines, "")
	}
	return append(lines, below...)
}

// columns picks those that fit: the reference, and a run of others that holds the selected one.
func (v *keptView) columns(count, width int) []int {
	fit := min(count, max(2, (width-labelWidth-1)/narrowestColumn))
	v.columnWidth = max(2, min(widestColumn, (width-labelWidth-1)/fit))
	v.first = max(1, min(max(v.first, v.at-fit+2), v.at, count-fit+1))
	shown := []int{0}
	for k := v.first; len(shown) < fit; k++ {
		shown = append(shown, k)
	}
	return shown
}

func (v *keptView) click(x int) (again bool) {
	if x < labelWidth || v.columnWidth == 0 {
		return false
	}
	at := (x - labelWidth) / v.columnWidth
	if at > 0 {
		at += v.first - 1
	}
	if at > len(v.kept) {
		return false
	}
	again, v.at = at == v.at && at < len(v.kept), at
	return again
}

func (v *keptView) below(entries []entry, width, height int) []string {
	theme, reference, e := v.s.Theme, entries[0], entries[v.at]
	switch {
	case len(v.kept) == 0:
		return widget.Paragraph("Press n to keep this scenario, then change something to see both side by side. "+
			"p, f and m draw charts, and D compares over many days.", width, theme.Muted)
	case v.at == 0:
		return widget.Paragraph("The other columns are measured against "+reference.name+".", width, theme.Muted)
	}
	var lines []string
	if e.against(reference).WithinGap {
		lines = append(lines, " "+theme.Muted.Render(text.FirstFit(width-2, sweep.GapNote, "≈ smaller than the proved gap")))
	}
	moves := v.handovers(reference, e)
	each := max(1, (height-len(lines)-1)/max(1, min(1, len(moves.in))+min(1, len(moves.out))))
	list := func(label string, ids []string) {
		if len(ids) == 0 {
			return
		}
		for most := min(len(ids), each*width/4); ; most = most * 9 / 10 {
			if wrapped := widget.Paragraph(label+words.List(ids, max(1, most))+".", width, ""); len(wrapped) <= each || most <= 1 {
				lines = append(lines, wrapped...)
				return
			}
		}
	}
	list("In from carriers: ", moves.in)
	list("Out to carriers: ", moves.out)
	if len(moves.in)+len(moves.out) == 0 {
		lines = append(lines, widget.Paragraph("The own fleet drives the same orders as in "+reference.name+".", width, theme.Muted)...)
	}
	return lines
}

// transfers are the orders that went from the carriers to the own fleet, and the other way.
type transfers struct{ in, out []string }

func (v *keptView) handovers(reference, e entry) transfers {
	before, after := reference.result.Schedule, e.result.Schedule
	if v.movesFrom != before || len(v.moves) > maxKept {
		v.movesFrom, v.moves = before, map[*model.Schedule]transfers{}
	}
	moves, known := v.moves[after]
	if known {
		return moves
	}
	index := before.Day.OrderIndex()
	for order, truck := range after.TruckOf {
		id := after.Day.Orders[order].ID
		was, both := index[id]
		switch {
		case !both || (before.TruckOf[was] == model.NoTruck) == (truck == model.NoTruck):
		case truck == model.NoTruck:
			moves.out = append(moves.out, id)
		default:
			moves.in = append(moves.in, id)
		}
	}
	v.moves[after] = moves
	return moves
}

func (v *keptView) showMoves() {
	entries := v.entries()
	reference, e := entries[0], entries[v.at]
	moves, day := v.handovers(reference, e), e.result.Schedule.Day
	index := day.OrderIndex()
	section := func(title string, ids []string) []string {
		lines := []string{fmt.Sprintf("%s: %s", title, words.Count(len(ids), "order"))}
		for _, id := range ids {
			o := day.Orders[index[id]]
			lines = append(lines, fmt.Sprintf("  %s own %s, carrier %s  %s", text.Left(id, max(10, text.Width(id))),
				text.Right(words.Money(o.OwnCost), max(6, len(words.Money(o.OwnCost)))), words.Money(o.CarrierPrice), o.Type.Words()))
		}
		return append(lines, "")
	}
	var edits []string
	for _, edit := range e.scenario.Edits() {
		edits = append(edits, "Edit: "+edit.Text)
	}
	v.s.Show(dialog.Paragraphs(words.Plain(e.name+" against "+reference.name),
		slices.Concat(section("In from carriers", moves.in), section("Out to carriers", moves.out), edits)...))
}
