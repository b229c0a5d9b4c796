package whatif

import (
	"cmp"
	"maps"
	"slices"

	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/internal/words"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/session"
	"github.com/drayplan/drayplan/ui/internal/text"
)

// asListed stands for the empty setting, under which each truck keeps its own rule.
const asListed = "as listed"

func hoursRule(s *session.Session) control {
	return choice{session: s, name: "Hours",
		options: func() []option {
			rules := s.Scenario.Settings.HoursRules
			options := []option{{asListed, "each truck's own rule for drivers' hours, if it has one"}}
			for _, name := range slices.Sorted(maps.Keys(rules)) {
				options = append(options, option{name, cmp.Or(text.DriverHours(rules[name].Hours()), "no limits")})
			}
			return append(options, option{settings.NoHoursRule, "no rule; limits in a truck's own columns still hold"})
		},
		get: func() string { return cmp.Or(s.Scenario.Settings.Fleet.HoursRule, asListed) },
		set: func(to *scenarios.Scenario, name string) {
			if to.Settings.Fleet.HoursRule = name; name == asListed {
				to.Settings.Fleet.HoursRule = ""
			}
		}}
}

// rushHours is the control for traffic, which names the hours that it scales.
type rushHours struct{ number }

func (r rushHours) about() string {
	travel := r.session.Scenario.Settings.Travel
	if rushes := travel.Traffic.Rushes(); len(rushes) > 0 {
		return "The share of the delay in " + words.Traffic(rushes) + "."
	}
	return "The day lists no rush hours. 100% tries " + words.Traffic(travel.TypicalTraffic.Rushes()) + "."
}

// traffic gives a day without rush hours the typical ones, once it is turned up.
func traffic(s *session.Session) control {
	return rushHours{number{session: s, name: "Traffic", unit: "%", zero: "off",
		why:  "The delay in rush hours: 0 switches it off, 100 is as listed, and 200 doubles it.",
		high: 1000, next: every(50),
		get: func() float64 {
			if travel := s.Scenario.Settings.Travel; len(travel.Traffic.Rushes()) > 0 {
				return travel.TrafficPercent
			}
			return 0
		},
		set: setting(func(to *settings.Settings, v float64) {
			if len(to.Travel.Traffic.Rushes()) == 0 {
				to.Travel.Traffic = to.Travel.TypicalTraffic
			}
			to.Travel.TrafficPercent = v
		})}}
}
