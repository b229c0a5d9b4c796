package bench

import (
	"context"
	"fmt"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"time"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
)

// Variant changes a day. Zero and nil leave it as it is.
type Variant struct {
	Trucks int `json:"trucks,omitzero"`
	// Orders keeps only the first so many.
	Orders    int      `json:"orders,omitzero"`
	Capacity  *float64 `json:"capacity,omitzero"`
	FixedCost *float64 `json:"fixed_cost,omitzero"`
}

func (v Variant) apply(day *model.Day) error {
	if v.Orders > len(day.Orders) {
		return fmt.Errorf("%d customers were asked for, but the day has %d", v.Orders, len(day.Orders))
	}
	if v.Orders > 0 {
		day.Orders = day.Orders[:v.Orders]
	}
	for i := range day.Trucks {
		if v.Capacity != nil {
			day.Trucks[i].Capacity = *v.Capacity
		}
		if v.FixedCost != nil {
			day.Trucks[i].FixedCost = model.Money(*v.FixedCost)
		}
	}
	return nil
}

// Job is one solve: a case, with the seed that comes so many after the one in the settings.
type Job struct {
	Case
	Repeat int `json:"repeat"`
}

// Run is what one solve gave. Its figures come from a replay of the plan.
type Run struct {
	Seed      uint64          `json:"seed"`
	Objective model.Objective `json:"objective"`
	Orders    int             `json:"orders"`
	Served    int             `json:"served"`
	UnmetPins int             `json:"unmet_pins,omitzero"`
	Late      int             `json:"late_orders"`
	LateMin   float64         `json:"late_min"`
	Trucks    int             `json:"trucks_used"`
	Cost      float64         `json:"cost"`
	Km        float64         `json:"km"`
	DriveMin  float64         `json:"drive_min"`
	Finish    float64         `json:"finish"`
	// LowerBound and ProvedGap are nil where no bound on cost was proved.
	LowerBound *float64 `json:"lower_bound"`
	ProvedGap  *float64 `json:"proved_gap"`
	// Seconds and FirstPlanSeconds count from the end of loading.
	LoadSeconds      float64  `json:"load_seconds"`
	Seconds          float64  `json:"seconds"`
	FirstPlanSeconds float64  `json:"first_plan_seconds"`
	PeakMB           float64  `json:"peak_mb"`
	Faults           []string `json:"faults,omitempty"`
}

// Open loads a case, with its fleet size above the other overrides.
func (c Case) Open(env scenarios.Env, overrides ...scenarios.Override) (scenarios.Scenario, *model.Day, error) {
	s, err := scenarios.Open(env, c.Path, append(slices.Clone(overrides), func(s *settings.Settings) {
		if c.Variant.Trucks > 0 {
			s.Fleet.Trucks = c.Variant.Trucks
		}
	})...)
	if err != nil {
		return s, nil, err
	}
	day, err := s.Day()
	if err == nil {
		err = c.Variant.apply(day)
	}
	return s, day, err
}

// Measure solves the job from nothing and checks the plan. The peak memory is that of the whole
// process, so give each job its own.
func Measure(ctx context.Context, env scenarios.Env, job Job, overrides ...scenarios.Override) (Run, error) {
	opened := time.Now()
	s, day, err := job.Open(env, overrides...)
	if err != nil {
		return Run{}, err
	}
	options := s.Options()
	options.Seed += uint64(job.Repeat)
	started, first := time.Now(), time.Duration(-1)
	result, err := solve.Solve(ctx, day, options, func(solve.Result) {
		if first < 0 {
			first = time.Since(started)
		}
	})
	elapsed := time.Since(started)
	if err != nil {
		return Run{}, err
	}
	if first < 0 {
		first = elapsed
	}
	run := judge(day, result)
	run.Seed, run.Objective = options.Seed, options.Objective
	run.LoadSeconds, run.Seconds, run.FirstPlanSeconds = seconds(started.Sub(opened)), seconds(elapsed), seconds(first)
	run.PeakMB = words.Round(float64(peakBytes())/1e6, 1)
	return run, ctx.Err()
}

// judge replays the plan for its figures, and checks the bound against its cost.
func judge(day *model.Day, result solve.Result) Run {
	s := model.Check(day, result.Plan)
	run := Run{
		Orders: len(day.Orders), Served: s.Served, UnmetPins: len(s.UnmetPins),
		Late: s.LateOrders, LateMin: words.Round(s.Late, 4), Trucks: s.TrucksUsed,
		Cost: words.Round(s.Cost(), 4), Km: words.Round(s.Km, 4), DriveMin: words.Round(s.Drive, 4), Finish: words.Round(s.Makespan, 4),
	}
	for _, fault := range s.Faults {
		run.Faults = append(run.Faults, fault.Text)
	}
	result.Schedule = s
	if gap, proved := result.Gap(); proved {
		run.LowerBound, run.ProvedGap = new(words.RoundDown(result.Bound.Cost, 4)), &gap
	}
	if result.Bound.HasCost && result.Bound.Cost > s.Cost()*(1+1e-9)+1e-6 && len(s.UnmetPins) == 0 {
		run.Faults = append(run.Faults, fmt.Sprintf("the lower bound %s is above the plan's cost", words.Money(result.Bound.Cost)))
	}
	return run
}

func (r Run) totals() model.Totals {
	return model.Totals{
		Served: r.Served, TrucksUsed: r.Trucks, LateOrders: r.Late, Late: model.Minutes(r.LateMin), Km: model.Km(r.Km),
		Drive: model.Minutes(r.DriveMin), Makespan: model.Minutes(r.Finish), OwnCost: model.Money(r.Cost),
	}
}

func seconds(d time.Duration) float64 { return words.Round(d.Seconds(), 4) }

// peakBytes is the most memory that the process has had resident. Outside Linux it is what the Go
// runtime has reserved, which is a little more.
func peakBytes() uint64 {
	status, _ := os.ReadFile("/proc/self/status")
	if match := regexp.MustCompile(`VmHWM:\s*(\d+) kB`).FindSubmatch(status); match != nil {
		kB, _ := strconv.ParseUint(string(match[1]), 10, 64)
		return kB << 10
	}
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats.Sys
}
