package sweep

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/turns"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
)

// job is one solve, on behalf of every point that has the same method, fleet and preselected orders.
type job struct {
	index   int
	setting Setting
	// preselected has a bit for each order.
	preselected *big.Int
	fleet       *fleet
	// from is the neighbour whose plan the search starts from. It always has a lower index.
	from *job
	// trunk marks the lowest level, which every line starts from and is measured against.
	trunk bool
	done  chan struct{}

	// own is what the job's solve gave; best and bound take in the other jobs' results.
	own, best *outcome
	bound     Bound
	curve     []Sample
	err       error
}

// fleet is the trucks of one fleet size.
type fleet struct {
	trucks map[string]int
	locked string
}

func newFleet(day *model.Day) *fleet {
	var locked []string
	for _, truck := range day.Trucks {
		if len(truck.Locked) > 0 {
			locked = append(locked, truck.ID)
		}
	}
	return &fleet{day.TruckIndex(), strings.Join(locked, "\x00")}
}

// Sweep is a checked sweep, ready to run once.
type Sweep struct {
	scenario scenarios.Scenario
	spec     Spec
	orders   int
	jobs     []*job
	// points stand in the order of the results, and jobOf holds the job of each.
	points []Point
	jobOf  map[Setting]*job
}

// Prepare lays out a sweep. Its errors are the user's: too many points, or a rule that does not
// suit the day.
func Prepare(ctx context.Context, scenario scenarios.Scenario, spec Spec) (*Sweep, error) {
	spec, err := spec.Tidy()
	if err != nil {
		return nil, err
	}
	for _, method := range spec.Methods {
		if err := solve.CheckMethod(method, nil); err != nil {
			return nil, err
		}
	}
	s := &Sweep{scenario: scenario, spec: spec, jobOf: map[Setting]*job{}}
	levels := spec.Levels
	if levels[0] > 0 && spec.weighsPreselection() {
		levels = slices.Insert(slices.Clone(levels), 0, 0)
	}
	if len(spec.Methods) == 1 {
		day, err := Setting{spec.Methods[0], spec.Rules[0], levels[0], slices.Max(spec.Trucks)}.On(scenario).Day()
		if err == nil {
			err = solve.CheckMethod(spec.Methods[0], day)
		}
		if err != nil {
			return nil, err
		}
	}
	if err := s.layJobs(ctx, levels); err != nil {
		return nil, err
	}
	for _, method := range spec.Methods {
		for _, trucks := range spec.Trucks {
			for _, rule := range spec.Rules {
				lowest := len(s.points)
				for _, level := range levels {
					s.points = append(s.points, Point{Setting: Setting{method, rule, level, trucks}, Extra: level < spec.Levels[0], lowest: lowest})
				}
			}
		}
	}
	return s, nil
}

// layJobs goes level by level, so that a job never waits for a later one.
func (s *Sweep) layJobs(ctx context.Context, levels []float64) error {
	turn := turns.Begin(ctx)
	defer turn.End()
	twins, fleets := map[string]*job{}, map[int]*fleet{}
	for l, level := range levels {
		for t, trucks := range s.spec.Trucks {
			for _, rule := range s.spec.Rules {
				if !turn.Yield() {
					return ctx.Err()
				}
				day, err := Setting{s.spec.Methods[0], rule, level, trucks}.On(s.scenario).Day()
				if err != nil {
					return err
				}
				if len(day.Trucks) < trucks {
					return fmt.Errorf("%d trucks were asked for, but the day lists none to copy: add a row to the trucks table", trucks)
				}
				s.orders = len(day.Orders)
				if fleets[trucks] == nil {
					fleets[trucks] = newFleet(day)
				}
				preselected := preselectedIn(day)
				for _, method := range s.spec.Methods {
					setting := Setting{method, rule, level, trucks}
					key := fmt.Sprintf("%s %d %x", method, len(day.Trucks), preselected)
					if twins[key] == nil {
						j := &job{index: len(s.jobs), setting: setting, preselected: preselected, fleet: fleets[trucks], trunk: l == 0, done: make(chan struct{})}
						if l > 0 {
							j.from = s.jobOf[Setting{method, rule, levels[l-1], trucks}]
						} else if t > 0 {
							j.from = s.jobOf[Setting{method, rule, level, s.spec.Trucks[t-1]}]
						}
						twins[key], s.jobs = j, append(s.jobs, j)
					}
					s.jobOf[setting] = twins[key]
				}
			}
		}
	}
	return nil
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
