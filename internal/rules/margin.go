package rules

import (
	"cmp"
	"math"
	"slices"

	"github.com/drayplan/drayplan/internal/fit"
	"github.com/drayplan/drayplan/internal/turns"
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

// marginPerMinute is what each job saves in-house, for each truck minute that it is likely to
// take. It looks at pairs of orders at most, and builds no route. Every sum runs in the sequence
// of shuffled, so that the order of the rows cannot reach even its last digit.
func marginPerMinute(core *turns.Turn, day *model.Day, jobs []fit.Job, shuffled []int) []float64 {
	e := newEstimate(core, day, jobs, shuffled)
	empty := newEmptyRunning(core, day, jobs, shuffled, max(1, looseShare*e.meanOwn))
	kept := slices.Repeat([]float64{0.5}, len(shuffled))
	for turn := range settlingTurns {
		empty.match(kept)
		core.Tick()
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
	jobs []fit.Job
	// perKm and perMinute are the fleet's mean costs of driving, and perDutyMinute its mean pay.
	perKm, perMinute, perDutyMinute float64
	// own is each job's handling, driving and waits, and freedom how far its start can move.
	own, freedom []float64
	meanOwn      float64
	worth        []float64
}

func newEstimate(turn *turns.Turn, day *model.Day, jobs []fit.Job, shuffled []int) *estimate {
	n := len(jobs)
	e := &estimate{jobs: jobs, own: make([]float64, n), freedom: make([]float64, n), worth: make([]float64, n)}
	shifts := model.Always()
	for k, truck := range day.Trucks {
		e.perKm += float64(truck.CostPerKm) / float64(len(day.Trucks))
		e.perMinute += float64(truck.CostPerDriveHour) / 60 / float64(len(day.Trucks))
		e.perDutyMinute += float64(truck.Pay.PerHour) / 60 / float64(len(day.Trucks))
		if k == 0 {
			shifts = truck.Shift
		}
		shifts = model.Window{Open: min(shifts.Open, truck.Shift.Open), Close: max(shifts.Close, truck.Shift.Close)}
	}
	replayer, kinds := model.NewReplayer(day), fit.Kinds(day)
	for _, index := range turns.Each(turn, shuffled) {
		job, outline := &jobs[index], jobs[index].Outline
		suits := func(truck int) bool { return job.Suits(day, &day.Trucks[truck]) }
		if !outline.Length.Finite() || len(kinds) > 0 && !slices.ContainsFunc(kinds, suits) {
			e.freedom[index] = -1
			continue
		}
		latest := min(outline.Latest, shifts.Close-outline.Length)
		// A drop that opens later than the pickup allows keeps the truck waiting.
		wait := max(0, outline.Earliest-latest)
		e.own[index] = float64(outline.Length + wait)
		e.freedom[index] = float64(latest - max(outline.Opens, shifts.Open, outline.Earliest-wait))
		if e.freedom[index] > 0 && !math.IsInf(e.freedom[index], 1) {
			e.freedom[index] *= openShare(day, replayer, job)
		}
		e.meanOwn += e.own[index] / float64(n)
	}
	return e
}

// openShare is the least share of a stop's time, from first opening to last close, that lies within its windows.
func openShare(day *model.Day, replayer model.Replayer, job *fit.Job) float64 {
	share := 1.0
	eachStop(day, job, func(stop model.Stop) {
		if span := replayer.StopWindow(stop); span.Close.Finite() && span.Close > span.Open {
			share = min(share, float64(openFor(replayer, stop)/(span.Close-span.Open)))
		}
	})
	return share
}

func (e *estimate) judge(empty *emptyRunning) {
	for index := range e.jobs {
		if e.freedom[index] < -float64(model.Tolerance) {
			// No truck could do it, so it goes out first.
			e.worth[index] = math.Inf(-1)
			continue
		}
		o := &e.jobs[index]
		loaded, emptyMinutes := o.Driving, empty.minutes(index)
		emptyKm := emptyMinutes * empty.kmPerMinute
		saving := float64(o.CarrierPrice-o.OwnCost) - e.perKm*(float64(loaded.Km)+emptyKm) - e.perMinute*(float64(loaded.Minutes)+emptyMinutes)
		saving -= e.perDutyMinute * (e.own[index] + emptyMinutes)
		own := max(1, e.own[index])
		tightness := own / (own + max(0, e.freedom[index]))
		e.worth[index] = saving / max(own/4, own+emptyMinutes+e.meanOwn*(overheadShare+tightShare*tightness))
	}
}
