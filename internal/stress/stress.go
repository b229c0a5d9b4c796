// Package stress replays a plan many times with uncertain travel times, as Jang's simulation does.
package stress

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/drayplan/drayplan/internal/turns"
	"github.com/drayplan/drayplan/internal/words"
	"github.com/drayplan/drayplan/model"
)

// Options say how to replay.
type Options struct {
	Runs int
	Seed uint64
	// PadPercent is the padding in the day's travel times. Drives vary around the times without it.
	PadPercent float64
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
	// AnyOvertime is the chance that some truck is home after its shift.
	AnyOvertime float64 `json:"any_overtime_chance"`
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
// every level. The only error is the context's.
func Replay(ctx context.Context, schedule *model.Schedule, percent float64, o Options) (Level, error) {
	turn := turns.Begin(ctx)
	defer turn.End()
	r := replays{
		Options: o, turn: turn, schedule: schedule, replayer: model.NewReplayer(forgiving(schedule.Day)),
		level:  Level{VariationPercent: percent, Orders: []OrderRisk{}, Trucks: []TruckRisk{}},
		finish: make([]model.Minutes, o.Runs), drive: make([]model.Minutes, o.Runs),
		missed: make([]bool, o.Runs), overtime: make([]bool, o.Runs),
	}
	for truck := range schedule.Routes {
		if route := &schedule.Routes[truck]; len(route.Visits) > 0 && !r.route(route) {
			return Level{}, ctx.Err()
		}
	}
	level := r.level
	level.Finish, level.Drive = spreadOf(r.finish), spreadOf(r.drive)
	level.MeanMisses = tidy(level.MeanMisses)
	level.AnyMiss, level.AnyOvertime = shareOf(r.missed), shareOf(r.overtime)
	slices.SortStableFunc(level.Orders, func(a, b OrderRisk) int {
		return cmp.Or(cmp.Compare(b.Miss, a.Miss), cmp.Compare(b.WorstLate, a.WorstLate))
	})
	return level, nil
}

// forgiving lifts the limits whose faults the replayer would put into words at every replay.
func forgiving(day *model.Day) *model.Day {
	day = day.Clone()
	day.Lateness.Limit = model.Never
	for truck := range day.Trucks {
		day.Trucks[truck].Shift.Close = model.Never
	}
	return day
}

// replays gathers a level truck by truck. Its slices hold one value for each replay of the whole plan.
type replays struct {
	Options
	turn     *turns.Turn
	schedule *model.Schedule
	replayer model.Replayer
	level    Level

	finish, drive    []model.Minutes
	missed, overtime []bool
}

// visitsPerYield is about a millisecond of replaying.
const visitsPerYield = 2000

func (r *replays) route(planned *model.TimedRoute) (finished bool) {
	truck, orders := &r.schedule.Day.Trucks[planned.Truck], planned.Orders()
	random := rand.New(rand.NewPCG(r.Seed, uint64(planned.Truck)))
	actual := func(minutes model.Minutes) model.Minutes {
		return minutes * model.Minutes((100+r.level.VariationPercent*(2*random.Float64()-1))/(100+r.PadPercent))
	}
	risks := make([]OrderRisk, len(orders))
	finish, overtime := make([]model.Minutes, r.Runs), make([]bool, r.Runs)
	for run := range r.Runs {
		if run%(1+visitsPerYield/len(orders)) == 0 && !r.turn.Yield() {
			return false
		}
		driven := r.replayer.Disturbed(planned.Truck, orders, planned.Depart, actual)
		finish[run], overtime[run] = driven.Finish, driven.Finish > truck.Shift.Close+model.Tolerance
		r.finish[run], r.drive[run] = max(r.finish[run], driven.Finish), r.drive[run]+driven.Drive
		r.missed[run], r.overtime[run] = r.missed[run] || driven.LateOrders > 0, r.overtime[run] || overtime[run]
		for k, visit := range driven.Visits {
			risks[k].count(visit)
		}
	}
	runs := float64(r.Runs)
	for k, risk := range risks {
		risk.Order, risk.ID, risk.Truck = orders[k], r.schedule.Day.Orders[orders[k]].ID, truck.ID
		risk.Miss, risk.PickupMiss, risk.DropMiss = risk.Miss/runs, risk.PickupMiss/runs, risk.DropMiss/runs
		r.level.Orders, r.level.MeanMisses = append(r.level.Orders, risk), r.level.MeanMisses+risk.Miss
	}
	r.level.Trucks = append(r.level.Trucks, TruckRisk{truck.ID, spreadOf(finish), shareOf(overtime)})
	return true
}

// count adds one replay to chances that are still counts.
func (o *OrderRisk) count(visit model.Visit) {
	late := max(visit.Pickup.Late, visit.Drop.Late)
	if late == 0 {
		return
	}
	o.Miss++
	o.WorstLate = max(o.WorstLate, tidy(late))
	if visit.Pickup.Late > 0 {
		o.PickupMiss++
	}
	if visit.Drop.Late > 0 {
		o.DropMiss++
	}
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
