package session

import (
	"testing"

	"github.com/drayplan/drayplan/scenarios"
)

func TestAReloadBeforeTheFirstPlanSearches(t *testing.T) {
	brief := func(s *scenarios.Settings) { s.Solver.Iterations, s.Solver.Threads = 10, 1 }
	sample, err := scenarios.Open(scenarios.Local(), "", brief)
	if err != nil {
		t.Fatal(err)
	}
	day, err := Load(t.Context(), sample)
	if err != nil {
		t.Fatal(err)
	}
	s := New(t.Context(), sample.Env())
	// No event is handled between these two, so the first search has shown no plan.
	s.Open(day)
	s.History.Restate("reload the files", s.Scenario)
	for s.Running(searchTask) {
		event, _ := s.Next()
		if err := s.Handle(event); err != nil {
			t.Fatal(err)
		}
	}
	if !s.Fresh || s.Result.Schedule.Served == 0 {
		t.Errorf("fresh: %v, with %d orders driven", s.Fresh, s.Result.Schedule.Served)
	}
}
