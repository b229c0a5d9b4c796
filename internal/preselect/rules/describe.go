package rules

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/settings"
)

// StepName is the step's name, or else what it does.
func StepName(step settings.Step) string { return cmp.Or(step.Name, Describe(step)) }

// Describe says in a few words which orders a step takes, and in what sequence.
func Describe(step settings.Step) string {
	var parts []string
	add := func(prefix, words string) {
		if words != "" {
			parts = append(parts, prefix+words)
		}
	}
	add("", join(step.Types, "/"))
	if len(step.Sizes) > 0 {
		add("", join(step.Sizes, "/")+" ft")
	}
	add("", string(step.Trip))
	if step.Cargo != "" {
		add(string(step.Cargo), " containers")
	}
	add("from ", join(step.From, "/"))
	add("to ", join(step.To, "/"))
	add("at ", join(step.Sites, "/"))
	add("", limits(step.MinKm, step.MaxKm, " km"))
	add("window ", limits(step.MinWindow, step.MaxWindow, " min"))
	add("margin ", limits(step.MinMargin, step.MaxMargin, ""))
	if len(parts) == 0 {
		parts = []string{"any order"}
	}
	if step.Share != nil {
		parts = slices.Insert(parts, 0, fmt.Sprintf("%g%% of", *step.Share))
	}
	words := strings.Join(parts, " ")
	if step.Sort != "" {
		words += ", " + sortWords(step.Sort) + " first"
	}
	return words
}

func sortWords(sort settings.Sort) string {
	switch sort {
	case settings.LeastMargin:
		return "least margin"
	case settings.MarginPerMinute:
		return "least margin per minute"
	case settings.LeastGain:
		return "least gain"
	}
	return string(sort)
}

func limits(low, high *float64, unit string) string {
	switch {
	case low != nil && high != nil:
		return fmt.Sprintf("%g to %g%s", *low, *high, unit)
	case low != nil:
		return fmt.Sprintf("≥%g%s", *low, unit)
	case high != nil:
		return fmt.Sprintf("≤%g%s", *high, unit)
	}
	return ""
}
