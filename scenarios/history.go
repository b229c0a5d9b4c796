package scenarios

import (
	"slices"

	"github.com/drayplan/drayplan/internal/base/memory"
	"github.com/drayplan/drayplan/model"
)

// A history keeps at most so many steps, and so many bytes beyond what they share with the present.
const (
	historyLength = 500
	historyBytes  = 100 * memory.MB
)

// History is what can be undone and redone. It is a value: each method returns the history after it.
type History struct{ past, future []step }

type step struct {
	label    string
	scenario Scenario
	// bytes is what its plan and edits take.
	bytes int64
}

func stepOf(label string, s Scenario) step { return step{label, s, s.ownBytes()} }

func pushed(steps []step, next step) []step {
	return append(slices.Clip(steps[max(0, len(steps)-historyLength+1):]), next)
}

// Push records a change, given the scenario as it was before, with its plan. Nothing can then be redone.
func (h History) Push(label string, before Scenario) History {
	return History{past: pushed(h.past, stepOf(label, before))}
}

// Trim forgets the oldest steps, as far as they take too much memory beside now. Call it after Push.
func (h History) Trim(now Scenario) History {
	held := newTally()
	held.addDay(now)
	held.bytes = 0
	for i, past := range slices.Backward(h.past) {
		held.addDay(past.scenario)
		if held.bytes += past.bytes; held.bytes > historyBytes {
			return History{slices.Clone(h.past[i+1:]), h.future}
		}
	}
	return h
}

// Plans lists those of the steps that can be undone or redone.
func (h History) Plans() (plans []*model.Plan) {
	for _, kept := range slices.Concat(h.past, h.future) {
		plans = append(plans, kept.scenario.Plan)
	}
	return plans
}

// CanUndo reports whether there is a change to take back.
func (h History) CanUndo() bool { return len(h.past) > 0 }

// CanRedo reports whether there is a change to make again.
func (h History) CanRedo() bool { return len(h.future) > 0 }

// Undo goes back from now to the scenario before the last change, and names that change.
func (h History) Undo(now Scenario) (after History, restored Scenario, label string, ok bool) {
	if !h.CanUndo() {
		return h, now, "", false
	}
	last := h.past[len(h.past)-1]
	after = History{h.past[:len(h.past)-1], pushed(h.future, stepOf(last.label, now))}
	// Saving is not a change: the work stays in the file where it was last saved.
	last.scenario.origin.file = now.origin.file
	return after, last.scenario.WithHandOutsOf(now), last.label, true
}

// Redo makes the last undone change again, and names it.
func (h History) Redo(now Scenario) (after History, restored Scenario, label string, ok bool) {
	mirrored, restored, label, ok := History{h.future, h.past}.Undo(now)
	return History{mirrored.future, mirrored.past}, restored, label, ok
}
