package prove

import (
	"github.com/drayplan/drayplan/solve/internal/flat"
)

// Shift is a family's day on a grid.
type Shift struct {
	*Grid
	Prover *Prover
	family *PricedFamily
	// It runs from cell First to cell Last.
	First, Last int
	// starts gives the cells in which its trucks may leave, for the exits at which any start.
	starts map[int32]CellRange
}

// NewShift lays a family's day on an axis. Its kinds leave from the times in opens.
func (v *Prover) NewShift(a *Axis, f *PricedFamily, opens []flat.Ticks) Shift {
	s := Shift{Grid: v.GridOf(a, &f.Family), Prover: v, family: f, starts: map[int32]CellRange{}}
	s.First, s.Last = max(0, a.nearest(f.Open)), min(a.Cells-1, a.nearest(f.Close))
	for _, kind := range f.Kinds {
		cells, known := s.starts[v.StartOf[kind]]
		own := s.Departures(opens[kind])
		if !known {
			cells = own
		}
		s.starts[v.StartOf[kind]] = CellRange{min(cells.First, own.First), max(cells.Last, own.Last)}
	}
	return s
}

// Departures is the cells in which a truck may leave, whose shift opens at some time.
func (s *Shift) Departures(open flat.Ticks) CellRange {
	first := int32(max(s.First, min(s.Last, s.nearest(open))))
	if s.family.ChoosesDeparture() {
		return CellRange{first, int32(s.Last)}
	}
	return CellRange{first, first}
}

// Within is the cells, from begin up to end, in which a truck can be at an exit.
func (s *Shift) Within(exit, begin, end int) (first, stop int) {
	cells := s.visits[exit]
	if exit >= s.Prover.firstStart {
		var starts bool
		if cells, starts = s.starts[int32(exit)]; !starts {
			return 0, 0
		}
	}
	return max(begin, int(cells.First)), min(end, int(cells.Last)+1)
}

// BlockCells is the part of a block that lies within the shift.
func (s *Shift) BlockCells(block int) (begin, end int) {
	return max(s.First, block*s.Block), min(s.Last+1, (block+1)*s.Block)
}

// WayHome is the steps and the cost of the drive from an exit to the family's end. A truck that has
// not left has none.
func (s *Shift) WayHome(exit int) (steps int, cost float64) {
	l := s.Prover.Problem.Link(s.Prover.Exits[exit], s.family.End)
	if exit >= s.Prover.firstStart || l.Time >= flat.Never {
		return s.Cells, 0
	}
	return int(s.stepsOf(s.Prover.onAxis(l))), s.family.Rates.Of(l.Km, l.Drive)
}

// Unpaid is the pay that a truck saves by being home at the beginning of a cell, rather than of the last.
func (s *Shift) Unpaid(cell int) float64 {
	return s.family.PerMinute() * (s.Begins[s.Last] - s.Begins[cell])
}

// StepMinutes is the mean length of the shift's cells.
func (s *Shift) StepMinutes() float64 {
	return (s.Begins[s.Last+1] - s.Begins[s.First]) / float64(s.Last+1-s.First)
}
