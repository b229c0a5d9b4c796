package prove

import (
	"cmp"
	"slices"
)

// setPacking combines routes into a plan by depth-first search. A plan falls short of the bound
// by its routes' reduced costs, plus the prices of the orders that it leaves out and of its idle
// trucks. A branch is cut once the first two add up to the gap.
type setPacking struct {
	v    *Prover
	pace Pace
	// judge is nil where any routes go together.
	judge  Judge
	prices []float64
	bound  float64
	// order lists the items as they are decided; options holds each route under its first item in that order.
	order   []int32
	options [][]option
	left    Demand
	trucks  int

	chosen, best []*Column
	// gain is that of the best plan so far.
	gain    float64
	stopped bool
}

type option struct {
	*Column
	reducedCost float64
	// mask has a bit for each of its items that is among the first 64 without twins.
	mask uint64
}

// Pack looks among some routes for a plan that gains more than gain on at most so many trucks, or returns nil.
// The duals must bound every plan made of those routes. It proves nothing about the day.
func (v *Prover) Pack(columns []Column, d Duals, gain float64, trucks int, judge Judge, pace Pace) Routes {
	p := v.newSetPacking(columns, d, gain, pace)
	p.trucks, p.judge = min(p.trucks, trucks), judge
	p.run()
	return p.plan()
}

func (v *Prover) newSetPacking(columns []Column, d Duals, gain float64, pace Pace) *setPacking {
	p := &setPacking{
		v: v, pace: pace, prices: d.Prices, bound: d.Gain, order: byPrice(d.Prices[:len(v.Items)]),
		options: make([][]option, len(v.Items)), left: v.FullDemand(), gain: gain,
	}
	rank, bits, bit := make([]int, len(v.Items)), make([]uint64, len(v.Items)), uint64(1)
	for k, item := range p.order {
		rank[item] = k
		if p.left.Items[item] == 1 {
			bits[item], bit = bit, bit<<1
		}
	}
	for k := range columns {
		c := &columns[k]
		o, first := option{Column: c, reducedCost: d.TruckPrices[c.Kind] - c.NetGain(d.Prices)}, len(rank)
		for _, item := range c.Items {
			first, o.mask = min(first, rank[item]), o.mask|bits[item]
		}
		p.options[first] = append(p.options[first], o)
	}
	for _, options := range p.options {
		slices.SortStableFunc(options, func(a, b option) int { return cmp.Compare(a.reducedCost, b.reducedCost) })
	}
	p.trucks = p.left.TruckCount()
	return p
}

// run reports whether it saw every combination.
func (p *setPacking) run() bool {
	p.branch(0, 0, 0, 0, 0)
	return !p.stopped
}

// branch decides the items from a rank on. The options of that rank before index from have been tried. loss is
// how far the chosen routes and the items that were passed over fall short of the bound.
func (p *setPacking) branch(rank, from int, used uint64, gain, loss float64) {
	if gain > p.gain+1e-9 {
		p.keep(gain)
	}
	for ; rank < len(p.order) && len(p.chosen) < p.trucks && loss < p.bound-p.gain; rank, from = rank+1, 0 {
		item := p.order[rank]
		if p.left.Items[item] == 0 {
			continue
		}
		k, options := from, p.options[rank]
		for ; k < len(options) && loss+options[k].reducedCost < p.bound-p.gain && !p.stopped; k++ {
			if o := &options[k]; o.mask&used == 0 && p.take(o.Column) {
				p.branch(rank, k, used|o.mask, gain+o.Gain, loss+o.reducedCost)
				p.release(o.Column, len(o.Items))
			}
		}
		if p.stopped = p.stopped || !p.pace(30+5*(k-from)); p.stopped {
			return
		}
		loss += float64(p.left.Items[item]) * p.prices[item]
	}
}

// keep makes the chosen routes the best, if they gain more together.
func (p *setPacking) keep(gain float64) {
	if p.judge != nil {
		var possible bool
		gain, possible = p.judge(p.v.assemble(p.chosen))
		p.stopped = p.stopped || !p.pace(judgeWork*len(p.chosen))
		if !possible || gain <= p.gain+1e-9 {
			return
		}
	}
	p.gain, p.best = gain, append([]*Column{}, p.chosen...)
}

func (p *setPacking) take(c *Column) bool {
	if p.left.Trucks[c.Kind] == 0 {
		return false
	}
	p.left.Trucks[c.Kind]--
	p.chosen = append(p.chosen, c)
	for k, item := range c.Items {
		if p.left.Items[item] == 0 {
			p.release(c, k)
			return false
		}
		p.left.Items[item]--
	}
	return true
}

// release gives back a route's truck and its first few items.
func (p *setPacking) release(c *Column, items int) {
	p.left.Trucks[c.Kind]++
	p.chosen = p.chosen[:len(p.chosen)-1]
	for _, item := range c.Items[:items] {
		p.left.Items[item]++
	}
}

// plan is the best combination, or nil where none beat the gain that was given.
func (p *setPacking) plan() Routes {
	if p.best == nil {
		return nil
	}
	return p.v.assemble(p.best)
}

func (v *Prover) assemble(columns []*Column) Routes {
	plan := v.NewPartialPlan()
	for _, c := range columns {
		plan.Add(*c)
	}
	return plan.Routes
}

// byPrice lists the items from the dearest down.
func byPrice(prices []float64) []int32 {
	order := make([]int32, len(prices))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(prices[b], prices[a]) })
	return order
}
