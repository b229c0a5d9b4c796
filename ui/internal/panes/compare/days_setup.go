package compare

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/experiment/sweep"
	"github.com/drayplan/drayplan/internal/experiment/sweep/days"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
)

func (v *daysView) setUp() {
	with, spec, today := v.basis().Settings, v.chosen.Spec, ""
	if c := v.comparison; c != nil && v.failure == nil {
		spec = sweep.Spec{Rules: c.Rules, Levels: c.Levels, Trucks: c.Trucks}
		spec.Trucks = slices.DeleteFunc(slices.Clone(spec.Trucks), func(trucks int) bool { return trucks == settings.AsListed })
	}
	if v.today != nil {
		today = v.today.String()
	}
	fields := []dialog.Field{
		{Label: "Folder", Value: cmp.Or(v.folder, v.basis().Folder()),
			Hint: "It holds an orders file for each date, or a folder for each day. " + scenarios.MonthPath + " is a synthetic one."},
		{Label: "Today", Value: today, Hint: "The practice to measure against, such as current:40, forecast or none. Empty: the workbench's."},
	}
	own, ofSweep := len(fields), v.chosen.fields(spec, with, 0)
	shared := []int{rulesField, levelsField, trucksField, owningField, timeField}
	for _, field := range shared {
		fields = append(fields, ofSweep[field])
	}
	v.s.Show(&dialog.Form{Title: "Compare over many days", Fields: fields, Submit: func(values []string) error {
		practice, err := readPractice(values[1], with)
		if err != nil {
			return fmt.Errorf("%s: %w", fields[1].Label, err)
		}
		chosen := v.chosen
		for k, field := range shared {
			// The rules and levels on screen count as chosen. Otherwise a range of fleets would replace them by today's practice.
			if value := values[own+k]; value != fields[own+k].Value || field == rulesField || field == levelsField {
				if err := chosen.read(field, value, with); err != nil {
					return fmt.Errorf("%s: %w", fields[own+k].Label, err)
				}
			}
		}
		v.folder, v.today, v.chosen = v.s.Path(values[0]), practice, chosen
		v.start()
		return nil
	}})
}

// readPractice is nil for an empty text.
func readPractice(typed string, with settings.Settings) (practice *days.Practice, err error) {
	if typed == "" {
		return practice, nil
	}
	read, err := days.ParsePractice(typed)
	if err == nil && read.Rule != sweep.NoRule {
		err = checkRule(with, read.Rule)
	}
	return &read, err
}
