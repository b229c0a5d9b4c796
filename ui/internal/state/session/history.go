package session

import (
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
)

// History makes every change to the scenario, as a step that can be undone.
type History struct {
	s     *Session
	steps scenarios.History
	// left holds how each plan stood when the user went on to another.
	left map[*model.Plan]standing
	// sound is the last scenario that had a plan.
	sound scenarios.Scenario
}

type standing struct {
	bound solve.Bound
	// settled says that its search had ended, so that undo brings it back without a new one.
	settled bool
}

// Change makes next the scenario, as a step that can be undone, and plans it from next.Plan.
// The label says what changed, as a phrase in lower case.
func (h *History) Change(label string, next scenarios.Scenario) {
	h.step(Step{label, next, nil}, func() { h.s.Search.start(solveFrom(h.s.Scenario, nil), solve.Bound{}) })
}

// Apply is Change for an edit.
func (h *History) Apply(edit scenarios.Edit) error {
	next, err := h.s.Scenario.Apply(edit)
	if err == nil {
		h.Change(edit.String(), next)
	}
	return err
}

// Adopt is Change for a scenario that has been planned already: result is shown as it is.
func (h *History) Adopt(label string, next scenarios.Scenario, result solve.Result) {
	h.step(Step{label, next, result.Schedule}, func() { h.s.rest(result) })
}

// Restate is Change for a scenario whose Plan is what the user asked for, and needs no search.
func (h *History) Restate(label string, next scenarios.Scenario) {
	h.step(Step{label, next, timesForCarriers(h.s, next)}, func() { h.s.Search.replay(solve.Bound{}) })
}

// Resettle is Change that disturbs next.Plan as little as it can.
func (h *History) Resettle(label string, next scenarios.Scenario) {
	h.step(Step{label, next, nil}, func() { h.s.Search.start(h.s.Scenario.Resettle, solve.Bound{}) })
}

// step makes a change and then calls plan, but waits for the user's word where the change touches a promise.
func (h *History) step(change Step, plan func()) {
	h.s.Promises.Ask(h.s, change, func(next scenarios.Scenario) {
		h.steps = h.steps.Push(change.Label, h.s.Scenario).Trim(next)
		// History knows a finished search by its plan's pointer, and that search was of the old scenario.
		if next.Plan != nil {
			next = next.WithPlan(*next.Plan)
		}
		h.become(next)
		h.s.Say("Done: %s.", change.Label)
		plan()
	})
}

func (h *History) become(next scenarios.Scenario) {
	left := map[*model.Plan]standing{}
	for _, plan := range append(h.steps.Plans(), next.Plan) {
		left[plan] = h.left[plan]
	}
	h.left = left
	if h.s.Fresh {
		left[h.s.Scenario.Plan] = standing{h.s.Result.Bound, !h.s.Search.Solving()}
	}
	h.s.Stop(searchTask)
	h.s.Search.reset()
	next = next.WithHandOutsOf(h.s.Scenario)
	h.s.Scenario, h.s.Fresh = next, false
	h.s.Revision++
	h.s.Promises.update(h.s)
	// The change is saved now, since its plan may take long.
	h.s.Disk.noteChange()
}

// CanUndo reports whether there is a change to take back.
func (h *History) CanUndo() bool { return h.steps.CanUndo() }

// travel undoes or redoes a step.
func (h *History) travel(verb, done string, move func(scenarios.Scenario) (scenarios.History, scenarios.Scenario, string, bool)) {
	_, next, label, _ := move(h.s.Scenario)
	h.s.Promises.Ask(h.s, Step{verb + ": " + label, next, timesForCarriers(h.s, next)}, func(restored scenarios.Scenario) {
		h.steps, _, _, _ = move(h.s.Scenario)
		h.become(restored)
		h.s.Say("%s: %s.", done, label)
		if was := h.left[restored.Plan]; was.settled {
			h.s.Search.replay(was.bound)
		} else {
			h.s.Search.start(solveFrom(restored, nil), was.bound)
		}
	})
}
