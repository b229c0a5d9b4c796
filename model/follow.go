package model

import (
	"slices"

	"github.com/drayplan/drayplan/internal/base/timetable"
)

// statedPlay is by how much times that were written to a file may be off.
const statedPlay Minutes = 1e-3

// Follow replays a truck's orders at stated times, up to the last drop and the breaks stated after it. Each stop starts
// when it is said to, even where the day's drives would not allow that. The day must have the orders.
func (r Replayer) Follow(truck int, timing Timing) TimedRoute {
	if len(timing.Orders) == 0 {
		return TimedRoute{Truck: truck}
	}
	return r.follow(truck, timing, r.day.OrderIndex()).TimedRoute
}

func (r Replayer) follow(truck int, timing Timing, index map[string]int) *run {
	orders := make([]int, len(timing.Orders))
	for k, starts := range timing.Orders {
		orders[k] = index[starts.Order]
	}
	day := *r.day
	day.Trucks = slices.Clone(day.Trucks)
	day.Trucks[truck].End, r.day = NoSite, &day
	it := r.itinerary(truck, orders)
	it.stated = true
	table := leavingAt(timing.Depart)
	table.Starts = make([]float64, len(it.tasks))
	for k, starts := range timing.Orders {
		table.Starts[it.firsts[k]] = float64(starts.Pickup)
		table.Starts[it.drops[k]] = float64(starts.Drop)
	}
	for _, rest := range timing.Breaks {
		table.Breaks = append(table.Breaks, timetable.Break{Start: float64(rest.Start), End: float64(rest.End)})
		table.Finish = float64(rest.End)
	}
	run := r.replay(it, table)
	for k := range run.Spans {
		if span := &run.Spans[k]; span.Order == NoOrder {
			span.From, span.To = run.lastOrder().Drop.Site, run.lastOrder().Drop.Site
		}
	}
	run.Faults = slices.DeleteFunc(run.Faults, func(f Fault) bool { return f.Kind == BrokenPin || f.By > 0 && f.By < float64(statedPlay) })
	return run
}

// nextStart is that of the first stop from some task on.
func (it *itinerary) nextStart(table timetable.Table, from int) Minutes {
	for k := from; k < len(it.tasks); k++ {
		if it.tasks[k].activity == Handling {
			return Minutes(table.Starts[k])
		}
	}
	return Never
}

// arriveBy makes a stated start come true, by shortening what the truck has done since the stop or the break before.
// A break must keep its length where it can, or it would not count when these times are followed again.
func (r *run) arriveBy(start Minutes) {
	over := r.Finish - start
	if over > statedPlay {
		r.fault(StatedTooSoon, float64(over), "%s is stated at %s, %.4g min before the truck can be there",
			r.day.Orders[r.task.order].ID, start.Clock(), over)
		stays := func(span Span) bool {
			return span.Activity == Handling || span.Activity == OnBreak && span.End <= start+statedPlay
		}
		first := len(r.Spans)
		for first > 0 && !stays(r.Spans[first-1]) {
			first--
		}
		if first < len(r.Spans) {
			r.shorten(r.Spans[first:], start)
		}
	}
	r.Finish = min(r.Finish, start)
}

// shorten fits the last spans in before a time. A break among them is shortened too, but still counts as taken.
func (r *run) shorten(spans []Span, until Minutes) {
	from, length := min(spans[0].Start, until), r.Finish-spans[0].Start
	fitted := func(time Minutes) Minutes { return until - (r.Finish-time)*(until-from)/max(length, Tolerance) }
	for k := range r.Breaks {
		if rest := &r.Breaks[k]; rest.Start >= spans[0].Start {
			rest.Start, rest.End = fitted(rest.Start), fitted(rest.End)
		}
	}
	for k := range spans {
		span := &spans[k]
		start, end := fitted(span.Start), fitted(span.End)
		saved := span.End - span.Start - (end - start)
		if span.Activity == DrivingEmpty || span.Activity == DrivingLoaded {
			r.Drive, r.Busy = r.Drive-saved, r.Busy-saved
		}
		span.Start, span.End = start, end
	}
	r.rested, r.drivenThen = min(r.rested, until), min(r.drivenThen, r.Drive)
}
