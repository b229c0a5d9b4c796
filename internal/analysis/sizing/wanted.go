package sizing

import (
	"slices"

	"github.com/drayplan/drayplan/internal/analysis/fit"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
)

// Wanted lists the orders that a fleet should drive: those that some truck could drive if it did nothing
// else, but for those that are promised to a carrier or follow a leg that a carrier would drop too late.
func Wanted(turn *turns.Turn, day *model.Day) []int {
	return ordersThat(turn, day, fit.NewReach(day).Alone)
}

// Possible adds to the Wanted orders those that a truck might drive by way of others. No plan drives any other order.
func Possible(turn *turns.Turn, day *model.Day, wanted []int) []int {
	reach := fit.NewReach(day)
	return ordersThat(turn, day, func(job *fit.Job) bool {
		_, isWanted := slices.BinarySearch(wanted, job.Orders[0])
		return isWanted || !reach.Impossible(job)
	})
}

// SameWork reports whether Wanted and Possible are the same on two days that differ in little but the size of the fleet.
func SameWork(a, b *model.Day) bool {
	sameKind := func(truckA, truckB int) bool {
		return fit.AbilityOf(a.Trucks[truckA]) == fit.AbilityOf(b.Trucks[truckB])
	}
	inA, inB := a.TruckIndex(), b.TruckIndex()
	lacksTruck := func(o model.Order) bool {
		if o.Pin.Kind != model.PinTruck {
			return false
		}
		_, hasA := inA[o.Pin.Truck]
		_, hasB := inB[o.Pin.Truck]
		return hasA != hasB
	}
	return slices.Equal(a.Orders, b.Orders) && slices.EqualFunc(fit.Kinds(a), fit.Kinds(b), sameKind) &&
		!slices.ContainsFunc(a.Orders, lacksTruck)
}

func ordersThat(turn *turns.Turn, day *model.Day, drivable func(*fit.Job) bool) (orders []int) {
	replayer, jobs := model.NewReplayer(day), fit.Jobs(turn, day, day.Lateness.Limit+slack)
	out := make([]bool, len(day.Orders))
	leaveOut := func(job *fit.Job) {
		for _, order := range job.Orders {
			out[order] = true
		}
	}
	promised := func(order int) bool { return day.Orders[order].Pin.Outsourced() }
	for k := range jobs {
		turn.Tick()
		if job := &jobs[k]; slices.ContainsFunc(job.Orders, promised) || !drivable(job) {
			leaveOut(job)
		}
	}
	for changed := replayer.Legs().Any(); changed; {
		changed = false
		for k := range turns.Each(turn, jobs) {
			first := jobs[k].Orders[0]
			if earlier := replayer.Legs().Earlier(first); out[first] || earlier == model.NoOrder || !out[earlier] {
				continue
			}
			if ready := replayer.ReadyAfterCarrier(first); !ready.Finite() || ready > jobs[k].Latest {
				leaveOut(&jobs[k])
				changed = true
			}
		}
	}
	for order := range out {
		if !out[order] {
			orders = append(orders, order)
		}
	}
	return orders
}

// drivable returns a test of whether some truck of the day could drive a new order, if it did nothing else.
func drivable(day *model.Day) func(model.Order) bool {
	alone := *day
	alone.Orders = make([]model.Order, 1)
	kinds, replayer := fit.Kinds(day), model.NewReplayer(&alone)
	return func(order model.Order) bool {
		alone.Orders[0] = order
		return slices.ContainsFunc(kinds, func(truck int) bool { return len(replayer.Route(truck, []int{0}).Faults) == 0 })
	}
}

// ScarceFirst returns the day with those of the orders pinned in-house that its last truck could not drive.
// A search then keeps the other trucks for them, since more of the last can always be had.
func ScarceFirst(turn *turns.Turn, day *model.Day, orders []int) *model.Day {
	replayer, pinned := model.NewReplayer(day).Paced(turn.Tick), day.Clone()
	for _, job := range fit.JobsOf(turn, day, orders, 0) {
		if job.First.Pin.Kind != model.Unpinned || len(replayer.Route(len(day.Trucks)-1, job.Orders).Faults) == 0 {
			continue
		}
		for _, order := range job.Orders {
			pinned.Orders[order].Pin.Kind = model.PinOwn
		}
	}
	return pinned
}
