package days

import (
	"fmt"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/experiment/sweep"
	"github.com/drayplan/drayplan/internal/settings"
)

// Practice is a rule at a level.
type Practice struct {
	Rule  string
	Level float64
}

// ParsePractice reads RULE:PCT, forecast or none.
func ParsePractice(text string) (Practice, error) {
	rule, level, hasLevel := strings.Cut(text, ":")
	rule = strings.TrimSpace(rule)
	switch levels, err := sweep.ParseLevels(level); {
	case !hasLevel && rule == "none":
		return Practice{}, nil
	case !hasLevel && rule == sweep.Forecast:
		return Practice{Rule: rule}, nil
	case err == nil && len(levels) == 1 && rule != "":
		return Practice{rule, levels[0]}, nil
	}
	return Practice{}, fmt.Errorf("cannot read %q; write a rule and its level, such as current:40, or forecast, or none", text)
}

// String is what ParsePractice reads.
func (p Practice) String() string {
	switch p {
	case Practice{}:
		return "none"
	case Practice{Rule: sweep.Forecast}:
		return p.Rule
	}
	return fmt.Sprintf("%s:%g", p.Rule, p.Level)
}

// setting has NoRule for any rule at zero, since they all do the same.
func (p Practice) setting(method string, trucks int, with settings.Settings) sweep.Setting {
	with.Preselect.Rule = p.Rule
	switch {
	case with.Forecasts():
		p.Level = 0
	case p.Level == 0:
		p.Rule = sweep.NoRule
	}
	return sweep.Setting{Method: method, Rule: p.Rule, Preselect: p.Level, Trucks: trucks}
}

func (d Design) rankingRules() []string {
	if d.Forecasts {
		return d.Rules[:len(d.Rules)-1]
	}
	return d.Rules
}

// asked lists the settings that the user asked for.
func (d Design) asked() []sweep.Setting {
	var asked []sweep.Setting
	for _, trucks := range d.Trucks {
		for _, rule := range d.rankingRules() {
			for _, level := range d.Levels {
				asked = append(asked, sweep.Setting{Method: d.Method, Rule: rule, Preselect: level, Trucks: trucks})
			}
		}
		if d.Forecasts {
			asked = append(asked, sweep.Setting{Method: d.Method, Rule: sweep.Forecast, Trucks: trucks})
		}
	}
	return asked
}

// yardsticks are today's practice, and then hindsight with each fleet.
func (d Design) yardsticks() []sweep.Setting {
	yardsticks := []sweep.Setting{d.Today}
	for _, trucks := range slices.Compact(slices.Sorted(slices.Values(append([]int{d.Today.Trucks}, d.Trucks...)))) {
		yardsticks = append(yardsticks, sweep.Setting{Method: d.Method, Rule: sweep.Hindsight, Trucks: trucks})
	}
	return yardsticks
}

// settings lists what a day has an Outcome for.
func (d Design) settings() []sweep.Setting { return append(d.asked(), d.yardsticks()...) }

// fleetName is a number of trucks in words.
func fleetName(trucks int) string {
	if trucks == settings.AsListed {
		return "each day's own trucks"
	}
	return words.Count(trucks, "truck")
}
