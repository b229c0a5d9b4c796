package scenarios

import (
	"context"
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/analysis/reasons"
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios/internal/edits"
)

// Reason says why one order goes to a carrier: Kind is one of preselected, pinned, impossible,
// cheaper and no_room, and Detail is a sentence with figures.
type Reason = reasons.Reason

// Reasons explains each of schedule.Outsourced, in turn. It returns nil once ctx has ended.
func (s Scenario) Reasons(ctx context.Context, schedule *model.Schedule) []Reason {
	return s.explain(ctx, schedule, schedule.Outsourced)
}

// Reason explains one order, given as its place in the day. It is zero for an order on a truck.
func (s Scenario) Reason(ctx context.Context, schedule *model.Schedule, order int) Reason {
	if schedule.TruckOf[order] != model.NoTruck {
		return Reason{}
	}
	if one := s.explain(ctx, schedule, []int{order}); len(one) > 0 {
		return one[0]
	}
	return Reason{}
}

func (s Scenario) explain(ctx context.Context, schedule *model.Schedule, orders []int) []Reason {
	if len(orders) == 0 {
		return []Reason{}
	}
	return s.explainer(schedule).All(ctx, orders)
}

func (s Scenario) explainer(schedule *model.Schedule) *reasons.Explainer {
	p := s.Settings.Preselect
	choices := reasons.Choices{
		Objective: s.Objective(), Rule: p.Rule, Percent: p.Percent, Forecast: s.Settings.Forecasts(),
		Promised: edits.SetOf(s.edits.Promised), Held: s.edits.Holds(p.Rule, p.Percent),
	}
	return reasons.NewExplainer(schedule, choices)
}

// Notices names what the user asked for and the schedule does not do: pins that are not met, with
// the reason, locks that cannot hold, and edits of things that the day no longer has.
func (s Scenario) Notices(schedule *model.Schedule) []string {
	return s.NoticesContext(context.Background(), schedule)
}

// NoticesContext is Notices that takes turns, and leaves the reasons out once ctx has ended.
func (s Scenario) NoticesContext(ctx context.Context, schedule *model.Schedule) []string {
	const mostExplained = 20
	day := schedule.Day
	var notices, others []string
	explained := schedule.UnmetPins[:min(mostExplained, len(schedule.UnmetPins))]
	for _, reason := range s.explain(ctx, schedule, explained) {
		notices = append(notices, reason.Order+": "+reason.Detail)
	}
	for _, order := range schedule.UnmetPins[len(explained):] {
		others = append(others, day.Orders[order].ID)
	}
	if len(others) > 0 {
		notices = append(notices, "Nor are the pins of "+words.List(others, 100)+" met.")
	}
	for _, truck := range day.Trucks {
		onTruck := func(o model.Order) bool { return slices.Contains(s.edits.Locked[truck.ID], o.ID) }
		if len(s.edits.Locked[truck.ID]) > 0 && len(truck.Locked) == 0 && slices.ContainsFunc(day.Orders, onTruck) {
			notices = append(notices, fmt.Sprintf("%s: Its locked route can no longer be driven, so its orders are only pinned to it.", truck.ID))
		}
	}
	notices = slices.Concat(s.pastNotices(schedule), notices)
	notices = slices.Concat(notices, carrierNotices(schedule), s.edits.Lapsed(s.loaded.Day), s.edits.LapsedLimits(s.loaded.Day))
	for i, notice := range notices {
		notices[i] = words.Plain(notice)
	}
	return notices
}
