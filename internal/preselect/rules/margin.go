package rules

import (
	"cmp"
	"math"
	"slices"

	"github.com/drayplan/drayplan/internal/analysis/fit"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

// WeighsFleet reports whether a rule's ranking depends on how many trucks there are.
func WeighsFleet(rule settings.Rule) bool {
	return slices.ContainsFunc(rule.Steps, func(step settings.Step) bool { return step.Sort == settings.LeastGain })
}

// settledEstimate works out what each job saves in-house, and the truck minutes that it is likely to take. It looks at pairs
// of orders at most, and builds no route. Every sum runs in the sequence of shuffled, so that the order of the rows
// cannot reach even its last digit.
func settledEstimate(turn *turns.Turn, day *model.Day, jobs []fit.Job, shuffled []int) *estimate {
	e := newEstimate(turn, day, jobs, shuffled)
	empty := newEmptyRunning(turn, day, jobs, shuffled, max(1, looseShare*e.meanOwn))
	kept, core := slices.Repeat([]float64{0.5}, len(jobs)), Cut(len(jobs), 100*coreShare)
	var best []int
	for round := range settlingTurns {
		empty.match(kept)
		turn.Tick()
		e.judge(empty, e.rush(shuffled, kept))
		best = e.bestAt(turn, e.minuteWorth(shuffled, coreShare), shuffled)
		// Averaging over the turns keeps the choice from swinging between imports and exports.
		for rank, job := range best {
			kept[job] *= float64(round+1) / float64(round+3)
			if rank < core {
				kept[job] += 2 / float64(round+3)
			}
		}
	}
	// The other jobs matter at lower levels, where more are left to compete for the trucks.
	copy(best[core:], e.bestAt(turn, e.minuteWorth(shuffled, 1), best[core:]))
	e.rank = make([]int, len(jobs))
	for rank, job := range best {
		e.rank[job] = rank
	}
	return e
}

type estimate struct {
	jobs  []fit.Job
	fleet fleet
	// own is each job's handling, driving and waits. It can start from start on, and freedom later.
	own, start, freedom []float64
	meanOwn             float64
	// saving is what each job saves in-house, and minutes the truck time that it is likely to take.
	saving, minutes []float64
	// rank is zero for the job that gains most, once its minutes are paid for.
	rank []int
}

func newEstimate(turn *turns.Turn, day *model.Day, jobs []fit.Job, shuffled []int) *estimate {
	perJob := func() []float64 { return make([]float64, len(jobs)) }
	e := &estimate{jobs: jobs, fleet: fleetOf(day), own: perJob(), start: perJob(), freedom: perJob(), saving: perJob(), minutes: perJob()}
	replayer, kinds, shifts := model.NewReplayer(day), fit.Kinds(day), e.fleet.shifts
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
		e.own[index], e.start[index] = float64(outline.Length+wait), float64(max(outline.Opens, shifts.Open, outline.Earliest-wait))
		e.freedom[index] = float64(latest) - e.start[index]
		if e.freedom[index] > 0 && !math.IsInf(e.freedom[index], 1) {
			e.freedom[index] *= openShare(day, replayer, job)
		}
		e.meanOwn += e.own[index] / float64(len(jobs))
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

func (e *estimate) impossible(job int) bool { return e.freedom[job] < -float64(model.Tolerance) }

func (e *estimate) judge(empty *emptyRunning, rush []float64) {
	for index := range e.jobs {
		if e.impossible(index) {
			e.saving[index], e.minutes[index] = math.Inf(-1), 1
			continue
		}
		job, f, emptyMinutes := &e.jobs[index], &e.fleet, empty.minutes(index)
		km, driving := float64(job.Driving.Km)+emptyMinutes*empty.kmPerMinute, float64(job.Driving.Minutes)+emptyMinutes
		e.saving[index] = float64(job.CarrierPrice-job.OwnCost) - f.perKm*km - f.perDriveMinute*driving -
			f.perDutyMinute*(e.own[index]+emptyMinutes)
		own := max(1, e.own[index])
		tightness := own / (own + max(0, e.freedom[index]))
		e.minutes[index] = rush[index] * max(own/4, own+emptyMinutes+e.meanOwn*(overheadShare+tightShare*tightness))
	}
}

// bestAt sorts jobs by what they gain where a truck minute has a worth, the best first. The quicker wins a tie.
func (e *estimate) bestAt(turn *turns.Turn, perMinute float64, jobs []int) []int {
	gain := func(job int) float64 { return e.saving[job] - perMinute*e.minutes[job] }
	sorted := slices.Clone(jobs)
	turns.SortStable(turn, sorted, func(a, b int) int {
		return cmp.Or(cmp.Compare(gain(b), gain(a)), cmp.Compare(e.minutes[a], e.minutes[b]))
	})
	return sorted
}
