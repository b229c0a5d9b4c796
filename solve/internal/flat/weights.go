package flat

import (
	"cmp"

	"github.com/drayplan/drayplan/model"
)

// Rates is what a kind of truck costs.
type Rates struct {
	Fixed, PerKm, PerDriveMinute float64
	// PerOvertimeMinute is paid on top of PerDutyMinute, for duty beyond OvertimeAfter minutes.
	PerDutyMinute, OvertimeAfter, PerOvertimeMinute float64
}

// Weights turn an objective into one number to anneal.
type Weights struct {
	Objective model.Objective
	// Prize is what the own fleet saves by driving each node.
	Prize []float64
	// Pins counts each node's orders that are pinned to the own fleet, which come before any cost.
	Pins                      []int
	Rates                     []Rates
	PerLateTick, PerLateOrder float64
	// TickWorth is what a tick of a truck's time could earn on other orders.
	TickWorth float64
	// Ties, if set, are the weights that decide between equal plans. TieShare of their cost is added to Cost.
	Ties     *Weights
	TieShare float64
	// Homes is set where changes of hands have a price.
	Homes *Homes
}

// Money is the weights of the cost objective, without a worth of time.
func (p *Problem) Money() *Weights {
	w := &Weights{Objective: model.LowestCost, PerLateTick: float64(p.Day.Lateness.PerMinute) / p.Clock.PerMinute()}
	w.Prize, w.Pins = make([]float64, len(p.Nodes)), make([]int, len(p.Nodes))
	for node, chain := range p.chains {
		for _, index := range chain {
			order := &p.Day.Orders[index]
			w.Prize[node] += float64(order.CarrierPrice - order.OwnCost)
			if order.Pin.InHouse() {
				w.Pins[node]++
			}
		}
	}
	for _, kind := range p.Kinds {
		truck, d := &p.Day.Trucks[kind.Trucks[0]], kind.Driver
		rates := Rates{Fixed: float64(truck.FixedCost), PerKm: float64(truck.CostPerKm), PerDriveMinute: d.PerDrive, PerDutyMinute: d.PerDuty}
		if d.PerOvertime > 0 && truck.Pay.OvertimeAfter.Finite() {
			rates.OvertimeAfter, rates.PerOvertimeMinute = d.OvertimeAfter, d.PerOvertime
		}
		w.Rates = append(w.Rates, rates)
	}
	return w
}

// Tally holds the figures of any set of routes. Tallies of disjoint sets add up.
type Tally struct {
	// Served counts orders, of which one of the Nodes may hold several.
	Pins, Served, Nodes, Used, LateOrders int
	// Resumed counts the Used trucks that are out already, and so used in any plan.
	Resumed int
	// Changes is how many more orders have changed hands than if the routes were not driven.
	Changes int
	// Slack is the time in the used trucks' shifts that is still free.
	Late, Slack int64
	// Cost is net of the Prizes.
	Driving, Prizes, Cost float64
	// TieCost is the Cost by the weights that break ties.
	TieCost float64
}

// Add adds other to t, or with a sign of -1 takes it away.
func (t *Tally) Add(other *Tally, sign int) {
	t.Pins += sign * other.Pins
	t.Served += sign * other.Served
	t.Nodes += sign * other.Nodes
	t.Used += sign * other.Used
	t.Resumed += sign * other.Resumed
	t.LateOrders += sign * other.LateOrders
	t.Changes += sign * other.Changes
	t.Late += int64(sign) * other.Late
	t.Slack += int64(sign) * other.Slack
	t.Driving += float64(sign) * other.Driving
	t.Prizes += float64(sign) * other.Prizes
	t.Cost += float64(sign) * other.Cost
	t.TieCost += float64(sign) * other.TieCost
}

// Tally sums up a route. Its Cost is net of the prizes that it earns.
func (w *Weights) Tally(p *Problem, r *Route) Tally {
	if r.Len() == 0 {
		return Tally{}
	}
	rates := &w.Rates[p.KindOf[r.Truck]]
	t := Tally{Served: r.Orders, Nodes: r.Len(), Used: 1, LateOrders: r.LateOrders, Late: r.Late, Slack: int64(p.Span(r.Kind)) - r.Busy}
	t.Driving = r.Km*rates.PerKm + r.Drive*rates.PerDriveMinute
	t.Cost = rates.Fixed + t.Driving + float64(r.Late)*w.PerLateTick + float64(r.LateOrders)*w.PerLateOrder + rates.Pay(r.Duty)
	if r.Kind.Driver.Resumes {
		t.Resumed, t.Driving = 1, t.Driving-p.WayHome(r.Kind, rates)
	}
	for k := 1; k <= r.Len(); k++ {
		node := r.Stops[k].Node
		t.Cost, t.Prizes = t.Cost-w.Prize[node]-w.Stay(node, r.Truck), t.Prizes+w.Prize[node]
		t.Pins += w.Pins[node]
		if w.Homes != nil {
			t.Changes += w.Homes.changes(p, node, r.Truck)
		}
	}
	if w.Ties != nil {
		t.TieCost = w.Ties.Tally(p, r).Cost
		t.Cost += w.TieShare * t.TieCost
	}
	return t
}

// WayHome is the cost of the drive that a truck which is out already makes if it gets no more orders.
func (p *Problem) WayHome(kind *Kind, rates *Rates) float64 {
	link := p.Link(kind.Start, kind.End)
	return rates.Of(link.Km, link.Drive)
}

// Better reports whether a beats b under the objective. Finish times are left to the caller, which
// sets a deadline for all trucks.
func (w *Weights) Better(a, b *Tally) bool {
	const noise = 1e-7
	if a.Pins != b.Pins {
		return a.Pins > b.Pins
	}
	if w.Objective == model.LowestCost {
		return a.Cost+w.Surcharge(a) < b.Cost+w.Surcharge(b)-noise
	}
	rank := cmp.Compare(b.Served, a.Served)
	if rank == 0 && w.Objective == model.MostServed {
		rank = cmp.Or(cmp.Compare(a.LateOrders, b.LateOrders), cmp.Compare(a.Late, b.Late), cmp.Compare(a.Used-a.Resumed, b.Used-b.Resumed))
	}
	if rank != 0 {
		return rank < 0
	}
	return a.Driving < b.Driving-noise || a.Driving <= b.Driving+noise && a.TieCost < b.TieCost-noise
}

// Of is the cost of a drive.
func (r *Rates) Of(km, minutes float32) float64 {
	return r.PerKm*float64(km) + r.PerDriveMinute*float64(minutes)
}

// Pay is the cost of so many minutes of duty.
func (r *Rates) Pay(duty float64) float64 {
	if duty > r.OvertimeAfter {
		return r.PerDutyMinute*duty + r.PerOvertimeMinute*(duty-r.OvertimeAfter)
	}
	return r.PerDutyMinute * duty
}

// Must reports whether a node is pinned to the own fleet.
func (w *Weights) Must(node int32) bool { return w.Pins[node] > 0 }

// MostDriving is more than any plan can spend on driving, as far as links and nodes tell.
func (p *Problem) MostDriving(w *Weights) (cost float64) {
	var dearest Rates
	for _, rates := range w.Rates {
		dearest.PerKm, dearest.PerDriveMinute = max(dearest.PerKm, rates.PerKm), max(dearest.PerDriveMinute, rates.PerDriveMinute)
	}
	for i := range p.Nodes {
		cost += dearest.Of(p.Nodes[i].Km, p.Nodes[i].Drive) + 2*dearest.Of(p.longest.Km, p.longest.Drive)
	}
	return cost
}
