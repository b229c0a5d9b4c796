package flat

// NoNode is the Node of a route's first and last stop.
const NoNode = -1

// Stop is a node on a route, with what an insertion next to it needs to know.
type Stop struct {
	Node    int32
	In, Out Place
	// Ready is the earliest that the truck can leave; Due the latest that it may arrive.
	Ready, Due Ticks
	// Next is the link to the following stop.
	Next Link
}

// Figures sum a route up. They are zero for an unused truck.
type Figures struct {
	Load, Km, Drive float64
	// Duty is in minutes, and known only on a Detailed day.
	Duty   float64
	Orders int
	// Busy is the route's time without its waits, and Late the sum of its lateness, both in ticks.
	Busy, Late int64
	LateOrders int
}

// Route is one truck's stops, between a start and an end stop. Gap k lies after Stops[k].
type Route struct {
	Truck int32
	Kind  *Kind
	Stops []Stop
	Figures
	// Room is the widest gap: a node that takes longer fits nowhere.
	Room Ticks
	// Feasible says that windows, shift, hours, capacity, order limit, skills and pins are all kept.
	Feasible bool

	// What follows is set on a Detailed day: leastDuty leaves breaks and traffic out, and finish does not.
	leastDuty, finish Ticks
	spans             []dutySpan
}

// NewRoute returns the truck's route through nodes, feasible or not.
func (p *Problem) NewRoute(truck int, nodes []int32) *Route {
	r := &Route{Truck: int32(truck)}
	p.Fill(r, nodes)
	return r
}

// Len is the number of nodes.
func (r *Route) Len() int { return len(r.Stops) - 2 }

// Finish is when the truck is home.
func (r *Route) Finish() Ticks { return max(r.finish, r.Stops[len(r.Stops)-1].Ready) }

// AppendNodes adds the route's nodes to list.
func (r *Route) AppendNodes(list []int32) []int32 {
	for k := 1; k < len(r.Stops)-1; k++ {
		list = append(list, r.Stops[k].Node)
	}
	return list
}

// CopyFrom makes r equal to other, in r's own memory.
func (r *Route) CopyFrom(other *Route) {
	stops, reaches := r.Stops, r.spans
	*r = *other
	r.Stops, r.spans = stops[:0], reaches[:0]
	r.Stops, r.spans = append(r.Stops, other.Stops...), append(r.spans, other.spans...)
}

// Fill replaces the route's nodes.
func (p *Problem) Fill(r *Route, nodes []int32) {
	r.Kind = &p.Kinds[p.KindOf[r.Truck]]
	r.Stops = append(r.Stops[:0], Stop{Node: NoNode, Out: r.Kind.Start, Ready: r.Kind.Open})
	for _, node := range nodes {
		r.Stops = append(r.Stops, Stop{Node: node, In: p.Nodes[node].In, Out: p.Nodes[node].Out})
	}
	r.Stops = append(r.Stops, Stop{Node: NoNode, In: r.Kind.End, Due: r.Kind.Close})
	for k := range len(r.Stops) - 1 {
		p.relink(r, k)
	}
	p.Refresh(r)
}

func (p *Problem) relink(r *Route, gap int) {
	r.Stops[gap].Next = p.Link(r.Stops[gap].Out, r.Stops[gap+1].In)
}

// Admits reports whether pins, skills, capacity and the order limit let the node onto the route.
func (r *Route) Admits(node *Node) bool {
	return r.Load+node.Load <= r.Kind.Capacity && r.Orders+int(node.Orders) <= r.Kind.MaxOrders && r.Kind.Takes(node)
}

// Fits reports whether a feasible route keeps its times with the node in a gap, reached by the
// link in and left by the link out.
func (r *Route) Fits(node *Node, gap int, in, out Ticks) bool {
	return node.Fits(r.Stops[gap].Ready+in, r.Stops[gap+1].Due-out)
}

// Insert puts a node that is admitted and fits into a gap of a feasible route. On a
// Detailed day the route may then turn out to be infeasible.
func (p *Problem) Insert(r *Route, gap int, node int32) {
	n := &p.Nodes[node]
	r.Stops = append(r.Stops, Stop{})
	stops := r.Stops
	copy(stops[gap+2:], stops[gap+1:])
	old, in, out := stops[gap].Next, p.To(n.In)[stops[gap].Out], p.From(n.Out)[stops[gap+2].In]
	stops[gap].Next = in
	stops[gap+1] = Stop{Node: node, In: n.In, Out: n.Out, Ready: -Never, Due: Never, Next: out}
	if p.detailed || p.AllowsLateness() {
		p.Refresh(r)
		return
	}
	r.Load, r.Orders = r.Load+n.Load, r.Orders+int(n.Orders)
	r.Km += float64(in.Km) + float64(out.Km) + float64(n.Km) - float64(old.Km)
	r.Drive += float64(in.Drive) + float64(out.Drive) + float64(n.Drive) - float64(old.Drive)
	r.Busy += int64(in.Time + out.Time + n.Duration - old.Time)
	p.retime(r, gap+1, gap+1)
}

// Cut removes the stops from first up to, but not including, end. On real roads that can leave
// the route infeasible.
func (p *Problem) Cut(r *Route, first, end int) {
	r.Stops = append(r.Stops[:first], r.Stops[end:]...)
	p.relink(r, first-1)
	p.Refresh(r)
}

// retime spreads a change in times forwards and backwards from two stops, as far as it reaches.
func (p *Problem) retime(r *Route, forwards, backwards int) {
	stops, last := r.Stops, len(r.Stops)-1
	for k := forwards; k < last; k++ {
		n := &p.Nodes[stops[k].Node]
		ready := n.Leave(stops[k-1].Ready + stops[k-1].Next.Time)
		if ready == stops[k].Ready {
			break
		}
		stops[k].Ready = ready
	}
	stops[last].Ready = stops[last-1].Ready + stops[last-1].Next.Time
	for k := backwards; k > 0; k-- {
		n := &p.Nodes[stops[k].Node]
		due := n.LatestArrival(stops[k+1].Due - stops[k].Next.Time)
		if due == stops[k].Due {
			break
		}
		stops[k].Due = due
	}
	var room Ticks
	for k := range last {
		room = max(room, stops[k+1].Due-stops[k].Ready)
	}
	r.Room = room
}

// Refresh works out times, figures and feasibility afresh from the stops and their links.
func (p *Problem) Refresh(r *Route) {
	stops, last := r.Stops, len(r.Stops)-1
	r.finish = -Never
	if last == 1 {
		stops[0].Next, stops[1].Ready = Link{}, stops[0].Ready
		r.Figures, r.Room, r.Feasible = Figures{}, stops[1].Due-stops[0].Ready, true
		if p.detailed {
			p.measureDuty(r)
		}
		return
	}
	link := stops[0].Next
	sum := Figures{Km: float64(link.Km), Drive: float64(link.Drive), Busy: int64(link.Time)}
	feasible, soft, ready := true, p.AllowsLateness(), stops[0].Ready
	for k := 1; k < last; k++ {
		stop := &stops[k]
		n := &p.Nodes[stop.Node]
		arrival := ready + link.Time
		if arrival > n.Latest || !r.Kind.Takes(n) {
			feasible = false
		}
		if soft {
			if late := p.Lateness(stop.Node, arrival); late > 0 {
				sum.Late += int64(late)
				sum.LateOrders++
			}
		}
		ready, link = min(Never, n.Leave(arrival)), stop.Next
		stop.Ready = ready
		sum.Load, sum.Orders = sum.Load+n.Load, sum.Orders+int(n.Orders)
		sum.Km += float64(n.Km) + float64(link.Km)
		sum.Drive += float64(n.Drive) + float64(link.Drive)
		sum.Busy += int64(n.Duration + link.Time)
	}
	stops[last].Ready = ready + link.Time
	due := stops[last].Due
	room := due - ready
	for k := last - 1; k > 0; k-- {
		n := &p.Nodes[stops[k].Node]
		due = max(-Never, n.LatestArrival(due-stops[k].Next.Time))
		stops[k].Due = due
		room = max(room, due-stops[k-1].Ready)
	}
	r.Figures, r.Room = sum, room
	r.Feasible = feasible && stops[last].Ready <= stops[last].Due && sum.Load <= r.Kind.Capacity && sum.Orders <= r.Kind.MaxOrders
	if p.detailed && r.Feasible {
		p.detailRoute(r)
	}
}

// ExtraLateness is the lateness, and the number of late orders, that a fitting insertion adds.
func (p *Problem) ExtraLateness(r *Route, gap int, node int32) (late int64, orders int) {
	count := func(node int32, arrival Ticks, sign int) {
		if by := p.Lateness(node, arrival); by > 0 {
			late += int64(sign) * int64(by)
			orders += sign
		}
	}
	n, stops := &p.Nodes[node], r.Stops
	arrival := stops[gap].Ready + p.Link(stops[gap].Out, n.In).Time
	count(node, arrival, 1)
	arrival = n.Leave(arrival) + p.Link(n.Out, stops[gap+1].In).Time
	for k := gap + 1; k < len(stops)-1; k++ {
		before := stops[k-1].Ready + stops[k-1].Next.Time
		if before == arrival {
			break
		}
		count(stops[k].Node, arrival, 1)
		count(stops[k].Node, before, -1)
		n = &p.Nodes[stops[k].Node]
		arrival = n.Leave(arrival) + stops[k].Next.Time
	}
	return late, orders
}
