package cli

import (
	"fmt"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/scenarios"
)

// startFrom takes over the plan in a file, and its promises too unless it is only a start for the search.
func (a *app) startFrom(s scenarios.Scenario, path string, withPromises bool) (scenarios.Scenario, error) {
	file, err := scenarios.ReadPlan(a.env, path)
	if err != nil {
		return s, badInput(err)
	}
	if withPromises {
		s = s.KeepingPromises(file)
	} else if count := len(file.Promised); count > 0 {
		a.warn("the starting plan has promised %s to carriers; only --keep and --now hold such promises", words.Count(count, "order"))
	}
	return s.StartingFrom(file), nil
}

// listChanges says how the day's files and the plan differ from those at the start.
func (a *app) listChanges(list scenarios.Changes) {
	for _, section := range list.Sections() {
		fmt.Fprintln(a.stderr, section.Title+":")
		for _, line := range section.Lines {
			fmt.Fprintln(a.stderr, line)
		}
	}
	if !list.Compared {
		fmt.Fprintln(a.stderr, "The starting plan does not say what its day's files held, so changed fields cannot be listed.")
	}
}
