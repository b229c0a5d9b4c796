package prove

import (
	"cmp"
	"slices"
)

// packer combines routes into a plan by depth-first search. A plan falls short of the bound by what
// its routes lose against the best route, plus the prices of the orders that it leaves out, plus the
// worth of its idle trucks; the search stops wherever those add up to the gap.
type packer struct {
	v    *Prover
	pace Pace
	// judge is nil where any routes go together.
	judge  Judge
	prices []float64
	bound  float64
	// order lists the items as they are decided; options holds each route under its first item in that order.
	order   []int32
	options [][]option
	left    demand
	trucks  int

	chosen, best []*column
	// gain is that of the best plan so far.
	gain    float64
	stopped bool
}

type option struct {
	*column
	loss float64
	// mask has a bit for each of its items that is among the first 64 without twins.
	mask uint64
}

func (v *Prover) newPacker(columns []column, d dual, gain float64, pace Pace) *packer {
	p := &packer{
		v: v, pace: pace, prices: d.prices, bound: d.gain, order: byPrice(d.prices[:len(v.items)]),
		options: make([][]option, len(v.items)), left: v.everything(), gain: gain,
	}
	rank, bits, bit := make([]int, len(v.items)), make([]uint64, len(v.items)), uint64(1)
	for k, item := range p.order {
		rank[item] = k
		if p.left.items[item] == 1 {
			bits[item], bit = bit, bit<<1
		}
	}
	for k := range columns {
		c := &columns[k]
		o, first := option{column: c, loss: d.worth[c.kind] - c.net(d.prices)}, len(rank)
		for _, item := range c.items {
			first, o.mask = min(first, rank[item]), o.mask|bits[item]
		}
		p.options[first] = append(p.options[first], o)
	}
	for _, options := range p.options {
		slices.SortStableFunc(options, func(a, b option) int { return cmp.Compare(a.loss, b.loss) })
	}
	for _, count := range p.left.trucks {
		p.trucks += count
	}
	return p
}

// run reports whether it saw every combination.
func (p *packer) run() bool {
	p.decide(0, 0, 0, 0, 0)
	return !p.stopped
}

// decide settles the items from a rank on. That rank's routes before the option from were already tried.
func (p *packer) decide(rank, from int, used uint64, gain, loss float64) {
	if gain > p.gain+1e-9 {
		p.keep(gain)
	}
	for ; rank < len(p.order) && len(p.chosen) < p.trucks && loss < p.bound-p.gain; rank, from = rank+1, 0 {
		item := p.order[rank]
		if p.left.items[item] == 0 {
			continue
		}
		k, options := from, p.options[rank]
		for ; k < len(options) && loss+options[k].loss < p.bound-p.gain && !p.stopped; k++ {
			if o := &options[k]; o.mask&used == 0 && p.take(o.column) {
				p.decide(rank, k, used|o.mask, gain+o.gain, loss+o.loss)
				p.release(o.column, len(o.items))
			}
		}
		if p.stopped = p.stopped || !p.pace(30+5*(k-from)); p.stopped {
			return
		}
		loss += float64(p.left.items[item]) * p.prices[item]
	}
}

// keep makes the chosen routes the best, if they gain more together.
func (p *packer) keep(gain float64) {
	if p.judge != nil {
		var possible bool
		gain, possible = p.judge(p.v.assemble(p.chosen))
		p.stopped = p.stopped || !p.pace(judgeWork*len(p.chosen))
		if !possible || gain <= p.gain+1e-9 {
			return
		}
	}
	p.gain, p.best = gain, append([]*column{}, p.chosen...)
}

const judgeWork = 10000

func (p *packer) take(c *column) bool {
	if p.left.trucks[c.kind] == 0 {
		return false
	}
	p.left.trucks[c.kind]--
	p.chosen = append(p.chosen, c)
	for k, item := range c.items {
		if p.left.items[item] == 0 {
			p.release(c, k)
			return false
		}
		p.left.items[item]--
	}
	return true
}

// release gives back a route's truck and its first few items.
func (p *packer) release(c *column, items int) {
	p.left.trucks[c.kind]++
	p.chosen = p.chosen[:len(p.chosen)-1]
	for _, item := range c.items[:items] {
		p.left.items[item]++
	}
}

// plan is the best combination, or nil where none beat the gain that was given.
func (p *packer) plan() Routes {
	if p.best == nil {
		return nil
	}
	return p.v.assemble(p.best)
}

func (v *Prover) assemble(columns []*column) Routes {
	plan := v.newAssembly()
	for _, c := range columns {
		plan.add(*c)
	}
	return plan.routes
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
