package figures

import (
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

type kind int

const (
	count kind = iota
	clock
	sum
	// part is a share of the own fleet's cost.
	part
	// premium is a share of the carriers' cost.
	premium
	total
)

// figure is one line of the breakdown.
type figure struct {
	label string
	kind  kind
	// spare, where positive, lets a short box drop the line, the highest first.
	spare int
	// optional figures are left out where they are zero.
	optional bool
	of       func(*model.Schedule) float64
}

const sparest = 9

const driveLabel = "Drive, min"

// breakdown keeps longest the figures by which the objective judges a plan.
func breakdown(objective model.Objective) []figure {
	spare := func(usually, under int, of ...model.Objective) int {
		if slices.Contains(of, objective) {
			return under
		}
		return usually
	}
	costs := spare(7, 1, model.LowestCost)
	return []figure{
		{"Own fleet", sum, costs, false, func(s *model.Schedule) float64 { return float64(s.FleetCost()) }},
		{"  orders", part, 8, true, func(s *model.Schedule) float64 { return float64(s.OwnCost) }},
		{"  trucks", part, 8, true, func(s *model.Schedule) float64 { return float64(s.FixedCost) }},
		{"  driving", part, 8, true, func(s *model.Schedule) float64 { return float64(s.DrivingCost) }},
		{"  duty pay", part, 8, true, func(s *model.Schedule) float64 { return float64(s.DutyCost) }},
		{"  overtime", part, 8, true, func(s *model.Schedule) float64 { return float64(s.OvertimeCost) }},
		{"  lateness", part, 8, true, func(s *model.Schedule) float64 { return float64(s.LateCost) }},
		{"Carriers", sum, costs, false, func(s *model.Schedule) float64 { return float64(s.CarrierCost) }},
		{"  premium", premium, 8, true, func(s *model.Schedule) float64 { return float64(s.PremiumCost) }},
		{"Total", total, 0, false, func(s *model.Schedule) float64 { return float64(s.Cost()) }},
		{"In-house", count, 2, false, func(s *model.Schedule) float64 { return float64(s.Served) }},
		{"Outsourced", count, 6, false, func(s *model.Schedule) float64 { return float64(len(s.Outsourced)) }},
		{"Trucks used", count, 4, false, func(s *model.Schedule) float64 { return float64(s.TrucksUsed) }},
		{"Late orders", count, 3, true, func(s *model.Schedule) float64 { return float64(s.LateOrders) }},
		{"Late, min", count, sparest, true, func(s *model.Schedule) float64 { return float64(s.Late) }},
		{"Breaks", count, 5, true, breaks},
		{driveLabel, count, spare(5, 2, model.LeastTravel, model.EarliestFinish), false,
			func(s *model.Schedule) float64 { return float64(s.Drive) }},
		{"Drive, km", count, spare(7, 5, model.MostServed), true, func(s *model.Schedule) float64 { return float64(s.Km) }},
		{"Finish", clock, spare(7, 2, model.LeastTravel, model.EarliestFinish), true,
			func(s *model.Schedule) float64 { return float64(s.Makespan) }},
	}
}

func breaks(s *model.Schedule) float64 {
	taken := 0
	for i := range s.Routes {
		taken += len(s.Routes[i].Breaks)
	}
	return float64(taken)
}

// shown is the breakdown without the optional figures that are zero in both plans, and without
// the parts of the own fleet's cost where there is only one. Money is optional unless it is the objective.
func shown(s *session.Session) []figure {
	figures := slices.DeleteFunc(breakdown(s.Scenario.Objective()), func(f figure) bool {
		optional := f.optional || (f.kind == sum || f.kind == total) && s.Scenario.Objective() != model.LowestCost
		return optional && f.of(s.Result.Schedule) == 0 && (s.Baseline == nil || f.of(s.Baseline.Schedule) == 0)
	})
	if whole := slices.DeleteFunc(slices.Clone(figures), func(f figure) bool { return f.kind == part }); len(figures)-len(whole) == 1 {
		return whole
	}
	return figures
}

// headline is the place of the figure that is set against the baseline's: the total, or on a day
// without money the driving.
func headline(figures []figure) int {
	return slices.IndexFunc(figures, func(f figure) bool { return f.kind == total || f.label == driveLabel })
}

func (f figure) write(schedule *model.Schedule, decimals int) string {
	switch f.kind {
	case clock:
		return model.Minutes(f.of(schedule)).Clock()
	case count:
		decimals = 0
	default:
		schedule = rounded(schedule, decimals)
	}
	return words.Number(f.of(schedule), decimals)
}

// against writes the figure's difference from the baseline. Only money is good or bad.
func (f figure) against(s *session.Session, decimals int) string {
	difference := f.of(s.Result.Schedule) - f.of(s.Baseline.Schedule)
	if f.kind == count || f.kind == clock {
		return s.Theme.Muted.Render(text.Signed(difference, 0))
	}
	// To the cent, it is the difference of the figures as they are written.
	if decimals > 0 {
		difference = f.of(rounded(s.Result.Schedule, decimals)) - f.of(rounded(s.Baseline.Schedule, decimals))
	}
	return s.Theme.Change(difference).Render(text.Signed(difference, decimals))
}
