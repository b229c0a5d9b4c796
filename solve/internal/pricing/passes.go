package pricing

import (
	"github.com/drayplan/drayplan/solve/internal/prove"
	"github.com/drayplan/drayplan/solve/internal/vector"
)

// backward sums the weight of all ways home from each place and cell.
func (s *softGrid) backward(w *workspace, pace prove.Pace) bool {
	// early is the weight, at the end of the block, of waiting at an entry for a later job.
	early := w.waiting
	clear(early)
	for block := s.Last / s.Block; block >= s.First/s.Block; block-- {
		begin, end := s.BlockCells(block)
		for entry := range early {
			vector.SetScaled(w.fromEntry.From(int32(entry), begin), early[entry], s.waits(end-begin))
			early[entry] = unlessTiny(early[entry] * s.wait(end-begin))
		}
		if !pace(len(early)*(5+(end-begin)/6) + s.jobsBackward(w, block, early) + s.exitsBackward(w, begin, end)) {
			return false
		}
	}
	return true
}

func unlessTiny(weight float64) float64 {
	if weight < vector.Tiny {
		return 0
	}
	return weight
}

// span is the cells of a block in which a job starts on time, starts late, or is waited for: each
// runs up to the next. A job that cannot end within the shift has none.
type span struct{ waits, first, late, stop int }

func (s *softGrid) spanOf(j *prove.Job, begin, end int) span {
	first, stop := int(j.First), min(end, int(j.Last)+1, s.Last+1-int(j.Steps))
	if first > s.Last-int(j.Steps) {
		return span{}
	}
	from := max(begin, min(first, end))
	return span{min(from, max(begin, int(j.Waits))), from, max(from, min(stop, int(j.OnTime)+1)), max(from, stop)}
}

func (s *softGrid) jobsBackward(w *workspace, block int, early []float64) (work int) {
	begin, end := s.BlockCells(block)
	for _, k := range s.InBlock[block] {
		j, weight := &s.Jobs[k], w.weights[k]
		if weight == 0 {
			continue
		}
		cells := s.spanOf(j, begin, end)
		if cells.waits == cells.stop {
			continue
		}
		entry, exit := w.fromEntry.From(j.Entry, 0), w.fromExit.From(j.Exit, int(j.Steps))
		vector.AddScaled(entry[cells.first:], weight, exit[cells.first:cells.late])
		for t := cells.late; t < cells.stop; t++ {
			entry[t] += weight * s.late[t-int(j.OnTime)] * exit[t]
		}
		if cells.waits < cells.first {
			vector.AddScaled(entry[cells.waits:], weight*exit[j.First], s.waits(int(j.First) - cells.waits)[:cells.first-cells.waits])
		}
		if j.Waits == prove.AnyTime && cells.first == int(j.First) {
			early[j.Entry] += weight * exit[j.First] * s.wait(cells.first-begin)
		}
		work += 10 + (cells.stop-cells.waits)/5
	}
	return work + len(s.InBlock[block])
}

// termsFrom lists the ways on from an exit that a truck can still take in a cell.
func (s *softGrid) termsFrom(exit, cell int) []vector.Term {
	terms := s.terms[s.firstTerm[exit]:s.firstTerm[exit+1]]
	for len(terms) > 0 && cell+int(terms[len(terms)-1].Tag) > s.Last {
		terms = terms[:len(terms)-1]
	}
	return terms
}

func inLanes(cells int) int { return (cells + vector.Lanes - 1) / vector.Lanes * vector.Lanes }

func (s *softGrid) exitsBackward(w *workspace, begin, end int) (work int) {
	for exit := range s.Prover.Exits {
		first, stop := s.Within(exit, begin, end)
		if first >= stop {
			continue
		}
		row, terms := w.fromExit.From(int32(exit), first)[:stop-first], s.termsFrom(exit, first)
		if lanes := inLanes(len(row)); lanes == len(row) {
			vector.Gather(row, w.fromEntry.Cells[first:], terms)
		} else {
			vector.Gather(w.strip[:lanes], w.fromEntry.Cells[first:], terms)
			copy(row, w.strip[:])
		}
		work += 12 + len(terms)*(8+len(row))/10
	}
	return work + len(s.Prover.Exits)
}

// forward follows the trucks that have departed, and sums up what they drive.
func (s *softGrid) forward(w *workspace, pace prove.Pace) bool {
	// waited is the weight, at the start of the block, of having come to an entry before.
	waited := w.waiting
	clear(waited)
	clear(s.usage)
	for block := s.First / s.Block; block <= s.Last/s.Block; block++ {
		begin, end := s.BlockCells(block)
		work := s.exitsForward(w, begin, end) + s.jobsForward(w, block, waited)
		for entry := range waited {
			waited[entry] = unlessTiny(waited[entry]*s.wait(end-begin) + vector.Dot(s.waits(end-begin), w.toEntry.From(int32(entry), begin)))
		}
		if !pace(work + len(waited)*(6+(end-begin)/6)) {
			return false
		}
	}
	s.orders, s.load = 0, 0
	for i, use := range s.usage {
		s.orders, s.load = s.orders+use*float64(s.Prover.Items[i].Orders), s.load+use*s.Prover.Items[i].Load
	}
	to, on := w.toEntry.From(s.homeRow(), 0), w.fromEntry.From(s.homeRow(), 0)
	for cell := s.First; cell <= s.Last; cell++ {
		s.duty += to[cell] * on[cell] * s.Begins[cell]
	}
	return true
}

func (s *softGrid) exitsForward(w *workspace, begin, end int) (work int) {
	for exit := range s.Prover.Exits {
		first, stop := s.Within(exit, begin, end)
		if first >= stop {
			continue
		}
		row := w.toExit.From(int32(exit), first)[:stop-first]
		work += 6 + len(row)/6
		if vector.Dot(row, w.fromExit.From(int32(exit), first)) < negligibleFlow*s.leaving {
			continue
		}
		if lanes := inLanes(len(row)); lanes != len(row) {
			clear(w.strip[copy(w.strip[:], row):lanes])
			row = w.strip[:lanes]
		}
		terms := s.termsFrom(exit, first)
		vector.Scatter(w.toEntry.Cells[first:], row, terms)
		work += 6 + len(terms)*(8+len(row))/6
	}
	return work + len(s.Prover.Exits)
}

func (s *softGrid) jobsForward(w *workspace, block int, waited []float64) (work int) {
	begin, end := s.BlockCells(block)
	for _, k := range s.InBlock[block] {
		j, weight := &s.Jobs[k], w.weights[k]
		if weight == 0 {
			continue
		}
		cells := s.spanOf(j, begin, end)
		if cells.waits == cells.stop {
			continue
		}
		entry, exit, on := w.toEntry.From(j.Entry, 0), w.toExit.From(j.Exit, int(j.Steps)), w.fromExit.From(j.Exit, int(j.Steps))
		use := vector.PassOn(exit[cells.first:], on[cells.first:], weight, entry[cells.first:cells.late])
		for t := cells.late; t < cells.stop; t++ {
			late := weight * s.late[t-int(j.OnTime)] * entry[t]
			exit[t], use = exit[t]+late, use+late*on[t]
		}
		var early float64
		if cells.waits < cells.first {
			early = vector.Dot(entry[cells.waits:cells.first], s.waits(int(j.First)-cells.waits))
		}
		if j.Waits == prove.AnyTime && cells.first == int(j.First) {
			early += waited[j.Entry] * s.wait(cells.first-begin)
		}
		if early > 0 {
			exit[j.First], use = exit[j.First]+weight*early, use+weight*early*on[j.First]
		}
		s.usage[j.Item] += use
		work += 12 + (cells.stop-cells.waits)/4
	}
	return work + len(s.InBlock[block])
}
