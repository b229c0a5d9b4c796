// Package stress replays a plan many times with uncertain travel times, as Jang's simulation does.
package stress

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/drayplan/drayplan/internal/base/memory"
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
)

// Options say how to replay.
type Options struct {
	Runs int
	Seed uint64
	// PadPercent is the padding in the day's travel times. Drives vary around the times without it.
	PadPercent float64
	// Threads is how many replays run at once. It does not change the result.
	Threads int
}

// Level is what the replays show at one level of variation. Chances run from 0 to 1.
type Level struct {
	VariationPercent float64 `json:"variation_percent"`
	// Finish is when the last truck is home, and Drive the driving of all.
	Finish Spread `json:"finish"`
	Drive  Spread `json:"drive_min"`
	// AnyMiss is the chance that some order misses a window; MeanMisses, how many do on average.
	AnyMiss    float64 `json:"any_miss_chance"`
	MeanMisses float64 `json:"mean_misses"`
	// AnyOvertime is the chance that some truck is home after its shift, or finds its garage shut.
	AnyOvertime float64 `json:"any_overtime_chance"`
	// AnyOverHours is the chance that some driver breaks a limit on duty or driving, or misses a break.
	AnyOverHours float64 `json:"any_over_hours_chance"`
	// Orders are all that the plan drives, the most fragile first. Trucks are those that it uses.
	Orders []OrderRisk `json:"orders"`
	Trucks []TruckRisk `json:"trucks"`
}

// Spread sums up the replays' values of one figure.
type Spread struct {
	Min    model.Minutes `json:"min"`
	P5     model.Minutes `json:"p5"`
	Median model.Minutes `json:"median"`
	P95    model.Minutes `json:"p95"`
	Max    model.Minutes `json:"max"`
	Mean   model.Minutes `json:"mean"`
}

// OrderRisk is how likely an order is to miss its windows.
type OrderRisk struct {
	// Order is a place in Day.Orders.
	Order int    `json:"-"`
	ID    string `json:"id"`
	Truck string `json:"truck"`
	// Miss is the chance of missing either window.
	Miss       float64 `json:"miss_chance"`
	PickupMiss float64 `json:"pickup_miss_chance"`
	DropMiss   float64 `json:"drop_miss_chance"`
	// WorstLate is the most by which a window was missed in any replay.
	WorstLate model.Minutes `json:"worst_late_min"`
}

// TruckRisk is when a truck gets home, and the chance that this is after its shift.
type TruckRisk struct {
	ID       string  `json:"id"`
	Finish   Spread  `json:"finish"`
	Overtime float64 `json:"overtime_chance"`
	// OverHours is the chance that its driver breaks a limit on duty or driving, or misses a break.
	OverHours float64 `json:"over_hours_chance"`
}

// Fragile lists the orders that missed a window in any replay, the likeliest first.
func (l Level) Fragile() []OrderRisk {
	if safe := slices.IndexFunc(l.Orders, func(o OrderRisk) bool { return o.Miss == 0 }); safe >= 0 {
		return l.Orders[:safe]
	}
	return l.Orders
}

// Replay drives the schedule again and again. Each truck leaves as planned, and each drive takes its
// time multiplied by a factor drawn evenly from 1 ± percent/100. One seed gives the same draws at
// every level. A leg that is dropped late holds up the one that follows it. The only error is the context's.
func Replay(ctx context.Context, schedule *model.Schedule, percent float64, o Options) (Level, error) {
	r := replays{
		Options: o, schedule: schedule, replayer: model.NewReplayer(forgiving(schedule.Day)),
		level: Level{VariationPercent: percent, Orders: []OrderRisk{}, Trucks: []TruckRisk{}},
	}
	var used []*model.TimedRoute
	for truck := range schedule.Routes {
		if route := &schedule.Routes[truck]; len(route.Visits) > 0 {
			used = append(used, route)
		}
	}
	atOnce := 1
	if r.replayer.Legs().Any() {
		atOnce = max(1, len(used))
	}
	const bytesPerRun, bytesPerRunAndRoute = 27, 8
	claim := memory.For(ctx, "replaying this plan "+words.Count(o.Runs, "time"))
	defer claim.Release()
	if err := claim.Grow(int64(o.Runs) * int64(bytesPerRun+bytesPerRunAndRoute*atOnce)); err != nil {
		return Level{}, err
	}
	r.finish, r.drive = make([]model.Minutes, o.Runs), make([]model.Minutes, o.Runs)
	r.missed, r.overtime, r.overHours = make([]bool, o.Runs), make([]bool, o.Runs), make([]bool, o.Runs)
	for routes := range slices.Chunk(used, atOnce) {
		if err := r.together(ctx, routes); err != nil {
			return Level{}, err
		}
	}
	level := r.level
	level.Finish, level.Drive = spreadOf(r.finish), spreadOf(r.drive)
	level.MeanMisses = tidy(level.MeanMisses)
	level.AnyMiss, level.AnyOvertime, level.AnyOverHours = shareOf(r.missed), shareOf(r.overtime), shareOf(r.overHours)
	slices.SortStableFunc(level.Orders, func(a, b OrderRisk) int {
		return cmp.Or(cmp.Compare(b.Miss, a.Miss), cmp.Compare(b.WorstLate, a.WorstLate))
	})
	return level, nil
}

// forgiving lifts the limits whose faults the replayer would put into words at every replay.
func forgiving(day *model.Day) *model.Day {
	day = day.Clone()
	day.RepeatUntil = day.HoursUntil()
	// Where drivers have hours to keep, endless lateness would leave the scheduler far more to try.
	if !slices.ContainsFunc(day.Trucks, func(t model.Truck) bool { return t.Hours != model.DriverHours{} }) {
		day.Lateness.Limit = model.Never
	}
	for truck := range day.Trucks {
		day.Trucks[truck].Shift.Close = model.Never
	}
	return day
}

func spreadOf(values []model.Minutes) Spread {
	slices.Sort(values)
	var sum model.Minutes
	for _, value := range values {
		sum += value
	}
	at := func(share float64) model.Minutes { return tidy(values[int(math.Round(share*float64(len(values)-1)))]) }
	return Spread{at(0), at(0.05), at(0.5), at(0.95), at(1), tidy(sum / model.Minutes(len(values)))}
}

// tidy drops the digits that mean nothing.
func tidy[T ~float64](v T) T { return T(words.Round(v, 6)) }

func shareOf(events []bool) float64 {
	count := 0
	for _, happened := range events {
		if happened {
			count++
		}
	}
	return float64(count) / float64(len(events))
}
