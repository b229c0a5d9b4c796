package whatif

import (
	"cmp"
	"maps"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

// asListed stands for the empty setting, under which each truck keeps its own rule.
const asListed = "as listed"

func hoursRule(s *session.Session) control {
	return choice{session: s, name: "Hours",
		options: func() []option {
			rules := s.Scenario.Settings.HoursRules
			options := []option{{asListed, "each truck's own rule for drivers' hours, if it has one"}}
			for _, name := range slices.Sorted(maps.Keys(rules)) {
				options = append(options, option{name, cmp.Or(rules[name].About, text.DriverHours(rules[name].Hours()), "no limits")})
			}
			return append(options, option{settings.NoHoursRule, "no rule; limits in a truck's own columns still hold"})
		},
		get: func() string { return cmp.Or(s.Scenario.Settings.Fleet.HoursRule, asListed) },
		set: func(to *scenarios.Scenario, name string) {
			to.Settings.Fleet.HoursRule = name
			if name == asListed {
				to.Settings.Fleet.HoursRule = ""
			}
		}}
}

// rushHours is the control for traffic, which names the hours that it scales.
type rushHours struct {
	number
	listed func() model.Traffic
}

func (r rushHours) about() string {
	if rushes := r.listed(); len(rushes) > 0 {
		return "Scales the delay of " + words.Traffic(rushes) + "."
	}
	return "None listed; 100% tries " + words.Traffic(r.session.Scenario.Settings.Travel.TypicalTraffic.Rushes()) + "."
}

// traffic gives a day without rush hours the typical ones, once it is turned up.
func traffic(s *session.Session) control {
	// A day that a program made may have rush hours that are in no setting.
	var own model.Traffic
	if s.Scenario.Settings.Travel.Traffic == (settings.Traffic{}) {
		own = s.Day().Traffic
	}
	listed := func() model.Traffic {
		if len(own) > 0 {
			return own
		}
		return s.Scenario.Settings.Travel.Traffic.Rushes()
	}
	return rushHours{listed: listed, number: number{session: s, name: "Traffic", unit: "%", zero: "off",
		why:  "The delay in rush hours: 0 switches it off, 100 is as listed, and 200 doubles it.",
		high: 1000, next: every(50),
		get: func() float64 {
			if len(listed()) == 0 {
				return 0
			}
			return s.Scenario.Settings.Travel.TrafficPercent
		},
		set: setting(func(to *settings.Settings, v float64) {
			to.Travel.TrafficPercent = v
			if len(own) == 0 {
				to.Travel.TryTraffic(v)
			}
		})}}
}
