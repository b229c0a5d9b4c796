package cli

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/drayplan/drayplan/scenarios"
)

// clockFlags say what has happened during the day.
type clockFlags struct {
	without []string
}

func addClockFlags(cmd *cobra.Command) *clockFlags {
	f := &clockFlags{}
	cmd.Flags().StringArrayVar(&f.without, "without", nil, "take `TRUCK` out; repeat it for more")
	return f
}

// apply makes the flags' edits.
func (f *clockFlags) apply(s scenarios.Scenario) (scenarios.Scenario, error) {
	for i, truck := range f.without {
		if slices.Contains(f.without[:i], truck) {
			continue
		}
		var err error
		if s, err = s.Without(truck); err != nil {
			return s, badInput(fmt.Errorf("--without: %w", err))
		}
	}
	return s, nil
}
