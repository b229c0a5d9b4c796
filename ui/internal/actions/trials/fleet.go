// Package trials asks questions of the day that take longer than a what-if: the fewest trucks that
// serve it, what to book now, and how its plan stands up to uncertain travel times.
package trials

import (
	"context"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/kit/keys"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

// Bindings are the trials' keys. They call toTimeline when there is something to see there.
func Bindings(s *session.Session, toTimeline func()) []keys.Binding {
	return []keys.Binding{
		keys.Bind("F", "find the fewest trucks that serve every order", func() { sizeFleet(s) }).Hinted("fleet size"),
		keys.Bind("O", "list the orders to book with carriers now, by the forecast", func() { book(s) }),
		keys.Bind("T", "stress-test the plan with uncertain travel times", func() { stressTest(s, toTimeline) }).Hinted("stress").
			Unless(!s.Fresh, session.NoPlan).Unless(s.Result.Schedule.Served == 0, "No truck has a route to test."),
	}
}

func sizeFleet(s *session.Session) {
	s.Search.Hold()
	scenario, known := s.Scenario, slices.Concat(s.Sized, s.Swept)
	page := dialog.Paragraphs("Fleet sizing", "Searching…")
	offer := func(found scenarios.FleetPlan, status ...string) {
		trucks := found.Result.Schedule.TrucksUsed
		s.Sized = []model.Plan{found.Result.Plan}
		page.Write(slices.Concat(found.Summary(), status)...)
		page.Actions = []keys.Binding{keys.Bind("enter", "take this plan", func() {
			s.History.Adopt("size the fleet: "+words.Count(trucks, "truck")+" used", found.Scenario, found.Result)
		}).Hinted("take this plan")}
	}
	s.ShowWhile(page, func(ctx context.Context, post func(func())) error {
		found, err := scenario.SizeFleetFrom(ctx, known, func(better scenarios.FleetPlan) {
			post(func() { offer(better, "", "Still searching…") })
		})
		if err == nil {
			post(func() { offer(found) })
		}
		return err
	})
}
