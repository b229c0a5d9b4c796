package sweep

import (
	"cmp"
	"math/big"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

// Solved is what one search gave. It is what a Store keeps.
type Solved struct {
	Plan  model.Plan
	Bound CostBound
	Choice
}

// CostBound is a cost that no plan can beat, where Proved.
type CostBound struct {
	Cost   model.Money
	Proved bool
}

// outcome is a checked plan, with what it takes to offer it to other jobs.
type outcome struct {
	Solved
	job       *job
	totals    model.Totals
	unmetPins int
	// served and preselected have a bit for each order.
	served, preselected *big.Int
	given               words.Given
}

func newOutcome(j *job, solved Solved, schedule *model.Schedule) *outcome {
	o := &outcome{Solved: solved, job: j, totals: schedule.Totals, unmetPins: len(schedule.UnmetPins), served: new(big.Int)}
	o.given, o.preselected = words.GivenOn(schedule.Day), preselectedIn(schedule.Day)
	for order := len(schedule.TruckOf) - 1; order >= 0; order-- {
		if schedule.TruckOf[order] != model.NoTruck {
			o.served.SetBit(o.served, order, 1)
		}
	}
	return o
}

// share offers a finished job's plan and bound to every other job, and takes theirs. A plan that
// suits a higher level or a smaller fleet suits the lower level and the larger fleet too, so once
// every job is in, cost cannot rise with the fleet, nor without a late premium fall with the level. Ties go to the earlier
// job, which keeps the result free of the order in which jobs finish.
func (s *Sweep) share(finished *job, objective model.Objective) {
	for _, other := range s.jobs {
		if other.own != nil {
			s.offer(other, finished.own, objective)
			s.offer(finished, other.own, objective)
		}
	}
}

func (s *Sweep) offer(j *job, o *outcome, objective model.Objective) {
	if o.job.fleet.locked != j.fleet.locked {
		return
	}
	// A published method is judged by its own plans, but a bound holds whoever proved it.
	if o.job.setting.Method == j.setting.Method && j.canDrive(o) {
		if priced := s.priced(j, o, objective); priced != nil && (j.best == nil || priced.beats(j.best, objective)) {
			j.best = priced
		}
	}
	samePins := o.job == j || o.unmetPins+j.own.unmetPins == 0
	if o.Bound.Proved && (!j.bound.Proved || o.Bound.Cost > j.bound.Cost) && samePins && s.samePrices(j, o.job) && j.narrowerThan(o.job) {
		j.bound = o.Bound
	}
}

func (o *outcome) beats(other *outcome, objective model.Objective) bool {
	byObjective := objective.Compare(o.totals, other.totals)
	if objective == model.LowestCost {
		// Costs are compared without a tolerance, so that not even their last digit breaks the order.
		byObjective = cmp.Compare(o.totals.Cost(), other.totals.Cost())
	}
	return cmp.Or(cmp.Compare(o.unmetPins, other.unmetPins), byObjective, cmp.Compare(o.job.index, other.job.index)) < 0
}

func (j *job) canDrive(o *outcome) bool {
	for _, route := range o.Plan.Routes {
		if _, has := j.fleet.trucks[route.Truck]; !has {
			return false
		}
	}
	return new(big.Int).And(o.served, j.preselected).Sign() == 0
}

// narrowerThan reports whether every plan of j is a plan of the other job too.
func (j *job) narrowerThan(other *job) bool {
	return len(j.fleet.trucks) <= len(other.fleet.trucks) && new(big.Int).AndNot(other.preselected, j.preselected).Sign() == 0
}

// BoundOf is what a search proved about cost.
func BoundOf(result solve.Result) CostBound {
	return CostBound{result.Bound.Cost, result.Bound.HasCost}
}
