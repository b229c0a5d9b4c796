package sizing

import (
	"github.com/drayplan/drayplan/internal/base/flow"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
)

// trip is an empty drive that some plan could contain. Trips are always direct, and each order has
// exactly one before it and one after, so nothing rests on the triangle inequality.
type trip struct {
	from, to int32
	// gap is the least time that the trip takes out of a shift, waiting included.
	drive, gap model.Minutes
}

// shift is count trucks with the same garages and hours.
type shift struct {
	start, end model.SiteRef
	hours      model.Window
	count      int
}

// trips number their ends: finishes, then begins, then each shift's start and end.
type trips struct {
	grouping
	shifts  []shift
	all     []trip
	orders  int
	longest model.Minutes
}

func tripsOf(turn *turns.Turn, day *model.Day, w work, g grouping) (*trips, bool) {
	roads := roads{model.NewReplayer(day)}
	t := &trips{grouping: g, shifts: shiftsOf(turn, day, w, roads), orders: len(w.begins)}
	add := func(from, to int, leave, reach end, unused model.Minutes) {
		drive, taken := roads.between(leave, reach)
		if drive.Finite() && leave.earliest+taken <= reach.latest {
			t.all = append(t.all, trip{int32(from), int32(to), drive, max(taken, reach.earliest-leave.latest) + unused})
		}
	}
	firstBegin := len(t.finishes)
	for f, finish := range t.finishes {
		for b, begin := range t.begins {
			if finish.count > 1 || begin.count > 1 || finish.order != begin.order {
				add(f, firstBegin+b, finish.end, begin.end, 0)
			}
		}
		if !turn.Yield() {
			return nil, false
		}
	}
	for _, s := range t.shifts {
		t.longest = max(t.longest, s.hours.Close-s.hours.Open)
	}
	for k, s := range t.shifts {
		node := firstBegin + len(t.begins) + 2*k
		for b, begin := range t.begins {
			// A short shift counts as the longest, with the difference already spent.
			add(node, firstBegin+b, end{s.start, 0, s.hours.Open, s.hours.Open}, begin.end, t.longest-(s.hours.Close-s.hours.Open))
		}
		for f, finish := range t.finishes {
			add(f, node+1, finish.end, end{s.end, 0, s.hours.Close, s.hours.Close + slack}, 0)
		}
		if !turn.Yield() {
			return nil, false
		}
	}
	return t, true
}

// shiftsOf groups the trucks, and ends each shift when the last order could bring its truck home.
func shiftsOf(turn *turns.Turn, day *model.Day, w work, roads roads) []shift {
	var shifts []shift
	place := map[shift]int{}
	for i, truck := range day.Trucks {
		s := shift{start: truck.Start, end: truck.End, hours: truck.Shift}
		at, known := place[s]
		if !known {
			if !turn.Yield() {
				break
			}
			at, place[s] = len(shifts), len(shifts)
			home := s.hours.Open
			for _, finish := range w.finishes {
				if drive := roads.Quickest(day.Drive(finish.site, s.end).Minutes); drive.Finite() {
					home = max(home, finish.latest+drive)
				}
			}
			s.hours.Close = min(s.hours.Close, home)
			shifts = append(shifts, s)
		}
		shifts[at].count++
		if i == len(day.Trucks)-1 {
			shifts[at].count = flow.Unlimited
		}
	}
	return shifts
}

// solve joins every finish to a begin at least cost with no trucks. The curve then adds them.
func (t *trips) solve(turn *turns.Turn, cost func(trip) model.Minutes) *curve {
	net := &flow.Network{}
	for range len(t.finishes) + len(t.begins) + 2*len(t.shifts) {
		net.AddNode()
	}
	c := &curve{turn: turn, net: net, start: net.AddNode(), end: net.AddNode(), least: []model.Minutes{model.Never}}
	begun, takeOff, landing := net.AddNode(), net.AddNode(), net.AddNode()

	var dearest model.Minutes
	for _, trip := range t.all {
		dearest = max(dearest, cost(trip))
	}
	scale, jumpPrice := scaleFor(t.orders, dearest)
	c.scale, c.jump = scale, net.AddArc(takeOff, landing, flow.Unlimited, jumpPrice)
	for f := range t.finishes {
		net.AddArc(flow.Node(f), takeOff, flow.Unlimited, 0)
	}
	for b, begin := range t.begins {
		node := flow.Node(len(t.finishes) + b)
		net.AddArc(landing, node, flow.Unlimited, 0)
		net.AddArc(node, begun, begin.count, 0)
	}
	for k, s := range t.shifts {
		node := flow.Node(len(t.finishes) + len(t.begins) + 2*k)
		net.AddArc(c.start, node, s.count, 0)
		net.AddArc(node+1, c.end, s.count, 0)
	}
	for k, trip := range t.all {
		net.AddArc(flow.Node(trip.from), flow.Node(trip.to), flow.Unlimited, int64(float64(cost(trip))*c.scale))
		if k%(1<<14) == 0 {
			turn.Yield()
		}
	}
	for f, finish := range t.finishes {
		for left := finish.count; left > 0 && turn.Yield(); {
			left -= net.Push(flow.Node(f), begun, left)
		}
	}
	return c
}
