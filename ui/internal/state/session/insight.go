package session

import (
	"context"

	"github.com/drayplan/drayplan/internal/analysis/stress"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
)

// Insights is what has been found out about a plan, mostly in the background. Each part names its schedule, and
// counts only while that is the one on screen.
type Insights struct {
	s          *Session
	explaining *model.Schedule
	reasons    about[map[int]scenarios.Reason]
	notices    about[[]string]
	risks      about[map[int]Risk]
	// dearest and moved are asked for in every frame, and take a pass over the orders. moved is against movedSince.
	dearest    about[[]int]
	moved      about[[]scenarios.Move]
	movedSince *scenarios.GivenOut
}

type about[T any] struct {
	schedule *model.Schedule
	found    T
}

func (a about[T]) of(s *Session) (found T) {
	if a.schedule == s.Result.Schedule {
		return a.found
	}
	return found
}

// ExplainAll finds the reason for every outsourced order, once the search has ended.
func (in *Insights) ExplainAll() {
	scenario, schedule := in.s.Scenario, in.s.Result.Schedule
	if in.s.Search.Solving() {
		in.s.Stop("reasons")
	}
	if in.s.Search.Solving() || !in.s.Fresh || in.explaining == schedule {
		return
	}
	in.explaining = schedule
	in.s.Start("reasons", func(ctx context.Context, post func(func())) error {
		reasons := map[int]scenarios.Reason{}
		for i, reason := range scenario.Reasons(ctx, schedule) {
			reasons[schedule.Outsourced[i]] = reason
		}
		post(func() { in.reasons = about[map[int]scenarios.Reason]{schedule, reasons} })
		return nil
	})
}

// Reason is why an order is outsourced, once ExplainAll has found it.
func (in *Insights) Reason(order int) (reason scenarios.Reason, known bool) {
	reason, known = in.reasons.of(in.s)[order]
	return reason, known
}

func (in *Insights) findNotices() {
	scenario, schedule := in.s.Scenario, in.s.Result.Schedule
	in.s.Start("notices", func(ctx context.Context, post func(func())) error {
		notices := scenario.NoticesContext(ctx, schedule)
		post(func() {
			in.notices = about[[]string]{schedule, notices}
			if len(notices) > 0 && !in.s.Message.Bad {
				in.s.Message = Message{} // it would hide them
			}
		})
		return nil
	})
}

// Notices name what the user asked for and the plan does not do, such as a pin that cannot be met.
func (in *Insights) Notices() []string { return in.notices.of(in.s) }

// Risk is an order's chance of missing a window when travel times vary by so many percent.
type Risk struct {
	Miss, VariationPercent float64
	// AtPickup says that the pickup's window is likelier to be missed than the drop's.
	AtPickup bool
}

// MarkFragile shows these orders of the plan on screen as fragile, for as long as it stays there.
func (in *Insights) MarkFragile(variationPercent float64, orders []stress.OrderRisk) {
	risks := map[int]Risk{}
	for _, order := range orders {
		risks[order.Order] = Risk{order.Miss, variationPercent, order.PickupMiss > order.DropMiss}
	}
	in.risks = about[map[int]Risk]{in.s.Result.Schedule, risks}
}

// Stressed reports whether any order is marked as fragile.
func (in *Insights) Stressed() bool { return len(in.risks.of(in.s)) > 0 }

// Risk is a fragile order's risk; zero for any other.
func (in *Insights) Risk(order int) Risk { return in.risks.of(in.s)[order] }

// Fragile reports whether the order is marked as fragile.
func (in *Insights) Fragile(order int) bool { return in.Risk(order).Miss > 0 }

// DearestOutsourced lists the outsourced orders, the dearest first. Do not change it.
func (in *Insights) DearestOutsourced() []int {
	if schedule := in.s.Result.Schedule; in.dearest.schedule != schedule {
		in.dearest = about[[]int]{schedule, text.DearestFirst(schedule)}
	}
	return in.dearest.found
}

// ChangedHands lists the orders that are in other hands than in the plan given out. Do not change it.
func (in *Insights) ChangedHands() []scenarios.Move {
	if schedule, given := in.s.Result.Schedule, in.s.Scenario.GivenOut(); in.moved.schedule != schedule || in.movedSince != given {
		in.moved, in.movedSince = about[[]scenarios.Move]{schedule, in.s.Scenario.ChangedHands(schedule)}, given
	}
	return in.moved.found
}
