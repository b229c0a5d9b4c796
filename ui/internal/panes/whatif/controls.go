package whatif

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/preselect/rules"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

// setting makes a number's set from a change to the settings.
func setting(change func(*settings.Settings, float64)) func(scenarios.Scenario, float64) (scenarios.Scenario, error) {
	return func(s scenarios.Scenario, value float64) (scenarios.Scenario, error) {
		change(&s.Settings, value)
		return s, s.Settings.Validate()
	}
}

// edit makes a number's set from an edit of the day.
func edit(of func(float64) scenarios.Edit) func(scenarios.Scenario, float64) (scenarios.Scenario, error) {
	return func(s scenarios.Scenario, value float64) (scenarios.Scenario, error) { return s.Apply(of(value)) }
}

func trucks(s *session.Session) control {
	return number{session: s, name: "Trucks", why: "How many trucks are at work. Past the end of the fleet, more of its last kind.",
		high: settings.MaxFleet, whole: true, next: every(1),
		get: perRevision(s, func() float64 {
			count := 0
			for _, row := range s.Scenario.FleetRows() {
				count += row.Count
			}
			return float64(count)
		}),
		set: setting(func(to *settings.Settings, v float64) { to.Fleet.Trucks = int(v) })}
}

// capacities has a control for each kind of truck that has a capacity, unless the kinds are many.
func capacities(s *session.Session) []control {
	const mostKinds = 4
	kinds := slices.DeleteFunc(slices.Clone(s.Day().Trucks), func(t model.Truck) bool { return math.IsInf(t.Capacity, 1) })
	kinds = slices.CompactFunc(kinds, func(a, b model.Truck) bool { return a.Row == b.Row })
	if len(kinds) > mostKinds {
		return nil
	}
	var controls []control
	for _, kind := range kinds {
		name, row := "Capacity", words.Plain(kind.Row)
		if len(kinds) > 1 {
			name = "Cap. " + text.Cut(row, 7)
		}
		controls = append(controls,
			number{session: s, name: name, why: "The load that each " + row + " truck can carry.", high: 1e12, next: every(5),
				get: perRevision(s, func() float64 { return capacity(s, kind) }),
				set: edit(func(v float64) scenarios.Edit { return scenarios.SetCapacity(kind.Row, v) })})
	}
	return controls
}

// capacity is that of the kind's trucks in the scenario, which the plan on screen may lag behind.
func capacity(s *session.Session, kind model.Truck) float64 {
	day := s.Day()
	if !s.Fresh {
		unranked := s.Scenario
		unranked.Settings.Preselect.Percent = 0
		if ahead, err := unranked.Day(); err == nil {
			day = ahead
		}
	}
	if at := slices.IndexFunc(day.Trucks, func(t model.Truck) bool { return t.Row == kind.Row }); at >= 0 {
		return day.Trucks[at].Capacity
	}
	return kind.Capacity
}

func preselect(s *session.Session) control {
	return level{number{session: s, name: "Preselect", unit: "%", why: "The share of orders that the rule gives to carriers before planning.",
		high: 100, next: every(5),
		get: func() float64 { return s.Scenario.Settings.Preselect.Percent },
		set: setting(func(to *settings.Settings, v float64) { to.Preselect.Percent = v })}}
}

func lateness(s *session.Session) control {
	charge := model.Money(s.Scenario.Settings.Late.CostPerMin)
	why := "How long after a window closes handling may start, at " + words.Money(charge) + " a minute."
	return number{session: s, name: "Lateness", unit: " min", why: why,
		high: 24 * 60, next: among(0, 5, 10, 15, 20, 30, 45, 60, 90, 120, 180, 240),
		get: func() float64 { return s.Scenario.Settings.Late.LimitMin },
		set: setting(func(to *settings.Settings, v float64) { to.Late.LimitMin = v })}
}

func padding(s *session.Session) control {
	return number{session: s, name: "Padding", unit: "%", why: "Plan as if every drive took this much longer, to see what safety costs.",
		high: 1000, next: every(5),
		get: func() float64 { return s.Scenario.Settings.Travel.PadPercent },
		set: setting(func(to *settings.Settings, v float64) { to.Travel.PadPercent = v })}
}

func prices(s *session.Session) control {
	return number{session: s, name: "Prices", unit: "%", why: "Carriers' prices, as a share of those in the files.",
		low: 1, high: 1000, next: every(5),
		get: func() float64 { return s.Scenario.PricePercent() }, set: edit(scenarios.ScalePrices)}
}

func speed(s *session.Session) control {
	return number{session: s, name: "Speed", unit: "%", why: "Travel speed, as a share of that in the files.",
		low: 1, high: 1000, next: every(5),
		get: func() float64 { return s.Scenario.SpeedPercent() }, set: edit(scenarios.ScaleSpeed)}
}

// searchLimit is the time limit, which shows a limit of iterations while that prevails.
type searchLimit struct{ number }

func (l searchLimit) value() string {
	if iterations := l.session.Scenario.Settings.Solver.Iterations; iterations > 0 {
		return words.Figure(float64(iterations)) + " it."
	}
	return l.number.value()
}

func timeLimit(s *session.Session) control {
	return searchLimit{number{session: s, name: "Time", unit: " s", why: "How long each search may run. The s key stops it sooner.",
		low: 0.01, high: cmp.Or(s.Env.MaxTime, 24*time.Hour).Seconds(), next: among(0.1, 0.3, 1, 2, 5, 10, 30, 60, 120, 300, 600),
		get: func() float64 { return s.Scenario.Options().Time.Seconds() },
		set: setting(func(to *settings.Settings, v float64) {
			to.Solver.LimitTime(time.Duration(v * float64(time.Second)))
			to.Solver.Iterations = 0
		})}}
}

func gap(s *session.Session) control {
	return number{session: s, name: "Gap", unit: "%", zero: "off",
		why:  "Search until the plan is proved this near the best possible, or Time is up.",
		high: 100, next: among(0, 0.1, 0.25, 0.5, 1, 2, 3, 5, 10),
		get: func() float64 { return s.Scenario.Settings.Solver.GapPercent },
		set: setting(func(to *settings.Settings, v float64) { to.Solver.GapPercent = v })}
}

func rule(s *session.Session) control {
	return choice{session: s, name: "Rule",
		options: func() (options []option) {
			all := s.Scenario.Settings.Rules
			for _, name := range rules.Names(all) {
				options = append(options, option{name, all[name].About})
			}
			if _, own := all[settings.ForecastRule]; !own {
				options = append(options, option{settings.ForecastRule, settings.AboutForecast})
			}
			return options
		},
		get: func() string { return s.Scenario.Settings.Preselect.Rule },
		set: func(to *scenarios.Scenario, name string) { to.Settings.Preselect.Rule = name }}
}

func method(s *session.Session) control {
	return choice{session: s, name: "Method",
		options: func() (options []option) {
			for _, m := range solve.Methods() {
				options = append(options, option{m.Name, m.Summary})
			}
			return options
		},
		get: func() string { return cmp.Or(s.Scenario.Settings.Solver.Method, solve.Auto) },
		set: func(to *scenarios.Scenario, name string) { to.Settings.Solver.Method = name }}
}

func objective(s *session.Session) control {
	about := map[model.Objective]string{
		model.LowestCost:     "the lowest cost of own fleet and carriers together",
		model.MostServed:     "most orders in-house, then least lateness, trucks and driving",
		model.LeastTravel:    "most orders in-house, then fewest minutes driven",
		model.EarliestFinish: "most orders in-house, then the earliest finish",
	}
	return choice{session: s, name: "Objective",
		options: func() (options []option) {
			for _, o := range model.Objectives() {
				options = append(options, option{string(o), about[o]})
			}
			return options
		},
		get: func() string { return string(s.Scenario.Objective()) },
		set: func(to *scenarios.Scenario, name string) { to.Settings.Solver.Objective = model.Objective(name) }}
}
