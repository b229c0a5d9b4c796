package scenarios_test

import (
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/drayplan/drayplan/scenarios"
)

func TestThePlanGivenOutIsSavedWithTheWork(t *testing.T) {
	env := scenarios.Local()
	env.StateDir = ""
	s, err := scenarios.Open(env, "", func(s *scenarios.Settings) { s.Solver.Iterations, s.Solver.Threads = 1, 1 })
	if err != nil {
		t.Fatal(err)
	}
	result, err := s.Solve(t.Context(), nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	given, keeper := s.GiveOut(result.Schedule), scenarios.NewKeeper(env)
	defer keeper.Close()
	if s.GivenOut() != nil || keeper.Unsaved(s) || !keeper.Unsaved(given) {
		t.Error("giving a plan out must change the copy alone, and leave it with something to save")
	}
	if diff := cmp.Diff(result.Plan, given.GivenOut().Plan()); diff != "" || len(given.GivenOut().Orders) != len(result.Schedule.TruckOf) {
		t.Errorf("the record is not the whole plan:\n%s", diff)
	}
	path := filepath.Join(t.TempDir(), "work.toml")
	if _, err := keeper.Save(given, path); err != nil {
		t.Fatal(err)
	}
	opened, err := scenarios.Open(env, path)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(given.GivenOut(), opened.GivenOut()); diff != "" {
		t.Error(diff)
	}
}
