package session

import (
	"context"
	"time"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/handout"
	"github.com/drayplan/drayplan/internal/experiment/sweep"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

const proofTask = "proof"

// longestProof caps work that the user did not ask for, whatever the time limit is.
const longestProof = 10 * time.Second

// Proving reports whether a bound is being found for a plan that stays as it is.
func (s *Session) Proving() bool { return s.Running(proofTask) }

// Proof is what can be said of the cost of the plan on screen, where anything is proved.
func (s *Session) Proof() (proof words.Proof, proved bool) {
	proof, proved = handout.ProofOf(s.Result)
	proof.Tight = s.Search.tight
	return proof, proved
}

// provedEnough takes a truck's worth as the sign of a search that ran to its end.
func (s *Session) provedEnough() bool {
	bound := s.Result.Bound
	nearEnough := s.Scenario.Options().Gap > 0 && s.Scenario.MissedGap(s.Result) == ""
	return bound.Optimal || nearEnough || bound.HasTruckWorth || bound.HasServed && s.Scenario.Objective() != model.LowestCost
}

// prove finds out how good the plan on screen is without changing it. It is for plans that the engine
// did not make just now: saved, reloaded or moved by hand, or a published method's.
func (s *Session) prove() {
	if s.provedEnough() {
		return
	}
	scenario := s.Scenario
	scenario.Settings.Solver.Method = solve.Auto
	scenario.Settings.Solver.LimitTime(min(scenario.Settings.Solver.Time, longestProof))
	s.Start(proofTask, func(ctx context.Context, post func(func())) error {
		learn := func(found solve.Result) { post(func() { s.learn(found) }) }
		found, err := scenario.Solve(ctx, nil, learn)
		if err == nil {
			learn(found)
		}
		return err
	})
}

// proveIfUnknown is prove after a search, which has had its time unless it seeks no bound at all.
func (s *Session) proveIfUnknown() {
	if bound := s.Result.Bound; !bound.HasCost && !bound.HasServed {
		s.prove()
	}
}

// learn takes the bound of another plan of the same scenario.
func (s *Session) learn(found solve.Result) {
	shown := s.Result.Schedule
	if len(found.Schedule.UnmetPins) < len(shown.UnmetPins) {
		return // the bound is on plans that meet those pins, and this one may undercut it
	}
	proof, proved := handout.ProofOf(found)
	s.Search.tight = proved && !proof.Weak()
	better := s.Scenario.Objective().CompareSchedules(found.Schedule, shown) < 0
	found.Bound.Optimal = found.Bound.Optimal && !better
	if words.Round(found.Schedule.Cost()-shown.Cost(), 2) != 0 {
		found.Bound.TruckWorth, found.Bound.HasTruckWorth = 0, false // it is a saving on the other plan
	}
	s.Result.Bound = tighten(found.Bound, s.Result.Bound)
	if s.Baseline != nil && s.Baseline.Schedule == shown {
		s.Baseline.Bound = s.Result.Bound
	}
	switch {
	case !searches(s.Scenario.Settings.Solver.Method):
		// No better plan will be offered, so the bound is all that there is to wait for.
		if s.provedEnough() {
			s.Stop(proofTask)
		}
	case better:
		s.Search.Better = &found
	}
}

// tighten adds to a bound what was known of the same scenario before. A truck's worth belongs to one plan, and is not carried over.
func tighten(bound, known solve.Bound) solve.Bound {
	if known.HasCost && (!bound.HasCost || known.Cost > bound.Cost) {
		bound.Cost, bound.HasCost = known.Cost, true
	}
	if known.HasServed && (!bound.HasServed || known.Served < bound.Served) {
		bound.Served, bound.HasServed = known.Served, true
	}
	return bound
}

// searches reports whether the method improves on a given plan. The published ones make their own.
func searches(method string) bool { return method == solve.Auto || method == "" }

// Differ is a plan's cost less that of a base, each with the method that made it. What a published
// method loses to the best plan is its result, so it is never put down to the gap.
func Differ(method string, plan solve.Result, baseMethod string, base solve.Result) sweep.Difference {
	bound := func(method string, result solve.Result) sweep.Bound {
		if !searches(method) {
			return sweep.Bound{}
		}
		return sweep.BoundOf(result)
	}
	return sweep.Differ(plan.Schedule.Cost(), bound(method, plan), base.Schedule.Cost(), bound(baseMethod, base))
}
