package saved

import (
	"reflect"
	"time"

	"github.com/drayplan/drayplan/internal/settings"
)

// date is written as a TOML date, without a time.
type date time.Time

func (d date) MarshalTOML() ([]byte, error) { return []byte(time.Time(d).Format(time.DateOnly)), nil }

// SettingsToKeep chooses what a scenario needs to reopen the same under other settings: all that
// shapes its day and its search, and the rest of what bears on a plan where it is not the default.
// base is the settings beneath the scenario's own.
func SettingsToKeep(s, base, builtIn settings.Settings) settings.Stated {
	keys := settings.Tree{
		"travel": s.Travel, "tariff": s.Tariff, "fleet": s.Fleet, "solver": s.Solver,
		"late": s.Late, "preselect": s.Preselect, "vessel": s.Vessel, "booking": s.Booking,
	}
	if !s.Date.IsZero() {
		keys["date"] = date(s.Date)
	}
	fromBuiltIn, fromBase := s.Changes(builtIn), s.Changes(base)
	sections := settings.Tree{"input": s.Input, "columns": s.Columns, "methods": s.Methods, "stress": s.Stress, "empties": s.Empties}
	for section, whole := range sections {
		if _, own := fromBase[section]; own {
			keys[section] = whole
		} else if changed, found := fromBuiltIn[section]; found {
			keys[section] = changed
		}
	}
	name := s.Preselect.Rule
	rule, found := s.Rules[name]
	if isDefault := reflect.DeepEqual(rule, builtIn.Rules[name]) && reflect.DeepEqual(rule, base.Rules[name]); found && !isDefault {
		keys["rules"] = settings.Tree{name: rule}
	}
	hours := settings.Tree{}
	for name, rule := range s.HoursRules {
		if usual, isBuiltIn := builtIn.HoursRules[name]; !isBuiltIn || rule != usual || rule != base.HoursRules[name] {
			hours[name] = rule
		}
	}
	if len(hours) > 0 {
		keys["hours_rules"] = hours
	}
	return settings.Stated{Values: s, Keys: keys}
}
