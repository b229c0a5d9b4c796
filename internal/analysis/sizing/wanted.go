package sizing

import (
	"slices"

	"github.com/drayplan/drayplan/internal/analysis/fit"
	"github.com/drayplan/drayplan/model"
)

// Wanted lists the orders that a fleet should drive: those that some truck could drive if it did nothing
// else, but for those that are promised to a carrier or follow a leg that a carrier would drop too late.
func Wanted(day *model.Day) []int { return ordersThat(day, fit.NewReach(day).Alone) }

// Possible adds to Wanted those that a truck might drive by way of others. No plan drives any other order.
func Possible(day *model.Day) []int {
	reach := fit.NewReach(day)
	return ordersThat(day, func(job *fit.Job) bool { return !reach.Impossible(job) })
}

func ordersThat(day *model.Day, drivable func(*fit.Job) bool) (orders []int) {
	replayer, jobs := model.NewReplayer(day), fit.Jobs(day, day.Lateness.Limit+slack)
	out := make([]bool, len(day.Orders))
	leaveOut := func(job *fit.Job) {
		for _, order := range job.Orders {
			out[order] = true
		}
	}
	promised := func(order int) bool { return day.Orders[order].Pin.Outsourced() }
	for k := range jobs {
		if job := &jobs[k]; slices.ContainsFunc(job.Orders, promised) || !drivable(job) {
			leaveOut(job)
		}
	}
	for changed := replayer.Legs().Any(); changed; {
		changed = false
		for k := range jobs {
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
func ScarceFirst(day *model.Day, orders []int) *model.Day {
	replayer, pinned := model.NewReplayer(day), day.Clone()
	for _, job := range fit.JobsOf(day, orders, 0) {
		if job.First.Pin.Kind != model.Unpinned || len(replayer.Route(len(day.Trucks)-1, job.Orders).Faults) == 0 {
			continue
		}
		for _, order := range job.Orders {
			pinned.Orders[order].Pin.Kind = model.PinOwn
		}
	}
	return pinned
}
