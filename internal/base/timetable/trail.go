package timetable

import "slices"

// markKind is what a mark records the time of.
type markKind int8

const (
	stopStarts markKind = iota
	breakBegins
	// breakEnds may be recorded again, where a wait lengthens the break.
	breakEnds
)

// mark records a time for all states of a piece, and where they lay on the piece of the mark before.
type mark struct {
	before       int32
	step         int32
	kind         markKind
	times, along [2]float64
}

const noMark = -1

func (s *Scheduler) record(p *piece, h markKind) {
	if !s.tracing {
		return
	}
	s.trail = append(s.trail, mark{p.mark, int32(s.step), h, [2]float64{p.early.now, p.late.now}, [2]float64{p.early.along, p.late.along}})
	p.mark, p.early.along, p.late.along = int32(len(s.trail)-1), 0, 1
}

// trace follows the trail back from an ending.
func (s *Scheduler) trace(e ending) Table {
	table := Table{Figures: e.Figures, Starts: make([]float64, len(s.Steps))}
	along, end := e.along, never
	for at := e.mark; at != noMark; at = s.trail[at].before {
		m := &s.trail[at]
		time := m.times[0] + along*(m.times[1]-m.times[0])
		along = m.along[0] + along*(m.along[1]-m.along[0])
		switch {
		case m.kind == breakBegins:
			table.Breaks, end = append(table.Breaks, Break{time, end}), never
		case m.kind == breakEnds && end == never:
			end = time
		case m.kind == stopStarts && int(m.step) < len(s.Steps):
			table.Starts[m.step] = time
		}
	}
	slices.Reverse(table.Breaks)
	return table
}
