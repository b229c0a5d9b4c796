package prove

import "github.com/drayplan/drayplan/solve/internal/vector"

// backward sums the weight of all ways home from each place and cell.
func (s *softGrid) backward(w *workspace, pace Pace) bool {
	// early is the weight, at the end of the block, of waiting at an in for a later job.
	early := w.waiting
	clear(early)
	for block := s.last / s.block; block >= s.first/s.block; block-- {
		begin, end := s.blockCells(block)
		for in := range early {
			vector.SetScaled(w.onIn.from(int32(in), begin), early[in], s.waits(end-begin))
			early[in] = unlessTiny(early[in] * s.wait(end-begin))
		}
		if !pace(len(early)*(5+(end-begin)/6) + s.jobsBackward(w, block, early) + s.outsBackward(w, begin, end)) {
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

func (s *softGrid) spanOf(j *job, begin, end int) span {
	first, stop := int(j.first), min(end, int(j.last)+1, s.last+1-int(j.steps))
	if first > s.last-int(j.steps) {
		return span{}
	}
	from := max(begin, min(first, end))
	return span{min(from, max(begin, int(j.waits))), from, max(from, min(stop, int(j.onTime)+1)), max(from, stop)}
}

func (s *softGrid) jobsBackward(w *workspace, block int, early []float64) (work int) {
	begin, end := s.blockCells(block)
	for _, k := range s.inBlock[block] {
		j, weight := &s.jobs[k], w.weights[k]
		if weight == 0 {
			continue
		}
		cells := s.spanOf(j, begin, end)
		if cells.waits == cells.stop {
			continue
		}
		in, out := w.onIn.from(j.in, 0), w.onOut.from(j.out, int(j.steps))
		vector.AddScaled(in[cells.first:], weight, out[cells.first:cells.late])
		for t := cells.late; t < cells.stop; t++ {
			in[t] += weight * s.late[t-int(j.onTime)] * out[t]
		}
		if cells.waits < cells.first {
			vector.AddScaled(in[cells.waits:], weight*out[j.first], s.waits(int(j.first) - cells.waits)[:cells.first-cells.waits])
		}
		if j.waits == anyTime && cells.first == int(j.first) {
			early[j.in] += weight * out[j.first] * s.wait(cells.first-begin)
		}
		work += 10 + (cells.stop-cells.waits)/5
	}
	return work + len(s.inBlock[block])
}

// termsFrom lists the ways on from an out that a truck can still take in a cell.
func (s *softGrid) termsFrom(out, cell int) []vector.Term {
	terms := s.terms[s.firstTerm[out]:s.firstTerm[out+1]]
	for len(terms) > 0 && cell+int(terms[len(terms)-1].Tag) > s.last {
		terms = terms[:len(terms)-1]
	}
	return terms
}

func inLanes(cells int) int { return (cells + vector.Lanes - 1) / vector.Lanes * vector.Lanes }

func (s *softGrid) outsBackward(w *workspace, begin, end int) (work int) {
	for out := range s.v.outs {
		first, stop := s.within(out, begin, end)
		if first >= stop {
			continue
		}
		row, terms := w.onOut.from(int32(out), first)[:stop-first], s.termsFrom(out, first)
		if lanes := inLanes(len(row)); lanes == len(row) {
			vector.Gather(row, w.onIn.cells[first:], terms)
		} else {
			vector.Gather(w.strip[:lanes], w.onIn.cells[first:], terms)
			copy(row, w.strip[:])
		}
		work += 12 + len(terms)*(8+len(row))/10
	}
	return work + len(s.v.outs)
}

// forward follows the trucks that have departed, and sums up what they drive.
func (s *softGrid) forward(w *workspace, pace Pace) bool {
	// waited is the weight, at the start of the block, of having come to an in before.
	waited := w.waiting
	clear(waited)
	clear(s.usage)
	for block := s.first / s.block; block <= s.last/s.block; block++ {
		begin, end := s.blockCells(block)
		work := s.outsForward(w, begin, end) + s.jobsForward(w, block, waited)
		for in := range waited {
			waited[in] = unlessTiny(waited[in]*s.wait(end-begin) + vector.Dot(s.waits(end-begin), w.toIn.from(int32(in), begin)))
		}
		if !pace(work + len(waited)*(6+(end-begin)/6)) {
			return false
		}
	}
	s.orders, s.load = 0, 0
	for i, use := range s.usage {
		s.orders, s.load = s.orders+use*float64(s.v.items[i].Orders), s.load+use*s.v.items[i].Load
	}
	to, on := w.toIn.from(s.homeRow(), 0), w.onIn.from(s.homeRow(), 0)
	for cell := s.first; cell <= s.last; cell++ {
		s.duty += to[cell] * on[cell] * s.begins[cell]
	}
	return true
}

func (s *softGrid) outsForward(w *workspace, begin, end int) (work int) {
	for out := range s.v.outs {
		first, stop := s.within(out, begin, end)
		if first >= stop {
			continue
		}
		row := w.toOut.from(int32(out), first)[:stop-first]
		work += 6 + len(row)/6
		if vector.Dot(row, w.onOut.from(int32(out), first)) < 1e-7*s.leaving {
			continue
		}
		if lanes := inLanes(len(row)); lanes != len(row) {
			clear(w.strip[copy(w.strip[:], row):lanes])
			row = w.strip[:lanes]
		}
		terms := s.termsFrom(out, first)
		vector.Scatter(w.toIn.cells[first:], row, terms)
		work += 6 + len(terms)*(8+len(row))/6
	}
	return work + len(s.v.outs)
}

func (s *softGrid) jobsForward(w *workspace, block int, waited []float64) (work int) {
	begin, end := s.blockCells(block)
	for _, k := range s.inBlock[block] {
		j, weight := &s.jobs[k], w.weights[k]
		if weight == 0 {
			continue
		}
		cells := s.spanOf(j, begin, end)
		if cells.waits == cells.stop {
			continue
		}
		in, out, on := w.toIn.from(j.in, 0), w.toOut.from(j.out, int(j.steps)), w.onOut.from(j.out, int(j.steps))
		use := vector.PassOn(out[cells.first:], on[cells.first:], weight, in[cells.first:cells.late])
		for t := cells.late; t < cells.stop; t++ {
			late := weight * s.late[t-int(j.onTime)] * in[t]
			out[t], use = out[t]+late, use+late*on[t]
		}
		var early float64
		if cells.waits < cells.first {
			early = vector.Dot(in[cells.waits:cells.first], s.waits(int(j.first)-cells.waits))
		}
		if j.waits == anyTime && cells.first == int(j.first) {
			early += waited[j.in] * s.wait(cells.first-begin)
		}
		if early > 0 {
			out[j.first], use = out[j.first]+weight*early, use+weight*early*on[j.first]
		}
		s.usage[j.item] += use
		work += 12 + (cells.stop-cells.waits)/4
	}
	return work + len(s.inBlock[block])
}
