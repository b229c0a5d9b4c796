package session

import (
	"context"

	"github.com/drayplan/drayplan/internal/analysis/stress"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
)

// insight is what background work has found out about a plan. Each part names its schedule, and
// counts only while that is the one on screen.
type insight struct {
	explaining *model.Schedule
	reasons    about[map[int]scenarios.Reason]
	notices    about[[]string]
	risks      about[map[int]Risk]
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
func (s *Session) ExplainAll() {
	scenario, schedule := s.Scenario, s.Result.Schedule
	if s.Solving() {
		s.Stop("reasons")
	}
	if s.Solving() || !s.Fresh || s.insight.explaining == schedule {
		return
	}
	s.insight.explaining = schedule
	s.Start("reasons", func(ctx context.Context, post func(func())) error {
		reasons := map[int]scenarios.Reason{}
		for i, reason := range scenario.Reasons(ctx, schedule) {
			reasons[schedule.Outsourced[i]] = reason
		}
		post(func() { s.insight.reasons = about[map[int]scenarios.Reason]{schedule, reasons} })
		return nil
	})
}

// Reason is why an order is outsourced, once ExplainAll has found it.
func (s *Session) Reason(order int) (reason scenarios.Reason, known bool) {
	reason, known = s.insight.reasons.of(s)[order]
	return reason, known
}

func (s *Session) findNotices() {
	scenario, schedule := s.Scenario, s.Result.Schedule
	s.Start("notices", func(ctx context.Context, post func(func())) error {
		notices := scenario.NoticesContext(ctx, schedule)
		post(func() {
			s.insight.notices = about[[]string]{schedule, notices}
			if len(notices) > 0 && !s.Message.Bad {
				s.Message = Message{} // it would hide them
			}
		})
		return nil
	})
}

// Notices name what the user asked for and the plan does not do, such as a pin that cannot be met.
func (s *Session) Notices() []string { return s.insight.notices.of(s) }

// Risk is an order's chance of missing a window when travel times vary by so many percent.
type Risk struct {
	Miss, VariationPercent float64
	// AtPickup says that the pickup's window is likelier to be missed than the drop's.
	AtPickup bool
}

// MarkFragile shows these orders of the plan on screen as fragile, for as long as it stays there.
func (s *Session) MarkFragile(variationPercent float64, orders []stress.OrderRisk) {
	risks := map[int]Risk{}
	for _, order := range orders {
		risks[order.Order] = Risk{order.Miss, variationPercent, order.PickupMiss > order.DropMiss}
	}
	s.insight.risks = about[map[int]Risk]{s.Result.Schedule, risks}
}

// Stressed reports whether any order is marked as fragile.
func (s *Session) Stressed() bool { return len(s.insight.risks.of(s)) > 0 }

// Risk is a fragile order's risk; zero for any other.
func (s *Session) Risk(order int) Risk { return s.insight.risks.of(s)[order] }

// Fragile reports whether the order is marked as fragile.
func (s *Session) Fragile(order int) bool { return s.Risk(order).Miss > 0 }
