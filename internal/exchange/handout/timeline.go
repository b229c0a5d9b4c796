package handout

import (
	"fmt"
	"math"
	"unicode/utf8"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
)

// drawingWidth is the width of the timeline and the map, in the units of their viewBox.
const drawingWidth = 900

type timeline struct {
	Ticks []tick
	Lanes []lane
	// Rushes are bands behind every lane.
	Rushes []box
	// HasBreaks and HasLinks say what the legend needs.
	HasBreaks, HasLinks bool
}

type tick struct {
	X     float64
	Label string
}

type lane struct {
	Truck, Busy string
	Boxes       []box
	// Starts mark where each order begins, with its id where that has room.
	Starts []tick
	// Links mark the starts and ends of orders that have a leg before or after them.
	Links []tick
}

// box is one span. Activities differ in height as well as colour, so that they print in grey.
type box struct {
	Class, Tip string
	X, Y, W, H float64
}

func (r Report) timeline() timeline {
	routes := r.usedRoutes()
	if len(routes) == 0 {
		return timeline{}
	}
	first := routes[0].Depart
	for _, route := range routes {
		first = min(first, route.Depart)
	}
	step := tickStep(float64(r.Schedule.Makespan - first))
	from := math.Floor(float64(first)/step) * step
	to := max(from+step, math.Ceil(float64(r.Schedule.Makespan)/step)*step)
	const edge = 18 // room for half of the outermost labels
	x := func(at model.Minutes) float64 {
		return words.Round(edge+(drawingWidth-2*edge)*(float64(at)-from)/(to-from), 1)
	}
	var t timeline
	for at := model.Minutes(from); at <= model.Minutes(to); at += model.Minutes(step) {
		t.Ticks = append(t.Ticks, tick{x(at), at.Clock()})
	}
	for _, rush := range rushes(r.day().Traffic, model.Minutes(from), model.Minutes(to)) {
		left, right := x(rush.Hours.Open), x(rush.Hours.Close)
		t.Rushes = append(t.Rushes, box{Tip: "rush hour " + words.Traffic(model.Traffic{rush}), X: left, W: words.Round(right-left, 1)})
	}
	legs := r.partners()
	for _, route := range routes {
		l := r.lane(route, x)
		l.Links = linkMarks(legs, route, x)
		t.Lanes, t.HasBreaks, t.HasLinks = append(t.Lanes, l), t.HasBreaks || len(route.Breaks) > 0, t.HasLinks || len(l.Links) > 0
	}
	return t
}

// tickStep is a round number of minutes that gives a dozen ticks or so.
func tickStep(length float64) float64 {
	const mostTicks = 14
	for _, step := range []float64{5, 15, 30, 60, 120, 240, 360, 720} {
		if length/step <= mostTicks {
			return step
		}
	}
	return 1440 * math.Ceil(length/1440/mostTicks)
}

func (r Report) lane(route *model.TimedRoute, x func(model.Minutes) float64) lane {
	l := lane{Truck: r.truckID(route)}
	shift := r.day().Trucks[route.Truck].Shift
	if !shift.Close.Finite() {
		shift = model.Window{Open: route.Depart, Close: route.Finish}
	}
	if shift.Close > shift.Open {
		l.Busy = words.Number(100*route.Busy/(shift.Close-shift.Open), 0) + "%"
	}
	for _, span := range route.Spans {
		b := boxFor(span.Activity)
		b.X, b.W = x(span.Start), max(0.3, words.Round(x(span.End)-x(span.Start), 1))
		b.Tip = words.Plain(fmt.Sprintf("%s-%s %s %s", span.Start.Clock(), span.End.Clock(), b.Tip, r.spanPlace(span)))
		l.Boxes = append(l.Boxes, b)
	}
	for _, visit := range route.Visits {
		const letterWidth = 5
		order, start := &r.day().Orders[visit.Order], visit.Drop.Start
		if order.IsMove() {
			start = visit.Pickup.Start
		}
		mark := tick{X: x(start)}
		if x(visit.Drop.End)-x(start) >= float64(letterWidth*utf8.RuneCountInString(order.ID)) {
			mark.Label = words.Plain(order.ID)
		}
		l.Starts = append(l.Starts, mark)
	}
	return l
}

func linkMarks(legs partners, route *model.TimedRoute, x func(model.Minutes) float64) (marks []tick) {
	for _, visit := range route.Visits {
		mark := func(at model.Minutes, link string) {
			if link != "" {
				marks = append(marks, tick{x(at), words.Plain(legs.Day.Orders[visit.Order].ID + ": " + link)})
			}
		}
		mark(visit.FirstCall(legs.Day).Start, legs.earlier(visit.Order))
		mark(visit.Drop.End, legs.later(visit.Order))
	}
	return marks
}

func boxFor(activity model.Activity) box {
	switch activity {
	case model.DrivingLoaded:
		return box{Class: "loaded", Tip: "loaded", Y: 11, H: 12}
	case model.Handling:
		return box{Class: "handling", Tip: "handling", Y: 11, H: 12}
	case model.Waiting:
		return box{Class: "waiting", Tip: "waiting", Y: 16.5, H: 1}
	case model.OnBreak:
		return box{Class: "break", Tip: "break", Y: 13.5, H: 7}
	case model.Swapping:
		return box{Class: "swap", Tip: "trailer swap", Y: 13, H: 8}
	}
	return box{Class: "empty", Tip: "empty", Y: 15.5, H: 3}
}

func (r Report) spanPlace(span model.Span) string {
	place := "at " + r.site(span.To)
	if span.From != span.To {
		place = r.site(span.From) + " to " + r.site(span.To)
	}
	if span.Order != model.NoOrder {
		place += " (" + r.day().Orders[span.Order].ID + ")"
	}
	return place
}
