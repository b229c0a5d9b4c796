// Package job is what Solve hands to a method.
package job

import (
	"time"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/flat"
	"github.com/drayplan/drayplan/solve/internal/pricing"
)

// Job is one day to plan. Locked routes are already taken out of it, but for those with legs elsewhere; pins are not.
type Job struct {
	Day       *model.Day
	Objective model.Objective
	// Deadline is zero where Iterations limits the run.
	Deadline   time.Time
	Iterations int
	Seed       uint64
	Threads    int
	// Start holds a plan to begin from, in the form that Report takes, or is nil. Its routes may
	// no longer be feasible.
	Start [][]int
	// Report takes each improved plan: for each truck, its orders as places in Day.Orders. It copies the routes,
	// and checks them under turns of its own: call it without a turn, and never twice at once. Solve returns the best
	// plan reported. Of those that come after a stop, it may check only the last.
	Report func(routes [][]int)
	// Orphans are the routes of the starting plan whose trucks the day no longer has.
	Orphans [][]int
	// Prove takes what has been proved so far. Only the auto engine calls it.
	Prove func(Proof)
	// Memory carries prices from one solve to the next, or is nil.
	Memory *pricing.Memory
	// ExtraTruck is the truck whose worth is wanted, or nil.
	ExtraTruck *model.Truck
	// Calm, if set, prices changes of hands. Only the auto engine heeds it, under the cost objective.
	Calm *Calm
}

// Calm is a plan that was given out, as places in the day, and what changes to it cost.
type Calm struct {
	// Routes has an entry for each truck, and Orphans are the routes of trucks that the day no longer has.
	Routes, Orphans [][]int
	Outsourced      []int
	Tariff          flat.Tariff
}

// Bound is what has been proved about the day.
type Bound struct {
	// Cost is a cost that no plan can beat, where HasCost.
	Cost    model.Money
	HasCost bool
	// Served is a number of orders that no plan can exceed, where HasServed.
	Served    int
	HasServed bool
	// Optimal says that no plan is better than this one by more than half a cent. Only the cost objective sets it.
	Optimal bool
	// TruckWorth is what a plan that was found with one more truck of the last row saves on this one,
	// where HasTruckWorth. It is known only at the end of a search.
	TruckWorth    model.Money
	HasTruckWorth bool
}

// Proof is what a method has proved of the job's day. It leaves Optimal to Solve, which has the plan's true cost.
type Proof struct {
	Bound
	// Pins is how many pins to the own fleet any plan can meet at most, where HasCost.
	Pins int
}
