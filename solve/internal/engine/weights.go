package engine

import (
	"cmp"
	"slices"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/flat"
)

// costWeights are the day's own money, with the worth of its trucks' time.
func costWeights(p *flat.Problem) *flat.Weights {
	w := p.Money()
	w.TickWorth = tickWorth(p, w)
	return w
}

// serviceWeights stand in for the objectives that put serving first: driving is the cost, and every
// order earns more than any detour.
func serviceWeights(p *flat.Problem, objective model.Objective, weight float64) *flat.Weights {
	w := p.Money()
	w.Objective = objective
	rates, link := flat.Rates{PerDriveMinute: 1}, typicalLink(p)
	if objective == model.MostServed && link.Km > 0 {
		rates = flat.Rates{PerKm: 1, PerDriveMinute: 1e-6}
	}
	prize := 1.0
	for i := range p.Nodes {
		if n := &p.Nodes[i]; !n.Barred {
			prize = max(prize, 2*rates.Of(n.Km, n.Drive)+weight*remoteness(p, n, rates))
		}
	}
	prize += weight / 2 * rates.Of(link.Km, link.Drive)
	for i := range w.Prize {
		w.Prize[i] = prize * float64(p.Nodes[i].Orders)
	}
	if objective == model.MostServed {
		rates.Fixed = truckShare * prize
	}
	for k := range w.Rates {
		w.Rates[k] = rates
		if kind := &p.Kinds[k]; kind.Driver.Resumes {
			w.Rates[k].Fixed = -p.WayHome(kind, &rates)
		}
	}
	w.PerLateTick = 0
	if objective == model.MostServed && p.AllowsLateness() {
		w.PerLateOrder, w.PerLateTick = prize/lateOrderPart, prize/latestPart/float64(max(1, p.Clock.Up(p.Day.Lateness.Limit)))
	}
	w.TickWorth = tickWorth(p, w)
	return w
}

// remoteness is the cost of the longest drive between a node and any truck's start or end, or of the
// mean drive to a sample of other nodes if that is more.
func remoteness(p *flat.Problem, n *flat.Node, rates flat.Rates) float64 {
	const samples = 16
	var sum, count, farthest float64
	for other := 0; other < len(p.Nodes); other += 1 + len(p.Nodes)/samples {
		link := p.Link(n.Out, p.Nodes[other].In)
		sum, count = sum+rates.Of(link.Km, link.Drive), count+1
	}
	for k := range p.Kinds {
		out, home := p.Link(p.Kinds[k].Start, n.In), p.Link(n.Out, p.Kinds[k].End)
		farthest = max(farthest, rates.Of(out.Km, out.Drive), rates.Of(home.Km, home.Drive))
	}
	return max(farthest, sum/count)
}

// typicalLink is the mean, over a sample of nodes, of the way to a near but not nearest successor.
func typicalLink(p *flat.Problem) flat.Link {
	const samples, others = 40, 400
	var sum flat.Link
	var ticks, count float64
	var links []flat.Link
	for a := 0; a < len(p.Nodes); a += 1 + len(p.Nodes)/samples {
		links = links[:0]
		for b := 0; b < len(p.Nodes); b += 1 + len(p.Nodes)/others {
			if link := p.Link(p.Nodes[a].Out, p.Nodes[b].In); a != b && link.Time < flat.Never {
				links = append(links, link)
			}
		}
		if len(links) == 0 {
			continue
		}
		slices.SortFunc(links, func(x, y flat.Link) int { return cmp.Compare(x.Time, y.Time) })
		link := links[len(links)/10]
		ticks, sum.Km, sum.Drive, count = ticks+float64(link.Time), sum.Km+link.Km, sum.Drive+link.Drive, count+1
	}
	count = max(1, count)
	return flat.Link{Time: flat.Ticks(ticks / count), Km: sum.Km / float32(count), Drive: sum.Drive / float32(count)}
}

// tickWorth fills the fleet's time with the best earners, and returns the rate of the first that is
// left over. A truck's fixed cost, spread over its shift, is the least that its time is worth.
func tickWorth(p *flat.Problem, w *flat.Weights) float64 {
	if len(p.Kinds) == 0 {
		return 0
	}
	var supply, fixed, pay float64
	for k := range p.Kinds {
		trucks := float64(len(p.Kinds[k].Trucks))
		supply += trucks * float64(p.Span(&p.Kinds[k]))
		fixed += trucks * max(0, w.Rates[k].Fixed)
		pay += trucks * w.Rates[k].PerDutyMinute / p.Clock.PerMinute() / float64(len(p.KindOf))
	}
	type earner struct{ rate, ticks float64 }
	var earners []earner
	link := typicalLink(p)
	for i := range p.Nodes {
		if n := &p.Nodes[i]; !n.Barred {
			ticks := max(1, float64(n.Duration+link.Time))
			gain := w.Prize[i] - w.Rates[0].Of(n.Km+link.Km, n.Drive+link.Drive)
			earners = append(earners, earner{gain/ticks - pay, ticks})
		}
	}
	slices.SortFunc(earners, func(a, b earner) int { return cmp.Compare(b.rate, a.rate) })
	floor := fixed / max(1, supply)
	for _, e := range earners {
		if supply -= e.ticks; supply < 0 {
			return max(floor, e.rate)
		}
	}
	return floor
}

// moveScale is the size of a typical small change in a plan's cost, which sets the temperature.
func (e *evaluator) moveScale(routes plan) float64 {
	var links, cost, missed float64
	for truck, nodes := range routes {
		route := e.p.NewRoute(truck, nodes)
		for _, stop := range route.Stops[:min(route.Len()+1, 2*route.Len())] {
			rates := &e.w.Rates[e.p.KindOf[truck]]
			cost += rates.Of(stop.Next.Km, stop.Next.Drive) + (e.w.TickWorth+rates.PerDutyMinute/e.p.Clock.PerMinute())*float64(stop.Next.Time)
			links++
		}
	}
	for _, node := range spareNodes(e.p, routes) {
		missed += max(0, e.w.Prize[node])
	}
	return cost/max(1, links) + missedShare*missed/float64(max(1, len(e.p.Nodes)))
}

// unitWeights count orders and trucks, and nothing else.
func unitWeights(p *flat.Problem, perOrder, perTruck float64) *flat.Weights {
	w := &flat.Weights{
		Objective: model.LowestCost, Prize: make([]float64, len(p.Nodes)),
		Pins: make([]int, len(p.Nodes)), Rates: slices.Repeat([]flat.Rates{{Fixed: perTruck}}, len(p.Kinds)),
	}
	for node := range w.Prize {
		w.Prize[node] = perOrder * float64(p.Nodes[node].Orders)
	}
	w.TickWorth = tickWorth(p, w)
	return w
}
