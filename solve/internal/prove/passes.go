package prove

// backward sums the weight of all ways home from each place and cell.
func (s *softGrid) backward(gains []float64, temperature float64, pace Pace) bool {
	for j := range s.jobs {
		job := &s.jobs[j]
		s.weights[j] = s.weight(gains[job.item]-s.f.toll(&s.v.items[job.item]), job.steps, temperature)
	}
	// early is the weight, at the end of the block, of waiting at an in for a later job.
	early := make([]float64, len(s.v.ins))
	for end := s.cells; end > 0; end -= s.block {
		begin := max(0, end-s.block)
		for in := range early {
			setScaled(s.onIn.from(int32(in), begin), early[in], s.waits(end-begin))
			if early[in] *= s.wait(end - begin); early[in] < tiny {
				early[in] = 0
			}
		}
		work := len(early)*(end-begin+8) + s.jobsBackward(begin, end, early) + s.exitsBackward(begin, end)
		if !pace(work / 3) {
			return false
		}
	}
	return true
}

func (s *softGrid) jobsBackward(begin, end int, early []float64) (work int) {
	for j := range s.jobs {
		job, weight := &s.jobs[j], s.weights[j]
		if int(job.last) < begin {
			return work + 3*j
		}
		if int(job.first) >= end || weight == 0 {
			continue
		}
		first, stop := max(begin, int(job.first)), min(end, int(job.last)+1)
		onTime := max(first, min(stop, int(job.onTime)+1))
		in, out := s.onIn.from(job.in, 0), s.onOut.from(job.out, int(job.steps))
		addScaled(in[first:], weight, out[first:onTime])
		for t := onTime; t < stop; t++ {
			in[t] += weight * s.late[t-int(job.onTime)] * out[t]
		}
		if first == int(job.first) {
			addScaled(in[begin:], weight*out[first], s.waits(first-begin))
			early[job.in] += weight * out[first] * s.wait(first-begin)
		}
		work += stop - first + 15
	}
	return work + 3*len(s.jobs)
}

// within is the cells of a block in which a truck can be at an out, and the arcs that it can still take.
func (s *softGrid) within(out, begin, end int) (first, stop int, arcs []softArc) {
	e := &s.exits[out]
	first, stop = max(begin, int(e.first)), min(end, int(e.last)+1)
	if first >= stop {
		return 0, 0, nil
	}
	for arcs = s.live[out]; len(arcs) > 0 && first+int(arcs[len(arcs)-1].steps) >= s.cells; {
		arcs = arcs[:len(arcs)-1]
	}
	return first, stop, arcs
}

func (s *softGrid) exitsBackward(begin, end int) (work int) {
	for p := range s.exits {
		first, stop, arcs := s.within(p, begin, end)
		if first == stop {
			continue
		}
		out, in := s.onOut.from(int32(p), first)[:stop-first], s.onIn.cells[first:]
		work += (len(arcs) + 3) * (len(out) + 4)
		clear(out)
		if home := first + int(s.exits[p].home.steps); home < s.cells {
			setScaled(out, s.home[p], s.idle[home:min(s.cells, home+len(out))])
		}
		for ; len(arcs) >= 4; arcs = arcs[4:] {
			addFour(out, in, (*[4]softArc)(arcs))
		}
		for _, a := range arcs {
			addScaled(out, a.weight, in[a.ahead:][:len(out)])
		}
		for t, weight := range out {
			if weight < tiny {
				out[t] = 0
			}
		}
	}
	return work + 4*len(s.exits)
}

// forward follows the trucks that have departed, adds how often each item is driven to usage, and
// returns the orders and the load that they drive in all.
func (s *softGrid) forward(usage []float64, pace Pace) (orders, load float64, done bool) {
	clear(s.toOut.cells)
	// waited is the weight, at the start of the block, of having come to an in before.
	waited, uses := make([]float64, len(s.v.ins)), make([]float64, len(s.jobs))
	for begin := 0; begin < s.cells; begin += s.block {
		end := min(s.cells, begin+s.block)
		work := s.exitsForward(begin, end) + s.jobsForward(begin, end, waited, uses) + len(waited)*(end-begin+8)
		for in := range waited {
			if waited[in] = waited[in]*s.wait(end-begin) + dot(s.waits(end-begin), s.toIn.from(int32(in), begin)); waited[in] < tiny {
				waited[in] = 0
			}
		}
		if !pace(work / 3) {
			return 0, 0, false
		}
	}
	for j, use := range uses {
		usage[s.jobs[j].item] += use
		orders, load = orders+use, load+use*s.v.items[s.jobs[j].item].Load
	}
	return orders, load, true
}

func (s *softGrid) exitsForward(begin, end int) (work int) {
	for p := range s.exits {
		first, stop, arcs := s.within(p, begin, end)
		out := s.toOut.from(int32(p), first)[:stop-first]
		if work += len(out) + 4; first == stop || dot(out, s.onOut.from(int32(p), first)) < 1e-7*s.leaving {
			continue
		}
		for _, a := range arcs {
			addScaled(s.toIn.cells[first+int(a.ahead):], a.weight, out)
		}
		work += len(arcs) * (3*len(out)/2 + 6)
	}
	return work
}

func (s *softGrid) jobsForward(begin, end int, waited, uses []float64) (work int) {
	for j := range s.jobs {
		job, weight := &s.jobs[j], s.weights[j]
		if int(job.last) < begin {
			return work + 3*j
		}
		if int(job.first) >= end || weight == 0 {
			continue
		}
		first, stop := max(begin, int(job.first)), min(end, int(job.last)+1)
		onTime := max(first, min(stop, int(job.onTime)+1))
		in, out, on := s.toIn.from(job.in, 0), s.toOut.from(job.out, int(job.steps)), s.onOut.from(job.out, int(job.steps))
		use := passOn(out[first:], on[first:], weight, in[first:onTime])
		for t := onTime; t < stop; t++ {
			use += passOn(out[t:], on[t:], weight*s.late[t-int(job.onTime)], in[t:t+1])
		}
		if first == int(job.first) {
			early := [1]float64{waited[job.in]*s.wait(first-begin) + dot(s.waits(first-begin), in[begin:])}
			use += passOn(out[first:], on[first:], weight, early[:])
		}
		uses[j] += use
		work += 2*(stop-first) + 15
	}
	return work + 3*len(s.jobs)
}
