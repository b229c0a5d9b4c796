package handout

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/analysis/stress"
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

// StressReport is a plan's replays under uncertain travel times, with at least one level.
type StressReport struct {
	Name     string
	Settings settings.Settings
	Schedule *model.Schedule
	Levels   []stress.Level
}

// StressJSON is a StressReport as programs read it.
type StressJSON struct {
	Format int            `json:"format"`
	Day    string         `json:"day"`
	Cost   float64        `json:"cost"`
	Finish float64        `json:"planned_finish"`
	Runs   int            `json:"runs"`
	Seed   uint64         `json:"seed"`
	Pad    float64        `json:"pad"`
	Levels []stress.Level `json:"levels"`
}

// JSON is the report as programs read it.
func (r StressReport) JSON() StressJSON {
	s := r.Settings
	return StressJSON{
		1, r.Name, tidy(r.Schedule.Cost()), tidy(r.Schedule.Makespan), s.Stress.Runs, s.Solver.Seed, s.Travel.PadPercent, r.Levels,
	}
}

// Text has a line for each level, and so many of the most fragile orders.
func (r StressReport) Text(most int) string {
	var out strings.Builder
	s := r.Schedule
	fmt.Fprintf(&out, "%s: %s on %s, cost %s", words.Plain(r.Name), words.Count(s.Served, "order"),
		words.Count(s.TrucksUsed, "truck"), words.Money(s.Cost()))
	if s.Served == 0 {
		return out.String() + "\nThe plan drives nothing, so nothing can be late.\n"
	}
	fmt.Fprintf(&out, ", planned to finish at %s\n%s at each level", s.Makespan.Clock(), words.Count(r.Settings.Stress.Runs, "replay"))
	if pad := r.Settings.Travel.PadPercent; pad > 0 {
		fmt.Fprintf(&out, ", of drives without the plan's %g%% padding", pad)
	}
	out.WriteString("\n\n")
	levels := table{Head: []string{
		"drives", "finish: 5%", "median", "95%", "latest", "orders late", "any late %", "past shift %", "over hours %",
	}}
	limited := slices.ContainsFunc(s.Day.Trucks, func(t model.Truck) bool { return t.Hours != model.DriverHours{} })
	for _, l := range r.Levels {
		var broken cell
		if limited {
			broken = chance(l.AnyOverHours)
		}
		levels.add(text(plusMinus(l)), clock(l.Finish.P5), clock(l.Finish.Median), clock(l.Finish.P95), clock(l.Finish.Max),
			number(l.MeanMisses, 2), chance(l.AnyMiss), chance(l.AnyOvertime), broken)
	}
	writeColumns(nil, &out, levels.trimmed(nil))

	worst := r.Levels[len(r.Levels)-1]
	if drivers := overHours(worst); len(drivers) > 0 {
		fmt.Fprintf(&out, "\nLikeliest to break a limit on duty, driving or breaks at %s: %s.\n", plusMinus(worst), words.List(drivers, most))
	}
	fragile := worst.Fragile()
	if len(fragile) == 0 {
		return out.String() + "\nNo window was missed in any replay.\n"
	}
	fmt.Fprintf(&out, "\nThe most fragile orders, and the chance in %% that each misses a window:\n")
	writeColumns(nil, &out, r.fragile(fragile[:min(most, len(fragile))]))
	if len(fragile) > most {
		fmt.Fprintf(&out, "and %d more\n", len(fragile)-most)
	}
	return out.String()
}

// overHours names the trucks whose drivers went over their hours in any replay, the likeliest first.
func overHours(level stress.Level) (drivers []string) {
	likeliest := func(a, b stress.TruckRisk) int { return cmp.Compare(b.OverHours, a.OverHours) }
	for _, truck := range slices.SortedStableFunc(slices.Values(level.Trucks), likeliest) {
		if truck.OverHours > 0 {
			drivers = append(drivers, fmt.Sprintf("%s (%s%%)", words.Plain(truck.ID), chance(truck.OverHours)))
		}
	}
	return drivers
}

func (r StressReport) fragile(orders []stress.OrderRisk) table {
	t := table{Head: []string{"order", "truck", "window", "closes"}}
	misses := make([]map[int]float64, len(r.Levels))
	for k, level := range r.Levels {
		t.Head, misses[k] = append(t.Head, plusMinus(level)), map[int]float64{}
		for _, risk := range level.Fragile() {
			misses[k][risk.Order] = risk.Miss
		}
	}
	t.Head = append(t.Head, "worst min")
	day := r.Schedule.Day
	for _, risk := range orders {
		window, stop := "drop", day.Orders[risk.Order].Drop
		if risk.PickupMiss > risk.DropMiss {
			window, stop = "pickup", day.Orders[risk.Order].Pickup
		}
		row := []cell{text(risk.ID), text(risk.Truck), text(window), clock(day.StopWindow(stop).Close)}
		for _, miss := range misses {
			row = append(row, chance(miss[risk.Order]))
		}
		t.add(append(row, tenths(risk.WorstLate))...)
	}
	return t
}

func plusMinus(l stress.Level) string { return fmt.Sprintf("±%g%%", l.VariationPercent) }

func chance(share float64) cell { return tenths(100 * share) }
