package rules

import (
	"cmp"
	"math"
	"slices"

	"github.com/drayplan/drayplan/model"
)

// The estimate's constants are shares of the day's own figures, so that they suit any day.
const (
	// maxPartners keeps the work in proportion to the orders.
	maxPartners = 400
	// The matching of drops with pickups is as loose as looseShare of an average order's time.
	looseShare = 0.1
	// tightShare of an average order's time is lost around one that has no freedom in when it starts.
	tightShare = 0.6
	// overheadShare of an average order's time is lost with every order, whatever its length:
	// jobs never fill a shift exactly.
	overheadShare = 0.45
	// The better half and its empty running depend on each other, and are settled in so many turns.
	settlingTurns = 12
)

// marginPerMinute is what each order saves in-house, for each truck minute that it is likely to
// take. It looks at pairs of orders at most, and builds no route. Every sum runs in the sequence
// of shuffled, so that the order of the rows cannot reach even its last digit.
func marginPerMinute(day *model.Day, shuffled []int) []float64 {
	e := newEstimate(day, shuffled)
	empty := newEmptyRunning(day, shuffled, max(1, looseShare*e.meanOwn))
	kept := slices.Repeat([]float64{0.5}, len(shuffled))
	for turn := range settlingTurns {
		empty.match(kept)
		e.judge(empty)
		best := slices.Clone(shuffled)
		slices.SortStableFunc(best, func(a, b int) int { return cmp.Compare(e.worth[b], e.worth[a]) })
		// Averaging over the turns keeps the choice from swinging between imports and exports.
		for rank, order := range best {
			if kept[order] *= float64(turn+1) / float64(turn+3); 2*rank < len(best) {
				kept[order] += 2 / float64(turn+3)
			}
		}
	}
	return e.worth
}

type estimate struct {
	day *model.Day
	// perKm and perMinute are the fleet's mean costs of driving.
	perKm, perMinute float64
	// own is each order's handling and loaded drive, and freedom how far its start can move.
	own, freedom []float64
	meanOwn      float64
	worth        []float64
}

func newEstimate(day *model.Day, shuffled []int) *estimate {
	n := len(day.Orders)
	e := &estimate{day: day, own: make([]float64, n), freedom: make([]float64, n), worth: make([]float64, n)}
	shifts := model.Always()
	for k, truck := range day.Trucks {
		e.perKm += float64(truck.CostPerKm) / float64(len(day.Trucks))
		e.perMinute += float64(truck.CostPerDriveHour) / 60 / float64(len(day.Trucks))
		if k == 0 {
			shifts = truck.Shift
		}
		shifts = model.Window{Open: min(shifts.Open, truck.Shift.Open), Close: max(shifts.Close, truck.Shift.Close)}
	}
	replayer := model.NewReplayer(day)
	for _, index := range shuffled {
		outline := replayer.Outline(&day.Orders[index], day.Lateness.Limit)
		if !outline.Length.Finite() {
			e.freedom[index] = -1
			continue
		}
		latest := min(outline.Latest, shifts.Close-outline.Length)
		// A drop that opens later than the pickup allows keeps the truck waiting.
		wait := max(0, outline.Earliest-latest)
		e.own[index] = float64(outline.Length + wait)
		e.freedom[index] = float64(latest - max(outline.Opens, shifts.Open, outline.Earliest-wait))
		e.meanOwn += e.own[index] / float64(n)
	}
	return e
}

func (e *estimate) judge(empty *emptyRunning) {
	for index := range e.day.Orders {
		if e.freedom[index] < -float64(model.Tolerance) {
			// No truck could do it, so it goes out first.
			e.worth[index] = math.Inf(-1)
			continue
		}
		o := &e.day.Orders[index]
		loaded, emptyMinutes := e.day.Loaded(o), empty.minutes(index)
		emptyKm := emptyMinutes * empty.kmPerMinute
		saving := float64(o.CarrierPrice-o.OwnCost) - e.perKm*(float64(loaded.Km)+emptyKm) - e.perMinute*(float64(loaded.Minutes)+emptyMinutes)
		own := max(1, e.own[index])
		tightness := own / (own + max(0, e.freedom[index]))
		e.worth[index] = saving / max(own/4, own+emptyMinutes+e.meanOwn*(overheadShare+tightShare*tightness))
	}
}
