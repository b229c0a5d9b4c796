package scenarios

import "slices"

// historyLength bounds the memory of a long day's work.
const historyLength = 500

// History is what can be undone and redone. It is a value: each method returns the history after it.
type History struct{ past, future []step }

type step struct {
	label    string
	scenario Scenario
}

func pushed(steps []step, next step) []step {
	return append(slices.Clip(steps[max(0, len(steps)-historyLength+1):]), next)
}

// Push records a change, given the scenario as it was before, with its plan. Nothing can then be redone.
func (h History) Push(label string, before Scenario) History {
	return History{past: pushed(h.past, step{label, before})}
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
	after = History{h.past[:len(h.past)-1], pushed(h.future, step{last.label, now})}
	// Saving is not a change: the work stays in the file where it was last saved.
	last.scenario.origin.file = now.origin.file
	return after, last.scenario, last.label, true
}

// Redo makes the last undone change again, and names it.
func (h History) Redo(now Scenario) (after History, restored Scenario, label string, ok bool) {
	mirrored, restored, label, ok := History{h.future, h.past}.Undo(now)
	return History{mirrored.future, mirrored.past}, restored, label, ok
}
