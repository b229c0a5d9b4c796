package settings

import (
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

// MaxFleet is the largest fleet that a what-if may ask for.
const MaxFleet = 10_000

const (
	maxThreads = 1024
	maxMinutes = 1e6
	maxMoney   = 1e12
)

type validator interface{ Validate() error }

// Validate lists every value that is out of range. A section with a Validate method is asked too.
func (s Settings) Validate() error {
	errs := []error{
		Between("travel.speed_kmh", s.Travel.SpeedKmh, 0.1, 1e6),
		Between("travel.road_factor", s.Travel.RoadFactor, 0.001, 1000),
		Between("travel.trailer_swap_min", s.Travel.TrailerSwapMin, 0, maxMinutes),
		Between("travel.pad_percent", s.Travel.PadPercent, 0, 1000),
		Between("travel.traffic_percent", s.Travel.TrafficPercent, 0, 1000),
		s.Travel.Traffic.validate("travel.traffic"),
		s.Travel.TypicalTraffic.validate("travel.typical_traffic"),
		Between("tariff.per_order", s.Tariff.PerOrder, 0, maxMoney),
		Between("tariff.per_km", s.Tariff.PerKm, 0, maxMoney),
		Between("fleet.trucks", s.Fleet.Trucks, AsListed, MaxFleet),
		Between("solver.time", s.Solver.Time, time.Millisecond, 7*24*time.Hour),
		Between("solver.iterations", int64(s.Solver.Iterations), 0, 1e15),
		Between("solver.gap_percent", s.Solver.GapPercent, 0, 100),
		Between("solver.gap_time", s.Solver.GapTime, 0, 7*24*time.Hour),
		Between("solver.seed", s.Solver.Seed, 0, 1<<63-1),
		Between("solver.threads", s.Solver.Threads, 0, maxThreads),
		Between("late.limit_min", s.Late.LimitMin, 0, maxMinutes),
		Between("late.cost_per_min", s.Late.CostPerMin, 0, maxMoney),
		Between("preselect.percent", s.Preselect.Percent, 0, 100),
	}
	if objective := s.Solver.Objective; objective != "" && !slices.Contains(model.Objectives(), objective) {
		var names []string
		for _, known := range model.Objectives() {
			names = append(names, string(known))
		}
		errs = append(errs, fmt.Errorf("solver.objective is %q; choose one of %s", objective, strings.Join(names, ", ")))
	}
	if err := solve.CheckMethod(s.Solver.Method, nil); err != nil {
		errs = append(errs, fmt.Errorf("solver.method: %w", err))
	}
	fields := keysOf(reflect.TypeOf(s))
	for _, key := range slices.Sorted(maps.Keys(fields)) {
		if section, ok := reflect.ValueOf(&s).Elem().FieldByIndex(fields[key].Index).Addr().Interface().(validator); ok {
			errs = append(errs, section.Validate())
		}
	}
	return errors.Join(errs...)
}

// Between is an error that names the key unless low ≤ value ≤ high.
func Between[T ~int | ~int64 | ~uint64 | ~float64](key string, value, low, high T) error {
	if low <= value && value <= high {
		return nil
	}
	write := func(v T) string {
		if reflect.ValueOf(v).CanFloat() {
			return fmt.Sprintf("%.13g", float64(v))
		}
		return fmt.Sprint(v)
	}
	return fmt.Errorf("%s is %s; it must be from %s to %s", key, write(value), write(low), write(high))
}
