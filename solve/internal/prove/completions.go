package prove

import (
	"math"

	"github.com/drayplan/drayplan/solve/internal/vector"
)

// completions holds the most that a truck can still gain from each place and time until it is home,
// with the pay that it saves by being home early. It counts walks, which may repeat orders, and so
// never falls short of a real route.
type completions struct {
	Shift
	fromEntry, fromExit Table
	// ceiling is the best of fromEntry in each cell, and home what a truck gains by being home in each.
	ceiling, home []float64
	// later is fromEntry just after the block under way.
	later []float64
	// activeLinks, if set, marks the links that count. The tables then guide a search, and prove nothing.
	activeLinks []bool
}

// Unreachable is the gain of what no truck can do.
var Unreachable = math.Inf(-1)

// fill works the tables out backwards in time, and reports whether pace let it finish.
func (c *completions) fill(s Shift, gains []float64, active []bool, pace Pace) bool {
	c.Shift, c.activeLinks = s, active
	c.fromEntry.Resize(len(s.Prover.Entries), s.Width)
	c.fromExit.Resize(len(s.Prover.Exits), s.Width)
	c.ceiling, c.home, c.later = Resized(c.ceiling, s.Width), Resized(c.home, s.Width), Resized(c.later, len(s.Prover.Entries))
	Fill(c.ceiling, Unreachable)
	Fill(c.later, Unreachable)
	for cell := s.First; cell <= s.Last; cell++ {
		c.home[cell] = s.Unpaid(cell)
	}
	for block := s.Last / s.Block; block >= s.First/s.Block; block-- {
		begin, end := s.BlockCells(block)
		if !pace(c.fillEntries(block, begin, end, gains) + c.fillExits(begin, end)) {
			return false
		}
	}
	return true
}

func (c *completions) fillEntries(block, begin, end int, gains []float64) (work int) {
	for entry, later := range c.later {
		Fill(c.fromEntry.From(int32(entry), begin)[:end-begin], later)
	}
	perLateStep := c.Prover.Weights.PerLateTick * float64(c.Step)
	for _, k := range c.InBlock[block] {
		j := &c.Jobs[k]
		first, stop := max(begin, int(j.First)), min(end, int(j.Last)+1, c.Last+1-int(j.Steps))
		if first >= stop || gains[j.Item] == Unreachable {
			continue
		}
		gain, onTime := gains[j.Item]-c.family.ResourceCharge(&c.Prover.Items[j.Item]), max(first, min(stop, int(j.OnTime)+1))
		entry, exit := c.fromEntry.From(j.Entry, 0), c.fromExit.From(j.Exit, int(j.Steps))
		vector.MaxPlus(entry[first:], gain, exit[first:onTime])
		for t := onTime; t < stop; t++ {
			entry[t] = max(entry[t], gain+exit[t]-perLateStep*float64(t-int(j.OnTime)))
		}
		work += 8 + (stop-first)/4
	}
	// Arriving earlier never hurts, which also covers waiting for a window.
	for entry, best := range c.later {
		row := c.fromEntry.From(int32(entry), begin)[:end-begin]
		for t := len(row) - 1; t >= 0; t-- {
			if row[t] > best {
				best = row[t]
			}
			row[t] = best
		}
		c.later[entry] = best
		vector.MaxPlus(c.ceiling[begin:], 0, row)
	}
	return work + len(c.later)*(10+end-begin)
}

// fillExits works out fromExit for a block. Gains only fall with time, so it skips a link whose
// gain in the block's first cell does not beat what the last cell has already.
func (c *completions) fillExits(begin, end int) (work int) {
	n, rates := c.Prover.Network, c.family.Rates
	for exit := range c.Prover.Exits {
		first, stop := c.Within(exit, begin, end)
		if first >= stop {
			continue
		}
		row := c.fromExit.From(int32(exit), first)[:stop-first]
		Fill(row, Unreachable)
		if steps, cost := c.WayHome(exit); first+steps <= c.Last {
			vector.MaxPlus(row, -cost, c.home[first+steps:min(c.Last+1, stop+steps)])
		}
		links := n.Of(exit)
		steps, ceiling, entries := c.Steps[n.First[exit]:][:len(links)], c.ceiling[:c.Last+1], c.fromEntry.Cells
		var active []bool
		if c.activeLinks != nil {
			active = c.activeLinks[n.First[exit]:][:len(links)]
		}
		for k, worst := 0, row[len(row)-1]; k < len(links); k++ {
			if active != nil && !active[k] {
				continue
			}
			at, l := first+int(steps[k]), &links[k]
			if at >= len(ceiling) || ceiling[at] <= worst {
				break
			}
			work += 2
			if cell, cost := int(l.To)*c.Width+at, rates.Of(l.Km, l.Drive); entries[cell]-cost > worst {
				vector.MaxPlus(row, -cost, entries[cell:cell+min(len(row), len(ceiling)-at)])
				work, worst = work+4+len(row)/8, row[len(row)-1]
			}
		}
		work += len(active) / 2
		work += 15 + len(row)/2
	}
	return work
}

// after is the most that a truck can still gain from an exit that it leaves in a cell or later.
func (c *completions) after(exit int32, cell int) float64 {
	first, stop := c.Within(int(exit), c.First, c.Last+1)
	if first >= stop || cell > c.Last {
		return Unreachable
	}
	return c.fromExit.From(exit, max(first, min(cell, stop-1)))[0]
}

// bestWalk is the most that a truck of the kind gains on any walk, before its fixed cost.
func (c *completions) bestWalk(kind int) float64 {
	cells, row, best := c.Departures(c.Prover.Opens[kind]), c.fromExit.From(c.Prover.StartOf[kind], 0), Unreachable
	for cell := int(cells.First); cell <= int(cells.Last); cell++ {
		// The truck may leave at the very end of the cell.
		best = max(best, row[cell]-c.Unpaid(cell+1))
	}
	return best + c.family.UnusedCredit(0, 0) + c.family.refund(c.Clock)
}
