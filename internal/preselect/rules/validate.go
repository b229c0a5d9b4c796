package rules

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

// Names lists the rules: the paper's in its order, then the others by name.
func Names(known map[string]settings.Rule) []string {
	place := func(name string) uint {
		return uint(slices.Index([]string{"current", "a", "b", "cheapest", "margin"}, name))
	}
	return slices.SortedFunc(maps.Keys(known), func(a, b string) int {
		return cmp.Or(cmp.Compare(place(a), place(b)), cmp.Compare(a, b))
	})
}

// Find returns the named rule, or an error that lists the known ones.
func Find(known map[string]settings.Rule, name string) (settings.Rule, error) {
	rule, found := known[name]
	if !found {
		return rule, fmt.Errorf("no rule is called %q; the rules are %s", name, strings.Join(Names(known), ", "))
	}
	return rule, nil
}

// OrderTypes lists T1 to T7.
func OrderTypes() []model.OrderType {
	return []model.OrderType{
		model.Import, model.DangerousImport, model.Export, model.DangerousExport,
		model.EmptyImport, model.EmptyExport, model.EmptyMove,
	}
}

// Sorts lists what a step can be sorted by.
func Sorts() []settings.Sort {
	return []settings.Sort{
		settings.Longest, settings.Shortest, settings.Cheapest, settings.Dearest,
		settings.Tightest, settings.LeastMargin, settings.MarginPerMinute, settings.LeastGain,
	}
}

// Validate names every mistake in a rule.
func Validate(rule settings.Rule) error {
	if len(rule.Steps) == 0 {
		return errors.New("has no steps; give it at least one, such as steps = [{ sort = \"longest\" }]")
	}
	var errs []error
	for k, step := range rule.Steps {
		if err := ValidateStep(step); err != nil {
			errs = append(errs, fmt.Errorf("has a mistake in step %d: %w", k+1, err))
		}
	}
	return errors.Join(errs...)
}

// ValidateStep names every mistake in a step.
func ValidateStep(step settings.Step) error {
	errs := []error{
		oneOf("cargo", step.Cargo, settings.Laden, settings.Empty),
		oneOf("trip", step.Trip, settings.Short, settings.Long),
		oneOf("sort", step.Sort, Sorts()...),
		ordered("km", step.MinKm, step.MaxKm),
		ordered("window", step.MinWindow, step.MaxWindow),
		ordered("margin", step.MinMargin, step.MaxMargin),
	}
	for _, t := range step.Types {
		errs = append(errs, oneOf("type", t, OrderTypes()...))
	}
	if slices.ContainsFunc(step.Sizes, func(size model.Size) bool { return size < 0 }) {
		errs = append(errs, errors.New("a size is a length in feet, such as 20 or 40"))
	}
	if slices.Contains(slices.Concat(step.From, step.To, step.Sites), "") {
		errs = append(errs, errors.New("a site's name is empty"))
	}
	if step.Share != nil && !(*step.Share >= 0 && *step.Share <= 100) {
		errs = append(errs, fmt.Errorf("share is %v; give a percentage from 0 to 100", *step.Share))
	}
	return errors.Join(errs...)
}

func oneOf[T ~string](key string, value T, allowed ...T) error {
	if value == "" || slices.Contains(allowed, value) {
		return nil
	}
	return fmt.Errorf("%s is %q; use one of %s", key, value, join(allowed, ", "))
}

func ordered(key string, low, high *float64) error {
	if low != nil && high != nil && *low > *high {
		return fmt.Errorf("min_%s is above max_%s, so no order can match", key, key)
	}
	return nil
}

func join[T ~string | ~int](values []T, separator string) string {
	words := make([]string, len(values))
	for i, value := range values {
		words[i] = fmt.Sprint(value)
	}
	return strings.Join(words, separator)
}
