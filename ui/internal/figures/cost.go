package figures

import (
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/look"
	"github.com/drayplan/drayplan/ui/internal/session"
	"github.com/drayplan/drayplan/ui/internal/text"
)

// figure is one line of the breakdown.
type figure struct {
	label string
	of    func(*model.Schedule) float64
	// spare, where positive, lets a short box drop the line, the highest first.
	spare int
	// optional figures are left out where they are zero.
	money, optional bool
}

const totalLabel = "Total"

func breakdown() []figure {
	sum := func(label string, spare int, of func(*model.Schedule) model.Money) figure {
		return figure{label, func(s *model.Schedule) float64 { return float64(of(s)) }, spare, true, label[0] == ' '}
	}
	return []figure{
		sum("Own fleet", 1, func(s *model.Schedule) model.Money { return s.FleetCost() }),
		sum("  orders", 7, func(s *model.Schedule) model.Money { return s.OwnCost }),
		sum("  trucks", 7, func(s *model.Schedule) model.Money { return s.FixedCost }),
		sum("  driving", 7, func(s *model.Schedule) model.Money { return s.DrivingCost }),
		sum("  lateness", 7, func(s *model.Schedule) model.Money { return s.LateCost }),
		sum("Carriers", 1, func(s *model.Schedule) model.Money { return s.CarrierCost }),
		sum(totalLabel, 0, func(s *model.Schedule) model.Money { return s.Cost() }),
		{label: "In-house", spare: 2, of: func(s *model.Schedule) float64 { return float64(s.Served) }},
		{label: "Outsourced", spare: 5, of: func(s *model.Schedule) float64 { return float64(len(s.Outsourced)) }},
		{label: "Trucks used", spare: 3, of: func(s *model.Schedule) float64 { return float64(s.TrucksUsed) }},
		{label: "Late orders", spare: 2, optional: true, of: func(s *model.Schedule) float64 { return float64(s.LateOrders) }},
		{label: "Minutes late", spare: 8, optional: true, of: func(s *model.Schedule) float64 { return float64(s.Late) }},
		{label: "Drive, min", spare: 4, of: func(s *model.Schedule) float64 { return float64(s.Drive) }},
		{label: "Drive, km", spare: 6, optional: true, of: func(s *model.Schedule) float64 { return float64(s.Km) }},
	}
}

func (f figure) isPart() bool { return f.label[0] == ' ' }

// shown is the breakdown without the optional figures that are zero in both plans, and without
// the parts of the own fleet's cost where there is only one.
func shown(s *session.Session) []figure {
	figures := slices.DeleteFunc(breakdown(), func(f figure) bool {
		return f.optional && f.of(s.Result.Schedule) == 0 && (s.Baseline == nil || f.of(s.Baseline.Schedule) == 0)
	})
	if whole := slices.DeleteFunc(slices.Clone(figures), figure.isPart); len(figures)-len(whole) == 1 {
		return whole
	}
	return figures
}

// against writes the figure's difference from the baseline. Only money is good or bad.
func (f figure) against(s *session.Session, decimals int) string {
	difference := f.of(s.Result.Schedule) - f.of(s.Baseline.Schedule)
	if !f.money {
		return s.Theme.Muted.Render(text.Signed(difference, 0))
	}
	return s.Theme.Change(difference).Render(text.Signed(difference, decimals))
}

func (f figure) write(schedule *model.Schedule, decimals int) string {
	if !f.money {
		decimals = 0
	}
	return words.Number(f.of(schedule), decimals)
}

// Cost is the inside of the Cost box: as much of the breakdown as there is room for.
func Cost(s *session.Session, width, height int) []string {
	const differenceWidth = 8
	theme, decimals := s.Theme, text.Decimals(s.Result.Schedule.Cost())
	line := func(label, value string) string { return text.Ends(" "+label, value+" ", width) }
	roomy, worth := width >= 20+differenceWidth, truckWorth(s, line)
	if height < 6 {
		worth = nil
	}
	figures := shown(s)
	for spare := 8; spare > 0 && len(figures)+1+len(worth) > height; spare-- {
		figures = slices.DeleteFunc(figures, func(f figure) bool { return f.spare == spare })
	}
	var lines []string
	for _, f := range figures {
		style := look.Style("")
		switch {
		case s.Search.Failure != nil, f.isPart():
			style = theme.Muted
		case f.label == totalLabel:
			style = theme.Strong
		}
		value := style.Render(f.write(s.Result.Schedule, decimals))
		if s.Baseline != nil && roomy {
			value += text.Right(f.against(s, decimals), differenceWidth)
		}
		lines = append(lines, line(style.Render(f.label), value))
		if f.label == totalLabel {
			lines = append(lines, versusBaseline(s, f, decimals, roomy, line))
		}
	}
	return append(lines, worth...)
}

// versusBaseline gives a share where the box is roomy, since the total's own line then has the sum.
func versusBaseline(s *session.Session, total figure, decimals int, roomy bool, line func(label, value string) string) string {
	if s.Baseline == nil {
		return line(s.Theme.Key.Render("b")+s.Theme.Muted.Render(" sets baseline"), "")
	}
	difference := total.against(s, decimals)
	if base := total.of(s.Baseline.Schedule); roomy && base > 0 {
		change := total.of(s.Result.Schedule) - base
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
	cheaper, dearer := s.Result, s.Baseline.Result
	if cheaper.Schedule.Cost() > dearer.Schedule.Cost() {
		cheaper, dearer = dearer, cheaper
	}
	differ := words.Round(dearer.Schedule.Cost()-cheaper.Schedule.Cost(), 2) != 0
	return differ && dearer.Bound.HasCost && dearer.Bound.Cost < cheaper.Schedule.Cost()
}

// truckWorth always has a line, so that the box keeps still while the estimate comes and goes.
func truckWorth(s *session.Session, line func(label, value string) string) []string {
	bound := s.Result.Bound
	if s.Scenario.Objective() != model.LowestCost {
		return nil
	}
	value := "?"
	if s.Fresh && bound.HasTruckWorth {
		value = text.Signed(-bound.TruckWorth, text.Decimals(s.Result.Schedule.Cost()))
	}
	return []string{line(s.Theme.Muted.Render("+1 truck est."), s.Theme.Muted.Render(value))}
}

// served says what is proved about the number of orders that the own fleet can drive.
func served(s *session.Session) string {
	return fmt.Sprintf("No plan can keep more than %s in-house; this one keeps %d.",
		words.Count(s.Result.Bound.Served, "order"), s.Result.Schedule.Served)
}
