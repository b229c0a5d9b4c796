package figures

import (
	"math"
	"slices"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

// shortBox is the height below which the Cost box saves lines: the total stands in place of its title,
// and the footer alone says how to set a baseline.
const shortBox = 7

// CostTitle heads the Cost box.
func CostTitle(s *session.Session, width, height int) string {
	if height >= shortBox {
		return s.Theme.Strong.Render("Cost")
	}
	figures := shown(s)
	label, value := figures[headline(figures)].entry(s, true, width)
	return text.Ends(label, value, width-2)
}

// Cost is the inside of the Cost box: as much of the breakdown as there is room for.
func Cost(s *session.Session, width, height int) []string {
	line := func(label, value string) string { return text.Ends(" "+label, value+" ", width) }
	figures, short := shown(s), height < shortBox
	lead := figures[headline(figures)]
	var versus, worth []string
	if s.Baseline != nil || !short {
		versus = []string{versusBaseline(s, lead, text.Decimals(s.Result.Schedule.Cost()), roomy(width), line)}
	}
	if height-len(versus) >= 5 {
		worth = truckWorth(s, width, line)
	}
	var lines []string
	if short {
		lines, figures = versus, slices.DeleteFunc(figures, func(f figure) bool { return f.label == lead.label })
	}
	for spare := sparest; spare > 0 && len(figures)+len(versus)+len(worth) > height; spare-- {
		figures = slices.DeleteFunc(figures, func(f figure) bool { return f.spare == spare && f.label != lead.label })
	}
	for _, f := range figures {
		lines = append(lines, line(f.entry(s, f.label == lead.label, width)))
		if f.label == lead.label {
			lines = append(lines, versus...)
		}
	}
	lines = append(lines, worth...)
	return append(lines, dearestOutsourced(s, height-len(lines), line)...)
}

const differenceWidth = 8

// roomy reports whether a box has a column for the differences from the baseline.
func roomy(width int) bool { return width >= 20+differenceWidth }

// entry is the figure's label and value, with its difference from the baseline where that fits.
func (f figure) entry(s *session.Session, leads bool, width int) (label, value string) {
	style, decimals := look.Style(""), text.Decimals(s.Result.Schedule.Cost())
	switch {
	case s.Search.Failure != nil, f.kind == part, f.kind == premium:
		style = s.Theme.Muted
	case leads:
		style = s.Theme.Strong
	}
	value = style.Render(f.write(s.Result.Schedule, decimals))
	switch {
	case s.Baseline == nil:
	case roomy(width):
		value += text.Right(f.against(s, decimals), differenceWidth)
	case leads:
	case (f.kind == count || f.kind == clock) && math.Abs(f.of(s.Result.Schedule)-f.of(s.Baseline.Schedule)) >= 0.5:
		value = text.FirstFit(width-len(f.label)-3, value+" "+f.against(s, 0), value)
	}
	return style.Render(f.label), value
}

// versusBaseline gives a share where the box is roomy, since the total's own line then has the sum.
func versusBaseline(s *session.Session, cost figure, decimals int, roomy bool, line func(label, value string) string) string {
	if s.Baseline == nil {
		return line(s.Theme.Key.Render("b")+s.Theme.Muted.Render(" sets baseline"), "")
	}
	difference := cost.against(s, decimals)
	if base := cost.of(s.Baseline.Schedule); roomy && base > 0 {
		change := cost.of(s.Result.Schedule) - base
		difference = s.Theme.Change(change).Render(text.Signed(100*change/base, 1) + "%")
	}
	if withinError(s) {
		difference = "≈" + difference
	}
	return line("vs baseline", difference)
}

// withinError reports whether the plans differ in cost, but by less than the dearer of them might
// still be improved.
func withinError(s *session.Session) bool {
	return session.Differ(s.Scenario.Settings.Solver.Method, s.Result, s.Baseline.Method, s.Baseline.Result).WithinGap
}

// truckWorth always has a line, so that the box keeps still while the figure comes and goes.
func truckWorth(s *session.Session, width int, line func(label, value string) string) []string {
	bound := s.Result.Bound
	if s.Scenario.Objective() != model.LowestCost {
		return nil
	}
	value := "n/a"
	if s.Search.Solving() || s.Proof.Proving() {
		value = "…"
	}
	if s.Fresh && bound.HasTruckWorth {
		value = text.Signed(-bound.TruckWorth, text.Decimals(s.Result.Schedule.Cost()))
	}
	label := text.FirstFit(width-text.Width(value)-3, "With +1 truck", "+1 truck")
	return []string{line(s.Theme.Muted.Render(label), s.Theme.Muted.Render(value))}
}
