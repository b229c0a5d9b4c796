package prove

import (
	"math"

	"github.com/drayplan/drayplan/solve/internal/vector"
)

// completions holds the most that a truck can still gain from each place and time until it is home,
// with the pay that it saves by being home early. It counts walks, which may repeat orders, and so
// never falls short of a real route.
type completions struct {
	shift
	fromIn, fromOut table
	// ceiling is the best of fromIn in each cell, and home what a truck gains by being home in each.
	ceiling, home []float64
	// later is fromIn just after the block under way.
	later []float64
	// only, if set, marks the links that count. The tables then guide a search, and prove nothing.
	only []bool
}

var unreachable = math.Inf(-1)

// fill works the tables out backwards in time, and reports whether pace let it finish.
func (c *completions) fill(s shift, gains []float64, only []bool, pace Pace) bool {
	c.shift, c.only = s, only
	c.fromIn.resize(len(s.v.ins), s.width)
	c.fromOut.resize(len(s.v.outs), s.width)
	c.ceiling, c.home, c.later = resized(c.ceiling, s.width), resized(c.home, s.width), resized(c.later, len(s.v.ins))
	fill(c.ceiling, unreachable)
	fill(c.later, unreachable)
	for cell := s.first; cell <= s.last; cell++ {
		c.home[cell] = s.unpaid(cell)
	}
	for block := s.last / s.block; block >= s.first/s.block; block-- {
		begin, end := s.blockCells(block)
		if !pace(c.fillIns(block, begin, end, gains) + c.fillOuts(begin, end)) {
			return false
		}
	}
	return true
}

func (c *completions) fillIns(block, begin, end int, gains []float64) (work int) {
	for in, later := range c.later {
		fill(c.fromIn.from(int32(in), begin)[:end-begin], later)
	}
	perLateStep := c.v.w.PerLateTick * float64(c.step)
	for _, k := range c.inBlock[block] {
		j := &c.jobs[k]
		first, stop := max(begin, int(j.first)), min(end, int(j.last)+1, c.last+1-int(j.steps))
		if first >= stop || gains[j.item] == unreachable {
			continue
		}
		gain, onTime := gains[j.item]-c.f.toll(&c.v.items[j.item]), max(first, min(stop, int(j.onTime)+1))
		in, out := c.fromIn.from(j.in, 0), c.fromOut.from(j.out, int(j.steps))
		vector.MaxPlus(in[first:], gain, out[first:onTime])
		for t := onTime; t < stop; t++ {
			in[t] = max(in[t], gain+out[t]-perLateStep*float64(t-int(j.onTime)))
		}
		work += 8 + (stop-first)/4
	}
	// Arriving earlier never hurts, which also covers waiting for a window.
	for in, best := range c.later {
		row := c.fromIn.from(int32(in), begin)[:end-begin]
		for t := len(row) - 1; t >= 0; t-- {
			if row[t] > best {
				best = row[t]
			}
			row[t] = best
		}
		c.later[in] = best
		vector.MaxPlus(c.ceiling[begin:], 0, row)
	}
	return work + len(c.later)*(10+end-begin)
}

// fillOuts skips each link that at its best, in the block's first cell, is no better than the last cell already is.
func (c *completions) fillOuts(begin, end int) (work int) {
	n, rates := c.v.network, c.f.rates
	for out := range c.v.outs {
		first, stop := c.within(out, begin, end)
		if first >= stop {
			continue
		}
		row := c.fromOut.from(int32(out), first)[:stop-first]
		fill(row, unreachable)
		if steps, cost := c.wayHome(out); first+steps <= c.last {
			vector.MaxPlus(row, -cost, c.home[first+steps:min(c.last+1, stop+steps)])
		}
		links := n.of(out)
		steps, ceiling, ins := c.steps[n.first[out]:][:len(links)], c.ceiling[:c.last+1], c.fromIn.cells
		var only []bool
		if c.only != nil {
			only = c.only[n.first[out]:][:len(links)]
		}
		for k, worst := 0, row[len(row)-1]; k < len(links); k++ {
			if only != nil && !only[k] {
				continue
			}
			at, l := first+int(steps[k]), &links[k]
			if at >= len(ceiling) || ceiling[at] <= worst {
				break
			}
			work += 2
			if cell, cost := int(l.to)*c.width+at, rates.Of(l.km, l.drive); ins[cell]-cost > worst {
				vector.MaxPlus(row, -cost, ins[cell:cell+min(len(row), len(ceiling)-at)])
				work, worst = work+4+len(row)/8, row[len(row)-1]
			}
		}
		work += len(only) / 2
		work += 15 + len(row)/2
	}
	return work
}

// after is the most that a truck can gain on from an out, which it leaves in a cell or later.
func (c *completions) after(out int32, cell int) float64 {
	first, stop := c.within(int(out), c.first, c.last+1)
	if first >= stop || cell > c.last {
		return unreachable
	}
	return c.fromOut.from(out, max(first, min(cell, stop-1)))[0]
}

// bestWalk is the most that a truck of the kind gains on any walk, before its fixed cost.
func (c *completions) bestWalk(kind int) float64 {
	cells, row, best := c.departures(c.v.opens[kind]), c.fromOut.from(c.v.startOf[kind], 0), unreachable
	for cell := int(cells.first); cell <= int(cells.last); cell++ {
		// The truck may leave at the very end of the cell.
		best = max(best, row[cell]-c.unpaid(cell+1))
	}
	return best + c.f.unused(0, 0) + c.f.refund(c.clock)
}

func fill(cells []float64, value float64) {
	for k := range cells {
		cells[k] = value
	}
}

// resized returns so many cells, in the memory of others where that is enough. They are not set.
func resized(cells []float64, length int) []float64 {
	if cap(cells) < length {
		return make([]float64, length)
	}
	return cells[:length]
}
