package figures

import (
	"math"
	"slices"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/look"
	"github.com/drayplan/drayplan/ui/internal/session"
	"github.com/drayplan/drayplan/ui/internal/text"
)

// Cost is the inside of the Cost box: as much of the breakdown as there is room for.
func Cost(s *session.Session, width, height int) []string {
	const differenceWidth = 8
	theme, decimals := s.Theme, text.Decimals(s.Result.Schedule.Cost())
	line := func(label, value string) string { return text.Ends(" "+label, value+" ", width) }
	roomy, worth := width >= 20+differenceWidth, truckWorth(s, width, line)
	if height < 6 {
		worth = nil
	}
	figures := shown(s)
	lead := figures[headline(figures)].label
	for spare := sparest; spare > 0 && len(figures)+1+len(worth) > height; spare-- {
		figures = slices.DeleteFunc(figures, func(f figure) bool { return f.spare == spare && f.label != lead })
	}
	var lines []string
	for _, f := range figures {
		style := look.Style("")
		switch {
		case s.Search.Failure != nil, f.kind == part:
			style = theme.Muted
		case f.label == lead:
			style = theme.Strong
		}
		value := style.Render(f.write(s.Result.Schedule, decimals))
		switch {
		case s.Baseline == nil:
		case roomy:
			value += text.Right(f.against(s, decimals), differenceWidth)
		case f.label == lead:
		case (f.kind == count || f.kind == clock) && math.Abs(f.of(s.Result.Schedule)-f.of(s.Baseline.Schedule)) >= 0.5:
			value = text.FirstFit(width-len(f.label)-3, value+" "+f.against(s, 0), value)
		}
		lines = append(lines, line(style.Render(f.label), value))
		if f.label == lead {
			lines = append(lines, versusBaseline(s, f, decimals, roomy, line))
		}
	}
	return append(lines, worth...)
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

// truckWorth always has a line, so that the box keeps still while the estimate comes and goes.
func truckWorth(s *session.Session, width int, line func(label, value string) string) []string {
	bound := s.Result.Bound
	if s.Scenario.Objective() != model.LowestCost {
		return nil
	}
	value := "n/a"
	if s.Solving() || s.Proving() {
		value = "…"
	}
	if s.Fresh && bound.HasTruckWorth {
		value = text.Signed(-bound.TruckWorth, text.Decimals(s.Result.Schedule.Cost()))
	}
	label := text.FirstFit(width-text.Width(value)-3, "+1 truck est.", "+1 truck est", "+1 tr. est.")
	return []string{line(s.Theme.Muted.Render(label), s.Theme.Muted.Render(value))}
}
