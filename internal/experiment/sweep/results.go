package sweep

import (
	"cmp"
	"math"
	"time"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
)

// Results are a sweep's points, finished or not. They are immutable.
type Results struct {
	Spec      Spec
	Objective model.Objective
	Orders    int
	// Points go by method, then fleet size, then rule, then level.
	Points         []Point
	Solved, Solves int
	Elapsed        time.Duration
	// Fewest is what fleet sizing made of the points' plans, where the sweep asks how few trucks serve the most.
	Fewest *scenarios.FleetPlan
	// Booking is nil on a day without a late premium.
	Booking *Booking
	// OwningCost is what each truck costs, used or not.
	OwningCost model.Money

	// gapPercent is the gap that each search was to reach, or zero.
	gapPercent float64
}

// Point is the best plan known for one setting, once Done.
type Point struct {
	Setting
	// Chooses marks Forecast's point. Its Level is the share of the known orders that it Booked, and any other's is Preselect.
	Chooses bool
	Level   float64
	Choice
	// Fleet counts the trucks, also where the setting takes them as listed. Owning is what they cost, used or not.
	Fleet  int
	Owning model.Money
	// Extra marks a point that is on no line, but is measured against.
	Extra bool
	Done  bool
	// Err says why the method does not suit the day.
	Err  error
	Plan model.Plan
	model.Totals
	UnmetPins int
	Bound     CostBound
	// Given is what the bound takes as decided.
	Given words.Given
	// Curve is how the point's own search converged.
	Curve []Sample

	// lowest is the place in Points of the same setting at the lowest level.
	lowest int
	// tight says that some point's plan lies near Bound.
	tight bool
}

// Sample is the best plan at some time into a search.
type Sample struct {
	Elapsed time.Duration
	model.Totals
}

// Cost is that of the plan and of owning the fleet. The point's Bound is on that sum.
func (p Point) Cost() model.Money { return p.Totals.Cost() + p.Owning }

// On returns the scenario of which the point's Plan is a plan.
func (p Point) On(scenario scenarios.Scenario) scenarios.Scenario {
	return p.WithBooked(scenario, p.Booked)
}

// At finds the point of a setting.
func (r Results) At(setting Setting) (Point, bool) {
	for _, p := range r.Points {
		if p.Setting == setting {
			return p, true
		}
	}
	return Point{}, false
}

// Gap is the most by which the cost can exceed the optimum, where a bound was proved.
func (p Point) Gap() (model.Money, bool) { return max(0, p.Cost()-p.Bound.Cost), p.Bound.Proved }

// Took is how long the point's own search ran.
func (p Point) Took() time.Duration {
	if len(p.Curve) == 0 {
		return 0
	}
	return p.Curve[len(p.Curve)-1].Elapsed
}

// Difference is how much more one plan costs than another.
type Difference struct {
	Amount model.Money
	// Percent is of the other plan's cost, or zero where that is zero.
	Percent float64
	// WithinGap says that the dearer plan might be improved by more than the difference.
	WithinGap bool
}

// Differ compares a cost with a base, each with its bound.
func Differ(cost model.Money, bound CostBound, base model.Money, baseBound CostBound) Difference {
	d := Difference{Amount: cost - base}
	if base != 0 {
		d.Percent = float64(100 * d.Amount / base)
	}
	if cost < base {
		cost, bound = base, baseBound
	}
	size := math.Abs(float64(d.Amount))
	d.WithinGap = bound.Proved && size >= halfCent && size+halfCent < float64(cost-bound.Cost)
	return d
}

// Axis is what a sweep's chart runs along.
type Axis int

// The axes. AlongTime draws each point's convergence.
const (
	AlongLevel Axis = iota
	AlongFleet
	AlongTime
)

// Axis is the level where it varies, else the fleet size where that does, else time.
func (r Results) Axis() Axis {
	switch {
	case len(r.Spec.Levels) > 1:
		return AlongLevel
	case len(r.Spec.Trucks) > 1:
		return AlongFleet
	}
	return AlongTime
}

// Line is the points that differ only along the axis, as places in Points.
type Line struct {
	Name   string
	Points []int
}

// Lines groups the points that were asked for.
func (r Results) Lines() []Line { return r.linesAlong(r.Axis()) }

func (r Results) linesAlong(axis Axis) []Line {
	var lines []Line
	place := map[Setting]int{}
	for i, point := range r.Points {
		if point.Extra {
			continue
		}
		key := point.Setting
		switch axis {
		case AlongLevel:
			key.Preselect = 0
		case AlongFleet:
			key.Trucks = 0
		}
		if _, known := place[key]; !known {
			place[key], lines = len(lines), append(lines, Line{Name: r.lineName(point.Setting, axis)})
		}
		lines[place[key]].Points = append(lines[place[key]].Points, i)
	}
	return lines
}

// Base is the point that another is measured against: the same without preselection where that is
// weighed, else the best method at that fleet size where methods vary, else the best fleet size.
func (r Results) Base(p Point) (Point, bool) {
	if r.Spec.weighsPreselection() {
		return r.Points[p.lowest], r.Points[p.lowest].Done
	}
	var best Point
	for _, q := range r.Points {
		if q.Done && (len(r.Spec.Methods) == 1 || q.Trucks == p.Trucks) && (!best.Done || r.better(q, best)) {
			best = q
		}
	}
	return best, best.Done
}

// BaseName says in a word what Base is.
func (r Results) BaseName() string {
	if r.Spec.weighsPreselection() {
		return "0%"
	}
	return "best"
}

func (r Results) compare(p, q Point) int {
	// The objective knows nothing of owning, so it is told of it as a fixed cost.
	p.FixedCost, q.FixedCost = p.FixedCost+p.Owning, q.FixedCost+q.Owning
	return cmp.Or(cmp.Compare(p.UnmetPins, q.UnmetPins), r.Objective.Compare(p.Totals, q.Totals))
}

func (r Results) better(p, q Point) bool { return r.compare(p, q) < 0 }

// Excess is how much more a point costs than its Base, once both are done.
func (r Results) Excess(p Point) (Difference, bool) {
	base, known := r.Base(p)
	if !known || !p.Done {
		return Difference{}, false
	}
	return p.over(base), true
}

// over is how much more p costs than base. Between two methods, the difference is the finding itself
// and no error of the search, so it is never WithinGap.
func (p Point) over(base Point) Difference {
	d := Differ(p.Cost(), p.Bound, base.Cost(), base.Bound)
	d.WithinGap = d.WithinGap && p.Method == base.Method
	return d
}

// OutsourcedPercent is the share of the orders that go to carriers, preselected or not.
func (r Results) OutsourcedPercent(p Point) float64 {
	return 100 * float64(r.Orders-p.Served) / float64(max(1, r.Orders))
}
