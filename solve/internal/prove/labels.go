package prove

import (
	"slices"

	"github.com/drayplan/drayplan/solve/internal/flat"
)

// label is a partial route, just after its last item.
type label struct {
	item, orders int32
	// ready is the earliest that the truck can go on, and busy its time so far without waits.
	// lastDeparture is the latest departure from its start that the windows so far allow.
	ready, busy, lastDeparture flat.Ticks
	// net is the gain so far, less the prices and before the driver's pay.
	net, load float64
	// upperBound is the most that any route which begins so can gain net.
	upperBound float64
	// rest is what all items that are left could add, for days without a grid.
	rest float64
	// set is a hash of its items, whatever their sequence.
	set uint64
}

// duty is the shortest that a truck can have been out for.
func (at *label) duty() flat.Ticks { return max(at.busy, at.ready-at.lastDeparture) }

// seenLabel remembers a partial route, so that the same orders in a worse sequence are dropped.
type seenLabel struct {
	key                        uint64
	ready, busy, lastDeparture flat.Ticks
	net                        float64
}

// dominated reports whether the same orders were seen in a sequence that is no worse.
func (e *Enumerator) dominated(at *label) bool {
	if e.timing != byEngine && (e.v.Problem.Detailed() || len(e.v.Problem.Handovers) > 0) {
		return false
	}
	key := at.set + uint64(e.v.Items[at.item].Exit)*0x9e3779b97f4a7c15
	seen := &e.seen[key>>20%seenLabels]
	if seen.key == key && seen.ready <= at.ready && seen.net >= at.net-1e-9 &&
		(!e.f.ChoosesDeparture() || seen.busy <= at.busy && seen.lastDeparture >= at.lastDeparture) {
		return true
	}
	*seen = seenLabel{key, at.ready, at.busy, at.lastDeparture, at.net}
	return false
}

// extend adds to options the ways on from a label whose upper bound beats the threshold.
func (e *Enumerator) extend(at *label) {
	if int(at.orders) >= e.f.MaxOrders {
		return
	}
	exit := e.v.StartOf[e.kind]
	if at.item != flat.NoNode {
		exit = e.v.Items[at.item].Exit
	}
	if !e.hasGrid {
		for entry := range e.v.Entries {
			e.enter(at, e.v.Exits[exit], int32(entry))
		}
		return
	}
	c, n := &e.completion, e.v.Network
	now, steps := max(c.First, c.cell(at.ready-e.v.leeway)), c.Steps[n.First[exit]:]
	needed := e.Threshold - at.net - e.credit(at) - e.f.PerMinute()*(e.minutes(at.lastDeparture)-c.Begins[c.Last])
	for k, l := range n.Of(int(exit)) {
		t := now + int(steps[k])
		if t > c.Last || c.ceiling[t] <= needed {
			break
		}
		if c.fromEntry.From(l.To, t)[0]-e.f.Rates.Of(l.Km, l.Drive) > needed {
			e.enter(at, e.v.Exits[exit], l.To)
		}
	}
}

// credit is what the resource duals owe a route for the limits that it has not used up.
func (e *Enumerator) credit(at *label) float64 {
	return e.f.UnusedCredit(at.load, int(at.orders)) + e.refund
}

// enter tries each item that begins at an entry.
func (e *Enumerator) enter(at *label, from flat.Place, entry int32) {
	p := e.v.Problem
	link := p.Link(from, e.v.Entries[entry])
	arrival, net := at.ready+link.Time, at.net-e.f.Rates.Of(link.Km, link.Drive)
	for _, i := range e.v.itemsAt[entry] {
		it := &e.v.Items[i]
		if e.Left[i] <= 0 || arrival > it.Latest {
			continue
		}
		stretch := slices.IndexFunc(e.stretches[i], func(s flat.Stretch) bool { return arrival <= s.Latest })
		if stretch < 0 || at.load+it.Load > e.f.Capacity || int(at.orders)+int(it.Orders) > e.f.MaxOrders || !e.v.admits(it, e.kind) {
			continue
		}
		first, last := &e.stretches[i][stretch], &e.stretches[i][len(e.stretches[i])-1]
		next := label{
			item: i, orders: at.orders + int32(it.Orders), net: net + e.gains[i], load: at.load + it.Load, set: at.set + it.key,
			ready: first.Leave(arrival), busy: at.busy + link.Time + first.Duration,
			lastDeparture: min(at.lastDeparture, last.Latest-link.Time-at.busy),
		}
		if !p.Traffic.Even() {
			next.ready = p.LeaveInTraffic(from, at.ready-e.v.leeway, it.Nodes[0])
		}
		if next.ready > e.f.Close || next.duty() > e.f.MaxDuty {
			continue
		}
		if p.AllowsLateness() {
			next.net -= e.v.Weights.PerLateTick * float64(max(0, p.Lateness(it.Nodes[0], arrival)-2*e.v.leeway))
		}
		if e.hasGrid {
			next.upperBound = next.net + e.credit(&next)
			next.upperBound += e.completionBound(&next, it.Exit, e.Threshold-next.upperBound)
		} else {
			next.rest = at.rest - max(0, e.gains[i])
			next.upperBound = next.net + next.rest + 1e-9 - e.f.Rates.Pay(e.minutes(next.duty()-e.v.leeway))
		}
		if next.upperBound > e.Threshold {
			e.options = append(e.options, next)
		}
	}
}

// completionBound is the most that a label can still gain, less the grid's charge for its whole duty, or
// any figure up to needed if it cannot gain more than that. A truck that leaves later is paid for less
// time, but may be at the exit later too.
func (e *Enumerator) completionBound(at *label, exit int32, needed float64) float64 {
	c, perMinute := &e.completion, e.f.PerMinute()
	cell := c.cell(at.ready - e.v.leeway)
	soonest := c.after(exit, cell)
	if perMinute == 0 {
		return soonest
	}
	lastDeparture, busy, charge := e.minutes(at.lastDeparture), e.minutes(at.busy-e.v.leeway), perMinute*c.Begins[c.Last]
	if most := soonest + perMinute*lastDeparture - charge; most <= needed {
		return most
	}
	first, stop := c.Within(int(exit), c.First, c.Last+1)
	// From the cell in which the last departure brings it here, a truck can only lose.
	last := min(c.Last, max(cell, c.cell(at.lastDeparture+at.busy)+1))
	best := c.after(exit, last) + perMinute*lastDeparture
	if cell < first {
		best = max(best, soonest+perMinute*min(lastDeparture, c.Begins[first]-busy))
	}
	row := c.fromExit.From(exit, 0)
	e.owed += 30 + max(0, last-max(cell, first))
	for cell = max(cell, first); cell < min(last, stop); cell++ {
		departure := c.Begins[cell+1] - busy
		if departure > lastDeparture {
			departure = lastDeparture
		}
		if gain := row[cell] + perMinute*departure; gain > best {
			best = gain
		}
	}
	return best - charge
}
