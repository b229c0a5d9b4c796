package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
)

// madeForObjective takes the objective from the plan. It changes no verdict, but under cost a day
// without prices could not be opened.
func madeForObjective(file scenarios.PlanFile) scenarios.Override {
	return func(s *settings.Settings) {
		if file.MadeWith != nil && slices.Contains(model.Objectives(), file.MadeWith.Objective) {
			s.Solver.Objective = file.MadeWith.Objective
		}
	}
}

// madeWithPadding takes the padding from the plan, since it decides when the trucks leave.
func madeWithPadding(file scenarios.PlanFile) scenarios.Override {
	return func(s *settings.Settings) {
		if file.MadeWith != nil {
			s.Travel.PadPercent = file.MadeWith.Pad
		}
	}
}

// otherFlags names the flags with which the plan was made, where the scenario differs. They are never
// taken from the plan, which could then excuse its own faults.
func otherFlags(file scenarios.PlanFile, s scenarios.Scenario, result solve.Result) string {
	made, now := file.MadeWith, s.Settings
	if made == nil {
		return ""
	}
	// A zero may stand for a setting that the file leaves out.
	var flags []string
	if made.Trucks > 0 && made.Trucks != len(result.Schedule.Day.Trucks) && made.Trucks != now.Fleet.Trucks {
		flags = append(flags, fmt.Sprint("--trucks ", made.Trucks))
	}
	if made.Preselect > 0 && made.Rule != "" && made.Rule != now.Preselect.Rule {
		flags = append(flags, "--rule "+made.Rule)
	}
	for _, f := range []struct {
		flag      string
		made, now float64
	}{
		{"--preselect ", made.Preselect, now.Preselect.Percent},
		{"--late ", made.Late, now.Late.LimitMin},
		{"--pad ", made.Pad, now.Travel.PadPercent},
	} {
		if f.made > 0 && f.made != f.now {
			flags = append(flags, fmt.Sprint(f.flag, f.made))
		}
	}
	if made.HoursRule != "" && made.HoursRule != now.Fleet.HoursRule {
		flags = append(flags, "--hours-rule "+made.HoursRule)
	}
	inForce := now.Travel.TrafficPercent
	if now.Travel.Traffic == (settings.Traffic{}) {
		inForce = 0
	}
	if made.Traffic != nil && *made.Traffic != inForce {
		flags = append(flags, fmt.Sprint("--traffic ", *made.Traffic))
	}
	if made.Premium != nil && *made.Premium/100 != now.Booking.Terms().LatePremium {
		flags = append(flags, fmt.Sprint("--premium ", *made.Premium))
	}
	return strings.Join(flags, " ")
}

// remedy ends the message about a plan with faults, where it was made for another day than this one.
func remedy(file scenarios.PlanFile, s scenarios.Scenario, result solve.Result) string {
	orders := result.Schedule.Day.OrderIndex()
	for _, id := range file.Empties {
		if _, known := orders[id]; !known {
			return "; fleet added empties that the day lacks: save them with fleet --out FILE.toml, and give that as DAY"
		}
	}
	if other := otherFlags(file, s, result); other != "" {
		return "; it was made with " + other + ": add that to judge it as it was made"
	}
	return ""
}
