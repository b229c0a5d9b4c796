package sweep

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
)

// job is one solve, on behalf of every point that has the same method, fleet and preselected orders.
type job struct {
	index   int
	setting Setting
	// preselected has a bit for each order. Under Forecast it is known only once the job has chosen.
	preselected *big.Int
	// hindsight is set where that makes a difference: on a day with a late premium.
	hindsight bool
	chooses   bool
	fleet     *fleet
	// from is the neighbour whose plan the search starts from. It always has a lower index.
	from *job
	// trunk marks the lowest level, which every line starts from and is measured against.
	trunk bool
	done  chan struct{}

	// own is what the job's solve gave; best and bound take in the other jobs' results.
	own, best *outcome
	bound     CostBound
	curve     []Sample
	err       error
}

// fleet is the trucks of one fleet size.
type fleet struct {
	trucks map[string]int
	locked string
	// day has these trucks, and nothing preselected. It is kept only where there is a late premium.
	day *model.Day
}

func newFleet(day *model.Day) *fleet {
	var locked []string
	for _, truck := range day.Trucks {
		if len(truck.Locked) > 0 {
			locked = append(locked, truck.ID)
		}
	}
	f := &fleet{trucks: day.TruckIndex(), locked: strings.Join(locked, "\x00")}
	if HasPremium(day) {
		f.day = day
	}
	return f
}

// Sweep is a checked sweep, ready to run once.
type Sweep struct {
	scenario scenarios.Scenario
	spec     Spec
	// orders counts the day's, and known those of them that are in by the cut-off.
	orders, known int
	// premiums has what booking each order early saves. It is nil on a day without a late premium.
	premiums []model.Money
	jobs     []*job
	// points stand in the order of the results, and jobOf holds the job of each.
	points []Point
	jobOf  map[Setting]*job
	// byKey finds a job by all that it depends on.
	byKey  map[string]*job
	fleets map[int]*fleet
}

// Prepare lays out a sweep, with any extra points that are wanted beside it. Its errors are the user's:
// too many points, or a rule that does not suit the day.
func Prepare(ctx context.Context, scenario scenarios.Scenario, spec Spec, extras ...Setting) (*Sweep, error) {
	spec, err := spec.For(scenario)
	if err != nil {
		return nil, err
	}
	day, err := Setting{spec.Methods[0], NoRule, 0, slices.Max(spec.Trucks)}.On(scenario).DayContext(ctx)
	if err != nil {
		return nil, err
	}
	s := &Sweep{
		scenario: scenario, spec: spec, orders: len(day.Orders), known: countKnown(day), premiums: premiumsOn(day),
		jobOf: map[Setting]*job{}, byKey: map[string]*job{}, fleets: map[int]*fleet{},
	}
	s.layPoints(extras)
	if err := s.checkMethods(ctx); err != nil {
		return nil, err
	}
	return s, s.layJobs(ctx)
}

// checkMethods tries a single method on the day. Among several, one that does not suit it is a result.
func (s *Sweep) checkMethods(ctx context.Context) (err error) {
	var day *model.Day
	if len(s.spec.Methods) == 1 {
		largest := s.points[0].Setting
		largest.Trucks = slices.Max(s.spec.Trucks)
		if day, err = largest.On(s.scenario).DayContext(ctx); err != nil {
			return err
		}
	}
	for _, method := range s.spec.Methods {
		if err := solve.CheckMethod(method, day); err != nil {
			return err
		}
	}
	return nil
}

// levels are those asked for, after zero where they are measured against that.
func (s *Sweep) levels() []float64 {
	if s.spec.Levels[0] > 0 && s.spec.weighsPreselection() {
		return slices.Insert(slices.Clone(s.spec.Levels), 0, 0)
	}
	return s.spec.Levels
}

// lineRules are the rules that are solved at each level. Forecast alone still needs a point to be measured against.
func (s *Sweep) lineRules() []string {
	if rules := s.spec.rankingRules(); len(rules) > 0 {
		return rules
	}
	return []string{NoRule}
}

func (s *Sweep) layPoints(extras []Setting) {
	for _, method := range s.spec.Methods {
		for _, trucks := range s.spec.Trucks {
			var lowest int
			for _, rule := range s.lineRules() {
				lowest = len(s.points)
				for _, level := range s.levels() {
					isExtra := level < s.spec.Levels[0] || rule == NoRule
					s.points = append(s.points, Point{Setting: Setting{method, rule, level, trucks}, Extra: isExtra, lowest: lowest})
				}
			}
			if s.spec.forecasts {
				s.points = append(s.points, Point{Setting: Setting{method, Forecast, 0, trucks}, Chooses: true, lowest: lowest})
			}
			if s.premiums != nil && s.spec.weighsPreselection() && len(s.spec.Methods) == 1 {
				extras = append(slices.Clip(extras), Setting{method, Hindsight, 0, trucks})
			}
		}
	}
	for _, extra := range extras {
		if !slices.ContainsFunc(s.points, func(p Point) bool { return p.Setting == extra }) {
			s.points = append(s.points, Point{Setting: extra, Chooses: extra.chooses(s.scenario), Extra: true})
		}
	}
}

// layJobs goes level by level, and then through the points on no line, so that a job never waits for a later one.
func (s *Sweep) layJobs(ctx context.Context) error {
	levels, rules := s.levels(), s.lineRules()
	for l, level := range levels {
		for t, trucks := range s.spec.Trucks {
			for _, rule := range rules {
				if ctx.Err() != nil {
					return ctx.Err()
				}
				var from *Setting
				if l > 0 {
					from = &Setting{Rule: rule, Preselect: levels[l-1], Trucks: trucks}
				} else if t > 0 {
					from = &Setting{Rule: rule, Preselect: level, Trucks: s.spec.Trucks[t-1]}
				}
				if err := s.lay(ctx, Setting{Rule: rule, Preselect: level, Trucks: trucks}, from, l == 0); err != nil {
					return err
				}
			}
		}
	}
	for _, p := range s.points {
		if s.jobOf[p.Setting] == nil {
			// Hindsight is measured against, as the lowest level is.
			if err := s.lay(ctx, p.Setting, &Setting{Rule: rules[0], Preselect: levels[0], Trucks: p.Trucks}, p.Rule == Hindsight); err != nil {
				return err
			}
		}
	}
	return nil
}

// lay finds or makes the job of a setting under every method. A new one starts from the job of from, if there is one.
func (s *Sweep) lay(ctx context.Context, setting Setting, from *Setting, trunk bool) error {
	setting.Method = s.spec.Methods[0]
	fleet, err := s.fleetOf(ctx, setting.Trucks)
	if err != nil {
		return err
	}
	preselected, chooses := new(big.Int), setting.chooses(s.scenario)
	if !chooses {
		day, err := setting.On(s.scenario).DayContext(ctx)
		if err != nil {
			return err
		}
		preselected = preselectedIn(day)
	}
	hindsight := setting.Rule == Hindsight && s.premiums != nil
	for _, setting.Method = range s.spec.Methods {
		key := fmt.Sprintf("%s %d %x %t %t", setting.Method, len(fleet.trucks), preselected, hindsight, chooses)
		if s.byKey[key] == nil {
			j := &job{
				index: len(s.jobs), setting: setting, preselected: preselected, hindsight: hindsight, chooses: chooses,
				fleet: fleet, trunk: trunk, done: make(chan struct{}),
			}
			if from != nil {
				j.from = s.jobOf[Setting{setting.Method, from.Rule, from.Preselect, from.Trucks}]
			}
			s.byKey[key], s.jobs = j, append(s.jobs, j)
		}
		s.jobOf[setting] = s.byKey[key]
	}
	return nil
}

func (s *Sweep) fleetOf(ctx context.Context, trucks int) (*fleet, error) {
	if s.fleets[trucks] == nil {
		day, err := Setting{s.spec.Methods[0], NoRule, 0, trucks}.On(s.scenario).DayContext(ctx)
		if err != nil {
			return nil, err
		}
		if len(day.Trucks) < trucks {
			return nil, fmt.Errorf("%d trucks were asked for, but the day lists none to copy: add a row to the trucks table", trucks)
		}
		s.fleets[trucks] = newFleet(day)
	}
	return s.fleets[trucks], nil
}

func preselectedIn(day *model.Day) *big.Int {
	set := new(big.Int)
	for i := len(day.Orders) - 1; i >= 0; i-- {
		if day.Orders[i].Pin.Kind == model.Preselected {
			set.SetBit(set, i, 1)
		}
	}
	return set
}
