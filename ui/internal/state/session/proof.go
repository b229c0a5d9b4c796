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

// Proof finds out in the background how good the plan on screen is, without changing it.
type Proof struct {
	s *Session
	// Better, where not nil, beats the plan on screen. It turned up in proving that plan's bound.
	Better *solve.Result
	// tight says that a plan near the bound turned up in proving it.
	tight bool
}

// Proving reports whether a bound is being found for a plan that stays as it is.
func (p *Proof) Proving() bool { return p.s.Running(proofTask) }

// Words is what can be said of the cost of the plan on screen, where anything is proved.
func (p *Proof) Words() (proof words.Proof, proved bool) {
	proof, proved = handout.ProofOf(p.s.Result)
	proof.Tight = p.tight
	return proof, proved
}

// provedEnough takes a truck's worth as the sign of a search that ran to its end.
func (p *Proof) provedEnough() bool {
	bound := p.s.Result.Bound
	nearEnough := p.s.Scenario.Options().Gap > 0 && p.s.Scenario.MissedGap(p.s.Result) == ""
	return bound.Optimal || nearEnough || bound.HasTruckWorth || bound.HasServed && p.s.Scenario.Objective() != model.LowestCost
}

// prove is for plans that the engine did not make just now:
// saved, reloaded or moved by hand, or a published method's.
func (p *Proof) prove() {
	if p.provedEnough() {
		return
	}
	scenario := p.s.Scenario
	scenario.Settings.Solver.Method = solve.Auto
	scenario.Settings.Solver.LimitTime(min(scenario.Settings.Solver.Time, longestProof))
	p.s.Start(proofTask, func(ctx context.Context, post func(func())) error {
		learn := func(found solve.Result) { post(func() { p.learn(found) }) }
		found, err := scenario.Solve(ctx, nil, learn)
		if err == nil {
			learn(found)
		}
		return err
	})
}

// proveIfUnknown is prove after a search, which has had its time unless it seeks no bound at all.
func (p *Proof) proveIfUnknown() {
	if bound := p.s.Result.Bound; !bound.HasCost && !bound.HasServed {
		p.prove()
	}
}

// learn takes the bound of another plan of the same scenario.
func (p *Proof) learn(found solve.Result) {
	shown := p.s.Result.Schedule
	if len(found.Schedule.UnmetPins) < len(shown.UnmetPins) {
		return // the bound is on plans that meet those pins, and this one may undercut it
	}
	proof, proved := handout.ProofOf(found)
	p.tight = proved && !proof.Weak()
	better := p.s.Scenario.Objective().CompareSchedules(found.Schedule, shown) < 0
	found.Bound.Optimal = found.Bound.Optimal && !better
	if words.Round(found.Schedule.Cost()-shown.Cost(), 2) != 0 {
		found.Bound.TruckWorth, found.Bound.HasTruckWorth = 0, false // it is a saving on the other plan
	}
	p.s.Result.Bound = tighten(found.Bound, p.s.Result.Bound)
	if p.s.Baseline != nil && p.s.Baseline.Schedule == shown {
		p.s.Baseline.Bound = p.s.Result.Bound
	}
	switch {
	case !searches(p.s.Scenario.Settings.Solver.Method):
		// No better plan will be offered, so the bound is all that there is to wait for.
		if p.provedEnough() {
			p.s.Stop(proofTask)
		}
	case better:
		p.Better = &found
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
	bound := func(method string, result solve.Result) sweep.CostBound {
		if !searches(method) {
			return sweep.CostBound{}
		}
		return sweep.BoundOf(result)
	}
	return sweep.Differ(plan.Schedule.Cost(), bound(method, plan), base.Schedule.Cost(), bound(baseMethod, base))
}
