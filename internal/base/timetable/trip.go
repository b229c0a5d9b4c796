// Package timetable chooses when a truck leaves, takes its breaks and starts each stop, for a
// given sequence of stops. It only proposes: package model replays every timetable on its own.
//
// It is a labelling algorithm. A label, called a piece, stands for a whole range of departures, along which
// every figure is linear. Each step extends the pieces and drops the dominated ones.
//
// Times are minutes. A limit that does not apply is +Inf.
package timetable

import (
	"math"
	"slices"
)

// Window bounds when something starts.
type Window struct{ Open, Close float64 }

// WindowOf converts a window in another unit of minutes.
func WindowOf[M ~float64, W ~struct{ Open, Close M }](window W) Window {
	w := struct{ Open, Close M }(window)
	return Window{float64(w.Open), float64(w.Close)}
}

// WindowsOf is WindowOf for a list.
func WindowsOf[M ~float64, W ~struct{ Open, Close M }](windows []W) []Window {
	plain := make([]Window, len(windows))
	for k, w := range windows {
		plain[k] = WindowOf(w)
	}
	return plain
}

// Kind says what a step is.
type Kind int8

// The kinds of step. A break may interrupt a Drive or a Swap, but not a Stop.
const (
	Drive Kind = iota
	Swap
	Stop
)

// NoStep is the After of a stop that follows no earlier one.
const NoStep = -1

// Step is one thing that a truck does. All but Kind and Minutes concern stops alone.
type Step struct {
	Kind Kind
	// Urgent marks the stops that Earliest brings forward.
	Urgent bool
	// After is an earlier stop of the trip, which must have ended Gap before this one starts.
	After        int32
	Minutes, Gap float64
	// Windows rise, and do not overlap.
	Windows []Window
	// Ready and Due bound the start, and allow no lateness.
	Ready, Due float64
}

// NewStop returns a stop that only its windows bind.
func NewStop(minutes float64, windows []Window) Step {
	return Step{Kind: Stop, After: NoStep, Minutes: minutes, Windows: windows, Ready: -never, Due: never}
}

// Driver holds the limits and rates of one truck. Rates are by the minute.
type Driver struct {
	// Leave and Return are when the truck may set out and finish.
	Leave, Return     []Window
	MaxDuty, MaxDrive float64
	// Break is the least length of a break. One starts within Meal, unless the truck leaves Break
	// or more after it opens, or finishes by its close.
	Break, BreakAfterDrive, BreakAfterWork float64
	Meal                                   Window

	PerDrive, PerDuty, OvertimeAfter, PerOvertime float64

	// Resumes says that the driver is on duty already: any Meal is due, and so much was Driven and Worked since the last break.
	Resumes        bool
	Driven, Worked float64
}

// NewDriver completes a driver whose limits, and meal, are zero where they do not apply.
func NewDriver(d Driver) *Driver {
	if d.Break <= 0 {
		d.BreakAfterDrive, d.BreakAfterWork, d.Meal = 0, 0, Window{}
	}
	if d.Meal == (Window{}) || d.Meal.Close == never {
		d.Meal = NoMeal()
	}
	for _, limit := range []*float64{&d.MaxDuty, &d.MaxDrive, &d.BreakAfterDrive, &d.BreakAfterWork} {
		if *limit <= 0 {
			*limit = never
		}
	}
	if min(d.BreakAfterDrive, d.BreakAfterWork, d.Meal.Close) == never {
		d.Break = 0
	}
	return &d
}

// NoMeal is the Meal of a driver without one.
func NoMeal() Window { return Window{never, never} }

// Pay is the cost of so long a duty.
func (d *Driver) Pay(duty float64) float64 {
	return d.PerDuty*duty + d.PerOvertime*max(0, duty-d.OvertimeAfter)
}

// Trip is a route to be timed.
type Trip struct {
	Driver  *Driver
	Traffic Traffic
	// A stop may start up to LateLimit after a window's close, at PerLate a minute.
	LateLimit, PerLate float64
	Steps              []Step
}

// Break is a rest from Start until End.
type Break struct{ Start, End float64 }

// Figures sum a timetable up. Cost covers what depends on the times: driving time, duty and lateness.
type Figures struct{ Depart, Finish, Driven, Late, Cost float64 }

// Table is a trip's timetable.
type Table struct {
	Figures
	// Starts has an entry for each step; only those of stops are set.
	Starts []float64
	Breaks []Break
}

var never = math.Inf(1)

// tolerance is how far past a limit a time may fall through rounding. It is well within the check's tolerance.
const tolerance = 1e-8

// Exact reports whether a scheduler is sure to find the trip's cheapest timetable, and any at all.
func (t *Trip) Exact() bool {
	d := t.Driver
	meal, stints := d.Meal.Close < never, d.BreakAfterDrive < never || d.BreakAfterWork < never
	if !t.Traffic.Even() {
		return !meal && !stints && d.PerDrive == 0 && d.MaxDrive == never
	}
	waits := slices.ContainsFunc(t.Steps, func(s Step) bool { return s.Kind == Stop && s.After != NoStep && s.Gap > 0 })
	return !stints || !meal && !waits && t.LateLimit == 0
}
