package flat

import (
	"math"
	"slices"
	"sync"

	"github.com/drayplan/drayplan/internal/base/timetable"
	"github.com/drayplan/drayplan/model"
)

// timer is the memory in which routes are scheduled.
type timer struct {
	scheduler timetable.Scheduler
	steps     []timetable.Step
	// known holds the timings of routes of one day, by the low bits of their keys. A search meets the same ones again and again.
	known []timing
	day   *model.Day
}

type timing struct {
	key uint64
	timetable.Figures
	lateOrders int32
	possible   bool
}

// spareTimers serve the problems that many goroutines share.
var spareTimers = sync.Pool{New: func() any { return new(timer) }}

func (p *Problem) hasScheduledNode(r *Route) bool {
	return p.timed && slices.ContainsFunc(r.Stops[1:len(r.Stops)-1], func(s Stop) bool { return p.details[s.Node].scheduled })
}

// detailRoute finishes the refresh of a route that looks feasible on a detailed day.
func (p *Problem) detailRoute(r *Route) {
	scheduled := r.Kind.scheduled || p.hasScheduledNode(r)
	if scheduled && !p.tighten(r) {
		r.Feasible = false
		return
	}
	p.measureDuty(r)
	r.Duty, r.Feasible = float64(p.Clock.Minutes(r.leastDuty)), r.leastDuty <= r.Kind.MaxDuty
	if !r.Feasible || !scheduled {
		return
	}
	t := p.schedule(r)
	r.finish = p.Clock.Up(model.Minutes(t.Finish) - model.Tolerance/10)
	r.Feasible = t.possible && r.finish <= p.deadline
	if !r.Feasible {
		return
	}
	r.Drive, r.Duty = t.Driven, t.Finish-t.Depart
	r.Late, r.LateOrders = int64(p.Clock.Up(model.Minutes(t.Late)-model.Tolerance/10)), int(t.lateOrders)
}

// tighten brings pauses and traffic into a route's Ready and Due, and reports whether it can still be driven.
func (p *Problem) tighten(r *Route) bool {
	stops, last := r.Stops, len(r.Stops)-1
	if p.Traffic.Even() && !p.hasScheduledNode(r) {
		return true
	}
	now := float64(p.Clock.Minutes(stops[0].Ready - 1))
	for k := 1; k <= last; k++ {
		now = p.arrive(stops[k-1].Out, stops[k].In, now)
		if k < last {
			now = p.ExactLeave(stops[k].Node, now)
		}
		stops[k].Ready = max(stops[k].Ready, p.Clock.Down(model.Minutes(now)))
	}
	if math.IsInf(now, 1) || stops[last].Ready > stops[last].Due {
		return false
	}
	now, r.Room = float64(p.Clock.Minutes(stops[last].Due+1)), stops[last].Due-stops[last-1].Ready
	for k := last - 1; k > 0; k-- {
		now = p.latestStart(stops[k].Node, 0, p.setOff(stops[k].Out, stops[k+1].In, now))
		stops[k].Due = min(stops[k].Due, p.Clock.Up(model.Minutes(now)))
		r.Room = max(r.Room, stops[k].Due-stops[k-1].Ready)
	}
	return true
}

func (p *Problem) schedule(r *Route) timing {
	t := p.timer
	if t == nil {
		t = spareTimers.Get().(*timer)
		defer spareTimers.Put(t)
		return p.time(t, r)
	}
	key := mix(uint64(p.KindOf[r.Truck]), 1)
	for _, stop := range r.Stops[1 : len(r.Stops)-1] {
		key = mix(key, p.details[stop.Node].key)
	}
	known := &t.known[key&uint64(len(t.known)-1)]
	if known.key != key {
		*known = p.time(t, r)
		known.key = key
	}
	return *known
}

// LeastTimeCost is the least that any way of timing a route can cost in driving time, pay and lateness, by some
// weights, and whether it can be driven at all. Unlike the model's times, it holds however cleverly a truck idles.
func (p *Problem) LeastTimeCost(r *Route, w *Weights) (cost float64, possible bool) {
	t := spareTimers.Get().(*timer)
	defer spareTimers.Put(t)
	trip, rates, d := p.trip(t, r), &w.Rates[p.KindOf[r.Truck]], *r.Kind.Driver
	d.PerDrive, d.PerDuty = rates.PerDriveMinute, rates.PerDutyMinute
	d.OvertimeAfter, d.PerOvertime = rates.OvertimeAfter, rates.PerOvertimeMinute
	trip.Driver, trip.PerLate = &d, w.PerLateTick*p.Clock.PerMinute()
	return t.scheduler.LeastCost(&trip)
}

// trip lists a route's steps in a timer's memory.
func (p *Problem) trip(t *timer, r *Route) timetable.Trip {
	t.steps = t.steps[:0]
	for k, stop := range r.Stops[1:] {
		t.steps = p.way(r.Stops[k].Out, stop.In).appendSteps(t.steps)
		if stop.Node == NoNode {
			break
		}
		offset := int32(len(t.steps))
		t.steps = append(t.steps, p.details[stop.Node].steps...)
		for j := int(offset); j < len(t.steps) && p.Nodes[stop.Node].Orders > 1; j++ {
			if step := &t.steps[j]; step.Kind == timetable.Stop && step.After != timetable.NoStep {
				step.After += offset
			}
		}
	}
	return timetable.Trip{
		Driver: r.Kind.Driver, Traffic: p.Traffic, Steps: t.steps,
		LateLimit: float64(p.Day.Lateness.Limit), PerLate: float64(p.Day.Lateness.PerMinute),
	}
}

func (p *Problem) time(t *timer, r *Route) (result timing) {
	trip := p.trip(t, r)
	result.Figures, result.possible = t.scheduler.Cost(&trip)
	if result.possible && result.Late > float64(model.Tolerance) {
		table, _ := t.scheduler.Cheapest(&trip)
		result.lateOrders = p.countLate(r, t.steps, table.Starts)
	}
	return result
}

// countLate counts a route's orders of which a stop starts outside its windows.
func (p *Problem) countLate(r *Route, steps []timetable.Step, starts []float64) (count int32) {
	var stops []int
	for k := range steps {
		if steps[k].Kind == timetable.Stop {
			stops = append(stops, k)
		}
	}
	late := func(k int) bool {
		return !slices.ContainsFunc(steps[k].Windows, func(w timetable.Window) bool {
			return starts[k] >= w.Open-float64(model.Tolerance) && starts[k] <= w.Close+float64(model.Tolerance)
		})
	}
	for _, order := range p.Orders(r.AppendNodes(nil)) {
		own := 1
		if p.Day.Orders[order].IsMove() {
			own = 2
		}
		if slices.ContainsFunc(stops[:own], late) {
			count++
		}
		stops = stops[own:]
	}
	return count
}

// TimingIsExact reports whether the model finds the cheapest times that there are for every plan of
// the day, so that trying all plans proves an optimum.
func (p *Problem) TimingIsExact() bool {
	var waits []timetable.Step
	if p.replayer.Legs().Any() {
		waits = append(waits, timetable.Step{Kind: timetable.Stop, Gap: 1})
	}
	for k := range p.Kinds {
		d := p.Kinds[k].Driver
		trip := timetable.Trip{Driver: d, Traffic: p.Traffic, LateLimit: float64(p.Day.Lateness.Limit), Steps: waits}
		// With breaks a scheduler may cut its work short, which only LeastTimeCost allows for.
		if d.Break > 0 {
			return false
		}
		timeCosts := d.PerDuty > 0 || d.PerOvertime > 0 || p.AllowsLateness()
		if !trip.Exact() || len(p.Handovers) > 0 && timeCosts {
			return false
		}
	}
	return len(p.Handovers) == 0 || !p.waitsCanPileUp()
}

// waitsCanPileUp reports whether a truck could drop more boxes than a scheduler keeps apart, before the first is ready.
func (p *Problem) waitsCanPileUp() bool {
	var longest model.Minutes
	var drops []model.Minutes
	for later := range p.Day.Orders {
		if earlier, gap := p.replayer.Legs().Earlier(later), p.Day.Orders[later].AfterMin; earlier != model.NoOrder && gap > 0 {
			order := &p.Day.Orders[earlier]
			longest = max(longest, gap)
			drops = append(drops, order.Pickup.Handling+p.replayer.Quickest(p.Day.Loaded(order).Minutes)+order.Drop.Handling)
		}
	}
	if len(drops) <= timetable.MostWaits {
		return false
	}
	slices.Sort(drops)
	for _, minutes := range drops[:timetable.MostWaits] {
		longest -= minutes
	}
	return longest > 0
}
