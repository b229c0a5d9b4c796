package scenarios

import (
	"fmt"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
)

// Without is WithdrawTruck for a name that was typed. A truck that is out already stays out.
func (s Scenario) Without(typed string) (Scenario, error) {
	if slices.Contains(s.edits.Withdrawn, typed) {
		return s, nil
	}
	fleet := s.edits.Fleet(s.loaded.Day.Trucks, s.Settings.Fleet.Trucks)
	var all, alike []string
	for _, truck := range fleet {
		all = append(all, truck.ID)
		if strings.EqualFold(truck.ID, typed) || strings.EqualFold(truck.Row, typed) {
			alike = append(alike, truck.ID)
		}
	}
	switch {
	case slices.ContainsFunc(fleet, func(t model.Truck) bool { return t.ID == typed }):
		return s.Apply(WithdrawTruck(typed))
	case slices.ContainsFunc(s.edits.Withdrawn, func(id string) bool { return strings.EqualFold(id, typed) }):
		return s, nil
	case len(alike) == 1:
		return s.Apply(WithdrawTruck(alike[0]))
	case len(alike) > 1:
		return s, fmt.Errorf("%q stands for %s; name one of them, such as %s", typed, words.Count(len(alike), "truck"), words.Plain(alike[0]))
	case len(all) == 0:
		return s, fmt.Errorf("the fleet has no truck %q, nor any other", typed)
	}
	return s, fmt.Errorf("the fleet has no truck %q; it has %s", typed, words.Plain(words.List(all, 6)))
}
