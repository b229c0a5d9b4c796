package scenarios

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

// hoursRuleOf is the name of the rule that holds for a truck, or empty.
func (s Scenario) hoursRuleOf(truck *model.Truck) (string, error) {
	name := cmp.Or(s.Settings.Fleet.HoursRule, truck.HoursRule)
	if name == "" || strings.EqualFold(name, settings.NoHoursRule) {
		return "", nil
	}
	found, err := s.Settings.HoursRules.Find(name)
	switch {
	case err == nil:
		return found, nil
	case s.Settings.Fleet.HoursRule != "":
		return "", fmt.Errorf("fleet.hours_rule: %w", err)
	}
	return "", fmt.Errorf("truck %s: %w", truck.ID, err)
}

// checkHoursRules finds a name that is no rule's, in the settings even where there are no trucks.
func (s Scenario) checkHoursRules(trucks []model.Truck) error {
	_, err := s.hoursRuleOf(&model.Truck{})
	for i := 0; i < len(trucks) && err == nil; i++ {
		_, err = s.hoursRuleOf(&trucks[i])
	}
	return err
}

// applyHoursRules fills in the limits that each truck's own columns leave empty.
func (s Scenario) applyHoursRules(trucks []model.Truck) {
	for i := range trucks {
		name, err := s.hoursRuleOf(&trucks[i])
		if err != nil {
			continue // the name stays, for checkHoursRules to find
		}
		trucks[i].HoursRule, trucks[i].Hours = name, trucks[i].Hours.Under(s.Settings.HoursRules[name].Hours(), trucks[i].Guessed)
	}
}

func listsClass2(trucks []model.Truck) bool {
	return slices.ContainsFunc(trucks, func(t model.Truck) bool { return t.Skills.CoverClass2() })
}
